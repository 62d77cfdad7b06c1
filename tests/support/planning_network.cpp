#include "tests/support/planning_network.h"

#include "solver/generate/dice.h"

namespace flowfront::test {
namespace {

void addPlanningTerms(Network& network, Dice& dice) {
    const int last = static_cast<int>(network.nodes.size()) - 1, horizon = network.horizon.value_or(0);
    const auto add = [&](int node, SupplyTerm term) {
        if (dice.between(0, 3) == 0)
            term.from = dice.between(0, term.amount > 0 ? 2 : horizon);
        if (dice.between(0, 3) == 0)
            term.to = term.from.value_or(term.amount > 0 ? 0 : 1) + dice.between(0, 2);
        network.nodes[node].supply.push_back(term);
    };
    const int amount = dice.between(2, 5), style = dice.between(0, 2);
    if (style == 0) { // Plants serve a customer.
        add(last, {-amount});
        for (int left = amount + 1, part = 0; left > 0; left -= part)
            add(dice.between(0, 2) == 0 ? dice.between(0, last) : 0,
                {.amount = part = dice.between(1, 3), .upTo = true});
        return;
    }
    add(0, {amount});
    if (style == 1) { // People go to shelters, or to an exit.
        add(dice.between(1, last), {.amount = -dice.between(1, 2), .upTo = true});
        add(last, dice.between(0, 1) == 0 ? exitTerm() : SupplyTerm{.amount = 1 - amount, .upTo = true});
        return;
    }
    add(last, {-amount - 1});
    add(dice.between(0, last), {1});
}

} // namespace

Network planningNetwork(std::uint64_t seed) {
    Dice dice(seed);
    Network network;
    if (dice.between(0, 3) > 0)
        network.horizon = dice.between(3, 6);
    if (network.horizon && dice.between(0, 1) == 0)
        network.timeObjective = dice.between(0, 1) == 0 ? Objective::First : Objective::Second;
    const int last = dice.between(2, 4);
    for (int node = 0; node <= last; ++node) {
        const NodeId id = network.addNode({std::string(1, static_cast<char>('a' + node))});
        if (dice.between(0, 2) == 0)
            network.node(id).throughLimit = dice.between(1, 6) / 3;
        if (dice.between(0, 2) == 0)
            network.addArc({.from = id, .to = id, .capacity = dice.between(0, 1) == 0 ? Capacity(1) : Capacity()});
    }
    for (int count = 0, arcs = dice.between(last + 1, 2 * last + 3); count < arcs; ++count) {
        const int from = count < last && dice.between(0, 7) > 0 ? count : dice.between(0, last - 1);
        const int cost = dice.between(0, 9);
        Arc arc{.from = NodeId(from),
                .to = NodeId(count < last ? from + 1 : dice.between(0, last)),
                .transit = dice.between(1, 6) / 3,
                .capacity = dice.between(0, 3) == 0 ? Capacity() : Capacity(dice.between(1, 4)),
                .cost1 = Decimal(cost),
                .cost2 = Decimal(9 - cost + dice.between(0, 3))};
        if (dice.between(0, 6) == 0)
            arc.capacity.setFrom(dice.between(0, 2), Decimal(0));
        network.addArc(arc);
    }
    addPlanningTerms(network, dice);
    return network;
}

} // namespace flowfront::test
