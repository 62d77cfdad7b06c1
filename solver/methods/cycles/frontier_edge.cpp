#include "solver/methods/cycles/frontier_edge.h"

#include "solver/model/stop.h"

#include <boost/pending/disjoint_sets.hpp>

namespace flowfront::cycles {
namespace {

Face faceAt(const FrontierEdge& edge, const CornerFlow& corner) {
    Residual whole(edge.expansion.problem);
    whole.setFlows(corner.flow);
    return {whole, std::span(&edge.weights, 1), edge.job.stop};
}

/// On the edge, cost2 falls in proportion as cost1 rises, so steps in one convert to steps in the other.
std::vector<Move> movesBack(const FrontierEdge& edge, const CornerFlow& right) {
    std::vector<Move> moves = movesFrom(faceAt(edge, right).graph, {0, 1}, edge.job.stop);
    for (Move& move : moves)
        move.step = move.step / edge.weights.first * edge.weights.second;
    return moves;
}

} // namespace

std::vector<Move> movesFrom(const Residual& graph, const Weights& direction, const std::stop_token& stop) {
    const std::vector<bool> movable = movableLinks(graph);
    const CheapestCycles duals(graph, direction, stop);
    std::vector<Move> moves;
    for (const LinkId link : graph.linkIds())
        for (const Edge edge : {Edge(link, true), Edge(link, false)})
            if (movable[link.index()] && graph.residualCapacity(edge) > 0)
                moves.push_back({edge, duals.reducedCost(edge), graph.residualCapacity(edge)});

    boost::disjoint_sets_with_storage<> parts(graph.vertexCount());
    const auto tailPart = [&](const Move& move) { return parts.find_set(std::size_t{graph.tail(move.edge).index()}); };
    const auto headPart = [&](const Move& move) { return parts.find_set(std::size_t{graph.head(move.edge).index()}); };
    const auto crosses = [&](const Move& move) { return tailPart(move) != headPart(move); };
    while (true) {
        throwIfStopped(stop);
        for (const Move& move : moves)
            if (move.step == 0)
                parts.union_set(tailPart(move), headPart(move));
        std::erase_if(moves, [](const Move& move) { return move.step == 0; });
        std::stable_sort(moves.begin(), moves.end(), [](const Move& a, const Move& b) { return a.step > b.step; });
        const auto cheapest = std::find_if(moves.rbegin(), moves.rend(), crosses);
        if (cheapest == moves.rend())
            return moves;
        const std::size_t part = tailPart(*cheapest);
        const Wide shift = cheapest->step;
        for (Move& move : moves)
            move.step += (headPart(move) == part ? shift : 0) - (tailPart(move) == part ? shift : 0);
    }
}

FrontierEdge::FrontierEdge(const Job& job, const Expansion& expansion, const CornerFlow& leftEnd,
                           const CornerFlow& rightEnd)
    : job(job), expansion(expansion), left(leftEnd.solution), right(rightEnd.solution.totals),
      weights(Weights::at(lambdaBetween(left.totals, right))), face(faceAt(*this, leftEnd)), totals(left.totals),
      points(right.first - left.totals.first, movesFrom(face.graph, kRightwards, job.stop),
             movesBack(*this, rightEnd)) {}

void FrontierEdge::push(const Walk& cycle, Amount amount) {
    face.graph.push(cycle, amount);
    totals += times(face.graph.cost(cycle), amount);
}

void FrontierEdge::setFlow(std::span<const Amount> flow) {
    for (const LinkId link : face.graph.linkIds())
        totals += times(face.graph.cost(Edge(link, true)), flow[link.index()] - face.graph[link].flow);
    face.graph.setFlows(flow);
}

bool FrontierEdge::record() {
    const bool isNew = points.add(totals.first - left.totals.first);
    if (isNew)
        job.results.addBetween(
            {totals, job.results.flows().add(left.flow, expansion.networkChanges(face.flowChange()))});
    return isNew;
}

} // namespace flowfront::cycles
