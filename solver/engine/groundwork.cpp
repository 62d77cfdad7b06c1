#include "solver/engine/groundwork.h"

#include "solver/engine/first_optimum.h"

namespace flowfront::engine {

Groundwork::Groundwork(ScaledNetwork scaled, const std::stop_token& stop)
    : network(std::move(scaled)), expansion(expand(network, Pruning::KeepUsable, stop)),
      neighbours(neighboursOf(expansion.problem)), start(firstOptimum(network, expansion.problem, neighbours, stop)) {}

} // namespace flowfront::engine
