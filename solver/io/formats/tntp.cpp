#include "solver/io/formats/tntp.h"

#include "solver/io/csv.h"
#include "solver/io/formats/codec.h"
#include "solver/io/import/time_import.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/tables/coordinates.h"
#include "solver/io/tables/node_index.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// The columns of a file without a header, each with its header keys.
constexpr auto kRoadColumns = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"init_node", "initnode init tail from fromnode"},
    {"term_node", "termnode term head to tonode"},
    {"capacity", "capacity cap"},
    {"length", "length"},
    {"free_flow_time", "freeflowtime fftt fft ftime freeflowtraveltime"},
    {"b", "b"},
    {"power", "power"},
    {"speed", "speed speedlimit"},
    {"toll", "toll"},
    {"link_type", "linktype type"},
});
/// A link has its ends, capacity, length and time at least.
constexpr std::size_t kFewestRoadValues = 5;
/// A file shows what it is within so many bytes.
constexpr std::size_t kTntpStart = 4096;

/// The cells between tabs, without the empty ones at either end.
std::vector<std::string_view> tabbedCells(std::string_view line) {
    std::vector<std::string_view> cells = splitAt(trimmed(line), '\t');
    std::transform(cells.begin(), cells.end(), cells.begin(), trimmed);
    return cells;
}

/// Without tabs, the words of a name such as "Free Flow Time (min)" are joined again.
std::vector<std::string> headerCells(std::string_view line) {
    std::vector<std::string> cells;
    if (trimmed(line).find('\t') != std::string_view::npos) {
        for (const std::string_view cell : tabbedCells(line))
            if (!cell.empty())
                cells.emplace_back(cell);
        if (cells.size() >= kFewestRoadValues)
            return cells;
        cells.clear();
    }
    for (const std::string_view word : wordsOf(line)) {
        const std::string joined = cells.empty() ? "" : headerKey(cells.back()) + headerKey(word);
        if (!cells.empty() &&
            (word.starts_with('(') ||
             isOneOf(joined, "initnode termnode fromnode tonode freeflow freeflowtime speedlimit linktype")))
            cells.back().append(" ").append(word);
        else
            cells.emplace_back(word);
    }
    return cells;
}

/// Empty for a comment that is no header.
std::optional<Row> roadHeaderIn(std::size_t number, std::string_view line) {
    Row header{number};
    for (const std::string& cell : headerCells(line.substr(0, line.find(';'))))
        header.cells.push_back({usualRoadHeader(cell)});
    const auto isEnd = [](const Cell& cell) { return isOneOf(cell.text, "init_node term_node"); };
    const bool startsWithEnds = isEnd(header[0]) && isEnd(header[1]) && header[0].text != header[1].text;
    const bool hasCapacity =
        std::any_of(header.cells.begin(), header.cells.end(), [](const Cell& cell) { return cell.text == "capacity"; });
    const bool hasEnds = std::count_if(header.cells.begin(), header.cells.end(), isEnd) == 2;
    return (startsWithEnds && header.cells.size() > 2) || (hasEnds && hasCapacity) ? std::optional(header)
                                                                                   : std::nullopt;
}

/// The unit of the free-flow times, if this line is a header that tells it.
std::optional<TimeUnit> timeUnitInHeader(std::string_view line) {
    for (const std::string& cell : headerCells(line.substr(0, line.find(';'))))
        if (usualRoadHeader(cell) == kTravelTimeName)
            return timeUnitIn(cell);
    return std::nullopt;
}

/// Spaces and tabs may both align the values, so two tabs are an empty cell only where a value is lacking.
Row readLink(std::size_t number, std::string_view line, std::size_t width, bool hasHeader) {
    line = line.substr(0, line.find(';'));
    std::vector<std::string_view> values = wordsOf(line);
    if (values.size() < width) {
        const std::vector<std::string_view> cells = tabbedCells(line);
        const auto isEmpty = [](std::string_view cell) { return cell.empty(); };
        if (cells.size() <= width && cells.size() == values.size() + std::count_if(cells.begin(), cells.end(), isEmpty))
            values = cells;
        else if (hasHeader && line.find('\t') == std::string_view::npos && values.size() >= kFewestRoadValues)
            throw InputError(
                fmt::format("{} values under {} headers; separate the values by tabs to show which is missing",
                            values.size(), width));
    }
    if (values.size() < std::min(width, kFewestRoadValues - 1))
        throw InputError(
            "expected init_node, term_node, capacity, length and free_flow_time at least, separated by tabs or spaces");
    Row row{number};
    row.cells.reserve(width + 1);
    for (std::size_t column = 0; column < width; ++column)
        row.cells.push_back({std::string(column < values.size() ? values[column] : ""), true});
    row.cells.push_back({"1", true});
    return row;
}

} // namespace

std::string usualRoadHeader(std::string_view header) {
    for (const auto& [name, keys] : kRoadColumns)
        if (isOneOf(headerKey(header), keys))
            return std::string(name);
    return std::string(header);
}

Decimal roadNodeNumber(std::string_view text) {
    const std::optional<Decimal> value = Decimal::parse(trimmed(text));
    if (!value || !value->isWhole() || *value < 0)
        throw InputError(inQuotes(trimmed(text)) + " is not a whole number, 0 or more");
    return *value;
}

bool isTntpTrips(std::string_view text) {
    const std::string start = "\n" + lowerCased(text.substr(0, kTntpStart));
    return start.find("<total od flow>") != std::string::npos ||
           (start.find("\norigin") != std::string::npos && start.find("<number of zones>") != std::string::npos &&
            start.find("<number of links>") == std::string::npos);
}

RoadNetwork readTntp(std::string_view text) {
    RoadNetwork roads{{{}, {Row{}}}};
    std::vector<Row>& rows = roads.links.rows;
    for (const auto& column : kRoadColumns)
        rows[0].cells.push_back({std::string(column.first)});
    const auto lines = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
    std::optional<Decimal> promised;
    forEachLine(text, [&](std::size_t number, std::string_view whole) {
        const std::string_view line = trimmed(whole);
        const std::size_t close = line.find('>'), width = rows[0].cells.size();
        if (rows.size() == 1 && !roads.timeUnit) // The metadata may repeat the header that the file first had.
            roads.timeUnit = timeUnitInHeader(line);
        if (line[0] == '<' && close != std::string_view::npos) {
            const std::string key = headerKey(line.substr(1, close - 1));
            if (key == "firstthrunode" && !trimmed(line.substr(close + 1)).starts_with('-'))
                roads.firstThroughNode = roadNodeNumber(line.substr(close + 1));
            else if (key == "numberoflinks" && !trimmed(line.substr(close + 1)).starts_with('-'))
                promised = parseNumber(line.substr(close + 1));
        } else if (rows.size() == 1 && !isDigit(line[0])) { // A title, a comment or the header.
            if (isOneOf(headerKey(line.substr(0, line.find(';'))), "nodexy nodeidxy nodelonlat"))
                throw InputError("these are the coordinates of nodes; open the file whose name ends in _net.tntp");
            if (std::optional<Row> header = roadHeaderIn(number, line.substr(line[0] == '~' ? 1 : 0)))
                rows[0] = std::move(*header);
        } else if (line[0] != '~' && line != ";") {
            if (rows.size() == 1) // No link takes fewer bytes than twice its values.
                checkTableSize(std::min(lines, text.size() / (2 * kFewestRoadValues)),
                               std::min(lines, text.size() / (2 * kFewestRoadValues)) * (width + 1), text.size());
            rows.push_back(readLink(number, whole, width, rows[0].line > 0));
        }
    });
    rows[0].cells.push_back({"links"});
    const Decimal count = std::ssize(rows) - 1;
    if (count == 0 || count != promised.value_or(count))
        throw InputError(count == 0 ? "it holds no links; open the file whose name ends in _net.tntp"
                                    : fmt::format("<NUMBER OF LINKS> promises {}, but the file holds {}",
                                                  promised->toString(), count.toString()));
    return roads;
}

void readTntpCoordinates(std::string_view text, Network& network) {
    const std::map<std::string, std::string> noLabels;
    const NodeIndex nodes(network, noLabels);
    std::vector<NodeId> placed;
    forEachLine(text, [&](std::size_t, std::string_view line) {
        const auto values = wordsOf(line.substr(0, line.find(';')));
        if (values.empty() || !Decimal::parse(values[0]))
            return;
        if (values.size() < 3)
            throw InputError("expected a node, x and y");
        const Position position{readCoordinate(parseNumber(values[1]).toString()),
                                readCoordinate(parseNumber(values[2]).toString())};
        if (const auto node = nodes.find(roadNodeNumber(values[0]).toString())) {
            network.node(*node).position = position;
            placed.push_back(*node);
        }
    });
    takeAsMap(network, placed, std::nullopt);
}

void readTntpTrips(std::string_view text, const std::optional<std::string>& origin, LoadedNetwork& loaded,
                   const std::optional<Decimal>& leaving) {
    Network& network = loaded.network;
    Notes& notes = loaded.notes;
    constexpr int kTripPlaces = 9; // Sums of trips that are rounded alike still balance exactly.
    const std::optional<Decimal> wanted = origin ? std::optional(roadNodeNumber(*origin)) : std::nullopt;
    std::map<Decimal, Decimal> balances;
    std::optional<Decimal> from;
    Decimal total, sent;
    forEachLine(text, [&](std::size_t, std::string_view whole) {
        constexpr std::string_view kOrigin = "origin";
        const std::string_view line = trimmed(whole);
        if (lowerCased(line.substr(0, kOrigin.size())) == kOrigin) {
            from = roadNodeNumber(line.substr(kOrigin.size()));
            return;
        }
        if (!from || line[0] == '~' || from != wanted.value_or(*from))
            return;
        for (const std::string_view entry : splitAt(line, ';')) {
            const std::size_t colon = entry.find(':');
            if (trimmed(entry).empty())
                continue;
            if (colon == std::string_view::npos)
                throw InputError("expected trips like \"2 : 100.0;\", found " + inQuotes(trimmed(entry)));
            const Decimal to = roadNodeNumber(entry.substr(0, colon)),
                          trips = parseTypedNumber(trimmed(entry.substr(colon + 1))).rounded(kTripPlaces);
            if (trips < 0)
                throw InputError(trips.toString() + " is negative");
            balances[*from] = balances[*from] + trips;
            balances[to] = balances[to] - (leaving ? 0 : trips);
            total = total + (to == *from ? 0 : trips);
        }
    });
    if (balances.empty())
        throw InputError(wanted ? "it has no trips from the origin " + wanted->toString() : "it holds no trips");
    const std::map<std::string, std::string> noLabels;
    NodeIndex nodes(network, noLabels);
    for (Node& node : network.nodes)
        node.supply.clear();
    for (const auto& [zone, trips] : balances) {
        const Decimal balance = naming("zone " + zone.toString() + ": ", [&, all = trips] {
            const Decimal own = leaving ? (all * *leaving).rounded(0) : all;
            sent = sent + std::max(own, Decimal(0));
            return own;
        });
        if (balance != 0)
            network.node(nodes.nodeNamed(zone.toString(), false)).supply = {{balance}};
    }
    if (leaving)
        notes.push_back(fmt::format("Each zone has to evacuate {}% of its trips out, in whole numbers.",
                                    (*leaving * 100).toString()));
    else if (wanted)
        notes.push_back(
            fmt::format("The supplies are the {} trips from zone {}.", total.toString(), wanted->toString()));
    else
        loaded.advise(
            fmt::format("A flow has one commodity, so each zone supplies its trips out less its trips in: {} of {} "
                        "trips are left. To send one zone's trips to their destinations, choose an origin.",
                        sent.toString(), total.toString()),
            Setting::Origin);
}

extern constexpr Codec kTntpCodec{
    .format = Format::Tntp,
    .name = "TNTP road network",
    .endings = ".tntp",
    .evidence =
        [](std::string_view start) {
            return start.find("<number of") != std::string_view::npos ? Evidence::Mention : Evidence::None;
        },
    .claims = isTntpTrips,
    .read =
        [](SourceFile&& file, SourceFiles& into) {
            if (isTntpTrips(file.content))
                throw InputError(
                    "this is a table of trips, which gives supplies but no links; open the file whose name "
                    "ends in _net.tntp, and give this one with it",
                    Setting::Trips);
            into.roads = readTntp(file.content);
        },
    .readFurther =
        [](SourceFile&& file, SourceFiles& into) {
            into.roadFiles.push_back({file.path.string(), std::move(file.content)});
            return std::vector<Block>();
        }};

} // namespace flowfront
