#include "solver/methods/two_phase/ranking.h"

#include "solver/model/stop.h"

namespace flowfront {

FlowRanking::FlowRanking(Residual graph, std::vector<LinkId> distinguished, const Weights& weights,
                         std::stop_token stop)
    : graph_(std::move(graph)), distinguished_(std::move(distinguished)), weights_(weights), stop_(std::move(stop)) {
    for (const LinkId link : graph_.linkIds())
        original_.push_back(graph_[link]);
}

void FlowRanking::enqueueCurrent() {
    CheapestCycles cycles(graph_, weights_, stop_);
    std::optional<CheapestCycles::Cycle> best;
    Wide limit = limit_ - current_.excess;
    for (const LinkId link : distinguished_) {
        for (const Edge edge : {Edge(link, true), Edge(link, false)}) {
            if (graph_.room(edge) == 0 || cycles.reducedCost(edge) > limit)
                continue;
            throwIfStopped(stop_);
            if (auto cycle = cycles.through(edge, limit)) {
                best = std::move(cycle);
                limit = best->cost - 1;
            }
        }
    }
    if (best)
        partitions_.emplace(current_.excess + best->cost, current_)->second.cycle = std::move(best->walk);
}

const Walk* FlowRanking::chooseNext() {
    // Left until now, so that it benefits from a limit that the flow itself brought down.
    enqueueCurrent();
    if (partitions_.empty() || partitions_.begin()->first > limit_)
        return nullptr;
    for (const auto& change : current_.changes)
        graph_[change.first] = original_[change.first.index()];
    current_ = std::move(partitions_.extract(partitions_.begin()).mapped());
    for (const auto& change : current_.changes)
        graph_[change.first] = change.second;
    return &current_.cycle;
}

void FlowRanking::advance() {
    const Edge edge = current_.cycle.front();
    const Residual::Bounded before = graph_[edge.link()];
    graph_.block(edge);
    noteChange(edge.link());
    enqueueCurrent();

    graph_[edge.link()] = before;
    graph_.push(current_.cycle, 1);
    graph_.block(edge.reversed());
    for (const Edge step : current_.cycle)
        noteChange(step.link());
    const CostPair cost = graph_.cost(current_.cycle);
    current_.costChange += times(cost, 1);
    current_.excess += weights_.of(cost);
}

void FlowRanking::noteChange(LinkId link) {
    auto& changes = current_.changes;
    const auto known =
        std::find_if(changes.begin(), changes.end(), [link](const auto& change) { return change.first == link; });
    if (known == changes.end())
        changes.emplace_back(link, graph_[link]);
    else
        known->second = graph_[link];
}

std::vector<LinkAmount> FlowRanking::flowChange() const {
    std::vector<LinkAmount> result;
    for (const auto& [link, amounts] : current_.changes)
        if (amounts.flow != original_[link.index()].flow)
            result.push_back({link, amounts.flow - original_[link.index()].flow});
    return result;
}

} // namespace flowfront
