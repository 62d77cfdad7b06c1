#include "tests/support/small_networks.h"

#include "tests/support/cases.h"

namespace flowfront::test {

Network bridgeQueue(const std::string& demand, int horizon) {
    return networkFrom(
        "'horizon': " + std::to_string(horizon) +
        ", 'nodes': [{'id': 'town', 'supply': [{'amount': 6, 'from': 0, 'to': 0}]}, {'id': 'camp', 'supply': " +
        demand + "}], 'arcs': [{'from': 'town', 'to': 'camp', 'capacity': 2, 'cost1': 1, 'name': 'bridge'}]");
}

Network townWithExit() {
    return networkFrom(
        "'horizon': 6, 'nodes': [{'id': 'a', 'supply': 4}, {'id': 'b'}, {'id': 'c', 'supply': [{'exit': true}]}],"
        "'arcs': [{'from': 'a', 'to': 'b', 'capacity': 2, 'cost1': 9}, {'from': 'b', 'to': 'c', 'cost2': 3},"
        "{'from': 'a', 'to': 'c', 'transit': 4, 'cost2': 1}]");
}

Network parallelArcs(const std::vector<std::pair<std::int64_t, std::int64_t>>& costs) {
    Network network = networkFrom("'nodes': [{'id': 'a', 'x': 0, 'y': 0, 'supply': 1}, {'id': 'b', 'x': 300, "
                                  "'y': 0, 'supply': -1}], 'arcs': []");
    for (const auto& [first, second] : costs)
        network.addArc({.from = NodeId(0), .to = NodeId(1), .cost1 = Decimal(first), .cost2 = Decimal(second)});
    return network;
}

} // namespace flowfront::test
