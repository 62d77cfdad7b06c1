#include "tests/bench/lemon_single.h"

// GCC takes the arcs that LEMON default-constructs and then fills for uninitialised.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <stdexcept>

namespace flowfront::test {
namespace {

using Graph = lemon::SmartDigraph;

template <class Method>
SingleSolve solveBy(const SingleObjectiveProblem& problem) {
    Graph graph;
    Graph::NodeMap<std::int64_t> supply(graph);
    Graph::ArcMap<std::int64_t> capacity(graph), cost(graph);
    for (const std::int64_t amount : problem.supply)
        supply.set(graph.addNode(), amount);
    for (const SingleObjectiveProblem::Arc& arc : problem.arcs) {
        const Graph::Arc added = graph.addArc(Graph::nodeFromId(arc.tail), Graph::nodeFromId(arc.head));
        capacity[added] = arc.capacity;
        cost[added] = arc.cost;
    }
    const auto start = std::chrono::steady_clock::now();
    Method method(graph);
    if (method.upperMap(capacity).costMap(cost).supplyMap(supply).run() != Method::OPTIMAL)
        throw std::runtime_error("LEMON finds no optimum");
    return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(), method.totalCost()};
}

} // namespace

SingleSolve lemonNetworkSimplex(const SingleObjectiveProblem& problem) {
    return solveBy<lemon::NetworkSimplex<Graph, std::int64_t, std::int64_t>>(problem);
}

SingleSolve lemonCostScaling(const SingleObjectiveProblem& problem) {
    return solveBy<lemon::CostScaling<Graph, std::int64_t, std::int64_t>>(problem);
}

} // namespace flowfront::test
