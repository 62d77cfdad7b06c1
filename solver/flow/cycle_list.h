#pragma once

#include "solver/flow/residual.h"

#include <optional>

namespace flowfront {

/// Every simple residual cycle that uses no link in both directions. Each starts at its least vertex, and they are
/// sorted by their vertices. Returns nothing if there are more than `most`, or if the search exceeds a work limit in
/// proportion to `most`.
std::optional<std::vector<Walk>> listCycles(const Residual& graph, std::size_t most);

} // namespace flowfront
