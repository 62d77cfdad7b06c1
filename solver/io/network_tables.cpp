#include "solver/io/network_tables.h"

#include "solver/io/columns.h"
#include "solver/io/text.h"
#include "solver/io/values.h"

namespace flowfront {
namespace {

Cell valueCell(std::string text) {
    const bool isNumber = Decimal::parse(text).has_value();
    return {std::move(text), isNumber};
}

} // namespace

Table arcTable(const Network& network) {
    Table table{"Arcs", {Row{}}};
    for (const Column column : columnsOf(TableKind::Arcs)) {
        const std::string objective = column == Column::Cost1   ? network.objectives[0]
                                      : column == Column::Cost2 ? network.objectives[1]
                                                                : "";
        table.rows[0].cells.push_back(
            {std::string(toString(column)) + (objective.empty() ? "" : " (" + objective + ")")});
    }
    const bool named =
        std::any_of(network.arcs.begin(), network.arcs.end(), [](const Arc& arc) { return !arc.name.empty(); });
    if (!named)
        table.rows[0].cells.pop_back();
    for (const Arc& arc : network.arcs) {
        Row row{0, {{network.node(arc.from).id}, {network.node(arc.to).id}}};
        for (const ArcField field : kArcFields) {
            const FieldProfile values = fieldOf(arc, field);
            row.cells.push_back(valueCell(values == FieldProfile() ? "" : formatField(values)));
        }
        if (named)
            row.cells.push_back({arc.name});
        table.rows.push_back(std::move(row));
    }
    return table;
}

Table nodeTable(const Network& network) {
    Table table{"Nodes", {Row{0, {{"id"}, {"supply"}, {"x"}, {"y"}}}}};
    if (std::any_of(network.nodes.begin(), network.nodes.end(),
                    [](const Node& node) { return node.location.has_value(); }))
        table.rows[0].cells.insert(table.rows[0].cells.end(), {{"lon"}, {"lat"}});
    for (const Node& node : network.nodes) {
        table.rows.push_back({0,
                              {{node.id},
                               valueCell(formatSupply(node.supply)),
                               valueCell(node.position ? shortestText(node.position->x) : ""),
                               valueCell(node.position ? shortestText(node.position->y) : "")}});
        if (std::vector<Cell>& cells = table.rows.back().cells; node.location)
            cells.insert(cells.end(), {valueCell(shortestText(node.location->longitude)),
                                       valueCell(shortestText(node.location->latitude))});
    }
    return table;
}

Table settingsTable(const Network& network) {
    Table table{"Network"};
    const auto add = [&](const char* key, const Cell& value) {
        if (!value.text.empty())
            table.rows.push_back({0, {{key}, value}});
    };
    add("name", {network.name});
    add("description", {network.description});
    add("objective1", {network.objectives[0]});
    add("objective2", {network.objectives[1]});
    add("horizon", valueCell(network.horizon ? std::to_string(*network.horizon) : ""));
    return table;
}

} // namespace flowfront
