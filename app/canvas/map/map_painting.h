#pragma once

#include "app/canvas/map/map_scene.h"

namespace flowfront::app {

void paintMap(QPainter& painter, const MapScene& scene, const Look& look);

} // namespace flowfront::app
