#pragma once

// The tuned path behind Algorithm::Auto. resources/docs/architecture.md explains how its parts work together, and
// integer/neighbourhood.h and result/staircase.h define its terms.

#include "solver/engine/extreme/outline.h"
#include "solver/engine/integer/best_plan.h"

#include <variant>

namespace flowfront {

/// A limit on one objective, in scaled units.
struct ScaledBudget {
    Objective limited;
    Wide limit;
};

/// An engine keeps what it has learnt of a network for the next job. It takes one job at a time, and each throws
/// Stopped.
class Engine {
public:
    explicit Engine(const EngineTuning& tuning = {}) : tuning_(tuning) {}
    /// Another engine that shares what this one has learnt, and can work at the same time.
    Engine twin() const;
    /// The expansions that this engine and its twins use, for results to read their flows with.
    const std::shared_ptr<engine::SharedExpansions>& expansions() const { return expansions_; }

    Outcome findFrontier(const Job& job);
    /// Adds only the extreme point for a weight, or the one or two next to a budget, each with its whole range of λ.
    Outcome findCornersAt(const Job& job, const std::variant<Fraction, ScaledBudget>& place);
    /// Of the job's results it uses only the store of flows.
    Outcome findBestPlan(const Job& job, Objective limited, Wide limit, engine::BestPlan& best);

private:
    struct KnownCorners {
        std::vector<Corner> corners;
        std::shared_ptr<const FlowStore> flows;
    };

    bool prepare(const Job& job);
    bool siftsAlongFrontier() const { return tuning_.siftsAlongFrontier.value_or(solved_->hasCostlyPivots); }
    void findExtremes(const Job& job);

    EngineTuning tuning_;
    std::shared_ptr<engine::SharedExpansions> expansions_ = std::make_shared<engine::SharedExpansions>();
    std::shared_ptr<const engine::SolvedExpansion> solved_;
    std::shared_ptr<const engine::SolvedExpansion> lastFeasible_; // For warm starts; it outlives a stop.
    engine::Outline outline_;
    std::shared_ptr<const KnownCorners> known_; // Null until all are known.
    std::optional<engine::Walker> cursor_;      // Where the last budget lay.
};

} // namespace flowfront
