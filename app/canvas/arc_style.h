#pragma once

// What the width, the colour and the label of an arc stand for, with the scales that say so.

#include "app/canvas/diagram.h"
#include "solver/analysis/arc_use.h"

namespace flowfront::app {

struct ArcStyle {
    enum class Width { Flow, PeakFlow, Capacity, Nothing };
    enum class Colour { Load, PeakLoad, FirstCost, SecondCost, Nothing };
    /// Label::Values shows costs, transit and bounds beside the flow where there is room, and else only the flow.
    enum class Label { Values, Flow, Load, Name, Nothing };

    Width width = Width::Flow;
    Colour colour = Colour::Load;
    Label label = Label::Values;
    bool hidesUnused = false;
};

/// The stroke of an arc that carries nothing while others do.
inline constexpr Stroke kUnusedStroke{Ink::Faint, 1};
inline constexpr Stroke kClosedStroke{Ink::Line, 1, Qt::DotLine};

/// The ink for a load, which falls into one of three classes. An unlimited arc has no load, and is in the lowest.
Ink inkOfLoad(std::optional<double> load);
/// The legend's entries for the three classes of load. `what` names the quantity, as "peak load".
std::vector<LegendEntry> loadScale(const QString& what, bool asAreas = false);

/// Gives each arc its stroke.
class ArcScales {
public:
    /// `uses` has an entry for each arc. It and the network must outlive this object.
    ArcScales(const Network& network, const std::vector<ArcUse>& uses, const ArcStyle& style);

    bool isUnused(ArcId id) const { return hasFlow_ && uses_[id.index()].flow == 0; }
    bool coloursCost() const;
    Stroke strokeOf(ArcId id) const;
    /// The legend for the arcs' widths and colours. `flowName` says over what time the flows are.
    std::vector<LegendEntry> legend(const QString& flowName) const;
    /// The legend for the colours alone. With `atMoment`, it has the scale of loads even while nothing is under way.
    std::vector<LegendEntry> colourLegend(bool atMoment) const;

private:
    std::optional<double> widthValue(ArcId id) const;
    Objective colouredCost() const;
    /// The arc's highest cost at any time, in the objective that the colours show.
    Decimal costOf(ArcId id) const;
    void classifyCosts(std::vector<Decimal> costs);
    std::vector<LegendEntry> costScale() const;
    double widthFor(double value) const;

    const Network& network_;
    const std::vector<ArcUse>& uses_;
    ArcStyle style_;
    bool hasFlow_ = false;
    double largest_ = 0;
    double thinnest_;
    double widest_;
    /// The least and the most cost in each class. There are up to three, none empty, with about as many arcs in each.
    std::vector<std::pair<Decimal, Decimal>> costClasses_;
};

} // namespace flowfront::app
