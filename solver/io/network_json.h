#pragma once

#include "solver/io/text.h"
#include "solver/model/network.h"

namespace flowfront {

/// The version of a file that uses neither of the two keys below. In such a file they are unknown keys like any other.
inline constexpr int kNetworkFormatVersion = 1;
/// The version that reads them. A later one is refused.
inline constexpr int kLatestNetworkVersion = 2;
inline constexpr std::string_view kTimeObjectiveKey = "time_objective";
inline constexpr std::string_view kThroughLimitKey = "through_limit";

/// If the file's version reads this key, an unknown one like it gets another name, and so stays as idle as it was.
ExtraFields withIdleKey(ExtraFields extras, std::string_view key, bool isRead);

/// The earliest version whose readers all solve the network alike.
int versionFor(const Network& network);

/// A network file in UTF-8, as it stands: its numbers are not fitted. Notes tell of keys that look misspelt.
/// Throws InputError naming the line or the field.
Network readNetworkJson(std::string_view text, Notes& notes);
/// A network file that holds everything. The ends of all arcs must be nodes, and the ids of those distinct.
std::string writeNetworkJson(const Network& network);

} // namespace flowfront
