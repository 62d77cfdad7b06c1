#pragma once

#include "solver/model/network.h"

namespace flowfront {

/// A drawing for Graphviz, with the values in its labels. It is not read back.
std::string writeDot(const Network& network);

} // namespace flowfront
