#pragma once

// The tuned path behind Algorithm::Auto. resources/docs/architecture.md explains how its parts work together.

#include "solver/methods/method.h"

namespace flowfront {

/// Which ways of closing a triangle are in play. The points never depend on this; tests use it to force each way.
struct EngineTuning {
    bool plainSearch = true;
    bool scaleOrderedSearch = true;
    bool sampling = true;
    bool mergedSearch = true;
    bool integerProgram = true;
    /// Steps of search that each way gets in the first round. It doubles with each round.
    std::int64_t firstBudget = 40'000;
    /// The integer program joins in from this budget on.
    std::int64_t programBudget = 2'000'000;
    /// Below this many links a second sweep costs more to start than it saves.
    std::size_t leastLinksForTwoSweeps = 1500;
};

Outcome runTunedEngine(const Job& job, const EngineTuning& tuning);

inline Outcome runEngine(const Job& job) {
    return runTunedEngine(job, {});
}

} // namespace flowfront
