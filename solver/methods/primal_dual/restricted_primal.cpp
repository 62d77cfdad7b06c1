#include "solver/methods/primal_dual/restricted_primal.h"

#include "solver/expand/scaled_network.h"
#include "solver/flow/negative_cycle.h"
#include "solver/model/error.h"
#include "solver/model/stop.h"

namespace flowfront::primal_dual {
namespace {

/// So that a doubled reduced cost fits a Cost.
constexpr Cost kMostTwiceDual = 3 * kMaxPathCost;

Cost dualWithinRange(Wide twice) {
    if (magnitude(twice) > kMostTwiceDual)
        throw InputError("the costs are too large for the primal-dual method, whose duals have the limit 1.5·10^18");
    return static_cast<Cost>(twice);
}

} // namespace

RestrictedPrimal::RestrictedPrimal(Problem problem, std::vector<CostPair> duals, std::stop_token stop)
    : problem_(std::move(problem)), stop_(std::move(stop)), graph_(problem_), excess_(problem_.supply),
      restrictedDuals_(graph_.vertexCount()), onward_(graph_.vertexCount()) {
    duals.resize(graph_.vertexCount());
    Problem unlimited{problem_.supply, {}, {}};
    for (const Link& link : problem_.links)
        if (isUnlimited(link.capacity))
            unlimited.links.push_back(
                {link.tail, link.head, link.capacity, link.cost + duals[link.head.index()] - duals[link.tail.index()]});
    const auto first = findNegativeCycle(Residual(unlimited), {1, 0}, TieBreak::None, stop_).distance;
    const auto second = findNegativeCycle(Residual(unlimited), {0, 1}, TieBreak::None, stop_).distance;
    for (std::size_t vertex = 0; vertex < duals.size(); ++vertex)
        twiceDuals_.push_back({dualWithinRange(2 * (Wide{duals[vertex].first} - first[vertex].first)),
                               dualWithinRange(2 * (Wide{duals[vertex].second} - second[vertex].second))});
}

Wide RestrictedPrimal::artificialFlow() const {
    Wide sum = 0;
    for (const VertexId vertex : graph_.vertexIds())
        sum += vertex == kRoot ? 0 : magnitude(imbalance(vertex));
    return sum;
}

void RestrictedPrimal::restore(const Saved& saved) {
    twiceDuals_ = saved.twiceDuals;
    graph_.setFlows(saved.flow);
    findImbalances();
}

void RestrictedPrimal::fillCheaperLinks(const Fraction& lambda) {
    const Weights weights = Weights::at(lambda);
    for (const LinkId link : graph_.linkIds())
        if (const Edge edge(link, true); weights.isGain(twiceReduced(edge), TieBreak::Cost2))
            graph_.push(edge, graph_.residualCapacity(edge));
    findImbalances();
}

void RestrictedPrimal::findImbalances() {
    excess_ = problem_.supply;
    for (const LinkId link : graph_.linkIds()) {
        excess_[problem_.link(link).tail.index()] -= graph_[link].flow;
        excess_[problem_.link(link).head.index()] += graph_[link].flow;
    }
}

/// Gives this π̂ to the vertices in reached_, and to all with π̂ = 1 from which admissible edges lead there. Ends early
/// at one that has flow to give, as the root always has.
std::optional<VertexId> RestrictedPrimal::reachBackwards(std::int8_t dual) {
    for (const VertexId vertex : reached_) {
        restrictedDuals_[vertex.index()] = dual;
        onward_[vertex.index()].reset();
    }
    for (std::size_t next = 0; next < reached_.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
        for (const Edge back : graph_.edgesFrom(reached_[next])) {
            const VertexId tail = graph_.head(back);
            if (restrictedDual(tail) != 1 || graph_.residualCapacity(back.reversed()) == 0 ||
                twiceReduced(back) != CostPair{})
                continue;
            onward_[tail.index()] = back.reversed();
            if (tail == kRoot || imbalance(tail) > 0)
                return tail;
            restrictedDuals_[tail.index()] = dual;
            reached_.push_back(tail);
        }
    }
    return std::nullopt;
}

std::optional<RestrictedPrimal::Augmentation> RestrictedPrimal::augment() {
    throwIfStopped(stop_);
    if (excess_.empty())
        return std::nullopt;
    std::fill(restrictedDuals_.begin(), restrictedDuals_.end(), 1);
    reached_.clear();
    for (const VertexId vertex : graph_.vertexIds())
        if (vertex != kRoot && imbalance(vertex) < 0)
            reached_.push_back(vertex);
    std::optional<VertexId> source = reachBackwards(-1);
    if (!source) {
        reached_.assign(1, kRoot);
        source = reachBackwards(0);
    }
    if (!source)
        return std::nullopt;

    Walk path;
    VertexId sink = *source;
    for (; onward_[sink.index()]; sink = graph_.head(path.back()))
        path.push_back(*onward_[sink.index()]);
    const Amount amount = std::min({graph_.residualCapacity(path), *source == kRoot ? kUnlimited : imbalance(*source),
                                    sink == kRoot ? kUnlimited : -imbalance(sink)});
    graph_.push(path, amount);
    excess_[source->index()] -= amount;
    excess_[sink.index()] += amount;
    return Augmentation{std::move(path), amount};
}

std::span<const Offer> RestrictedPrimal::findOffers() {
    offers_.clear();
    for (const LinkId link : graph_.linkIds()) {
        const int fall = restrictedDual(problem_.link(link).tail) - restrictedDual(problem_.link(link).head);
        if (const Edge edge(link, fall > 0); fall != 0 && graph_.residualCapacity(edge) > 0) {
            const CostPair twice = twiceReduced(edge);
            if (std::abs(fall) == 2 && (twice.first % 2 != 0 || twice.second % 2 != 0))
                throw std::logic_error("a ratio of the primal-dual method is no multiple of a half");
            offers_.push_back({edge, std::abs(fall) == 2 ? CostPair{twice.first / 2, twice.second / 2} : twice});
        }
    }
    return offers_;
}

void RestrictedPrimal::raiseDuals(CostPair twiceTheta) {
    for (const VertexId vertex : graph_.vertexIds()) {
        CostPair& dual = twiceDuals_[vertex.index()];
        const Totals raised = pairOf<Wide>(dual) + times(twiceTheta, restrictedDual(vertex));
        dual = {dualWithinRange(raised.first), dualWithinRange(raised.second)};
    }
}

} // namespace flowfront::primal_dual
