#pragma once

// The best integer flow within a limit on one objective.
//
// The walk stops at the two unit steps between which the limit lies. One of them is within it, and whatever is better
// than that lies in their triangle, so one triangle is all that is searched.

#include "solver/engine/integer/stretch.h"
#include "solver/engine/tuning.h"

namespace flowfront::engine {

/// The result of findBestPlan(). It is filled in as the search goes, so that a stop leaves what is known.
struct BestPlan {
    std::optional<Solution> solution{};
    /// The λ at which the solution is optimal, if it is supported. Only an extreme point has more than one.
    std::optional<LambdaRange> lambda{};
    /// A lower bound on the minimised objective, from the continuous frontier.
    std::optional<Wide> bound{};
    bool isProven = false;
    /// If no flow is within the limit: the least limit that would do.
    std::optional<Wide> leastLimit{};
    /// If a triangle was searched: a flow on its edge, with that edge's λ.
    std::optional<Corner> onEdge{};
};

/// Fills in `best` with the best integer flow whose `limited` objective is within `limit`. The walker may start
/// anywhere, and is left near the answer. Throws Stopped.
void findBestPlan(const SolvedExpansion& solved, Walker& walker, Objective limited, Wide limit, FlowStore& flows,
                  const EngineTuning& tuning, const std::stop_token& stop, BestPlan& best);

} // namespace flowfront::engine
