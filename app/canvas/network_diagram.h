#pragma once

#include "app/canvas/arc_style.h"
#include "app/document/workspace.h"

namespace flowfront::app {

/// What is shown on top of a network.
struct Overlay {
    Items selection{};
    Items problem{}; ///< Where an unsolvable network fails.
    std::shared_ptr<const Plan> plan{};
    std::optional<double> moment{};
    std::set<NodeId> cautioned{}; ///< The nodes that the shown caution is about.
    /// Another plan on the same arcs. A map then shows by how much `plan` sends more or less along each street, over
    /// all times.
    std::shared_ptr<const Plan> comparedWith{};

    static Overlay of(const Workspace& workspace);
};

/// The diagram of a network, in which dot i is node i and arrow j is arc j. For a network of streets it is a map,
/// which a page fits to the streets however far its layers reach.
Diagram networkDiagram(const Snapshot& network, const Overlay& overlay, const ArcStyle& style = {});

// The styles that the network and its expansion share.
inline constexpr Ink kSelectionInk = Ink::Orange;
inline constexpr Ink kCautionInk = Ink::Purple;
inline constexpr Mark kSupplyMark{Shape::Square, Ink::Green, 0.18};
inline constexpr Mark kDemandMark{Shape::Hexagon, Ink::Purple, 0.18};

/// Whether nothing may enter the arc at that time. A step that gets none of a spread rate is no closure.
bool isClosed(const Network& network, const Arc& arc, Time time);

/// "at time 3", or "at 08:15" where the steps have a length.
QString atTime(const Network& network, Time time);
/// A node's values in full, for a tooltip.
QString nodeDetails(const Network& network, NodeId id);
/// An arc's values for a tooltip: those at `time`, or without a time, those for all times.
QString arcDetails(const Network& network, ArcId id, std::optional<Time> time);

} // namespace flowfront::app
