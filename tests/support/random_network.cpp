#include "tests/support/random_network.h"

#include "solver/generate/dice.h"

namespace flowfront::test {
namespace {

template <class Draw>
auto randomProfile(Dice& dice, Draw draw) {
    Profile<decltype(draw())> profile(draw());
    if (dice.between(0, 3) == 0)
        profile.setFrom(dice.between(1, 3), draw());
    return profile;
}

SupplyTerm randomTerm(Dice& dice, int amount, Time horizon) {
    SupplyTerm term{amount};
    if (dice.between(0, 2) == 0)
        term.from = amount > 0 ? dice.between(0, 1) : dice.between(0, horizon + 1);
    if (dice.between(0, 2) == 0)
        term.to = term.from.value_or(amount > 0 ? 0 : horizon) + dice.between(0, 1);
    term.upTo = dice.between(0, 5) == 0;
    return term;
}

} // namespace

Network tinyNetwork(std::uint64_t seed) {
    Dice dice(seed);
    Network network;
    if (dice.between(0, 1) == 0)
        network.horizon = dice.between(0, 3);
    const int last = dice.between(1, network.horizon ? 2 : 4);
    for (int node = 0; node <= last; ++node)
        network.addNode({"n" + std::to_string(node)});

    const int spread = std::array{1, 3, 9, 30}[dice.between(0, 3)],
              least = dice.between(0, 2) == 0 ? -spread / 2 - 1 : 0;
    const bool opposed = dice.between(0, 1) == 0;
    for (int count = dice.between(last + 1, network.horizon ? 5 : 9); count > 0; --count) {
        const bool forward = dice.between(0, 2) > 0;
        const int from = dice.between(0, forward ? last - 1 : last);
        Arc arc{NodeId(from), NodeId(dice.between(forward ? from + 1 : 0, last))};
        arc.transit = randomProfile(dice, [&] { return std::array{0, 1, 1, 1, 2}[dice.between(0, 4)]; });
        arc.lower = randomProfile(dice, [&] { return Decimal(dice.between(0, 19) == 0 ? 1 : 0); });
        arc.capacity = randomProfile(
            dice, [&] { return dice.between(0, 7) == 0 ? Capacity() : Capacity(dice.between(1, 11) / 3); });
        arc.cost1 = randomProfile(dice, [&] { return Decimal(dice.between(least, spread)); });
        arc.cost2 = randomProfile(dice, [&] {
            return opposed ? spread - arc.cost1.initial() + dice.between(0, spread / 3) : dice.between(least, spread);
        });
        network.addArc(arc);
    }
    for (int pair = dice.between(0, 5) == 0 ? 2 : 1; pair > 0; --pair) {
        const int amount = dice.between(pair == 1 ? 2 : 0, pair == 1 ? 3 : 1);
        network.nodes[pair == 1 ? 0 : dice.between(0, last)].supply.push_back(
            randomTerm(dice, amount, network.horizon.value_or(0)));
        network.nodes[pair == 1 ? last : dice.between(0, last)].supply.push_back(
            randomTerm(dice, -amount - (dice.between(0, 15) == 0 ? 1 : 0), network.horizon.value_or(0)));
    }
    return network;
}

Network symmetricNetwork(std::uint64_t seed) {
    Dice dice(seed);
    Network network;
    network.horizon = dice.between(3, 4);
    const int amount = dice.between(2, 4);
    network.addNode({"s", {}, {{amount, 0, 0}}});
    network.addNode({"a"});
    network.addNode({"t", {}, {{-amount}}});
    network.addArc({NodeId(0), NodeId(0)});
    for (const auto& [from, to] : {std::pair{0, 1}, {0, 1}, {1, 2}, {1, 2}, {0, 2}}) {
        const int cost = dice.between(0, 12);
        network.addArc({NodeId(from),
                        NodeId(to),
                        dice.between(1, 2),
                        {},
                        Capacity(dice.between(1, 2)),
                        Decimal(cost),
                        Decimal(12 - cost + dice.between(0, 4))});
    }
    return network;
}

Network withScaledCosts(Network network, const Decimal& factor, int noise) {
    Dice dice(network.arcs.size());
    for (Arc& arc : network.arcs) {
        for (Profile<Decimal>* profile : {&arc.cost1, &arc.cost2}) {
            Profile<Decimal> scaled;
            profile->forEachStretch(kMaxTime, [&](Time first, Time, const Decimal& cost) {
                scaled.setFrom(first, cost * factor + dice.between(0, noise));
            });
            *profile = scaled;
        }
    }
    return network;
}

} // namespace flowfront::test
