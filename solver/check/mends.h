#pragma once

// What would make an infeasible network feasible.

#include "solver/check/diagnosis.h"

namespace flowfront {

/// Makes the fix's changes. The fix must have been found for this network, since it names nodes by their ids.
void applyFix(Network& network, const Fix& fix);

/// Tries waiting, a longer horizon, lifting through limits and higher limits at the demands, and then those together.
/// The fixes that are proven to work join the diagnosis, which is in the network's own ids, and its reason says so. A
/// stop leaves those found so far.
void addFixes(const Network& network, Diagnosis& diagnosis, const std::stop_token& stop = {});

// Kept for compatibility; new code has no use for what follows.

/// The former names of applyFix() and addFixes().
void applyMend(Network& network, const Fix& fix);
void addMends(const Network& network, Diagnosis& diagnosis, const std::stop_token& stop = {});

} // namespace flowfront
