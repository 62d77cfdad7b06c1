#include "solver/gis/vector_files.h"

#include <gdal_priv.h>
#include <ogr_srs_api.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <mutex>

namespace flowfront {
namespace {

/// Formats that hold their own data. Others, such as VRT and WFS, can make GDAL read further files or the network.
constexpr auto kDrivers =
    std::to_array<const char*>({"ESRI Shapefile", "GPKG", "LIBKML", "KML", "GeoJSON", "FlatGeobuf", nullptr});

/// Keeps GDAL's messages off standard error while it lives; lastCause() gives the latest.
class QuietGdal {
public:
    QuietGdal() {
        static std::once_flag once;
        std::call_once(once, [] {
            GDALAllRegister();
            OSRSetPROJEnableNetwork(0);
        });
        CPLErrorReset();
    }

    static bool hasFailed() { return CPLGetLastErrorType() >= CE_Failure; }
    static std::string lastCause() { return hasFailed() ? std::string(": ") + CPLGetLastErrorMsg() : ""; }

private:
    CPLErrorHandlerPusher handler_{CPLQuietErrorHandler};
};

using Transformation = std::unique_ptr<OGRCoordinateTransformation>;

Transformation transformationFrom(OGRSpatialReference system) {
    OGRSpatialReference degrees;
    degrees.SetWellKnownGeogCS("WGS84");
    for (OGRSpatialReference* each : {&system, &degrees})
        each->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    Transformation transformation(OGRCreateCoordinateTransformation(&system, &degrees));
    if (!transformation)
        throw InputError("its coordinate system cannot be converted to degrees" + QuietGdal::lastCause());
    return transformation;
}

MapLine lineOf(const OGRSimpleCurve& curve) {
    MapLine line;
    line.reserve(curve.getNumPoints());
    for (const OGRPoint& point : curve)
        line.push_back({point.getX(), point.getY()});
    return line;
}

void addGeometry(const OGRGeometry& geometry, Feature& feature) {
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (geometry.IsEmpty())
        return;
    if (type == wkbPoint) {
        feature.points.push_back({geometry.toPoint()->getX(), geometry.toPoint()->getY()});
    } else if (type == wkbLineString) {
        feature.lines.push_back(lineOf(*geometry.toLineString()));
    } else if (type == wkbPolygon) {
        MapPolygon& rings = feature.polygons.emplace_back();
        for (const OGRLinearRing* ring : *geometry.toPolygon())
            if (MapLine& line = rings.emplace_back(lineOf(*ring)); line.size() > 1 && line.front() == line.back())
                line.pop_back();
    } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection)) {
        for (const OGRGeometry* part : *geometry.toGeometryCollection())
            addGeometry(*part, feature);
    }
}

std::string valueOf(const OGRFeature& record, int field) {
    if (!record.IsFieldSetAndNotNull(field))
        return "";
    if (record.GetFieldDefnRef(field)->GetType() != OFTReal)
        return record.GetFieldAsString(field);
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.begin(), digits.end(), record.GetFieldAsDouble(field)).ptr};
}

FeatureLayer readLayer(OGRLayer& source) {
    const OGRSpatialReference* system = source.GetSpatialRef();
    FeatureLayer layer{source.GetName(), {}, {}, system && !system->IsLocal()};
    const Transformation transformation = layer.declaresCoordinateSystem ? transformationFrom(*system) : nullptr;
    const OGRFeatureDefn& definition = *source.GetLayerDefn();
    for (int field = 0; field < definition.GetFieldCount(); ++field) {
        const OGRFieldType type = definition.GetFieldDefn(field)->GetType();
        layer.fields.push_back({definition.GetFieldDefn(field)->GetNameRef(),
                                type == OFTInteger || type == OFTInteger64 || type == OFTReal});
    }
    CPLErrorReset();
    for (const OGRFeatureUniquePtr& record : source) {
        Feature& feature = layer.features.emplace_back();
        for (int field = 0; field < definition.GetFieldCount(); ++field)
            feature.values.push_back(valueOf(*record, field));
        if (!record->GetGeometryRef())
            continue;
        const std::unique_ptr<OGRGeometry> geometry(record->GetGeometryRef()->getLinearGeometry());
        if (!geometry || (transformation && geometry->transform(transformation.get()) != OGRERR_NONE))
            throw InputError("feature " + std::to_string(layer.features.size()) +
                             ": its coordinates do not fit the layer's coordinate system");
        addGeometry(*geometry, feature);
    }
    if (QuietGdal::hasFailed())
        throw InputError("it is damaged" + QuietGdal::lastCause());
    return layer;
}

} // namespace

std::vector<FeatureLayer> readVectorFile(const std::filesystem::path& path) {
    const QuietGdal quiet;
    // GDAL takes some names that are no files for addresses on the network, or for the data itself.
    if (std::error_code unknown; !is_regular_file(path, unknown))
        throw InputError("there is no such file");
    const std::string name = (path.extension() == ".zip" ? "/vsizip/" : "") + absolute(path).string();
    const GDALDatasetUniquePtr file(
        GDALDataset::Open(name.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, kDrivers.data()));
    if (!file)
        throw InputError("it cannot be read as a shapefile, a GeoPackage, KML or GeoJSON" + QuietGdal::lastCause());
    std::vector<FeatureLayer> layers;
    for (OGRLayer* layer : file->GetLayers())
        layers.push_back(readLayer(*layer));
    return layers;
}

void convertToDegrees(const std::string& system, std::span<Location> places) {
    const QuietGdal quiet;
    OGRSpatialReference source;
    if (source.SetFromUserInput(system.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE)
        throw InputError("its coordinate system \"" + system + "\" is not known");
    const Transformation transformation = transformationFrom(source);
    for (Location& place : places)
        if (!transformation->Transform(1, &place.longitude, &place.latitude) || !place.isValid())
            throw InputError("its coordinates do not fit its coordinate system, " + system);
}

} // namespace flowfront
