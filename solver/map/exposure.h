#pragma once

// What hazards do to the arcs.
//
// A place is dangerous from the earliest time of the hazards that cover it. A unit moves along its street at a steady
// speed, in the street's travel time before rounding, so a street whose transit was rounded to 0 still exposes those on
// it. Its exposure is the time for which the place that it is at is dangerous, rounded to kExposurePlaces.

#include "solver/model/network.h"

namespace flowfront {

/// The decimal places of an arc's exposure in minutes.
inline constexpr int kExposurePlaces = 2;

/// Sets cost2 of every arc to its exposure. Closes each street from the first step at which a unit that enters it would
/// be inside a hazard that closes roads. Throws InputError.
void applyHazards(Network& network);

/// By position in `places`: the minute from which it is dangerous, or infinity.
std::vector<double> dangerTimesAt(const std::vector<HazardFeature>& hazards, const std::vector<Location>& places);

} // namespace flowfront
