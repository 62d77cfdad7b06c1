#pragma once

// An evacuation as a PDF for those who decide on it.

#include "solver/report/evacuation_report.h"

#include <QByteArray>

namespace flowfront::app {

/// Pages of A4: the plan's figures beside the other plans', and the map; the curve of those who are out, and the
/// assumptions; then the orders of each district. The network's nodes must have positions.
QByteArray evacuationPdfOf(const EvacuationReport& report);

} // namespace flowfront::app
