#pragma once

// What would make an infeasible network feasible.

#include "solver/check/diagnosis.h"

namespace flowfront {

/// Makes the mend's changes. The mend must have been found for this network, since it names nodes by their ids.
void applyMend(Network& network, const Mend& mend);

/// Tries waiting, a longer horizon, lifting through limits and more room at the demands, and then those together. The
/// mends that are proven to work join the diagnosis, which is in the network's own ids, and its reason says so. A stop
/// leaves those found so far.
void addMends(const Network& network, Diagnosis& diagnosis, const std::stop_token& stop = {});

} // namespace flowfront
