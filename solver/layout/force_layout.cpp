#include "solver/layout/layout.h"

// GCC takes the optional inside Boost's edge iterator for uninitialised.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/kamada_kawai_spring_layout.hpp>

#include <cmath>
#include <numbers>
#include <random>
#include <set>

namespace flowfront {
namespace {

using SpringGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                          boost::property<boost::edge_weight_t, double>>;
using Sheet = boost::rectangle_topology<>;

/// Among more nodes, Kamada and Kawai's method stays in a tangle that sampling gets out of.
constexpr std::size_t kMostRelaxedExactly = 20;
constexpr std::size_t kMostPushedApart = 1000, kMostLinksOfRoadNode = 3;
constexpr std::size_t kMostOnSprings = 20'000;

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
    constexpr int kRounds = 40;
    for (int round = 0; round < kRounds; ++round) {
        for (Position& a : positions) {
            for (Position* b = &a + 1; b != positions.data() + positions.size(); ++b) {
                // The small offsets give two nodes on one spot a direction to part in.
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

void relaxByKamadaKawai(const SpringGraph& graph, std::vector<Position>& positions) {
    std::vector<Sheet::point_type> points(positions.size());
    for (std::size_t node = 0; node < points.size(); ++node)
        points[node][0] = positions[node].x, points[node][1] = positions[node].y;
    constexpr std::size_t kStepsPerNode = 60;
    constexpr int kMostLocalSteps = 3;
    constexpr double kSettledForce = 0.01;
    // The default test of convergence can run for ever.
    auto done = [stepsLeft = kStepsPerNode * points.size(), local = 0](double force, auto, const auto&,
                                                                       bool global) mutable {
        local = global ? 0 : local + 1;
        return global ? --stepsLeft == 0 || force < kSettledForce : local > kMostLocalSteps;
    };
    boost::kamada_kawai_spring_layout(
        graph, boost::make_iterator_property_map(points.begin(), get(boost::vertex_index, graph)),
        get(boost::edge_weight, graph), Sheet(0, 0, 1, 1), boost::edge_length(kArcLength), done);
    if (std::all_of(points.begin(), points.end(),
                    [](const auto& point) { return std::abs(point[0]) + std::abs(point[1]) < kMaxCoordinate; }))
        for (std::size_t node = 0; node < points.size(); ++node)
            positions[node] = {points[node][0], points[node][1]};
}

/// The same springs, relaxed one at a time as in "Graph drawing by stochastic gradient descent". Boost's own takes
/// cubic time; this takes a fixed number of springs a round, from a few nodes to all others.
void relaxBySampling(const SpringGraph& graph, std::vector<Position>& positions) {
    constexpr int kRounds = 30;
    constexpr std::size_t kWorkPerRound = 400'000; // Nodes and edges that its searches visit.
    const std::size_t count = positions.size();
    const std::size_t anchors = std::clamp<std::size_t>(kWorkPerRound / (count + num_edges(graph)), 2, count);
    std::mt19937 random;
    std::vector<int> hops(count);
    const auto pull = [&](std::size_t anchor, std::size_t node, double length, double share) {
        Position& at = positions[node];
        const double dx = at.x - positions[anchor].x + 0.01, dy = at.y - positions[anchor].y;
        const double move = share * (length * kArcLength / std::sqrt(dx * dx + dy * dy + 1) - 1);
        at = {at.x + move * dx, at.y + move * dy};
    };
    for (int round = 0; round < kRounds; ++round) {
        // From stiff enough to move far pairs in one go, to so soft that only neighbours still move.
        const double stiffness = 0.2 * std::pow(10.0 * static_cast<double>(count), 1 - round / (kRounds - 1.0));
        for (std::size_t turn = 0; turn < anchors; ++turn) {
            const std::size_t anchor = random() % count;
            hops[anchor] = 0;
            boost::breadth_first_search(
                graph, anchor,
                boost::visitor(boost::make_bfs_visitor(boost::record_distances(hops.data(), boost::on_tree_edge()))));
            for (std::size_t node = 0; node < count; ++node)
                if (const double length = hops[node]; node != anchor)
                    pull(anchor, node, length, std::min(stiffness / (length * length), 1.0) / 2);
        }
        for (const auto edge : boost::make_iterator_range(edges(graph))) {
            pull(source(edge, graph), target(edge, graph), 1, std::min(stiffness, 0.5) / 2);
            pull(target(edge, graph), source(edge, graph), 1, std::min(stiffness, 0.5) / 2);
        }
    }
}

void centre(std::vector<Position>& positions) {
    const auto count = static_cast<double>(positions.size());
    Position mean;
    for (const Position& at : positions)
        mean = {mean.x + at.x / count, mean.y + at.y / count};
    for (Position& at : positions)
        at = {at.x - mean.x, at.y - mean.y};
}

/// Where every node is a few arcs from every other, springs heap them in the middle. This fills a disc evenly, and
/// keeps each node's direction and its order from the middle.
void spreadEvenly(std::vector<Position>& positions) {
    centre(positions);
    std::vector<std::pair<double, Position*>> outwards;
    outwards.reserve(positions.size());
    for (Position& at : positions)
        outwards.emplace_back(std::hypot(at.x, at.y), &at);
    std::sort(outwards.begin(), outwards.end());
    for (double rank = 0; const auto& [distance, at] : outwards) {
        const double radius = kArcLength * std::sqrt(++rank / std::numbers::pi), angle = std::atan2(at->y, at->x);
        *at = {radius * std::cos(angle), radius * std::sin(angle)};
    }
}

/// Turns the drawing so that it is longest across, as screens and slides are, and widens one that is nearly round.
void layFlat(std::vector<Position>& positions) {
    constexpr double kWantedAspect = 1.9, kMostStretch = 1.6;
    centre(positions);
    double xx = 0, yy = 0, xy = 0;
    for (const Position& at : positions)
        xx += at.x * at.x, yy += at.y * at.y, xy += at.x * at.y;
    const double angle = std::atan2(2 * xy, xx - yy) / 2, spread = std::hypot(xx - yy, 2 * xy);
    const double aspect = std::sqrt((xx + yy + spread + 1) / (xx + yy - spread + 1));
    const double stretch = std::clamp(kWantedAspect / aspect, 1.0, kMostStretch);
    for (Position& at : positions)
        at = {stretch * (at.x * std::cos(angle) + at.y * std::sin(angle)),
              at.y * std::cos(angle) - at.x * std::sin(angle)};
}

} // namespace

std::vector<Position> forceLayout(const Network& network) {
    std::vector<Position> positions = layeredLayout(network);
    const std::size_t count = positions.size();
    if (count < 3 || count > kMostOnSprings)
        return positions;
    const double side = kArcLength * std::sqrt(static_cast<double>(count));
    double width = 1, height = 1;
    for (const Position& position : positions)
        width = std::max(width, position.x), height = std::max(height, position.y);
    for (double turn = 0; Position & position : positions) { // Off a straight line, where springs would stay.
        position = {side * (0.9 * position.x / width + 0.01 * std::sin(turn)),
                    side * (0.9 * position.y / height + 0.01 * std::cos(1.7 * turn))};
        ++turn;
    }
    const SpringGraph springs = springsOf(network);
    (count <= kMostRelaxedExactly ? relaxByKamadaKawai : relaxBySampling)(springs, positions);
    if (count <= kMostPushedApart)
        pushApart(positions);
    else if (num_edges(springs) > kMostLinksOfRoadNode * count)
        spreadEvenly(positions);
    layFlat(positions);
    for (Position& position : positions)
        position = {std::round(position.x), std::round(position.y)};
    return positions;
}

} // namespace flowfront
