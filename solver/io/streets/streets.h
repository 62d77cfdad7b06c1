#pragma once

// The steps that turn a table of lines or links into streets, in the order in which an import takes them.
//
//   joinLines(), readStreetGraph()   give the rows their Block::courses, and decide whether they are streets
//   reserveStreetColumns()           adds the columns that will be computed, so that they can be chosen as costs
//   completeLinks()                  once the columns have their meanings: directions, times and capacities
//   streetOptions()                  the units of time in which the tables are then read
//   finishStreets()                  once the tables are a network: shapes, the names of junctions, and objectives

#include "solver/io/import/time_import.h"
#include "solver/io/tables/blocks.h"

namespace flowfront {

inline constexpr const char* kOpenStreetMapCredit = "© OpenStreetMap contributors";
/// What stands between the names of an arc that follows several streets.
inline constexpr std::string_view kBetweenStreetNames = " + ";

/// Assumptions, as sentences.
std::string describeBarriers(std::size_t count, TravelMode mode);
std::string describeArea(const BoundingBox& area);

/// Takes the blocks of a GraphML file as streets, if they are a graph such as OSMnx writes. `system` is the graph's
/// coordinate system, or empty.
void readStreetGraph(Blocks& blocks, const std::string& system, const ImportOptions& options, Notes& notes);

void reserveStreetColumns(Blocks& blocks);
/// Applies to any table of arcs, since pgRouting's and AequilibraE's need not have shapes. Throws InputError.
void completeLinks(Blocks& blocks, const ImportOptions& options, Notes& notes);

/// The options with the units and the rules of rounding filled in, for streets whose times have a unit.
ImportOptions streetOptions(const StreetImport& streets, const ImportOptions& given, SourceTimes& times);

/// A junction that is renamed keeps its id in Blocks::namesOfIds.
void finishStreets(Blocks& blocks, const ImportOptions& options, LoadedNetwork& loaded);

} // namespace flowfront
