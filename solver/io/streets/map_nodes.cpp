#include "solver/io/streets/map_nodes.h"

#include "solver/io/tables/block_columns.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

const std::string kPointsBlock = "points";

} // namespace

MapNodes::MapNodes(MapFeatures& features, bool inDegrees, bool namesMayRepeat)
    : features_(features), table_(features.points), inDegrees_(inDegrees) {
    const auto named = columnsNamedIn(table_.header(), TableKind::Nodes);
    idColumn_ = named.contains(Column::Id) ? named.at(Column::Id) : table_.column(table_.has("osmid") ? "osmid" : "id");
    if (table_.header()[idColumn_].text == "osmid" && !table_.has("id"))
        table_.header().cells[idColumn_].text = "id";
    namePoints(namesMayRepeat);
}

void MapNodes::namePoints(bool namesMayRepeat) {
    for (Row& row : table_.body()) {
        if (row[idColumn_].text.empty() && features_.featureIds.contains(row.line))
            table_.set(row, idColumn_, {features_.featureIds[row.line]});
        places_.emplace(row[idColumn_].text, std::nullopt);
    }
    std::map<std::string, int> uses;
    for (std::size_t index = 0; index < features_.places.size(); ++index) {
        Row& row = table_.body()[index];
        const std::string given = row[idColumn_].text;
        std::string name = given.empty() ? freeName() : given;
        if (int& count = uses[name]; ++count > 1 && namesMayRepeat) {
            while (places_.contains(name = fmt::format("{} ({})", given, count)))
                ++count;
            renamed_.push_back(inQuotes(name));
        }
        if (name != given)
            table_.set(row, idColumn_, {name});
        const std::optional<Position>& place = places_[name] = features_.places[index];
        if (place) {
            setPlace(row, *place);
            bySpot_.emplace(Meetings::Spot{keyOfPlace(*place, inDegrees_)}, name);
        }
    }
}

void MapNodes::reserveName(const std::string& name) {
    if (const auto number = Decimal::parse(name); number && number->isWhole() && *number<kMaxTime&& * number> 0)
        lastNumber_ = std::max(lastNumber_, static_cast<std::int64_t>(number->units()));
}

std::string MapNodes::freeName() {
    while (places_.contains(std::to_string(++lastNumber_)))
        continue;
    return std::to_string(lastNumber_);
}

void MapNodes::setPlace(Row& row, Position place) {
    table_.set(row, table_.column(inDegrees_ ? "lon" : "x"), {shortestText(place.x), true});
    table_.set(row, table_.column(inDegrees_ ? "lat" : "y"), {shortestText(place.y), true});
}

void MapNodes::add(const std::string& name, const Meetings::Spot& spot, Position place, std::size_t line) {
    Row& row = table_.add({line});
    table_.set(row, idColumn_, {name});
    setPlace(row, place);
    places_.emplace(name, place);
    bySpot_.emplace(spot, name);
    ++added_;
}

std::string MapNodes::nodeAt(const Meetings::Spot& spot, const Vertex& vertex, std::size_t line) {
    if (!isAt(spot))
        add(features_.hasNodeIds ? std::to_string(vertex.id) : freeName(), spot, vertex.place, line);
    return *reached_.insert(bySpot_.at(spot)).first;
}

void MapNodes::addNamed(const std::string& name, const Meetings::Spot& spot, const Vertex& vertex, std::size_t line) {
    reached_.insert(name);
    if (!places_.contains(name))
        add(name, spot, vertex.place, line);
    else if (!isAt(spot))
        ++misplaced_;
}

bool MapNodes::isOutside(const std::string& name, const BoundingBox& area) const {
    const auto found = places_.find(name);
    return found != places_.end() && found->second && !area.contains({found->second->x, found->second->y});
}

std::map<std::string, std::string> MapNodes::labels() {
    const TagColumns tags(table_.header());
    std::map<std::string, std::string> labels;
    for (const Row& row : table_.body())
        if (const auto place = tags.findFilled(row, {"name"}); place && *place != idColumn_)
            labels.emplace(row[idColumn_].text, row[*place].text);
    return labels;
}

void MapNodes::dropIdlePoints(const ImportOptions& options, Notes& notes) {
    std::map<Column, std::size_t> values = columnsNamedIn(table_.header(), TableKind::Nodes);
    for (const Column column : allColumnsOf(TableKind::Nodes))
        if (const auto choice = choiceOf(kPointsBlock, column, options))
            values[column] = placeOfChoice(table_.header(), *choice).value_or(kMaxTableColumns);
    for (const Column column : {Column::Id, Column::X, Column::Y, Column::Longitude, Column::Latitude, Column::Period})
        values.erase(column);
    std::size_t dropped = 0;
    std::vector<Row> rows = table_.takeBody();
    for (std::size_t index = 0; index < rows.size(); ++index) {
        Row& row = rows[index];
        const bool hasValue =
            std::ranges::any_of(values, [&](const auto& each) { return !row[each.second].text.empty(); });
        const bool hasNoPlace = index < features_.places.size() && !features_.places[index];
        if (hasValue || hasNoPlace || reached_.contains(row[idColumn_].text))
            table_.add(std::move(row));
        else
            ++dropped;
    }
    if (dropped > 0)
        notes.push_back(fmt::format("{} of the points are on no line that was read, and were left out.", dropped));
}

Block MapNodes::takeBlock(bool areStreets, Notes& notes) {
    if (!renamed_.empty())
        notes.push_back("Some points have the same name, and were numbered: " + nameList(renamed_, 3) + ".");
    if (misplaced_ > 0)
        notes.push_back(
            fmt::format("{} of the lines' ends name a node that is elsewhere; the names were followed.", misplaced_));
    if (added_ > 0 && !features_.places.empty() && !areStreets)
        notes.push_back(fmt::format("{} ends of lines are at no point, and became nodes of their own.", added_));
    return graphBlock(kPointsBlock, TableRole::Nodes, table_.take());
}

} // namespace flowfront
