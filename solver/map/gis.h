#pragma once

// All that Flowfront asks of libosmium, GDAL, PROJ and GEOS. They are in a module of their own (solver/gis), which is
// loaded at its first use: a client of the library does not link them, and a run that needs no map does not wait for
// them. The module sees only this header and the header-only types that it names.

#include "solver/model/error.h"
#include "solver/model/geography.h"

#include <filesystem>
#include <functional>
#include <span>

namespace flowfront {

/// One record of a layer. A geometry of several parts fills a list with several entries.
struct Feature {
    /// By FeatureLayer::fields. Numbers are plain literals, and a value that is missing is empty.
    std::vector<std::string> values{};
    std::vector<Location> points{};
    std::vector<MapLine> lines{};
    std::vector<MapPolygon> polygons{};
};

struct FeatureLayer {
    struct Field {
        std::string name;
        bool isNumber = false;
    };

    std::string name{};
    std::vector<Field> fields{};
    std::vector<Feature> features{};
    /// If the file names no coordinate system, its coordinates are as it gives them, and may not be degrees.
    bool declaresCoordinateSystem = true;
};

/// Which of OpenStreetMap's ways with a tag `highway` are wanted. The functions get the values of `keys`, which are
/// empty where a tag is missing.
struct OsmQuery {
    std::vector<std::string> keys{};
    /// Nodes outside it count as missing.
    std::optional<BoundingBox> area{};
    std::function<bool(std::span<const std::string>)> keepsWay{};
    /// Asked of each node with a tag `barrier`.
    std::function<bool(std::span<const std::string>)> isBarrier{};
};

struct OsmWay {
    struct Node {
        std::int64_t id = 0;
        std::optional<Location> place{}; ///< Empty if the node is missing.
        bool isBarrier = false;
    };

    /// By OsmQuery::keys.
    std::vector<std::string> values{};
    std::vector<Node> nodes{};
};

/// A stretch of one segment of a line, by shares of that segment from 0 to 1.
struct SegmentPart {
    std::size_t segment = 0;
    double from = 0;
    double to = 1;
};

/// Every function may be called from any thread, and throws InputError. Geometry is planar in degrees, and an area
/// includes its boundary. An area whose rings cross themselves or each other is repaired first.
class Gis {
public:
    virtual ~Gis() = default;

    /// The layers of a local vector file, in degrees.
    virtual std::vector<FeatureLayer> readLayers(const std::filesystem::path& path) const = 0;
    /// Reads OpenStreetMap's XML, which may be packed with gzip or bzip2, or PBF: from `bytes`, or if there are none
    /// from the file. Memory grows with the ways that are kept, or with the nodes in the area, and not with the file.
    virtual std::vector<OsmWay> readHighways(const std::filesystem::path& path, std::string_view bytes,
                                             const OsmQuery& query) const = 0;
    /// Converts places, east first, from a coordinate system such as "EPSG:3857" to degrees.
    virtual void toDegrees(const std::string& system, std::span<Location> places) const = 0;

    /// For each area, the positions of the points in it, in rising order.
    virtual std::vector<std::vector<std::size_t>> pointsIn(std::span<const MapArea> areas,
                                                           std::span<const Location> points) const = 0;
    /// For each line, its parts inside the area.
    virtual std::vector<std::vector<SegmentPart>> partsIn(const MapArea& area,
                                                          std::span<const MapLine> lines) const = 0;
    /// For each place, the position of the nearest of the points, of which there must be one.
    virtual std::vector<std::size_t> nearest(std::span<const Location> places,
                                             std::span<const Location> points) const = 0;
    virtual MapArea unionOf(const std::vector<MapPolygon>& polygons) const = 0;
    /// The convex hull of the points; empty if they lie on one line.
    virtual MapArea hullOf(std::span<const Location> points) const = 0;
    virtual MapArea intersectionOf(const MapArea& a, const MapArea& b) const = 0;
    /// All places within so many metres of the area.
    virtual MapArea widened(const MapArea& area, double metres) const = 0;
    /// A point inside the area; empty if it has no extent.
    virtual std::optional<Location> interiorPointOf(const MapArea& area) const = 0;
    /// For each area, the share of it that lies within the convex hull of the points.
    virtual std::vector<double> sharesInHull(std::span<const MapArea> areas,
                                             std::span<const Location> points) const = 0;
};

/// Loads the module at the first call. Throws InputError, saying what is missing, if it was not built or installed.
const Gis& gis();
/// Whether gis() would succeed.
bool hasGis();

} // namespace flowfront
