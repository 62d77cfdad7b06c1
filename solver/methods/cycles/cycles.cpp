// All supported points, through cycles of weighted cost zero.
//
// On each edge of the frontier the optimal flows are split in two, again and again, by a bound on one link of a
// cycle. Invariant: the flow at hand has the least cost1 within its bounds. Only links that change cost1 are split
// on, so flows that merely tie are never listed.

#include "solver/methods/cycles/edge_points.h"
#include "solver/methods/cycles/face.h"
#include "solver/methods/cycles/script.h"
#include "solver/methods/dichotomic/dichotomic.h"
#include "solver/methods/partition_step.h"
#include "solver/model/stop.h"

#include <boost/pending/disjoint_sets.hpp>

namespace flowfront::cycles {
namespace {

/// The moves away from a flow that is optimal in one direction along the edge, dearest first.
///
/// Duals are tightened until the links of reduced cost zero span each component, as a basis would. Every step is
/// then the cost of a cycle, so the steps have the edge's true spacing as their common divisor.
std::vector<Move> movesFrom(const Residual& graph, const Weights& direction, const std::stop_token& stop) {
    const std::vector<bool> movable = movableLinks(graph);
    const CheapestCycles duals(graph, direction, stop);
    std::vector<Move> moves;
    for (const LinkId link : graph.linkIds())
        for (const Edge edge : {Edge(link, true), Edge(link, false)})
            if (movable[link.index()] && graph.room(edge) > 0)
                moves.push_back({edge, duals.reducedCost(edge), graph.room(edge)});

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

template <class Observer>
class EdgeSearch {
public:
    EdgeSearch(const Job& job, const Expansion& expansion, const CornerFlow& left, const CornerFlow& right,
               Observer observer)
        : job_(job), expansion_(expansion), observer_(observer), left_(left.solution), right_(right.solution.totals),
          weights_(Weights::at(lambdaBetween(left_.totals, right_))), face_(faceAt(left)), totals_(left_.totals),
          points_(right_.first - left_.totals.first, movesFrom(face_.graph, kRightwards, job.stop), movesBack(right)) {
        observer_([&](Tracer& tracer) { tellOpen(tracer, left); });
    }

    void run() {
        while (!points_.isFull() && (advance() || backtrack())) {
        }
        job_.results.closeEdgeAfter(left_.totals);
        observer_([&](Tracer& tracer) {
            tracer.step(kClose, {{"count", static_cast<std::int64_t>(points_.count())}});
        });
    }

private:
    static constexpr Weights kRightwards{1, 0};

    struct Split {
        Walk cycle;
        std::size_t trailSize;
    };

    Face faceAt(const CornerFlow& corner) const {
        Residual whole(expansion_.problem);
        whole.setFlows(corner.flow);
        return {whole, std::span(&weights_, 1), job_.stop};
    }

    /// On the edge, cost2 falls in proportion as cost1 rises, so steps in one convert to steps in the other.
    std::vector<Move> movesBack(const CornerFlow& right) const {
        std::vector<Move> moves = movesFrom(faceAt(right).graph, {0, 1}, job_.stop);
        for (Move& move : moves)
            move.step = move.step / weights_.first * weights_.second;
        return moves;
    }

    void block(Edge edge) {
        trail_.emplace_back(edge.link(), face_.graph[edge.link()]);
        face_.graph.block(edge);
    }

    /// False if the current partition has nothing new to give.
    bool advance() {
        Residual& graph = face_.graph;
        const std::vector<Move> moves = movesFrom(graph, kRightwards, job_.stop);
        if (!points_.mayGiveNew(totals_.first - left_.totals.first, moves))
            return false;
        const Edge edge = moves.front().edge;
        const auto cycle = CheapestCycles(graph, kRightwards, job_.stop).through(edge, kNoCostLimit);
        if (!cycle) {
            block(edge);
            return true;
        }
        splits_.push_back({cycle->walk, trail_.size()});
        graph.push(cycle->walk, 1);
        block(edge.reversed());
        totals_ += times(graph.cost(cycle->walk), 1);
        const bool isNew = points_.add(totals_.first - left_.totals.first);
        if (isNew)
            job_.results.addBetween(
                {totals_, job_.results.flows().add(left_.flow, expansion_.networkChanges(face_.flowChange()))});
        observer_([&](Tracer& tracer) { tellAdvance(tracer, cycle->walk, isNew); });
        return true;
    }

    /// False if no split is left.
    bool backtrack() {
        if (splits_.empty())
            return false;
        const Split split = std::move(splits_.back());
        splits_.pop_back();
        for (; trail_.size() > split.trailSize; trail_.pop_back())
            face_.graph[trail_.back().first] = trail_.back().second;
        face_.graph.push(split.cycle, -1);
        totals_ -= times(face_.graph.cost(split.cycle), 1);
        block(split.cycle.front());
        observer_([&](Tracer& tracer) {
            showFace(tracer);
            const Edge edge = face_.inWhole(split.cycle.front());
            tracer.step(kBack, {{"point", totals_}, {"arc", edge.link()}}, {.edge = edge});
        });
        return true;
    }

    void showFace(Tracer& tracer) const {
        for (const LinkId link : face_.graph.linkIds())
            tracer.show(face_.origin[link.index()], face_.graph[link]);
        tracer.plane().current = totals_;
    }

    void tellOpen(Tracer& tracer, const CornerFlow& left) const {
        for (const LinkId link : expansion_.problem.linkIds())
            tracer.edit(link) = {0, 0, expansion_.problem.link(link).capacity, LinkRole::Plain};
        for (const LinkAmount& entry : left.flow)
            tracer.edit(entry.link).flow = entry.amount;
        for (const LinkId link : face_.origin)
            tracer.edit(link).role = LinkRole::Admissible;
        tracer.plane() = {totals_, weights_.lambda(), std::nullopt, std::pair(left_.totals, right_), std::nullopt};
        tracer.step(kOpen,
                    {{"left", left_.totals}, {"right", right_}, {"lambda", weights_.lambda()}, {"arcs", face_.origin}});
    }

    void tellAdvance(Tracer& tracer, const Walk& cycle, bool isNew) const {
        Walk shown;
        for (const Edge edge : cycle)
            shown.push_back(face_.inWhole(edge));
        tracer.step(kCycle, {{"cycle", shown}, {"change", face_.graph.cost(cycle)}}, {.walk = shown});
        for (const Edge edge : cycle)
            tracer.edit(face_.inWhole(edge).link()).flow = face_.graph[edge.link()].flow;
        tracer.plane().current = totals_;
        if (isNew)
            tracer.addPoint(totals_, PointKind::Supported);
        tracer.step(isNew ? kNewPoint : kKnownPoint, {{"point", totals_}}, {.walk = shown});
        showFace(tracer);
        const Edge edge = shown.front();
        tellPartition(tracer, kPartition, edge,
                      face_.graph[cycle.front().link()].flow + expansion_.lowerBound(edge.link()));
    }

    const Job& job_;
    const Expansion& expansion_;
    Observer observer_;
    Solution left_;
    Totals right_;
    Weights weights_;
    Face face_;
    Totals totals_;
    EdgePoints points_;
    std::vector<Split> splits_;
    std::vector<std::pair<LinkId, Residual::Bounded>> trail_;
};

Outcome run(const Job& job) {
    const Expansion expansion = expand(job.network, Pruning::KeepUsable, job.stop);
    const std::vector<CornerFlow> corners = dichotomic::findCorners(job, expansion);
    if (corners.empty())
        return Outcome::Infeasible;
    return withObserver(job, [&](auto observer) {
        for (std::size_t right = 1; right < corners.size() && job.results.wanted() != PointSet::Extreme; ++right)
            EdgeSearch(job, expansion, corners[right - 1], corners[right], observer).run();
        observer([&](Tracer& tracer) {
            tracer.plane() = {};
            tracer.step(kFinish, {{"count", std::ssize(tracer.state().points)}});
        });
        return Outcome::Solved;
    });
}

} // namespace
} // namespace flowfront::cycles

constinit const flowfront::Method flowfront::kCyclesMethod{cycles::run, cycles::kScript};
