#pragma once

// Networks whose whole front is known without the engine.

#include "tests/support/cases.h"

#include <random>

namespace flowfront::test {

/// By rising first cost.
using Front = std::vector<Costs>;

struct SampleFront {
    QString name;
    Network network;
    Front front;
};

/// Tiny networks, solved by brute force, and larger ones with many points to an edge, solved by the two-phase method.
const std::vector<SampleFront>& sampleFronts();

Front costsOf(const Frontier& frontier);
Front pointsWithin(Front front, const Limits& limits);
/// Limits in halves, from just below the front's least cost to just above its greatest. Either may be absent.
Limits randomLimits(const Front& front, std::mt19937& dice);

} // namespace flowfront::test
