#pragma once

// What a supply hands to a demand at its own node. That crosses no arc, so no flow shows it.

#include "solver/expand/scaled_network.h"
#include "solver/model/flow.h"

#include <map>

namespace flowfront {

/// The least that makes the flow meet all duties, as early as it can be. The flow is a feasible one of the lowered
/// network, whose nodes the result names.
std::map<NodeCopy, Fraction> localDeliveries(const ScaledNetwork& network, const Flow& flow);

} // namespace flowfront
