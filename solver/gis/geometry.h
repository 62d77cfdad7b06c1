#pragma once

// The geometry of Gis, by GEOS.

#include "solver/map/gis.h"

namespace flowfront {

class GeosGeometry : public Gis {
public:
    std::vector<std::vector<std::size_t>> pointsIn(std::span<const MapArea> areas,
                                                   std::span<const Location> points) const override;
    std::vector<std::vector<SegmentPart>> partsIn(const MapArea& area, std::span<const MapLine> lines) const override;
    std::vector<std::size_t> nearest(std::span<const Location> places, std::span<const Location> points) const override;
    MapArea unionOf(const std::vector<MapPolygon>& polygons) const override;
    MapArea hullOf(std::span<const Location> points) const override;
    MapArea intersectionOf(const MapArea& a, const MapArea& b) const override;
    MapArea widened(const MapArea& area, double metres) const override;
    std::optional<Location> interiorPointOf(const MapArea& area) const override;
    std::vector<double> sharesInHull(std::span<const MapArea> areas, std::span<const Location> points) const override;
};

} // namespace flowfront
