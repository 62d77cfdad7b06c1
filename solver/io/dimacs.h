#pragma once

#include "solver/io/text.h"
#include "solver/model/network.h"

namespace flowfront {

inline constexpr std::int64_t kMaxDimacsNodes = 10'000'000;

/// Throws InputError naming the line.
Network readDimacs(std::string_view text, Notes& notes);
/// A network over time is written as its expansion. Throws InputError if that is past a limit.
std::string writeDimacs(const Network& network);

} // namespace flowfront
