#pragma once

#include "app/stepper/stepper.h"

namespace flowfront::app {

Structure structureOf(const ShownStep& step);
/// The diagram of a method's structure: dot i is box i, and arrow j is line j. Whatever stands for any part of
/// `pointedAt` is highlighted.
Diagram structureDiagram(const Structure& structure, const Referent& pointedAt = {});

} // namespace flowfront::app
