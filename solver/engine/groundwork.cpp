#include "solver/engine/groundwork.h"

#include "solver/engine/restart.h"

namespace flowfront::engine {

Groundwork::Groundwork(ScaledNetwork scaled, const Groundwork* earlier, const ProgressSink& progress,
                       const std::stop_token& stop)
    : network(std::move(scaled)), expansion(expand(network, Pruning::KeepUsable, stop, CopyOrder::ByTime)),
      neighbours(neighboursOf(expansion.problem)),
      start(firstOptimum(network, expansion,
                         earlier ? restartFrom(*earlier, network, expansion, neighbours) : std::nullopt, progress,
                         stop)) {}

} // namespace flowfront::engine
