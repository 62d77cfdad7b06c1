#pragma once

#include "app/canvas/network_diagram.h"

namespace flowfront::app {

/// What networkDiagram() gives for a network that isMap().
Diagram mapDiagram(const Snapshot& network, const Overlay& overlay, const ArcStyle& style);

} // namespace flowfront::app
