// OpenStreetMap's own data, as XML, packed XML or PBF.

#include "solver/io/formats/codec.h"
#include "solver/io/streets/line_joining.h"
#include "solver/io/streets/street_access.h"
#include "solver/io/streets/streets.h"
#include "solver/map/gis.h"

#include <fmt/format.h>

#include <set>

namespace flowfront {
namespace {

Row rowOfTags(std::span<const std::string> values) {
    Row row;
    Notes unused;
    for (const std::string& value : values)
        row.cells.push_back({isUtf8(value) ? value : decodeText(value, unused)});
    return row;
}

/// A way breaks off at a barrier, and at a node that is outside the area or missing from the extract.
std::vector<LinePart> partsOfWay(const OsmWay& way, std::set<std::int64_t>& barriers) {
    std::vector<LinePart> parts(1);
    for (const OsmWay::Node& node : way.nodes) {
        if (node.isBarrier)
            barriers.insert(node.id);
        if (node.place && !node.isBarrier)
            parts.back().push_back({{node.place->longitude, node.place->latitude}, node.id});
        else
            parts.emplace_back();
    }
    std::erase_if(parts, [](const LinePart& part) { return part.size() < 2; });
    return parts;
}

void readOpenStreetMap(SourceFile&& file, SourceFiles& into) {
    OsmQuery query{.area = file.options.area};
    for (const std::string_view key : wordsOf(kStreetKeys))
        query.keys.emplace_back(key);
    const TagColumns tags(rowOfTags(query.keys));
    StreetAccess access(file.options, true);
    query.keepsWay = [&](std::span<const std::string> values) { return access.admits(tags, rowOfTags(values)); };
    query.isBarrier = [&](std::span<const std::string> values) { return access.isBarrier(tags, rowOfTags(values)); };

    MapFeatures features{.hasNodeIds = true, .isFromOpenStreetMap = true};
    std::set<std::int64_t> barriers;
    std::size_t incomplete = 0;
    for (const OsmWay& way : gis().readHighways(file.path, file.content, query)) {
        incomplete +=
            std::ranges::all_of(way.nodes, [](const OsmWay::Node& node) { return node.place.has_value(); }) ? 0 : 1;
        std::vector<LinePart> parts = partsOfWay(way, barriers);
        if (parts.empty())
            continue;
        features.parts.push_back(std::move(parts));
        Row& row = features.lines.add({features.parts.size()});
        Row values = rowOfTags(way.values);
        for (std::size_t key = 0; key < values.cells.size(); ++key)
            if (!values[key].text.empty())
                features.lines.set(row, features.lines.column(query.keys[key]), std::move(values.cells[key]));
    }
    if (features.parts.empty())
        access.refuseEmptyMap(query.area.has_value());
    if (const std::optional<std::string> leftOut = access.leftOut())
        features.assumptions.push_back(*leftOut);
    if (!barriers.empty())
        features.assumptions.push_back(describeBarriers(barriers.size(), access.mode()));
    if (incomplete > 0 && !query.area)
        features.assumptions.push_back(
            fmt::format("{} of the streets have nodes that the extract lacks, and end where it does.", incomplete));
    into.blocks = joinLines(std::move(features), file.options, into.notes);
}

} // namespace

extern constexpr Codec kOpenStreetMapCodec{
    .format = Format::OpenStreetMap,
    .name = "OpenStreetMap extract",
    .endings = ".osm .osm.pbf .osm.gz .osm.bz2 .pbf",
    .opensFile = true,
    .evidence = [](std::string_view start) { return mentions(start, "<osm") ? Evidence::Mention : Evidence::None; },
    .read = readOpenStreetMap};

} // namespace flowfront
