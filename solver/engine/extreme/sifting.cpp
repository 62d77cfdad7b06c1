#include "solver/engine/extreme/sifting.h"

#include "solver/engine/extreme/greedy_start.h"
#include "solver/model/stop.h"

#include <utility>

namespace flowfront::engine {
namespace {

// These were chosen on road networks and street grids, where halving or doubling one changes the time by a fifth or so.

/// A round adds this many paths, and this share of the links that the core has.
constexpr std::size_t kLeastPaths = 700;
constexpr std::size_t kGrowthPercent = 14;
/// A chain without flow leaves the set after so many rounds outside the tree.
constexpr int kIdleRounds = 4;

/// While stepping along the frontier the set sheds once in so many steps, since that takes a new contraction.
constexpr int kStepsBetweenSheddings = 24;

} // namespace

SiftingSimplex::SiftingSimplex(const TimeOrdered& graph, Cost penalty, const SavedSet& start)
    : graph_(graph), penalty_{penalty, penalty}, set_(graph), pricing_(graph, penalty) {
    for (const WorkingSet::SavedLink& link : start)
        set_.add(link.id, link.hanging, link.flow);
}

void SiftingSimplex::start(CostPair weights, const std::stop_token& stop) {
    if (set_.members().empty() && weightedCost(weights, penalty_) <= kMaxPathCost && suitsGreedyStart(graph_))
        addGreedyStart(graph_, weights, set_, stop);
    contract();
}

void SiftingSimplex::contract() {
    walker_.reset();
    basis_.reset();
    basis_ = set_.contract(penalty_);
}

/// Optimises the contracted network, and copies its flow and tree back to the links of the working set.
void SiftingSimplex::pivotToCoreOptimum(CostPair weights, const std::stop_token& stop) {
    if (walker_)
        basis_ = walker_->basis();
    walker_.reset();
    work_ += rule_.pivotToOptimum(*basis_, weights, stop);
    set_.expand(*basis_);
}

bool SiftingSimplex::findImprovingPaths(CostPair weights, const std::stop_token& stop) {
    work_ += std::ssize(graph_.problem().links);
    return pricing_.findImprovingPaths(set_, basis(), weights, stop);
}

void SiftingSimplex::addPaths() {
    pricing_.addPaths(set_, kLeastPaths + basis().linkCount() * kGrowthPercent / 100);
    contract();
}

void SiftingSimplex::optimise(const Fraction& lambda, const std::stop_token& stop, const ProgressSink& progress) {
    const Weights weights = Weights::at(lambda);
    if (!basis_)
        start(weights.inWords(), stop);
    Wide wholeSupply = 0;
    for (const VertexId vertex : graph_.pinned())
        wholeSupply += std::abs(graph_.problem().supply[vertex.index()]);
    std::optional<std::pair<Wide, Totals>> before;
    for (;;) {
        pivotToCoreOptimum(weights.inWords(), stop);
        const std::pair now(unrouted(), totals());
        if (progress && wholeSupply > 0)
            progress(1 - static_cast<double>(now.first) / static_cast<double>(wholeSupply));
        if (!findImprovingPaths(weights.inWords(), stop))
            return;
        // The set sheds only after the flow has improved, so that the rounds end: in between, it just grows.
        if (before && (now.first != before->first || !weights.ties(now.second, before->second)))
            set_.shed(*basis_, kIdleRounds);
        before = now;
        addPaths();
    }
}

Wide SiftingSimplex::unrouted() const {
    Wide amount = 0;
    for (const VertexId vertex : set_.core().vertexIds())
        amount += basis().flow(LinkId(basis().linkCount() + vertex.index()));
    return amount;
}

std::vector<LinkId> SiftingSimplex::tightLinks(const Fraction& lambda) const {
    return pricing_.tightLinks(Weights::at(lambda).inWords());
}

Optimum SiftingSimplex::wholeOptimum(const Fraction& lambda, const std::stop_token& stop) const {
    Basis whole = wholeBasis();
    AdaptiveBlockSearch().pivotToOptimum(whole, Weights::at(lambda).inWords(), stop);
    return {std::move(whole), totals(), lambda};
}

/// A basis of the whole problem that is optimal but for the links without any capacity.
Basis SiftingSimplex::wholeBasis() const {
    const Problem& problem = graph_.problem();
    Basis::Guess guess{
        std::vector<std::optional<Edge>>(problem.vertexCount()), std::vector<Amount>(problem.links.size()), {}};
    for (const WorkingSet::Member& member : set_.members()) {
        guess.flow[member.id.index()] = member.flow;
        if (const bool tailHangs = member.hanging == WorkingSet::Hanging::Tail;
            member.hanging != WorkingSet::Hanging::Neither)
            guess.up[(tailHangs ? member.link.tail : member.link.head).index()] = Edge(member.id, tailHangs);
    }
    for (const VertexId vertex : problem.vertexIds()) {
        if (pricing_.isAnchor(vertex))
            continue;
        const std::optional<LinkId> next = pricing_.nextLinkOf(vertex);
        guess.up[vertex.index()] = next ? std::optional(Edge(*next, true)) : std::nullopt;
        if (!next)
            guess.deadEnds.push_back(vertex);
    }
    return {problem, penalty_, guess};
}

/// Makes the core's pivots that tie at the weight `from`, for which its basis must be optimal. Returns the weight at
/// which the flow would change next.
Fraction SiftingSimplex::walkOnCore(const Fraction& from, Direction direction, const std::stop_token& stop) {
    if (!walker_) {
        coreNeighbours_ = neighboursOf(set_.core());
        walker_.emplace(Optimum{std::move(*basis_), {}, from}, coreNeighbours_, direction);
    }
    walker_->face(direction);
    const Fraction reach = walker_->passTies(from, stop);
    set_.expand(walker_->basis());
    return reach;
}

/// The core gives a candidate and the weight at which it would change. The candidate is optimal at `from`, so if rounds
/// at that weight find nothing cheaper, it is optimal in between too. If they do, the core has gained a path that makes
/// the flow change sooner, and the walk is repeated.
SiftingSimplex::Step SiftingSimplex::stepFrom(const Fraction& from, Direction direction, const std::stop_token& stop) {
    if (++steps_ % kStepsBetweenSheddings == 0) {
        set_.shed(basis(), 1);
        contract();
        pivotToCoreOptimum(Weights::at(from).inWords(), stop);
    }
    Step step;
    for (;; pivotToCoreOptimum(Weights::at(from).inWords(), stop)) {
        step.reach = walkOnCore(from, direction, stop);
        step.totals = totals();
        set_.takeChanges(step.changes);
        const Weights weights = Weights::at(step.reach);
        do {
            if (!findImprovingPaths(weights.inWords(), stop))
                return step;
            addPaths();
            pivotToCoreOptimum(weights.inWords(), stop);
        } while (weights.ties(totals(), step.totals));
    }
}

} // namespace flowfront::engine
