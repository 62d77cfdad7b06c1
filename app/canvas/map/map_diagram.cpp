#include "app/canvas/map/map_diagram.h"

#include "app/canvas/map/map_scene.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/analysis/evacuation.h"
#include "solver/map/layers.h"

namespace flowfront::app {
namespace {

/// The stroke of an arc that shows as its road alone.
constexpr Stroke kNoLane{Ink::Muted, 0};
constexpr Ink kMoreInk = Ink::Blue, kLessInk = Ink::Orange;
constexpr double kChangeSampleWidth = 3;
/// The tints of a hazard: where it comes first, where it comes last, and where all of it is shown alike.
constexpr double kEarliestTint = 0.42, kLatestTint = 0.09, kPresentTint = 0.24;
constexpr std::size_t kMostHazardShades = 5;

/// What the map shows of the plans.
struct Traffic {
    std::vector<ArcUse> uses;      ///< By arc. In a comparison, the flow is the size of the difference.
    std::vector<Fraction> changes; ///< By arc, in a comparison; else empty.
    std::vector<Token> tokens;
    std::vector<bool> isWaitedAt; ///< By node, at a moment of a plan; else empty.
    std::map<NodeId, Fraction> leftBehind;
};

void takeDifference(Traffic& traffic, const Plan& plan, const Plan& other) {
    traffic.changes.resize(traffic.uses.size());
    for (const Plan* one : {&plan, &other})
        for (const auto& [copy, amount] : one->amounts)
            // Another scenario's layers may have added more arcs at the end.
            if (const std::size_t arc = copy.arc.index(); arc < traffic.changes.size())
                traffic.changes[arc] = one == &plan ? traffic.changes[arc] + amount : traffic.changes[arc] - amount;
    for (std::size_t arc = 0; arc < traffic.uses.size(); ++arc)
        traffic.uses[arc].flow = std::max(traffic.changes[arc], Fraction(0) - traffic.changes[arc]);
}

void takeMoment(Traffic& traffic, const Network& network, const Plan& plan, double moment) {
    traffic.isWaitedAt.resize(network.nodes.size());
    for (const auto& [copy, amount] : plan.amounts) {
        if (copy.time > moment)
            continue;
        const Arc& arc = network.arc(copy.arc);
        const double share = (moment - copy.time) / std::max(network.arrival(copy) - copy.time, 1);
        if (share >= 1)
            continue;
        if (isWaitingLoop(arc) && !arc.street) {
            traffic.isWaitedAt[arc.from.index()] = true;
            continue;
        }
        traffic.tokens.push_back({copy.arc.index(), share, amount});
        ArcUse& use = traffic.uses[copy.arc.index()];
        use.flow = use.flow + amount, use.peak = std::max(use.peak, amount);
        use.load = use.peakLoad = std::max(use.load, loadOf(network, copy, amount));
    }
}

Traffic trafficOf(const Network& network, const Overlay& overlay) {
    Traffic traffic;
    traffic.uses.resize(network.arcs.size());
    if (!overlay.plan)
        return traffic;
    traffic.leftBehind = leftBehindIn(network, *overlay.plan);
    if (overlay.comparedWith)
        takeDifference(traffic, *overlay.plan, *overlay.comparedWith);
    else if (overlay.moment)
        takeMoment(traffic, network, *overlay.plan, *overlay.moment);
    else
        traffic.uses = usesOf(network, *overlay.plan);
    return traffic;
}

std::optional<Ink> haloFor(bool isSelected, bool isTroubled) {
    return isSelected ? std::optional(kSelectionInk) : isTroubled ? std::optional(Ink::Red) : std::nullopt;
}

void addJunctions(Diagram& diagram, const Network& network, const Overlay& overlay, const Traffic& traffic) {
    for (const NodeId id : network.nodeIds()) {
        const Node& node = network.node(id);
        const std::optional<QPointF>& at = diagram.map->ground->junctions[id.index()];
        Dot dot{at.value_or(diagram.map->ground->bounds.center()), kJunctionMark,
                haloFor(overlay.selection.nodes.contains(id), overlay.problem.nodes.contains(id)), !at};
        if (!dot.halo && overlay.cautioned.contains(id))
            dot.halo = kCautionInk;
        const auto hasTerm = [&](int sign) {
            return std::ranges::any_of(
                node.supply, [sign](const SupplyTerm& term) { return sign > 0 ? term.amount > 0 : term.amount < 0; });
        };
        if (const auto left = traffic.leftBehind.find(id); left != traffic.leftBehind.end())
            dot.mark = kLeftBehindMark, dot.weight = left->second.toDouble();
        else if (hasTerm(-1))
            dot.mark = network.layers.exits.empty() ? kExitMark : kSafeJunctionMark;
        else if (hasTerm(1) && (traffic.isWaitedAt.empty() || traffic.isWaitedAt[id.index()]))
            dot.mark = kHomeMark;
        diagram.dots.push_back(dot);
    }
}

void addStreets(Diagram& diagram, const Network& network, const Overlay& overlay, const Traffic& traffic,
                const ArcScales& scales, const ArcStyle& style) {
    const Time time = overlay.moment ? static_cast<Time>(*overlay.moment) : network.horizon.value_or(0);
    const bool measuresAll = style.width == ArcStyle::Width::Capacity || scales.coloursCost();
    for (const ArcId id : network.arcIds()) {
        const Arc& arc = network.arc(id);
        const bool isUsed = traffic.uses[id.index()].flow != 0,
                   isDrawn = diagram.map->ground->roadOfArc[id.index()].has_value();
        Arrow arrow{arc.from.index(), arc.to.index(),
                    isDrawn && (isUsed || measuresAll) ? scales.strokeOf(id) : kNoLane,
                    haloFor(overlay.selection.arcs.contains(id), overlay.problem.arcs.contains(id))};
        if (isUsed && !traffic.changes.empty())
            arrow.stroke.ink = traffic.changes[id.index()] > 0 ? kMoreInk : kLessInk;
        arrow.rank = arrow.halo ? 2 : isUsed ? 1 : 0;
        if (!isDrawn || (style.hidesUnused && !arrow.halo && scales.isUnused(id)))
            arrow.kind = Arrow::Kind::Hidden;
        diagram.arrows.push_back(arrow);
        diagram.map->isClosed.push_back(isDrawn && isClosed(network, arc, time));
    }
}

/// The times up to which each shade stands: the hazards' own if they are few, and else round ones.
std::vector<double> shadeLimits(const std::set<double>& starts) {
    if (starts.size() <= kMostHazardShades)
        return {starts.begin(), starts.end()};
    const double first = std::max(*starts.begin(), 0.0), last = *starts.rbegin();
    const auto limitsBy = [&](double step) {
        std::vector<double> limits{step * std::max(1.0, std::ceil(first / step))};
        while (limits.back() < last && limits.size() <= kMostHazardShades)
            limits.push_back(limits.back() + step);
        return limits;
    };
    for (const double step : {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720})
        if (limitsBy(step).size() <= kMostHazardShades)
            return limitsBy(step);
    constexpr double kMinutesInDay = 1440;
    return limitsBy(kMinutesInDay * std::max(1.0, roundStep(last / kMinutesInDay, kMostHazardShades)));
}

/// Tints the hazards, and returns the legend for the tints.
std::vector<LegendEntry> shadeHazards(MapContent& map, const Network& network, std::optional<double> moment) {
    const double until = minutesAt(network, moment.value_or(network.horizon.value_or(0)));
    std::set<double> starts;
    for (const HazardFeature& hazard : network.layers.hazards)
        if (hazard.fromMinute.toDouble() <= until)
            starts.insert(hazard.fromMinute.toDouble());
    const std::vector<double> limits = moment ? std::vector{until} : shadeLimits(starts);
    const auto tintOf = [&](std::ptrdiff_t shade) {
        return limits.size() == 1 ? kPresentTint
                                  : std::lerp(kEarliestTint, kLatestTint,
                                              static_cast<double>(shade) / static_cast<double>(limits.size() - 1));
    };
    for (const HazardFeature& hazard : network.layers.hazards) {
        const double start = hazard.fromMinute.toDouble();
        map.hazardTints.push_back(start > until ? 0 : tintOf(std::ranges::lower_bound(limits, start) - limits.begin()));
    }
    std::vector<LegendEntry> legend;
    for (std::ptrdiff_t shade = 0; shade < std::ssize(limits) && !network.layers.hazards.empty(); ++shade) {
        const QString when =
            (starts.size() <= kMostHazardShades ? "from " : "by ") + minuteName(network, limits[shade]);
        legend.push_back({.text = moment ? "hazard at this time" : (shade == 0 ? "hazard " : "") + when,
                          .area = kHazardInk,
                          .areaTint = tintOf(shade)});
    }
    const bool hasLater = std::ranges::any_of(network.layers.hazards, [&](const HazardFeature& hazard) {
        return hazard.fromMinute.toDouble() > (moment ? 0 : until);
    });
    if (hasLater && outlinesComingHazards(*map.ground))
        legend.push_back({moment ? "later" : "hazard after the horizon", {}, kComingHazardStroke});
    return legend;
}

/// The entries do not depend on the moment, so that the map above them keeps still during playback.
void addPlacesToLegend(Diagram& diagram, const Network& network, const Traffic& traffic) {
    const auto add = [&](bool isShown, const LegendEntry& entry) {
        if (isShown)
            diagram.legend.push_back(entry);
    };
    const auto hasDot = [&](const Mark& mark) {
        return std::ranges::any_of(diagram.dots, [&](const Dot& dot) { return !dot.hidden && dot.mark == mark; });
    };
    const auto has = [&](LayerKind kind, auto test) {
        return std::ranges::any_of(diagram.map->ground->features(kind), test);
    };
    const auto isArea = [](const MapGround::Feature& feature) { return !feature.isPoint(); };
    add(hasDot(kHomeMark) || !network.layers.people.empty(),
        {traffic.isWaitedAt.empty() ? "people" : "still at home", kHomeMark});
    add(!traffic.isWaitedAt.empty(), {"under way", kTokenMark});
    add(has(LayerKind::People, isArea), {"district", {}, kDistrictStroke});
    add(hasDot(kExitMark) || has(LayerKind::Exits, [](const auto& exit) { return !exit.isShelter; }),
        {"exit", kExitMark});
    add(has(LayerKind::Exits, [](const auto& exit) { return exit.isShelter; }), {"shelter", kShelterMark});
    add(has(LayerKind::Exits, isArea), {.text = "safe area", .area = kSafetyInk, .areaTint = kSafeAreaTint});
    Fraction left;
    for (const auto& entry : traffic.leftBehind)
        left = left + entry.second;
    add(left != 0, {shown(left) + " left behind", kLeftBehindMark});
    const bool isClosedByHazard =
        std::ranges::any_of(network.arcs, [](const Arc& arc) { return arc.closure.operator bool(); });
    add(isClosedByHazard || std::ranges::count(diagram.map->isClosed, true) > 0,
        {isClosedByHazard && traffic.isWaitedAt.empty() ? "road that closes" : "closed road", {}, kClosedRoadStroke});
    add(std::ranges::any_of(diagram.arrows, [](const Arrow& arrow) { return arrow.halo == Ink::Red; }),
        {"the trouble", {}, Stroke{Ink::Red, 3}});
}

std::vector<LegendEntry> flowLegend(const Network& network, const Overlay& overlay, const Traffic& traffic,
                                    const ArcScales& scales) {
    if (traffic.changes.empty())
        return overlay.moment && overlay.plan ? scales.colourLegend(true)
                                              : scales.legend(network.horizon ? "total flow" : "flow");
    std::vector<LegendEntry> legend = scales.legend("by");
    if (legend.empty())
        return {{"both plans send as much along every street"}};
    legend.insert(legend.begin(), {{"more in this plan", {}, Stroke{kMoreInk, kChangeSampleWidth}},
                                   {"less", {}, Stroke{kLessInk, kChangeSampleWidth}}});
    return legend;
}

void addTexts(Diagram& diagram, const Snapshot& network, const std::shared_ptr<const Traffic>& traffic,
              ArcStyle::Label label) {
    diagram.dotName = [network](std::size_t node) { return textOf(network->nodes[node].id); };
    diagram.dotNote = [traffic](std::size_t node) {
        const auto left = traffic->leftBehind.find(NodeId(node));
        return left == traffic->leftBehind.end() ? QString() : shown(left->second) + " left behind";
    };
    diagram.dotDetails = [network, note = diagram.dotNote](std::size_t node) {
        return QString(nodeDetails(*network, NodeId(node)) + "\n" + note(node)).trimmed();
    };
    // The streets have their names anyway, and at a moment the tokens say what flows.
    diagram.arrowLabel = diagram.briefArrowLabel = [traffic, label](std::size_t arc) {
        const ArcUse& use = traffic->uses[arc];
        if (use.flow == 0 || label == ArcStyle::Label::Name || label == ArcStyle::Label::Nothing ||
            !traffic->isWaitedAt.empty())
            return QString();
        if (!traffic->changes.empty())
            return shownChange(traffic->changes[arc]);
        return label != ArcStyle::Label::Load ? shown(use.flow) : use.load ? shownShare(*use.load) : QString();
    };
    diagram.arrowDetails = [network, traffic](std::size_t arc) {
        const ArcUse& use = traffic->uses[arc];
        QString text = arcDetails(*network, ArcId(arc), std::nullopt);
        if (use.flow != 0)
            text += traffic->changes.empty() ? "\nflow: " + editable(use.flow)
                                             : "\nchange of flow: " + editable(traffic->changes[arc]);
        return use.flow != 0 && use.load ? text + "\nload: " + shownShare(*use.load) : text;
    };
}

} // namespace

Diagram mapDiagram(const Snapshot& network, const Overlay& overlay, const ArcStyle& style) {
    const auto traffic = std::make_shared<const Traffic>(trafficOf(*network, overlay));
    const ArcStyle used = traffic->changes.empty() ? style : ArcStyle{.colour = ArcStyle::Colour::Nothing};
    const ArcScales scales(*network, traffic->uses, used);
    Diagram diagram{.tokens = traffic->tokens, .map = MapContent{MapGround::of(network)}};
    addJunctions(diagram, *network, overlay, *traffic);
    addStreets(diagram, *network, overlay, *traffic, scales, used);
    addTexts(diagram, network, traffic, style.label);
    addPlacesToLegend(diagram, *network, *traffic);
    for (const std::vector<LegendEntry>& entries :
         {shadeHazards(*diagram.map, *network, overlay.moment), flowLegend(*network, overlay, *traffic, scales)})
        diagram.legend.insert(diagram.legend.end(), entries.begin(), entries.end());
    return diagram;
}

} // namespace flowfront::app
