#include "solver/engine/integer/neighbourhood.h"

#include "solver/engine/integer/path_finder.h"
#include "solver/flow/cycle_core.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <unordered_map>

namespace flowfront::engine {
namespace {

/// Keeps the links that lie on cycles with a variable, in order, and renumbers their vertices. linkAt(i) gives link i
/// of `count`.
template <class LinkAt>
Neighbourhood coreOf(std::size_t count, LinkAt linkAt, const std::vector<std::uint32_t>& twins) {
    std::vector<MovableLink> movable(count);
    for (std::size_t index = 0; index < count; ++index) {
        const NearLink& link = linkAt(index);
        movable[index] = {link.tail, link.head, link.rise > 0, link.fall > 0, !link.isVariable()};
    }
    const std::vector<bool> kept = cycleCore(twins.size(), movable);

    Neighbourhood core;
    core.links.reserve(std::count(kept.begin(), kept.end(), true));
    std::vector<std::uint32_t> numberPlusOne(twins.size());
    const auto renumber = [&](std::uint32_t& vertex) {
        if (numberPlusOne[vertex] == 0) {
            core.twins.push_back(twins[vertex]);
            numberPlusOne[vertex] = static_cast<std::uint32_t>(core.twins.size());
        }
        vertex = numberPlusOne[vertex] - 1;
    };
    for (std::size_t index = 0; index < count; ++index) {
        if (!kept[index])
            continue;
        NearLink& link = core.links.emplace_back(linkAt(index));
        renumber(link.tail);
        renumber(link.head);
        core.variableCount += link.isVariable() ? 1 : 0;
    }
    return core;
}

Neighbourhood coreOf(std::span<const NearLink> links, const std::vector<std::uint32_t>& twins) {
    return coreOf(
        links.size(), [&](std::size_t index) -> const NearLink& { return links[index]; }, twins);
}

auto rank(const NearLink& link) {
    return std::tuple(!link.isVariable(), -link.height, link.cost.first);
}

/// Turns the vertices of the expansion into numbers that twins share.
void findTwins(std::vector<std::uint32_t>& vertices, const Basis& basis, const Expansion& expansion) {
    std::vector<std::tuple<NodeId, CostPair, std::uint32_t>> copies;
    for (std::uint32_t index = 0; index < vertices.size(); ++index)
        if (vertices[index] < expansion.nodeCopies.size())
            copies.emplace_back(expansion.nodeCopies[vertices[index]].node, basis.potential(VertexId(vertices[index])),
                                index);
    std::sort(copies.begin(), copies.end());
    for (std::size_t place = 1; place < copies.size(); ++place) {
        const auto& [node, potential, index] = copies[place];
        const auto& [nodeBefore, potentialBefore, indexBefore] = copies[place - 1];
        if (node == nodeBefore && potential == potentialBefore)
            vertices[index] = vertices[indexBefore];
    }
}

} // namespace

Neighbourhood neighbourhoodOf(const BaseFlow& base, const Expansion& expansion, const Weights& weights, Wide height,
                              Amount mostRise) {
    const Basis& basis = base.basis;
    // An edge's weights divide the costs of a cycle, so they are words.
    const auto heightOf = [factor = weights.inWords()](CostPair cost) { return weightedCost(factor, cost); };
    std::vector<LinkId> low;
    for (const LinkId id : expansion.problem.linkIds())
        if (heightOf(basis.enteringCost(id)) <= height)
            low.push_back(id);
    std::vector<std::int8_t> onCycle(basis.linkCount());
    for (const Edge edge : base.cycle)
        onCycle[edge.link().index()] = edge.forward() ? 1 : -1;

    const auto linkAt = [&](std::size_t index) {
        const LinkId id = low[index];
        const Link& link = basis.link(id);
        const CostPair cost = basis.enteringCost(id);
        const Amount flow = basis.flow(id) + onCycle[id.index()] * base.units, residual = link.capacity - flow;
        assert(heightOf(cost) >= 0);
        if (basis.status(id) == Basis::Status::Upper)
            return NearLink{link.head.index(), link.tail.index(), flow, residual, cost, heightOf(cost), {id, false}};
        const Amount rise = cost == CostPair{} ? residual : std::min(residual, mostRise);
        return NearLink{link.tail.index(), link.head.index(), rise, flow, cost, heightOf(cost), {id, true}};
    };
    std::vector<std::uint32_t> vertices(expansion.problem.vertexCount());
    std::iota(vertices.begin(), vertices.end(), 0);
    Neighbourhood result = coreOf(low.size(), linkAt, vertices);
    findTwins(result.twins, basis, expansion);
    const auto variablesEnd = std::partition(result.links.begin(), result.links.end(),
                                             [](const NearLink& link) { return link.isVariable(); });
    std::sort(result.links.begin(), variablesEnd, [](const NearLink& a, const NearLink& b) {
        return std::tuple(b.height, a.cost.first, a.origin.index()) <
               std::tuple(a.height, b.cost.first, b.origin.index());
    });
    return result;
}

std::vector<Amount> Neighbourhood::residualCapacities() const {
    std::vector<Amount> residuals;
    residuals.reserve(2 * links.size());
    for (const NearLink& link : links)
        residuals.insert(residuals.end(), {link.rise, link.fall});
    return residuals;
}

std::vector<std::vector<std::uint32_t>> Neighbourhood::edgesOf(std::span<const Walk> walks) const {
    std::unordered_map<LinkId, std::uint32_t> indexOf;
    for (const Walk& walk : walks)
        for (const Edge edge : walk)
            indexOf[edge.link()] = 0;
    for (std::uint32_t index = 0; index < links.size(); ++index)
        if (const auto wanted = links[index].height == 0 ? indexOf.find(links[index].origin.link()) : indexOf.end();
            wanted != indexOf.end())
            wanted->second = index;
    std::vector<std::vector<std::uint32_t>> result;
    for (const Walk& walk : walks) {
        result.emplace_back();
        for (const Edge edge : walk) {
            const std::uint32_t index = indexOf[edge.link()];
            assert(links[index].origin.link() == edge.link());
            result.back().push_back(2 * index + (links[index].origin == edge ? 0 : 1));
        }
    }
    return result;
}

Neighbourhood Neighbourhood::within(Wide height) const {
    const auto first =
        std::partition_point(links.begin(), links.end(), [&](const NearLink& link) { return link.height > height; });
    return first == links.begin() ? *this : coreOf(std::span(first, links.end()), twins);
}

Neighbourhood Neighbourhood::tightenedTo(Wide height, Effort& effort) const {
    // A circulation is a sum of cycles with residual capacity at the base flow, none of them higher than the whole.
    const std::vector<Amount> residual = residualCapacities();
    PathFinder<Wide> paths(*this);
    std::vector<NearLink> kept;
    for (const NearLink& link : links) {
        std::int64_t work = 0;
        if (link.fall > 0 || !link.isVariable() ||
            (link.height <= height && paths.find(link.head, link.tail, residual, 0, height - link.height, work)))
            kept.push_back(link);
        effort.spend(work);
    }
    return coreOf(kept, twins);
}

Neighbourhood Neighbourhood::withOnly(const std::set<CostPair>& costs) const {
    std::vector<NearLink> kept = links;
    std::erase_if(kept, [&](const NearLink& link) { return link.height > 0 && !costs.contains(link.cost); });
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
    return costStepOf(std::span(links).first(variableCount));
}

} // namespace flowfront::engine
