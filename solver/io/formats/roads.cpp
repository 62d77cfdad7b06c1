#include "solver/io/formats/roads.h"

#include "solver/io/import/time_import.h"
#include "solver/io/syntax/naming.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

#include <set>

namespace flowfront {
namespace {

std::optional<std::size_t> findRoadColumn(const RoadNetwork& roads, const std::string& name) {
    const std::vector<Cell>& headers = roads.links.rows.front().cells;
    const std::string key = headerKey(usualRoadHeader(name));
    for (std::size_t place = 0; place < headers.size(); ++place)
        if (headerKey(headers[place].text) == key)
            return place;
    return std::nullopt;
}

std::size_t roadColumn(const RoadNetwork& roads, const std::string& name) {
    if (const auto place = findRoadColumn(roads, name))
        return *place;
    std::vector<std::string> names;
    for (const Cell& header : roads.links.rows.front().cells)
        if (!isOneOf(header.text, "init_node term_node"))
            names.push_back(header.text);
    throw InputError(
        fmt::format("there is no column {}; the columns are {}", inQuotes(name), nameList(names, names.size())));
}

/// The values of one column are compared as numbers only where their texts differ.
bool sameValues(const RoadNetwork& roads, std::size_t a, std::size_t b) {
    return std::all_of(roads.links.rows.begin() + 1, roads.links.rows.end(), [&](const Row& row) {
        return row[a].text == row[b].text || parseLiteral(row[a].text) == parseLiteral(row[b].text);
    });
}

/// Parses only the cells that are used.
class LinkReader {
public:
    LinkReader(const RoadNetwork& roads, const ImportOptions& options, std::size_t first, std::size_t second)
        : roads_(roads), options_(options), costs_{first, second}, time_(findRoadColumn(roads, "free_flow_time")),
          length_(findRoadColumn(roads, "length")), capacity_(findRoadColumn(roads, "capacity")) {}

    Arc read(const Row& row) {
        Arc arc;
        isClosed_ = false;
        if (const std::string& text = row[capacity_.value_or(kMaxTableColumns)].text; capacity_ && isMissing(text))
            remark(row, *capacity_, "is empty in {}, which is unlimited");
        else if (capacity_ && !isInfinite(text))
            arc.capacity = Capacity(sizeAt(row, *capacity_));
        // Without a horizon the transit has no effect, so a time that cannot be one is no fault.
        if (const std::string& text = row[time_.value_or(kMaxTableColumns)].text; time_ && options_.horizon)
            setTravelTime(arc, {{0, stepsOf(sizeAt(row, *time_))}});
        else if (const auto time = parseLiteral(text);
                 time && *time >= 0 && *time <= kMaxTime && stepsOf(*time) <= kMaxTime)
            setTravelTime(arc, {{0, stepsOf(*time)}});
        arc.cost1 = valueAt(row, costs_[0]);
        arc.cost2 = valueAt(row, costs_[1]);
        if (isClosed_)
            arc.capacity = Capacity(0);
        return arc;
    }

    void note(Notes& notes) const {
        for (const auto& [about, lines] : remarks_)
            notes.push_back(fmt::format(
                "The column {} {}.", roads_.links.rows.front()[about.first].text,
                fmt::format(fmt::runtime(about.second),
                            fmt::format("line {}{}", *lines.begin(),
                                        lines.size() > 1 ? fmt::format(" and {} more", lines.size() - 1) : ""))));
    }

private:
    /// Beyond these, the digits of a time or a capacity are left over from floating point.
    static constexpr int kMeantPlaces = 12;

    Fraction stepsOf(const Decimal& time) const {
        return stepsOfTravelTime(time, options_.travelTimeUnit, options_.timeStep, options_.timeUnit);
    }

    void remark(const Row& row, std::size_t place, std::string_view pattern) {
        remarks_[{place, pattern}].insert(row.line);
    }

    Decimal valueAt(const Row& row, std::size_t place) {
        const std::string& text = row[place].text;
        // A time that is computed from length and speed is missing where both are 0.
        const bool isUnknownTime =
            place == time_ && isMissing(text) && !(length_ && parseLiteral(row[*length_].text) == 0);
        if (isInfinite(text) || isUnknownTime) {
            remark(row, place,
                   isUnknownTime ? "is empty in {}; such a link is closed, with capacity 0"
                                 : "is infinite in {}; such a link is closed, with capacity 0");
            isClosed_ = true;
            return 0;
        }
        if (isMissing(text)) {
            remark(row, place, "is empty in {}, which was read as 0");
            return 0;
        }
        if (const auto plain = parseLiteral(text))
            return *plain;
        return naming("column " + roads_.links.rows.front()[place].text + ": ", [&] { return parseTypedNumber(text); });
    }

    Decimal sizeAt(const Row& row, std::size_t place) {
        const Decimal value = valueAt(row, place);
        if (value < 0)
            throw InputError(fmt::format("the {} is negative", roads_.links.rows.front()[place].text));
        return value.rounded(kMeantPlaces);
    }

    const RoadNetwork& roads_;
    const ImportOptions& options_;
    std::array<std::size_t, 2> costs_;
    std::optional<std::size_t> time_;
    std::optional<std::size_t> length_;
    std::optional<std::size_t> capacity_;
    bool isClosed_ = false;
    std::map<std::pair<std::size_t, std::string_view>, std::set<std::size_t>> remarks_;
};

} // namespace

std::array<std::size_t, 2> roadCostColumns(const RoadNetwork& roads, const ImportOptions& options) {
    const auto chosen = [&](Column column) {
        return options.columns.contains(column) ? std::optional(roadColumn(roads, options.columns.at(column)))
                                                : std::nullopt;
    };
    const std::size_t links = roadColumn(roads, "links");
    const std::size_t first =
        chosen(Column::Cost1)
            .value_or(
                findRoadColumn(roads, "free_flow_time").value_or(findRoadColumn(roads, "length").value_or(links)));
    if (const auto second = chosen(Column::Cost2))
        return {first, *second};
    for (const char* name : {"length", "toll"}) {
        const std::optional<std::size_t> place = findRoadColumn(roads, name);
        const auto hasValue = [&](const Row& row) {
            return isNumeric(row[*place].text) && parseLiteral(row[*place].text) != 0;
        };
        if (place && std::any_of(roads.links.rows.begin() + 1, roads.links.rows.end(), hasValue) &&
            !sameValues(roads, first, *place))
            return {first, *place};
    }
    return {first, links};
}

void readRoads(const RoadNetwork& roads, const ImportOptions& options, LoadedNetwork& loaded) {
    const std::array<std::size_t, 2> costs = roadCostColumns(roads, options);
    Network& network = loaded.network;
    Notes& notes = loaded.notes;
    network.objectives = {roads.links.rows.front()[costs[0]].text, roads.links.rows.front()[costs[1]].text};
    const auto links = std::span(roads.links.rows).subspan(1);
    const std::size_t tail = roadColumn(roads, "init_node"), head = roadColumn(roads, "term_node");
    const auto placed = [&](const Row& row, auto read) { return naming(roads.links.placeOf(row) + ": ", read); };
    std::map<Decimal, NodeId> nodes;
    for (const Row& row : links)
        placed(row, [&] {
            nodes.insert({{roadNodeNumber(row[tail].text), {}}, {roadNodeNumber(row[head].text), {}}});
        });
    for (auto& node : nodes)
        node.second = network.addNode({node.first.toString()});

    LinkReader reader(roads, options, costs[0], costs[1]);
    network.arcs.reserve(links.size());
    for (const Row& row : links) {
        Arc arc = placed(row, [&] { return reader.read(row); });
        arc.from = nodes[roadNodeNumber(row[tail].text)];
        arc.to = nodes[roadNodeNumber(row[head].text)];
        network.addArc(std::move(arc));
    }
    notes.push_back(fmt::format(
        "The costs are the columns {} and {}{}.", network.objectives[0], network.objectives[1],
        sameValues(roads, costs[0], costs[1]) ? ", which are equal on every link, so the frontier is one point" : ""));
    if (options.horizon && !options.timeObjective && !options.columns.contains(Column::Cost1) &&
        network.objectives[0] == kTravelTimeName) {
        network.timeObjective = Objective::First;
        loaded.advise("The first objective is elapsed time, waiting included, unless a column is chosen for it.",
                      Setting::Cost1Column);
    }
    reader.note(notes);
}

void closeZones(const RoadNetwork& roads, Network& network, Notes& notes) {
    if (roads.firstThroughNode <= 1)
        return;
    for (Node& node : network.nodes)
        if (!node.throughLimit && Decimal::parse(node.id).value_or(roads.firstThroughNode) < roads.firstThroughNode)
            node.throughLimit = 0;
    notes.push_back(
        fmt::format("Nodes below {} are zones, which routes may not pass through: their through limit is 0.",
                    roads.firstThroughNode.toString()));
}

} // namespace flowfront
