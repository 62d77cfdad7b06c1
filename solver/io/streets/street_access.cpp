#include "solver/io/streets/street_access.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// The values of OpenStreetMap's `highway` that no mode can use, unless the table of classes is given them.
constexpr std::string_view kNoStreets =
    "proposed planned construction abandoned disused razed dismantled demolished no raceway bus_guideway busway "
    "escape platform bus_stop elevator rest_area services via_ferrata emergency_bay traffic_island street_lamp";
constexpr std::string_view kNotForCars = "footway path steps pedestrian cycleway bridleway corridor track sidewalk "
                                         "crossing";

/// Geofabrik adds a track's grade to its class.
std::string_view withoutGrade(std::string_view name) {
    return name.starts_with("track_grade") ? "track" : name;
}

} // namespace

bool asksForStreets(const ImportOptions& options) {
    return options.travelMode || !options.roadClasses.empty() || options.people || options.exitLayer || options.hazard;
}

bool hasStreetTags(const TagColumns& tags) {
    return tags.find({"highway", "fclass", "maxspeed", "maxspeedforward", "speedkph"}).has_value();
}

std::optional<std::size_t> classColumnOf(const TagColumns& tags) {
    return tags.find({"highway", "fclass", "roadclass", "linktype", "roadtype", "mtfcc", "class"});
}

std::string_view manner(TravelMode mode) {
    return mode == TravelMode::Car ? "by car" : "on foot";
}

StreetAccess::StreetAccess(const ImportOptions& options, bool isRawData)
    : isRawData_(isRawData), mode_(options.travelMode.value_or(TravelMode::Car)),
      classes_(roadClassesFor(mode_, options.roadClasses)) {}

bool StreetAccess::knowsAllClasses(const TagColumns& tags) const {
    return isRawData_ || (tags.find({"highway"}) && tags.find({"osmid", "othertags", "@id"}));
}

const RoadClass* StreetAccess::find(std::string_view name) const {
    for (const std::string_view wanted : {name, withoutGrade(name)})
        for (const RoadClass& each : classes_)
            if (each.name == wanted)
                return &each;
    return nullptr;
}

RoadClass StreetAccess::classOf(const TagColumns& tags, const Row& row) const {
    const RoadClass& other = *find(kOtherRoadClass);
    std::optional<RoadClass> slowest;
    for (const std::string& name : tagValuesOf(row[classColumnOf(tags).value_or(kMaxTableColumns)].text)) {
        const RoadClass* known = find(name);
        const RoadClass each = known ? *known : RoadClass{name, other.speed, other.lanes, other.laneCapacity};
        if (!slowest || each.speed < slowest->speed)
            slowest = each;
    }
    return slowest.value_or(other);
}

StreetAccess::Permission StreetAccess::permissionOf(const TagColumns& tags, const Row& row, bool ofModeAlone) const {
    // A shapefile cuts the names of its columns to ten letters.
    std::string_view value = mode_ == TravelMode::Car
                                 ? tags.valueIn(row, {"motorcar", "motorvehicle", "motorvehi", "vehicle"})
                                 : tags.valueIn(row, {"foot"});
    if (value.empty() && !ofModeAlone)
        value = tags.valueIn(row, {"access"});
    const std::vector<std::string> values = tagValuesOf(value);
    const auto denies = [](const std::string& each) {
        return isOneOf(each, "no private agricultural forestry military emergency psv bus taxi");
    };
    return values.empty()                        ? Permission::Unknown
           : std::ranges::all_of(values, denies) ? Permission::Denied
                                                 : Permission::Granted;
}

std::string_view StreetAccess::faultOfClass(const TagColumns& tags, const Row& row) const {
    const bool isCar = mode_ == TravelMode::Car;
    for (const std::string& name : tagValuesOf(row[classColumnOf(tags).value_or(kMaxTableColumns)].text)) {
        if (find(name))
            continue;
        const bool isKnown = name.starts_with("motorway") || isOneOf(name, "road yes") || isOneOf(name, kNotForCars);
        if (isOneOf(name, kNoStreets) || (isCar && !isKnown && knowsAllClasses(tags)))
            return "what is not built or is no street";
        if (isCar && isOneOf(withoutGrade(name), kNotForCars) &&
            !isOneOf(tags.valueIn(row, {"motorcar", "motorvehicle", "motorvehi"}), "yes designated"))
            return "footways, paths and tracks";
        if (!isCar && name.starts_with("motorway") && permissionOf(tags, row, true) != Permission::Granted)
            return "motorways";
    }
    return classOf(tags, row).speed == 0 ? "classes with the speed 0" : "";
}

std::string_view StreetAccess::faultOfTags(const TagColumns& tags, const Row& row) const {
    const bool isCar = mode_ == TravelMode::Car;
    if (tags.find({"highway"}) && !tags.findFilled(row, {"highway"}) &&
        (knowsAllClasses(tags) ||
         tags.findFilled(row, {"waterway", "railway", "aerialway", "aeroway", "barrier", "manmade", "building", "power",
                               "route", "natural", "landuse", "boundary", "leisure", "amenity"})))
        return "what is not built or is no street";
    // On foot, the outline of a square is a way across it.
    if (isCar && tags.valueIn(row, {"area"}) == "yes")
        return "areas";
    const std::string_view modes = tags.valueIn(row, {"modes"}); // AequilibraE's letters.
    if (permissionOf(tags, row, false) == Permission::Denied ||
        (!modes.empty() && tags.find({"linkid"}) && modes.find(isCar ? 'c' : 'w') == std::string_view::npos))
        return "private and closed roads";
    if (!isCar && tags.valueIn(row, {"motorroad"}) == "yes" && permissionOf(tags, row, true) != Permission::Granted)
        return "motorways";
    if (const std::string_view service = tags.valueIn(row, {"service"});
        isCar && !service.empty() && isOneOf(service, "driveway parking_aisle parking drive-through emergency_access"))
        return "driveways and parking aisles";
    return "";
}

bool StreetAccess::count(std::string_view fault) {
    if (!fault.empty())
        ++faults_[fault];
    return fault.empty();
}

bool StreetAccess::admits(const TagColumns& tags, const Row& row) {
    return admitsClass(tags, row) && count(faultOfTags(tags, row));
}

bool StreetAccess::admitsClass(const TagColumns& tags, const Row& row) {
    return count(faultOfClass(tags, row));
}

bool StreetAccess::isBarrier(const TagColumns& tags, const Row& row) const {
    const std::string_view kind = tags.valueIn(row, {"barrier"});
    if (kind.empty() || permissionOf(tags, row, true) == Permission::Granted)
        return false;
    const Permission permission = permissionOf(tags, row, false);
    if (permission == Permission::Denied || tags.valueIn(row, {"locked"}) == "yes")
        return true;
    return permission == Permission::Unknown &&
           (isOneOf(kind, "wall fence") ||
            (mode_ == TravelMode::Car &&
             isOneOf(kind, "bollard block chain cycle_barrier motorcycle_barrier jersey_barrier planter log debris "
                           "stile turnstile full-height_turnstile kissing_gate bus_trap sump_buster")));
}

std::optional<std::string> StreetAccess::leftOut() const {
    if (faults_.empty())
        return std::nullopt;
    std::string list;
    for (const auto& [fault, count] : faults_)
        list += fmt::format("{}{} ({})", list.empty() ? "" : "; ", fault, count);
    return fmt::format("These lines were left out, since they cannot be used {}: {}.", manner(mode_), list);
}

void StreetAccess::refuseEmptyMap(bool hasArea) const {
    const std::string lack = fmt::format("it has no street that can be used {}", manner(mode_));
    if (hasArea)
        throw InputError(lack + " in that area; give its west, south, east and north in degrees", Setting::Area);
    throw InputError(lack, faults_.empty() ? std::nullopt : std::optional(Setting::TravelMode));
}

} // namespace flowfront
