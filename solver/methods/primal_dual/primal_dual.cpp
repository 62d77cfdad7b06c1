// The bi-criteria primal-dual method, with and without interval skipping.
//
// A branch holds a range of λ, duals that are linear in λ, and a flow within bounds that may leave imbalances.
// Invariant: for every λ of the range, no edge with room has a negative reduced cost. So the flow is optimal on the
// whole range as soon as it is balanced. The restricted primal is a maximum flow on the admissible links; its dual
// is the set of vertices that a surplus still reaches.

#include "solver/flow/negative_cycle.h"
#include "solver/methods/method.h"
#include "solver/methods/primal_dual/envelope.h"
#include "solver/methods/primal_dual/script.h"
#include "solver/model/error.h"
#include "solver/model/stop.h"

#include <set>

namespace flowfront::primal_dual {
namespace {

template <class Observer>
class PrimalDual {
public:
    PrimalDual(const Job& job, bool skipping, Observer observer)
        : job_(job), skipping_(skipping), observer_(observer),
          expansion_(expand(job.network, Pruning::KeepUsable, job.stop)), graph_(expansion_.problem),
          via_(graph_.vertexCount()), isReached_(graph_.vertexCount()) {}

    Outcome run() {
        plantRoots();
        while (!waiting_.empty()) {
            const Branch branch = std::move(waiting_.back());
            waiting_.pop_back();
            if (branch.range.to <= covered_) {
                observer_([&](Tracer& tracer) {
                    tracer.setPhase(branch.node, Interval::Phase::Skipped);
                    tracer.step(kSkip, {{"interval", branch.range}, {"lambda", covered_}});
                });
            } else if (!search(branch)) {
                return Outcome::Infeasible;
            }
        }
        observer_([&](Tracer& tracer) { tracer.step(kFinish, {{"count", std::ssize(tracer.state().points)}}); });
        return Outcome::Solved;
    }

private:
    /// The state at a split, which its branches share.
    struct Fork {
        std::vector<CostPair> duals;
        std::vector<LinkAmount> flow;
        std::vector<VertexId> reached;
    };
    struct Branch {
        LambdaRange range;
        std::shared_ptr<const Fork> fork;
        std::optional<Offer> step;       ///< The dual step still to be made; empty for a root.
        std::optional<std::size_t> node; ///< In the traced tree.
    };

    CostPair reduced(Edge edge) const {
        return graph_.cost(edge) + (duals_[graph_.head(edge).index()] - duals_[graph_.tail(edge).index()]);
    }

    /// An unlimited link cannot start full, so the first duals must make it non-negative in both objectives.
    void plantRoots() {
        Residual unlimited = graph_;
        for (const LinkId link : graph_.linkIds())
            if (!isUnlimited(graph_[link].upper))
                unlimited.block({link, true});
        const auto first = findNegativeCycle(unlimited, {1, 0}, TieBreak::None, job_.stop).distance;
        const auto second = findNegativeCycle(unlimited, {0, 1}, TieBreak::None, job_.stop).distance;
        for (const VertexId vertex : graph_.vertexIds())
            duals_.push_back({-first[vertex.index()].first, -second[vertex.index()].second});

        std::set<Fraction> cuts{0, 1};
        for (const LinkId link : graph_.linkIds())
            if (const CostPair cost = reduced({link, true}); Wide{cost.first} * cost.second < 0)
                cuts.insert(zeroOf(cost));
        const auto fork = std::make_shared<const Fork>(Fork{duals_, {}, {}});
        for (auto cut = cuts.begin(); std::next(cut) != cuts.end(); ++cut) {
            waiting_.push_back({{*cut, *std::next(cut)}, fork, std::nullopt, std::nullopt});
            observer_([&](Tracer& tracer) {
                waiting_.back().node = tracer.addInterval(std::nullopt, waiting_.back().range);
            });
        }
        std::reverse(waiting_.begin(), waiting_.end());
        excess_ = expansion_.problem.supply;
        observer_([&](Tracer& tracer) {
            show(tracer);
            tracer.step(kStart, {{"count", std::ssize(waiting_)}});
        });
    }

    void restore(const Branch& branch) {
        duals_ = branch.fork->duals;
        graph_.setFlows(branch.fork->flow);
        setReached(branch.fork->reached);
        const Weights weights = Weights::at(branch.range.from);
        excess_ = expansion_.problem.supply;
        for (const LinkId link : graph_.linkIds()) {
            const Edge edge(link, true);
            if (!branch.step && weights.isGain(reduced(edge), TieBreak::Cost2))
                graph_.push(edge, graph_.room(edge));
            excess_[graph_.tail(edge).index()] -= graph_[link].flow;
            excess_[graph_.head(edge).index()] += graph_[link].flow;
        }
    }

    /// Follows a branch until it is balanced or splits. False if there is no feasible flow.
    bool search(const Branch& branch) {
        const LambdaRange range{std::max(branch.range.from, covered_), branch.range.to};
        restore(branch);
        observer_([&](Tracer& tracer) {
            show(tracer);
            tracer.plane() = {std::nullopt, std::nullopt, range, std::nullopt, std::nullopt};
            tracer.setPhase(branch.node, Interval::Phase::Active);
            tracer.step(kOpen, {{"interval", range}});
        });
        for (std::optional<Offer> step = branch.step;;) {
            if (step)
                raiseDuals(*step, range);
            solveRestrictedPrimal();
            if (reached_.empty()) {
                record(branch, range);
                return true;
            }
            findOffers();
            if (offers_.empty())
                return false;
            const std::vector<Piece> pieces = lowerEnvelope(offers_, range);
            if (pieces.size() > 1) {
                split(branch, range, pieces);
                return true;
            }
            step = pieces.front().offer;
        }
    }

    void raiseDuals(const Offer& step, const LambdaRange& range) {
        observer_([&](Tracer&) { findOffers(); });
        for (const VertexId vertex : reached_) {
            CostPair& dual = duals_[vertex.index()];
            dual += step.line;
            if (std::max(std::abs(dual.first), std::abs(dual.second)) > kMaxPathCost * 3 / 2)
                throw InputError(
                    "the costs are too large for the primal-dual method, whose duals have the limit 1.5·10^18");
        }
        observer_([&](Tracer& tracer) {
            show(tracer);
            tracer.step(kDualStep, {{"interval", range}, {"arc", Walk{step.edge}}, {"theta", CostLine{step.line}}},
                        focusOnOffers(step));
        });
    }

    /// Augments along admissible paths while there are any. Leaves in reached_ what a surplus then reaches.
    void solveRestrictedPrimal() {
        observer_([&](Tracer& tracer) {
            std::vector<LinkId> admissible;
            for (const LinkId link : graph_.linkIds())
                if (tracer.state()[link].role == LinkRole::Admissible)
                    admissible.push_back(link);
            tracer.step(kAdmissible, {{"arcs", admissible}});
        });
        while (const std::optional<VertexId> sink = reachDeficit()) {
            Walk path;
            VertexId source = *sink;
            for (; excess_[source.index()] <= 0; source = graph_.tail(path.back()))
                path.push_back(via_[source.index()]);
            std::reverse(path.begin(), path.end());
            const Amount amount = std::min({graph_.room(path), excess_[source.index()], -excess_[sink->index()]});
            graph_.push(path, amount);
            excess_[source.index()] -= amount;
            excess_[sink->index()] += amount;
            observer_([&](Tracer& tracer) {
                setReached({});
                show(tracer);
                tracer.step(kAugment, {{"path", path}, {"amount", Units{amount}}}, {.walk = path});
            });
        }
        observer_([&](Tracer& tracer) {
            Amount surplus = 0;
            for (const VertexId vertex : reached_)
                surplus += excess_[vertex.index()];
            show(tracer);
            if (surplus > 0)
                tracer.step(kStuck, {{"surplus", Units{surplus}}, {"nodes", reached_}});
        });
    }

    std::optional<VertexId> reachDeficit() {
        throwIfStopped(job_.stop);
        setReached({});
        for (const VertexId vertex : graph_.vertexIds())
            if (excess_[vertex.index()] > 0)
                reach(vertex);
        for (std::size_t next = 0; next < reached_.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
            for (const Edge edge : graph_.edgesFrom(reached_[next])) {
                const VertexId head = graph_.head(edge);
                if (isReached_[head.index()] || graph_.room(edge) == 0 || reduced(edge) != CostPair{})
                    continue;
                via_[head.index()] = edge;
                if (excess_[head.index()] < 0)
                    return head;
                reach(head);
            }
        }
        return std::nullopt;
    }

    void reach(VertexId vertex) {
        reached_.push_back(vertex);
        isReached_[vertex.index()] = true;
    }

    void setReached(std::span<const VertexId> vertices) {
        reached_.clear();
        std::fill(isReached_.begin(), isReached_.end(), false);
        for (const VertexId vertex : vertices)
            reach(vertex);
    }

    void findOffers() {
        offers_.clear();
        for (const VertexId tail : reached_)
            for (const Edge edge : graph_.edgesFrom(tail))
                if (!isReached_[graph_.head(edge).index()] && graph_.room(edge) > 0)
                    offers_.push_back({edge, reduced(edge)});
    }

    void split(const Branch& branch, const LambdaRange& range, const std::vector<Piece>& pieces) {
        const auto fork = std::make_shared<const Fork>(Fork{duals_, graph_.sparseFlows(), reached_});
        std::vector<Branch> children;
        children.reserve(pieces.size());
        for (const Piece& piece : pieces)
            children.push_back({piece.range, fork, piece.offer, std::nullopt});
        observer_([&](Tracer& tracer) {
            std::vector<LinkId> arcs;
            for (Branch& child : children) {
                child.node = tracer.addInterval(branch.node, child.range);
                arcs.push_back(child.step->edge.link());
            }
            Focus focus{.candidates = arcs};
            for (const Piece& piece : pieces)
                focus.lines.push_back(piece.offer.line);
            tracer.setPhase(branch.node, Interval::Phase::Split);
            tracer.step(kSplit,
                        {{"interval", range},
                         {"arcs", arcs},
                         {"count", std::ssize(pieces)},
                         {"lambda", pieces.front().range.to}},
                        focus);
        });
        waiting_.insert(waiting_.end(), children.rbegin(), children.rend());
    }

    void record(const Branch& branch, const LambdaRange& range) {
        const std::vector<Amount> flow = graph_.flows();
        const Totals totals = expansion_.problem.totals(flow);
        const bool known = last_ && last_->totals == totals;
        if (!known)
            last_ = {totals, job_.results.flows().add(std::nullopt, expansion_.networkFlow(flow))};
        observer_([&](Tracer& tracer) {
            if (!known)
                tracer.addPoint(totals, PointKind::Extreme);
            tracer.plane().current = totals;
            tracer.plane().lambda = range.to;
            tracer.setPhase(branch.node, Interval::Phase::Solved, totals);
            tracer.step(known ? kKnownPoint : kNewPoint, {{"interval", range}, {"point", totals}});
        });
        covered_ = skipping_ ? lastOptimalLambda() : range.to;
        job_.results.addExtreme(*last_, {range.from, covered_});
    }

    /// The paper reads this off a spanning tree, which can fall short where the tree is degenerate. Lowering λ to
    /// where each improving cycle breaks even gives the exact end.
    Fraction lastOptimalLambda() {
        Fraction lambda = 1;
        while (const auto cycle = findNegativeCycle(graph_, Weights::at(lambda), TieBreak::None, job_.stop).cycle)
            lambda = zeroOf(graph_.cost(*cycle));
        observer_([&](Tracer& tracer) {
            tracer.plane().lambda = tracer.plane().interval->to = lambda;
            tracer.step(kExtend, {{"lambda", lambda}});
        });
        return lambda;
    }

    Focus focusOnOffers(const Offer& step) const {
        Focus focus{.edge = step.edge, .lines = {step.line}};
        for (const Offer& offer : offers_) {
            if (offer.edge != step.edge && focus.lines.size() < 6) {
                focus.candidates.push_back(offer.edge.link());
                focus.lines.push_back(offer.line);
            }
        }
        return focus;
    }

    void show(Tracer& tracer) const {
        tracer.show(graph_);
        for (const LinkId link : graph_.linkIds())
            tracer.edit(link).role = reduced({link, true}) == CostPair{} ? LinkRole::Admissible : LinkRole::Plain;
        for (const VertexId vertex : graph_.vertexIds())
            tracer.edit(vertex) = {duals_[vertex.index()],    {}, {}, 0, excess_[vertex.index()],
                                   isReached_[vertex.index()]};
    }

    const Job& job_;
    bool skipping_;
    Observer observer_;
    Expansion expansion_;
    Residual graph_;
    std::vector<CostPair> duals_;
    std::vector<Amount> excess_;
    std::vector<Edge> via_;
    std::vector<VertexId> reached_;
    std::vector<bool> isReached_;
    std::vector<Offer> offers_;
    std::vector<Branch> waiting_; // The leftmost is last.
    Fraction covered_;
    std::optional<Solution> last_;
};

template <bool skipping>
Outcome run(const Job& job) {
    return withObserver(job, [&](auto observer) { return PrimalDual(job, skipping, observer).run(); });
}

} // namespace
} // namespace flowfront::primal_dual

constinit const flowfront::Method flowfront::kPrimalDualMethod{primal_dual::run<true>, primal_dual::kScript};
constinit const flowfront::Method flowfront::kBasicPrimalDualMethod{primal_dual::run<false>, primal_dual::kBasicScript};
