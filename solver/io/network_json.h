#pragma once

#include "solver/io/text.h"
#include "solver/model/network.h"

namespace flowfront {

inline constexpr int kNetworkFormatVersion = 1;

/// Throws InputError naming the line or the field.
Network readNetworkJson(std::string_view text, Notes& notes);
/// Holds everything.
std::string writeNetworkJson(const Network& network);

} // namespace flowfront
