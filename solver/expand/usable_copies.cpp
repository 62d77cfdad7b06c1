#include "solver/expand/usable_copies.h"

#include "solver/expand/boundary.h"
#include "solver/flow/graph_tools.h"
#include "solver/model/stop.h"

namespace flowfront {
namespace {

Time leastTransit(const ScaledArc& arc, Time horizon) {
    Time least = kMaxTime;
    arc.transit.forEachStretch(horizon, [&](Time, Time, Time transit) { least = std::min(least, transit); });
    return least;
}

} // namespace

UsableCopies::UsableCopies(const ScaledNetwork& network, Pruning pruning, const std::stop_token& stop)
    : UsableCopies(network,
                   pruning == Pruning::KeepUsable && network.overTime ? std::optional(seedsOf(network)) : std::nullopt,
                   stop) {}

UsableCopies UsableCopies::betweenTerms(const ScaledNetwork& network) {
    return {network, seedsOfTerms(network), {}};
}

UsableCopies::UsableCopies(const ScaledNetwork& network, const std::optional<Seeds>& seeds, const std::stop_token& stop)
    : windows_(seeds ? windowsOf(network, *seeds) : std::vector<Window>(network.nodeCount, {0, network.horizon})) {
    firstSlot_.push_back(0);
    for (const Window& window : windows_)
        firstSlot_.push_back(firstSlot_.back() + std::max(0, window.last - window.first + 1));

    marks_.assign(firstSlot_.back(), seeds ? 0 : OnRoute);
    if (!seeds)
        return;
    spread(network, seeds->starts, Reached, stop);
    spread(network, seeds->ends, LeadsOn, stop);
    for (const NodeCopy duty : seeds->duties)
        marks_[*slot(duty)] |= HasDuty;
}

std::vector<NodeCopy> UsableCopies::number(CopyOrder order) {
    const auto forEachKept = [&](auto visit) {
        for (const NodeId node : Ids<NodeId>(windows_.size())) {
            std::uint32_t index = firstSlot_[node.index()];
            for (Time time = window(node).first; time <= window(node).last; ++time, ++index)
                if (marks_[index] >= OnRoute)
                    visit(NodeCopy{node, time}, index);
        }
    };
    // A counting sort, in which the order by node has a single group.
    const auto groupOf = [order](NodeCopy copy) {
        return order == CopyOrder::ByTime ? static_cast<std::size_t>(copy.time) : 0;
    };
    std::vector<std::int32_t> next(2);
    forEachKept([&](NodeCopy copy, std::uint32_t) {
        next.resize(std::max(next.size(), groupOf(copy) + 2));
        ++next[groupOf(copy) + 1];
    });
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<NodeCopy> copies(next.back());
    onRoute_.resize(copies.size());
    vertexOfSlot_.assign(marks_.size(), -1);
    forEachKept([&](NodeCopy copy, std::uint32_t index) {
        const std::int32_t vertex = vertexOfSlot_[index] = next[groupOf(copy)]++;
        copies[vertex] = copy;
        onRoute_[vertex] = (marks_[index] & OnRoute) == OnRoute ? 1 : 0;
    });
    return copies;
}

UsableCopies::Seeds UsableCopies::seedsOfTerms(const ScaledNetwork& network) {
    Seeds seeds;
    for (const ScaledTerm& term : network.terms) {
        if (term.from <= term.to)
            (term.amount > 0 ? seeds.starts : seeds.ends).push_back({term.node, {term.from, term.to}});
        if (!needsTerminal(term) && !term.upTo)
            seeds.duties.push_back({term.node, term.from});
    }
    return seeds;
}

UsableCopies::Seeds UsableCopies::seedsOf(const ScaledNetwork& network) {
    Seeds seeds = seedsOfTerms(network);
    // Both ends of a forced copy count as starts and as ends, which keeps the copy itself.
    const auto keep = [&](const Seed& seed) {
        seeds.starts.push_back(seed);
        seeds.ends.push_back(seed);
    };
    forEachForcedCopy(network, [&](ArcCopy copy, Time arrival, Amount) {
        keep({network.arcs[copy.arc.index()].from, {copy.time, copy.time}});
        keep({network.arcs[copy.arc.index()].to, {arrival, arrival}});
    });
    std::vector<IndexPair> instant;
    for (const ScaledArc& arc : network.arcs)
        if (leastTransit(arc, network.horizon) == 0)
            instant.emplace_back(arc.from.index(), arc.to.index());
    const auto component = strongComponents(network.nodeCount, instant);
    std::vector<bool> onCycle(network.nodeCount);
    for (const auto& [tail, head] : instant) {
        if (component[tail] == component[head] && !onCycle[tail]) {
            onCycle[tail] = true;
            keep({NodeId(tail), {0, network.horizon}});
        }
    }
    return seeds;
}

UsableCopies::Distances UsableCopies::distancesOf(const ScaledNetwork& network, const Seeds& seeds) {
    const auto origin = static_cast<std::uint32_t>(network.nodeCount);
    const auto distances = [&](bool forward) {
        std::vector<IndexPair> edges;
        std::vector<std::int64_t> lengths;
        for (const ScaledArc& arc : network.arcs) {
            edges.emplace_back((forward ? arc.from : arc.to).index(), (forward ? arc.to : arc.from).index());
            lengths.push_back(leastTransit(arc, network.horizon));
        }
        for (const Seed& seed : forward ? seeds.starts : seeds.ends) {
            edges.emplace_back(origin, seed.node.index());
            lengths.push_back(forward ? seed.times.first : network.horizon - seed.times.last);
        }
        return distancesFrom(origin, network.nodeCount + 1, edges, lengths);
    };
    return {distances(true), distances(false)};
}

std::vector<UsableCopies::Window> UsableCopies::windowsOf(const ScaledNetwork& network, const Seeds& seeds) {
    const auto [earliest, toSpare] = distancesOf(network, seeds);
    std::vector<Window> windows(network.nodeCount);
    for (std::size_t node = 0; node < network.nodeCount; ++node) {
        const bool reached = earliest[node] <= network.horizon && toSpare[node] <= network.horizon - earliest[node];
        windows[node] =
            reached ? Window{static_cast<Time>(earliest[node]), static_cast<Time>(network.horizon - toSpare[node])}
                    : Window{};
    }
    for (const NodeCopy duty : seeds.duties) {
        Window& window = windows[duty.node.index()];
        window = window.first > window.last
                     ? Window{duty.time, duty.time}
                     : Window{std::min(window.first, duty.time), std::max(window.last, duty.time)};
    }
    return windows;
}

/// Marks what can be reached from the seeds, forwards or, for LeadsOn, backwards.
void UsableCopies::spread(const ScaledNetwork& network, const std::vector<Seed>& seeds, Mark mark,
                          const std::stop_token& stop) {
    const Adjacency<ArcId> arcsAt = arcsByNode(network, mark == Reached ? &ScaledArc::from : &ScaledArc::to);
    std::vector<NodeCopy> open;
    const auto visit = [&](NodeCopy copy) {
        if (const auto index = slot(copy); index && (marks_[*index] & mark) == 0) {
            marks_[*index] |= mark;
            open.push_back(copy);
        }
    };
    for (const Seed& seed : seeds)
        for (Time time = seed.times.first; time <= seed.times.last; ++time)
            visit({seed.node, time});
    // Where a transit time changes, the copies that arrive at a time cannot be worked out from it, so they are listed.
    const Adjacency<NodeCopy> unevenTails(mark == Reached ? 0 : marks_.size(), [&](auto add) {
        for (const ScaledArc& arc : network.arcs)
            for (Time time = window(arc.from).first;
                 mark == LeadsOn && !arc.transit.isConstant() && time <= window(arc.from).last; ++time)
                if (const auto head = slot({arc.to, time + arc.transit.at(time)}); head && arc.capacity.at(time) > 0)
                    add(*head, NodeCopy{arc.from, time});
    });
    while (!open.empty()) {
        throwIfStopped(stop);
        const NodeCopy copy = open.back();
        open.pop_back();
        for (const ArcId id : arcsAt[copy.node.index()]) {
            const ScaledArc& arc = network.arcs[id.index()];
            if (mark == Reached && arc.capacity.at(copy.time) > 0)
                visit({arc.to, copy.time + arc.transit.at(copy.time)});
            else if (mark == LeadsOn && arc.transit.isConstant() &&
                     arc.capacity.at(copy.time - arc.transit.initial()) > 0)
                visit({arc.from, copy.time - arc.transit.initial()});
        }
        if (mark == LeadsOn)
            for (const NodeCopy tail : unevenTails[*slot(copy)])
                visit(tail);
    }
}

Adjacency<ArcId> arcsByNode(const ScaledNetwork& network, NodeId ScaledArc::*end) {
    return {network.nodeCount, [&](auto add) {
                for (const ArcId id : Ids<ArcId>(network.arcs.size()))
                    add((network.arcs[id.index()].*end).index(), id);
            }};
}

} // namespace flowfront
