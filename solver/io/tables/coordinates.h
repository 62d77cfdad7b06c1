#pragma once

#include "solver/model/network.h"

namespace flowfront {

/// The double that is nearest to a literal. Throws InputError if that is past kMaxCoordinate.
double readCoordinate(std::string_view literal);

/// For nodes whose positions, where they have any, are east and north on a map: turns north up, and where they are
/// degrees, makes them locations. `areDegrees` is empty if the file does not say.
void takeAsMap(Network& network, const std::vector<NodeId>& nodes, std::optional<bool> areDegrees);

} // namespace flowfront
