#include "solver/methods/partition_step.h"
#include "solver/methods/simplex/simplex.h"
#include "solver/methods/two_phase/ranking.h"
#include "solver/methods/two_phase/script.h"
#include "solver/result/staircase.h"

namespace flowfront::two_phase {
namespace {

Residual residualOf(const Problem& problem, std::span<const LinkAmount> flow) {
    Residual graph(problem);
    graph.setFlows(flow);
    return graph;
}

struct RankingStart : CornerFlow {
    /// By link: whether its reduced costs are other than (0, 0). Flows that agree on these links cost the same, so
    /// ranking them again would gain nothing, and would never end round a cycle without cost or capacity.
    std::vector<bool> changesCosts;

    std::vector<LinkId> distinguished() const {
        std::vector<LinkId> links;
        for (const LinkId link : Ids<LinkId>(changesCosts.size()))
            if (changesCosts[link.index()])
                links.push_back(link);
        return links;
    }
};

template <class Observer>
class TriangleRanking {
public:
    TriangleRanking(const Job& job, const Expansion& expansion, const RankingStart& left, const Totals& right,
                    Observer observer)
        : job_(job), expansion_(expansion), observer_(observer), left_(left.solution), right_(right),
          lambda_(lambdaBetween(left_.totals, right)), weights_(Weights::at(lambda_)),
          found_(right - left_.totals, {weights_.first, weights_.second}, pairOf<Wide>(expansion.problem.costStep())),
          ranking_(residualOf(expansion.problem, left.flow), left.distinguished(), weights_, job.stop) {}

    void run() {
        observer_([&](Tracer& tracer) {
            tracer.show(ranking_.graph());
            tracer.plane() = {left_.totals, lambda_, std::nullopt, std::pair(left_.totals, right_), worstCorner()};
            tracer.step(kOpen, {{"left", left_.totals},
                                {"right", right_},
                                {"lambda", lambda_},
                                {"weighted", weighed(left_.totals)},
                                {"bound", weighed(worstCorner())},
                                {"corner", worstCorner()}});
        });
        updateLimit();
        while (const Walk* cycle = ranking_.chooseNext()) {
            observer_([&](Tracer& tracer) { tellCycle(tracer, *cycle); });
            ranking_.advance();
            ++rank_;
            const bool isNew = found_.isOpen(ranking_.costChange());
            observer_([&](Tracer& tracer) { tellRank(tracer, *cycle, isNew); });
            if (isNew)
                record();
        }
        job_.results.closeEdgeAfter(left_.totals);
        observer_([&](Tracer& tracer) { tracer.step(kClose, {{"bound", weighed(worstCorner())}, {"rank", rank_}}); });
    }

private:
    Totals totals() const { return left_.totals + ranking_.costChange(); }
    WeightedCost weighed(const Totals& point) const { return {point, lambda_, false}; }

    void updateLimit() {
        ranking_.limitExcess(job_.results.wanted() == PointSet::All ? found_.upperBound()
                                                                    : std::min<Wide>(found_.upperBound(), 0));
    }

    Totals worstCorner() const {
        const auto corners = found_.localUpperBounds();
        return left_.totals + *std::find_if(corners.begin(), corners.end(), [&](const Totals& corner) {
                   return found_.height(corner) == found_.upperBound();
               });
    }

    void record() {
        const FlowId flow = job_.results.flows().add(left_.flow, expansion_.networkChanges(ranking_.flowChange()));
        job_.results.addBetween({totals(), flow});
        const Wide gapBefore = found_.upperBound();
        found_.insert(ranking_.costChange());
        updateLimit();
        observer_([&](Tracer& tracer) {
            const PointKind kind =
                found_.height(ranking_.costChange()) == 0 ? PointKind::Supported : PointKind::Unsupported;
            tracer.addPoint(totals(), kind);
            tracer.step(kNewPoint, {{"point", totals()}, {"kind", std::string(toString(kind))}});
            if (found_.upperBound() < gapBefore) {
                tracer.plane().bound = worstCorner();
                tracer.step(kTighten, {{"corner", worstCorner()}, {"bound", weighed(worstCorner())}});
            }
        });
    }

    void tellCycle(Tracer& tracer, const Walk& cycle) const {
        tracer.show(ranking_.graph());
        tracer.plane().current = totals();
        tracer.step(kCycle,
                    {{"cycle", cycle},
                     {"point", totals()},
                     {"change", ranking_.graph().cost(cycle)},
                     {"count", static_cast<std::int64_t>(ranking_.partitionCount())}},
                    {.walk = cycle});
    }

    void tellRank(Tracer& tracer, const Walk& cycle, bool isNew) const {
        for (const Edge edge : cycle)
            tracer.edit(edge.link()).flow = ranking_.graph()[edge.link()].flow;
        tracer.plane().current = totals();
        tracer.addRankedFlow(totals());
        tracer.step(isNew ? kRankNew : kRankOld,
                    {{"rank", rank_}, {"point", totals()}, {"weighted", weighed(totals())}}, {.walk = cycle});

        const Edge edge = cycle.front();
        tracer.show(ranking_.graph(), cycle);
        tellPartition(tracer, kPartition, edge,
                      ranking_.graph()[edge.link()].flow + expansion_.lowerBound(edge.link()));
    }

    const Job& job_;
    const Expansion& expansion_;
    Observer observer_;
    Solution left_;
    Totals right_;
    Fraction lambda_;
    Weights weights_;
    Staircase<Wide> found_;
    FlowRanking ranking_;
    std::int64_t rank_ = 1;
};

template <class Observer>
Outcome runPhases(const Job& job, Observer observer) {
    const Expansion expansion = expand(job.network, Pruning::KeepUsable, job.stop);
    std::vector<RankingStart> corners;
    const auto keep = [&](const Solution& solution, const SweptCorner& corner, const Basis& basis) {
        if (job.results.wanted() == PointSet::Extreme)
            return true;
        corners.push_back({{solution, {}}, {}});
        for (const LinkId link : expansion.problem.linkIds()) {
            corners.back().changesCosts.push_back(basis.reducedCost(link) != CostPair{});
            if (basis.flow(link) != 0)
                corners.back().flow.push_back({link, basis.flow(link)});
        }
        observer([&](Tracer& tracer) {
            tracer.show(residualOf(expansion.problem, corners.back().flow));
            tracer.plane().current = solution.totals;
            tracer.addPoint(solution.totals, PointKind::Extreme);
            tracer.step(kCorner, {{"point", solution.totals}, {"interval", corner.range}});
        });
        return true;
    };
    if (sweepFrontier(job, expansion, Unobserved{}, keep) == Outcome::Infeasible)
        return Outcome::Infeasible;
    for (std::size_t right = 1; right < corners.size(); ++right)
        TriangleRanking(job, expansion, corners[right - 1], corners[right].solution.totals, observer).run();
    observer([&](Tracer& tracer) {
        tracer.plane() = {};
        tracer.step(kFinish, {{"count", std::ssize(tracer.state().points)}});
    });
    return Outcome::Solved;
}

Outcome run(const Job& job) {
    return withObserver(job, [&](auto observer) { return runPhases(job, observer); });
}

} // namespace
} // namespace flowfront::two_phase

constinit const flowfront::Method flowfront::kTwoPhaseMethod{two_phase::run, two_phase::kScript};
