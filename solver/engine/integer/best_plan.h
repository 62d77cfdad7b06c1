#pragma once

// The best integer flow within a limit on one objective.
//
// The walk stops at the two unit steps between which the limit lies. One of them is within it, and whatever is better
// than that lies in their triangle, so one triangle is all that is searched.

#include "solver/engine/integer/stretch.h"
#include "solver/engine/tuning.h"

namespace flowfront::engine {

/// Filled in as the search goes, so that a stop leaves what is known.
struct BestPlan {
    std::optional<Solution> solution{};
    /// Where the solution is optimal, if it is supported; a range only for an extreme point.
    std::optional<LambdaRange> lambda{};
    /// On the minimised objective, from the continuous frontier.
    std::optional<Wide> bound{};
    bool isProven = false;
    /// If no flow is within the limit: the least limit that would do.
    std::optional<Wide> leastLimit{};
    /// If a triangle was searched: a flow on its edge, with that edge's λ.
    std::optional<Corner> onEdge{};
};

/// The walker may be anywhere, and is left near the answer. Throws Stopped.
void findBestPlan(const SolvedExpansion& solved, Walker& walker, Objective limited, Wide limit, FlowStore& flows,
                  const EngineTuning& tuning, const std::stop_token& stop, BestPlan& best);

} // namespace flowfront::engine
