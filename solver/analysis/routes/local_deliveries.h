#pragma once

// What a supply hands to a demand at its own node. That crosses no arc, so no flow shows it.

#include "solver/expand/scaled_network.h"
#include "solver/model/flow.h"

#include <map>

namespace flowfront {

/// The least local deliveries with which the flow meets all mandatory supplies and demands, each as early as possible.
/// `flow` must be feasible for the lowered network, whose nodes the result names.
std::map<NodeCopy, Fraction> localDeliveries(const ScaledNetwork& network, const Flow& flow);

} // namespace flowfront
