#pragma once

// What would make an infeasible network feasible.

#include "solver/check/diagnosis.h"

namespace flowfront {

/// Makes the fix's changes. The fix must have been found for this network, since it names nodes by their ids.
void applyFix(Network& network, const Fix& fix);

/// Looks for fixes: waiting, a longer horizon, lifting through limits, higher limits at the demands, and then
/// combinations of these. Each fix that is proven to work is added to the diagnosis and mentioned in its reason. The
/// diagnosis must use the network's own ids. After a stop, it keeps the fixes found so far.
void addFixes(const Network& network, Diagnosis& diagnosis, const std::stop_token& stop = {});

// Kept for compatibility; new code has no use for what follows.

/// The former names of applyFix() and addFixes().
void applyMend(Network& network, const Fix& fix);
void addMends(const Network& network, Diagnosis& diagnosis, const std::stop_token& stop = {});

} // namespace flowfront
