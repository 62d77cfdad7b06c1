#include "app/canvas/network_diagram.h"

#include "app/style/text.h"

namespace flowfront::app {
namespace {

/// The value at a time; for all times, its successive values, or its range where they are many.
QString briefValue(const Network& network, const Arc& arc, ArcField field, std::optional<Time> time) {
    const auto text = [](const std::optional<Decimal>& value) { return value ? textOf(*value) : QString("∞"); };
    const FieldProfile profile = fieldInForce(network, arc, field);
    if (time)
        return text(profile.at(*time));
    std::vector<std::optional<Decimal>> values;
    profile.forEachStretch(network.horizon.value_or(0),
                           [&](Time, Time, const auto& value) { values.push_back(value); });
    if (values.size() <= 2)
        return text(values.front()) + (values.size() == 2 ? "→" + text(values.back()) : "");
    const auto range = std::minmax_element(values.begin(), values.end(),
                                           [](const auto& a, const auto& b) { return a && (!b || *a < *b); });
    return text(*range.first) + "…" + text(*range.second);
}

QString valuesLabel(const Network& network, const Arc& arc, std::optional<Time> time) {
    const auto value = [&](ArcField field) { return briefValue(network, arc, field, time); };
    const bool waits = network.horizon && isWaitingLoop(arc);
    const QString costs = "(" + value(ArcField::Cost1) + ", " + value(ArcField::Cost2) + ")";
    QStringList limits;
    if (!arc.name.empty())
        limits << textOf(arc.name).simplified();
    if (network.horizon)
        limits << (waits ? "wait" : "t " + value(ArcField::Transit));
    if (value(ArcField::Lower) != "0")
        limits << "≥" + value(ArcField::Lower);
    if (value(ArcField::Capacity) != "∞")
        limits << "≤" + value(ArcField::Capacity);
    if (waits && costs == "(0, 0)")
        return limits.join("  ");
    return costs + (limits.empty() ? "" : "\n" + limits.join("  "));
}

QString supplyNote(const Node& node) {
    QStringList terms;
    for (const SupplyTerm& term : node.supply)
        terms << (term.amount > 0 && !term.upTo ? "+" : "") + textOf(formatSupply({term})).replace('-', "−");
    return terms.size() > 2 ? terms.front() + QString("\nand %1 more").arg(terms.size() - 1) : terms.join('\n');
}

Mark markOf(const Node& node) {
    const auto term =
        std::find_if(node.supply.begin(), node.supply.end(), [](const SupplyTerm& one) { return one.amount != 0; });
    if (term == node.supply.end())
        return Dot().mark;
    return term->amount > 0 ? kSupplyMark : kDemandMark;
}

struct ArcLoad {
    Fraction amount;
    bool saturated = false;
};

/// At a moment, what is under way then, which also becomes the diagram's tokens.
std::map<ArcId, ArcLoad> loadsOf(const Network& network, const Overlay& overlay, Diagram& diagram) {
    std::map<ArcId, ArcLoad> loads;
    if (!overlay.plan)
        return loads;
    for (const auto& [copy, amount] : overlay.plan->amounts) {
        if (overlay.moment) {
            const double span = std::max(network.arrival(copy) - copy.time, 1),
                         share = (*overlay.moment - copy.time) / span;
            if (share < 0 || share >= 1)
                continue;
            diagram.tokens.push_back({copy.arc.index(), 0.1 + 0.8 * share, textOf(amount)});
        }
        ArcLoad& load = loads[copy.arc];
        load = {load.amount + amount, load.saturated || isSaturated(network, copy, amount)};
    }
    return loads;
}

void addLegend(Diagram& diagram, const Network& network, bool summed, bool withValues) {
    const auto anyDot = [&](const Mark& mark) {
        return std::any_of(diagram.dots.begin(), diagram.dots.end(), [&](const Dot& dot) { return dot.mark == mark; });
    };
    const auto add = [&](const QString& text, const Stroke& stroke, auto shows) {
        if (std::any_of(diagram.arrows.begin(), diagram.arrows.end(), shows))
            diagram.legend.push_back({text, {}, stroke});
    };
    for (const auto& [text, mark] : {std::pair{"supply", kSupplyMark}, {"demand", kDemandMark}})
        if (anyDot(mark))
            diagram.legend.push_back({text, mark});
    for (const bool saturated : {false, true}) {
        const Stroke stroke = flowStroke(0.5, saturated);
        add(saturated ? (summed ? "saturated at some time" : "saturated")
            : summed  ? "[flow over all times]"
                      : "[flow]",
            stroke, [&](const Arrow& arrow) { return arrow.stroke.ink == stroke.ink; });
    }
    add("closed", {Ink::Faint, 1.2, Qt::DotLine}, [](const Arrow& arrow) { return arrow.stroke.ink == Ink::Faint; });
    add("the trouble", {Ink::Red, 3}, [](const Arrow& arrow) { return arrow.halo == Ink::Red; });
    if (withValues && !network.arcs.empty())
        diagram.legend.push_back({"(" + textOf(network.objectiveName(Objective::First)) + ", " +
                                  textOf(network.objectiveName(Objective::Second)) + ")" +
                                  (network.horizon ? " · t transit" : "") + " · ≤capacity"});
    const auto varies = [](const Arc& arc) {
        return !(arc.transit.isConstant() && arc.capacity.isConstant() && arc.cost1.isConstant() &&
                 arc.cost2.isConstant());
    };
    if (withValues && network.horizon && std::any_of(network.arcs.begin(), network.arcs.end(), varies))
        diagram.legend.push_back({"a→b changes over time"});
}

} // namespace

Overlay Overlay::of(const Workspace& workspace) {
    Overlay overlay{workspace.selection.items(), {}, workspace.choice.plan()};
    if (workspace.document.network().horizon)
        overlay.moment = workspace.moment.time();
    if (const FrontierPointer& frontier = workspace.solver.frontier(); frontier && frontier->diagnosis) {
        overlay.problem.nodes.insert(frontier->diagnosis->nodes.begin(), frontier->diagnosis->nodes.end());
        overlay.problem.arcs.insert(frontier->diagnosis->arcs.begin(), frontier->diagnosis->arcs.end());
    }
    return overlay;
}

Stroke flowStroke(double share, bool saturated) {
    return {saturated ? Ink::Red : Ink::Blue, 1.8 + 2.2 * share, saturated ? Qt::DashLine : Qt::SolidLine};
}

QString nodeDetails(const Network& network, NodeId id) {
    const Node& node = network.node(id);
    return textOf(node.id) + (node.supply.empty() ? "" : "\nsupply: " + textOf(formatSupply(node.supply))) +
           (node.throughLimit ? "\nthrough limit: " + textOf(*node.throughLimit) : "");
}

QString arcDetails(const Network& network, ArcId id, std::optional<Time> time) {
    QString text =
        textOf(network.arcName(id)) + (time && network.horizon ? QString(", entered at time %1").arg(*time) : "");
    for (const ArcField field : kArcFields) {
        const FieldProfile values = fieldInForce(network, network.arc(id), field);
        const bool isCost = field == ArcField::Cost1 || field == ArcField::Cost2;
        if ((field != ArcField::Transit || network.horizon) &&
            (field != ArcField::Lower || values != fieldOf(Arc{}, field)))
            text +=
                "\n" +
                textOf(isCost ? network.objectiveName(field == ArcField::Cost1 ? Objective::First : Objective::Second)
                              : std::string(toString(field))) +
                ": " + textOf(formatField(time ? values.at(*time) : values)).left(200);
    }
    return text;
}

Diagram networkDiagram(const Snapshot& snapshot, const Overlay& overlay, bool withValues) {
    const Network& network = *snapshot;
    const std::optional<Time> now = overlay.moment ? std::optional(static_cast<Time>(*overlay.moment)) : std::nullopt;
    const auto haloOf = [](bool selected, bool troubled) {
        return selected ? std::optional(kSelectionInk) : troubled ? std::optional(Ink::Red) : std::nullopt;
    };
    Diagram diagram;
    for (const NodeId id : network.nodeIds()) {
        const Position at = network.node(id).position.value_or(Position{});
        diagram.dots.push_back({{at.x, at.y},
                                markOf(network.node(id)),
                                haloOf(overlay.selection.nodes.contains(id), overlay.problem.nodes.contains(id))});
    }
    const auto loads = std::make_shared<const std::map<ArcId, ArcLoad>>(loadsOf(network, overlay, diagram));
    double largest = 0;
    for (const auto& load : *loads)
        largest = std::max(largest, load.second.amount.toDouble());
    for (const ArcId id : network.arcIds()) {
        const Arc& arc = network.arc(id);
        Arrow arrow{arc.from.index(),
                    arc.to.index(),
                    {},
                    haloOf(overlay.selection.arcs.contains(id), overlay.problem.arcs.contains(id))};
        const auto load = loads->find(id);
        if (load != loads->end())
            arrow.stroke = flowStroke(load->second.amount.toDouble() / largest, load->second.saturated);
        else if (now ? arc.capacity.at(*now) == 0 || network.arrival({id, *now}) > network.horizon
                     : arc.capacity == Profile<Capacity>(Decimal(0)))
            arrow.stroke = {Ink::Faint, 1.2, Qt::DotLine};
        // Ranks decide where labels go, so those must not change as a playback runs.
        arrow.rank = arrow.halo ? 2 : load != loads->end() && !now ? 1 : 0;
        diagram.arrows.push_back(arrow);
    }
    const auto amountOn = [loads](std::size_t arc) {
        return loads->contains(ArcId(arc)) ? textOf(loads->at(ArcId(arc)).amount) : QString();
    };
    diagram.dotName = [snapshot](std::size_t node) { return textOf(snapshot->nodes[node].id); };
    diagram.dotNote = [snapshot](std::size_t node) { return supplyNote(snapshot->nodes[node]); };
    diagram.dotDetails = [snapshot](std::size_t node) { return nodeDetails(*snapshot, NodeId(node)); };
    const auto flowLabel = [=](std::size_t arc) -> QString {
        return now || amountOn(arc).isEmpty() ? "" : "[" + amountOn(arc) + "]";
    };
    diagram.briefArrowLabel = flowLabel;
    diagram.arrowLabel = [=](std::size_t arc) {
        return (flowLabel(arc) + " " + (withValues ? valuesLabel(*snapshot, snapshot->arcs[arc], now) : "")).trimmed();
    };
    diagram.arrowDetails = [=](std::size_t arc) {
        return arcDetails(*snapshot, ArcId(arc), std::nullopt) +
               (amountOn(arc).isEmpty() ? "" : "\nflow: " + amountOn(arc));
    };
    diagram.emptyText = "Double-click to add a node.\nDrag one node onto another to join them with an arc.\n\nOr open "
                        "a file, or pick one of the examples.";
    addLegend(diagram, network, network.horizon && !now, withValues);
    return diagram;
}

} // namespace flowfront::app
