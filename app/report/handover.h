#pragma once

// The files in which a plan is handed over. The window and the export without a display both make them here.

#include "app/document/document.h"
#include "app/frontier/plot.h"

namespace flowfront::app {

enum class Handover { Report, Workbook, FlowLayer };

/// Works out all that the file says, which may take several solves, and can run on any thread. The function that it
/// returns gives the file's bytes, and paints, so it is for the GUI thread. `corners` are extreme points that include
/// those next to the plan. Throws InputError and Stopped.
std::function<QByteArray()> prepareHandover(Handover kind, const Contents& contents, const Plan& plan,
                                            const Frontier& corners, const Plot& frontier, const std::stop_token& stop);

} // namespace flowfront::app
