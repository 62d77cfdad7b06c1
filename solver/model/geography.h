#pragma once

// Places on the earth, in degrees of WGS 84.

#include <memory>
#include <variant>
#include <vector>

namespace flowfront {

/// A place on the earth, in degrees east and north.
struct Location {
    double longitude = 0;
    double latitude = 0;

    /// Whether both angles are in range. Longitudes may run from −180 to 180, or from 0 to 360.
    bool isValid() const { return longitude >= -180 && longitude <= 360 && latitude >= -90 && latitude <= 90; }
    friend bool operator==(const Location&, const Location&) = default;
};

using MapLine = std::vector<Location>;
/// An outer ring, and then its holes. A ring does not repeat its first vertex at its end.
using MapPolygon = std::vector<MapLine>;

/// The union of some polygons. Copies share their vertices, so a network with large areas is still cheap to copy.
class MapArea {
public:
    MapArea() = default;
    explicit MapArea(std::vector<MapPolygon> polygons)
        : polygons_(std::make_shared<const std::vector<MapPolygon>>(std::move(polygons))) {}

    const std::vector<MapPolygon>& polygons() const { return *polygons_; }
    friend bool operator==(const MapArea& a, const MapArea& b) {
        return a.polygons_ == b.polygons_ || a.polygons() == b.polygons();
    }

private:
    std::shared_ptr<const std::vector<MapPolygon>> polygons_ = std::make_shared<const std::vector<MapPolygon>>();
};

/// A point or an area.
using MapPlace = std::variant<Location, MapArea>;

/// All places between two meridians and two parallels.
struct BoundingBox {
    Location southWest;
    Location northEast;

    bool contains(const Location& place) const {
        return place.longitude >= southWest.longitude && place.longitude <= northEast.longitude &&
               place.latitude >= southWest.latitude && place.latitude <= northEast.latitude;
    }
    friend bool operator==(const BoundingBox&, const BoundingBox&) = default;
};

} // namespace flowfront
