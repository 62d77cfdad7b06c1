#include "app/canvas/time_diagrams.h"

#include "app/style/numbers.h"
#include "app/style/text.h"
#include "solver/analysis/schedule.h"

#include <cmath>

namespace flowfront::app {
namespace {

constexpr std::int64_t kMostCopiesShownWhole = 600;
constexpr std::size_t kMostRows = 40, kLoadRows = 20;
/// With more copies than this in the part, those that carry nothing are left out.
constexpr std::int64_t kMostIdleCopies = 400;
constexpr double kThinnestCopy = 1, kWidestCopy = 3.5;
constexpr Stroke kWaitingStroke{Ink::Muted, 2};

/// The nodes to show, and the arcs between them.
struct Part {
    std::vector<NodeId> rows;
    std::set<ArcId> arcs;
    QString caption;
};

Part partFor(const Network& network, const Items& selection, const Plan& plan) {
    Part part{{}, selection.arcs, "the selection"};
    if (selection.empty()) {
        const std::vector<RouteGroup> groups = groupTrips(network, tripsOf(network, plan));
        const auto moving =
            std::find_if(groups.begin(), groups.end(), [](const RouteGroup& group) { return !group.way.empty(); });
        if (moving != groups.end())
            part = {{},
                    {moving->way.begin(), moving->way.end()},
                    "the largest route; select nodes, arcs or a route for others"};
    }
    std::set<NodeId> nodes = selection.nodes;
    const bool isNeighbourhood = nodes.size() == 1 && part.arcs.empty();
    for (const ArcId id : network.arcIds()) {
        const bool fromIn = selection.nodes.contains(network.arc(id).from),
                   toIn = selection.nodes.contains(network.arc(id).to);
        if (isNeighbourhood ? fromIn || toIn : fromIn && toIn)
            part.arcs.insert(id);
    }
    for (const ArcId id : part.arcs)
        nodes.insert({network.arc(id).from, network.arc(id).to});
    for (const ArcId id : network.arcIds())
        if (network.arc(id).from == network.arc(id).to && nodes.contains(network.arc(id).from))
            part.arcs.insert(id);
    part.rows.assign(nodes.begin(), nodes.end());
    return part;
}

/// Each next row is the one that least of the flow has yet to reach, and of those the one that the last row feeds most.
/// Arcs without flow count for a little, so that an idle route is in order too.
void orderAlongFlow(Part& part, const Network& network, const std::vector<ArcUse>& uses) {
    constexpr double kIdleWeight = 1e-9;
    std::map<NodeId, std::map<NodeId, double>> feeds;
    std::map<NodeId, double> waitsFor;
    for (const NodeId node : part.rows)
        waitsFor[node] = 0;
    for (const ArcId id : part.arcs) {
        if (const Arc& arc = network.arc(id); arc.from != arc.to) {
            const double weight = uses[id.index()].flow.toDouble() + kIdleWeight;
            feeds[arc.from][arc.to] += weight, waitsFor[arc.to] += weight;
        }
    }
    const std::size_t count = std::min(part.rows.size(), kMostRows);
    if (count < part.rows.size())
        part.caption += QString(", its first %1 nodes").arg(count);
    part.rows.clear();
    for (std::map<NodeId, double> fed; part.rows.size() < count;) {
        const auto rank = [&](const auto& entry) {
            return std::pair(entry.second < kIdleWeight / 2 ? 0 : entry.second, -fed[entry.first]);
        };
        const auto next = std::min_element(waitsFor.begin(), waitsFor.end(),
                                           [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
        fed = feeds[part.rows.emplace_back(next->first)];
        waitsFor.erase(next);
        for (const auto& [node, weight] : fed)
            if (waitsFor.contains(node))
                waitsFor[node] -= weight;
    }
}

QString copyDetails(const Network& network, const Plan& plan, ArcCopy copy) {
    return arcDetails(network, copy.arc, copy.time) +
           (plan.amounts.contains(copy) ? "\nflow: " + textOf(plan.amounts.at(copy)) : "");
}

} // namespace

bool isTooDenseToExpand(const Network& network) {
    return std::ssize(network.arcs) * network.horizon.value_or(0) > kMostCopiesShownWhole;
}

Diagram partDiagram(const Snapshot& network, const Overlay& overlay, const ExpansionFilter& filter) {
    const auto plan = overlay.plan ? overlay.plan : std::make_shared<const Plan>();
    Part part = partFor(*network, overlay.selection, *plan);
    if (part.rows.empty())
        return {.emptyText = "Select nodes or arcs in the network, or a route in the schedule, to see them over time."};
    orderAlongFlow(part, *network, usesOf(*network, *plan));
    std::map<NodeId, int> rowOf;
    for (const NodeId node : part.rows)
        rowOf.emplace(node, static_cast<int>(rowOf.size()));
    std::erase_if(part.arcs, [&](ArcId id) {
        return !rowOf.contains(network->arc(id).from) || !rowOf.contains(network->arc(id).to);
    });

    Time busyUntil = 0;
    double largest = 0;
    std::vector<ArcCopy> copies;
    for (const auto& [copy, amount] : plan->amounts) {
        if (!part.arcs.contains(copy.arc))
            continue;
        copies.push_back(copy);
        busyUntil = std::max(busyUntil, network->arrival(copy));
        if (!isWaitingLoop(network->arc(copy.arc)))
            largest = std::max(largest, amount.toDouble());
    }
    const Time last =
                   std::min({filter.lastTime, *network->horizon, busyUntil > filter.firstTime ? busyUntil : kMaxTime}),
               first = std::min(filter.firstTime, last);
    if (!filter.flowOnly && std::ssize(part.arcs) * (last - first) <= kMostIdleCopies)
        for (const ArcId id : part.arcs)
            for (Time time = first; time <= last; ++time)
                if (!plan->amounts.contains({id, time}) && network->arc(id).capacity.at(time) != Capacity(0))
                    copies.push_back({id, time});
    std::erase_if(copies, [&](ArcCopy copy) { return copy.time < first || network->arrival(copy) > last; });

    Diagram diagram{.grid = timeGrid(*network, first, last),
                    .emptyText = "Nothing of the plan passes through the selection."};
    for (const NodeId node : part.rows)
        diagram.grid->rows << textOf(network->node(node).id);
    std::map<NodeCopy, std::uint32_t> dots;
    std::vector<NodeCopy> places;
    const auto dotOf = [&](NodeCopy place) {
        const auto [entry, isNew] = dots.emplace(place, dots.size());
        if (isNew) {
            diagram.dots.push_back({QPointF(place.time, rowOf.at(place.node))});
            places.push_back(place);
        }
        return entry->second;
    };
    for (const ArcCopy copy : copies) {
        const Arc& arc = network->arc(copy.arc);
        Arrow arrow{dotOf({arc.from, copy.time}), dotOf({arc.to, network->arrival(copy)}), kUnusedStroke};
        if (const auto used = plan->amounts.find(copy); used != plan->amounts.end()) {
            arrow.rank = 1;
            arrow.stroke = isWaitingLoop(arc)
                               ? kWaitingStroke
                               : Stroke{inkOfLoad(loadOf(*network, copy, used->second)),
                                        std::lerp(kThinnestCopy, kWidestCopy, used->second.toDouble() / largest)};
        }
        diagram.arrows.push_back(arrow);
    }
    diagram.arrowLabel = [plan, copies](std::size_t arrow) {
        return plan->amounts.contains(copies[arrow]) ? shown(plan->amounts.at(copies[arrow])) : QString();
    };
    diagram.briefArrowLabel = [](std::size_t) { return QString(); };
    diagram.arrowDetails = [network, plan, copies](std::size_t arrow) {
        return copyDetails(*network, *plan, copies[arrow]);
    };
    diagram.dotDetails = [network, places](std::size_t dot) {
        return nodeDetails(*network, places[dot].node) + "\n" + atTime(*network, places[dot].time);
    };
    diagram.legend = loadScale("load");
    if (std::any_of(diagram.arrows.begin(), diagram.arrows.end(),
                    [](const Arrow& arrow) { return arrow.stroke == kWaitingStroke; }))
        diagram.legend.push_back({"waiting", {}, kWaitingStroke});
    diagram.legend.push_back({"Shown: " + part.caption});
    return diagram;
}

Diagram loadDiagram(const Snapshot& network, const Overlay& overlay) {
    if (!network->horizon || !overlay.plan)
        return {.emptyText =
                    "The load of each arc at each time is shown here, for the chosen plan on a network over time."};
    const std::shared_ptr<const Plan> plan = overlay.plan;
    const std::vector<ArcUse> uses = usesOf(*network, *plan);
    std::vector<ArcId> arcs(overlay.selection.arcs.begin(), overlay.selection.arcs.end());
    for (const ArcId id : network->arcIds())
        if (overlay.selection.arcs.size() < 2 && uses[id.index()].flow != 0 && !overlay.selection.arcs.contains(id))
            arcs.push_back(id);
    const auto rank = [&](ArcId id) {
        return std::tuple(overlay.selection.arcs.contains(id), uses[id.index()].load, uses[id.index()].flow);
    };
    std::stable_sort(arcs.begin(), arcs.end(), [&](ArcId a, ArcId b) { return rank(a) > rank(b); });
    const std::size_t count = arcs.size();
    arcs.resize(std::min(count, overlay.selection.arcs.size() < 2 ? kLoadRows : kMostRows));

    Diagram diagram{.grid = timeGrid(*network, 0, 0), .emptyText = "No flow enters these arcs."};
    std::vector<ArcCopy> copies;
    for (const ArcId id : arcs) {
        const auto row = static_cast<int>(diagram.grid->rows.size());
        diagram.grid->rows << (isWaitingLoop(network->arc(id))
                                   ? "waiting at " + textOf(network->node(network->arc(id).from).id)
                                   : textOf(network->arcName(id)));
        for (auto entry = plan->amounts.lower_bound({id, 0}); entry != plan->amounts.end() && entry->first.arc == id;
             ++entry) {
            const std::optional<double> load = loadOf(*network, entry->first, entry->second);
            diagram.bars.push_back({{entry->first.time, row},
                                    load.value_or(entry->second.toDouble() / uses[id.index()].peak.toDouble()),
                                    load ? inkOfLoad(load) : Ink::Line});
            diagram.grid->lastTime = std::max(diagram.grid->lastTime, entry->first.time);
            copies.push_back(entry->first);
        }
    }
    diagram.arrowDetails = [network, plan, copies](std::size_t bar) {
        return copyDetails(*network, *plan, copies[bar]);
    };
    diagram.legend = loadScale("load", true);
    if (std::any_of(diagram.bars.begin(), diagram.bars.end(), [](const Bar& bar) { return bar.ink == Ink::Line; }))
        diagram.legend.push_back({"unlimited, by its peak", Mark{Shape::Square, Ink::Line, 1}});
    if (arcs.size() < count)
        diagram.legend.push_back(
            {QString("Shown: %1 of %L2 arcs, by load; select others to see them").arg(arcs.size()).arg(count)});
    return diagram;
}

} // namespace flowfront::app
