#pragma once

#include "solver/model/network.h"

namespace flowfront {

/// The double that is nearest to a literal. Throws InputError if that is past kMaxCoordinate.
double readCoordinate(std::string_view literal);

/// Treats the positions of these nodes, where they have any, as east and north on a map: turns north up, and makes them
/// locations if they are degrees. `areDegrees` is empty if the file does not say.
void takeAsMap(Network& network, const std::vector<NodeId>& nodes, std::optional<bool> areDegrees);

} // namespace flowfront
