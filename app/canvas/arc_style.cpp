#include "app/canvas/arc_style.h"

#include "app/style/numbers.h"
#include "app/style/text.h"

#include <cmath>

namespace flowfront::app {
namespace {

constexpr std::array kClassInks{Ink::Blue, Ink::Orange, Ink::Red};
constexpr std::array kLoadBreaks{0.5, 0.9};
constexpr double kThinnest = 1.3, kSampleWidth = 3;
/// In a smaller network an arc that is not used stays as it is drawn.
constexpr std::size_t kFewestToRecede = 16;

double widestAmong(std::size_t arcs) {
    return arcs <= 150 ? 6 : arcs <= 2000 ? 5 : 4;
}

Ink inkOfClass(double value, const std::array<double, 2>& breaks) {
    return kClassInks[std::upper_bound(breaks.begin(), breaks.end(), value) - breaks.begin()];
}

std::vector<LegendEntry> classScale(const QString& what, const QString& low, const QString& high, bool asAreas) {
    const std::array<QString, 3> texts{what + " under " + low, low + " to " + high, high + " or more"};
    std::vector<LegendEntry> entries;
    for (std::size_t index = 0; index < texts.size(); ++index)
        entries.push_back(asAreas ? LegendEntry{texts[index], Mark{Shape::Square, kClassInks[index], 1}}
                                  : LegendEntry{texts[index], {}, Stroke{kClassInks[index], kSampleWidth}});
    return entries;
}

} // namespace

Ink inkOfLoad(std::optional<double> load) {
    return inkOfClass(load.value_or(0), kLoadBreaks);
}

std::vector<LegendEntry> loadScale(const QString& what, bool asAreas) {
    return classScale(what, shownShare(kLoadBreaks[0]), shownShare(kLoadBreaks[1]), asAreas);
}

ArcScales::ArcScales(const Network& network, const std::vector<ArcUse>& uses, const ArcStyle& style)
    : network_(network), uses_(uses), style_(style), widest_(widestAmong(network.arcs.size())) {
    hasFlow_ = std::any_of(uses.begin(), uses.end(), [](const ArcUse& use) { return use.flow != 0; });
    std::vector<double> costs;
    for (const ArcId id : network.arcIds()) {
        if (network.horizon && isWaitingLoop(network.arc(id)))
            continue;
        largest_ = std::max(largest_, widthValue(id).value_or(0));
        if (coloursCost())
            costs.push_back(costOf(id));
    }
    std::sort(costs.begin(), costs.end());
    if (!costs.empty())
        costBreaks_ = {costs[costs.size() / 3], costs[2 * costs.size() / 3]};
}

bool ArcScales::coloursCost() const {
    return style_.colour == ArcStyle::Colour::FirstCost || style_.colour == ArcStyle::Colour::SecondCost;
}

double ArcScales::costOf(ArcId id) const {
    return network_
        .costsOf(network_.arc(id), style_.colour == ArcStyle::Colour::FirstCost ? Objective::First : Objective::Second)
        .initial()
        .toDouble();
}

/// Empty where there is nothing to measure.
std::optional<double> ArcScales::widthValue(ArcId id) const {
    if (style_.width == ArcStyle::Width::Capacity) {
        const Capacity& capacity = network_.arc(id).capacity.initial();
        return capacity ? std::optional(capacity->toDouble()) : std::nullopt;
    }
    if (!hasFlow_ || style_.width == ArcStyle::Width::Nothing)
        return std::nullopt;
    return (style_.width == ArcStyle::Width::Flow ? uses_[id.index()].flow : uses_[id.index()].peak).toDouble();
}

double ArcScales::widthFor(double value) const {
    return std::lerp(kThinnest, widest_, largest_ > 0 ? std::min(value / largest_, 1.0) : 0);
}

Stroke ArcScales::strokeOf(ArcId id) const {
    const bool isUsed = hasFlow_ && !isUnused(id), measuresAll = style_.width == ArcStyle::Width::Capacity;
    Stroke stroke = isUnused(id) && network_.arcs.size() >= kFewestToRecede ? kUnusedStroke : Stroke();
    if (isUsed || measuresAll)
        stroke.width = widthFor(widthValue(id).value_or(measuresAll ? largest_ : largest_ / 8));
    if (coloursCost())
        stroke.ink = inkOfClass(costOf(id), costBreaks_);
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
    std::vector<LegendEntry> colours;
    if (coloursCost())
        colours = classScale(textOf(network_.objectiveName(
                                 style_.colour == ArcStyle::Colour::FirstCost ? Objective::First : Objective::Second)),
                             shownBriefly(costBreaks_[0]), shownBriefly(costBreaks_[1]), false);
    else if (hasFlow_ && style_.colour != ArcStyle::Colour::Nothing)
        colours = loadScale(style_.colour == ArcStyle::Colour::Load ? "load" : "peak load");
    entries.insert(entries.end(), colours.begin(), colours.end());
    return entries;
}

} // namespace flowfront::app
