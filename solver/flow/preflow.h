#pragma once

#include "solver/flow/problem.h"

#include <stop_token>

namespace flowfront {

/// MaximumFlow::shortfall without the flow, which is several times as quick on a large expansion. Throws Stopped.
Amount shortfallOf(const Problem& problem, const std::stop_token& stop);

} // namespace flowfront
