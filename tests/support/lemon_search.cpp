#include "tests/support/lemon_search.h"

#include "tests/support/brute_force.h"

// GCC takes the arcs that LEMON default-constructs and then fills for uninitialised.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <numeric>
#include <set>

namespace flowfront::test {

LemonFrontier lemonFrontier(const Circulation& circulation) {
    using Graph = lemon::SmartDigraph;
    using Simplex = lemon::NetworkSimplex<Graph, std::int64_t, std::int64_t>;
    Graph graph;
    for (int vertex = 0; vertex < circulation.vertexCount; ++vertex)
        graph.addNode();
    for (const Circulation::Pipe& pipe : circulation.pipes)
        graph.addArc(Graph::nodeFromId(pipe.tail), Graph::nodeFromId(pipe.head));
    const auto forEachPipe = [&](auto visit) {
        for (int index = 0; index < std::ssize(circulation.pipes); ++index)
            visit(Graph::arcFromId(index), circulation.pipes[index]);
    };
    Simplex simplex(graph);
    Graph::ArcMap<std::int64_t> lower(graph), upper(graph), cost(graph);
    forEachPipe([&](Graph::Arc arc, const Circulation::Pipe& pipe) {
        lower[arc] = pipe.lower, upper[arc] = pipe.upper.value_or(simplex.INF);
    });

    LemonFrontier result;
    const auto best = [&](std::int64_t first, std::int64_t second) -> std::optional<Costs> {
        forEachPipe([&](Graph::Arc arc, const Circulation::Pipe& pipe) {
            cost[arc] = first * pipe.costs.first + second * pipe.costs.second;
        });
        ++result.solves;
        if (simplex.resetParams().lowerMap(lower).upperMap(upper).costMap(cost).run() != Simplex::OPTIMAL)
            return std::nullopt;
        Costs total;
        forEachPipe([&](Graph::Arc arc, const Circulation::Pipe& pipe) {
            total = {total.first + simplex.flow(arc) * pipe.costs.first,
                     total.second + simplex.flow(arc) * pipe.costs.second};
        });
        return total;
    };
    const auto left = best(1, 0), right = best(0, 1);
    if (!left || !right)
        return result;
    std::set<Costs> found{*left, *right};
    for (std::vector<std::pair<Costs, Costs>> open{{*left, *right}}; !open.empty();) {
        const auto [a, b] = open.back();
        open.pop_back();
        const std::int64_t first = a.second - b.second, second = b.first - a.first;
        if (first <= 0 || second <= 0)
            continue;
        const Costs middle = best(first / std::gcd(first, second), second / std::gcd(first, second)).value();
        if (Wide{first} * (middle.first - a.first) + Wide{second} * (middle.second - a.second) < 0) {
            found.insert(middle);
            open.insert(open.end(), {{a, middle}, {middle, b}});
        }
    }
    for (const Costs& point : found)
        if (result.points.empty() || point.second < result.points.back().second)
            result.points.push_back(point);
    result.points = hullOf(result.points, PointSet::Extreme);
    return result;
}

} // namespace flowfront::test
