#include "solver/engine/extremes.h"

#include <future>
#include <queue>

namespace flowfront::engine {
namespace {

template <class Number>
Pair<Number> inOrder(Pair<Number> pair, bool swapped) {
    return swapped ? Pair<Number>{pair.second, pair.first} : pair;
}

/// Cheapest paths towards the demands. Most vertices of an expansion never carry flow, and this gives them their
/// final place in the tree at once. Negative costs only make it a worse guess.
Basis::StartingForest pathsToDemands(const Problem& problem, const Neighbours& neighbours, bool swapped,
                                     const std::stop_token& stop) {
    using Entry = std::pair<CostPair, VertexId>;
    Basis::StartingForest forest(problem.vertexCount());
    std::vector<CostPair> distance(problem.vertexCount(), {std::numeric_limits<Cost>::max(), 0});
    std::vector<bool> settled(problem.vertexCount());
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (const VertexId vertex : problem.vertexIds())
        if (problem.supply[vertex.index()] < 0)
            queue.emplace(distance[vertex.index()] = {}, vertex);
    while (!queue.empty()) {
        throwIfStopped(stop);
        const VertexId head = queue.top().second;
        queue.pop();
        if (settled[head.index()])
            continue;
        settled[head.index()] = true;
        for (const Neighbour& neighbour : neighbours[head.index()]) {
            const std::uint32_t tail = neighbour.vertex.index();
            if (settled[tail] || problem.supply[tail] != 0)
                continue;
            const Link& link = problem.link(neighbour.link);
            const CostPair offer = distance[head.index()] + inOrder(link.cost, swapped);
            if (link.head == head && link.capacity > 0 && offer < distance[tail]) {
                forest[tail] = neighbour.link;
                queue.emplace(distance[tail] = offer, neighbour.vertex);
            }
        }
    }
    return forest;
}

/// How far the two sweeps have come. Once they overlap, both are stopped.
class Meeting {
public:
    std::stop_token token() const { return stop_.get_token(); }
    void end() { stop_.request_stop(); }

    void reach(const LambdaRange& range, bool fromRight) {
        const std::lock_guard lock(mutex_);
        (fromRight ? right_ : left_) = fromRight ? range.from : range.to;
        if (left_ >= right_)
            end();
    }

private:
    std::stop_source stop_;
    std::mutex mutex_;
    Fraction left_ = 0;
    Fraction right_ = 1;
};

} // namespace

QuietSweep startingSweep(const ScaledNetwork& network, const Problem& problem, const Neighbours& neighbours,
                         bool fromRight, const std::stop_token& stop) {
    return {Basis(problem, network.pathCostBound + 1, fromRight, pathsToDemands(problem, neighbours, fromRight, stop)),
            neighbours, inOrder(problem.fixedCost, fromRight), stop};
}

Outcome findExtremes(const Job& job, const Expansion& expansion, const Neighbours& neighbours, bool fromBothEnds,
                     std::optional<QuietSweep>& start) {
    const Problem& problem = expansion.problem;
    Meeting meeting;
    const std::stop_callback forward(job.stop, [&] { meeting.end(); });
    const auto sweepFrom = [&](bool right) {
        // The left sweep always reaches its optimum: it decides feasibility, and the triangles start from it.
        QuietSweep sweep = startingSweep(job.network, problem, neighbours, right, right ? meeting.token() : job.stop);
        if (!sweep.optimise(BlockSearch(BlockSearch::usualBlockSize(problem.links.size()))))
            return Outcome::Infeasible;
        if (!right && job.results.wanted() != PointSet::Extreme)
            start = sweep;
        CornerFlows flows(expansion, job.results.flows());
        while (!meeting.token().stop_requested()) {
            const SweptCorner corner = sweep.nextCorner().value();
            const LambdaRange range = right ? LambdaRange{1 - corner.range.to, 1 - corner.range.from} : corner.range;
            job.results.addExtreme({inOrder(corner.totals, right), flows.add(corner, sweep.basis())}, range);
            meeting.reach(range, right);
        }
        return Outcome::Solved;
    };

    std::future<void> helper;
    if (fromBothEnds) {
        helper = std::async(std::launch::async, [&] {
            try {
                sweepFrom(true);
            } catch (const Stopped&) { // The sweeps met, or the left one reports the stop.
            }
        });
    }
    const Outcome outcome = sweepFrom(false);
    meeting.end();
    if (helper.valid())
        helper.get();
    if (outcome == Outcome::Solved && !job.results.extremesComplete())
        throw Stopped();
    return outcome;
}

} // namespace flowfront::engine
