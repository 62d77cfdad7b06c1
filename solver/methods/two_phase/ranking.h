#pragma once

// Hamacher's k best flows. The flows not yet listed are split, by tightened bounds, into partitions that each know
// their best flow (already listed) and the proper minimal cycle that leads to their second best.

#include "solver/flow/cheapest_cycle.h"

#include <map>

namespace flowfront {

class FlowRanking {
public:
    /// `graph` holds an optimal flow for the weights, which counts as the first. Of the flows that agree on all
    /// the `distinguished` links, only the best is listed.
    FlowRanking(Residual graph, std::vector<LinkId> distinguished, const Weights& weights, std::stop_token stop);

    /// Flows whose weighted cost exceeds the first's by more than this are never listed. It may only fall.
    void limitExcess(Wide limit) { limit_ = limit; }

    /// Puts the graph at the best flow of the partition whose second best is next, and returns the cycle to that.
    /// Null when no flow is left within the limit.
    const Walk* chooseNext();
    /// Moves the graph to that second best flow, and splits the partition on the first edge of the cycle.
    void advance();

    /// With the bounds of the current partition.
    const Residual& graph() const { return graph_; }
    /// Of the current flow, against the first.
    Totals costChange() const { return current_.costChange; }
    std::vector<LinkAmount> flowChange() const;
    std::size_t partitionCount() const { return partitions_.size(); }

private:
    struct Partition {
        std::vector<std::pair<LinkId, Residual::Bounded>> changes; ///< Against the first flow and the original bounds.
        Totals costChange;
        Wide excess = 0;
        Walk cycle;
    };
    void enqueueCurrent();
    void noteChange(LinkId link);

    Residual graph_;
    std::vector<Residual::Bounded> original_;
    std::vector<LinkId> distinguished_;
    Weights weights_;
    std::stop_token stop_;
    Wide limit_ = kNoCostLimit;
    Partition current_;
    std::multimap<Wide, Partition> partitions_; // By the excess of the second best flow.
};

} // namespace flowfront
