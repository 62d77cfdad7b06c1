#pragma once

// The files of the Transportation Networks for Research collection: links, coordinates and trips.
// The readers here throw InputError naming the line.

#include "solver/io/formats.h"

namespace flowfront {

struct RoadNetwork {
    /// The file's cells, unparsed, after a header row with their usual names and "links", which is 1 on every link.
    Table links;
    /// Nodes with lower numbers are zones: routes may start or end there, but not pass through.
    Decimal firstThroughNode = 1;
    /// The unit of the free-flow times, if a header tells it.
    std::optional<TimeUnit> timeUnit{};
};

/// A column's usual name, such as "free_flow_time" for "Free Flow Time (min)"; the header itself if it has no usual
/// name.
std::string usualRoadHeader(std::string_view header);
Decimal roadNodeNumber(std::string_view text);

bool isTntpTrips(std::string_view text);
RoadNetwork readTntp(std::string_view text);
/// Places the network's nodes by a file of coordinates, with north up.
void readTntpCoordinates(std::string_view text, Network& network);
/// Replaces the supplies by the trips out of each zone less those into it: all trips, or those from one origin.
/// With `leaving`, for an evacuation, each zone supplies that share of its trips out, and none has a demand.
void readTntpTrips(std::string_view text, const std::optional<std::string>& origin, LoadedNetwork& loaded,
                   const std::optional<Decimal>& leaving = {});

} // namespace flowfront
