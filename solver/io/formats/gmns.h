#pragma once

// What the General Modeling Network Specification adds to a table of links: capacities are for an hour, and a link's
// travel time follows from its length and free speed, whose units are in the file config.csv.

#include "solver/io/tables/blocks.h"

namespace flowfront {

/// The unit in which the typical one of these ratios of a given time to the computed hours is about 1.
std::optional<TimeUnit> unitOfRatios(std::vector<double> ratios);

/// Whether the header is that of GMNS's links.
bool isGmnsHeader(const Row& header);

/// The units of a link's `length` and `free_speed`.
struct GmnsUnits {
    Fraction metresInLength;
    Fraction metresPerHourInSpeed;
};
/// Reads the units from the text of config.csv. Empty, with a note, if the file does not give both in a unit that is
/// known.
std::optional<GmnsUnits> readGmnsUnits(const std::string& text, Notes& notes);

/// Computes each missing travel time from the link's length and free speed, in a new column if the table has none. If
/// the table has one, its unit is inferred from the lengths and speeds. Sets Block::travelTimeUnit and
/// Block::computedColumn.
void addTravelTimes(Block& links, const GmnsUnits& units, std::optional<DecimalMark> mark, Notes& notes);

} // namespace flowfront
