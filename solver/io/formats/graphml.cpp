// GraphML. The attributes of the graph, its nodes and its edges are read as three tables, with names, positions and
// directions from yEd's graphics too. An undirected edge becomes two rows.

#include "solver/io/csv.h"
#include "solver/io/formats/codec.h"
#include "solver/io/streets/streets.h"
#include "solver/io/syntax/xml.h"
#include "solver/io/tables/block_columns.h"
#include "solver/io/tables/network_tables.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <set>
#include <unordered_map>

namespace flowfront {
namespace {

constexpr std::size_t kMostAttributes = 1000;

class GraphMlReader {
public:
    GraphMlReader(std::string_view text, Notes& notes) : notes_(notes) {
        xml::parse(document_, text);
        for (std::size_t at = 0; (at = text.find('\n', at)) != std::string_view::npos;)
            lineEnds_.push_back(static_cast<std::ptrdiff_t>(at++));
    }

    Blocks read(const ImportOptions& options) {
        const pugi::xml_node root = document_.document_element(), graph = xml::child(root, "graph");
        if (xml::localName(root.name()) != "graphml" || !graph)
            throw InputError("expected a <graphml> element with a <graph> in it");
        if (xml::children(root, "graph").size() > 1)
            notes_.emplace_back("The file holds several graphs; only the first was read.");
        for (const pugi::xml_node key : xml::children(root, "key"))
            addKey(key);
        collect(graph);
        readSettings(graph);
        checkTableSize(2 * edges_.size(),
                       nodes_.size() * nodeKeys_.defaults.size() + 2 * edges_.size() * edgeKeys_.defaults.size(), 0);
        readNodes();
        readEdges();
        if (!undeclared_.empty())
            notes_.push_back("No <key> declares " + nameList({undeclared_.begin(), undeclared_.end()}) +
                             ", so that data was not used.");
        blocks_.list.push_back(graphBlock("graph", TableRole::Settings, std::move(settings_)));
        blocks_.list.push_back(graphBlock("nodes", TableRole::Nodes, std::move(nodeTable_)));
        blocks_.list.push_back(graphBlock("edges", TableRole::Arcs, std::move(edgeTable_)));
        blocks_.list.back().hasDirections = true;
        blocks_.list.back().isPaired = std::move(isPaired_);
        std::erase_if(blocks_.list, [](const Block& block) { return block.table.rows.empty(); });
        readStreetGraph(blocks_, system_, options, notes_);
        return std::move(blocks_);
    }

private:
    /// NetworkX declares a name once for each type that its values have, so keys of one name share a column.
    struct Keys {
        Row header;
        std::vector<Cell> defaults;
        std::unordered_map<std::string, std::size_t> columnOfId;

        std::size_t columnNamed(const std::string& name) {
            const auto found = std::find_if(header.cells.begin(), header.cells.end(), [&](const Cell& cell) {
                return lowerCased(cell.text) == lowerCased(name);
            });
            const std::size_t column = found - header.cells.begin();
            if (column >= kMostAttributes)
                throw InputError(fmt::format("it has more attributes than the limit of {}", kMostAttributes));
            if (found == header.cells.end())
                header.cells.push_back({name});
            defaults.resize(header.cells.size());
            return column;
        }
    };

    std::size_t lineOf(pugi::xml_node node) const {
        return 1 + (std::lower_bound(lineEnds_.begin(), lineEnds_.end(), node.offset_debug()) - lineEnds_.begin());
    }
    static Cell cellOf(pugi::xml_node holder) {
        const std::string text(trimmed(xml::textOf(holder)));
        return {text, text.find(',') == std::string::npos};
    }

    void addKey(pugi::xml_node key) {
        const std::string id = xml::attribute(key, "id"), given(trimmed(xml::attribute(key, "attr.name"))),
                          name = given.empty() ? id : given, domain = xml::attribute(key, "for");
        keyNames_[id] = name;
        if (const std::string graphics = xml::attribute(key, "yfiles.type"); !graphics.empty() || name.empty()) {
            isDrawing_ |= graphics == "edgegraphics";
            return;
        }
        // Gephi's keys are called after their attributes, where other programs number them.
        isFromGephi_ |= id == "label" && domain == "node";
        if (const pugi::xml_node fallback = xml::child(key, "default"); fallback && isOneOf(domain, "graph graphml"))
            settings_.rows.push_back({lineOf(key), {{name}, cellOf(fallback)}});
        for (Keys* keys : {&nodeKeys_, &edgeKeys_}) {
            const bool applies = domain.empty() || domain == "all" || domain == (keys == &nodeKeys_ ? "node" : "edge");
            const std::string lower = lowerCased(name);
            if (!applies || lower == "id" || lower == "from" || lower == "to" || lower == "url" ||
                lower == "description")
                continue;
            const std::size_t column = keys->columnOfId[id] = keys->columnNamed(name);
            if (const pugi::xml_node fallback = xml::child(key, "default"))
                keys->defaults[column] = cellOf(fallback);
        }
    }

    /// yEd nests the nodes of a group in a graph of their own.
    void collect(pugi::xml_node graph) {
        if (xml::child(graph, "hyperedge"))
            throw InputError(fmt::format("line {}: a hyperedge is not an arc", lineOf(xml::child(graph, "hyperedge"))));
        for (const pugi::xml_node node : xml::children(graph, "node")) {
            nodes_.push_back(node);
            if (const pugi::xml_node inner = xml::child(node, "graph"))
                collect(inner);
        }
        for (const pugi::xml_node edge : xml::children(graph, "edge"))
            edges_.push_back(edge);
    }

    void readSettings(pugi::xml_node graph) {
        for (const pugi::xml_node data : xml::children(graph, "data"))
            if (const auto name = keyNames_.find(xml::attribute(data, "key")); name != keyNames_.end())
                settings_.rows.push_back({lineOf(data), {{name->second}, {xml::textOf(data)}}});
        for (const Row& row : settings_.rows) {
            if (row[0].text == "crs") {
                system_ = trimmed(row[1].text);
                blocks_.isMap = true;
                blocks_.isInDegrees = mentions(row[1].text, "4326 longlat crs84");
            }
        }
    }

    Row rowOf(pugi::xml_node element, const Keys& keys) {
        Row row{lineOf(element), keys.defaults};
        for (const pugi::xml_node data : xml::children(element, "data")) {
            const std::string key = xml::attribute(data, "key");
            if (const auto column = keys.columnOfId.find(key); column != keys.columnOfId.end())
                row.cells[column->second] = cellOf(data);
            else if (!keyNames_.contains(key))
                undeclared_.insert(inQuotes(key));
        }
        return row;
    }

    /// igraph and Gephi number the nodes, and keep their names in an attribute.
    std::optional<std::size_t> columnOfNames() const {
        std::size_t count = 0;
        const bool areNumbered = std::all_of(nodes_.begin(), nodes_.end(), [&](pugi::xml_node node) {
            return xml::attribute(node, "id") == "n" + std::to_string(count++);
        });
        const std::vector<Cell>& headers = nodeKeys_.header.cells;
        for (const std::string_view wanted : {areNumbered ? "name" : "", areNumbered || isFromGephi_ ? "label" : ""})
            for (std::size_t column = 1; column < headers.size(); ++column)
                if (lowerCased(headers[column].text) == wanted)
                    return column;
        return std::nullopt;
    }

    void readNodes() {
        const std::optional<std::size_t> names = columnOfNames();
        const std::size_t x = nodeKeys_.columnNamed("x"), y = nodeKeys_.columnNamed("y");
        nodeTable_.rows.push_back(nodeKeys_.header);
        std::vector<std::string> labels;
        for (const pugi::xml_node node : nodes_) {
            Row row = rowOf(node, nodeKeys_);
            row.cells[0] = {xml::attribute(node, "id")};
            labels.push_back(names && !row[*names].text.empty() ? row[*names].text : row[0].text);
            for (const pugi::xml_node data : xml::children(node, "data")) {
                if (const std::string label = cellOf(xml::descendant(data, "NodeLabel")).text; !label.empty())
                    labels.back() = label;
                if (const pugi::xml_node box = xml::descendant(data, "Geometry")) {
                    row.cells[x] = {
                        shortestText(box.attribute("x").as_double() + box.attribute("width").as_double() / 2), true};
                    row.cells[y] = {
                        shortestText(box.attribute("y").as_double() + box.attribute("height").as_double() / 2), true};
                }
            }
            nodeTable_.rows.push_back(std::move(row));
        }
        const bool labelsDiffer = std::set(labels.begin(), labels.end()).size() == labels.size();
        for (std::size_t index = 0; index < labels.size(); ++index) {
            std::string& name = nodeTable_.rows[index + 1].cells[0].text;
            if (!names_.emplace(name, labelsDiffer ? labels[index] : name).second)
                throw InputError(
                    fmt::format("line {}: a second node has the id {}", lineOf(nodes_[index]), inQuotes(name)));
            if (names_[name] != name)
                blocks_.namesOfIds[name] = names_[name];
            name = names_[name];
        }
        if (!labelsDiffer)
            notes_.emplace_back("Some nodes have the same label, so nodes are named by their ids.");
        else if (names)
            nodeTable_.rows[0].cells[*names].text.clear(); // It is used, as the first column.
    }

    /// yEd calls every edge directed, and shows what is meant by its arrowheads.
    static std::optional<Way> wayOfArrows(pugi::xml_node edge) {
        const pugi::xml_node arrows = xml::descendant(edge, "Arrows");
        if (!arrows)
            return std::nullopt;
        const bool back = !isOneOf(xml::attribute(arrows, "source"), " none"),
                   on = !isOneOf(xml::attribute(arrows, "target"), " none");
        return back == on ? Way::Both : on ? Way::Forward : Way::Backward;
    }

    void readEdges() {
        const auto isLabelled = [](pugi::xml_node edge) { return !xml::descendant(edge, "EdgeLabel").empty(); };
        const std::size_t label =
            isDrawing_ && std::any_of(edges_.begin(), edges_.end(), isLabelled) ? edgeKeys_.columnNamed("label") : 0;
        edgeTable_.rows.push_back(edgeKeys_.header);
        std::size_t undirected = 0, redrawn = 0;
        for (const pugi::xml_node edge : edges_) {
            Row row = rowOf(edge, edgeKeys_);
            for (const std::size_t end : {0, 1}) {
                const std::string id = xml::attribute(edge, end == 0 ? "source" : "target");
                if (!names_.contains(id))
                    throw InputError(fmt::format("line {}: there is no node {}", row.line, inQuotes(id)));
                row.cells[end] = {names_[id]};
            }
            if (label > 0 && isLabelled(edge))
                row.cells[label] = {cellOf(xml::descendant(edge, "EdgeLabel")).text};
            const bool isDirected =
                edge.attribute("directed")
                    .as_bool(lowerCased(xml::attribute(edge.parent(), "edgedefault")) != "undirected");
            const Way way = !isDirected  ? Way::Both
                            : isDrawing_ ? wayOfArrows(edge).value_or(Way::Forward)
                                         : Way::Forward;
            (isDirected ? redrawn : undirected) += way != Way::Forward ? 1 : 0;
            if (way == Way::Both && row[0].text != row[1].text)
                edgeTable_.rows.push_back(row);
            if (way != Way::Forward)
                std::swap(row.cells[0], row.cells[1]);
            edgeTable_.rows.push_back(std::move(row));
            isPaired_.resize(edgeTable_.rows.size() - 1, way == Way::Both);
        }
        if (undirected > 0)
            notes_.emplace_back("Each undirected edge became two opposite arcs with the same values.");
        if (redrawn > 0)
            notes_.push_back(fmt::format("The arrowheads changed the direction of {} of the edges: two heads or none "
                                         "lead both ways, and a head at the start alone leads back.",
                                         redrawn));
    }

    Notes& notes_;
    pugi::xml_document document_;
    std::vector<std::ptrdiff_t> lineEnds_;
    std::unordered_map<std::string, std::string> keyNames_;
    std::unordered_map<std::string, std::string> names_; // By node id.
    Keys nodeKeys_{{1, {{"id"}}}, {{}}, {}};
    Keys edgeKeys_{{1, {{"from"}, {"to"}}}, {{}, {}}, {}};
    std::vector<pugi::xml_node> nodes_;
    std::vector<pugi::xml_node> edges_;
    bool isDrawing_ = false;
    bool isFromGephi_ = false;
    std::set<std::string> undeclared_;
    std::string system_; // Of the coordinates.
    Table settings_;
    Table nodeTable_;
    Table edgeTable_;
    std::vector<bool> isPaired_; // By row after the header.
    Blocks blocks_;
};

void readGraphMl(SourceFile&& file, SourceFiles& into) {
    into.blocks = GraphMlReader(file.content, into.notes).read(file.options);
}

/// Declares one key for each name and type, as NetworkX does, so that it reads numbers as numbers.
class GraphMlKeys {
public:
    std::string data(std::string_view domain, std::string_view name, const Cell& cell) {
        if (cell.text.empty())
            return {};
        const char* type = !cell.isNumber                                       ? "string"
                           : cell.text.find_first_of(".e") == std::string::npos ? "long"
                                                                                : "double";
        const std::string id = fmt::format("{}_{}", name, type);
        declarations_.insert(
            fmt::format("  <key id=\"{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"{}\"/>\n", id, domain, name, type));
        return fmt::format("<data key=\"{}\">{}</data>", id, xml::escaped(cell.text));
    }
    std::string declarations() const { return fmt::format("{}", fmt::join(declarations_, "")); }

private:
    std::set<std::string> declarations_;
};

/// Uses NetworkX's `demand` and `weight` where the values are plain numbers.
std::string writeGraphMl(const Network& network, Notes& /*notes*/) {
    GraphMlKeys keys;
    std::string body;
    const Table settings = settingsTable(network), nodes = nodeTable(network), arcs = arcTable(network);
    for (const Row& row : settings.rows)
        body += "    " + keys.data("graph", row[0].text, row[1]) + "\n";
    for (const Row& row : std::span(nodes.rows).subspan(1)) {
        const std::string supply = row[1].isNumber
                                       ? keys.data("node", "demand", {(-*Decimal::parse(row[1].text)).toString(), true})
                                       : keys.data("node", "supply", row[1]);
        std::string others;
        for (std::size_t column = 2; column < row.cells.size(); ++column)
            others += keys.data("node", nodes.rows[0][column].text, row[column]);
        body += fmt::format("    <node id=\"{}\">{}{}</node>\n", xml::escaped(row[0].text), supply, others);
    }
    for (const Row& row : std::span(arcs.rows).subspan(1)) {
        body +=
            fmt::format("    <edge source=\"{}\" target=\"{}\">", xml::escaped(row[0].text), xml::escaped(row[1].text));
        for (const ArcField field : kArcFields)
            body += keys.data("edge", field == ArcField::Cost1 ? "weight" : toString(field),
                              row[2 + static_cast<std::size_t>(field)]);
        body += keys.data("edge", "label", row[2 + kArcFields.size()]) + "</edge>\n";
    }
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n" +
           keys.declarations() + "  <graph edgedefault=\"directed\">\n" + body + "  </graph>\n</graphml>\n";
}

} // namespace

extern constexpr Codec kGraphMlCodec{
    .format = Format::GraphMl,
    .name = "GraphML",
    .endings = ".graphml",
    .evidence = [](std::string_view start) { return mentions(start, "<graphml") ? Evidence::Mention : Evidence::None; },
    .declaredEncoding = xml::declaredEncoding,
    .read = readGraphMl,
    .write = writeGraphMl};

} // namespace flowfront
