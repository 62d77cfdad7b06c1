// Where λ is to weigh the first objective, the search runs on a copy of the problem with the two swapped, so that its
// own λ always rises.

#include "solver/methods/primal_dual/intervals.h"

#include "solver/flow/negative_cycle.h"
#include "solver/flow/pivot_rules.h"
#include "solver/methods/primal_dual/story.h"

#include <set>

namespace flowfront::primal_dual {
namespace {

RestrictedPrimal firstPrimal(const Job& job, Problem problem) {
    std::vector<CostPair> duals = job.start().duals;
    for (CostPair& dual : duals)
        dual = inRunOrder(job.start().lambdaWeighsFirst, dual);
    for (Link& link : problem.links)
        link.cost = inRunOrder(job.start().lambdaWeighsFirst, link.cost);
    return {std::move(problem), std::move(duals), job.stop};
}

class IntervalSearch {
public:
    IntervalSearch(const Job& job, Version version)
        : job_(job), version_(version), expansion_(expand(job.network, Pruning::KeepUsable, job.stop)),
          primal_(firstPrimal(job, expansion_.problem)) {
        if (job.tracer)
            story_.emplace(*job.tracer, primal_);
    }

    Outcome run() {
        listFirstIntervals();
        while (!waiting_.empty()) {
            if (waiting_.back().range.to <= covered_) {
                if (story_)
                    story_->skipped(waiting_.back(), covered_);
                waiting_.pop_back();
            } else if (!search(open(story_ ? story_->chooseBranch() : 0))) {
                return Outcome::Infeasible;
            }
        }
        if (story_)
            story_->finish();
        return Outcome::Solved;
    }

private:
    void listFirstIntervals() {
        std::set<Fraction> cuts{0, 1};
        for (const LinkId link : primal_.graph().linkIds())
            if (const CostPair cost = primal_.twiceReduced({link, true}); Wide{cost.first} * cost.second < 0)
                cuts.insert(zeroOf(cost));
        const auto fork = std::make_shared<const RestrictedPrimal::Saved>(primal_.save());
        for (auto cut = cuts.begin(); std::next(cut) != cuts.end(); ++cut)
            waiting_.push_back({{*cut, *std::next(cut)}, fork});
        if (story_)
            story_->start(waiting_);
        std::reverse(waiting_.begin(), waiting_.end());
    }

    /// Takes a branch off the list, and leaves out of its range what is covered.
    Branch open(std::size_t fromLast) {
        const auto place = waiting_.end() - 1 - static_cast<std::ptrdiff_t>(fromLast);
        Branch branch = *place;
        branch.range.from = std::max(branch.range.from, covered_);
        primal_.restore(*branch.fork);
        if (branch.step)
            primal_.augment(); // Finds no path, but π̂ again.
        else
            primal_.fillCheaperLinks(branch.range.from);
        if (story_)
            story_->opened(waiting_, fromLast, branch.range,
                           branch.step ? primal_.findOffers() : std::span<const Offer>(), version_ == Version::Basic);
        waiting_.erase(place);
        return branch;
    }

    /// Follows a branch until it is balanced or splits. False if there is no feasible flow.
    bool search(const Branch& branch) {
        for (std::optional<Offer> step = branch.step;;) {
            if (step)
                raiseDuals(*step);
            if (story_)
                story_->restricted();
            while (const auto augmentation = primal_.augment())
                if (story_)
                    story_->augmented(*augmentation);
            if (primal_.artificialFlow() == 0) {
                record(branch);
                return true;
            }
            const std::span<const Offer> offers = primal_.findOffers();
            if (story_)
                story_->ratios(offers);
            if (offers.empty())
                return false;
            const std::vector<Piece> pieces = lowerEnvelope(offers, branch.range);
            if (pieces.size() > 1) {
                split(branch, pieces);
                return true;
            }
            step = pieces.front().offer;
        }
    }

    void raiseDuals(const Offer& step) {
        const std::span<const Offer> offers = story_ ? primal_.findOffers() : std::span<const Offer>();
        primal_.raiseDuals(step.line);
        if (story_)
            story_->dualStep(step, offers);
    }

    void split(const Branch& branch, const std::vector<Piece>& pieces) {
        const auto fork = std::make_shared<const RestrictedPrimal::Saved>(primal_.save());
        std::vector<Branch> parts;
        parts.reserve(pieces.size());
        for (const Piece& piece : pieces)
            parts.push_back({piece.range, fork, piece.offer});
        if (story_)
            story_->split(branch, parts);
        waiting_.insert(waiting_.end(), parts.rbegin(), parts.rend());
    }

    void record(const Branch& branch) {
        const std::vector<Amount> flow = primal_.graph().flows();
        const Totals totals = expansion_.problem.totals(flow);
        if (!last_ || last_->totals != totals)
            last_ = {totals, job_.results.flows().add(std::nullopt, expansion_.networkFlow(flow))};
        if (story_)
            story_->point(branch, totals);
        LambdaRange proven = branch.range;
        if (version_ == Version::Improved)
            covered_ = proven.to = endOfTree(branch.range.to);
        job_.results.addExtreme(*last_,
                                job_.start().lambdaWeighsFirst ? LambdaRange{1 - proven.to, 1 - proven.from} : proven);
    }

    /// λ′ of a spanning tree of the flow that is optimal up to `known`. A degenerate tree may end before its flow
    /// does, which is then found again.
    Fraction endOfTree(const Fraction& known) {
        const Residual& graph = primal_.graph();
        OptimalityProof proof{{}, Weights::at(known), TieBreak::Cost1};
        for (const CostPair distance : findNegativeCycle(graph, proof.weights, proof.tie, job_.stop).distance)
            proof.potential.push_back(-distance);
        const SpanningTree tree = spanningTree(graph, RestrictedPrimal::kRoot, claimsOfFreeLinks(graph), proof);
        std::optional<Edge> first;
        for (const LinkId link : graph.linkIds())
            for (const Edge edge : {Edge(link, true), Edge(link, false)})
                if (const CostPair cost = reducedCostIn(tree, graph, edge);
                    graph.residualCapacity(edge) > 0 && cost.second < 0 &&
                    (!first || turnsSooner(cost, reducedCostIn(tree, graph, *first))))
                    first = edge;
        const Fraction end = first ? zeroOf(reducedCostIn(tree, graph, *first)) : 1;
        if (story_)
            story_->extended(tree, first, end);
        return end;
    }

    const Job& job_;
    Version version_;
    Expansion expansion_;
    RestrictedPrimal primal_;
    std::optional<Story> story_;
    std::vector<Branch> waiting_; // The one with the least λ is last.
    Fraction covered_;            // Stays 0 in the basic version.
    std::optional<Solution> last_;
};

} // namespace

Outcome searchIntervals(const Job& job, Version version) {
    return IntervalSearch(job, version).run();
}

} // namespace flowfront::primal_dual
