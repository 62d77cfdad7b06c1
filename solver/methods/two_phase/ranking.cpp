#include "solver/methods/two_phase/ranking.h"

#include "solver/model/stop.h"

#include <boost/pending/disjoint_sets.hpp>

namespace flowfront {

FlowRanking::FlowRanking(Residual graph, std::vector<LinkId> distinguished, const Weights& weights,
                         std::stop_token stop)
    : graph_(std::move(graph)), distinguished_(std::move(distinguished)), weights_(weights), stop_(std::move(stop)) {
    boost::disjoint_sets_with_storage<> parts(graph_.vertexCount());
    for (const LinkId link : graph_.linkIds()) {
        original_.push_back(graph_[link]);
        if (std::binary_search(distinguished_.begin(), distinguished_.end(), link))
            continue;
        const std::size_t tail = graph_.tail({link, true}).index(), head = graph_.head({link, true}).index();
        distinguishedFixFlow_ &= parts.find_set(tail) != parts.find_set(head);
        parts.union_set(tail, head);
    }
}

bool FlowRanking::advance() {
    enqueueIfAny();
    if (!hasNext())
        return false;
    take();
    const Edge split = splittingEdges().front();
    enterOldPart(split);
    enqueueIfAny();
    enterNewPart(split);
    return true;
}

void FlowRanking::enqueueIfAny() {
    if (std::optional<Cycle> cycle = properMinimalCycle())
        enqueue(std::move(*cycle));
}

std::optional<FlowRanking::Cycle> FlowRanking::properMinimalCycle(const EdgeReport& report, bool inFull) const {
    CheapestCycles cycles(graph_, weights_, stop_);
    std::optional<Cycle> best;
    Wide limit = inFull ? kNoCostLimit : limit_ - current_.excess;
    const auto tryLink = [&](LinkId link) {
        for (const Edge edge : {Edge(link, true), Edge(link, false)}) {
            if (graph_.residualCapacity(edge) == 0 || cycles.reducedCost(edge) > limit)
                continue;
            throwIfStopped(stop_);
            std::optional<Cycle> cycle = cycles.through(edge, limit);
            if (report)
                report(edge, cycle);
            if (cycle && (!best || cycle->cost < best->cost))
                best = std::move(cycle);
            if (best && !inFull)
                limit = best->cost - 1;
        }
    };
    if (inFull && distinguishedFixFlow_)
        for (const LinkId link : graph_.linkIds())
            tryLink(link);
    else
        std::for_each(distinguished_.begin(), distinguished_.end(), tryLink);
    return best;
}

void FlowRanking::enqueue(Cycle cycle) {
    queue_.emplace(current_.excess + cycle.cost, current_)->second.cycle = std::move(cycle.walk);
}

const Walk& FlowRanking::take(std::size_t place) {
    for (const auto& change : current_.changes)
        graph_[change.first] = original_[change.first.index()];
    current_ = std::move(queue_.extract(std::next(queue_.begin(), static_cast<std::ptrdiff_t>(place))).mapped());
    for (const auto& change : current_.changes)
        graph_[change.first] = change.second;
    return current_.cycle;
}

Walk FlowRanking::splittingEdges() const {
    Walk edges = current_.cycle;
    std::erase_if(edges, [&](Edge edge) {
        return !distinguishedFixFlow_ && !std::binary_search(distinguished_.begin(), distinguished_.end(), edge.link());
    });
    if (std::any_of(edges.begin(), edges.end(), [](Edge edge) { return edge.forward(); }))
        std::erase_if(edges, [](Edge edge) { return !edge.forward(); });
    return edges;
}

void FlowRanking::enterOldPart(Edge split) {
    current_.number = ++partitions_;
    beforeSplit_ = graph_[split.link()];
    graph_.block(split);
    noteChange(split.link());
}

void FlowRanking::enterNewPart(Edge split) {
    current_.number = ++partitions_;
    graph_[split.link()] = beforeSplit_;
    graph_.push(current_.cycle, 1);
    graph_.block(split.reversed());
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
