#include "solver/io/road_classes.h"

#include "solver/io/csv.h"
#include "solver/io/files.h"
#include "solver/io/streets/tags.h"
#include "solver/io/syntax/naming.h"
#include "solver/io/text.h"
#include "solver/io/values.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

constexpr std::int64_t kLargestClassValue = 1'000'000;

/// The manual gives the sources of both tables.
std::vector<RoadClass> carClasses() {
    return {{"motorway", 100, 2, 2000},    {"motorway_link", 60, 1, 1500},  {"trunk", 80, 1, 2000},
            {"trunk_link", 50, 1, 1500},   {"primary", 60, 1, 1500},        {"primary_link", 50, 1, 1500},
            {"secondary", 50, 1, 1000},    {"secondary_link", 40, 1, 1000}, {"tertiary", 40, 1, 600},
            {"tertiary_link", 30, 1, 600}, {"unclassified", 40, 1, 600},    {"residential", 30, 1, 600},
            {"living_street", 10, 1, 300}, {"service", 15, 1, 300},         {std::string(kOtherRoadClass), 30, 1, 600}};
}

/// On foot, a lane is a metre of width.
std::vector<RoadClass> footClasses() {
    constexpr std::int64_t kPerMetre = 3600;
    const Decimal walking = Decimal::scaled(45, 1);
    std::vector<RoadClass> classes;
    for (const std::string_view name : wordsOf("trunk trunk_link primary primary_link secondary secondary_link "
                                               "tertiary tertiary_link unclassified residential living_street service"))
        classes.push_back({std::string(name), walking, 2, kPerMetre});
    classes.push_back({"pedestrian", walking, 4, kPerMetre});
    for (const char* name : {"footway", "cycleway", "corridor"})
        classes.push_back({name, walking, 1, kPerMetre});
    for (const char* name : {"track", "path", "bridleway"})
        classes.push_back({name, 4, 1, kPerMetre});
    classes.push_back({"steps", 2, 1, 2400});
    classes.push_back({std::string(kOtherRoadClass), walking, 1, kPerMetre});
    return classes;
}

void checkClass(const RoadClass& given) {
    for (const Decimal& value : {given.speed, given.lanes, given.laneCapacity})
        if (value < 0 || value > kLargestClassValue)
            throw InputError(fmt::format("the road class {} has the value {}, but each must be from 0 to {}",
                                         inQuotes(given.name), value.toString(), kLargestClassValue),
                             Setting::RoadClasses);
}

} // namespace

std::vector<RoadClass> roadClassesFor(TravelMode mode, const std::vector<RoadClass>& changes) {
    std::vector<RoadClass> classes = mode == TravelMode::Car ? carClasses() : footClasses();
    for (RoadClass change : changes) {
        checkClass(change);
        change.name = lowerCased(trimmed(change.name));
        if (const auto known = std::ranges::find(classes, change.name, &RoadClass::name); known != classes.end())
            *known = std::move(change);
        else
            classes.push_back(std::move(change));
    }
    return classes;
}

std::vector<RoadClass> readRoadClasses(std::string_view bytes) {
    Notes unused;
    const Table table = readCsv(decodeText(bytes, unused));
    const auto header =
        std::ranges::find_if(table.rows, [](const Row& row) { return TagColumns(row).find({"speed"}).has_value(); });
    const auto placeOf = [&](TagColumns::Keys keys) {
        if (const auto place = header == table.rows.end() ? std::nullopt : TagColumns(*header).find(keys))
            return *place;
        throw InputError("expected the header class,speed,lanes,lane_capacity");
    };
    const std::size_t name = placeOf({"class", "roadclass", "highway", "name"}), speed = placeOf({"speed"}),
                      lanes = placeOf({"lanes"}), capacity = placeOf({"lanecapacity", "capacityperlane"});
    if (mentions((*header)[speed].text, "mph mile"))
        throw InputError("the speeds must be in km/h");
    std::vector<RoadClass> classes;
    for (const Row& row : std::span(header + 1, table.rows.end())) {
        naming(table.placeOf(row) + ": ", [&] {
            const auto numberAt = [&](std::size_t place) {
                return naming("column " + inQuotes((*header)[place].text) + ": ",
                              [&] { return parseTypedNumber(row[place].text); });
            };
            if (row[name].text.empty())
                throw InputError("the class has no name");
            classes.push_back({row[name].text, numberAt(speed), numberAt(lanes), numberAt(capacity)});
            checkClass(classes.back());
        });
    }
    return classes;
}

std::vector<RoadClass> loadRoadClasses(const std::filesystem::path& path) {
    return naming(path.string() + ": ", [&] { return readRoadClasses(readFile(path)); });
}

std::string writeRoadClasses(const std::vector<RoadClass>& classes) {
    std::string text = writeCsvRow({{"class"}, {"speed (km/h)"}, {"lanes (each way)"}, {"lane_capacity (per hour)"}});
    for (const RoadClass& each : classes)
        text += writeCsvRow({{each.name},
                             {each.speed.toString(), true},
                             {each.lanes.toString(), true},
                             {each.laneCapacity.toString(), true}});
    return text;
}

} // namespace flowfront
