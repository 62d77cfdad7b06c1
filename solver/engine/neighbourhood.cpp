#include "solver/engine/neighbourhood.h"

#include "solver/flow/cycle_core.h"

#include <algorithm>
#include <numeric>

namespace flowfront::engine {
namespace {

/// Keeps the links that lie on cycles, in order, and renumbers their vertices.
Neighbourhood coreOf(const std::vector<NearLink>& links, const std::vector<std::uint32_t>& twins) {
    std::vector<MovableLink> movable;
    movable.reserve(links.size());
    for (const NearLink& link : links)
        movable.push_back({link.tail, link.head, link.rise > 0, link.fall > 0});
    const std::vector<bool> kept = cycleCore(twins.size(), movable);

    Neighbourhood core;
    std::vector<std::uint32_t> numberPlusOne(twins.size());
    const auto renumber = [&](std::uint32_t& vertex) {
        if (numberPlusOne[vertex] == 0) {
            core.twins.push_back(twins[vertex]);
            numberPlusOne[vertex] = static_cast<std::uint32_t>(core.twins.size());
        }
        vertex = numberPlusOne[vertex] - 1;
    };
    for (std::size_t index = 0; index < links.size(); ++index) {
        NearLink link = links[index];
        if (!kept[index] || (link.tail == link.head && !link.isVariable()))
            continue;
        renumber(link.tail);
        renumber(link.head);
        core.links.push_back(link);
        core.variableCount += link.isVariable() ? 1 : 0;
    }
    return core;
}

auto rank(const NearLink& link) {
    return std::tuple(!link.isVariable(), -link.excess, link.cost.first);
}

std::vector<std::uint32_t> twinsOf(const Basis& basis, const Expansion& expansion) {
    std::vector<std::uint32_t> twins(expansion.problem.vertexCount());
    std::iota(twins.begin(), twins.end(), 0);
    std::vector<std::pair<CostPair, std::uint32_t>> copies;
    for (std::uint32_t first = 0, next = 0; first < expansion.nodeCopies.size(); first = next) {
        copies.clear();
        for (;
             next < expansion.nodeCopies.size() && expansion.nodeCopies[next].node == expansion.nodeCopies[first].node;
             ++next)
            copies.emplace_back(basis.potential(VertexId(next)), next);
        std::sort(copies.begin(), copies.end());
        for (std::size_t place = 1; place < copies.size(); ++place)
            if (copies[place].first == copies[place - 1].first)
                twins[copies[place].second] = twins[copies[place - 1].second];
    }
    return twins;
}

} // namespace

Neighbourhood neighbourhoodOf(const Basis& basis, const Expansion& expansion, const Weights& weights, Wide excess) {
    std::vector<NearLink> links;
    for (const LinkId id : expansion.problem.linkIds()) {
        const CostPair cost = basis.enteringCost(id);
        const Wide own = weights.of(cost);
        if (own > excess)
            continue;
        const Link& link = basis.link(id);
        const Edge edge(id, basis.status(id) != Basis::Status::Upper);
        links.push_back({(edge.forward() ? link.tail : link.head).index(),
                         (edge.forward() ? link.head : link.tail).index(), basis.room(edge),
                         basis.room(edge.reversed()), cost, own, edge});
    }
    Neighbourhood result = coreOf(links, twinsOf(basis, expansion));
    std::stable_sort(result.links.begin(), result.links.end(),
                     [](const NearLink& a, const NearLink& b) { return rank(a) < rank(b); });
    return result;
}

Neighbourhood Neighbourhood::within(Wide excess) const {
    const auto first =
        std::partition_point(links.begin(), links.end(), [&](const NearLink& link) { return link.excess > excess; });
    return first == links.begin() ? *this : coreOf({first, links.end()}, twins);
}

Neighbourhood Neighbourhood::withOnly(const std::set<CostPair>& costs) const {
    std::vector<NearLink> kept = links;
    std::erase_if(kept, [&](const NearLink& link) { return link.excess > 0 && !costs.contains(link.cost); });
    return coreOf(kept, twins);
}

Neighbourhood Neighbourhood::merged() const {
    std::vector<std::uint32_t> groups = twins;
    std::sort(groups.begin(), groups.end());
    groups.erase(std::unique(groups.begin(), groups.end()), groups.end());
    const auto groupOf = [&](std::uint32_t vertex) {
        return static_cast<std::uint32_t>(std::lower_bound(groups.begin(), groups.end(), twins[vertex]) -
                                          groups.begin());
    };
    std::vector<NearLink> joined = links;
    for (NearLink& link : joined) {
        link.tail = groupOf(link.tail);
        link.head = groupOf(link.head);
        if (!link.isVariable() && link.tail > link.head) {
            std::swap(link.tail, link.head);
            std::swap(link.rise, link.fall);
        }
    }
    const auto key = [](const NearLink& link) { return std::tuple(rank(link), link.tail, link.head); };
    std::sort(joined.begin(), joined.end(), [&](const NearLink& a, const NearLink& b) { return key(a) < key(b); });
    const auto add = [](Amount a, Amount b) { return static_cast<Amount>(std::min(Wide{a} + b, Wide{kUnlimited})); };
    std::vector<NearLink> distinct;
    for (const NearLink& link : joined) {
        if (distinct.empty() || key(distinct.back()) != key(link)) {
            distinct.push_back(link);
        } else {
            distinct.back().rise = add(distinct.back().rise, link.rise);
            distinct.back().fall = add(distinct.back().fall, link.fall);
        }
    }
    return coreOf(distinct, groups);
}

CostPair Neighbourhood::step() const {
    CostPair step;
    for (std::size_t index = 0; index < variableCount && step != CostPair{1, 1}; ++index)
        step = {std::gcd(step.first, links[index].cost.first), std::gcd(step.second, links[index].cost.second)};
    return step;
}

} // namespace flowfront::engine
