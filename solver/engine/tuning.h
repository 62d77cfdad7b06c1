#pragma once

#include <cstdint>
#include <optional>

namespace flowfront {

/// Which strategies are in play. The complete front never depends on this; tests use it to force each one.
struct EngineTuning {
    bool plainSearch = true;
    bool sampling = true;
    bool mergedSearch = true;
    bool integerProgram = true;
    /// Work that each strategy gets in the first round. It doubles with each round. This is about as long as
    /// cutting out a small stretch takes, so an easy one never sets up the other strategies.
    std::int64_t firstBudget = 40'000;
    /// The integer program joins in from this budget on.
    std::int64_t programBudget = 2'000'000;
    /// Below this many links a second thread for the extreme points costs more to start than it saves.
    std::size_t leastLinksForTwoSweeps = 1500;
    bool cycleBranching = true;
    /// Whether extreme points are found by sifting and not by walking. Empty lets the network decide.
    std::optional<bool> siftsAlongFrontier{};
    /// The work after which a walk pauses to outline the frontier. Empty lets the network decide.
    std::optional<std::int64_t> workBeforeOutline{};
};

} // namespace flowfront
