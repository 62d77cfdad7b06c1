#include "app/canvas/arc_style.h"

#include "app/document/arc_values.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/layout/projection.h"

#include <cmath>
#include <set>

namespace flowfront::app {
namespace {

constexpr std::array kClassInks{Ink::Blue, Ink::Orange, Ink::Red};
constexpr std::array kLoadBreaks{0.5, 0.9};
constexpr double kThinnest = 1.3, kSampleWidth = 3;
/// On a map nearly every street carries a little, and the main routes must stand out from those.
constexpr double kThinnestOnMap = 1, kWidestOnMap = 8;
/// In a smaller network an arc that is not used stays as it is drawn.
constexpr std::size_t kFewestToRecede = 16;

double widestAmong(std::size_t arcs) {
    return arcs <= 150 ? 6 : arcs <= 2000 ? 5 : 4;
}

} // namespace

Ink inkOfLoad(std::optional<double> load) {
    return kClassInks[std::upper_bound(kLoadBreaks.begin(), kLoadBreaks.end(), load.value_or(0)) - kLoadBreaks.begin()];
}

std::vector<LegendEntry> loadScale(const QString& what, bool asAreas) {
    const QString low = shownShare(kLoadBreaks[0]), high = shownShare(kLoadBreaks[1]);
    const std::array<QString, 3> texts{what + " under " + low, low + " to " + high, high + " or more"};
    std::vector<LegendEntry> entries;
    for (std::size_t index = 0; index < texts.size(); ++index)
        entries.push_back(asAreas ? LegendEntry{texts[index], Mark{Shape::Square, kClassInks[index], 1}}
                                  : LegendEntry{texts[index], {}, Stroke{kClassInks[index], kSampleWidth}});
    return entries;
}

ArcScales::ArcScales(const Network& network, const std::vector<ArcUse>& uses, const ArcStyle& style)
    : network_(network), uses_(uses), style_(style), thinnest_(isMap(network) ? kThinnestOnMap : kThinnest),
      widest_(isMap(network) ? kWidestOnMap : widestAmong(network.arcs.size())) {
    hasFlow_ = std::any_of(uses.begin(), uses.end(), [](const ArcUse& use) { return use.flow != 0; });
    std::vector<Decimal> costs;
    for (const ArcId id : network.arcIds()) {
        if (network.arc(id).layerPart || (network.horizon && isWaitingLoop(network.arc(id))))
            continue;
        largest_ = std::max(largest_, widthValue(id).value_or(0));
        if (coloursCost())
            costs.push_back(costOf(id));
    }
    classifyCosts(std::move(costs));
}

void ArcScales::classifyCosts(std::vector<Decimal> costs) {
    std::sort(costs.begin(), costs.end());
    for (auto first = costs.begin(); first != costs.end();) {
        const auto classesLeft = std::ssize(kClassInks) - std::ssize(costClasses_);
        auto end = std::upper_bound(first, costs.end(), first[(costs.end() - first - 1) / classesLeft]);
        // Where most arcs share the highest cost, those below it still get a class.
        if (end == costs.end() && classesLeft > 1 && *first != costs.back())
            end = std::lower_bound(first, end, costs.back());
        costClasses_.emplace_back(*first, *std::prev(end));
        first = end;
    }
}

bool ArcScales::coloursCost() const {
    return style_.colour == ArcStyle::Colour::FirstCost || style_.colour == ArcStyle::Colour::SecondCost;
}

Objective ArcScales::colouredCost() const {
    return style_.colour == ArcStyle::Colour::FirstCost ? Objective::First : Objective::Second;
}

Decimal ArcScales::costOf(ArcId id) const {
    const Profile<Decimal> costs = network_.costsOf(network_.arc(id), colouredCost());
    Decimal most = costs.initial();
    costs.forEachStretch(network_.horizon.value_or(0),
                         [&](Time, Time, const Decimal& cost) { most = std::max(most, cost); });
    return most;
}

/// Empty where there is nothing to measure.
std::optional<double> ArcScales::widthValue(ArcId id) const {
    if (style_.width == ArcStyle::Width::Capacity) {
        const Capacity capacity = valuesShown(network_, network_.arc(id), ArcField::Capacity).initial();
        return capacity ? std::optional(capacity->toDouble()) : std::nullopt;
    }
    if (!hasFlow_ || style_.width == ArcStyle::Width::Nothing)
        return std::nullopt;
    return (style_.width == ArcStyle::Width::Flow ? uses_[id.index()].flow : uses_[id.index()].peak).toDouble();
}

double ArcScales::widthFor(double value) const {
    return std::lerp(thinnest_, widest_, largest_ > 0 ? std::min(value / largest_, 1.0) : 0);
}

Stroke ArcScales::strokeOf(ArcId id) const {
    const bool isUsed = hasFlow_ && !isUnused(id), measuresAll = style_.width == ArcStyle::Width::Capacity;
    Stroke stroke = isUnused(id) && network_.arcs.size() >= kFewestToRecede ? kUnusedStroke : Stroke();
    if (isUsed || measuresAll)
        stroke.width = widthFor(widthValue(id).value_or(measuresAll ? largest_ : largest_ / 8));
    if (!costClasses_.empty())
        stroke.ink = kClassInks[std::count_if(costClasses_.begin() + 1, costClasses_.end(),
                                              [cost = costOf(id)](const auto& range) { return range.first <= cost; })];
    else if (isUsed && style_.colour != ArcStyle::Colour::Nothing)
        stroke.ink =
            inkOfLoad(style_.colour == ArcStyle::Colour::Load ? uses_[id.index()].load : uses_[id.index()].peakLoad);
    else if (isUsed)
        stroke.ink = Ink::Blue;
    return stroke;
}

std::vector<LegendEntry> ArcScales::legend(const QString& flowName) const {
    std::vector<LegendEntry> entries;
    if (largest_ > 0) {
        const QString what =
            std::array<QString, 3>{flowName, "peak flow", "capacity"}.at(static_cast<std::size_t>(style_.width));
        // The largest round number that occurs, and a tenth of it.
        const double large = roundStep(largest_, 2.5), small = large >= 10 ? large / 10 : 1;
        if (small < large)
            entries.push_back({what + " " + shownBriefly(small), {}, Stroke{Ink::Muted, widthFor(small)}});
        entries.push_back(
            {(small < large ? "" : what + " ") + shownBriefly(large), {}, Stroke{Ink::Muted, widthFor(large)}});
    }
    const std::vector<LegendEntry> colours = colourLegend(false);
    entries.insert(entries.end(), colours.begin(), colours.end());
    return entries;
}

std::vector<LegendEntry> ArcScales::colourLegend(bool atMoment) const {
    if (coloursCost())
        return costScale();
    if (style_.colour == ArcStyle::Colour::Nothing || !(hasFlow_ || atMoment))
        return {};
    return loadScale(style_.colour == ArcStyle::Colour::Load || atMoment ? "load" : "peak load");
}

std::vector<LegendEntry> ArcScales::costScale() const {
    std::set<Decimal> ends;
    std::set<QString> briefEnds;
    for (const auto& [least, most] : costClasses_) {
        ends.insert({least, most});
        briefEnds.insert({shownBriefly(least.toDouble()), shownBriefly(most.toDouble())});
    }
    const auto text = [&](const Decimal& cost) {
        return briefEnds.size() == ends.size() ? shownBriefly(cost.toDouble()) : editable(cost);
    };
    const bool varies =
        network_.horizon && std::any_of(network_.arcs.begin(), network_.arcs.end(), [&](const Arc& arc) {
            return !network_.costsOf(arc, colouredCost()).isConstant();
        });
    const QString what = textOf(network_.objectiveName(colouredCost())) + (varies ? " at its highest: " : ": ");
    std::vector<LegendEntry> entries;
    for (const auto& [least, most] : costClasses_)
        entries.push_back({(entries.empty() ? what : "") + text(least) + (least == most ? "" : " to " + text(most)),
                           {},
                           Stroke{kClassInks[entries.size()], kSampleWidth}});
    return entries;
}

} // namespace flowfront::app
