// GeoJSON, with lines as arcs and points as nodes. A line that does not name its ends joins the points where it starts
// and ends, which are added if need be.

#include "solver/io/csv.h"
#include "solver/io/formats/codec.h"
#include "solver/io/syntax/json_value.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/tables/coordinates.h"
#include "solver/io/tables/network_tables.h"

#include <fmt/format.h>

#include <cmath>
#include <fmt/ranges.h>
#include <numbers>
#include <unordered_map>

namespace flowfront {
namespace {

using GeoKind = JsonValue::Kind;
using Vertex = Position; // East and north.

/// Ends meet if they agree in seven decimals of a degree, about a centimetre.
constexpr double kJoinsPerUnit = 1e7;
constexpr double kEarthRadius = 6'371'009; // In metres.
constexpr std::size_t kMostProperties = 1000;

std::string_view textAt(const JsonValue* object, std::string_view key) {
    const JsonValue* value = object ? object->find(key) : nullptr;
    return value && !value->is(GeoKind::Null) ? std::string_view(value->text) : "";
}

Vertex vertexOf(const JsonValue& pair) {
    std::array<double, 2> values{};
    for (std::size_t axis = 0; axis < values.size(); ++axis) {
        if (!pair.is(GeoKind::Array) || pair.items.size() < 2 || !pair.items[axis].is(GeoKind::Number))
            throw InputError("expected coordinates like [8.4, 49.0], found " + inQuotes(pair.dump()));
        values[axis] = readCoordinate(pair.items[axis].text);
    }
    return {values[0], values[1]};
}

double distanceBetween(Vertex a, Vertex b, bool inDegrees) {
    if (!inDegrees)
        return std::hypot(a.x - b.x, a.y - b.y);
    constexpr double kRadians = std::numbers::pi / 180;
    const double north = std::sin((b.y - a.y) * kRadians / 2), east = std::sin((b.x - a.x) * kRadians / 2);
    const double chord = north * north + std::cos(a.y * kRadians) * std::cos(b.y * kRadians) * east * east;
    return 2 * kEarthRadius * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
}

/// A table whose columns are the keys of its features' properties.
class PropertyTable {
public:
    PropertyTable() { table_.isOfFeatures = true; }

    Row& header() { return table_.rows.front(); }
    std::span<Row> body() { return std::span(table_.rows).subspan(1); }
    bool has(const std::string& key) const { return columns_.contains(lowerCased(key)); }
    Table take() { return std::move(table_); }

    std::size_t column(const std::string& key) {
        const auto entry = columns_.emplace(lowerCased(key), columns_.size());
        if (entry.second)
            header().cells.push_back({key});
        if (columns_.size() > kMostProperties)
            throw InputError(fmt::format("it has more properties than the limit of {}", kMostProperties));
        return entry.first->second;
    }
    void set(Row& row, std::size_t place, Cell cell) {
        if (place >= row.cells.size()) {
            cells_ += place + 1 - row.cells.size();
            if (cells_ >= nextCheck_)
                checkTableSize(table_.rows.size(), nextCheck_ = cells_ + kCellsBetweenChecks, 0);
            row.cells.resize(place + 1);
        }
        row.cells[place] = std::move(cell);
    }
    Row& add(std::size_t number, const JsonValue* properties) {
        table_.rows.push_back({number});
        for (const JsonValue& value : properties && properties->is(GeoKind::Object) ? std::span(properties->items)
                                                                                    : std::span<const JsonValue>()) {
            const bool isScalar = !value.is(GeoKind::Array) && !value.is(GeoKind::Object);
            if (!value.is(GeoKind::Null))
                set(table_.rows.back(), column(value.key),
                    {isScalar ? value.text : value.dump(), !value.is(GeoKind::String)});
        }
        return table_.rows.back();
    }

private:
    static constexpr std::size_t kCellsBetweenChecks = 100'000;

    Table table_{{}, {Row{}}};
    std::unordered_map<std::string, std::size_t> columns_;
    std::size_t cells_ = 0;
    std::size_t nextCheck_ = 0;
};

class GeoJsonReader {
public:
    GeoJsonReader(const JsonValue& root, Notes& notes) : root_(root), notes_(notes), own_(root.find("flowfront")) {}

    Blocks read() {
        const JsonValue* list = root_.find("features");
        if (textAt(&root_, "type") != "Feature" && (!list || !list->is(GeoKind::Array)))
            throw InputError("expected a GeoJSON FeatureCollection with a list of \"features\"");
        std::size_t number = 0;
        for (const JsonValue& feature : list ? std::span(list->items) : std::span(&root_, 1))
            naming(fmt::format("feature {}: ", ++number), [&] { add(feature, number); });
        return finish();
    }

private:
    void add(const JsonValue& feature, std::size_t number) {
        const JsonValue *geometry = feature.find("geometry"), *properties = feature.find("properties");
        const JsonValue* coordinates = geometry ? geometry->find("coordinates") : nullptr;
        const std::string_view type = coordinates && !coordinates->items.empty() ? textAt(geometry, "type") : "";
        const bool isBare = !geometry || geometry->is(GeoKind::Null);
        if (type == "LineString" || type == "MultiLineString" || (isBare && namesEnds(properties))) {
            arcs_.add(number, properties);
            lines_.push_back(isBare ? std::vector<Vertex>() : lineOf(*coordinates, type == "MultiLineString"));
        } else if (type == "Point" || (type == "MultiPoint" && coordinates->items.size() == 1) ||
                   (isBare && !textAt(properties, "id").empty())) {
            Row& row = nodes_.add(number, properties);
            if (const std::string_view id = textAt(&feature, "id"); !id.empty())
                featureIds_[row.line] = id;
            points_.push_back(
                isBare ? std::nullopt
                       : std::optional(checked(vertexOf(type == "Point" ? *coordinates : coordinates->items[0]))));
        } else {
            ++skipped_;
        }
    }

    static bool namesEnds(const JsonValue* properties) {
        Row keys;
        for (const JsonValue& value : properties ? std::span(properties->items) : std::span<const JsonValue>())
            keys.cells.push_back({value.key});
        return isArcHeader(keys);
    }

    Vertex checked(Vertex vertex) {
        inDegrees_ &= Location{vertex.x, vertex.y}.isValid();
        return vertex;
    }
    static std::pair<std::int64_t, std::int64_t> keyOf(Vertex vertex) {
        return {std::llround(vertex.x * kJoinsPerUnit), std::llround(vertex.y * kJoinsPerUnit)};
    }

    std::vector<Vertex> lineOf(const JsonValue& coordinates, bool hasParts) {
        std::vector<Vertex> line;
        for (const JsonValue& part : hasParts ? std::span(coordinates.items) : std::span(&coordinates, 1)) {
            if (part.items.size() < 2)
                throw InputError("a line needs two points at least");
            broken_ += !line.empty() && keyOf(line.back()) != keyOf(vertexOf(part.items.front())) ? 1 : 0;
            for (const JsonValue& pair : part.items)
                line.push_back(checked(vertexOf(pair)));
        }
        return line;
    }

    std::string freeName() {
        while (!names_.insert(std::to_string(++lastNumber_)).second)
            continue;
        return std::to_string(lastNumber_);
    }

    void place(Row& row, Vertex vertex) {
        nodes_.set(row, nodes_.column(inDegrees_ ? "lon" : "x"), {shortestText(vertex.x), true});
        nodes_.set(row, nodes_.column(inDegrees_ ? "lat" : "y"), {shortestText(vertex.y), true});
    }

    void namePoints() {
        const auto named = columnsNamedIn(nodes_.header(), TableKind::Nodes);
        id_ = named.contains(Column::Id) ? named.at(Column::Id) : nodes_.column(nodes_.has("osmid") ? "osmid" : "id");
        if (nodes_.header()[id_].text == "osmid" && !nodes_.has("id"))
            nodes_.header().cells[id_].text = "id";
        for (Row& row : nodes_.body()) {
            if (row[id_].text.empty() && featureIds_.contains(row.line))
                nodes_.set(row, id_, {featureIds_[row.line]});
            names_.insert(row[id_].text);
        }
        for (std::size_t index = 0; index < points_.size(); ++index) {
            Row& row = nodes_.body()[index];
            if (row[id_].text.empty())
                nodes_.set(row, id_, {freeName()});
            if (points_[index]) {
                place(row, *points_[index]);
                byPlace_.emplace(keyOf(*points_[index]), row[id_].text);
            }
        }
    }

    /// The node at one end of a line: the one that its properties name, else the one that is there.
    void join(Row& arc, std::size_t column, Vertex end) {
        const auto there = byPlace_.find(keyOf(end));
        std::string name = arc[column].text;
        const bool isNew = name.empty() ? there == byPlace_.end() : names_.insert(name).second;
        misplaced_ += !name.empty() && !isNew && there == byPlace_.end() ? 1 : 0;
        if (name.empty())
            name = isNew ? freeName() : there->second;
        if (isNew) {
            Row& row = nodes_.add(arc.line, nullptr);
            nodes_.set(row, id_, {name});
            place(row, end);
            byPlace_.emplace(keyOf(end), name);
            ++added_;
        }
        arcs_.set(arc, column, {name});
    }

    void joinLines() {
        const auto named = columnsNamedIn(arcs_.header(), TableKind::Arcs);
        // Alone, a property such as "source" says where the data is from.
        const bool hasEnds = named.contains(Column::From) && named.contains(Column::To);
        const std::size_t from = hasEnds ? named.at(Column::From) : arcs_.column("from"),
                          to = hasEnds ? named.at(Column::To) : arcs_.column("to");
        const bool measures = !own_ && !arcs_.has("length");
        for (const Row& row : arcs_.body()) // New nodes must not take the names that later lines give.
            for (const std::size_t end : {from, to})
                if (const auto number = Decimal::parse(row[end].text);
                    number && number->isWhole() && *number < kMaxTime)
                    lastNumber_ = std::max(lastNumber_, static_cast<std::int64_t>(number->units()));
        for (std::size_t index = 0; index < lines_.size(); ++index) {
            const std::vector<Vertex>& line = lines_[index];
            if (line.empty())
                continue;
            Row& row = arcs_.body()[index];
            join(row, from, line.front());
            join(row, to, line.back());
            double length = 0;
            for (std::size_t next = 1; measures && next < line.size(); ++next)
                length += distanceBetween(line[next - 1], line[next], inDegrees_);
            if (measures)
                arcs_.set(row, arcs_.column("length"), {fmt::format("{:.1f}", length), true});
        }
    }

    /// Lines are joined only at their ends, and names overrule places. Either can surprise.
    void noteLooseEnds() const {
        const auto passesNode = [&](const std::vector<Vertex>& line) {
            return line.size() > 2 && std::any_of(line.begin() + 1, line.end() - 1, [&](Vertex vertex) {
                       const auto key = keyOf(vertex);
                       return byPlace_.contains(key) && key != keyOf(line.front()) && key != keyOf(line.back());
                   });
        };
        if (const auto passing = std::count_if(lines_.begin(), lines_.end(), passesNode); passing > 0)
            notes_.push_back(
                fmt::format("{} of the lines pass through a node and are not joined to it; split them there if "
                            "that is a junction.",
                            passing));
        if (misplaced_ > 0)
            notes_.push_back(fmt::format(
                "{} of the lines' ends name a node that is elsewhere; the names were followed.", misplaced_));
    }

    Blocks finish() {
        namePoints();
        joinLines();
        noteLooseEnds();
        if (added_ > 0 && !points_.empty())
            notes_.push_back(fmt::format("{} ends of lines are at no point, and became nodes of their own.", added_));
        if (broken_ > 0)
            notes_.push_back(
                fmt::format("{} gaps between the parts of a line were bridged; each line is one arc.", broken_));
        if (skipped_ > 0)
            notes_.push_back(
                fmt::format("{} of the features are neither points nor lines, and were skipped.", skipped_));
        Blocks blocks{.isMap = !own_, .isInDegrees = false};
        Table settings;
        for (const JsonValue& value : own_ ? std::span(own_->items) : std::span<const JsonValue>())
            settings.rows.push_back({1, {{value.key}, {value.text}}});
        if (!settings.rows.empty())
            blocks.list.push_back(graphBlock("flowfront", TableRole::Settings, std::move(settings)));
        blocks.list.push_back(graphBlock("points", TableRole::Nodes, nodes_.take()));
        blocks.list.push_back(graphBlock("lines", TableRole::Arcs, arcs_.take()));
        return blocks;
    }

    const JsonValue& root_;
    Notes& notes_;
    const JsonValue* own_; // The settings, in a file that Flowfront wrote.
    PropertyTable nodes_;
    PropertyTable arcs_;
    std::vector<std::optional<Vertex>> points_; // By row.
    std::vector<std::vector<Vertex>> lines_;    // By row.
    std::map<std::size_t, std::string> featureIds_;
    std::size_t id_ = 0;
    std::set<std::string> names_;
    std::int64_t lastNumber_ = 0;
    std::map<std::pair<std::int64_t, std::int64_t>, std::string> byPlace_;
    bool inDegrees_ = true;
    std::size_t added_ = 0;
    std::size_t misplaced_ = 0;
    std::size_t broken_ = 0;
    std::size_t skipped_ = 0;
};

/// Tells a FeatureCollection from a network file without parsing it.
bool isGeoJson(std::string_view text) {
    const auto has = [text](std::string_view part) { return text.find(part) != std::string_view::npos; };
    return has("\"FeatureCollection\"") && !has("\"arcs\":") && !has("\"arcs\" :");
}

Blocks readGeoJson(std::string_view text, Notes& notes) {
    return GeoJsonReader(parseJson(text), notes).read();
}

std::vector<Block> readPointLayer(SourceFile&& file, SourceFiles& into) {
    Blocks map = readGeoJson(file.content, into.notes);
    if (std::ranges::none_of(into.blocks.list, &Block::isOfGraph)) { // A graph has said what its own coordinates are.
        into.blocks.isMap = map.isMap;
        into.blocks.isInDegrees = map.isInDegrees;
    }
    std::erase_if(map.list, [](const Block& block) { return block.role != TableRole::Nodes; });
    return std::move(map.list);
}

std::string propertyJson(std::string_view key, const Cell& cell) {
    return jsonString(key) + ": " + (cell.isNumber ? cell.text : jsonString(cell.text));
}

std::string coordinatesJson(const Location& location) {
    return fmt::format("[{}, {}]", shortestText(location.longitude), shortestText(location.latitude));
}

/// Longitude and latitude are left to the geometry.
std::string featureJson(const Network& network, std::span<const AttributeInfo* const> attributes, std::size_t item,
                        const std::string& geometry) {
    std::vector<std::string> properties;
    for (const AttributeInfo* attribute : attributes)
        if (const Cell cell = cellOf(*attribute, network, item);
            !cell.text.empty() && attribute->column != Column::Longitude && attribute->column != Column::Latitude)
            properties.push_back(propertyJson(toString(attribute->column), cell));
    return fmt::format(R"({{"type": "Feature", "geometry": {}, "properties": {{{}}}}})", geometry,
                       fmt::join(properties, ", "));
}

std::string writeGeoJson(const Network& network, Notes& notes) {
    if (!std::ranges::all_of(network.nodes, [](const Node& node) { return node.location.has_value(); }))
        notes.emplace_back("Nodes without a longitude and latitude have no geometry, and a map does not show them.");
    const auto ofNodes = writtenAttributes(network, TableKind::Nodes),
               ofArcs = writtenAttributes(network, TableKind::Arcs);
    std::vector<std::string> settings, features;
    for (const Row& row : settingsTable(network).rows)
        settings.push_back(propertyJson(row[0].text, row[1]));
    for (const NodeId id : network.nodeIds()) {
        const std::optional<Location>& location = network.node(id).location;
        features.push_back(featureJson(
            network, ofNodes, id.index(),
            location ? fmt::format(R"({{"type": "Point", "coordinates": {}}})", coordinatesJson(*location)) : "null"));
    }
    for (const ArcId id : network.arcIds()) {
        const auto &from = network.node(network.arc(id).from).location, &to = network.node(network.arc(id).to).location;
        features.push_back(featureJson(network, ofArcs, id.index(),
                                       from && to ? fmt::format(R"({{"type": "LineString", "coordinates": [{}, {}]}})",
                                                                coordinatesJson(*from), coordinatesJson(*to))
                                                  : "null"));
    }
    return fmt::format(
        "{{\n  \"type\": \"FeatureCollection\",\n  \"flowfront\": {{{}}},\n  \"features\": [\n    {}\n  ]\n}}\n",
        fmt::join(settings, ", "), fmt::join(features, ",\n    "));
}

} // namespace

extern constexpr Codec kGeoJsonCodec{
    .format = Format::GeoJson,
    .name = "GeoJSON",
    .endings = ".geojson",
    .variantOf = Format::Json,
    .claims = isGeoJson,
    .read = [](SourceFile&& file, SourceFiles& into) { into.blocks = readGeoJson(file.content, into.notes); },
    .readFurther = readPointLayer,
    .write = writeGeoJson};

} // namespace flowfront
