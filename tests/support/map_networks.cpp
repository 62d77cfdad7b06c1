#include "tests/support/map_networks.h"

#include "solver/map/layers.h"

namespace flowfront::test {

Location placeAt(double east, double north) {
    return {east / 100, north / 100};
}

MapArea areaOver(double west, double east, double south, double north) {
    return MapArea({{{placeAt(west, south), placeAt(east, south), placeAt(east, north), placeAt(west, north)}}});
}

Network straightRoad(const std::vector<std::pair<Time, Capacity>>& streets, Time horizon) {
    Network network{.horizon = horizon, .step = TimeStep()};
    for (std::size_t index = 0; index <= streets.size(); ++index)
        network.addNode(
            {.id = std::string(1, static_cast<char>('a' + index)), .location = placeAt(static_cast<double>(index))});
    for (const auto& [minutes, capacity] : streets)
        network.addArc({.from = NodeId(network.arcs.size()),
                        .to = NodeId(network.arcs.size() + 1),
                        .transit = minutes,
                        .capacity = capacity});
    return network;
}

Network withLayers(Network network, MapLayers layers) {
    replaceLayers(network, std::move(layers));
    applyLayers(network);
    return network;
}

} // namespace flowfront::test
