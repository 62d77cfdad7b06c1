#include "solver/methods/dichotomic/dichotomic.h"

#include "solver/flow/graph_tools.h"
#include "solver/flow/negative_cycle.h"
#include "solver/methods/dichotomic/script.h"

namespace flowfront::dichotomic {
namespace {

template <class Observer>
class DichotomicSearch {
public:
    DichotomicSearch(const Job& job, const Expansion& expansion, Observer observer)
        : job_(job), expansion_(expansion), observer_(observer), graph_(expansion.problem) {}

    std::vector<CornerFlow> run() {
        const MaximumFlow feasible = maximumFlow(expansion_.problem, job_.stop);
        if (feasible.shortfall > 0)
            return {};
        graph_.setFlows(feasible.flow);
        totals_ = expansion_.problem.totals(feasible.flow);
        observer_([&](Tracer& tracer) {
            showFlow(tracer);
            tracer.step(kStart, {{"point", totals_}});
        });

        // Points that are joined from the left, and those still to be joined, the nearest last.
        std::vector<CornerFlow> joined{findEnd(Objective::First)}, ahead{findEnd(Objective::Second)};
        if (ahead.back().solution.totals == joined.back().solution.totals)
            ahead.clear();
        while (!ahead.empty()) {
            if (auto corner = findBetween(joined.back(), ahead.back())) {
                ahead.push_back(std::move(*corner));
            } else {
                joined.push_back(std::move(ahead.back()));
                ahead.pop_back();
            }
        }
        observer_([&](Tracer& tracer) {
            tracer.plane().edge.reset();
            tracer.plane().lambda.reset();
            tracer.step(kFinish, {{"count", std::ssize(joined)}});
        });
        return joined;
    }

private:
    CornerFlow findEnd(Objective objective) {
        const bool first = objective == Objective::First;
        const Fraction lambda = first ? 0 : 1;
        observer_([&](Tracer& tracer) {
            tracer.plane().lambda = lambda;
            tracer.step(kEnd, {{"lambda", lambda}, {"objective", tracer.stage().network().objectiveName(objective)}});
        });
        optimise(lambda, first ? TieBreak::Cost2 : TieBreak::Cost1);
        return record(lambda, kEndPoint);
    }

    std::optional<CornerFlow> findBetween(const CornerFlow& leftCorner, const CornerFlow& rightCorner) {
        const Totals left = leftCorner.solution.totals, right = rightCorner.solution.totals;
        const Fraction lambda = lambdaBetween(left, right);
        graph_.setFlows(leftCorner.flow);
        totals_ = left;
        observer_([&](Tracer& tracer) {
            showFlow(tracer);
            tracer.plane().lambda = lambda;
            tracer.plane().edge = {left, right};
            tracer.step(kBetween, {{"left", left}, {"right", right}, {"lambda", lambda}});
        });
        optimise(lambda, TieBreak::Cost1);
        if (totals_ != left)
            return record(lambda, kNewPoint);
        job_.results.addExtreme(leftCorner.solution, {lambda, lambda});
        job_.results.addExtreme(rightCorner.solution, {lambda, lambda});
        observer_([&](Tracer& tracer) { tracer.step(kEdge, {{"left", left}, {"right", right}}); });
        return std::nullopt;
    }

    void optimise(const Fraction& lambda, TieBreak tie) {
        const Weights weights = Weights::at(lambda);
        while (const auto cycle = findNegativeCycle(graph_, weights, tie, job_.stop).cycle) {
            const CostPair cost = graph_.cost(*cycle);
            const Amount amount = graph_.room(*cycle);
            observer_([&](Tracer& tracer) {
                tracer.step(weights.sign(cost) < 0 ? kCycle : kTieCycle,
                            {{"cycle", *cycle}, {"change", cost}, {"weighted", WeightedCost{times(cost, 1), lambda}}},
                            {.walk = *cycle});
            });
            graph_.push(*cycle, amount);
            totals_ += times(cost, amount);
            observer_([&](Tracer& tracer) {
                tracer.show(graph_, *cycle);
                tracer.plane().current = totals_;
                tracer.step(kPush, {{"amount", Units{amount}}, {"point", totals_}}, {.walk = *cycle});
            });
        }
    }

    CornerFlow record(const Fraction& lambda, const StepType& step) {
        const Solution solution{totals_,
                                job_.results.flows().add(std::nullopt, expansion_.networkFlow(graph_.flows()))};
        job_.results.addExtreme(solution, {lambda, lambda});
        observer_([&](Tracer& tracer) {
            const bool known = tracer.knows(totals_);
            if (!known)
                tracer.addPoint(totals_, PointKind::Extreme);
            tracer.step(known ? kSamePoint : step, {{"point", totals_}, {"lambda", lambda}});
        });
        return {solution, graph_.sparseFlows()};
    }

    void showFlow(Tracer& tracer) const {
        tracer.show(graph_);
        tracer.plane().current = totals_;
    }

    const Job& job_;
    const Expansion& expansion_;
    Observer observer_;
    Residual graph_;
    Totals totals_;
};

Outcome run(const Job& job) {
    return findCorners(job, expand(job.network, Pruning::KeepUsable, job.stop)).empty() ? Outcome::Infeasible
                                                                                        : Outcome::Solved;
}

} // namespace

std::vector<CornerFlow> findCorners(const Job& job, const Expansion& expansion) {
    return withObserver(job, [&](auto observer) { return DichotomicSearch(job, expansion, observer).run(); });
}

} // namespace flowfront::dichotomic

constinit const flowfront::Method flowfront::kDichotomicMethod{dichotomic::run, dichotomic::kScript};
