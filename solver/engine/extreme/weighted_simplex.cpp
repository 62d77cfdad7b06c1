#include "solver/engine/extreme/weighted_simplex.h"

#include "solver/engine/extreme/sifting.h"

#include <utility>

namespace flowfront::engine {
namespace {

Basis::Guess guessOf(const SavedSet& set, const Problem& problem) {
    if (set.empty())
        return {};
    Basis::Guess guess{
        std::vector<std::optional<Edge>>(problem.vertexCount()), std::vector<Amount>(problem.links.size()), {}};
    for (const auto& [flow, id, hanging] : set) {
        guess.flow[id.index()] = flow;
        if (const bool tailHangs = hanging == WorkingSet::Hanging::Tail; hanging != WorkingSet::Hanging::Neither)
            guess.up[(tailHangs ? problem.link(id).tail : problem.link(id).head).index()] = Edge(id, tailHangs);
    }
    return guess;
}

SavedSet savedSetOf(const Basis& basis) {
    SavedSet set;
    for (const LinkId id : Ids<LinkId>(basis.linkCount())) {
        if (basis.status(id) == Basis::Status::Tree && basis.link(id).capacity > 0)
            set.push_back({basis.flow(id), id,
                           basis.edgeToParent(basis.link(id).tail) == Edge(id, true) ? WorkingSet::Hanging::Tail
                                                                                     : WorkingSet::Hanging::Head});
        else if (basis.flow(id) > 0)
            set.push_back({basis.flow(id), id, WorkingSet::Hanging::Neither});
    }
    set.shrink_to_fit();
    return set;
}

class WholeSimplex final : public WeightedSimplex {
public:
    WholeSimplex(const TimeOrdered& graph, Cost penalty, const SavedSet& start)
        : graph_(graph), problem_(graph.problem()), penalty_{penalty, penalty} {
        if (!start.empty())
            basis_.emplace(problem_, penalty_, guessOf(start, problem_));
    }

    void optimise(const Fraction& lambda, const std::stop_token& stop, const ProgressSink& /*progress*/) override {
        const CostPair weights = Weights::at(lambda).inWords();
        if (!basis_)
            basis_.emplace(problem_, penalty_, guessOf(optimumFromNothing(weights, stop), problem_));
        work_ += AdaptiveBlockSearch().pivotToOptimum(*basis_, weights, stop);
    }

    bool isFeasible() const override { return basis_->isFeasible(); }
    Totals totals() const override { return problem_.totals(basis_->flows()); }

    std::vector<LinkId> tightLinks(const Fraction& lambda) const override {
        const CostPair weights = Weights::at(lambda).inWords();
        std::vector<LinkId> tight;
        for (const LinkId id : problem_.linkIds())
            if (problem_.link(id).capacity > 0 && weightedCost(weights, basis_->reducedCost(id)) == 0)
                tight.push_back(id);
        return tight;
    }

    Optimum wholeOptimum(const Fraction& lambda, const std::stop_token& /*stop*/) const override {
        return {*basis_, totals(), lambda};
    }

    Step stepFrom(const Fraction& from, Direction direction, const std::stop_token& stop) override {
        const Totals before = totals();
        Walker walker({std::move(*basis_), before, from}, graph_.neighbours(), direction);
        const Fraction reach = walker.passTies(from, stop);
        Step step{walker.totals(), reach, {}};
        basis_ = std::move(walker).takeBasis();
        stepped_.resize(problem_.links.size());
        for (const LinkId id : problem_.linkIds())
            if (const Amount flow = basis_->flow(id); flow != stepped_[id.index()])
                step.changes.push_back({id, flow - std::exchange(stepped_[id.index()], flow)});
        return step;
    }

    SavedSet saved() const override { return savedSetOf(*basis_); }
    std::int64_t work() const override { return work_; }

private:
    /// From nothing it pays to pivot on a copy of the problem whose links are dealt out.
    SavedSet optimumFromNothing(CostPair weights, const std::stop_token& stop) {
        const std::size_t count = problem_.links.size();
        Problem dealt{problem_.supply, std::vector<Link>(count), {}};
        std::vector<LinkId> origins(count);
        for (const LinkId id : problem_.linkIds()) {
            const std::size_t place = dealtPlace(id.index(), count).index();
            dealt.links[place] = problem_.link(id);
            origins[place] = id;
        }
        Basis basis(dealt, penalty_);
        work_ += AdaptiveBlockSearch().pivotToOptimum(basis, weights, stop);
        SavedSet optimum = savedSetOf(basis);
        for (WorkingSet::SavedLink& link : optimum)
            link.id = origins[link.id.index()];
        return optimum;
    }

    const TimeOrdered& graph_;
    const Problem& problem_;
    CostPair penalty_;
    std::optional<Basis> basis_;  // Empty before a cold start.
    std::vector<Amount> stepped_; // By link: the flow of the last step.
    std::int64_t work_ = 0;
};

} // namespace

std::unique_ptr<WeightedSimplex> simplexFor(const TimeOrdered& graph, Cost penalty, const SavedSet& start) {
    if (graph.isDense())
        return std::make_unique<WholeSimplex>(graph, penalty, start);
    return std::make_unique<SiftingSimplex>(graph, penalty, start);
}

SavedSet startAt(const Problem& problem, std::span<const Amount> flow) {
    SavedSet start;
    for (const LinkId id : problem.linkIds())
        if (flow[id.index()] > 0)
            start.push_back({flow[id.index()], id, WorkingSet::Hanging::Neither});
    const Adjacency<std::uint32_t> positionsAt(problem.vertexCount(), [&](auto add) {
        for (std::uint32_t position = 0; position < start.size(); ++position) {
            if (const Link& link = problem.link(start[position].id); start[position].flow < link.capacity) {
                add(link.tail.index(), position);
                add(link.head.index(), position);
            }
        }
    });
    std::vector<bool> isReached(problem.vertexCount());
    std::vector<VertexId> open;
    for (std::size_t top = problem.vertexCount(); top-- > 0;) {
        if (isReached[top])
            continue;
        isReached[top] = true;
        for (open.emplace_back(top); !open.empty();) {
            const VertexId parent = open.back();
            open.pop_back();
            for (const std::uint32_t position : positionsAt[parent.index()]) {
                const Link& link = problem.link(start[position].id);
                const VertexId child = link.head == parent ? link.tail : link.head;
                if (isReached[child.index()])
                    continue;
                isReached[child.index()] = true;
                start[position].hanging = child == link.tail ? WorkingSet::Hanging::Tail : WorkingSet::Hanging::Head;
                open.push_back(child);
            }
        }
    }
    return start;
}

} // namespace flowfront::engine
