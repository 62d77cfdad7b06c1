#include "solver/io/network_tables.h"

#include "solver/io/columns.h"
#include "solver/io/network_json.h"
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
    const auto any = [&](auto member) {
        return std::any_of(network.nodes.begin(), network.nodes.end(),
                           [member](const Node& node) { return (node.*member).has_value(); });
    };
    const bool hasLocations = any(&Node::location), hasLimits = any(&Node::throughLimit);
    if (hasLocations)
        table.rows[0].cells.insert(table.rows[0].cells.end(), {{"lon"}, {"lat"}});
    if (hasLimits)
        table.rows[0].cells.push_back({std::string(kThroughLimitKey)});
    for (const Node& node : network.nodes) {
        std::vector<Cell> cells{{node.id},
                                valueCell(formatSupply(node.supply)),
                                valueCell(node.position ? shortestText(node.position->x) : ""),
                                valueCell(node.position ? shortestText(node.position->y) : "")};
        if (hasLocations)
            cells.insert(cells.end(), {valueCell(node.location ? shortestText(node.location->longitude) : ""),
                                       valueCell(node.location ? shortestText(node.location->latitude) : "")});
        if (hasLimits)
            cells.push_back(valueCell(node.throughLimit ? node.throughLimit->toString() : ""));
        table.rows.push_back({0, std::move(cells)});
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
    add("time_objective", valueCell(!network.timeObjective                      ? ""
                                    : network.timeObjective == Objective::First ? "1"
                                                                                : "2"));
    add("time_step", {network.step ? formatTimeStep(*network.step) : ""});
    add("capacity_span", valueCell(network.capacitySpan ? network.capacitySpan->toString() : ""));
    return table;
}

} // namespace flowfront
