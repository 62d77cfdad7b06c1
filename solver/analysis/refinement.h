#pragma once

// Frontiers that are filled in where someone looks.

#include "solver/result/frontier.h"

namespace flowfront {

/// Merges the points of `whole` with those of `part` that are proven efficient. Both are unpacked results with points
/// for the same network. What `whole` guarantees still holds, so its status is kept, and its gap unless an approximate
/// `part` without limits has a smaller one.
Frontier withPart(Frontier whole, const Frontier& part);

/// Only the extreme points of an unpacked result.
Frontier extremeFrontier(const Frontier& frontier);

} // namespace flowfront
