#include "tests/support/sample_fronts.h"

#include "solver/generate/generate.h"
#include "tests/support/brute_force.h"
#include "tests/support/random_network.h"

namespace flowfront::test {

Front costsOf(const Frontier& frontier) {
    Front costs;
    frontier.forEachPoint([&](const Point& point) {
        costs.emplace_back(static_cast<std::int64_t>(point.cost1.units()),
                           static_cast<std::int64_t>(point.cost2.units()));
    });
    return costs;
}

const std::vector<SampleFront>& sampleFronts() {
    static const std::vector<SampleFront> all = [] {
        std::vector<SampleFront> samples;
        for (int seed = 0; seed < 1500; ++seed) {
            const Network network = seed % 3 == 0 ? symmetricNetwork(seed) : tinyNetwork(seed);
            if (const auto truth = bruteForce(network); truth && truth->front(PointSet::All).size() > 1)
                samples.push_back({QString("tiny %1").arg(seed), network, truth->front(PointSet::All)});
        }
        for (int seed = 0; seed < 60; ++seed) {
            const std::array<GeneratorParameters, 3> kinds{NetgenParameters{14, 56, 4, 4, 90, 2, 2, 30, 25},
                                                           GridParameters{4, 4, 30, 30, 80},
                                                           StreetParameters{3, StreetParameters::Costs::Steady, 3, 7}};
            const Network network = generate(kinds[seed % 3], seed);
            if (const Front front = costsOf(solve(network, {PointSet::All, Algorithm::TwoPhase})); !front.empty())
                samples.push_back({QString("generated %1").arg(seed), network, front});
        }
        return samples;
    }();
    return all;
}

Front pointsWithin(Front front, const Limits& limits) {
    std::erase_if(front, [&](const Costs& point) {
        return point.first > limits.cost1.value_or(point.first) || point.second > limits.cost2.value_or(point.second);
    });
    return front;
}

Limits randomLimits(const Front& front, std::mt19937& dice) {
    const auto between = [&](std::int64_t least, std::int64_t most) -> std::optional<Decimal> {
        const auto halves = static_cast<std::int64_t>(dice() % static_cast<std::uint64_t>(2 * (most - least) + 3));
        return dice() % 4 == 0 ? std::nullopt : std::optional(Decimal::scaled(5 * (2 * least - 1 + halves), 1));
    };
    return {between(front.front().first, front.back().first), between(front.back().second, front.front().second)};
}

} // namespace flowfront::test
