#pragma once

#include "solver/io/tables/block_reader.h"

namespace flowfront {

/// Follows the name of a customer that shares its name with a plant.
inline constexpr std::string_view kHeadMark = " (to)";

/// Settles Reading::sites once all arcs are read. It parts the plants and customers that share a name, makes the
/// capacity of a warehouse its through limit, and lets a surplus stay at its source where the layout implies that. What
/// stays unclear becomes a doubt. Throws InputError.
void settleSites(Reading& reading);

} // namespace flowfront
