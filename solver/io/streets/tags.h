#pragma once

// The tags of streets, as OpenStreetMap and the programs that export it write them. The parsers here refuse nothing:
// a value that is not understood counts as missing, and the caller says so.

#include "solver/io/table.h"
#include "solver/model/geography.h"

#include <map>
#include <optional>

namespace flowfront {

/// The keys of OpenStreetMap that have a bearing on a street, separated by spaces.
inline constexpr std::string_view kStreetKeys =
    "name ref highway oneway junction maxspeed maxspeed:forward maxspeed:backward lanes lanes:forward lanes:backward "
    "access vehicle motor_vehicle motorcar foot motorroad service area layer bridge tunnel barrier locked";

/// Finds a table's columns by their headerKey(), so that "motor_vehicle" is "motorvehicle".
class TagColumns {
public:
    using Keys = std::initializer_list<std::string_view>;

    explicit TagColumns(const Row& header);

    /// The place of the first of the keys that the header has.
    std::optional<std::size_t> find(Keys keys) const;
    /// The place of the first of the keys for which the row has a value.
    std::optional<std::size_t> findFilled(const Row& row, Keys keys) const;
    /// The row's value at findFilled(); empty if there is none.
    std::string_view valueIn(const Row& row, Keys keys) const;

private:
    std::map<std::string, std::size_t, std::less<>> places_;
};

/// The entries of a list as Python or JSON writes it, such as ['2', '3']. Any other text is one entry.
std::vector<std::string> entriesOf(std::string_view text);
/// The entries of a list, split at semicolons too, in lower case and without empty ones.
std::vector<std::string> tagValuesOf(std::string_view text);

/// The lowest speed in a value such as "50", "35 mph", "DE:zone30" or a list of those, in km/h. A bare number is
/// multiplied by `kmhInUnit`. Empty if no entry gives a speed, as "none", "signals" and 0 do not.
std::optional<double> lowestSpeedIn(std::string_view text, double kmhInUnit = 1);
inline constexpr double kKmInMile = 1.609344;
/// The lowest positive number in a value or a list.
std::optional<double> lowestCountIn(std::string_view text);

/// The pairs of a text like "lanes"=>"2","oneway"=>"yes", in which GDAL keeps the tags that have no column.
std::vector<std::pair<std::string, std::string>> pairsIn(std::string_view text);
/// The vertices of a LINESTRING in well-known text, east first; empty for any other text.
MapLine parseLineString(std::string_view text);

} // namespace flowfront
