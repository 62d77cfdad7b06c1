#include "solver/engine/analysis/subproblem.h"

#include "solver/engine/extreme/weighted_simplex.h"
#include "solver/flow/cycle_core.h"
#include "solver/flow/graph_tools.h"

namespace flowfront::engine {
namespace {

/// More than any simple path costs, in size, in each objective.
CostPair pathCostBoundsOf(const Problem& problem) {
    CostPair largest;
    for (const Link& link : problem.links)
        largest = {std::max(largest.first, std::abs(link.cost.first)),
                   std::max(largest.second, std::abs(link.cost.second))};
    const auto bound = [&](Cost onLink) {
        return static_cast<Cost>(std::min<Wide>(Wide{onLink} * problem.vertexCount(), kMaxPathCost)) + 1;
    };
    return {bound(largest.first), bound(largest.second)};
}

} // namespace

Subproblem::Extract Subproblem::extract() const {
    const Expansion& whole = *whole_;
    Extract part;
    part.graph.order = whole.order;
    std::vector<std::optional<VertexId>> own(links_.empty() ? 0 : whole.problem.vertexCount());
    for (const LinkId id : links_)
        own[whole.problem.link(id).tail.index()] = own[whole.problem.link(id).head.index()] = VertexId();
    for (const VertexId vertex : Ids<VertexId>(own.size())) {
        if (!own[vertex.index()])
            continue;
        own[vertex.index()] = VertexId(part.vertices.size());
        part.vertices.push_back(vertex);
        if (vertex.index() < whole.nodeCopies.size())
            part.graph.nodeCopies.push_back(whole.nodeCopies[vertex.index()]);
    }
    Problem& problem = part.graph.problem;
    problem.supply.resize(part.vertices.size());
    problem.links.reserve(links_.size());
    part.graph.arcCopies.reserve(links_.size());
    for (const LinkId id : links_) {
        const Link& link = whole.problem.link(id);
        problem.links.push_back({*own[link.tail.index()], *own[link.head.index()], link.capacity, link.cost});
        if (id.index() < whole.arcCopies.size())
            part.graph.arcCopies.push_back(whole.arcCopies[id.index()]);
    }
    return part;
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

Totals Subproblem::costOf(std::span<const Amount> flow, const LinkCosts& costs) const {
    Totals sum;
    for (const LinkId id : links_)
        if (flow[id.index()] != 0)
            sum += times(costs(id), flow[id.index()]);
    return sum;
}

std::vector<LinkId> Subproblem::minimise(std::span<Amount> flow, const LinkCosts& costs,
                                         const std::stop_token& stop) const {
    if (isEmpty())
        return {};
    Expansion graph = extract().graph;
    Problem& problem = graph.problem;
    for (std::size_t place = 0; place < links_.size(); ++place) {
        Link& link = problem.links[place];
        link.cost = costs(links_[place]);
        problem.supply[link.tail.index()] += flow[links_[place].index()];
        problem.supply[link.head.index()] -= flow[links_[place].index()];
    }
    // With this weight a unit of the first cost outweighs the second cost of any cycle, so the order is lexicographic.
    const CostPair bounds = pathCostBoundsOf(problem);
    const Fraction lambda = Weights{2 * Wide{bounds.second}, 1}.lambda();
    const TimeOrdered ordered(graph, stop);
    const auto simplex = simplexFor(ordered, std::max(bounds.first, bounds.second));
    simplex->optimise(lambda, stop);
    assert(simplex->isFeasible());
    for (const LinkId id : links_)
        flow[id.index()] = 0;
    for (const WorkingSet::SavedLink& link : simplex->saved())
        flow[links_[link.id.index()].index()] = link.flow;
    std::vector<LinkId> tight = simplex->tightLinks(lambda);
    for (LinkId& id : tight)
        id = links_[id.index()];
    return tight;
}

bool Subproblem::balance(std::span<const Wide> excess, std::span<Amount> flow, const std::stop_token& stop) const {
    Extract part = extract();
    Problem& problem = part.graph.problem;
    Wide within = 0, inAll = 0;
    for (std::size_t place = 0; place < part.vertices.size(); ++place) {
        within += magnitude(excess[part.vertices[place].index()]);
        problem.supply[place] = static_cast<Amount>(excess[part.vertices[place].index()]);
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
