#include "solver/generate/dice.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// Nodes by column, and an arc each way between neighbours, which `fill` gives its values.
template <class Fill>
Network gridOf(int height, int width, Fill fill) {
    constexpr double kSpacing = 200;
    Network network;
    for (int x = 0; x < width; ++x)
        for (int y = 0; y < height; ++y)
            network.addNode({fmt::format("{}.{}", x, y), Position{x * kSpacing, y * kSpacing}});
    for (int x = 0; x < width; ++x)
        for (int y = 0; y < height; ++y)
            for (const auto& [toX, toY] : {std::pair{x + 1, y}, {x, y + 1}, {x - 1, y}, {x, y - 1}})
                if (toX >= 0 && toX < width && toY >= 0 && toY < height)
                    fill(network.arc(network.addArc({NodeId(x * height + y), NodeId(toX * height + toY)})));
    return network;
}

Profile<Decimal> streetCost(StreetParameters::Costs costs, Time horizon, Dice& dice) {
    constexpr int kMostBase = 30, kMostSurcharge = 20;
    const int base = dice.between(1, kMostBase);
    Profile<Decimal> profile(base);
    if (costs == StreetParameters::Costs::Rush) {
        profile.setFrom(horizon / 3, base + dice.between(0, kMostSurcharge));
        profile.setFrom(2 * horizon / 3, base);
    }
    for (Time time = 0; costs == StreetParameters::Costs::Varying && time <= horizon; ++time)
        profile.setFrom(time, base + dice.between(0, kMostSurcharge));
    return profile;
}

} // namespace

Network generateGrid(const GridParameters& parameters, Dice& dice) {
    requireWithin("the height", parameters.height, 1, 300);
    requireWithin("the width", parameters.width, 2, 300);
    requireWithin("the supply", parameters.supply, 0, 1'000'000);
    requireWithin("the highest cost", parameters.mostCost, 1, 100'000'000);
    requireWithin("the highest capacity", parameters.mostCapacity, 1, 100'000'000);
    constexpr int kMostDraws = 50;
    for (int attempt = 0; attempt < kMostDraws; ++attempt) {
        Network network = gridOf(parameters.height, parameters.width, [&](Arc& arc) {
            arc.capacity = Capacity(dice.between(0, parameters.mostCapacity));
            arc.cost1 = Decimal(dice.between(0, parameters.mostCost));
            arc.cost2 = Decimal(dice.between(0, parameters.mostCost));
        });
        std::array<std::vector<Node*>, 3> roles; // Supply, demand, and neither, in the ratio 2:2:1.
        for (Node& node : network.nodes)
            roles[dice.between(0, 4) / 2].push_back(&node);
        if (roles[0].empty() || roles[1].empty())
            continue;
        for (int unit = 0; unit < 2 * parameters.supply; ++unit) {
            const auto& nodes = roles[unit % 2];
            std::vector<SupplyTerm>& supply = nodes[dice.between(0, static_cast<int>(nodes.size()) - 1)]->supply;
            supply.resize(1);
            supply[0].amount = supply[0].amount + (unit % 2 == 0 ? 1 : -1);
        }
        if (hasFlow(network))
            return network;
    }
    throw InputError(
        fmt::format("no feasible grid turned up in {} draws; lower the supply or raise the capacities", kMostDraws));
}

Network generateStreets(const StreetParameters& parameters, Dice& dice) {
    const int size = parameters.size;
    requireWithin("the size", size, 2, 60);
    const int amount = parameters.amount.value_or(std::min(size * (size - 1) + size - 1, 20 * size));
    requireWithin("the amount", amount, 1, 100'000);
    for (Time horizon = parameters.horizon.value_or(std::min(size * (size + 1), 10 * size));;
         horizon += horizon / 4 + 1) {
        requireWithin("the horizon", horizon, 1, 2 * kMaxGeneratedArcs / (4 * size * size));
        Dice attempt = dice;
        Network network = gridOf(size, size, [&](Arc& arc) {
            arc.transit = attempt.between(1, 3);
            arc.capacity = Capacity(attempt.between(2, 8));
        });
        for (Arc& arc : network.arcs) {
            arc.cost1 = streetCost(parameters.costs, horizon, attempt);
            arc.cost2 = streetCost(parameters.costs, horizon, attempt);
        }
        network.horizon = horizon;
        for (const NodeId corner : {NodeId(0), NodeId(size - 1)}) {
            network.node(corner).supply = {{amount, 0, 0}};
            network.addArc({corner, corner});
        }
        network.nodes[(size - 1) * size + size / 2].supply = {{-2 * amount}};
        if (parameters.horizon || hasFlow(network))
            return network;
    }
}

} // namespace flowfront
