#pragma once

#include "app/style/text.h"

namespace flowfront::app {

/// A method's text for the screen or a page. Without a joiner before it, Qt 6.4 sets the hat of π̂ a line too high.
QString stepText(std::string_view text);

/// The width to which the widest texts must be cut so that all fit into the room, side by side.
double widestThatFits(std::vector<double> widths, double room);

} // namespace flowfront::app
