#include "solver/check/mends.h"

#include "solver/check/horizon_search.h"
#include "solver/check/spread_rates.h"
#include "solver/model/error.h"
#include "solver/model/name_list.h"
#include "solver/model/retiming.h"
#include "solver/model/stop.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

namespace flowfront {
namespace {

/// With more demands or through limits than this in the way, they are tried only all together.
constexpr std::size_t kMostNodesTriedAlone = 3;
constexpr std::size_t kMostNodesNamed = 3;

template <class Test>
bool hasTerm(const Node& node, Test test) {
    return std::any_of(node.supply.begin(), node.supply.end(), test);
}

bool isLimitedDemand(const SupplyTerm& term) {
    return term.amount < 0 && !term.isExit;
}

void openExit(Node& node) {
    const auto limit = std::find_if(node.supply.begin(), node.supply.end(),
                                    [](const SupplyTerm& term) { return isLimitedDemand(term) && term.upTo; });
    const auto demand =
        limit != node.supply.end() ? limit : std::find_if(node.supply.begin(), node.supply.end(), isLimitedDemand);
    const SupplyTerm exit = demand == node.supply.end() ? exitTerm() : exitTerm(demand->from, demand->to);
    if (limit == node.supply.end())
        node.supply.push_back(exit);
    else
        *limit = exit;
}

class FixFinder {
public:
    FixFinder(const Network& network, Diagnosis& diagnosis, const std::stop_token& stop)
        : network_(network), diagnosis_(diagnosis), stop_(stop) {}

    void run() {
        if (diagnosis_.sufficientHorizon)
            keep({.horizon = diagnosis_.sufficientHorizon});
        const Fix atSources{.waitingAt = withoutWaiting(true)}, anywhere{.waitingAt = withoutWaiting(false)};
        if (diagnosis_.cause == Diagnosis::Cause::Bottleneck && !attempt(atSources) && anywhere != atSources)
            attempt(anywhere);
        const std::vector<NodeId> demands = demandsInTheWay(), &gates = diagnosis_.throughLimits;
        attemptAt(gates, &Fix::unlimited);
        attemptAt(demands, &Fix::exits);
        if (diagnosis_.cause == Diagnosis::Cause::Unbalanced)
            attempt({.demandsAreLimits = true});
        if (!diagnosis_.mends.empty() || !network_.horizon)
            return;
        for (const Fix& fix : {Fix{.unlimited = gates}, atSources, anywhere, Fix{.exits = demands},
                               Fix{.waitingAt = atSources.waitingAt, .exits = demands},
                               Fix{.waitingAt = anywhere.waitingAt, .exits = demands},
                               Fix{.waitingAt = atSources.waitingAt, .unlimited = gates}})
            if (fix != Fix() && attemptWithTime(fix))
                return;
    }

private:
    std::vector<NodeId> withoutWaiting(bool sourcesOnly) const {
        std::vector<bool> waits(network_.nodes.size(), !network_.horizon);
        for (const Arc& arc : network_.arcs)
            if (isWaitingLoop(arc))
                waits[arc.from.index()] = true;
        std::vector<NodeId> nodes;
        for (const NodeId id : network_.nodeIds())
            if (!waits[id.index()] &&
                (!sourcesOnly || hasTerm(network_.node(id), [](const SupplyTerm& term) { return term.amount > 0; })))
                nodes.push_back(id);
        return nodes;
    }

    std::vector<NodeId> demandsInTheWay() const {
        std::vector<NodeId> nodes;
        for (const NodeId id : network_.nodeIds())
            if (hasTerm(network_.node(id), isLimitedDemand) && !network_.node(id).isExit())
                nodes.push_back(id);
        return nodes;
    }

    Network fixed(const Fix& fix) const {
        Network network = network_;
        network.timeObjective.reset(); // It has no bearing on what is feasible.
        applyFix(network, fix);
        return network;
    }

    bool attempt(const Fix& fix) {
        if (fix == Fix())
            return false;
        const ScaledNetwork scaled = scaleNetwork(fixed(fix));
        const bool works = scaled.copyCount <= kFixEffort.mostCopies && isFeasible(scaled, stop_);
        if (works)
            keep(fix);
        return works;
    }

    /// One kind of change, at each of a few nodes alone, or else at all of them.
    void attemptAt(const std::vector<NodeId>& nodes, std::vector<NodeId> Fix::*change) {
        const auto works = [&](std::vector<NodeId> some) {
            Fix fix;
            fix.*change = std::move(some);
            return attempt(fix);
        };
        bool anyAlone = false;
        for (const NodeId id : std::span(nodes).first(nodes.size() <= kMostNodesTriedAlone ? nodes.size() : 0))
            anyAlone |= works({id});
        if (!anyAlone && nodes.size() > 1)
            works(nodes);
    }

    bool attemptWithTime(Fix fix) {
        const std::optional<Time> least = findLeastHorizon(fixed(fix), *network_.horizon, kFixEffort, stop_).horizon;
        if (least > network_.horizon)
            fix.horizon = least;
        if (least)
            keep(std::move(fix));
        return least.has_value();
    }

    std::string namesOf(const std::vector<NodeId>& nodes, const char* all) const {
        std::vector<std::string> names;
        for (const NodeId id : std::span(nodes).first(std::min(nodes.size(), kMostNodesNamed + 1)))
            names.push_back(network_.node(id).id);
        return names.size() > kMostNodesNamed ? all : nameList(names);
    }

    void keep(Fix fix) {
        std::vector<std::string> parts;
        if (!fix.waitingAt.empty())
            parts.push_back("let flow wait at " + namesOf(fix.waitingAt, fix.waitingAt == withoutWaiting(true)
                                                                             ? "the sources"
                                                                             : "every node"));
        if (!fix.unlimited.empty())
            parts.push_back("lift the through limit at " + namesOf(fix.unlimited, "the nodes in the way"));
        if (!fix.exits.empty())
            parts.push_back("let " + namesOf(fix.exits, "every demand") + " take any amount");
        if (fix.demandsAreLimits)
            parts.emplace_back("make the demands limits");
        if (fix.horizon)
            parts.push_back(fmt::format("set the horizon to {}", *fix.horizon));
        fix.text = nameList(parts);
        diagnosis_.mends.push_back(std::move(fix));
    }

    const Network& network_;
    Diagnosis& diagnosis_;
    const std::stop_token& stop_;
};

/// Whether it names arcs, all of which are always open, and no through limit.
bool blamesOnlyFullArcs(const Network& network, const Diagnosis& diagnosis) {
    bool isFull = !diagnosis.shortfall.empty() && !diagnosis.arcs.empty() && diagnosis.throughLimits.empty();
    for (const ArcId id : diagnosis.arcs) {
        const Arc& arc = network.arc(id);
        isFull &= !isWaitingLoop(arc) && arc.lower == Profile<Decimal>();
        peakCapacityOf(network, arc)
            .forEachStretch(network.horizon.value_or(0),
                            [&](Time, Time, const Capacity& bound) { isFull &= bound != Decimal(0); });
    }
    return isFull;
}

} // namespace

void applyFix(Network& network, const Fix& fix) {
    for (const NodeId id : fix.waitingAt)
        network.addArc({id, id});
    for (const NodeId id : fix.exits)
        openExit(network.node(id));
    for (Node& node : network.nodes)
        for (SupplyTerm& term : node.supply)
            term.upTo |= fix.demandsAreLimits && term.amount < 0;
    for (const NodeId id : fix.unlimited)
        network.node(id).throughLimit.reset();
    if (fix.horizon)
        setHorizon(network, fix.horizon);
}

void addFixes(const Network& network, Diagnosis& diagnosis, const std::stop_token& stop) {
    if (diagnosis.cause != Diagnosis::Cause::Bottleneck && diagnosis.cause != Diagnosis::Cause::Unbalanced)
        return;
    try {
        FixFinder(network, diagnosis, stop).run();
    } catch (const InputError&) { // A fixed network passed a limit; the diagnosis stands without it.
    } catch (const Stopped&) {    // Likewise.
    }
    std::vector<std::string> others;
    for (const Fix& fix : diagnosis.mends) {
        // Roads that are full only because everyone must leave at once are not the cause.
        if (!fix.waitingAt.empty() && fix.exits.empty() && blamesOnlyFullArcs(network, diagnosis)) {
            diagnosis.reason =
                diagnosis.shortfall + ": flow cannot wait for its turn" + (fix.horizon ? ", and time is short." : ".") +
                (diagnosis.sufficientHorizon ? fmt::format(" It needs a horizon of {}.", *diagnosis.sufficientHorizon)
                                             : "");
            diagnosis.arcs.clear();
        }
        if (fix != Fix{.horizon = fix.horizon, .text = fix.text})
            others.push_back(fix.text);
    }
    diagnosis.finding = diagnosis.reason;
    if (!others.empty())
        diagnosis.reason += fmt::format(" It {}works if you {}.", diagnosis.sufficientHorizon ? "also " : "",
                                        fmt::join(others, ", or "));
}

} // namespace flowfront
