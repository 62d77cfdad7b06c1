#pragma once

// A plan for a network with layers, in the terms of those who decide on it and carry it out.

#include "solver/analysis/trips.h"

namespace flowfront {

/// The amount that does not get out, by the junction at which it is at the horizon.
std::map<NodeId, Fraction> leftBehindIn(const Network& network, const Plan& plan);

} // namespace flowfront
