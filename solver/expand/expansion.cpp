#include "solver/expand/expansion.h"

#include "solver/expand/boundary.h"
#include "solver/expand/usable_copies.h"
#include "solver/model/stop.h"

#include <cassert>

namespace flowfront {
namespace {

struct ExpansionBuilder {
    Expansion& result;
    const UsableCopies& copies;

    std::optional<VertexId> copy(NodeCopy origin) const { return copies.find(origin); }
    VertexId addOutside() {
        result.problem.supply.push_back(0);
        return VertexId(result.problem.vertexCount() - 1);
    }
    VertexId addTerminal(std::uint32_t term) {
        result.terminals.push_back({term});
        return addOutside();
    }
    void addLink(const Link& link) { result.problem.links.push_back(link); }
    void addSupply(VertexId vertex, Amount amount) { result.problem.supply[vertex.index()] += amount; }

    void addCopy(ArcCopy origin, std::optional<VertexId> tail, const ScaledArc& arc, bool keepClosed) {
        const auto head = copy({arc.to, origin.time + arc.transit.at(origin.time)});
        const Amount capacity = arc.capacity.at(origin.time), lower = arc.lower.at(origin.time);
        if (!tail || !head || !copies.isOnRoute(*tail) || !copies.isOnRoute(*head) || (capacity == 0 && !keepClosed))
            return;
        const CostPair cost = arc.costAt(origin.time);
        addLink({*tail, *head, isUnlimited(capacity) ? kUnlimited : capacity - lower, cost});
        result.arcCopies.push_back(origin);
        if (lower > 0) {
            result.forcedFlow.push_back({origin, lower});
            result.problem.fixedCost += times(cost, lower);
            addSupply(*tail, -lower);
            addSupply(*head, lower);
        }
    }
};

template <class FoundId, class Copy, class Less>
std::optional<FoundId> positionIn(const std::vector<Copy>& sorted, Copy copy, Less less) {
    const auto found = std::lower_bound(sorted.begin(), sorted.end(), copy, less);
    if (found == sorted.end() || *found != copy)
        return std::nullopt;
    return FoundId(found - sorted.begin());
}

} // namespace

Expansion expand(const ScaledNetwork& network, Pruning pruning, const std::stop_token& stop, CopyOrder order) {
    UsableCopies copies(network, pruning, stop);
    Expansion result;
    result.order = order;
    result.nodeCopies = copies.number(order);
    result.problem.supply.resize(result.nodeCopies.size());
    result.problem.links.reserve(network.copyCount + 2 * network.terms.size());
    result.arcCopies.reserve(network.copyCount);

    ExpansionBuilder builder{result, copies};
    const bool keepClosed = pruning == Pruning::KeepAll || !network.overTime;
    if (order == CopyOrder::ByNode) {
        for (const ArcId id : Ids<ArcId>(network.arcs.size())) {
            const ScaledArc& arc = network.arcs[id.index()];
            for (Time time = copies.window(arc.from).first; time <= copies.window(arc.from).last; ++time) {
                throwIfStopped(stop);
                builder.addCopy({id, time}, copies.find({arc.from, time}), arc, keepClosed);
            }
        }
    } else {
        const Adjacency<ArcId> arcsFrom = arcsByNode(network, &ScaledArc::from);
        for (const VertexId tail : Ids<VertexId>(result.nodeCopies.size())) {
            throwIfStopped(stop);
            const NodeCopy origin = result.nodeCopies[tail.index()];
            for (const ArcId id : arcsFrom[origin.node.index()])
                builder.addCopy({id, origin.time}, tail, network.arcs[id.index()], keepClosed);
        }
        std::sort(result.forcedFlow.begin(), result.forcedFlow.end(),
                  [](const FlowChange& a, const FlowChange& b) { return a.copy < b.copy; });
    }
    connectTerms(network, builder);
    return result;
}

VertexOrigin Expansion::origin(VertexId vertex) const {
    if (vertex.index() < nodeCopies.size())
        return nodeCopies[vertex.index()];
    if (vertex.index() < nodeCopies.size() + terminals.size())
        return terminals[vertex.index() - nodeCopies.size()];
    return Outside{};
}

std::optional<ArcCopy> Expansion::origin(LinkId link) const {
    if (link.index() >= arcCopies.size())
        return std::nullopt;
    return arcCopies[link.index()];
}

std::optional<VertexId> Expansion::find(NodeCopy copy) const {
    return positionIn<VertexId>(nodeCopies, copy, [this](NodeCopy a, NodeCopy b) { return precedes(a, b); });
}

std::optional<LinkId> Expansion::find(ArcCopy copy) const {
    assert(order == CopyOrder::ByNode);
    return positionIn<LinkId>(arcCopies, copy, std::less<>());
}

Amount Expansion::lowerBound(LinkId link) const {
    const auto copy = origin(link);
    if (!copy)
        return 0;
    const auto found = std::lower_bound(forcedFlow.begin(), forcedFlow.end(), *copy,
                                        [](const FlowChange& forced, ArcCopy key) { return forced.copy < key; });
    return found != forcedFlow.end() && found->copy == *copy ? found->amount : 0;
}

std::vector<FlowChange> Expansion::networkFlow(std::span<const Amount> linkFlow) const {
    std::vector<FlowChange> flow = forcedFlow;
    for (std::size_t link = 0; link < arcCopies.size(); ++link)
        if (linkFlow[link] != 0)
            flow.push_back({arcCopies[link], linkFlow[link]});
    return flow;
}

std::vector<FlowChange> Expansion::networkChanges(std::span<const LinkAmount> changes) const {
    std::vector<FlowChange> result;
    result.reserve(changes.size());
    for (const LinkAmount& change : changes)
        if (const auto copy = origin(change.link))
            result.push_back({*copy, change.amount});
    return result;
}

} // namespace flowfront
