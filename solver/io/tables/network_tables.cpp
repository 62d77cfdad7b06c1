#include "solver/io/tables/network_tables.h"

namespace flowfront {
namespace {

Cell valueCell(std::string text) {
    const bool isNumber = Decimal::parse(text).has_value();
    return {std::move(text), isNumber};
}

std::size_t countOf(const Network& network, TableKind kind) {
    return kind == TableKind::Arcs ? network.arcs.size() : network.nodes.size();
}

/// The attribute's key as the network file spells it, and for a cost the name of its objective.
std::string headerOf(const AttributeInfo& attribute, const Network& network) {
    std::string header(toString(attribute.column));
    std::ranges::replace(header, '-', '_');
    const std::string objective = attribute.field == ArcField::Cost1   ? network.objectives[0]
                                  : attribute.field == ArcField::Cost2 ? network.objectives[1]
                                                                       : "";
    return objective.empty() ? header : header + " (" + objective + ")";
}

Table tableOf(const Network& network, TableKind kind, const char* sheet) {
    Table table{sheet, std::vector<Row>(1 + countOf(network, kind))};
    for (const AttributeInfo* attribute : writtenAttributes(network, kind)) {
        table.rows[0].cells.push_back({headerOf(*attribute, network)});
        for (std::size_t item = 0; item < countOf(network, kind); ++item)
            table.rows[item + 1].cells.push_back(cellOf(*attribute, network, item));
    }
    return table;
}

} // namespace

std::vector<const AttributeInfo*> writtenAttributes(const Network& network, TableKind kind) {
    std::vector<const AttributeInfo*> attributes = attributesOf(kind);
    std::erase_if(attributes, [&](const AttributeInfo* attribute) {
        for (std::size_t item = 0; attribute->isOptional && item < countOf(network, kind); ++item)
            if (!attribute->text(network, item).empty())
                return false;
        return attribute->isOptional || attribute->isPartOfSupply || !attribute->text;
    });
    return attributes;
}

Cell cellOf(const AttributeInfo& attribute, const Network& network, std::size_t item) {
    std::string text = attribute.text(network, item);
    return attribute.isName ? Cell{std::move(text)} : valueCell(std::move(text));
}

Table arcTable(const Network& network) {
    return tableOf(network, TableKind::Arcs, "Arcs");
}

Table nodeTable(const Network& network) {
    return tableOf(network, TableKind::Nodes, "Nodes");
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
