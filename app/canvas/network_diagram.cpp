#include "app/canvas/network_diagram.h"

#include "app/canvas/map/map_diagram.h"
#include "app/document/arc_values.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/layout/projection.h"

namespace flowfront::app {
namespace {

/// The value at a time; for all times, its successive values, or its range where they are many.
QString briefValue(const Network& network, const Arc& arc, ArcField field, std::optional<Time> time) {
    const auto text = [](const std::optional<Decimal>& value) { return value ? shown(*value) : QString("∞"); };
    const FieldProfile profile = valuesShown(network, arc, field);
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
    const QString costs = shownPair(value(ArcField::Cost1), value(ArcField::Cost2));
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

/// Two terms are given as they are, and more by their sums.
QString supplyNote(const Network& network, const Node& node) {
    const auto amountText = [](const Decimal& amount, bool upTo) {
        return (upTo ? "up to " : amount > 0 ? "+" : "") + shown(amount);
    };
    QStringList terms;
    std::map<std::pair<bool, bool>, double> sums;
    for (const SupplyTerm& term : node.supply) {
        SupplyTerm window = term;
        window.amount = 0, window.upTo = window.isExit = false;
        const QString when = network.horizon ? textOf(formatSupply({window})).mid(1) : "";
        terms << (term.isStock  ? "opens with " + shown(term.amount)
                  : term.isExit ? "exit" + when
                                : amountText(term.amount, term.upTo) + when);
        sums[{term.amount < 0, term.upTo}] += term.amount.toDouble();
    }
    if (terms.size() <= 2 || node.isExit())
        return terms.mid(0, 2).join('\n');
    terms.clear();
    for (const auto& [kind, sum] : sums)
        terms << (kind.second ? "up to " : sum > 0 ? "+" : "") + shownBriefly(sum) + " in all";
    return terms.mid(0, 2).join('\n');
}

Mark markOf(const Node& node) {
    const auto term =
        std::find_if(node.supply.begin(), node.supply.end(), [](const SupplyTerm& one) { return one.amount != 0; });
    if (term == node.supply.end())
        return Dot().mark;
    return term->amount > 0 && !node.isExit() ? kSupplyMark : kDemandMark;
}

/// What the picture shows of a plan: all of it or, at a moment, what is under way then, which also gives the tokens.
std::vector<ArcUse> usesShown(const Network& network, const Overlay& overlay, Diagram& diagram) {
    if (!overlay.plan || !overlay.moment)
        return overlay.plan ? usesOf(network, *overlay.plan) : usesOf(network, Plan());
    std::vector<ArcUse> uses(network.arcs.size());
    for (const auto& [copy, amount] : overlay.plan->amounts) {
        const double span = std::max(network.arrival(copy) - copy.time, 1),
                     share = (*overlay.moment - copy.time) / span;
        if (share < 0 || share >= 1)
            continue;
        diagram.tokens.push_back({copy.arc.index(), 0.1 + 0.8 * share, amount});
        ArcUse& use = uses[copy.arc.index()];
        use.flow = use.flow + amount, use.peak = std::max(use.peak, amount);
        use.load = use.peakLoad = std::max(use.load, loadOf(network, copy, amount));
    }
    return uses;
}

/// The names of the rarer kinds of node come first, and within a kind those that more passes through. Junctions, where
/// they are many, weigh less than 1.
void weighDots(Diagram& diagram, const Network& network, const std::vector<ArcUse>& uses) {
    constexpr double kMostNamedJunctions = 30;
    std::map<Shape, double> counts;
    std::vector<double> traffic(network.nodes.size(), 1);
    for (const Dot& dot : diagram.dots)
        ++counts[dot.mark.shape];
    for (const ArcId id : network.arcIds())
        if (const Arc& arc = network.arc(id); arc.from != arc.to)
            for (const NodeId end : {arc.from, arc.to})
                traffic[end.index()] += 1 + uses[id.index()].flow.toDouble();
    for (std::size_t index = 0; index < traffic.size(); ++index) {
        Dot& dot = diagram.dots[index];
        const double count = counts[dot.mark.shape];
        const auto rank =
            std::count_if(counts.begin(), counts.end(), [count](const auto& other) { return other.second > count; });
        dot.weight = (dot.mark.fill == 0 && count > kMostNamedJunctions ? 0 : 1 + static_cast<double>(rank)) + 1 -
                     1 / traffic[index];
    }
}

void addLegend(Diagram& diagram, const Network& network, const std::vector<LegendEntry>& scales, bool withValues) {
    const auto anyDot = [&](auto test) { return std::any_of(diagram.dots.begin(), diagram.dots.end(), test); };
    const auto add = [&](const QString& text, const Stroke& stroke, auto shows) {
        if (std::any_of(diagram.arrows.begin(), diagram.arrows.end(), shows))
            diagram.legend.push_back({text, {}, stroke});
    };
    for (const auto& kind : {std::pair{"supply", kSupplyMark}, {"demand", kDemandMark}})
        if (anyDot([&](const Dot& dot) { return dot.mark == kind.second; }))
            diagram.legend.push_back({kind.first, kind.second});
    if (anyDot([](const Dot& dot) { return dot.ring.has_value(); }))
        diagram.legend.push_back({.text = "may wait", .mark = Dot().mark, .ring = Ink::Line});
    diagram.legend.insert(diagram.legend.end(), scales.begin(), scales.end());
    add("closed", kClosedStroke, [](const Arrow& arrow) { return arrow.stroke == kClosedStroke; });
    add("the trouble", {Ink::Red, 3}, [](const Arrow& arrow) { return arrow.halo == Ink::Red; });
    if (!withValues || network.arcs.empty())
        return;
    const auto varies = [&](const Arc& arc) {
        return !(arc.transit.isConstant() && valuesShown(network, arc, ArcField::Capacity).isConstant() &&
                 arc.cost1.isConstant() && arc.cost2.isConstant());
    };
    diagram.legend.push_back({"[flow] · (" + textOf(network.objectiveName(Objective::First)) + ", " +
                              textOf(network.objectiveName(Objective::Second)) + ")" +
                              (network.horizon ? " · t transit" : "") + " · ≤capacity"});
    if (network.horizon && std::any_of(network.arcs.begin(), network.arcs.end(), varies))
        diagram.legend.push_back({"a→b changes over time"});
}

/// The texts of one picture, which are asked for after it was made.
struct NetworkTexts {
    Snapshot network;
    std::vector<ArcUse> uses;
    std::map<NodeId, Fraction> stocks;
    std::vector<bool> isParallel;
    ArcStyle::Label label;
    std::optional<Time> now;

    QString dotNote(std::size_t node) const {
        QStringList lines{supplyNote(*network, network->nodes[node])};
        if (const auto stock = stocks.find(NodeId(node)); stock != stocks.end())
            lines << (now ? "stock " : "peak stock ") + shown(stock->second);
        return lines.join('\n').trimmed();
    }
    QString dotDetails(std::size_t node) const {
        const auto stock = stocks.find(NodeId(node));
        return nodeDetails(*network, NodeId(node)) +
               (stock == stocks.end() ? "" : (now ? "\nstock: " : "\npeak stock: ") + editable(stock->second));
    }
    /// At a moment the tokens say what flows.
    QString briefLabel(std::size_t arc) const {
        const ArcUse& use = uses[arc];
        const QString name = textOf(network->arcs[arc].name).simplified();
        if (label == ArcStyle::Label::Name || label == ArcStyle::Label::Nothing || now || use.flow == 0)
            return label == ArcStyle::Label::Name ? name : "";
        const QString value = label != ArcStyle::Label::Load ? shown(use.flow) : use.load ? shownShare(*use.load) : "";
        return (isParallel[arc] && !value.isEmpty() ? name + " " + value : value).trimmed();
    }
    QString fullLabel(std::size_t arc) const {
        if (label != ArcStyle::Label::Values)
            return briefLabel(arc);
        return (now || uses[arc].flow == 0 ? "" : "[" + shown(uses[arc].flow) + "] ") +
               valuesLabel(*network, network->arcs[arc], now);
    }
    QString arrowDetails(std::size_t arc) const {
        const ArcUse& use = uses[arc];
        return arcDetails(*network, ArcId(arc), std::nullopt) +
               (use.flow == 0 ? ""
                              : "\nflow: " + editable(use.flow) + (use.load ? "\nload: " + shownShare(*use.load) : ""));
    }
};

std::vector<bool> parallelArcsOf(const Network& network) {
    std::map<std::pair<NodeId, NodeId>, int> counts;
    for (const Arc& arc : network.arcs)
        if (!arc.name.empty())
            ++counts[{arc.from, arc.to}];
    std::vector<bool> isParallel;
    isParallel.reserve(network.arcs.size());
    for (const Arc& arc : network.arcs)
        isParallel.push_back(!arc.name.empty() && counts[{arc.from, arc.to}] > 1);
    return isParallel;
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
    if (const Caution* caution = workspace.cautions.shown())
        overlay.cautioned.insert(caution->nodes.begin(), caution->nodes.end());
    return overlay;
}

bool isClosed(const Network& network, const Arc& arc, Time time) {
    return arc.capacity.at(time) == 0 && valuesShown(network, arc, ArcField::Capacity).at(time) == 0;
}

QString atTime(const Network& network, Time time) {
    return (network.step ? "at " : "at time ") + textOf(timeName(network.step, time));
}

QString nodeDetails(const Network& network, NodeId id) {
    const Node& node = network.node(id);
    return textOf(node.id) + (node.supply.empty() ? "" : "\nsupply: " + editable(formatSupply(node.supply))) +
           (node.throughLimit ? "\nthrough limit: " + editable(*node.throughLimit) : "");
}

QString arcDetails(const Network& network, ArcId id, std::optional<Time> time) {
    constexpr qsizetype kLongestValue = 200;
    QString text = textOf(network.arcName(id)) + (time && network.horizon ? ", entered " + atTime(network, *time) : "");
    for (const ArcField field : kArcFields) {
        const FieldProfile values = valuesShown(network, network.arc(id), field);
        const bool isCost = field == ArcField::Cost1 || field == ArcField::Cost2;
        const QString truth = editable(describeTrueValue(network, network.arc(id), field, time.value_or(0)));
        if ((field != ArcField::Transit || network.horizon) &&
            (field != ArcField::Lower || values != fieldOf(Arc{}, field)))
            text +=
                "\n" +
                textOf(isCost ? network.objectiveName(field == ArcField::Cost1 ? Objective::First : Objective::Second)
                              : std::string(toString(field))) +
                ": " + editable(formatField(time ? values.at(*time) : values)).left(kLongestValue) +
                (truth.isEmpty() ? "" : " (" + truth + ")");
    }
    return text;
}

Diagram networkDiagram(const Snapshot& snapshot, const Overlay& overlay, const ArcStyle& style) {
    constexpr std::size_t kMostArcsWithKeyToValues = 30;
    const Network& network = *snapshot;
    if (isMap(network))
        return mapDiagram(snapshot, overlay, style);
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
        if (!diagram.dots.back().halo && overlay.cautioned.contains(id))
            diagram.dots.back().halo = kCautionInk;
    }
    const auto texts = std::make_shared<NetworkTexts>(
        NetworkTexts{snapshot, usesShown(network, overlay, diagram), {}, parallelArcsOf(network), style.label, now});
    const ArcScales scales(network, texts->uses, style);
    for (const ArcId id : network.arcIds()) {
        const Arc& arc = network.arc(id);
        const ArcUse& use = texts->uses[id.index()];
        Arrow arrow{arc.from.index(), arc.to.index(), scales.strokeOf(id),
                    haloOf(overlay.selection.arcs.contains(id), overlay.problem.arcs.contains(id))};
        if (use.flow == 0 && (now ? isClosed(network, arc, *now) || network.arrival({id, *now}) > network.horizon
                                  : arc.capacity == Profile<Capacity>(Decimal(0))))
            arrow.stroke = kClosedStroke;
        arrow.rank = arrow.halo ? 2 : use.flow != 0 ? 1 : 0;
        // Waiting is no flow along anything, so it is a mark on its node. The loop is drawn only while it is selected.
        const bool waits = network.horizon && isWaitingLoop(arc);
        if (waits) {
            if (use.flow != 0)
                texts->stocks[arc.from] = texts->stocks[arc.from] + use.peak;
            diagram.dots[arc.from.index()].ring = texts->stocks.contains(arc.from) ? Ink::Blue : Ink::Line;
            arrow.stroke = {};
        }
        if (!arrow.halo && (waits || (style.hidesUnused && scales.isUnused(id))))
            arrow.kind = Arrow::Kind::Hidden;
        diagram.arrows.push_back(arrow);
    }
    weighDots(diagram, network, texts->uses);
    diagram.dotName = [snapshot](std::size_t node) { return textOf(snapshot->nodes[node].id); };
    diagram.dotNote = std::bind_front(&NetworkTexts::dotNote, texts);
    diagram.dotDetails = std::bind_front(&NetworkTexts::dotDetails, texts);
    diagram.briefArrowLabel = std::bind_front(&NetworkTexts::briefLabel, texts);
    diagram.arrowLabel = std::bind_front(&NetworkTexts::fullLabel, texts);
    diagram.arrowDetails = std::bind_front(&NetworkTexts::arrowDetails, texts);
    diagram.emptyText = "Double-click to add a node.\nDrag one node onto another to join them with an arc.\n\nOr open "
                        "a file, or pick one of the examples.";
    // The legend of a playback has no scale of widths, so that the picture above it keeps still.
    addLegend(diagram, network,
              now ? scales.colourLegend(true) : scales.legend(network.horizon ? "total flow" : "flow"),
              style.label == ArcStyle::Label::Values && network.arcs.size() <= kMostArcsWithKeyToValues);
    return diagram;
}

} // namespace flowfront::app
