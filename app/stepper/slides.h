#pragma once

#include "app/export/page.h"
#include "app/stepper/step_diagram.h"

namespace flowfront::app {

inline constexpr std::size_t kMostHandoutPages = 1000;

/// How steps are drawn for slides: as the window shows them.
struct SlideSource {
    std::function<Diagram(const StepPointer&)> diagram;
    PlotPoints finalFrontier;
};

/// The page of a slide, in the ratio 16:9.
Page slidePage();
/// Paints one step with its graph, structure, frontier, explanation, pseudocode and tables.
void paintSlide(QPainter& painter, const StepPointer& step, const SlideSource& source);

/// A PDF with a page for each step from `first` to `last`, or to the end of the run, and then the iteration tables as
/// they stand there. `keepGoing` is told how many pages are done; if it says no, the result is empty.
QByteArray handoutOf(const StagePointer& stage, std::size_t first, std::size_t last, const SlideSource& source,
                     const std::function<bool(std::size_t)>& keepGoing);

} // namespace flowfront::app
