#pragma once

// What the methods that move a feasible flow round residual cycles have in common when they are shown.

#include "solver/steps/graph_tracer.h"
#include "solver/steps/presentation.h"

namespace flowfront {

/// The label of a residual edge: its flow, any bounds that were changed, and its weighted cost w.
std::string residualLabel(const StepMoment& moment, Edge edge);
inline std::string noNote(const StepMoment& /*moment*/, VertexId /*vertex*/) {
    return {};
}
inline constexpr ArcColumn kWeightedColumn{"w", "Its weighted cost", weightedCell};

/// Tells that the flows were split on an edge, whose link now keeps to the side of `amount` that the edge leads to.
void tellPartition(GraphTracer& tracer, const StepType& type, Edge edge, Amount amount, Focus focus = {});

} // namespace flowfront
