#include "solver/check/obstacles.h"

#include "solver/check/spread_rates.h"
#include "solver/expand/expansion.h"
#include "solver/expand/lowering.h"
#include "solver/flow/adjacency.h"
#include "solver/flow/graph_tools.h"
#include "solver/model/error.h"
#include "solver/model/stop.h"

#include <deque>

namespace flowfront {
namespace {

/// Times outside the terms' windows are looked at only if there are at most so many in all.
constexpr std::int64_t kMostTimesOutsideWindows = 8'000'000;
constexpr std::int32_t kNoPath = std::numeric_limits<std::int32_t>::max() / 2;

/// With a closed waiting loop, after its own arcs, at each node that has none.
Network withClosedLoops(Network network) {
    std::vector<bool> waits(network.nodes.size(), !network.horizon);
    for (const Arc& arc : network.arcs)
        if (isWaitingLoop(arc))
            waits[arc.from.index()] = true;
    for (const NodeId id : network.nodeIds())
        if (!waits[id.index()])
            network.addArc({.from = id, .to = id, .capacity = Capacity(0)});
    return network;
}

/// A maximum flow in an expansion that also has a link, without capacity, for each thing that the network forbids.
class ObstacleSearch {
public:
    /// `probe` is `network` as it is to be searched: with the same ids, and perhaps closed loops after them.
    ObstacleSearch(const Network& network, Network probe, const std::stop_token& stop)
        : network_(network), probe_(std::move(probe)), lowering_(probe_), scaled_(scaleNetwork(lowering_.plain())),
          stop_(stop) {
        expandWithOpenWindows();
        flow_ = maximumFlow(expansion_.problem, stop);
    }

    std::optional<Blockage> blockage() {
        if (flow_.shortfall == 0)
            return std::nullopt;
        Blockage blockage{scaled_.scale.amount(flow_.shortfall)};
        const Problem& problem = expansion_.problem;
        const Adjacency<Edge> edgesAt(problem.vertexCount(), [&](auto add) {
            for (const LinkId id : problem.linkIds()) {
                add(problem.link(id).tail.index(), Edge(id, true));
                add(problem.link(id).head.index(), Edge(id, false));
            }
        });
        const std::vector<std::int32_t> fromSurplus = breaches(edgesAt, true), toDeficit = breaches(edgesAt, false);
        std::int32_t fewest = kNoPath;
        for (const VertexId vertex : problem.vertexIds()) {
            const std::size_t index = vertex.index();
            const Amount left = flow_.leftover[index];
            fewest = std::min(fewest, fromSurplus[index] + toDeficit[index]);
            blockage.isOutOfReach |= left != 0 && (left > 0 ? toDeficit : fromSurplus)[index] == kNoPath;
            if (const std::optional<NodeId> node = nodeOf(vertex); node && left < 0)
                blockage.starved.insert(*node);
            else if (node && problem.supply[index] > 0 && flow_.cutOff[index])
                blockage.stranded.insert(*node);
        }
        for (const LinkId id : problem.linkIds())
            for (const Edge edge : {Edge(id, true), Edge(id, false)})
                if (fewest < kNoPath && breachesOn(edge) == 1 &&
                    fromSurplus[headOf(edge.reversed()).index()] + toDeficit[headOf(edge).index()] == fewest - 1)
                    note(edge, blockage);
        // Where roads are full, waiting would help at nearly every junction. Each obstacle then helps by itself.
        if (fewest == 1 && blockage.arcs.size() + blockage.nodes.size() > 1)
            blockage.nodes.erase(Obstacle::NoWaiting);
        return blockage;
    }

private:
    void expandWithOpenWindows() {
        ScaledNetwork open = scaled_;
        // A window from −1 is never a single time, so each term gets a vertex of its own, whose links can be shut.
        if (std::ssize(open.terms) * open.horizon <= kMostTimesOutsideWindows)
            for (ScaledTerm& term : open.terms)
                term.from = -1, term.to = term.amount < 0 ? open.horizon : std::max(term.to, 0);
        expansion_ = expand(open, Pruning::KeepAll, stop_);
        for (Link& link : std::span(expansion_.problem.links).subspan(expansion_.arcCopies.size())) {
            const VertexOrigin tail = expansion_.origin(link.tail), head = expansion_.origin(link.head);
            const auto* copy = std::get_if<NodeCopy>(std::holds_alternative<NodeCopy>(tail) ? &tail : &head);
            const auto* terminal = std::get_if<Terminal>(std::holds_alternative<Terminal>(tail) ? &tail : &head);
            if (copy && terminal &&
                (copy->time < scaled_.terms[terminal->term].from || copy->time > scaled_.terms[terminal->term].to))
                link.capacity = 0;
        }
    }

    VertexId headOf(Edge edge) const {
        const Link& link = expansion_.problem.link(edge.link());
        return edge.forward() ? link.head : link.tail;
    }

    /// Empty for the outside.
    std::optional<NodeId> nodeOf(VertexId vertex) const {
        const VertexOrigin origin = expansion_.origin(vertex);
        if (const auto* copy = std::get_if<NodeCopy>(&origin))
            return lowering_.ownerOf(copy->node);
        if (const auto* terminal = std::get_if<Terminal>(&origin))
            return lowering_.ownerOf(scaled_.terms[terminal->term].node);
        return std::nullopt;
    }

    /// How many restrictions one more unit along the edge breaks: 0, 1, or kNoPath if there is no flow to take back.
    std::int32_t breachesOn(Edge edge) const {
        const Amount amount = flow_.flow[edge.link().index()];
        if (edge.forward())
            return amount < expansion_.problem.link(edge.link()).capacity ? 0 : 1;
        return amount > 0 ? 0 : expansion_.lowerBound(edge.link()) > 0 ? 1 : kNoPath;
    }

    /// By vertex: the fewest restrictions that a path from a surplus breaks, or else one to a deficit.
    std::vector<std::int32_t> breaches(const Adjacency<Edge>& edgesAt, bool fromSurplus) const {
        std::vector<std::int32_t> count(expansion_.problem.vertexCount(), kNoPath);
        std::deque<VertexId> open;
        for (const VertexId vertex : expansion_.problem.vertexIds())
            if (const Amount left = flow_.leftover[vertex.index()]; fromSurplus ? left > 0 : left < 0)
                count[vertex.index()] = 0, open.push_back(vertex);
        while (!open.empty()) {
            throwIfStopped(stop_);
            const VertexId vertex = open.front();
            open.pop_front();
            for (const Edge edge : edgesAt[vertex.index()]) {
                const std::int32_t step = breachesOn(fromSurplus ? edge : edge.reversed());
                if (const VertexId next = headOf(edge); count[vertex.index()] + step < count[next.index()]) {
                    count[next.index()] = count[vertex.index()] + step;
                    step == 0 ? open.push_front(next) : open.push_back(next);
                }
            }
        }
        return count;
    }

    void note(Edge edge, Blockage& blockage) {
        const Link& link = expansion_.problem.link(edge.link());
        const std::optional<NodeId> tail = nodeOf(link.tail), head = nodeOf(link.head);
        const std::optional<ArcCopy> copy = expansion_.origin(edge.link());
        if (!tail || !head)
            blockage.nodes[tail ? Obstacle::DemandLimit : Obstacle::SupplyLimit].insert(tail ? *tail : head.value());
        else if (!copy)
            blockage.nodes[link.tail < link.head ? Obstacle::DemandWindow : Obstacle::SupplyWindow].insert(*tail);
        else if (copy->arc.index() >= network_.arcs.size())
            blockage.nodes[lowering_.isOwn(copy->arc) ? Obstacle::NoWaiting : Obstacle::ThroughLimit].insert(*tail);
        else
            blockage.arcs[edge.forward() ? obstacleOn(*copy) : Obstacle::LowerBound].insert(copy->arc);
    }

    Obstacle obstacleOn(ArcCopy copy) {
        const Arc& arc = network_.arc(copy.arc);
        if (probe_.horizon && isWaitingLoop(arc))
            return Obstacle::FullStorage;
        if (!peaks_.contains(copy.arc))
            peaks_[copy.arc] = peakCapacityOf(network_, arc);
        return peaks_[copy.arc].at(copy.time) == Decimal(0) ? Obstacle::ClosedArc : Obstacle::FullArc;
    }

    const Network& network_;
    Network probe_;
    Lowering lowering_;
    ScaledNetwork scaled_;
    const std::stop_token& stop_;
    Expansion expansion_;
    MaximumFlow flow_;
    std::map<ArcId, Profile<Capacity>> peaks_; // Of the arcs that have been named.
};

/// Only what bears on feasibility.
Network probeOf(const Network& network) {
    Network probe = withAmpleExits(network);
    probe.timeObjective.reset();
    for (Arc& arc : probe.arcs)
        arc.cost1 = arc.cost2 = {};
    return probe;
}

} // namespace

Network withAmpleExits(Network network) {
    Decimal ample = totalSupply(network) + 1;
    for (const Node& node : network.nodes)
        ample = ample + std::ssize(node.supply);
    for (Node& node : network.nodes)
        for (SupplyTerm& term : node.supply)
            if (term.isExit)
                term = {-ample, term.from, term.to, true};
    return network;
}

std::optional<Blockage> findPermanentBlockage(const Network& network, const std::stop_token& stop) {
    Network timeless = probeOf(network);
    timeless.horizon.reset(); // It is the static problem that is wanted, and no capacity of it is kept.
    for (Arc& arc : timeless.arcs) {
        const bool isShut = peakCapacityOf(network, arc) == Profile<Capacity>(Decimal(0));
        arc = {.from = arc.from, .to = arc.to, .capacity = isShut ? Capacity(0) : Capacity()};
    }
    for (Node& node : timeless.nodes)
        if (node.throughLimit > Decimal(0))
            node.throughLimit.reset();
    std::optional<Blockage> blockage = ObstacleSearch(network, std::move(timeless), stop).blockage();
    if (blockage)
        blockage->isPermanent = true;
    return blockage;
}

std::optional<Blockage> findBlockage(const Network& network, const std::stop_token& stop) {
    if (std::optional<Blockage> permanent = findPermanentBlockage(network, stop))
        return permanent;
    try {
        return ObstacleSearch(network, withClosedLoops(probeOf(network)), stop).blockage();
    } catch (const InputError&) { // The loops passed a limit on the expansion.
        return ObstacleSearch(network, probeOf(network), stop).blockage();
    }
}

} // namespace flowfront
