#include "solver/gis/osm_files.h"

#include <osmium/io/bzip2_compression.hpp>
#include <osmium/io/gzip_compression.hpp>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>
#include <osmium/osm/node.hpp>
#include <osmium/osm/way.hpp>

#include <algorithm>
#include <fstream>
#include <unordered_set>

namespace flowfront {
namespace {

/// libosmium's name for the format that a file's first bytes show.
std::string formatOfStart(std::string_view start) {
    if (start.starts_with("\x1F\x8B"))
        return "osm.gz";
    if (start.starts_with("BZh"))
        return "osm.bz2";
    return start.find("OSMHeader") == std::string_view::npos ? "osm" : "pbf";
}

osmium::io::File fileOf(const std::filesystem::path& path, std::string_view bytes) {
    constexpr std::size_t kFormatWithin = 24;
    if (!bytes.empty())
        return osmium::io::File(bytes.data(), bytes.size(), formatOfStart(bytes.substr(0, kFormatWithin)));
    // libosmium takes some names that are no files for addresses on the network, or for standard input.
    if (std::error_code unknown; !is_regular_file(path, unknown))
        throw InputError("there is no such file");
    std::string start(kFormatWithin, '\0');
    std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    return osmium::io::File(absolute(path).string(), formatOfStart(start));
}

/// Reads the file twice, in whatever order it has its nodes and ways. Without an area, the first pass finds the streets
/// and the second their nodes. With one, the first finds the nodes in it and the second the streets at those.
class HighwayReader {
public:
    HighwayReader(const osmium::io::File& file, const OsmQuery& query) : file_(file), query_(query) {}

    std::vector<OsmWay> read() {
        if (query_.area) {
            findNodesInArea();
            findWays();
        } else {
            findWays();
            findNodesOfWays();
        }
        for (OsmWay& way : ways_)
            for (OsmWay::Node& node : way.nodes)
                if (const KnownNode* known = find(node.id); known && known->place.valid())
                    node = {node.id, Location{known->place.lon(), known->place.lat()}, known->isBarrier};
        return std::move(ways_);
    }

private:
    struct KnownNode {
        osmium::object_id_type id = 0;
        osmium::Location place{};
        bool isBarrier = false;
    };

    template <class Object, class Visit>
    void forEach(osmium::osm_entity_bits::type kind, Visit visit) {
        osmium::io::Reader reader(file_, kind, pool_);
        if (reader.header().has_multiple_object_versions())
            throw InputError("it holds changes or a history, and not one state of the map");
        while (const osmium::memory::Buffer buffer = reader.read())
            for (const Object& object : buffer.select<Object>())
                if (object.visible())
                    visit(object);
        reader.close();
    }

    std::vector<std::string> valuesOf(const osmium::TagList& tags) const {
        std::vector<std::string> values;
        values.reserve(query_.keys.size());
        for (const std::string& key : query_.keys)
            values.emplace_back(tags.get_value_by_key(key.c_str(), ""));
        return values;
    }

    KnownNode knownNodeOf(const osmium::Node& node) const {
        return {node.id(), node.location(), node.tags().has_key("barrier") && query_.isBarrier(valuesOf(node.tags()))};
    }

    bool isInArea(const osmium::Location& place) const {
        return place.valid() && (!query_.area || query_.area->contains({place.lon(), place.lat()}));
    }

    KnownNode* find(osmium::object_id_type id) {
        const auto found = std::ranges::lower_bound(nodes_, id, {}, &KnownNode::id);
        return found != nodes_.end() && found->id == id ? &*found : nullptr;
    }

    void sortNodes() {
        std::ranges::sort(nodes_, {}, &KnownNode::id);
        const auto areSame = [](const KnownNode& a, const KnownNode& b) { return a.id == b.id; };
        nodes_.erase(std::unique(nodes_.begin(), nodes_.end(), areSame), nodes_.end());
    }

    void findNodesInArea() {
        forEach<osmium::Node>(osmium::osm_entity_bits::node, [&](const osmium::Node& node) {
            if (isInArea(node.location()))
                nodes_.push_back(knownNodeOf(node));
        });
        sortNodes();
    }

    void findNodesOfWays() {
        for (const OsmWay& way : ways_)
            for (const OsmWay::Node& node : way.nodes)
                nodes_.push_back({node.id});
        sortNodes();
        forEach<osmium::Node>(osmium::osm_entity_bits::node, [&](const osmium::Node& node) {
            if (KnownNode* known = find(node.id()))
                *known = knownNodeOf(node);
        });
    }

    /// Overpass can write the places of nodes into the ways themselves. Extracts that were joined can hold a way twice.
    void findWays() {
        std::unordered_set<osmium::object_id_type> seen;
        forEach<osmium::Way>(osmium::osm_entity_bits::way, [&](const osmium::Way& way) {
            const auto isWanted = [&](const osmium::NodeRef& node) {
                return isInArea(node.location()) || find(node.ref());
            };
            if (!way.tags().has_key("highway") ||
                (query_.area && std::none_of(way.nodes().begin(), way.nodes().end(), isWanted)))
                return;
            OsmWay kept{valuesOf(way.tags())};
            if (!query_.keepsWay(kept.values) || !seen.insert(way.id()).second)
                return;
            for (const osmium::NodeRef& node : way.nodes())
                kept.nodes.push_back({node.ref(), isInArea(node.location())
                                                      ? std::optional(Location{node.lon(), node.lat()})
                                                      : std::nullopt});
            ways_.push_back(std::move(kept));
        });
    }

    const osmium::io::File& file_;
    const OsmQuery& query_;
    osmium::thread::Pool pool_{2}; // libosmium's shared pool would leave its threads running.
    std::vector<KnownNode> nodes_; // By rising id.
    std::vector<OsmWay> ways_;
};

} // namespace

std::vector<OsmWay> readOsmHighways(const std::filesystem::path& path, std::string_view bytes, const OsmQuery& query) {
    try {
        const osmium::io::File file = fileOf(path, bytes);
        return HighwayReader(file, query).read();
    } catch (const InputError&) {
        throw;
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        throw InputError(std::string("it cannot be read as OpenStreetMap data: ") + error.what());
    }
}

} // namespace flowfront
