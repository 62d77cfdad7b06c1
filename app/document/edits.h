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

/// Adds a node that is named by the next free number.
NodeId addNodeAt(Network& network, Position position);
/// Removes the items, and all arcs that start or end at a removed node.
void removeItems(Network& network, const Items& items);
void moveNodes(Network& network, const std::set<NodeId>& nodes, Position by);
void placeNodes(Network& network, const std::vector<Position>& positions);

/// A network made of the items: the nodes with the arcs between them, and the arcs with their end nodes.
Network extractItems(const Network& network, const Items& items);
/// Adds a copy of `part`, moved by `offset` and renamed where names are taken.
Items insertItems(Network& network, const Network& part, Position offset);

void reverseArcs(Network& network, const std::set<ArcId>& arcs);
/// Gives each arc an opposite one with the same values, unless it has one.
void makeTwoWay(Network& network, const std::set<ArcId>& arcs);

bool allowsWaiting(const Network& network, const std::set<NodeId>& nodes);
void setWaiting(Network& network, const std::set<NodeId>& nodes, bool allowed);

/// Moves supplies without times to time 0, at nodes where the edit has newly let them bypass a cost or limit of
/// waiting. Such a supply could otherwise leave whenever it likes, for free. The edit must not have removed nodes.
void startNewSupplies(Network& edited, const Network& before);

bool areExits(const Network& network, const std::set<NodeId>& nodes);
/// Makes the nodes exits, or ordinary nodes again. An exit keeps its supplies, which leave the network at once. Its
/// demands become upper limits while it is an exit, since they would otherwise draw flow away from the other exits.
void setExits(Network& network, const std::set<NodeId>& nodes, bool exits);
/// Gives the arcs the capacity 0 from that time on.
void closeArcs(Network& network, const std::set<ArcId>& arcs, Time time);

enum class Alignment { Row, Column, EvenAcross, EvenDown, Grid };
void alignNodes(Network& network, const std::set<NodeId>& nodes, Alignment alignment);

} // namespace flowfront::app
