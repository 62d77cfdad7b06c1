#pragma once

// The values of a site as text: the parts of its supply, and its costs of production and shortage. These are the
// functions of their rows in attributes.cpp.

#include "solver/io/import_options.h"

namespace flowfront {

/// Which attribute a supply term belongs to: Demand, SupplyRate for a limit on one period, OpeningStock, or else
/// Supply.
Column partOf(const SupplyTerm& term);

/// The node's terms of one part, as formatSupply() writes them, but for the sign of a demand and the "up to" of a rate.
std::string supplyPartText(const Node& node, Column part);
/// Replaces the node's terms of one part. A rate without a time holds in each step. Opening stock without a time is
/// there in the first period, and lets its site store. Throws InputError.
void setSupplyPart(Network& network, NodeId id, Column part, std::string_view text, std::optional<DecimalMark> mark);

/// For one of the four columns of the costs of production and shortage. An empty text is none.
std::string siteCostText(const Node& node, Column column);
void setSiteCost(Node& node, Column column, std::string_view text, std::optional<DecimalMark> mark);

} // namespace flowfront
