#include "solver/io/network_tables.h"

#include "solver/check/name_list.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <set>
#include <unordered_map>

namespace flowfront {
namespace {

Column columnOf(ArcField field) {
    return std::array{Column::Transit, Column::Lower, Column::Capacity, Column::Cost1,
                      Column::Cost2}[static_cast<std::size_t>(field)];
}

/// The data rows of a table, read by column.
class TableReader {
public:
    TableReader(const Table& table, Layout layout, const ImportOptions& options, Network& network)
        : table_(table), layout_(std::move(layout)), header_(table.rows[layout_.headerRow]), network_(network),
          mark_(options.decimalMark ? options.decimalMark : markInUse()) {
        for (const NodeId id : network.nodeIds())
            ids_.emplace(composed(network.node(id).id), id);
        for (const auto& [column, place] : layout_.columns)
            for (std::size_t other = 0; other < header_.cells.size() && !options.columns.contains(column); ++other)
                if (other != place && lowerCased(header_[other].text) == lowerCased(header_[place].text))
                    throw InputError(fmt::format("{}: two columns are headed {}", table.placeOf(header_),
                                                 inQuotes(header_[other].text)));
    }

    bool has(Column column) const { return layout_.columns.contains(column); }
    const std::string& headerOf(Column column) const { return header_[layout_.columns.at(column)].text; }
    const Cell& cell(const Row& row, Column column) const {
        return row[has(column) ? layout_.columns.at(column) : row.cells.size()];
    }

    template <class Visit>
    void forEachRow(Visit visit) const {
        for (const Row& row : std::span(table_.rows).subspan(layout_.headerRow + 1)) {
            const bool repeatsHeader =
                std::all_of(layout_.columns.begin(), layout_.columns.end(),
                            [&](const auto& column) { return row[column.second].text == header_[column.second].text; });
            if ((repeatsHeader && layout_.columns.size() > 2) ||
                (row.cells.size() == 1 && row[0].text.starts_with('#')))
                continue;
            if (row.cells.size() > header_.cells.size() && table_.sheet.empty() && table_.separator == ',' &&
                Decimal::parse(row.cells.back().text))
                throw InputError(
                    fmt::format("{}: {} values under {} headers; a number with a comma needs quotation marks",
                                table_.placeOf(row), row.cells.size(), header_.cells.size()));
            visit(row);
        }
    }

    /// Calls parse(text, decimal mark), and gives its errors their place.
    template <class Parse>
    auto read(const Row& row, Column column, Parse parse) const {
        const auto placed = [&](const InputError& error) {
            return fmt::format("{}, column {}: {}", table_.placeOf(row), inQuotes(headerOf(column)), error.what());
        };
        try {
            return parse(cell(row, column).text, cell(row, column).isNumber ? DecimalMark::Point : mark_);
        } catch (const AmbiguousNumber& error) {
            throw AmbiguousNumber(placed(error));
        } catch (const InputError& error) {
            throw InputError(placed(error));
        }
    }

    NodeId node(const Row& row, Column column) {
        return read(row, column, [&](const std::string& name, auto) {
            if (name.empty())
                throw InputError("the node's name is missing");
            const auto [entry, isNew] = ids_.emplace(composed(name), NodeId(network_.nodes.size()));
            if (isNew)
                network_.addNode({name});
            return entry->second;
        });
    }

    void noteEmptyCosts(Column column, Notes& notes) const {
        std::vector<const Row*> empty;
        forEachRow([&](const Row& row) {
            if (cell(row, column).text.empty())
                empty.push_back(&row);
        });
        if (!empty.empty())
            notes.push_back(fmt::format("The column {} is empty in {}{}, which was read as 0.",
                                        inQuotes(headerOf(column)), table_.placeOf(*empty.front()),
                                        empty.size() > 1 ? fmt::format(" and {} more", empty.size() - 1) : ""));
    }

    void noteIgnoredColumns(Notes& notes) const {
        std::vector<std::string> names;
        for (std::size_t place = 0; place < header_.cells.size(); ++place)
            if (!header_[place].text.empty() &&
                std::none_of(layout_.columns.begin(), layout_.columns.end(),
                             [&](const auto& column) { return column.second == place; }))
                names.push_back(inQuotes(header_[place].text));
        if (!names.empty())
            notes.push_back("These columns were not used: " + nameList(names, 12) + ".");
    }

private:
    /// What the unambiguous numbers show. Failing that, commas between cells mean points in numbers, unless a number
    /// has a comma.
    std::optional<DecimalMark> markInUse() const {
        std::set<DecimalMark> shown;
        bool anyComma = false;
        forEachRow([&](const Row& row) {
            for (const auto& [column, place] : layout_.columns) {
                if (column == Column::From || column == Column::To || column == Column::Id || column == Column::Name ||
                    row[place].isNumber)
                    continue;
                const std::string& text = row[place].text;
                anyComma |= text.find(',') != std::string::npos && text.find(", ") == std::string::npos;
                if (const auto mark = markShownBy(text))
                    shown.insert(*mark);
            }
        });
        if (shown.size() == 1)
            return *shown.begin();
        return shown.empty() && table_.separator == ',' && !anyComma ? std::optional(DecimalMark::Point) : std::nullopt;
    }

    const Table& table_;
    Layout layout_;
    const Row& header_;
    Network& network_;
    std::optional<DecimalMark> mark_;
    std::unordered_map<std::string, NodeId> ids_;
};

double parseCoordinate(const std::string& text, std::optional<DecimalMark> mark) {
    const std::string plain = text.empty() ? "0" : parseNumber(text, mark).toString();
    double value = 0;
    std::from_chars(plain.data(), plain.data() + plain.size(), value);
    if (std::abs(value) > kMaxCoordinate)
        throw InputError(plain + " is past the limit of 10^9 for a coordinate");
    return value;
}

/// "Minutes" from "cost1 (Minutes)"; the whole header where the user picked a column with a name of its own.
std::string objectiveNamedBy(const std::string& header, Column column, const ImportOptions& options) {
    const std::size_t open = header.find('(');
    if (headerKey(header) == toString(column))
        return open != std::string::npos && header.ends_with(')') ? header.substr(open + 1, header.size() - open - 2)
                                                                  : "";
    return options.columns.contains(column) ? header : "";
}

void noteLookalikes(const Network& network, Notes& notes) {
    std::unordered_map<std::string, const Node*> seen;
    for (const Node& node : network.nodes) {
        if (const auto [first, isNew] = seen.emplace(lowerCased(trimmed(node.id)), &node); !isNew) {
            notes.push_back(fmt::format("{} and {} differ only in letter case or spaces, and are two nodes.",
                                        inQuotes(first->second->id), inQuotes(node.id)));
            return;
        }
    }
}

Cell valueCell(std::string text) {
    const bool isNumber = Decimal::parse(text).has_value();
    return {std::move(text), isNumber};
}

} // namespace

Layout arcLayout(const Table& table, const ImportOptions& options) {
    if (table.rows.empty())
        throw InputError("the table is empty");
    Layout layout = guessLayout(table, TableKind::Arcs);
    const Row& header = table.rows[layout.headerRow];
    for (const auto& choice : options.columns) {
        layout.columns.erase(choice.first);
        if (choice.second.empty())
            continue;
        const auto find = [&](auto simplify) {
            return std::find_if(header.cells.begin(), header.cells.end(),
                                [&](const Cell& cell) { return simplify(cell.text) == simplify(choice.second); });
        };
        const auto found = find(lowerCased) != header.cells.end() ? find(lowerCased) : find(headerKey);
        if (found == header.cells.end())
            throw InputError(fmt::format("{}: no column is headed {}", table.placeOf(header), inQuotes(choice.second)));
        layout.columns[choice.first] = found - header.cells.begin();
    }
    return layout;
}

void readArcTable(const Table& table, const ImportOptions& options, Network& network, Notes& notes) {
    const Layout layout = arcLayout(table, options);
    if (!layout.columns.contains(Column::From) || !layout.columns.contains(Column::To))
        throw InputError(
            table.placeOf(table.rows[layout.headerRow]) +
            ": no header names both ends of an arc; choose the columns for from and to, or use a header like "
            "from,to,transit,lower,capacity,cost1,cost2");
    TableReader reader(table, layout, options, network);
    reader.forEachRow([&](const Row& row) {
        Arc arc{reader.node(row, Column::From), reader.node(row, Column::To)};
        for (const ArcField field : kArcFields)
            if (reader.has(columnOf(field)))
                setField(arc, field, reader.read(row, columnOf(field), [&](const std::string& text, auto mark) {
                    return parseField(text, field, mark);
                }));
        arc.name = reader.cell(row, Column::Name).text;
        network.addArc(std::move(arc));
    });
    for (const Column column : {Column::Cost1, Column::Cost2}) {
        std::string& objective = network.objectives[column == Column::Cost1 ? 0 : 1];
        if (!reader.has(column)) {
            notes.push_back(fmt::format(
                "No column is headed {}, so it is 0 on every arc unless a column is chosen for it.", toString(column)));
            continue;
        }
        reader.noteEmptyCosts(column, notes);
        if (const std::string name = objectiveNamedBy(reader.headerOf(column), column, options); !name.empty())
            objective = name;
    }
    const auto takesTime = [](const Arc& arc) { return arc.transit != Arc{}.transit; };
    if (!network.horizon && !options.horizon && std::any_of(network.arcs.begin(), network.arcs.end(), takesTime))
        notes.emplace_back("No horizon is given, so the network is static and transit times have no effect.");
    reader.noteIgnoredColumns(notes);
    noteLookalikes(network, notes);
}

void readNodeTable(const Table& table, const ImportOptions& options, Network& network, Notes& notes) {
    const Layout layout = guessLayout(table, TableKind::Nodes);
    if (!layout.columns.contains(Column::Id))
        throw InputError((table.rows.empty() ? "the table is empty" : table.placeOf(table.rows[layout.headerRow])) +
                         ": expected a header like id,supply,x,y");
    ImportOptions own;
    own.decimalMark = options.decimalMark;
    TableReader reader(table, layout, own, network);
    std::unordered_map<NodeId, std::size_t> lines;
    reader.forEachRow([&](const Row& row) {
        const NodeId id = reader.node(row, Column::Id);
        Node& node = network.node(id);
        if (const auto [first, isNew] = lines.emplace(id, row.line); !isNew)
            throw InputError(fmt::format(
                "{}: the node {} is already in line {}; separate several supplies in one cell with semicolons",
                table.placeOf(row), inQuotes(node.id), first->second));
        if (reader.has(Column::Supply) || reader.has(Column::Demand))
            node.supply = reader.read(row, Column::Supply, parseSupply);
        for (SupplyTerm term : reader.read(row, Column::Demand, parseSupply)) {
            term.amount = -term.amount;
            node.supply.push_back(term);
        }
        if (!reader.cell(row, Column::X).text.empty() || !reader.cell(row, Column::Y).text.empty())
            node.position = {reader.read(row, Column::X, parseCoordinate),
                             reader.read(row, Column::Y, parseCoordinate)};
    });
    reader.noteIgnoredColumns(notes);
}

void readSettingsTable(const Table& table, Network& network) {
    for (const Row& row : table.rows) {
        const std::string key = headerKey(row[0].text);
        const std::string& value = row[1].text;
        if (key == "name" || key == "description")
            (key == "name" ? network.name : network.description) = value;
        else if (key == "objective1" || key == "objective2")
            network.objectives[key == "objective1" ? 0 : 1] = value;
        try {
            if (key == "horizon" && !value.empty())
                network.horizon = toTime(parseNumber(value, std::nullopt));
        } catch (const InputError& error) {
            throw InputError(table.placeOf(row) + ", the horizon: " + error.what());
        }
    }
}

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
    for (const Node& node : network.nodes)
        table.rows.push_back({0,
                              {{node.id},
                               valueCell(formatSupply(node.supply)),
                               valueCell(node.position ? shortestText(node.position->x) : ""),
                               valueCell(node.position ? shortestText(node.position->y) : "")}});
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
