#pragma once

#include "app/frontier/plot.h"
#include "app/stepper/stepper.h"

namespace flowfront::app {

/// The stage's graph as the method sees it at a step. Methods that work in the residual network get a second,
/// reversed arrow for each link whose flow can fall.
Diagram stepDiagram(const StepPointer& step, const Breakpoints& breakpoints, const ExpansionFilter& filter);

/// The vertex or link behind a dot or an arrow of that diagram.
std::optional<Answer> placeBehind(const ShownStep& step, std::optional<Hit> hit);

/// The frontier as far as it is known at a step. `final`, if given, is shown faintly and holds the axes still.
Plot stepPlot(const ShownStep& step, const PlotPoints& final);

} // namespace flowfront::app
