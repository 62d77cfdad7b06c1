#pragma once

#include "solver/steps/graph_tracer.h"

namespace flowfront::simplex {

/// Tells how procedure EN arrives at the tracer's graph.
void tellExpansion(GraphTracer& tracer, const std::stop_token& stop);

} // namespace flowfront::simplex
