#pragma once

// The operations of the editor, on a plain network.

#include "solver/model/network.h"

#include <set>

namespace flowfront::app {

struct Items {
    std::set<NodeId> nodes{};
    std::set<ArcId> arcs{};

    bool empty() const { return nodes.empty() && arcs.empty(); }
    friend bool operator==(const Items&, const Items&) = default;
};

inline constexpr double kGridStep = 20;
Position snapped(Position position);

/// Named by the next free number.
NodeId addNodeAt(Network& network, Position position);
/// With the arcs at the nodes.
void removeItems(Network& network, const Items& items);
void moveNodes(Network& network, const std::set<NodeId>& nodes, Position by);
void placeNodes(Network& network, const std::vector<Position>& positions);

/// The nodes with the arcs between them, and the arcs with their ends.
Network extractItems(const Network& network, const Items& items);
/// Adds a copy of `part`, moved by `offset` and renamed where names are taken.
Items insertItems(Network& network, const Network& part, Position offset);

void reverseArcs(Network& network, const std::set<ArcId>& arcs);
/// Gives each arc an opposite one with the same values, unless it has one.
void makeTwoWay(Network& network, const std::set<ArcId>& arcs);

bool allowsWaiting(const Network& network, const std::set<NodeId>& nodes);
void setWaiting(Network& network, const std::set<NodeId>& nodes, bool allowed);

/// A supply without times may leave whenever it likes, and so escapes its node's cost or limit of waiting. Where an
/// edit has brought that about, this puts the supply there at time 0. The edit must not have removed nodes.
void startNewSupplies(Network& edited, const Network& before);

bool areExits(const Network& network, const std::set<NodeId>& nodes);
/// A node keeps its supplies, which are out as soon as they are there. Its demands become limits until it is no exit
/// again, or they would still draw flow away from the other exits.
void setExits(Network& network, const std::set<NodeId>& nodes, bool exits);
/// Gives the arcs the capacity 0 from that time on.
void closeArcs(Network& network, const std::set<ArcId>& arcs, Time time);

enum class Alignment { Row, Column, EvenAcross, EvenDown, Grid };
void alignNodes(Network& network, const std::set<NodeId>& nodes, Alignment alignment);

} // namespace flowfront::app
