// Successive parametric shortest paths.
//
// A round builds an optimal flow for one λ from nothing. Every comparison of two labels also notes the λ at which it
// would turn out otherwise, so the same flow is optimal up to the least of those, where the next round starts.

#include "solver/flow/negative_cycle.h"
#include "solver/methods/method.h"
#include "solver/methods/paths/script.h"
#include "solver/model/stop.h"

#include <queue>

namespace flowfront::paths {
namespace {

template <class Observer>
class ParametricPaths {
public:
    ParametricPaths(const Job& job, Observer observer) : job_(job), observer_(observer), network_(job.network) {}

    Outcome run() {
        const bool cyclesMayPay = mayHaveNegativeCycles();
        if (cyclesMayPay)
            openEverything();
        std::optional<Solution> last;
        for (Fraction lambda = 0; lambda < 1; lambda = next_.lambda()) {
            startRound(lambda);
            if (cyclesMayPay)
                cancelNegativeCycles();
            while (std::any_of(excess_.begin(), excess_.end(), [](Amount left) { return left != 0; })) {
                labelAll();
                if (!augment())
                    return Outcome::Infeasible;
            }
            const Totals totals = network_.totals();
            if (!last || last->totals != totals)
                last = {totals, job_.results.flows().add(std::nullopt, network_.networkFlow())};
            job_.results.addExtreme(*last, {lambda, next_.lambda()});
            tell([&](Story& story) { story.finishRound(totals); });
        }
        tell([](Story& story) { story.finish(); });
        return Outcome::Solved;
    }

private:
    struct Label {
        std::optional<CostPair> cost;
        std::optional<Edge> via;
    };
    struct Candidate {
        Wide value;
        CostPair cost;
        std::uint64_t arrival;
        VertexId vertex;
        bool operator<(const Candidate& other) const {
            return std::tie(value, cost.second, arrival) > std::tie(other.value, other.cost.second, other.arrival);
        }
    };

    template <class Report>
    void tell(const Report& report) {
        observer_([&](Tracer& tracer) {
            Story story(tracer, network_);
            report(story);
        });
    }

    /// A cycle takes no time, or closes through the outside.
    bool mayHaveNegativeCycles() const {
        const ScaledNetwork& scaled = job_.network;
        bool cycles =
            std::any_of(scaled.terms.begin(), scaled.terms.end(), [](const ScaledTerm& term) { return term.upTo; });
        for (const ScaledArc& arc : scaled.arcs)
            arc.transit.forEachStretch(scaled.horizon, [&](Time, Time, Time transit) { cycles |= transit == 0; });
        return cycles && scaled.hasNegativeCost;
    }

    /// A paying cycle counts even where no supply reaches it.
    void openEverything() {
        for (const NodeId node : Ids<NodeId>(job_.network.nodeCount)) {
            for (Time time = 0; time <= job_.network.horizon; ++time) {
                throwIfStopped(job_.stop);
                network_.open(network_.vertexOf({node, time}));
            }
        }
    }

    void startRound(const Fraction& lambda) {
        weights_ = Weights::at(lambda);
        next_ = Weights::at(1);
        network_.graph().setFlows(std::span<const LinkAmount>());
        excess_ = network_.supply();
        tell([&](Story& story) { story.startRound(lambda); });
    }

    void cancelNegativeCycles() {
        Residual& graph = network_.graph();
        CycleSearch search;
        while ((search = findNegativeCycle(graph, weights_, TieBreak::Cost2, job_.stop)).cycle) {
            const Amount amount = graph.room(*search.cycle);
            graph.push(*search.cycle, amount);
            tell([&](Story& story) { story.cancelled(*search.cycle, amount, excess_); });
        }
        for (const VertexId tail : graph.vertexIds())
            for (const Edge edge : graph.edgesFrom(tail))
                if (graph.room(edge) > 0)
                    nextLambda(edge, search.distance[tail.index()] + graph.cost(edge),
                               search.distance[graph.head(edge).index()]);
    }

    void nextLambda(Edge edge, CostPair offer, CostPair known) {
        const Wide now = weights_.of(offer - known), later = next_.of(offer - known);
        if ((now < 0 && later > 0) || (now > 0 && later < 0)) {
            next_ = Weights::at(zeroOf(offer - known));
            tell([&](Story& story) { story.tightened(edge, offer, known, next_.lambda()); });
        }
    }

    /// PSDP. Reverse arcs have negative costs, so a pair can return to the list.
    void labelAll() {
        const Residual& graph = network_.graph();
        labels_.assign(graph.vertexCount(), {});
        for (const VertexId vertex : graph.vertexIds())
            if (excess_[vertex.index()] > 0)
                setLabel(vertex, {}, std::nullopt);
        tell([&](Story& story) { story.startLabels(excess_); });
        while (!list_.empty()) {
            throwIfStopped(job_.stop);
            const Candidate from = list_.top();
            list_.pop();
            if (labels_[from.vertex.index()].cost != from.cost)
                continue;
            network_.open(from.vertex);
            labels_.resize(graph.vertexCount());
            excess_.resize(graph.vertexCount());
            tell([&](Story& story) { story.selected(from.vertex, from.cost); });
            for (const Edge edge : graph.edgesFrom(from.vertex))
                if (graph.room(edge) > 0)
                    relax(edge, from.cost + graph.cost(edge));
        }
    }

    void relax(Edge edge, CostPair offer) {
        const VertexId head = network_.graph().head(edge);
        const std::optional<CostPair> known = labels_[head.index()].cost;
        if (known)
            nextLambda(edge, offer, *known);
        const bool improves = !known || weights_.isGain(offer - *known, TieBreak::Cost2);
        if (improves)
            setLabel(head, offer, edge);
        tell([&](Story& story) { story.relaxed(edge, offer, known, improves); });
    }

    void setLabel(VertexId vertex, CostPair cost, std::optional<Edge> via) {
        labels_[vertex.index()] = {cost, via};
        list_.push({weights_.of(cost), cost, ++arrivals_, vertex});
    }

    /// False if no demand was reached. A shortest path to any demand keeps the flow optimal, so choosing among
    /// them needs no limit on λ.
    bool augment() {
        Residual& graph = network_.graph();
        std::optional<VertexId> sink;
        for (const VertexId vertex : graph.vertexIds())
            if (const auto& cost = labels_[vertex.index()].cost; cost && excess_[vertex.index()] < 0)
                if (!sink || weights_.isGain(*cost - *labels_[sink->index()].cost, TieBreak::Cost2))
                    sink = vertex;
        if (!sink)
            return false;
        Walk path;
        VertexId source = *sink;
        for (; labels_[source.index()].via; source = graph.tail(path.back()))
            path.push_back(*labels_[source.index()].via);
        std::reverse(path.begin(), path.end());
        const Amount amount = std::min({graph.room(path), excess_[source.index()], -excess_[sink->index()]});
        graph.push(path, amount);
        excess_[source.index()] -= amount;
        excess_[sink->index()] += amount;
        tell([&](Story& story) { story.augmented(path, amount, excess_); });
        return true;
    }

    const Job& job_;
    Observer observer_;
    LazyExpansion network_;
    Weights weights_;
    Weights next_;
    std::vector<Amount> excess_;
    std::vector<Label> labels_;
    std::priority_queue<Candidate> list_;
    std::uint64_t arrivals_ = 0;
};

Outcome run(const Job& job) {
    return withObserver(job, [&](auto observer) { return ParametricPaths(job, observer).run(); });
}

} // namespace
} // namespace flowfront::paths

constinit const flowfront::Method flowfront::kPathsMethod{paths::run, paths::kScript};
