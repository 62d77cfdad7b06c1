#pragma once

#include "solver/flow/residual.h"

#include <optional>

namespace flowfront {

/// Every simple cycle with residual capacity that uses no link in both directions. Each starts at its least vertex, and
/// they are in the order of their vertices. Empty if there are more than `most`, or if the search for them is as long
/// as that many would make it.
std::optional<std::vector<Walk>> listCycles(const Residual& graph, std::size_t most);

} // namespace flowfront
