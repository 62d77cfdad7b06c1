#pragma once

// A plan as a short PDF that can be handed over.

#include "app/frontier/plot.h"
#include "solver/report/plan_tables.h"

namespace flowfront::app {

/// Two pages of A4: the totals, the frontier with the plan marked, the arrivals and the map; then the main routes and
/// the bottlenecks. A supply plan's costs and scenarios follow. The network's nodes must have positions.
QByteArray reportOf(const PlanReport& report, Plot frontier);

} // namespace flowfront::app
