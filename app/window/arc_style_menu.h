#pragma once

#include "app/editor/network_canvas.h"

#include <QMenu>

namespace flowfront::app {

/// Adds the entries that say what the arcs' width, colour and labels show.
void addArcStyleMenus(QMenu& menu, NetworkCanvas& canvas);

} // namespace flowfront::app
