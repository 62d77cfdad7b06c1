#pragma once

#include <optional>
#include <stdexcept>
#include <string>

namespace flowfront {

/// Something that the user can set, and that an error or a note is about. The library's messages name no flag and no
/// button: each program turns a Setting into its own.
enum class Setting {
    Horizon,
    TimeStep,
    TimeUnit,
    TravelTimeUnit,
    TimeRounding,
    CapacityPeriod,
    CapacityRounding,
    NodeTable,
    Trips,
    Origin,
    Share,
    TwoWay,
    DecimalMark,
    Encoding,
    Tables, ///< Any table's role.
    ArcsTable,
    Columns, ///< Any column's meaning.
    IdColumn,
    SupplyColumn,
    PeriodColumn,
    Cost1Column,
    Cost2Column,
    Flows, ///< Whether a result is written with its flows.
    People,
    PeopleColumn,
    Exits,
    Hazard,
    HazardTimeColumn,
    ClosedRoads,
    ClipPeople,
    FillHazard,
    TravelMode,
    RoadClasses,
    Area, ///< The part of a map that is read.
    DefaultTransit,
    SuppliesAreLimits
};

/// Input that is malformed, or past a stated limit. The message names the place and the cause and is fit to show.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    InputError(const std::string& message, std::optional<Setting> setting)
        : std::runtime_error(message), setting_(setting) {}

    /// The setting that the message advises changing, if it advises one.
    std::optional<Setting> setting() const { return setting_; }

private:
    std::optional<Setting> setting_;
};

} // namespace flowfront
