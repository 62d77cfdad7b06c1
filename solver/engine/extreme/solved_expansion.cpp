#include "solver/engine/extreme/solved_expansion.h"

#include "solver/engine/extreme/warm_start.h"

namespace flowfront::engine {

SolvedExpansion::SolvedExpansion(ScaledNetwork scaled, const SolvedExpansion* earlier, const ProgressSink& progress,
                                 const std::stop_token& stop)
    : network(std::move(scaled)), expansion(expand(network, Pruning::KeepUsable, stop, CopyOrder::ByTime)),
      neighbours(neighboursOf(expansion.problem)),
      start(firstOptimum(network, expansion,
                         earlier ? warmStartFrom(*earlier, network, expansion, neighbours) : std::nullopt, progress,
                         stop)) {}

} // namespace flowfront::engine
