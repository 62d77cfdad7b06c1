#pragma once

// Road networks in the format of the Transportation Networks for Research collection.

#include "solver/io/import_options.h"
#include "solver/io/text.h"

namespace flowfront {

struct RoadNetwork {
    /// The file's columns, after a header row with their usual names and "links", which is 1 on every link.
    Table links;
    /// Nodes with lower numbers are zones: routes may start or end there, but not pass through.
    std::int64_t firstThroughNode = 1;
};

/// All of these throw InputError naming the line.
RoadNetwork readTntp(std::string_view text);
/// The options' choices, else free-flow time and the first of length, toll and links that differs from it.
std::array<std::string, 2> roadCostColumns(const RoadNetwork& roads, const ImportOptions& options);
/// With a horizon, times become whole steps and capacities become capacities per step. Notes say what was rounded.
Network networkOfRoads(const RoadNetwork& roads, const ImportOptions& options, Notes& notes);
/// North is up.
void readTntpCoordinates(std::string_view text, Network& network);
/// Closes the arcs out of each zone without a supply and into each without a demand.
void closeZones(const RoadNetwork& roads, Network& network, Notes& notes);

} // namespace flowfront
