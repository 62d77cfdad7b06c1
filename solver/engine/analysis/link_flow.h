#pragma once

#include "solver/engine/extreme/expanded_network.h"

namespace flowfront::engine {

/// A flow of the network, in scaled units and with each copy at most once, as an amount for each link of its expansion.
/// Empty unless it is feasible. It does not say when each supply term sends or takes, so the terms' links get any flow
/// that fits. Throws Stopped.
std::optional<std::vector<Amount>> linkFlowOf(const ExpandedNetwork& expanded, std::span<const FlowChange> amounts,
                                              const std::stop_token& stop);

} // namespace flowfront::engine
