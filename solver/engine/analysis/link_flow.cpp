#include "solver/engine/analysis/link_flow.h"

#include "solver/engine/analysis/subproblem.h"

namespace flowfront::engine {
namespace {

std::vector<LinkId> termLinksOf(const Expansion& expansion) {
    std::vector<LinkId> links;
    for (std::size_t link = expansion.arcCopies.size(); link < expansion.problem.links.size(); ++link)
        links.emplace_back(link);
    return links;
}

} // namespace

std::optional<std::vector<Amount>> linkFlowOf(const ExpandedNetwork& expanded, std::span<const FlowChange> amounts,
                                              const std::stop_token& stop) {
    const ScaledNetwork& network = expanded.network;
    const Expansion& whole = expanded.expansion;
    const auto rank = [&network](ArcCopy copy) {
        return std::tuple(copy.time, network.arcs[copy.arc.index()].from, copy.arc);
    };
    std::vector<Amount> flow(whole.problem.links.size());
    std::vector<Wide> excess(whole.problem.supply.begin(), whole.problem.supply.end());
    std::size_t forced = 0;
    for (const auto& [copy, amount] : amounts) {
        if (copy.arc.index() >= network.arcs.size())
            return std::nullopt;
        const auto found = std::ranges::lower_bound(whole.arcCopies, rank(copy), {}, rank);
        if (found == whole.arcCopies.end() || *found != copy)
            return std::nullopt;
        const LinkId id(found - whole.arcCopies.begin());
        const Link& link = whole.problem.link(id);
        const Amount lower = whole.lowerBound(id);
        if (amount < lower || amount - lower > link.capacity)
            return std::nullopt;
        forced += lower > 0 ? 1 : 0;
        flow[id.index()] = amount - lower;
        excess[link.tail.index()] -= amount - lower;
        excess[link.head.index()] += amount - lower;
    }
    if (forced != whole.forcedFlow.size() || !Subproblem(whole, termLinksOf(whole)).balance(excess, flow, stop))
        return std::nullopt;
    return flow;
}

} // namespace flowfront::engine
