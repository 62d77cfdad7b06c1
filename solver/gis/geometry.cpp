#include "solver/gis/geometry.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>

namespace flowfront {
namespace {

template <class Object>
using Owned = std::unique_ptr<Object, std::function<void(Object*)>>;
using Geometry = Owned<GEOSGeometry>;
using Prepared = Owned<const GEOSPreparedGeometry>;

/// A context of GEOS, which one thread uses at a time. It must outlive what it makes.
class Geos {
public:
    Geos() : handle_(GEOS_init_r()) {
        GEOSContext_setErrorMessageHandler_r(
            handle_, [](const char* message, void* last) { *static_cast<std::string*>(last) = message; }, &error_);
    }
    Geos(const Geos&) = delete;
    Geos& operator=(const Geos&) = delete;
    ~Geos() { GEOS_finish_r(handle_); }

    operator GEOSContextHandle_t() const { return handle_; }

    template <class Object>
    Object* checked(Object* object) const {
        if (!object)
            throw InputError("an area's shape cannot be used: " + error_);
        return object;
    }
    Geometry own(GEOSGeometry* geometry) const {
        return {checked(geometry), [this](GEOSGeometry* old) { GEOSGeom_destroy_r(handle_, old); }};
    }
    Prepared prepare(const Geometry& geometry) const {
        return {checked(GEOSPrepare_r(handle_, geometry.get())),
                [this](const GEOSPreparedGeometry* old) { GEOSPreparedGeom_destroy_r(handle_, old); }};
    }

    Geometry point(const Location& place) const {
        return own(GEOSGeom_createPointFromXY_r(handle_, place.longitude, place.latitude));
    }
    Geometry line(std::span<const Location> vertices) const {
        return own(GEOSGeom_createLineString_r(handle_, sequenceOf(vertices)));
    }
    /// The union of the polygons, each of which is repaired first.
    Geometry area(const std::vector<MapPolygon>& polygons) const {
        std::vector<Geometry> parts;
        for (const MapPolygon& polygon : polygons)
            if (!polygon.empty() && polygon.front().size() >= 3)
                parts.push_back(validPolygon(polygon));
        if (parts.size() == 1)
            return std::move(parts.front());
        std::vector<GEOSGeometry*> released = release(std::move(parts));
        const Geometry all = own(GEOSGeom_createCollection_r(handle_, GEOS_GEOMETRYCOLLECTION, released.data(),
                                                             static_cast<unsigned>(released.size())));
        return own(GEOSUnaryUnion_r(handle_, all.get()));
    }

    /// Calls visit(part) for each part of that type, at any depth.
    void forEachPart(const GEOSGeometry* geometry, int type,
                     const std::function<void(const GEOSGeometry*)>& visit) const {
        const int own = GEOSGeomTypeId_r(handle_, geometry);
        if (own == type && GEOSisEmpty_r(handle_, geometry) == 0)
            visit(geometry);
        for (int part = 0; own >= GEOS_MULTIPOINT && part < GEOSGetNumGeometries_r(handle_, geometry); ++part)
            forEachPart(GEOSGetGeometryN_r(handle_, geometry, part), type, visit);
    }
    MapLine verticesOf(const GEOSGeometry* geometry) const {
        const GEOSCoordSequence* sequence = checked(GEOSGeom_getCoordSeq_r(handle_, geometry));
        unsigned size = 0;
        GEOSCoordSeq_getSize_r(handle_, sequence, &size);
        MapLine vertices(size);
        for (unsigned index = 0; index < size; ++index)
            GEOSCoordSeq_getXY_r(handle_, sequence, index, &vertices[index].longitude, &vertices[index].latitude);
        return vertices;
    }
    double sizeOf(const Geometry& geometry) const {
        double size = 0;
        GEOSArea_r(handle_, geometry.get(), &size);
        return size;
    }

private:
    static std::vector<GEOSGeometry*> release(std::vector<Geometry> parts) {
        std::vector<GEOSGeometry*> released(parts.size());
        std::ranges::transform(parts, released.begin(), &Geometry::release);
        return released;
    }
    GEOSCoordSequence* sequenceOf(std::span<const Location> vertices) const {
        GEOSCoordSequence* sequence =
            checked(GEOSCoordSeq_create_r(handle_, static_cast<unsigned>(vertices.size()), 2));
        for (unsigned index = 0; index < vertices.size(); ++index)
            GEOSCoordSeq_setXY_r(handle_, sequence, index, vertices[index].longitude, vertices[index].latitude);
        return sequence;
    }
    Geometry ring(MapLine vertices) const {
        vertices.push_back(vertices.front());
        return own(GEOSGeom_createLinearRing_r(handle_, sequenceOf(vertices)));
    }
    Geometry validPolygon(const MapPolygon& rings) const {
        std::vector<Geometry> holes;
        for (const MapLine& hole : std::span(rings).subspan(1))
            if (hole.size() >= 3)
                holes.push_back(ring(hole));
        Geometry shell = ring(rings.front());
        std::vector<GEOSGeometry*> released = release(std::move(holes));
        Geometry polygon = own(GEOSGeom_createPolygon_r(handle_, shell.release(), released.data(),
                                                        static_cast<unsigned>(released.size())));
        if (GEOSisValid_r(handle_, polygon.get()) == 1)
            return polygon;
        // By structure, a ring that runs round a place twice still contains it.
        const Owned<GEOSMakeValidParams> method(
            GEOSMakeValidParams_create_r(handle_),
            [this](GEOSMakeValidParams* old) { GEOSMakeValidParams_destroy_r(handle_, old); });
        GEOSMakeValidParams_setMethod_r(handle_, method.get(), GEOS_MAKE_VALID_STRUCTURE);
        GEOSMakeValidParams_setKeepCollapsed_r(handle_, method.get(), 0);
        return own(GEOSMakeValidWithParams_r(handle_, polygon.get(), method.get()));
    }

    GEOSContextHandle_t handle_;
    std::string error_;
};

/// An R-tree over geometries, which it owns.
class Index {
public:
    Index(const Geos& geos, std::vector<Geometry> items)
        : geos_(geos), items_(std::move(items)),
          tree_(geos.checked(GEOSSTRtree_create_r(geos, kNodeCapacity)),
                [&geos](GEOSSTRtree* old) { GEOSSTRtree_destroy_r(geos, old); }) {
        for (Geometry& item : items_)
            GEOSSTRtree_insert_r(geos, tree_.get(), item.get(), &item);
    }

    const GEOSGeometry* operator[](std::size_t position) const { return items_[position].get(); }

    /// The positions of the items whose bounding boxes meet that of the geometry, in rising order.
    std::vector<std::size_t> near(const Geometry& geometry) const {
        std::vector<const Geometry*> found;
        const auto add = [](void* item, void* list) {
            static_cast<std::vector<const Geometry*>*>(list)->push_back(static_cast<const Geometry*>(item));
        };
        GEOSSTRtree_query_r(geos_, tree_.get(), geometry.get(), add, &found);
        std::vector<std::size_t> positions(found.size());
        std::ranges::transform(found, positions.begin(), [this](const Geometry* item) { return item - items_.data(); });
        std::ranges::sort(positions);
        return positions;
    }

    std::size_t nearestTo(const Geometry& geometry) const {
        const auto measure = [](const void* a, const void* b, double* distance, void* handle) {
            return GEOSDistance_r(static_cast<GEOSContextHandle_t>(handle), static_cast<const Geometry*>(a)->get(),
                                  static_cast<const Geometry*>(b)->get(), distance);
        };
        const void* item = geos_.checked(GEOSSTRtree_nearest_generic_r(geos_, tree_.get(), &geometry, geometry.get(),
                                                                       measure, GEOSContextHandle_t(geos_)));
        return static_cast<const Geometry*>(item) - items_.data();
    }

private:
    static constexpr std::size_t kNodeCapacity = 10;

    const Geos& geos_;
    std::vector<Geometry> items_;
    Owned<GEOSSTRtree> tree_;
};

/// A degree east is drawn `eastScale` times as long as one north.
Index indexOfPoints(const Geos& geos, std::span<const Location> points, double eastScale = 1) {
    std::vector<Geometry> items;
    items.reserve(points.size());
    for (const Location& point : points)
        items.push_back(geos.point({point.longitude * eastScale, point.latitude}));
    return {geos, std::move(items)};
}

/// The boundary in short pieces, so that finding where a street crosses it costs little however long it is.
Index indexOfBoundary(const Geos& geos, const Geometry& area) {
    constexpr std::size_t kSegmentsInPiece = 8;
    std::vector<Geometry> pieces;
    geos.forEachPart(area.get(), GEOS_POLYGON, [&](const GEOSGeometry* polygon) {
        geos.forEachPart(geos.own(GEOSBoundary_r(geos, polygon)).get(), GEOS_LINESTRING, [&](const GEOSGeometry* ring) {
            const MapLine vertices = geos.verticesOf(ring);
            for (std::size_t first = 0; first + 1 < vertices.size(); first += kSegmentsInPiece)
                pieces.push_back(geos.line(
                    std::span(vertices).subspan(first, std::min(kSegmentsInPiece + 1, vertices.size() - first))));
        });
    });
    return {geos, std::move(pieces)};
}

std::vector<MapPolygon> polygonsOf(const Geos& geos, const Geometry& geometry) {
    std::vector<MapPolygon> parts;
    geos.forEachPart(geometry.get(), GEOS_POLYGON, [&](const GEOSGeometry* polygon) {
        MapPolygon& rings = parts.emplace_back();
        rings.push_back(geos.verticesOf(GEOSGetExteriorRing_r(geos, polygon)));
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos, polygon); ++hole)
            rings.push_back(geos.verticesOf(GEOSGetInteriorRingN_r(geos, polygon, hole)));
        for (MapLine& ring : rings)
            ring.pop_back();
    });
    return parts;
}

std::vector<MapPolygon> stretched(std::vector<MapPolygon> polygons, double eastScale) {
    for (MapPolygon& polygon : polygons)
        for (MapLine& ring : polygon)
            for (Location& vertex : ring)
                vertex.longitude *= eastScale;
    return polygons;
}

/// The shares of a segment at which it meets the boundary, with 0 and 1, in rising order.
std::vector<double> cutsOf(const Geos& geos, const Geometry& segment, const Index& boundary) {
    std::vector<double> cuts{0, 1};
    const auto addCuts = [&](const GEOSGeometry* part) {
        for (const Location& place : geos.verticesOf(part))
            cuts.push_back(std::clamp(GEOSProjectNormalized_r(geos, segment.get(), geos.point(place).get()), 0.0, 1.0));
    };
    for (const std::size_t piece : boundary.near(segment)) {
        if (GEOSIntersects_r(geos, segment.get(), boundary[piece]) != 1)
            continue;
        const Geometry common = geos.own(GEOSIntersection_r(geos, segment.get(), boundary[piece]));
        geos.forEachPart(common.get(), GEOS_POINT, addCuts);
        geos.forEachPart(common.get(), GEOS_LINESTRING, addCuts);
    }
    std::ranges::sort(cuts);
    return cuts;
}

} // namespace

std::vector<std::vector<std::size_t>> GeosGeometry::pointsIn(std::span<const MapArea> areas,
                                                             std::span<const Location> points) const {
    const Geos geos;
    const Index index = indexOfPoints(geos, points);
    std::vector<std::vector<std::size_t>> inside;
    for (const MapArea& each : areas) {
        const Geometry area = geos.area(each.polygons());
        const Prepared prepared = geos.prepare(area);
        std::erase_if(inside.emplace_back(index.near(area)), [&](std::size_t point) {
            return GEOSPreparedIntersects_r(geos, prepared.get(), index[point]) != 1;
        });
    }
    return inside;
}

std::vector<std::vector<SegmentPart>> GeosGeometry::partsIn(const MapArea& area, std::span<const MapLine> lines) const {
    // A shorter share of a segment is left over from floating point, where a street only touches the area.
    constexpr double kLeastShare = 1e-7;
    const Geos geos;
    const Geometry whole = geos.area(area.polygons());
    const Prepared prepared = geos.prepare(whole);
    const Index boundary = indexOfBoundary(geos, whole);
    std::vector<std::vector<SegmentPart>> parts(lines.size());
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const MapLine& line = lines[index];
        if (line.size() < 2 || GEOSPreparedIntersects_r(geos, prepared.get(), geos.line(line).get()) != 1)
            continue;
        for (std::size_t segment = 0; segment + 1 < line.size(); ++segment) {
            const Location &a = line[segment], &b = line[segment + 1];
            const std::vector<double> cuts =
                a == b ? std::vector<double>{0, 1}
                       : cutsOf(geos, geos.line(std::span(line).subspan(segment, 2)), boundary);
            for (std::size_t cut = 1; cut < cuts.size(); ++cut) {
                const double middle = (cuts[cut - 1] + cuts[cut]) / 2;
                const Geometry probe = geos.point(
                    {std::lerp(a.longitude, b.longitude, middle), std::lerp(a.latitude, b.latitude, middle)});
                if (cuts[cut] - cuts[cut - 1] > kLeastShare &&
                    GEOSPreparedIntersects_r(geos, prepared.get(), probe.get()) == 1)
                    parts[index].push_back({segment, cuts[cut - 1], cuts[cut]});
            }
        }
    }
    return parts;
}

std::vector<std::size_t> GeosGeometry::nearest(std::span<const Location> places,
                                               std::span<const Location> points) const {
    const Geos geos;
    const auto [south, north] = std::ranges::minmax(points, {}, &Location::latitude);
    const double eastScale = std::cos(std::midpoint(south.latitude, north.latitude) * std::numbers::pi / 180);
    const Index index = indexOfPoints(geos, points, eastScale);
    std::vector<std::size_t> found;
    found.reserve(places.size());
    for (const Location& place : places)
        found.push_back(index.nearestTo(geos.point({place.longitude * eastScale, place.latitude})));
    return found;
}

MapArea GeosGeometry::unionOf(const std::vector<MapPolygon>& polygons) const {
    const Geos geos;
    return MapArea(polygonsOf(geos, geos.area(polygons)));
}

MapArea GeosGeometry::hullOf(std::span<const Location> points) const {
    const Geos geos;
    return points.size() < 3 ? MapArea()
                             : MapArea(polygonsOf(geos, geos.own(GEOSConvexHull_r(geos, geos.line(points).get()))));
}

MapArea GeosGeometry::intersectionOf(const MapArea& a, const MapArea& b) const {
    const Geos geos;
    return MapArea(polygonsOf(
        geos, geos.own(GEOSIntersection_r(geos, geos.area(a.polygons()).get(), geos.area(b.polygons()).get()))));
}

/// It is widened where a degree east is as long as one north.
MapArea GeosGeometry::widened(const MapArea& area, double metres) const {
    constexpr double kMetresInDegree = 111'195;
    constexpr int kSegmentsInQuarter = 4;
    if (area.polygons().empty())
        return area;
    const Geos geos;
    const double eastScale = std::cos(area.polygons().front().at(0).at(0).latitude * std::numbers::pi / 180);
    const Geometry even = geos.area(stretched(area.polygons(), eastScale));
    return MapArea(stretched(
        polygonsOf(geos, geos.own(GEOSBuffer_r(geos, even.get(), metres / kMetresInDegree, kSegmentsInQuarter))),
        1 / eastScale));
}

std::optional<Location> GeosGeometry::interiorPointOf(const MapArea& area) const {
    const Geos geos;
    const Geometry whole = geos.area(area.polygons());
    if (geos.sizeOf(whole) == 0)
        return std::nullopt;
    return geos.verticesOf(geos.own(GEOSPointOnSurface_r(geos, whole.get())).get()).front();
}

std::vector<double> GeosGeometry::sharesInHull(std::span<const MapArea> areas, std::span<const Location> points) const {
    std::vector<double> shares(areas.size());
    if (points.size() < 3)
        return shares;
    const Geos geos;
    const Geometry hull = geos.own(GEOSConvexHull_r(geos, geos.line(points).get()));
    const Prepared prepared = geos.prepare(hull);
    for (std::size_t index = 0; index < areas.size(); ++index) {
        const Geometry area = geos.area(areas[index].polygons());
        if (GEOSPreparedCovers_r(geos, prepared.get(), area.get()) == 1)
            shares[index] = 1;
        else if (geos.sizeOf(area) > 0 && GEOSPreparedIntersects_r(geos, prepared.get(), area.get()) == 1)
            shares[index] = geos.sizeOf(geos.own(GEOSIntersection_r(geos, hull.get(), area.get()))) / geos.sizeOf(area);
    }
    return shares;
}

} // namespace flowfront
