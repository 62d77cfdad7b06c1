#include "solver/io/graphml.h"

#include "solver/io/network_tables.h"
#include "solver/io/xml.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace flowfront {
namespace {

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

} // namespace flowfront
