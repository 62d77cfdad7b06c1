#include "solver/report/result_text.h"

#include "solver/engine/certificates.h"
#include "solver/io/csv.h"
#include "solver/io/json_value.h"

#include <fmt/compile.h>

#include <ostream>

namespace flowfront {
namespace {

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

std::vector<std::string> alignedLines(const Table& table) {
    std::vector<std::size_t> widths(table.rows.front().cells.size());
    for (const Row& row : table.rows)
        for (std::size_t column = 0; column < widths.size(); ++column)
            widths[column] = std::max(widths[column], displayWidth(row[column].text));
    std::vector<std::string> lines;
    for (const Row& row : table.rows) {
        std::string& line = lines.emplace_back();
        for (std::size_t column = 0; column < widths.size(); ++column) {
            const std::string text = printable(row[column].text), padding(widths[column] - displayWidth(text), ' ');
            line.append(table.rows.back()[column].isNumber ? padding + text : text + padding).append("  ");
        }
        line.erase(line.find_last_not_of(' ') + 1);
    }
    return lines;
}

void appendFlowJson(std::string& text, const Network& network, const Flow& flow) {
    text += "\"flow\": [";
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

void writeResultJson(std::ostream& out, const Network& network, const Frontier& frontier, Detail detail) {
    out << fmt::format(R"({{"status": "{}", "objectives": [{}, {}])", toString(frontier.status),
                       jsonString(network.objectiveName(Objective::First)),
                       jsonString(network.objectiveName(Objective::Second)));
    if (frontier.diagnosis)
        out << ", \"reason\": " << jsonString(frontier.diagnosis->reason);
    if (frontier.diagnosis && frontier.diagnosis->sufficientHorizon)
        out << ", \"sufficient_horizon\": " << std::to_string(*frontier.diagnosis->sufficientHorizon);
    if (frontier.floatingPointProof)
        out << ", \"floating_point_proof\": true";
    for (const OpenRange& range : frontier.open)
        out << (&range == frontier.open.data() ? ", \"open\": [[" : ", [") << range.from.toString() << ", "
            << range.to.toString() << (&range == &frontier.open.back() ? "]]" : "]");
    out << ", \"points\": [";
    std::optional<Certifier> certifier;
    if (detail == Detail::FlowsAndPotentials && frontier.status == Status::Complete)
        certifier.emplace(network);
    std::string text;
    for (const Point& point : frontier.points) {
        text = &point == frontier.points.data() ? "\n  " : ",\n  ";
        fmt::format_to(std::back_inserter(text), FMT_COMPILE(R"({{"cost1": {}, "cost2": {}, "kind": "{}")"),
                       point.cost1.toString(), point.cost2.toString(), toString(point.kind));
        if (point.lambda)
            text +=
                fmt::format(R"(, "lambda": ["{}", "{}"])", point.lambda->from.toString(), point.lambda->to.toString());
        if (detail != Detail::Points) {
            const Flow flow = frontier.flowOf(point);
            appendFlowJson(text += ", ", network, flow);
            if (certifier && point.kind == PointKind::Extreme)
                appendCertificatesJson(text, network, certifier->next(flow));
        }
        out << text << '}';
    }
    out << (frontier.points.empty() ? "]}\n" : "\n]}\n");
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
}

std::string flowEntryText(const Network& network, const FlowEntry& entry) {
    return fmt::format("{}{}: {}", printable(network.arcName(entry.copy.arc)),
                       network.horizon ? fmt::format(" at {}", entry.copy.time) : "", entry.amount.toString());
}

void writeResultTable(std::ostream& out, const Network& network, const Frontier& frontier, Detail detail) {
    if (frontier.diagnosis) {
        out << toString(frontier.status) << ": " << printable(frontier.diagnosis->reason) << '\n';
        return;
    }
    const std::vector<std::string> lines = alignedLines(pointTable(network, frontier));
    for (std::size_t row = 0; row < lines.size(); ++row) {
        out << lines[row] << '\n';
        if (row > 0 && detail != Detail::Points)
            for (const FlowEntry& entry : frontier.flowOf(frontier.points[row - 1]))
                out << "    " << flowEntryText(network, entry) << '\n';
    }
    out << countsOf(frontier) << "; " << toString(frontier.status)
        << (frontier.floatingPointProof ? ", in part by a floating-point proof" : "") << '\n';
    for (const OpenRange& range : frontier.open)
        out << "open: " << printable(network.objectiveName(Objective::First)) << " from " << range.from.toString()
            << " to " << range.to.toString() << '\n';
}

} // namespace

std::string countsOf(const Frontier& frontier) {
    const std::size_t total = frontier.points.size();
    const char* noun = total == 1 ? "point" : "points";
    if (frontier.count(PointKind::Extreme) == total)
        return fmt::format("{} extreme {}", total, noun);
    return fmt::format("{} {}: {} extreme, {} supported, {} unsupported", total, noun,
                       frontier.count(PointKind::Extreme), frontier.count(PointKind::Supported),
                       frontier.count(PointKind::Unsupported));
}

Table pointTable(const Network& network, const Frontier& frontier) {
    Table table{{},
                {Row{0,
                     {{network.objectiveName(Objective::First)},
                      {network.objectiveName(Objective::Second)},
                      {"kind"},
                      {"lambda_from"},
                      {"lambda_to"}}}}};
    for (const Point& point : frontier.points)
        table.rows.push_back({0,
                              {numberCell(point.cost1),
                               numberCell(point.cost2),
                               {std::string(toString(point.kind))},
                               {point.lambda ? point.lambda->from.toString() : ""},
                               {point.lambda ? point.lambda->to.toString() : ""}}});
    return table;
}

void writeTable(std::ostream& out, const Table& table, OutputFormat format) {
    if (format == OutputFormat::Csv) {
        out << writeCsv(table);
    } else if (format == OutputFormat::Table) {
        for (const std::string& line : alignedLines(table))
            out << line << '\n';
    } else {
        const Row& header = table.rows.front();
        out << '[';
        for (std::size_t row = 1; row < table.rows.size(); ++row) {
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
                 Detail detail) {
    if (format == OutputFormat::Json) {
        writeResultJson(out, network, frontier, detail);
    } else if (format == OutputFormat::Table) {
        writeResultTable(out, network, frontier, detail);
    } else if (const Table points = pointTable(network, frontier); detail == Detail::Points) {
        writeTable(out, points, format);
    } else {
        writeFlowHeaderCsv(out, points.rows.front().cells);
        for (std::size_t index = 0; index < frontier.points.size(); ++index)
            writeFlowCsv(out, network, points.rows[index + 1].cells, frontier.flowOf(frontier.points[index]));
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
