#pragma once

// Networks as what their author has given, without what is derived from that, and their values side by side.

#include "solver/io/columns.h"
#include "solver/model/network.h"

namespace flowfront {

/// The network without the effects of its layers, and with spread capacities folded into their rates. Each of its
/// values then depends on nothing outside its own node or arc.
Network withOwnValues(Network network);
/// Undoes withOwnValues(). Throws InputError.
void deriveValues(Network& network);
/// editsBetween() and withEdits(), for networks as withOwnValues() gives them.
std::string editsBetweenOwnValues(const Network& before, const Network& after);
Network withEditsOfOwnValues(const Network& network, std::string_view edits);
/// As withOwnValues(), and also without what no source gives: positions, serial numbers, the study and the source.
Network withSourceValues(Network network);

/// One node or arc, by its positions in two networks. Nodes go by their names, and arcs by serial number or key.
struct ItemPair {
    TableKind kind = TableKind::Nodes;
    std::optional<std::size_t> before{};
    std::optional<std::size_t> after{};
};
std::vector<ItemPair> pairItems(const Network& before, const Network& after);

/// The attributes that together hold all numbers of a node or an arc, each number once.
std::span<const Column> valueColumnsOf(TableKind kind);
/// One of those, as text.
std::string valueText(const Network& network, std::size_t item, Column column);
void setValueText(Network& network, std::size_t item, Column column, const std::string& text);

/// A node's name, an arc's, or "the storage at Kassel".
std::string itemName(const Network& network, TableKind kind, std::size_t item);
/// What a sentence calls a value: "demand", "capacity", or the name of an objective.
std::string valueName(const Network& network, Column column);

/// One factor by which a value of several items was changed.
struct Scaling {
    Column column = Column::Demand;
    Decimal factor{};
    std::vector<ItemPair> items{};
    /// Whether it is every item that has the value.
    bool isOfAll = false;
};
/// The changes that were evidently made by a factor, as "+10%" makes them: the same factor explains different numbers.
std::vector<Scaling> scalingsBetween(const Network& before, const Network& after, std::span<const ItemPair> items);
/// "10% higher" or "5% lower".
std::string scalingName(const Decimal& factor);

} // namespace flowfront
