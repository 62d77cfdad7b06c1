#pragma once

#include "app/canvas/expansion_pane.h"
#include "app/frontier/plot.h"
#include "app/stepper/stepper.h"

namespace flowfront::app {

/// The stage's graph as the method sees it at a step. Methods that work in the residual network get a second,
/// reversed arrow for each link whose flow can fall.
ExpansionPane::Drawer stepDrawer(const StepPointer& step, const Breakpoints& breakpoints = {},
                                 const Referent& pointedAt = {});

/// The vertex or link behind a dot or an arrow of a diagram from stepDrawer().
std::optional<Place> placeBehind(const ShownStep& step, std::optional<Hit> hit);

/// The frontier as far as it is known at a step. `final`, if given, is shown faintly and holds the axes still.
Plot stepPlot(const ShownStep& step, const PlotPoints& final, const Referent& pointedAt = {});

} // namespace flowfront::app
