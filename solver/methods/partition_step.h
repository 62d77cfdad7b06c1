#pragma once

#include "solver/trace/tracer.h"

namespace flowfront {

/// Tells that the flows were split on an edge, whose link now keeps to the side of `amount` that the edge leads to.
inline void tellPartition(Tracer& tracer, const StepType& type, Edge edge, Amount amount) {
    tracer.step(type,
                {{"arc", edge.link()},
                 {"side", std::string(edge.forward() ? "at least" : "at most")},
                 {"amount", Units{amount}}},
                {.edge = edge});
}

} // namespace flowfront
