#include "solver/report/result_text.h"

#include "solver/engine/analysis/certificates.h"
#include "solver/io/csv.h"
#include "solver/io/syntax/json_value.h"
#include "solver/model/watchdog.h"

#include <fmt/compile.h>

#include <ostream>

namespace flowfront {
namespace {

/// How long the flows of a partial result are worked on. Whoever stopped the solve is waiting.
constexpr std::chrono::duration<double> kTravelTimeWhenPartial{0.3};

Cell numberCell(const Decimal& value) {
    return {value.toString(), true};
}

/// Control characters in a name must not drive the terminal.
std::string printable(std::string text) {
    std::replace_if(
        text.begin(), text.end(),
        [](char letter) { return static_cast<unsigned char>(letter) < ' ' || letter == '\x7f'; }, ' ');
    return text;
}

std::size_t displayWidth(const std::string& text) {
    return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

/// Lines of a table in columns. All rows are measured first, so that they need not be held.
class Columns {
public:
    void measure(const Row& row) {
        widths_.resize(std::max(widths_.size(), row.cells.size()));
        holdsNumbers_.resize(widths_.size());
        for (std::size_t column = 0; column < widths_.size(); ++column) {
            widths_[column] = std::max(widths_[column], displayWidth(row[column].text));
            if (!row[column].text.empty())
                holdsNumbers_[column] = row[column].isNumber;
        }
    }

    std::string line(const Row& row) const {
        std::string line;
        for (std::size_t column = 0; column < widths_.size(); ++column) {
            const std::string text = printable(row[column].text), padding(widths_[column] - displayWidth(text), ' ');
            line.append(holdsNumbers_[column] ? padding + text : text + padding).append("  ");
        }
        line.erase(line.find_last_not_of(' ') + 1);
        return line + '\n';
    }

private:
    std::vector<std::size_t> widths_;
    std::vector<bool> holdsNumbers_; // As the last cell that is not empty tells.
};

Row pointHeader(const Network& network) {
    return {0,
            {{network.objectiveName(Objective::First)},
             {network.objectiveName(Objective::Second)},
             {"kind"},
             {"lambda_from"},
             {"lambda_to"}}};
}

Row pointRow(const Point& point) {
    return {0,
            {numberCell(point.cost1),
             numberCell(point.cost2),
             {std::string(toString(point.kind))},
             {point.lambda ? point.lambda->from.toString() : ""},
             {point.lambda ? point.lambda->to.toString() : ""}}};
}

void appendFlowJson(std::string& text, const Network& network, std::span<const FlowEntry> flow,
                    std::string_view key = "flow") {
    text.append("\"").append(key).append("\": [");
    for (const FlowEntry& entry : flow) {
        fmt::format_to(std::back_inserter(text), FMT_COMPILE("{}{{\"arc\": {}"), &entry == flow.data() ? "" : ", ",
                       entry.copy.arc.index());
        if (network.horizon)
            fmt::format_to(std::back_inserter(text), FMT_COMPILE(", \"time\": {}"), entry.copy.time);
        text.append(", \"amount\": ").append(entry.amount.toString()).append("}");
    }
    text += ']';
}

void appendCertificatesJson(std::string& text, const Network& network, const std::vector<Certificate>& certificates) {
    text += ", \"potentials\": [";
    for (const Certificate& certificate : certificates) {
        text += fmt::format(R"({}{{"lambda": "{}", "values": [)", &certificate == certificates.data() ? "" : ", ",
                            certificate.lambda.toString());
        for (const auto& entry : certificate.potentials) {
            fmt::format_to(std::back_inserter(text), FMT_COMPILE("{}[{}, "),
                           &entry == certificate.potentials.data() ? "" : ", ", entry.first.node.index());
            if (network.horizon)
                fmt::format_to(std::back_inserter(text), FMT_COMPILE("{}, "), entry.first.time);
            text.append(entry.second.toString()).append("]");
        }
        text += "]}";
    }
    text += ']';
}

void writeSummaryJson(std::ostream& out, const Network& network, const Frontier& frontier) {
    out << fmt::format(R"({{"status": "{}", "objectives": [{}, {}])", toString(frontier.status),
                       jsonString(network.objectiveName(Objective::First)),
                       jsonString(network.objectiveName(Objective::Second)));
    if (frontier.diagnosis)
        out << ", \"reason\": " << jsonString(frontier.diagnosis->reason);
    if (frontier.diagnosis && frontier.diagnosis->sufficientHorizon)
        out << ", \"sufficient_horizon\": " << std::to_string(*frontier.diagnosis->sufficientHorizon);
    if (frontier.diagnosis)
        for (const Fix& fix : frontier.diagnosis->mends)
            out << (&fix == frontier.diagnosis->mends.data() ? ", \"mends\": [" : ", ") << jsonString(fix.text)
                << (&fix == &frontier.diagnosis->mends.back() ? "]" : "");
    if (network.timeObjective)
        out << ", \"time_objective\": " << (network.timeObjective == Objective::First ? '1' : '2');
    for (const auto& [key, value] : {std::pair{"max_cost1", frontier.limits.cost1},
                                     {"max_cost2", frontier.limits.cost2},
                                     {"gap", frontier.gap},
                                     {"bound", frontier.bound}})
        if (value)
            out << fmt::format(R"(, "{}": {})", key, value->toString());
    if (frontier.minimised)
        out << fmt::format(R"(, "minimised": "cost{}")", frontier.minimised == Objective::First ? 1 : 2);
    for (const OpenRange& range : frontier.open)
        out << (&range == frontier.open.data() ? ", \"open\": [[" : ", [") << range.from.toString() << ", "
            << range.to.toString() << (&range == &frontier.open.back() ? "]]" : "]");
    if (frontier.isGapOfBlends)
        out << R"(, "gap_of": "blends")";
}

void writeResultJson(std::ostream& out, const Network& network, const Frontier& frontier, Detail detail,
                     const std::stop_token& stop) {
    writeSummaryJson(out, network, frontier);
    out << ", \"points\": [";
    std::optional<Certifier> certifier;
    if (detail == Detail::FlowsAndPotentials && frontier.status != Status::Partial && !frontier.isGapOfBlends &&
        frontier.count(PointKind::Extreme) > 0)
        certifier.emplace(network);
    std::string text;
    frontier.forEachPoint([&](const Point& point) {
        text = text.empty() ? "\n  " : ",\n  ";
        fmt::format_to(std::back_inserter(text), FMT_COMPILE(R"({{"cost1": {}, "cost2": {}, "kind": "{}")"),
                       point.cost1.toString(), point.cost2.toString(), toString(point.kind));
        if (point.lambda)
            text +=
                fmt::format(R"(, "lambda": ["{}", "{}"])", point.lambda->from.toString(), point.lambda->to.toString());
        if (detail != Detail::Points) {
            const Flow flow = frontier.loweredFlowOf(point, stop);
            const auto inner = std::partition_point(flow.begin(), flow.end(), [&](const FlowEntry& entry) {
                return entry.copy.arc.index() < network.arcs.size();
            });
            appendFlowJson(text += ", ", network, {flow.begin(), inner});
            if (inner != flow.end())
                appendFlowJson(text += ", ", network, {inner, flow.end()}, "inner_flow");
            if (certifier && point.kind == PointKind::Extreme)
                appendCertificatesJson(text, network, certifier->next(flow, *point.lambda));
        }
        out << text << '}';
    });
    out << (text.empty() ? "]}\n" : "\n]}\n");
}

void writeFlowHeaderCsv(std::ostream& out, std::vector<Cell> cells) {
    cells.insert(cells.end(), {{"arc"}, {"from"}, {"to"}, {"time"}, {"amount"}});
    out << writeCsvRow(cells);
}

/// One row for each amount, each starting with `lead`; the zero flow still gets a row.
void writeFlowCsv(std::ostream& out, const Network& network, const std::vector<Cell>& lead, const Flow& flow) {
    for (const FlowEntry& entry : flow) {
        const Arc& arc = network.arc(entry.copy.arc);
        std::vector<Cell> cells = lead;
        cells.insert(cells.end(), {numberCell(entry.copy.arc.index()),
                                   {network.node(arc.from).id},
                                   {network.node(arc.to).id},
                                   network.horizon ? numberCell(entry.copy.time) : Cell{},
                                   numberCell(entry.amount)});
        out << writeCsvRow(cells);
    }
    if (flow.empty())
        out << writeCsvRow(lead);
    out.flush(); // Whoever reads along gets whole flows.
}

std::string flowEntryText(const Network& network, const FlowEntry& entry) {
    return fmt::format("{}{}: {}", printable(network.arcName(entry.copy.arc)),
                       network.horizon ? fmt::format(" at {}", entry.copy.time) : "", entry.amount.toString());
}

void writeResultTable(std::ostream& out, const Network& network, const Frontier& frontier, Detail detail,
                      const std::stop_token& stop) {
    if (frontier.diagnosis) {
        out << toString(frontier.status) << ": " << printable(frontier.diagnosis->reason) << '\n';
        return;
    }
    Columns columns;
    Row header = pointHeader(network); // Data files keep the objectives' own names, which programs look for.
    header.cells[0].text = network.totalName(Objective::First);
    header.cells[1].text = network.totalName(Objective::Second);
    columns.measure(header);
    frontier.forEachPoint([&](const Point& point) { columns.measure(pointRow(point)); });
    out << columns.line(header);
    frontier.forEachPoint([&](const Point& point) {
        out << columns.line(pointRow(point));
        for (const FlowEntry& entry : detail == Detail::Points ? Flow() : frontier.flowOf(point, stop))
            out << "    " << flowEntryText(network, entry) << '\n';
        if (detail != Detail::Points)
            out.flush(); // Whoever reads along gets whole flows.
    });
    const std::string guarantee = printable(guaranteeOf(network, frontier));
    out << countsOf(frontier) << "; " << toString(frontier.status) << (guarantee.empty() ? "" : ": ") << guarantee
        << '\n';
    if (!network.hasSupplies())
        out << "no node has a supply or a demand\n";
    for (const OpenRange& range : frontier.open)
        out << "open: " << printable(network.totalName(Objective::First)) << " from " << range.from.toString() << " to "
            << range.to.toString() << '\n';
}

} // namespace

std::string countsOf(const Frontier& frontier) {
    const std::size_t total = frontier.pointCount();
    const char* noun = total == 1 ? "point" : "points";
    if (frontier.count(PointKind::Extreme) == total)
        return fmt::format("{} extreme {}", total, noun);
    const std::size_t unsupported = frontier.count(PointKind::Unsupported);
    // Unless all are listed, "0 unsupported" would be taken to mean that there are none.
    return fmt::format(
        "{} {}: {} supported ({} extreme){}", total, noun, total - unsupported, frontier.count(PointKind::Extreme),
        unsupported > 0 || frontier.status == Status::Complete ? fmt::format(", {} unsupported", unsupported) : "");
}

std::string guaranteeOf(const Network& network, const Frontier& frontier) {
    if (frontier.gap)
        return fmt::format("{}within {}% of every efficient plan", frontier.isGapOfBlends ? "with their blends, " : "",
                           (*frontier.gap * 100).toString());
    if (frontier.bound && frontier.minimised)
        return fmt::format("no plan within the budget has {} below {}", network.totalName(*frontier.minimised),
                           frontier.bound->toString());
    return frontier.minimised && frontier.status == Status::Complete ? "the best integer plan within the budget" : "";
}

Table pointTable(const Network& network, const Frontier& frontier) {
    Table table{{}, {pointHeader(network)}};
    frontier.forEachPoint([&](const Point& point) { table.rows.push_back(pointRow(point)); });
    return table;
}

void writeTable(std::ostream& out, const Table& table, OutputFormat format) {
    if (format == OutputFormat::Csv) {
        out << writeCsv(table);
    } else if (format == OutputFormat::Table) {
        Columns columns;
        for (const Row& row : table.rows)
            columns.measure(row);
        for (const Row& row : table.rows)
            out << columns.line(row);
    } else {
        out << '[';
        for (std::size_t row = 1; row < table.rows.size(); ++row) {
            const Row& header = table.rows.front();
            out << (row == 1 ? "\n  {" : ",\n  {");
            for (std::size_t column = 0; column < header.cells.size(); ++column) {
                const Cell& cell = table.rows[row][column];
                out << (column == 0 ? "" : ", ") << jsonString(header[column].text) << ": "
                    << (cell.isNumber ? cell.text : jsonString(cell.text));
            }
            out << '}';
        }
        out << "\n]\n";
    }
}

void writeResult(std::ostream& out, const Network& network, const Frontier& frontier, OutputFormat format,
                 Detail detail, const std::stop_token& stop) {
    const bool isHurried = frontier.status == Status::Partial && detail != Detail::Points;
    const Watchdog watchdog(stop, isHurried ? std::optional(kTravelTimeWhenPartial) : std::nullopt);
    if (format == OutputFormat::Json) {
        writeResultJson(out, network, frontier, detail, watchdog.token());
    } else if (format == OutputFormat::Table) {
        writeResultTable(out, network, frontier, detail, watchdog.token());
    } else if (detail == Detail::Points) {
        out << writeCsvRow(pointHeader(network).cells);
        frontier.forEachPoint([&](const Point& point) { out << writeCsvRow(pointRow(point).cells); });
    } else {
        writeFlowHeaderCsv(out, pointHeader(network).cells);
        frontier.forEachPoint([&](const Point& point) {
            writeFlowCsv(out, network, pointRow(point).cells, frontier.flowOf(point, watchdog.token()));
        });
    }
}

void FlowPrinter::operator()(const ListedFlow& listed) {
    ++count_;
    if (format_ == OutputFormat::Csv) {
        if (count_ == 1)
            writeFlowHeaderCsv(
                out_,
                {{"flow"}, {network_.objectiveName(Objective::First)}, {network_.objectiveName(Objective::Second)}});
        writeFlowCsv(out_, network_, {numberCell(count_), numberCell(listed.cost1), numberCell(listed.cost2)},
                     listed.flow);
    } else if (format_ == OutputFormat::Json) {
        std::string text = fmt::format(R"({{"number": {}, "cost1": {}, "cost2": {}, )", count_, listed.cost1.toString(),
                                       listed.cost2.toString());
        appendFlowJson(text, network_, listed.flow);
        out_ << text << "}\n";
    } else {
        out_ << fmt::format("{:>4}  ({}, {})", count_, listed.cost1.toString(), listed.cost2.toString());
        for (const FlowEntry& entry : listed.flow)
            out_ << (&entry == listed.flow.data() ? "  " : "; ") << flowEntryText(network_, entry);
        out_ << '\n';
    }
}

} // namespace flowfront
