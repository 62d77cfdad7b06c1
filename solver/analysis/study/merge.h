#pragma once

// The merge of two networks that both come from a third; refresh.h has its rules.

#include "solver/analysis/refresh.h"

namespace flowfront {

struct Merged {
    Network network{};
    Notes conflicts{};
    Notes carried{};
};

/// All three networks, and the result, are as withSourceValues() gives them. A node or an arc that either side has
/// removed stays removed. Throws InputError.
Merged mergeNetworks(const Network& ancestor, const Network& own, const Network& source, Preference preference);

} // namespace flowfront
