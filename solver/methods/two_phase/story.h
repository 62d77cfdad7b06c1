#pragma once

#include "solver/methods/two_phase/triangle.h"
#include "solver/steps/describe.h"
#include "solver/steps/graph_tracer.h"

namespace flowfront::two_phase {

/// Tells the steps in one triangle. Each choose… function returns the user's choice for the step if there is one, and
/// else the ranking's own.
class Story {
public:
    Story(GraphTracer& tracer, const Triangle& triangle);

    /// Seeks the proper minimal cycle of the partition at hand, and tells that it is listed or dropped.
    std::optional<FlowRanking::Cycle> chooseMinimalCycle();
    /// The partition to take next, as its place in the queue.
    std::size_t choosePartition();
    /// Tells that the partition was taken, and the flow that its cycle leads to.
    void took();
    Edge chooseSplit();
    void judged(bool isNew);
    void boundFell();
    void close();

private:
    std::string text(const FactValue& value) const { return describe(tracer_.graph(), value); }
    /// The costs weighted by the weights of the paper's equation (6), which are whole numbers.
    WeightedCost weighed(const Totals& costs, bool perUnit = false) const;
    WeightedCost secondBestOf(const FlowRanking::Partition& partition) const;
    std::optional<std::size_t> nodeOf(std::size_t partition) const;
    void showFlow();
    void showQueue(const std::optional<std::pair<Wide, std::string>>& joining = {});
    void showBound();
    void tried(Edge edge, const std::optional<FlowRanking::Cycle>& cycle, bool inFull);

    GraphTracer& tracer_;
    const Triangle& triangle_;
    const FlowRanking& ranking_;
    std::int64_t rank_ = 1;
    Focus choice_; // The options among which the current partition was chosen.
};

} // namespace flowfront::two_phase
