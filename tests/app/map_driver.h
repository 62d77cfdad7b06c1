#pragma once

#include "tests/app/driver.h"

namespace flowfront::test {

/// A place by its distance from the village's first junction, in blocks of about 300 m east and 330 m north.
Location inVillage(double east, double north);

/// Four junctions with steps of a minute, no horizon and no layers. Each street takes 10 in a minute.
///
///   Church (0, 0) ══ Main Street, bent through (1, 1) ══ Bridge (2, 0) ══ Main Street ══ Gate (4, 0)
///   Church → Mill Lane, one-way → Mill (2, -2) ══ River Road ══ Gate
///
/// The arcs are Church → Bridge and back, Bridge → Gate and back, Mill Lane, and Mill → Gate and back. Each part of
/// Main Street takes 1 minute, and each other street 5.
Network village();
/// The village with its layers applied, over that horizon.
Network villageWith(const MapLayers& layers, Time horizon = 30);
/// The block of the village between two corners.
MapArea blockOf(double west, double south, double east, double north);

QPoint pixelOf(Driver& user, double east, double north);
void clickMap(Driver& user, double east, double north);
/// The texts that are written on a map.
QStringList textsOn(const app::MapScene& map);

} // namespace flowfront::test
