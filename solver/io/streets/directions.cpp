#include "solver/io/streets/directions.h"

#include "solver/io/csv.h"
#include "solver/io/streets/tags.h"
#include "solver/io/tables/block_columns.h"

#include <fmt/format.h>

#include <set>

namespace flowfront {
namespace {

struct Ways {
    bool forward = true;
    bool backward = true;
};
constexpr Ways kBothWays{true, true}, kForwardOnly{true, false}, kBackwardOnly{false, true};

enum class Convention {
    None,
    Listed,        ///< Each direction has its own row already.
    OpenStreetMap, ///< oneway is yes, no or -1, and roundabouts and motorways imply it.
    Geofabrik,     ///< oneway is B for both, F for forward, or T for the opposite.
    FromTo,        ///< oneway is FT, TF, or N for neither, as ArcGIS has it.
    PgRouting,     ///< A direction exists unless its cost or reverse_cost is negative.
    AequilibraE    ///< direction is 0 for both, 1 for a to b, or -1 for b to a.
};

/// Two columns that hold one value for the two directions.
struct ColumnPair {
    std::size_t forward;
    std::size_t backward;
    std::string stem;
    /// Whether the directions are called ab and ba.
    bool isAb = false;
};

std::vector<ColumnPair> columnPairsIn(const Row& header) {
    std::map<std::string, std::size_t> places;
    for (std::size_t place = 0; place < header.cells.size(); ++place) {
        const std::string& text = header[place].text;
        std::string name = lowerCased(trimmed(std::string_view(text).substr(0, text.find_first_of("([")))); // No unit.
        std::ranges::replace(name, ' ', '_');
        places.emplace(std::move(name), place);
    }
    constexpr auto kPatterns = std::to_array<std::array<std::string_view, 4>>({{"", "_ab", "", "_ba"},
                                                                               {"ab_", "", "ba_", ""},
                                                                               {"", ":forward", "", ":backward"},
                                                                               {"", "_forward", "", "_backward"},
                                                                               {"", "", "reverse_", ""}});
    std::vector<ColumnPair> pairs;
    for (const auto& [name, place] : places) {
        for (const auto& [before, after, beforeBack, afterBack] : kPatterns) {
            if (name.size() <= before.size() + after.size() || !name.starts_with(before) || !name.ends_with(after))
                continue;
            const std::string stem = name.substr(before.size(), name.size() - before.size() - after.size());
            if (const auto back = places.find(fmt::format("{}{}{}", beforeBack, stem, afterBack)); back != places.end())
                pairs.push_back({place, back->second, stem, before == "ab_" || after == "_ab"});
        }
    }
    if (places.contains("cost") && places.contains("reverse_co")) // A shapefile's names have ten letters.
        pairs.push_back({places["cost"], places["reverse_co"], "cost"});
    return pairs;
}

/// The number in a cell, for its sign; empty if there is none.
std::optional<Decimal> numberIn(const std::string& text) {
    if (const std::optional<Decimal> plain = parseLiteral(text); plain || !isNumeric(text))
        return plain;
    return parseNumber(text, markShownBy(text).value_or(DecimalMark::Point));
}

class DirectionLister {
public:
    DirectionLister(Block& links, std::optional<TravelMode> mode, const ImportOptions& options)
        : links_(links), mode_(mode), options_(options), tags_(links.header()), pairs_(columnPairsIn(links.header())),
          from_(links.columns.at(Column::From)), to_(links.columns.at(Column::To)) {}

    Notes run() {
        convention_ = findConvention();
        if (convention_ == Convention::None)
            return {};
        if (convention_ == Convention::AequilibraE)
            assignPairs();
        listRows();
        links_.columns.erase(Column::Direction);
        links_.sourceColumns.push_back(column_);
        for (const ColumnPair& pair : pairs_)
            if (std::ranges::any_of(links_.columns, [&](const auto& used) { return used.second == pair.forward; }))
                links_.sourceColumns.push_back(pair.backward);
        return describe();
    }

private:
    /// A row without both ends may be a total or a remark, which is for the table's reader to judge.
    bool isLink(const Row& row) const { return !row[from_].text.empty() && !row[to_].text.empty(); }
    bool anyCell(std::string_view values) const {
        return std::ranges::any_of(links_.body(), [&](const Row& row) {
            return !row[column_].text.empty() && isOneOf(row[column_].text, values);
        });
    }
    bool allCells(std::string_view values) const {
        return std::ranges::all_of(links_.body(), [&](const Row& row) {
            return row[column_].text.empty() || isOneOf(row[column_].text, values);
        });
    }

    Convention findConvention() {
        const bool isColumnChosen = isChosen(links_, Column::Direction, options_);
        const std::size_t assigned =
            links_.columns.contains(Column::Direction) ? links_.columns.at(Column::Direction) : kMaxTableColumns;
        const auto costs = std::ranges::find(pairs_, "cost", &ColumnPair::stem);
        if (costs != pairs_.end() && !isColumnChosen && mentions(links_.header()[costs->backward].text, "reverse")) {
            costs_ = *costs;
            column_ = costs->backward;
            return Convention::PgRouting;
        }
        column_ = isColumnChosen ? assigned : tags_.find({"direction", "dir"}).value_or(kMaxTableColumns);
        const bool hasAbColumns = tags_.find({"anode"}) || std::ranges::any_of(pairs_, &ColumnPair::isAb);
        const bool mayBeCoded = tags_.find({"modes", "linktype"}) || (mode_ && anyCell("-1"));
        constexpr std::string_view kCodes = "-1 0 1 -1.0 0.0 1.0";
        if (!links_.hasDirections && anyCell(kCodes) && (hasAbColumns || (mayBeCoded && allCells(kCodes))))
            return Convention::AequilibraE;
        // OpenStreetMap's tag `direction` is about signs and roundabouts.
        column_ = isColumnChosen
                      ? assigned
                      : tags_.find({"oneway"}).value_or(tags_.find({"highway"}) ? kMaxTableColumns : assigned);
        if (links_.hasDirections)
            return mode_ ? Convention::Listed : Convention::None;
        if (anyCell("FT TF") && allCells("FT TF B N"))
            return Convention::FromTo;
        if (anyCell(tags_.find({"fclass"}) ? "B F T" : "B") && allCells("B F T"))
            return Convention::Geofabrik;
        if (!mode_)
            return Convention::None;
        return column_ == kMaxTableColumns && links_.namesEnds && listsAWayBack() ? Convention::Listed
                                                                                  : Convention::OpenStreetMap;
    }

    bool listsAWayBack() const {
        std::set<LinkKey> seen;
        for (const Row& row : links_.body()) {
            if (seen.contains(links_.keyOf(row, true)))
                return true;
            seen.insert(links_.keyOf(row, false));
        }
        return false;
    }

    /// AequilibraE's times are in minutes, and its capacities for an hour.
    void assignPairs() {
        for (const ColumnPair& pair : pairs_) {
            const std::optional<Column> meaning = columnNamed(pair.stem, TableKind::Arcs);
            const auto isFilled = [&](const Row& row) {
                return !row[pair.forward].text.empty() || !row[pair.backward].text.empty();
            };
            if ((meaning != Column::Transit && meaning != Column::Capacity && meaning != Column::Cost1) ||
                isChosen(links_, *meaning, options_) || std::ranges::none_of(links_.body(), isFilled))
                continue;
            if (const auto known = links_.columns.find(*meaning);
                known != links_.columns.end() && std::ranges::count(links_.reservedColumns, known->second) == 0)
                continue;
            links_.columns[*meaning] = pair.forward;
            if (meaning == Column::Transit)
                links_.travelTimeUnit = TimeUnit::Minute;
            if (meaning == Column::Capacity)
                links_.capacityUnit = TimeUnit::Hour;
        }
    }

    Ways waysByTags(const Row& row) {
        const std::vector<std::string> values = tagValuesOf(row[column_].text);
        const std::string value = values.empty() || isMissing(values.front()) ? "" : values.front();
        if (value == "alternating" || value == "reversible") {
            changing_.insert(row.line);
            return kBothWays;
        }
        const std::optional<Way> way = value.empty() ? std::nullopt : wayOf(links_.header()[column_].text, value);
        if (way)
            return {*way != Way::Backward, *way != Way::Forward};
        if (!value.empty())
            unknown_.emplace(row.line, value);
        const std::string_view junction = tags_.valueIn(row, {"junction"});
        if (junction == "roundabout" || junction == "circular" ||
            tags_.valueIn(row, {"highway", "fclass"}) == "motorway")
            return kForwardOnly;
        hasUntagged_ = true;
        return kBothWays;
    }

    Ways waysByCode(const Row& row) const {
        const std::string& text = row[column_].text;
        const std::optional<Decimal> code = text.empty() ? Decimal() : numberIn(text);
        if (!code || !isOneOf(code->toString(), "-1 0 1"))
            throw InputError(fmt::format("{}, column {}: {} is not 0, 1 or -1", links_.table.placeOf(row),
                                         inQuotes(links_.header()[column_].text), inQuotes(text)));
        return {code != -1, code != 1};
    }

    Ways waysOf(const Row& row) {
        const std::string& text = row[column_].text;
        const auto isOpen = [&](std::size_t place) {
            return !isMissing(row[place].text) && numberIn(row[place].text).value_or(0) >= 0;
        };
        switch (convention_) {
        case Convention::OpenStreetMap:
            return waysByTags(row);
        case Convention::Geofabrik:
            return {text != "T", text != "F"};
        case Convention::FromTo:
            return {text != "TF" && text != "N", text != "FT" && text != "N"};
        case Convention::PgRouting:
            return {isOpen(costs_.forward), isOpen(costs_.backward)};
        case Convention::AequilibraE:
            return waysByCode(row);
        default:
            return kForwardOnly;
        }
    }

    /// The row with its ends exchanged, and with the values of the way back if `takesValuesBack`.
    Row turned(Row row, bool turnsEnds, bool takesValuesBack) const {
        row.cells.resize(std::max(row.cells.size(), links_.header().cells.size()));
        if (turnsEnds)
            std::swap(row.cells[from_], row.cells[to_]);
        for (const ColumnPair& pair : takesValuesBack ? std::span(pairs_) : std::span<const ColumnPair>())
            std::swap(row.cells[pair.forward], row.cells[pair.backward]);
        return row;
    }

    /// OSMnx lists a two-way street once for each direction, and marks both rows as two-way. Such a row needs no way
    /// back of its own.
    void listRows() {
        const bool opensBothWays = mode_ == TravelMode::Foot || options_.twoWay;
        const bool mayBeListed = convention_ == Convention::Listed || convention_ == Convention::OpenStreetMap;
        std::vector<Ways> given;
        std::set<LinkKey> listed;
        for (const Row& row : links_.body()) {
            given.push_back(isLink(row) ? waysOf(row) : kForwardOnly);
            if (mayBeListed && given.back().forward && (given.back().backward || convention_ == Convention::Listed))
                listed.insert(links_.keyOf(row, false));
        }
        checkTableSize(2 * given.size(), 2 * given.size() * links_.header().cells.size(), 0);
        std::vector<Row> rows{links_.header()};
        std::vector<Course> courses;
        std::vector<bool> isPaired;
        for (std::size_t index = 0; index < given.size(); ++index) {
            const Row& row = links_.body()[index];
            const Ways ways = given[index];
            const bool isOpen = ways.forward || ways.backward;
            const bool hasListedBack =
                ways.forward && listed.contains(links_.keyOf(row, false)) && listed.contains(links_.keyOf(row, true));
            const auto add = [&](bool isBack) {
                rows.push_back(turned(row, isBack, isBack ? ways.backward : !ways.forward));
                isPaired.push_back(true);
                if (links_.courses.empty())
                    return;
                courses.push_back(links_.courses[index]);
                courses.back().isTwoWay = hasListedBack || (ways.forward && ways.backward);
            };
            if (!isLink(row)) {
                rows.push_back(row);
                isPaired.push_back(true);
                courses.resize(links_.courses.empty() ? 0 : isPaired.size());
                continue;
            }
            closed_ += isOpen ? 0 : 1;
            if (ways.forward || (isOpen && opensBothWays))
                add(false);
            if ((ways.backward || (isOpen && opensBothWays)) && !hasListedBack &&
                !(ways.forward && row[from_].text == row[to_].text))
                add(true);
        }
        links_.table.rows = std::move(rows);
        links_.courses = std::move(courses);
        links_.isPaired = std::move(isPaired);
        links_.hasDirections = true;
    }

    Notes describe() const {
        Notes notes;
        const std::string column = inQuotes(links_.header()[column_].text);
        if (closed_ > 0)
            notes.push_back(fmt::format("{} of the links lead in neither direction, and were left out.", closed_));
        if (mode_ == TravelMode::Foot || options_.twoWay)
            return notes.emplace_back("Every link leads both ways, with its full capacity in each."), notes;
        if (convention_ == Convention::Geofabrik)
            notes.push_back("The column " + column +
                            " gives the directions: B is both, F as drawn, and T the opposite.");
        if (convention_ == Convention::FromTo)
            notes.push_back("The column " + column +
                            " gives the directions: FT is as drawn, TF the opposite, N neither, and any other both.");
        if (convention_ == Convention::PgRouting)
            notes.push_back(
                "The column " + column +
                " is the cost of the way back. A direction whose cost is negative or empty does not exist.");
        if (convention_ == Convention::AequilibraE)
            notes.push_back("The column " + column +
                            " gives the directions: 0 is both, 1 from a to b, and -1 from b to a.");
        if (hasUntagged_)
            notes.emplace_back(
                "Streets are two-way unless they are marked as one-way, or are roundabouts or motorways.");
        if (!changing_.empty())
            notes.push_back(fmt::format("{} of the streets are one-way in turns, and were read as two-way with their "
                                        "full capacity in each direction.",
                                        changing_.size()));
        if (!unknown_.empty())
            notes.push_back(fmt::format("{} of the streets have a direction that is not known, such as {}, and count "
                                        "as not marked.",
                                        unknown_.size(), inQuotes(unknown_.begin()->second)));
        return notes;
    }

    Block& links_;
    std::optional<TravelMode> mode_;
    const ImportOptions& options_;
    TagColumns tags_;
    std::vector<ColumnPair> pairs_;
    std::size_t from_;
    std::size_t to_;
    Convention convention_ = Convention::None;
    std::size_t column_ = kMaxTableColumns; // The one that gives the directions.
    ColumnPair costs_{};
    std::set<std::size_t>
        changing_; // This and unknown_ are by Row::line, since a line may have been cut into many rows.
    std::map<std::size_t, std::string> unknown_;
    std::size_t closed_ = 0;
    bool hasUntagged_ = false;
};

} // namespace

Notes listDirections(Block& links, std::optional<TravelMode> mode, const ImportOptions& options) {
    return DirectionLister(links, mode, options).run();
}

} // namespace flowfront
