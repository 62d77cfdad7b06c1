#include "solver/map/gis.h"

#include "solver/system/modules.h"

namespace flowfront {

const Gis& gis() {
    static const Gis& loaded = []() -> const Gis& {
        try {
            return *reinterpret_cast<const Gis* (*)()>(symbolOfModule(FLOWFRONT_GIS_MODULE, "flowfrontGis"))();
        } catch (const std::runtime_error& error) {
            throw InputError(std::string("maps and their layers need Flowfront's map module, and ") + error.what() +
                             "; install GDAL, GEOS and libosmium (on Debian: libgdal-dev, libgeos-dev and "
                             "libosmium2-dev), and build Flowfront again");
        }
    }();
    return loaded;
}

bool hasGis() {
    try {
        gis();
        return true;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace flowfront
