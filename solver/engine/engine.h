#pragma once

// The tuned path behind Algorithm::Auto. resources/docs/architecture.md explains how its parts work together, and
// neighbourhood.h and result/staircase.h define its terms.

#include "solver/engine/integer/best_plan.h"
#include "solver/methods/job.h"

namespace flowfront {

/// It keeps what it has learnt of a network for the next job. One job at a time.
class Engine {
public:
    explicit Engine(const EngineTuning& tuning = {}) : tuning_(tuning) {}
    /// Another that shares what this one has learnt, and can work at the same time.
    Engine twin() const;

    /// Both throw Stopped.
    Outcome findFrontier(const Job& job);
    /// Of the job's results it uses only the store of flows.
    Outcome findBestPlan(const Job& job, Objective limited, Wide limit, engine::BestPlan& best);

private:
    struct KnownCorners {
        std::vector<Corner> corners;
        std::shared_ptr<const FlowStore> flows;
    };

    bool prepare(const Job& job);
    void findExtremes(const Job& job);

    EngineTuning tuning_;
    std::shared_ptr<const engine::SolvedExpansion> solved_;
    std::shared_ptr<const engine::SolvedExpansion> lastFeasible_; // To warmStart from; it outlives a stop.
    std::shared_ptr<const KnownCorners> known_;                   // Null until all are known.
    std::optional<engine::Walker> cursor_;                        // Where the last budget lay.
};

} // namespace flowfront
