// The layers of points and lines in a shapefile, a GeoPackage or KML, which the map module reads.

#include "solver/io/formats/codec.h"
#include "solver/io/streets/line_joining.h"
#include "solver/io/streets/street_access.h"
#include "solver/map/gis.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <cmath>

namespace flowfront {
namespace {

/// The fields in which GDAL gives how KML is to be shown.
constexpr std::string_view kDisplayFields =
    "timestamp begin end altitudeMode tessellate extrude visibility drawOrder icon";

class LayerGatherer {
public:
    LayerGatherer(bool isKml, Notes& notes) : isKml_(isKml), notes_(notes) {}

    /// With `takesLines` false, only the points are gathered.
    MapFeatures gather(const std::vector<FeatureLayer>& layers, bool takesLines) {
        const auto hasStreets = [](const FeatureLayer& layer) {
            Row header;
            for (const FeatureLayer::Field& field : layer.fields)
                header.cells.push_back({field.name});
            return hasLines(layer) && hasStreetTags(TagColumns(header));
        };
        // Beside a layer of streets, other lines are rivers, railways or borders.
        const bool hasStreetLayer = std::ranges::any_of(layers, hasStreets);
        std::vector<std::string> read, unread;
        for (const FeatureLayer& layer : layers) {
            const bool isRead = !takesLines || !hasStreetLayer || !hasLines(layer) || hasStreets(layer);
            if (takesLines && hasLines(layer))
                (isRead ? read : unread).push_back(inQuotes(layer.name));
            if (isRead)
                add(layer, takesLines);
        }
        if (read.size() > 1)
            notes_.push_back("The lines of the layers " + nameList(read) + " were read as one network.");
        if (!unread.empty())
            notes_.push_back("These layers have no tags of streets, and were not read: " + nameList(unread) + ".");
        if (skipped_ > 0)
            notes_.push_back(
                fmt::format("{} of the features are neither points nor lines, and were skipped.", skipped_));
        return std::move(features_);
    }

private:
    static bool hasLines(const FeatureLayer& layer) {
        return std::ranges::any_of(layer.features, [](const Feature& feature) { return !feature.lines.empty(); });
    }

    Position positionOf(const Location& place) const {
        if (!(std::abs(place.longitude) <= kMaxCoordinate && std::abs(place.latitude) <= kMaxCoordinate))
            throw InputError(fmt::format("feature {}: a coordinate is past the limit of 10^9", number_));
        return {place.longitude, place.latitude};
    }

    void addRow(PropertyTable& table, const FeatureLayer& layer, const Feature& feature) {
        Row& row = table.add({number_});
        Notes unused;
        for (std::size_t field = 0; field < layer.fields.size(); ++field) {
            const auto& [name, isNumber] = layer.fields[field];
            const std::string& value = feature.values[field];
            if (!value.empty() && !(isKml_ && isOneOf(name, kDisplayFields)))
                table.set(row, table.column(isUtf8(name) ? name : decodeText(name, unused)),
                          {isUtf8(value) ? value : decodeText(value, unused), isNumber});
        }
    }

    void add(const FeatureLayer& layer, bool takesLines) {
        if (!layer.declaresCoordinateSystem && !layer.features.empty())
            notes_.push_back(
                fmt::format("The layer {} names no coordinate system. Its coordinates were taken as degrees "
                            "if they can be, and else as metres.",
                            inQuotes(layer.name)));
        for (const Feature& feature : layer.features) {
            ++number_;
            std::vector<LinePart> parts;
            for (const MapLine& line : feature.lines) {
                if (line.size() < 2)
                    continue;
                parts.emplace_back();
                for (const Location& place : line)
                    parts.back().push_back({positionOf(place)});
            }
            if (!parts.empty() && takesLines) {
                addRow(features_.lines, layer, feature);
                features_.parts.push_back(std::move(parts));
            } else if (feature.points.size() == 1) {
                addRow(features_.points, layer, feature);
                features_.places.emplace_back(positionOf(feature.points[0]));
            } else if (parts.empty()) {
                ++skipped_;
            }
        }
    }

    bool isKml_;
    Notes& notes_;
    MapFeatures features_{.areBareLinesStreets = true};
    std::size_t number_ = 0;
    std::size_t skipped_ = 0;
};

MapFeatures featuresOf(const SourceFile& file, Format format, bool takesLines, Notes& notes) {
    if (file.path.empty())
        throw InputError("a " + std::string(codecOf(format).name) + " is read only from a file");
    return LayerGatherer(format == Format::Kml, notes).gather(gis().readLayers(file.path), takesLines);
}

template <Format Kind>
void readLineLayers(SourceFile&& file, SourceFiles& into) {
    into.blocks = joinLines(featuresOf(file, Kind, true, into.notes), file.options, into.notes);
}

template <Format Kind>
std::vector<Block> readPointLayers(SourceFile&& file, SourceFiles& into) {
    return nodeBlocksOf(joinLines(featuresOf(file, Kind, false, into.notes), {}, into.notes), into.blocks);
}

} // namespace

extern constexpr Codec kShapefileCodec{.format = Format::Shapefile,
                                       .name = "shapefile",
                                       .endings = ".shp .shp.zip",
                                       .signature = std::string_view("\0\0\x27\x0A", 4),
                                       .opensFile = true,
                                       .read = readLineLayers<Format::Shapefile>,
                                       .readFurther = readPointLayers<Format::Shapefile>};

extern constexpr Codec kGeoPackageCodec{.format = Format::GeoPackage,
                                        .name = "GeoPackage",
                                        .endings = ".gpkg",
                                        .signature = "SQLite format 3",
                                        .opensFile = true,
                                        .read = readLineLayers<Format::GeoPackage>,
                                        .readFurther = readPointLayers<Format::GeoPackage>};

extern constexpr Codec kKmlCodec{
    .format = Format::Kml,
    .name = "KML file",
    .endings = ".kml .kmz",
    .opensFile = true,
    .evidence = [](std::string_view start) { return mentions(start, "<kml") ? Evidence::Mention : Evidence::None; },
    .read = readLineLayers<Format::Kml>,
    .readFurther = readPointLayers<Format::Kml>};

} // namespace flowfront
