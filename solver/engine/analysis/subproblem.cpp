#include "solver/engine/analysis/subproblem.h"

#include "solver/engine/extreme/sifting.h"
#include "solver/flow/cycle_core.h"
#include "solver/flow/graph_tools.h"
#include "solver/flow/pivot_rules.h"
#include "solver/flow/weights.h"

namespace flowfront::engine {
namespace {

/// Sifting takes one weighted sum. These weights come near enough to the lexicographic order to leave few pivots.
constexpr CostPair kNearlyLexicographic{64, 1};

} // namespace

Subproblem::Subproblem(const Expansion& whole, std::vector<LinkId> links) : links_(std::move(links)) {
    graph_.order = whole.order;
    std::vector<std::optional<VertexId>> own(links_.empty() ? 0 : whole.problem.vertexCount());
    for (const LinkId id : links_)
        own[whole.problem.link(id).tail.index()] = own[whole.problem.link(id).head.index()] = VertexId();
    for (const VertexId vertex : Ids<VertexId>(own.size())) {
        if (!own[vertex.index()])
            continue;
        own[vertex.index()] = VertexId(vertices_.size());
        vertices_.push_back(vertex);
        if (vertex.index() < whole.nodeCopies.size())
            graph_.nodeCopies.push_back(whole.nodeCopies[vertex.index()]);
    }
    graph_.problem.supply.resize(vertices_.size());
    graph_.problem.links.reserve(links_.size());
    for (const LinkId id : links_) {
        const Link& link = whole.problem.link(id);
        graph_.problem.links.push_back({*own[link.tail.index()], *own[link.head.index()], link.capacity, link.cost});
        if (const std::optional<ArcCopy> copy = whole.origin(id))
            graph_.arcCopies.push_back(*copy);
    }
}

Subproblem Subproblem::onCycles(const Expansion& whole, std::span<const Amount> flow,
                                const std::vector<LinkId>& links) {
    std::vector<MovableLink> movable;
    movable.reserve(links.size());
    for (const LinkId id : links) {
        const Link& link = whole.problem.link(id);
        movable.push_back({link.tail.index(), link.head.index(), flow[id.index()]<link.capacity, flow[id.index()]> 0});
    }
    const std::vector<bool> isKept = cycleCore(whole.problem.vertexCount(), movable);
    std::vector<LinkId> kept;
    for (std::size_t place = 0; place < links.size(); ++place)
        if (isKept[place])
            kept.push_back(links[place]);
    return {whole, std::move(kept)};
}

void Subproblem::setCosts(const LinkCosts& costOf) {
    for (std::size_t place = 0; place < links_.size(); ++place)
        graph_.problem.links[place].cost = costOf(links_[place]);
}

Totals Subproblem::costOf(std::span<const Amount> flow) const {
    Totals sum;
    for (std::size_t place = 0; place < links_.size(); ++place)
        sum += times(graph_.problem.links[place].cost, flow[links_[place].index()]);
    return sum;
}

/// More than any simple path costs.
Cost Subproblem::penalty() const {
    Cost largest = 0;
    for (const Link& link : graph_.problem.links)
        largest = std::max({largest, std::abs(link.cost.first), std::abs(link.cost.second)});
    return static_cast<Cost>(std::min<Wide>(Wide{largest} * vertices_.size(), kMaxPathCost)) + 1;
}

std::vector<LinkId> Subproblem::minimise(std::span<Amount> flow, const std::stop_token& stop) const {
    if (isEmpty())
        return {};
    Expansion graph = graph_;
    Problem& problem = graph.problem;
    for (const LinkId id : problem.linkIds()) {
        problem.supply[problem.link(id).tail.index()] += flow[links_[id.index()].index()];
        problem.supply[problem.link(id).head.index()] -= flow[links_[id.index()].index()];
    }
    const CostPair penalties{penalty(), penalty()};
    // A weighted sum of negative costs could gain without end where the lexicographic order does not.
    const bool maySift =
        std::ranges::all_of(problem.links, [](const Link& link) { return weaklyDominates({}, link.cost); });
    const auto sifted = [&] {
        const TimeOrdered ordered(graph, stop);
        SiftingSimplex simplex(ordered, penalties.first);
        simplex.optimise(Weights{kNearlyLexicographic.first, kNearlyLexicographic.second}.lambda(), stop);
        return simplex.wholeBasis();
    };
    Basis basis = maySift ? sifted() : Basis(problem, penalties);
    pivotToOptimum(basis, stop);
    assert(basis.isFeasible());
    std::vector<LinkId> tight;
    for (const LinkId id : problem.linkIds()) {
        flow[links_[id.index()].index()] = basis.flow(id);
        if (basis.reducedCost(id) == CostPair{})
            tight.push_back(links_[id.index()]);
    }
    return tight;
}

bool Subproblem::balance(std::span<const Wide> excess, std::span<Amount> flow, const std::stop_token& stop) const {
    Problem problem = graph_.problem;
    Wide within = 0, inAll = 0;
    for (std::size_t place = 0; place < vertices_.size(); ++place) {
        within += magnitude(excess[vertices_[place].index()]);
        problem.supply[place] = static_cast<Amount>(excess[vertices_[place].index()]);
    }
    for (const Wide amount : excess)
        inAll += magnitude(amount);
    if (inAll == 0 || inAll != within || inAll > kUnlimited)
        return inAll == 0;
    const MaximumFlow found = maximumFlow(problem, stop);
    for (std::size_t place = 0; place < links_.size(); ++place)
        flow[links_[place].index()] = found.flow[place];
    return found.shortfall == 0;
}

} // namespace flowfront::engine
