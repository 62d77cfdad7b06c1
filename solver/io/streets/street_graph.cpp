// OSMnx's graphs: nodes with x and y, and an edge for each direction with its street's tags and shape.

#include "solver/io/streets/features.h"
#include "solver/io/streets/street_access.h"
#include "solver/io/streets/streets.h"
#include "solver/io/tables/block_columns.h"
#include "solver/map/geodesy.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

namespace flowfront {
namespace {

std::optional<double> coordinateIn(std::string_view text) {
    const std::optional<Decimal> value = parseLiteral(text);
    return value && std::abs(value->toDouble()) <= kMaxCoordinate ? std::optional(value->toDouble()) : std::nullopt;
}

/// The sum of a length, or of a list of lengths; empty unless all are numbers.
std::optional<double> totalLengthIn(std::string_view text) {
    double total = 0;
    for (const std::string& entry : entriesOf(text)) {
        const std::optional<double> length = coordinateIn(entry);
        if (!length || *length < 0)
            return std::nullopt;
        total += *length;
    }
    return total <= kMaxCoordinate ? std::optional(total) : std::nullopt;
}

/// Keeps what OSMnx always writes out of the note on columns that were not used.
void markAsUsed(Block& block, TagColumns::Keys keys) {
    const TagColumns tags(block.header());
    for (const std::string_view key : keys)
        if (const std::optional<std::size_t> place = tags.find({key}))
            block.sourceColumns.push_back(*place);
}

class StreetGraphReader {
public:
    StreetGraphReader(Block& nodes, Block& edges, const ImportOptions& options, Notes& notes)
        : nodes_(nodes), edges_(edges), tags_(edges.header()), options_(options), notes_(notes), access_(options) {}

    /// Empty if the lengths of some edges cannot be told.
    std::optional<StreetImport> read(const std::string& system) {
        readPlaces(system);
        if (!std::ranges::all_of(edges_.body(), [&](const Row& row) { return metresOf(row).has_value(); })) {
            notes_.emplace_back("Some edges have neither a length nor a place, so the graph was not read as streets, "
                                "and no travel times or capacities were computed.");
            return std::nullopt;
        }
        if (options_.area && !inDegrees_)
            throw InputError("an area is in degrees, and the graph's nodes have none", Setting::Area);
        keepStreets();
        writePlaces();
        markAsUsed(edges_, {"geometry", "osmid", "reversed"});
        markAsUsed(nodes_, {"streetcount", "highway", "junction", "ref", "lon", "lat"});
        edges_.namesEnds = true;
        StreetImport streets{{tags_.find({"highway", "osmid"}) ? kOpenStreetMapCredit : "", access_.mode()}};
        if (const std::optional<std::string> leftOut = access_.leftOut())
            streets.source.assumptions.push_back(*leftOut);
        StreetAccess strict(options_);
        if (const auto restricted =
                std::ranges::count_if(edges_.body(), [&](const Row& row) { return !strict.admits(tags_, row); });
            restricted > 0)
            streets.source.assumptions.push_back(
                fmt::format("{} of the graph's edges are driveways, private roads or others that are not for all "
                            "traffic. They are used like the rest.",
                            restricted));
        if (options_.area)
            streets.source.assumptions.push_back(describeArea(*options_.area));
        return streets;
    }

private:
    /// All places are converted at once, since setting up a conversion is what takes time.
    void readPlaces(const std::string& system) {
        const TagColumns tags(nodes_.header());
        MapLine all;
        std::vector<std::string> ids;
        for (const Row& row : nodes_.body()) {
            const auto east = coordinateIn(tags.valueIn(row, {"x"})), north = coordinateIn(tags.valueIn(row, {"y"}));
            if (east && north) {
                ids.push_back(row[0].text);
                all.push_back({*east, *north});
            }
        }
        for (const Row& row : edges_.body()) {
            const MapLine& shape = shapes_.emplace_back(parseLineString(tags_.valueIn(row, {"geometry"})));
            all.insert(all.end(), shape.begin(), shape.end());
        }
        isConverted_ = !system.empty() && !namesDegrees(system) && tryToConvert(system, all, notes_);
        inDegrees_ = !ids.empty() && (isConverted_ || system.empty() || namesDegrees(system)) &&
                     std::ranges::all_of(all, &Location::isValid);
        auto next = all.begin();
        for (const std::string& id : ids)
            places_.emplace(id, *next++);
        for (MapLine& shape : shapes_)
            for (Location& vertex : shape)
                vertex = *next++;
    }

    /// The edge's own shape, or else the straight line; empty if the graph is not in degrees.
    MapLine shapeOfEdge(const Row& row) const {
        const auto from = places_.find(row[0].text), to = places_.find(row[1].text);
        if (!inDegrees_ || from == places_.end() || to == places_.end())
            return {};
        const MapLine& own = shapes_[&row - edges_.body().data()];
        return own.empty() ? MapLine{from->second, to->second} : own;
    }

    std::optional<double> metresOf(const Row& row) const {
        if (const std::optional<double> own = totalLengthIn(tags_.valueIn(row, {"length"})))
            return own;
        const MapLine shape = shapeOfEdge(row);
        return shape.empty() ? std::nullopt : std::optional(metresAlong(shape));
    }

    bool isOutside(const std::string& node) const {
        const auto place = places_.find(node);
        return options_.area && (place == places_.end() || !options_.area->contains(place->second));
    }

    void keepStreets() {
        // With a cost of its own and no mode of travel, the graph is taken as its maker chose it.
        const bool keepsAllClasses = !asksForStreets(options_) && isChosen(edges_, Column::Cost1, options_);
        std::vector<Row> rows{edges_.header()};
        std::vector<bool> isPaired;
        std::set<std::string> reached, left;
        for (const Row& row : edges_.body()) {
            const bool isKept = !isOutside(row[0].text) && !isOutside(row[1].text) &&
                                (keepsAllClasses || access_.admitsClass(tags_, row));
            (isKept ? reached : left).insert({row[0].text, row[1].text});
            if (!isKept)
                continue;
            edges_.courses.push_back({shapeOfEdge(row), *metresOf(row)});
            isPaired.push_back(edges_.hasWayBack(row));
            rows.push_back(row);
        }
        if (rows.size() == 1)
            access_.refuseEmptyMap(options_.area.has_value());
        edges_.table.rows = std::move(rows);
        edges_.isPaired = std::move(isPaired);
        const auto named = columnsNamedIn(nodes_.header(), TableKind::Nodes);
        const auto isIdle = [&](const Row& row) {
            const auto has = [&](Column column) {
                return named.contains(column) && !row[named.at(column)].text.empty();
            };
            return left.contains(row[0].text) && !reached.contains(row[0].text) && !has(Column::Supply) &&
                   !has(Column::Demand);
        };
        std::vector<Row>& nodes = nodes_.table.rows;
        nodes.erase(std::remove_if(nodes.begin() + 1, nodes.end(), isIdle), nodes.end());
    }

    /// Makes x and y the longitude and the latitude.
    void writePlaces() {
        if (!inDegrees_)
            return;
        const TagColumns tags(nodes_.header());
        const std::size_t x = *tags.find({"x"}), y = *tags.find({"y"});
        nodes_.knownColumns = {
            {Column::Longitude, x}, {Column::Latitude, y}, {Column::X, std::nullopt}, {Column::Y, std::nullopt}};
        for (Row& row : std::span(nodes_.table.rows).subspan(1)) {
            if (const auto place = places_.find(row[0].text); isConverted_ && place != places_.end()) {
                row.cells[x] = {shortestText(place->second.longitude), true};
                row.cells[y] = {shortestText(place->second.latitude), true};
            }
        }
    }

    Block& nodes_;
    Block& edges_;
    TagColumns tags_;
    const ImportOptions& options_;
    Notes& notes_;
    StreetAccess access_;
    std::unordered_map<std::string, Location> places_; // By node.
    std::vector<MapLine> shapes_;                      // By edge.
    bool isConverted_ = false;
    bool inDegrees_ = false;
};

} // namespace

void readStreetGraph(Blocks& blocks, const std::string& system, const ImportOptions& options, Notes& notes) {
    const auto nodes = std::ranges::find(blocks.list, TableRole::Nodes, &Block::role),
               edges = std::ranges::find(blocks.list, TableRole::Arcs, &Block::role);
    if (nodes == blocks.list.end() || edges == blocks.list.end() || edges->body().empty())
        return;
    if (hasStreetTags(TagColumns(edges->header())) || (!system.empty() && asksForStreets(options)))
        blocks.streets = StreetGraphReader(*nodes, *edges, options, notes).read(system);
}

} // namespace flowfront
