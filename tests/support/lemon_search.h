#pragma once

#include "tests/support/circulation.h"

namespace flowfront::test {

struct LemonFrontier {
    std::vector<Costs> points; ///< The extreme points; none if there is no frontier.
    int solves = 0;
};

/// Dichotomic search over LEMON's network simplex, for whole numbers whose weighted sums fit in 64 bits.
LemonFrontier lemonFrontier(const Circulation& circulation);

} // namespace flowfront::test
