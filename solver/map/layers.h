#pragma once

// From the layers of an evacuation to the network that is solved.
//
//   people    replace all supplies. They are at their junctions at time 0, and may wait there.
//   exits     replace all demands.
//   hazards   make the second objective exposure: the minutes that all units spend inside them, waiting or moving.
//
// The first objective is elapsed time. If not all can reach an exit by the horizon, a node of LayerPart::LeftBehind
// takes the fewest that must stay, at the horizon. Every feasible flow then saves the most, and the time and exposure
// of those who stay count in full.

#include "solver/model/network.h"

#include <stop_token>

namespace flowfront {

inline constexpr std::string_view kExposureName = "Exposure (min)";
/// The second objective of streets without a hazard.
inline constexpr std::string_view kDistanceName = "Distance (km)";

/// Takes out all that applyLayers() has put into the network, and leaves the layers themselves. The other nodes and
/// arcs keep their order.
void removeLayerEffects(Network& network);

/// Derives the supplies, exits, costs and closures from Network::layers, in place of those derived before. Call it
/// after any change to a network that has layers. A network that does not say how long a step is gets steps of a
/// minute. Throws InputError if it has no horizon or no locations, and Stopped.
void applyLayers(Network& network, const std::stop_token& stop = {});

/// For a network whose layers are applied: sentences on who cannot get out, and on what was assumed. Throws as
/// applyLayers() does.
std::vector<std::string> describeLayers(const Network& network);

/// Throws InputError if an edit has changed a value that the layers give, which applyLayers() would silently undo.
void requireEditableValues(const Network& before, const Network& after);

/// Gives the network other layers, and takes out the effects of the old ones. applyLayers() must follow.
void replaceLayers(Network& network, MapLayers layers);

/// Makes the length of the streets the second objective.
void chargeDistance(Network& network);

/// The name of the exit at that position of MapLayers::exits, or "Exit 3" if it has none.
std::string exitName(const Network& network, std::size_t exit);

/// The minutes from time 0 to a moment that is counted in steps.
double minutesAt(const Network& network, double steps);

} // namespace flowfront
