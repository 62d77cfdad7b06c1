#include "solver/io/tntp.h"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

namespace flowfront {
namespace {

constexpr auto kRoadColumns =
    std::to_array<std::string_view>({"init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power",
                                     "speed", "toll", "link_type", "links"});
constexpr std::size_t kRoadCapacity = 2, kRoadTime = 4;

/// Calls visit(number, line), and gives its errors their line.
template <class Visit>
void forEachTntpLine(std::string_view text, Visit visit) {
    for (std::size_t start = 0, end = 0, number = 1; start < text.size(); start = end + 1, ++number) {
        end = std::min(text.find('\n', start), text.size());
        try {
            if (const std::string_view line = trimmed(text.substr(start, end - start)); !line.empty() && line[0] != '~')
                visit(number, line);
        } catch (const InputError& error) {
            throw InputError(fmt::format("line {}: {}", number, error.what()));
        }
    }
}

std::vector<std::string_view> tntpValues(std::string_view line) {
    return wordsOf(line.substr(0, line.find(';')));
}

std::int64_t wholeNumber(std::string_view text) {
    const Decimal value = parseNumber(text);
    if (!value.isWhole() || value < 0 || value > 1'000'000'000)
        throw InputError(inQuotes(trimmed(text)) + " is not a whole number from 0 to 10^9");
    return static_cast<std::int64_t>(value.units());
}

Row readLink(std::size_t number, std::string_view line) {
    const auto values = tntpValues(line);
    if (values.size() <= kRoadTime)
        throw InputError(
            "expected init_node, term_node, capacity, length and free_flow_time at least, separated by tabs or spaces");
    Row row{number};
    for (std::size_t column = 0; column + 1 < kRoadColumns.size(); ++column) {
        const std::string_view text = column < values.size() ? values[column] : "0";
        const Decimal value = column < 2 ? wholeNumber(text) : parseTypedNumber(text);
        if (value < 0 && (column == kRoadCapacity || column == kRoadTime))
            throw InputError(fmt::format("the {} is negative", kRoadColumns[column]));
        row.cells.push_back({value.toString(), true});
    }
    row.cells.push_back({"1", true});
    return row;
}

std::size_t roadColumn(const std::string& name) {
    const auto* found = std::find_if(kRoadColumns.begin() + 2, kRoadColumns.end(),
                                     [&](std::string_view column) { return headerKey(column) == headerKey(name); });
    if (found == kRoadColumns.end())
        throw InputError(fmt::format("there is no column {}; choose among {}", inQuotes(name),
                                     fmt::join(kRoadColumns.begin() + 2, kRoadColumns.end(), ", ")));
    return found - kRoadColumns.begin();
}

/// Rounds non-negative values and keeps count.
class Rounder {
public:
    explicit Rounder(Rounding rounding) : rounding_(rounding) {}

    Decimal operator()(const Fraction& value) {
        const int places = rounding_ == Rounding::None ? 6 : 0;
        const Fraction scaled = value * Fraction(powerOfTen(places), 1);
        const Wide rest = scaled.numerator() % scaled.denominator();
        const bool up =
            rounding_ == Rounding::Up ? rest > 0 : rounding_ != Rounding::Down && rest >= scaled.denominator() - rest;
        const Decimal result = Decimal::scaled(scaled.numerator() / scaled.denominator() + (up ? 1 : 0), places);
        count_ += rest != 0 ? 1 : 0;
        zeroed_ += rest != 0 && result == 0 ? 1 : 0;
        largest_ = std::max(largest_, std::abs(result.toDouble() - value.toDouble()));
        return result;
    }

    void note(const std::string& what, Notes& notes) const {
        const char* how = std::array{"down", "to the nearest whole number", "up",
                                     "to 6 decimal places"}[static_cast<std::size_t>(rounding_)];
        if (count_ > 0)
            notes.push_back(fmt::format("{} of the {} were rounded {}, by at most {:.2g}{}.", count_, what, how,
                                        largest_, zeroed_ > 0 ? fmt::format("; {} became 0", zeroed_) : ""));
    }

private:
    Rounding rounding_;
    std::size_t count_ = 0;
    std::size_t zeroed_ = 0;
    double largest_ = 0;
};

bool sameValues(const RoadNetwork& roads, std::size_t a, std::size_t b) {
    return std::all_of(roads.links.rows.begin() + 1, roads.links.rows.end(),
                       [&](const Row& row) { return row[a].text == row[b].text; });
}

} // namespace

RoadNetwork readTntp(std::string_view text) {
    RoadNetwork roads{{{}, {Row{}}}};
    for (const std::string_view name : kRoadColumns)
        roads.links.rows[0].cells.push_back({std::string(name)});
    std::optional<std::int64_t> promised;
    forEachTntpLine(text, [&](std::size_t number, std::string_view line) {
        const std::size_t close = line.find('>');
        if (line[0] == '<' && close != std::string_view::npos) {
            const std::string key = headerKey(line.substr(1, close - 1));
            if (key == "firstthrunode")
                roads.firstThroughNode = wholeNumber(line.substr(close + 1));
            else if (key == "numberoflinks")
                promised = wholeNumber(line.substr(close + 1));
        } else if (roads.links.rows.size() > 1 || (line[0] >= '0' && line[0] <= '9')) { // Else a title or a header.
            if (roads.links.rows.size() * kRoadColumns.size() > kMaxTableCells)
                throw InputError(fmt::format("more cells than the limit of {}", kMaxTableCells));
            roads.links.rows.push_back(readLink(number, line));
        }
    });
    const std::int64_t count = std::ssize(roads.links.rows) - 1;
    if (count == 0 || count != promised.value_or(count))
        throw InputError(count == 0
                             ? "it holds no links; open the file whose name ends in _net.tntp"
                             : fmt::format("<NUMBER OF LINKS> promises {}, but the file holds {}", *promised, count));
    return roads;
}

std::array<std::string, 2> roadCostColumns(const RoadNetwork& roads, const ImportOptions& options) {
    const std::size_t first =
        options.columns.contains(Column::Cost1) ? roadColumn(options.columns.at(Column::Cost1)) : kRoadTime;
    std::size_t second =
        roadColumn(options.columns.contains(Column::Cost2) ? options.columns.at(Column::Cost2) : "links");
    for (const std::size_t column : {roadColumn("toll"), roadColumn("length")}) {
        const bool anyValue = std::any_of(roads.links.rows.begin() + 1, roads.links.rows.end(),
                                          [&](const Row& row) { return row[column].text != "0"; });
        if (!options.columns.contains(Column::Cost2) && anyValue && !sameValues(roads, first, column))
            second = column;
    }
    return {std::string(kRoadColumns[first]), std::string(kRoadColumns[second])};
}

Network networkOfRoads(const RoadNetwork& roads, const ImportOptions& options, Notes& notes) {
    if (options.timeStep <= 0 || options.capacityPeriod <= 0)
        throw InputError("the time step and the capacity period must be more than 0");
    Network network;
    network.objectives = roadCostColumns(roads, options);
    const std::size_t first = roadColumn(network.objectives[0]), second = roadColumn(network.objectives[1]);
    const auto links = std::span(roads.links.rows).subspan(1);
    std::map<std::int64_t, NodeId> nodes;
    for (const Row& row : links)
        nodes.insert({{wholeNumber(row[0].text), {}}, {wholeNumber(row[1].text), {}}});
    for (auto& node : nodes)
        node.second = network.addNode({std::to_string(node.first)});

    Rounder capacities(options.capacityRounding), transits(Rounding::Up);
    for (const Row& row : links) {
        const auto value = [&](std::size_t column) { return parseNumber(row[column].text); };
        try {
            const Fraction step(options.timeStep),
                share = options.horizon ? step / Fraction(options.capacityPeriod) : 1;
            network.addArc({nodes[wholeNumber(row[0].text)],
                            nodes[wholeNumber(row[1].text)],
                            toTime(transits(Fraction(value(kRoadTime)) / step)),
                            {},
                            Capacity(capacities(Fraction(value(kRoadCapacity)) * share)),
                            value(first),
                            value(second)});
        } catch (const std::runtime_error& error) {
            throw InputError(roads.links.placeOf(row) + ": " + error.what());
        }
    }
    notes.push_back(fmt::format(
        "The costs are the columns {} and {}{}.", network.objectives[0], network.objectives[1],
        sameValues(roads, first, second) ? ", which are equal on every link, so the frontier is one point" : ""));
    if (options.horizon) {
        notes.push_back(fmt::format("A time step is {0} in the file's unit of time; capacities were taken as per {1} "
                                    "and multiplied by {0}/{1}.",
                                    options.timeStep.toString(), options.capacityPeriod.toString()));
        transits.note("transit times", notes);
    }
    capacities.note("capacities", notes);
    return network;
}

void readTntpCoordinates(std::string_view text, Network& network) {
    std::unordered_map<std::string, Node*> nodes;
    for (Node& node : network.nodes)
        nodes[node.id] = &node;
    forEachTntpLine(text, [&](std::size_t, std::string_view line) {
        const auto values = tntpValues(line);
        if (values.empty() || !Decimal::parse(values[0]))
            return;
        if (values.size() < 3)
            throw InputError("expected a node, x and y");
        const Position position{parseNumber(values[1]).toDouble(), -parseNumber(values[2]).toDouble()};
        if (std::max(std::abs(position.x), std::abs(position.y)) > kMaxCoordinate)
            throw InputError("a coordinate is past the limit of 10^9");
        if (const auto node = nodes.find(std::to_string(wholeNumber(values[0]))); node != nodes.end())
            node->second->position = position;
    });
}

void closeZones(const RoadNetwork& roads, Network& network, Notes& notes) {
    if (roads.firstThroughNode <= 1)
        return;
    const std::string zones =
        fmt::format("Nodes below {} are zones, which routes may not pass through", roads.firstThroughNode);
    if (std::all_of(network.nodes.begin(), network.nodes.end(), [](const Node& node) { return node.supply.empty(); })) {
        notes.push_back(zones + ". That is enforced only when the source and the sink are chosen on import.");
        return;
    }
    const auto isShut = [&](NodeId id, bool leaving) {
        const Node& node = network.node(id);
        return Decimal::parse(node.id).value_or(roads.firstThroughNode) < roads.firstThroughNode &&
               std::none_of(node.supply.begin(), node.supply.end(),
                            [&](const SupplyTerm& term) { return (term.amount > 0) == leaving; });
    };
    for (Arc& arc : network.arcs)
        if (isShut(arc.from, true) || isShut(arc.to, false))
            arc.capacity = Capacity(0);
    notes.push_back(zones + ": their links have capacity 0, except those out of a source and into a sink.");
}

} // namespace flowfront
