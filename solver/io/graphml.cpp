#include "solver/io/graphml.h"

#include "solver/io/xml.h"

#include <fmt/format.h>

#include <set>
#include <unordered_map>

namespace flowfront {
namespace {

class GraphMlReader {
public:
    GraphMlReader(std::string_view text, Notes& notes) : notes_(notes) {
        xml::parse(document_, text);
        for (std::size_t at = 0; (at = text.find('\n', at)) != std::string_view::npos;)
            lineEnds_.push_back(static_cast<std::ptrdiff_t>(at++));
    }

    GraphTables read() {
        const pugi::xml_node root = document_.document_element(), graph = xml::child(root, "graph");
        if (xml::localName(root.name()) != "graphml" || !graph)
            throw InputError("expected a <graphml> element with a <graph> in it");
        if (xml::children(root, "graph").size() > 1)
            notes_.emplace_back("The file holds several graphs; only the first was read.");
        for (const pugi::xml_node key : xml::children(root, "key"))
            addKey(key);
        collect(graph);
        for (const pugi::xml_node data : xml::children(graph, "data"))
            if (const auto name = keyNames_.find(xml::attribute(data, "key")); name != keyNames_.end())
                tables_.settings.rows.push_back({lineOf(data), {{name->second}, {data.text().get()}}});
        if (nodes_.size() * nodeKeys_.defaults.size() + 2 * edges_.size() * edgeKeys_.defaults.size() > kMaxTableCells)
            throw InputError(fmt::format("it has more attribute values than the limit of {}", kMaxTableCells));
        readNodes();
        readEdges();
        return std::move(tables_);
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
            if (column >= 1000)
                throw InputError("it has more attributes than the limit of 1000");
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
        const std::string text(trimmed(holder.text().get()));
        return {text, text.find(',') == std::string::npos};
    }

    void addKey(pugi::xml_node key) {
        const std::string id = xml::attribute(key, "id"), name(trimmed(xml::attribute(key, "attr.name"))),
                          domain = xml::attribute(key, "for");
        if (name.empty())
            return;
        keyNames_[id] = name;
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

    Row rowOf(pugi::xml_node element, const Keys& keys) const {
        Row row{lineOf(element), keys.defaults};
        for (const pugi::xml_node data : xml::children(element, "data"))
            if (const auto column = keys.columnOfId.find(xml::attribute(data, "key")); column != keys.columnOfId.end())
                row.cells[column->second] = cellOf(data);
        return row;
    }

    void readNodes() {
        const std::size_t x = nodeKeys_.columnNamed("x"), y = nodeKeys_.columnNamed("y");
        tables_.nodes.rows.push_back(nodeKeys_.header);
        std::vector<std::string> labels;
        for (const pugi::xml_node node : nodes_) {
            Row row = rowOf(node, nodeKeys_);
            row.cells[0] = {xml::attribute(node, "id")};
            labels.push_back(row[0].text);
            for (const pugi::xml_node data : xml::children(node, "data")) {
                if (const std::string_view label = trimmed(xml::descendant(data, "NodeLabel").text().get());
                    !label.empty())
                    labels.back() = label;
                if (const pugi::xml_node box = xml::descendant(data, "Geometry")) {
                    row.cells[x] = {
                        shortestText(box.attribute("x").as_double() + box.attribute("width").as_double() / 2), true};
                    row.cells[y] = {
                        shortestText(box.attribute("y").as_double() + box.attribute("height").as_double() / 2), true};
                }
            }
            tables_.nodes.rows.push_back(std::move(row));
        }
        const bool labelsDiffer = std::set(labels.begin(), labels.end()).size() == labels.size();
        for (std::size_t index = 0; index < labels.size(); ++index) {
            std::string& name = tables_.nodes.rows[index + 1].cells[0].text;
            if (!names_.emplace(name, labelsDiffer ? labels[index] : name).second)
                throw InputError(
                    fmt::format("line {}: a second node has the id {}", lineOf(nodes_[index]), inQuotes(name)));
            name = names_[name];
        }
        if (!labelsDiffer)
            notes_.emplace_back("Some nodes have the same label, so nodes are named by their ids.");
    }

    void readEdges() {
        tables_.arcs.rows.push_back(edgeKeys_.header);
        for (const pugi::xml_node edge : edges_) {
            Row row = rowOf(edge, edgeKeys_);
            for (const std::size_t end : {0, 1}) {
                const std::string id = xml::attribute(edge, end == 0 ? "source" : "target");
                if (!names_.contains(id))
                    throw InputError(fmt::format("line {}: there is no node {}", row.line, inQuotes(id)));
                row.cells[end] = {names_[id]};
            }
            tables_.arcs.rows.push_back(row);
            std::swap(row.cells[0], row.cells[1]);
            if (!edge.attribute("directed")
                     .as_bool(lowerCased(xml::attribute(edge.parent(), "edgedefault")) != "undirected") &&
                row[0].text != row[1].text)
                tables_.arcs.rows.push_back(std::move(row));
        }
        if (tables_.arcs.rows.size() > edges_.size() + 1)
            notes_.emplace_back("Each undirected edge became two opposite arcs with the same values.");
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
    GraphTables tables_;
};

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

} // namespace

GraphTables readGraphMl(std::string_view text, Notes& notes) {
    return GraphMlReader(text, notes).read();
}

std::string writeGraphMl(const Network& network) {
    GraphMlKeys keys;
    std::string body;
    const Table settings = settingsTable(network), nodes = nodeTable(network), arcs = arcTable(network);
    for (const Row& row : settings.rows)
        body += "    " + keys.data("graph", row[0].text, row[1]) + "\n";
    for (const Row& row : std::span(nodes.rows).subspan(1)) {
        const std::string supply = row[1].isNumber
                                       ? keys.data("node", "demand", {(-*Decimal::parse(row[1].text)).toString(), true})
                                       : keys.data("node", "supply", row[1]);
        body += fmt::format("    <node id=\"{}\">{}{}{}</node>\n", xml::escaped(row[0].text), supply,
                            keys.data("node", "x", row[2]), keys.data("node", "y", row[3]));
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

} // namespace flowfront
