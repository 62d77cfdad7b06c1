#include "solver/check/diagnosis.h"

#include "solver/expand/boundary.h"
#include "solver/expand/expansion.h"
#include "solver/flow/graph_tools.h"
#include "solver/model/error.h"
#include "solver/model/name_list.h"
#include "solver/model/stop.h"

#include <fmt/format.h>

#include <set>

namespace flowfront {
namespace {

/// The search for a longer horizon is a courtesy, and gives up on expansions larger than this.
constexpr std::int64_t kMostCopiesToTry = 2'000'000;

Amount shortfallOf(const ScaledNetwork& scaled, const std::stop_token& stop) {
    return maximumFlow(expand(scaled, Pruning::KeepUsable, stop).problem, stop).shortfall;
}

/// Whether there would be routes enough if time and capacities were no object.
bool isConnectedEnough(ScaledNetwork scaled, const Network& network, const std::stop_token& stop) {
    scaled.overTime = false;
    scaled.horizon = 0;
    for (const ArcId id : network.arcIds()) {
        ScaledArc& arc = scaled.arcs[id.index()];
        arc = {arc.from, arc.to, 0, 0, network.arc(id).capacity == Profile<Capacity>(Decimal(0)) ? 0 : kUnlimited,
               0,        0};
    }
    for (ScaledTerm& term : scaled.terms)
        term.from = term.to = 0;
    return shortfallOf(scaled, stop) == 0;
}

/// After this time nothing changes any more, and a path that started before could have ended.
std::int64_t settlingTime(const Network& network) {
    std::int64_t lastChange = 0, longest = 1;
    for (const Arc& arc : network.arcs) {
        arc.capacity.forEachStretch(kMaxTime, [&](Time first, Time, const Capacity&) {
            lastChange = std::max<std::int64_t>(lastChange, first);
        });
        arc.transit.forEachStretch(kMaxTime, [&](Time first, Time, Time transit) {
            lastChange = std::max<std::int64_t>(lastChange, first);
            longest = std::max<std::int64_t>(longest, transit);
        });
    }
    for (const Node& node : network.nodes)
        for (const SupplyTerm& term : node.supply)
            lastChange = std::max<std::int64_t>({lastChange, term.from.value_or(0), term.to.value_or(0)});
    return lastChange + longest * static_cast<std::int64_t>(network.nodes.size());
}

std::optional<Time> findSufficientHorizon(Network network, const ScaledNetwork& scaled, Amount shortfall,
                                          const std::stop_token& stop) {
    if (!scaled.overTime || !isConnectedEnough(scaled, network, stop))
        return std::nullopt;
    // Empty where that horizon is too large to try.
    const auto shortfallAt = [&](Time horizon) -> std::optional<Amount> {
        network.horizon = horizon;
        const ScaledNetwork longer = scaleNetwork(network);
        if (longer.copyCount > kMostCopiesToTry)
            return std::nullopt;
        bool consistent = true;
        forEachForcedCopy(longer, [&](ArcCopy copy, Time, Amount lower) {
            consistent &= lower <= longer.arcs[copy.arc.index()].capacity.at(copy.time);
        });
        return consistent ? std::optional(shortfallOf(longer, stop)) : std::nullopt;
    };
    // More time brings more forced flow, so with lower bounds a longer horizon can fail where a shorter one works.
    if (std::any_of(network.arcs.begin(), network.arcs.end(),
                    [](const Arc& arc) { return arc.lower != Profile<Decimal>(); })) {
        for (Time horizon = scaled.horizon + 1;
             horizon <= scaled.horizon + 32 && scaled.copyCount < kMostCopiesToTry / 32; ++horizon)
            if (shortfallAt(horizon) == 0)
                return horizon;
        return std::nullopt;
    }
    const std::int64_t settled = settlingTime(network);
    Time tooShort = scaled.horizon, enough = 0;
    for (Time step = 1;; step *= 2) {
        enough = tooShort + step;
        const auto left = shortfallAt(enough);
        if (left == 0)
            break;
        if (!left || (*left == shortfall && tooShort > settled && step > settled))
            return std::nullopt;
        shortfall = *left;
        tooShort = enough;
    }
    while (enough - tooShort > 1) {
        const Time middle = tooShort + (enough - tooShort) / 2;
        (shortfallAt(middle) == 0 ? enough : tooShort) = middle;
    }
    return enough;
}

/// A minimum cut, in the user's nodes and arcs.
struct Blockage {
    std::set<NodeId> stranded, starved, limited;
    std::set<ArcId> full, forced;
};

Blockage blockageOf(const ScaledNetwork& scaled, const Expansion& expansion, const MaximumFlow& flow) {
    const auto addNode = [&](std::set<NodeId>& nodes, VertexId vertex) {
        const VertexOrigin origin = expansion.origin(vertex);
        if (const auto* copy = std::get_if<NodeCopy>(&origin))
            nodes.insert(copy->node);
        else if (const auto* terminal = std::get_if<Terminal>(&origin))
            nodes.insert(scaled.terms[terminal->term].node);
    };
    Blockage blockage;
    for (const VertexId vertex : expansion.problem.vertexIds()) {
        if (expansion.problem.supply[vertex.index()] > 0 && flow.cutOff[vertex.index()])
            addNode(blockage.stranded, vertex);
        else if (flow.leftover[vertex.index()] < 0)
            addNode(blockage.starved, vertex);
    }
    for (const LinkId id : expansion.problem.linkIds()) {
        const Link& link = expansion.problem.link(id);
        const bool leaves = flow.cutOff[link.tail.index()];
        if (leaves == flow.cutOff[link.head.index()])
            continue;
        const auto copy = expansion.origin(id);
        if (copy && leaves) {
            blockage.full.insert(copy->arc);
        } else if (copy && expansion.lowerBound(id) > 0) {
            blockage.forced.insert(copy->arc);
        } else if (leaves) {
            addNode(blockage.limited, link.tail);
            addNode(blockage.limited, link.head);
        }
    }
    return blockage;
}

std::string describeBlockage(const Network& network, const ScaledNetwork& scaled, const Blockage& blockage,
                             Amount shortfall) {
    const auto names = [&](const auto& ids) {
        std::vector<std::string> list;
        for (const auto id : ids) {
            if constexpr (std::is_same_v<decltype(id), const NodeId>)
                list.push_back(network.node(id).id);
            else
                list.push_back(network.arcName(id));
        }
        return nameList(list);
    };
    const Decimal amount = scaled.scale.amount(shortfall);
    std::string text = fmt::format("{} {} cannot get", amount.toString(), amount == 1 ? "unit" : "units");
    text += blockage.stranded.empty() ? "" : " from " + names(blockage.stranded);
    text += blockage.starved.empty() ? " to a demand" : " to " + names(blockage.starved);
    text += scaled.overTime ? fmt::format(" by time {}", scaled.horizon) : "";

    std::vector<std::string> causes;
    if (!blockage.full.empty())
        causes.push_back(
            fmt::format("the bottleneck {} {} full", names(blockage.full), blockage.full.size() == 1 ? "is" : "are"));
    if (!blockage.limited.empty())
        causes.push_back("the limit at " + names(blockage.limited) + " is used up");
    if (!blockage.forced.empty())
        causes.push_back("a lower bound forces flow along " + names(blockage.forced));
    for (const ScaledTerm& term : scaled.terms)
        if (term.from > term.to && !term.upTo)
            causes.push_back(
                fmt::format("the window at {} opens only at time {}", network.node(term.node).id, term.from));
    if (causes.empty())
        causes.emplace_back(scaled.overTime ? "no route arrives in time (flow waits only on a loop)"
                                            : "there is no route");
    return text + ": " + nameList(causes) + ".";
}

} // namespace

std::optional<Diagnosis> findInfeasibility(const Network& network, const ScaledNetwork& scaled,
                                           const std::stop_token& stop) {
    const Expansion expansion = expand(scaled, Pruning::KeepUsable, stop);
    const MaximumFlow flow = maximumFlow(expansion.problem, stop);
    if (flow.shortfall == 0)
        return std::nullopt;

    Blockage blockage = blockageOf(scaled, expansion, flow);
    Diagnosis diagnosis{Diagnosis::Cause::Bottleneck, describeBlockage(network, scaled, blockage, flow.shortfall)};
    blockage.stranded.merge(blockage.starved);
    blockage.stranded.merge(blockage.limited);
    blockage.full.merge(blockage.forced);
    diagnosis.nodes.assign(blockage.stranded.begin(), blockage.stranded.end());
    diagnosis.arcs.assign(blockage.full.begin(), blockage.full.end());
    try {
        diagnosis.sufficientHorizon = findSufficientHorizon(network, scaled, flow.shortfall, stop);
    } catch (const InputError&) { // A longer horizon passed a limit; the diagnosis stands without one.
    } catch (const Stopped&) {    // Likewise.
    }
    if (diagnosis.sufficientHorizon)
        diagnosis.reason += fmt::format(" It needs a horizon of {}.", *diagnosis.sufficientHorizon);
    return diagnosis;
}

} // namespace flowfront
