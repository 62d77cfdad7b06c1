#include "solver/methods/simplex/sweep.h"

#include "solver/flow/pivot_rules.h"
#include "solver/flow/spanning_tree.h"
#include "solver/model/stop.h"
#include "solver/result/flow_trail.h"

namespace flowfront::simplex {
namespace {

/// Up to this many links, the entering one is the best of all, as a reader who checks it would expect.
constexpr std::size_t kMostLinksPricedAtOnce = 500;
/// A tree that was given, or a leaving arc that was chosen, need not be strongly feasible. After this many degenerate
/// pivots in a row for each vertex, Bland's rule takes over until flow moves, so that none can repeat.
constexpr std::size_t kStallsPerVertex = 20;

class Sweep {
public:
    Sweep(const Job& job, const Expansion& expansion, const SweepScript& script)
        : job_(job), problem_(expansion.problem), trail_(expansion, job.results.flows()),
          basis_(basisOf(job.start().up, job.start().flow)) {
        if (job.tracer)
            story_.emplace(*job.tracer, script);
    }

    Outcome run(const CornerVisitor& visit) {
        if (!findFirstOptimum())
            return Outcome::Infeasible;
        const Neighbours neighbours = neighboursOf(problem_);
        ratios_.emplace(basis_, neighbours);
        for (LambdaRange range;; range.from = range.to) {
            const std::optional<LinkId> entering = ratios_->next(basis_);
            range.to = entering ? zeroOf(basis_.enteringCost(*entering)) : 1;
            const Solution solution{*totals_, trail_.store(basis_)};
            job_.results.addExtreme(solution, range);
            if (story_)
                story_->point(*totals_, range);
            if (visit && !visit(solution, range, basis_))
                return Outcome::Solved;
            if (!entering)
                break;
            followEdge(*entering);
        }
        if (story_)
            story_->noneEligible();
        return Outcome::Solved;
    }

private:
    /// All artificial if there is no tree.
    Basis basisOf(std::vector<std::optional<Edge>> up, std::vector<Amount> flow) const {
        return {problem_, {StepGraph::penaltyOf(job_.network), 0}, {std::move(up), std::move(flow), {}, true}};
    }

    bool findFirstOptimum() {
        const bool isGiven = !job_.start().up.empty();
        if (isGiven)
            totals_ = problem_.totals(basis_.flows());
        if (story_ && isGiven)
            story_->givenBasis(basis_, *totals_);
        if (story_ && (!isGiven || BlockSearch(basis_.linkCount()).next(basis_)))
            story_->seekFirstOptimum();
        if (!isGiven) {
            if (story_)
                story_->artificialBasis(basis_);
            optimise();
            if (!basis_.isFeasible())
                return false;
            dropArtificialRoot();
        }
        optimise();
        if (story_)
            story_->optimal(*totals_);
        return true;
    }

    void optimise() {
        const std::size_t links = basis_.linkCount();
        BlockSearch rule(links <= kMostLinksPricedAtOnce ? kMostLinksPricedAtOnce : BlockSearch::usualBlockSize(links));
        std::int64_t untold = 0;
        while (const std::optional<LinkId> best = rule.next(basis_)) {
            const LinkId own = unlessStalling(*best, [](CostPair cost) { return cost < CostPair{}; });
            const bool isTold = story_ && story_->tellsMoreStartingPivots();
            pivot(isTold ? story_->chooseImproving(basis_, own) : own, isTold);
            untold += isTold ? 0 : 1;
        }
        if (story_ && untold > 0)
            story_->untoldPivots(basis_, untold, totals_);
    }

    /// Keeps the flow, and as much of the tree as stays strongly feasible when it hangs from a real vertex.
    void dropArtificialRoot() {
        totals_ = problem_.totals(basis_.flows());
        if (problem_.supply.empty())
            return;
        Residual graph(problem_);
        graph.setFlows(basis_.flows());
        std::vector<TreeClaim> claims = claimsOfFreeLinks(graph);
        for (const LinkId link : problem_.linkIds())
            if (basis_.status(link) == Basis::Status::Tree)
                claims[link.index()] = std::max(claims[link.index()], TreeClaim::Preferred);
        OptimalityProof proof{{}, {1, 0}, TieBreak::Cost2};
        for (const VertexId vertex : problem_.vertexIds())
            proof.potential.push_back(basis_.potential(vertex));
        const VertexId root = usualRoot(problem_);
        basis_ = basisOf(spanningTree(graph, root, claims, proof).up, graph.flows());
        if (story_)
            story_->rooted(basis_, root);
    }

    /// Pivots while an arc has the ratio of the first. S is thus formed anew after each pivot.
    void followEdge(LinkId first) {
        const CostPair cost = basis_.enteringCost(first);
        const auto isInS = [cost](CostPair other) { return other.second < 0 && !turnsSooner(cost, other); };
        pivot(story_ ? story_->chooseFirst(basis_, first) : first, story_.has_value());
        for (std::optional<LinkId> next; (next = ratios_->next(basis_)) && isInS(basis_.enteringCost(*next));) {
            const LinkId own = unlessStalling(*next, isInS);
            pivot(story_ ? story_->chooseNext(basis_, own) : own, story_.has_value());
        }
        stalls_ = 0;
        if (story_)
            story_->edgeEnds();
    }

    bool isStalling() const { return stalls_ > kStallsPerVertex * problem_.vertexCount(); }

    template <class MayEnter>
    LinkId unlessStalling(LinkId best, MayEnter mayEnter) const {
        for (const LinkId link : Ids<LinkId>(isStalling() ? best.index() : 0))
            if (mayEnter(basis_.enteringCost(link)))
                return link;
        return best;
    }

    void pivot(LinkId entering, bool isTold) {
        throwIfStopped(job_.stop);
        Basis::Pivot plan = basis_.plan(entering);
        if (isStalling())
            for (const Edge edge : basis_.cycle(plan))
                if (basis_.residualCapacity(edge) == plan.amount && edge.link() < plan.leaving.link())
                    plan = basis_.withLeaving(plan, edge.link());
        if (isTold)
            plan = story_->chooseLeaving(basis_, plan);
        stalls_ = plan.amount == 0 ? stalls_ + 1 : 0;
        if (totals_ && plan.amount > 0) {
            *totals_ += times(basis_.enteringCost(entering), plan.amount);
            trail_.note(basis_, plan);
        }
        basis_.pushFlow(plan);
        if (isTold)
            story_->pushed(basis_, plan, totals_ ? &*totals_ : nullptr);
        const std::span<const VertexId> moved = basis_.exchange(plan);
        if (ratios_)
            ratios_->update(basis_, plan, moved);
        if (isTold)
            story_->exchanged(basis_, plan);
    }

    const Job& job_;
    const Problem& problem_;
    FlowTrail trail_;
    Basis basis_;
    std::optional<Story> story_;
    std::optional<Totals> totals_;          // Once the tree has no artificial link.
    std::optional<RatioTournament> ratios_; // From the first optimum on.
    std::size_t stalls_ = 0;
};

} // namespace

Outcome sweepFrontier(const Job& job, const Expansion& expansion, const SweepScript& script,
                      const CornerVisitor& visit) {
    return Sweep(job, expansion, script).run(visit);
}

} // namespace flowfront::simplex
