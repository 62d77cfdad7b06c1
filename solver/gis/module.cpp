// The module's one entry point; see solver/map/gis.h.

#include "solver/gis/geometry.h"
#include "solver/gis/osm_files.h"
#include "solver/gis/vector_files.h"

namespace flowfront {
namespace {

class GisModule final : public GeosGeometry {
public:
    std::vector<FeatureLayer> readLayers(const std::filesystem::path& path) const override {
        return readVectorFile(path);
    }
    std::vector<OsmWay> readHighways(const std::filesystem::path& path, std::string_view bytes,
                                     const OsmQuery& query) const override {
        return readOsmHighways(path, bytes, query);
    }
    void toDegrees(const std::string& system, std::span<Location> places) const override {
        convertToDegrees(system, places);
    }
};

} // namespace
} // namespace flowfront

extern "C" const flowfront::Gis* flowfrontGis() {
    static const flowfront::GisModule kModule;
    return &kModule;
}
