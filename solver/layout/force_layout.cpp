#include "solver/layout/layout.h"

// GCC takes the optional inside Boost's edge iterator for uninitialised.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/kamada_kawai_spring_layout.hpp>

#include <cmath>
#include <set>

namespace flowfront {
namespace {

using SpringGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                          boost::property<boost::edge_weight_t, double>>;
using Sheet = boost::rectangle_topology<>;

/// Separate parts are tied together loosely, as springs need one component.
SpringGraph springsOf(const Network& network) {
    std::set<std::pair<NodeId, NodeId>> pairs;
    for (const Arc& arc : network.arcs)
        if (arc.from != arc.to)
            pairs.insert(std::minmax(arc.from, arc.to));
    SpringGraph graph(network.nodes.size());
    for (const auto& [a, b] : pairs)
        add_edge(a.index(), b.index(), 1.0, graph);
    std::vector<std::size_t> component(network.nodes.size());
    boost::connected_components(graph, component.data());
    for (std::size_t node = 1, joined = 0; node < component.size(); ++node) {
        if (component[node] > joined) {
            add_edge(0, node, 2.0, graph);
            joined = component[node];
        }
    }
    return graph;
}

/// Springs leave nodes with the same neighbours on one spot.
void pushApart(std::vector<Position>& positions) {
    constexpr double kLeast = 0.55 * kArcLength;
    for (int round = 0; round < 40; ++round) {
        for (Position& a : positions) {
            for (Position* b = &a + 1; b != positions.data() + positions.size(); ++b) {
                const double dx = b->x - a.x + 0.01, dy = b->y - a.y + 0.02;
                if (dx * dx + dy * dy >= kLeast * kLeast)
                    continue;
                const double push = (kLeast / std::hypot(dx, dy) - 1) / 2;
                a = {a.x - dx * push, a.y - dy * push};
                *b = {b->x + dx * push, b->y + dy * push};
            }
        }
    }
}

} // namespace

std::vector<Position> forceLayout(const Network& network) {
    std::vector<Position> positions = layeredLayout(network);
    const std::size_t count = positions.size();
    if (count < 3 || count > 20'000)
        return positions;
    const SpringGraph graph = springsOf(network);
    const double side = kArcLength * std::sqrt(static_cast<double>(count));
    const Sheet sheet(0, 0, side, side);
    double width = 1, height = 1;
    for (const Position& position : positions)
        width = std::max(width, position.x), height = std::max(height, position.y);
    std::vector<Sheet::point_type> points(count);
    for (std::size_t node = 0; node < count; ++node) { // Off a straight line, where springs would stay.
        points[node][0] = side * (0.05 + 0.9 * positions[node].x / width + 0.01 * std::sin(static_cast<double>(node)));
        points[node][1] =
            side * (0.05 + 0.9 * positions[node].y / height + 0.01 * std::cos(1.7 * static_cast<double>(node)));
    }
    const auto places = boost::make_iterator_property_map(points.begin(), get(boost::vertex_index, graph));
    if (count <= 1000) {
        // The default test of convergence can run for ever.
        auto done = [steps = std::size_t{0}, local = 0, count](double force, auto, const auto&, bool global) mutable {
            local = global ? 0 : local + 1;
            return global ? ++steps > std::min<std::size_t>(60 * count, 12'000) || force < 0.01 : local > 3;
        };
        boost::kamada_kawai_spring_layout(graph, places, get(boost::edge_weight, graph), sheet,
                                          boost::edge_length(kArcLength), done);
    } else {
        boost::fruchterman_reingold_force_directed_layout(
            graph, places, sheet, boost::cooling(boost::linear_cooling<double>(count > 5000 ? 15 : 50, side / 30)));
    }
    if (std::any_of(points.begin(), points.end(),
                    [](const auto& point) { return !(std::abs(point[0]) + std::abs(point[1]) < kMaxCoordinate); }))
        return positions;
    for (std::size_t node = 0; node < count; ++node)
        positions[node] = {points[node][0], points[node][1]};
    if (count <= 1000)
        pushApart(positions);
    for (Position& position : positions)
        position = {std::round(position.x), std::round(position.y)};
    return positions;
}

} // namespace flowfront
