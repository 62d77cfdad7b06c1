#include "solver/expand/usable_copies.h"

#include "solver/expand/boundary.h"
#include "solver/flow/adjacency.h"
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
    : windows_(network.nodeCount, {0, network.horizon}) {
    const bool prune = pruning == Pruning::KeepUsable && network.overTime;
    const Seeds seeds = prune ? seedsOf(network) : Seeds{};
    if (prune)
        narrowWindows(network, seeds);
    firstSlot_.push_back(0);
    for (const Window& window : windows_)
        firstSlot_.push_back(firstSlot_.back() + std::max(0, window.last - window.first + 1));

    const std::vector<bool> routed = prune ? slotsOnRoutes(network, seeds, stop) : std::vector(firstSlot_.back(), true);
    std::vector<bool> kept = routed;
    for (const NodeCopy duty : seeds.duties)
        kept[*slot(duty)] = true;
    vertexOfSlot_.assign(kept.size(), -1);
    for (std::size_t index = 0; index < kept.size(); ++index) {
        if (kept[index]) {
            vertexOfSlot_[index] = static_cast<std::int32_t>(onRoute_.size());
            onRoute_.push_back(routed[index]);
        }
    }
}

UsableCopies::Seeds UsableCopies::seedsOf(const ScaledNetwork& network) {
    Seeds seeds;
    for (const ScaledTerm& term : network.terms) {
        if (term.from <= term.to)
            (term.amount > 0 ? seeds.starts : seeds.ends).push_back({term.node, {term.from, term.to}});
        if (!needsTerminal(term) && !term.upTo)
            seeds.duties.push_back({term.node, term.from});
    }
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

void UsableCopies::narrowWindows(const ScaledNetwork& network, const Seeds& seeds) {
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
    const auto earliest = distances(true), toSpare = distances(false);
    for (std::size_t node = 0; node < network.nodeCount; ++node) {
        const bool reached = earliest[node] <= network.horizon && toSpare[node] <= network.horizon - earliest[node];
        windows_[node] =
            reached ? Window{static_cast<Time>(earliest[node]), static_cast<Time>(network.horizon - toSpare[node])}
                    : Window{};
    }
    for (const NodeCopy duty : seeds.duties) {
        Window& window = windows_[duty.node.index()];
        window = window.first > window.last
                     ? Window{duty.time, duty.time}
                     : Window{std::min(window.first, duty.time), std::max(window.last, duty.time)};
    }
}

std::vector<bool> UsableCopies::slotsOnRoutes(const ScaledNetwork& network, const Seeds& seeds,
                                              const std::stop_token& stop) const {
    std::vector<IndexPair> links;
    for (const ScaledArc& arc : network.arcs) {
        for (Time time = window(arc.from).first; time <= window(arc.from).last; ++time) {
            throwIfStopped(stop);
            if (const auto head = slot({arc.to, time + arc.transit.at(time)}); head && arc.capacity.at(time) > 0)
                links.emplace_back(*slot({arc.from, time}), *head);
        }
    }
    const auto reach = [&](const std::vector<Seed>& from, bool forward) {
        const Adjacency<std::uint32_t> next(firstSlot_.back(), [&](auto add) {
            throwIfStopped(stop);
            for (const IndexPair& link : links)
                add(forward ? link.first : link.second, forward ? link.second : link.first);
        });
        std::vector<bool> reached(firstSlot_.back());
        std::vector<std::uint32_t> open;
        const auto visit = [&](std::uint32_t index) {
            if (!reached[index])
                open.push_back(index);
            reached[index] = true;
        };
        for (const Seed& seed : from)
            for (Time time = seed.times.first; time <= seed.times.last; ++time)
                if (const auto index = slot({seed.node, time}))
                    visit(*index);
        for (std::size_t place = 0; place < open.size(); ++place) { // NOLINT(modernize-loop-convert): it grows
            throwIfStopped(stop);
            for (const std::uint32_t neighbour : next[open[place]])
                visit(neighbour);
        }
        return reached;
    };
    std::vector<bool> routed = reach(seeds.starts, true);
    const std::vector<bool> leadsOn = reach(seeds.ends, false);
    for (std::size_t index = 0; index < routed.size(); ++index)
        routed[index] = routed[index] && leadsOn[index];
    return routed;
}

std::optional<std::uint32_t> UsableCopies::slot(NodeCopy copy) const {
    const Window times = window(copy.node);
    if (copy.time < times.first || copy.time > times.last)
        return std::nullopt;
    return firstSlot_[copy.node.index()] + (copy.time - times.first);
}

std::optional<VertexId> UsableCopies::find(NodeCopy copy) const {
    const auto index = slot(copy);
    if (!index || vertexOfSlot_[*index] < 0)
        return std::nullopt;
    return VertexId(vertexOfSlot_[*index]);
}

} // namespace flowfront
