#pragma once

#include "solver/io/text.h"
#include "solver/model/network.h"

namespace flowfront {

/// The version of a network file that uses neither kTimeObjectiveKey nor kThroughLimitKey. In such a file they are
/// unknown keys like any other.
inline constexpr int kNetworkFormatVersion = 1;
/// The version from which kTimeObjectiveKey and kThroughLimitKey take effect.
inline constexpr int kTimeNetworkVersion = 2;
/// The version in which the keys of sites take effect. A file of a later version is refused.
inline constexpr int kLatestNetworkVersion = 3;
inline constexpr std::string_view kTimeObjectiveKey = "time_objective";
inline constexpr std::string_view kThroughLimitKey = "through_limit";
/// The keys of sites: two of a node, and one of a supply term.
inline constexpr std::string_view kProductionCostKey = "production_cost", kShortageCostKey = "shortage_cost",
                                  kStockKey = "stock";

/// The extra fields, made safe to write. If the file's version reads `key` (`isRead`), an unknown field of that name
/// gets the suffix "_unused", so that it still has no effect when the file is read back.
ExtraFields withIdleKey(ExtraFields extras, std::string_view key, bool isRead);

/// The earliest file version that can express the network, so that every reader of that version solves it alike.
int versionFor(const Network& network);

/// Reads a network file in UTF-8 as it stands, without fitNumbers(). Notes tell of keys that look misspelt. Throws
/// InputError naming the line or the field.
Network readNetworkJson(std::string_view text, Notes& notes);
/// The network as the text of a network file, which loses nothing. The ends of all arcs must be nodes, and the nodes'
/// ids must be distinct.
std::string writeNetworkJson(const Network& network);

} // namespace flowfront
