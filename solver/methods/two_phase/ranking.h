#pragma once

// Hamacher's k best flows. The flows not yet listed are split, by tightened bounds, into partitions that each know
// their best flow (already listed) and the proper minimal cycle that leads to their second best.

#include "solver/flow/cheapest_cycle.h"

#include <functional>
#include <map>

namespace flowfront {

class FlowRanking {
public:
    using Cycle = CheapestCycles::Cycle;
    /// Receives each edge that is tried, with the cheapest proper cycle through it if one was found.
    using EdgeReport = std::function<void(Edge, const std::optional<Cycle>&)>;

    struct Partition {
        std::size_t number = 1;
        std::vector<std::pair<LinkId, Residual::Bounded>> changes{}; ///< Against the first flow and the first bounds.
        Totals costChange{};
        Wide excess = 0;
        Walk cycle{};
    };
    /// The waiting partitions, keyed by how much their second best flow's weighted cost exceeds the first flow's.
    using Queue = std::multimap<Wide, Partition>;

    /// `graph` holds an optimal flow for the weights, which counts as the first. Of the flows that agree on all
    /// the `distinguished` links, only the best is listed.
    FlowRanking(Residual graph, std::vector<LinkId> distinguished, const Weights& weights, std::stop_token stop);

    /// Flows whose weighted cost exceeds the first's by more than this are never listed. The limit may only fall.
    void limitExcess(Wide limit) { limit_ = limit; }

    /// Moves to the next best flow. False when none is left within the limit. The functions below are its single steps,
    /// for a caller that tells or steers them.
    bool advance();

    /// The proper minimal cycle of the current partition. Unless `inFull` is set, edges that cannot give a cheaper
    /// cycle within the limit are skipped.
    std::optional<Cycle> properMinimalCycle(const EdgeReport& report = {}, bool inFull = false) const;
    void enqueue(Cycle cycle);
    bool hasNext() const { return !queue_.empty() && queue_.begin()->first <= limit_; }
    /// Takes the partition at this place of the queue, which ties with the first, and moves to its best flow.
    const Walk& take(std::size_t place = 0);
    /// The edges of the taken partition's cycle on which it can be split: those that raise a flow, or else all. Links
    /// on which flows of the same costs could differ are left out.
    Walk splittingEdges() const;
    /// Splitting the taken partition takes two calls: first enterOldPart(), which moves to the part that keeps its best
    /// flow, and then enterNewPart(), which moves to the part that holds its second best.
    void enterOldPart(Edge split);
    void enterNewPart(Edge split);

    /// The residual graph of the current flow, with the bounds of the current partition.
    const Residual& graph() const { return graph_; }
    const Partition& partition() const { return current_; }
    const Queue& queue() const { return queue_; }
    /// The costs of the current flow less those of the first.
    Totals costChange() const { return current_.costChange; }
    std::vector<LinkAmount> flowChange() const;

private:
    void enqueueIfAny();
    void noteChange(LinkId link);

    Residual graph_;
    std::vector<Residual::Bounded> original_;
    std::vector<LinkId> distinguished_; // Rising.
    bool distinguishedFixFlow_ = true;  // The other links close no cycle.
    Weights weights_;
    std::stop_token stop_;
    Wide limit_ = kNoCostLimit;
    Partition current_;
    Residual::Bounded beforeSplit_;
    std::size_t partitions_ = 1;
    Queue queue_;
};

} // namespace flowfront
