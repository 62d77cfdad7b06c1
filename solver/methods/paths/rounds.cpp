// A round builds an optimal flow for one λ from nothing. Every comparison of two labels also notes the λ at which it
// would turn out otherwise, so the same flow is optimal up to the least of those, where the next round starts.

#include "solver/methods/paths/rounds.h"

#include "solver/expand/usable_copies.h"
#include "solver/flow/negative_cycle.h"
#include "solver/methods/paths/story.h"
#include "solver/model/stop.h"

#include <utility>

namespace flowfront::paths {
namespace {

class ParametricPaths {
public:
    explicit ParametricPaths(const Job& job) : job_(job), network_(job.network), graph_(network_.graph()) {
        // A given flow may stand where no feasible one does, and must be able to get out again.
        if (job.network.overTime && job.start().flow.empty())
            windows_ = UsableCopies::windowsOf(job.network);
        if (job.tracer)
            story_.emplace(*job.tracer, network_, labels_, excess_);
    }

    Outcome run() {
        const bool cyclesMayPay = mayHaveNegativeCycles(), isGiven = !job_.start().flow.empty();
        if (cyclesMayPay || isGiven)
            openEverything();
        std::optional<Solution> last;
        for (Fraction lambda = 0; lambda < 1; lambda = next_.lambda()) {
            const bool fromGivenFlow = isGiven && lambda == 0;
            startRound(lambda, fromGivenFlow);
            if (cyclesMayPay || fromGivenFlow)
                cancelNegativeCycles();
            while (std::any_of(excess_.begin(), excess_.end(), [](Amount left) { return left != 0; }))
                if (!sendAlongShortestPath())
                    return Outcome::Infeasible;
            const Totals totals = network_.totals();
            if (!last || last->totals != totals)
                last = {totals, job_.results.flows().add(std::nullopt, network_.networkFlow())};
            job_.results.addExtreme(*last, {lambda, next_.lambda()});
            if (story_)
                story_->finishRound(totals);
        }
        if (story_)
            story_->finish();
        return Outcome::Solved;
    }

private:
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

    void startRound(const Fraction& lambda, bool fromGivenFlow) {
        weights_ = Weights::at(lambda);
        next_ = Weights::at(1);
        graph_.setFlows(std::span<const LinkAmount>());
        excess_ = network_.supply();
        for (const LinkId link : Ids<LinkId>(fromGivenFlow ? graph_.linkCount() : 0))
            send({Edge(link, true)},
                 job_.start().flow[network_.locate(link, job_.tracer->graph().expansion()).index()]);
        if (story_)
            story_->startRound(lambda, fromGivenFlow);
    }

    void send(const Walk& path, Amount amount) {
        graph_.push(path, amount);
        excess_[graph_.tail(path.front()).index()] -= amount;
        excess_[graph_.head(path.back()).index()] += amount;
    }

    void cancelNegativeCycles() {
        CycleSearch search;
        while ((search = findNegativeCycle(graph_, weights_, TieBreak::Cost2, job_.stop)).cycle) {
            const Amount amount = graph_.residualCapacity(*search.cycle);
            graph_.push(*search.cycle, amount);
            if (story_)
                story_->cancelled(*search.cycle, amount);
        }
        for (const VertexId tail : graph_.vertexIds()) {
            for (const Edge edge : graph_.edgesFrom(tail)) {
                const CostPair offer = search.distance[tail.index()] + graph_.cost(edge),
                               known = search.distance[graph_.head(edge).index()];
                if (graph_.residualCapacity(edge) > 0 && nextLambda(offer, known) && story_)
                    story_->compared(edge, offer, known, next_.lambda());
            }
        }
    }

    /// Whether the two cross before the round's end, which then moves there.
    bool nextLambda(CostPair offer, CostPair known) {
        const Wide now = weights_.of(offer - known), later = next_.of(offer - known);
        const bool cross = (now < 0 && later > 0) || (now > 0 && later < 0);
        if (cross)
            next_ = Weights::at(zeroOf(offer - known));
        return cross;
    }

    /// The super node that holds all demand that is left, if there is one. As in the paper, labels then end at its
    /// copies. With other demands open, a shortest path may have to pass through it.
    std::optional<VertexId> soleSuperSink() const {
        std::optional<VertexId> sink;
        for (const VertexId vertex : Ids<VertexId>(excess_.size()))
            if (excess_[vertex.index()] < 0 && (std::exchange(sink, vertex) || network_.copyOf(vertex)))
                return std::nullopt;
        return sink;
    }

    /// A super source hands its label to its copies at once.
    void labelSources(std::optional<VertexId> superSink) {
        labels_.reset(weights_);
        labels_.grow(graph_.vertexCount());
        std::vector<VertexId> superSources;
        for (const VertexId vertex : graph_.vertexIds()) {
            if (excess_[vertex.index()] > 0)
                labels_.set(vertex, {}, std::nullopt);
            if (excess_[vertex.index()] > 0 && !network_.copyOf(vertex))
                superSources.push_back(vertex);
        }
        for (const VertexId source : superSources) {
            labels_.unlist(source);
            for (const Edge edge : graph_.edgesFrom(source))
                if (const VertexId head = graph_.head(edge);
                    graph_.residualCapacity(edge) > 0 && head != superSink && !labels_.cost(head))
                    labels_.set(head, {}, edge);
        }
        if (story_)
            story_->startLabels();
    }

    /// PSDP. Reverse arcs have negative costs, so a pair can return to the list.
    void labelAll(std::optional<VertexId> superSink) {
        labelSources(superSink);
        while (!labels_.list().empty()) {
            throwIfStopped(job_.stop);
            const VertexId from = story_ ? story_->chooseFromList() : labels_.list().begin()->vertex;
            labels_.unlist(from);
            network_.open(from);
            labels_.grow(graph_.vertexCount());
            excess_.resize(graph_.vertexCount());
            if (story_)
                story_->selected(from);
            for (const bool forward : {true, false})
                for (const Edge edge : graph_.edgesFrom(from))
                    if (edge.forward() == forward && graph_.residualCapacity(edge) > 0 &&
                        graph_.head(edge) != superSink)
                        relax(edge, *labels_.cost(from) + graph_.cost(edge));
        }
    }

    void relax(Edge edge, CostPair offer) {
        const VertexId head = graph_.head(edge);
        if (const NodeCopy* copy = network_.copyOf(head);
            copy && edge.forward() && !windows_.empty() && copy->time > windows_[copy->node.index()].last) {
            if (story_)
                story_->tooLate(edge);
            return;
        }
        const std::optional<CostPair> known = labels_.cost(head);
        if (known)
            nextLambda(offer, *known);
        if (known && story_)
            story_->compared(edge, offer, *known, next_.lambda());
        const bool improves = !known || weights_.isGain(offer - *known, TieBreak::Cost2);
        if (improves)
            labels_.set(head, offer, edge);
        if (story_)
            story_->relaxed(edge, offer, known, improves);
    }

    std::vector<Ending> endingsAt(std::optional<VertexId> superSink) const {
        std::vector<Ending> endings;
        if (superSink) {
            for (const Edge back : graph_.edgesFrom(*superSink))
                if (const auto& cost = labels_.cost(graph_.head(back));
                    cost && graph_.residualCapacity(back.reversed()) > 0)
                    endings.push_back({graph_.head(back), *cost, back.reversed()});
        } else {
            for (const VertexId vertex : graph_.vertexIds())
                if (const auto& cost = labels_.cost(vertex); cost && excess_[vertex.index()] < 0)
                    endings.push_back({vertex, *cost, std::nullopt});
        }
        return endings;
    }

    /// False if no demand is reached.
    bool sendAlongShortestPath() {
        const std::optional<VertexId> superSink = soleSuperSink();
        labelAll(superSink);
        const std::vector<Ending> endings = endingsAt(superSink);
        if (endings.empty()) {
            if (story_)
                story_->noPath();
            return false;
        }
        const Ending& own = *std::min_element(endings.begin(), endings.end(), [&](const Ending& a, const Ending& b) {
            return weights_.isGain(a.cost - b.cost, TieBreak::Cost2);
        });
        const Ending& best = story_ ? story_->chooseEnding(endings, own) : own;
        // A shortest path to any one demand keeps the flow optimal, so only the copies of one need comparing.
        for (const Ending& other : std::span(endings).first(superSink ? endings.size() : 0)) {
            nextLambda(other.cost, best.cost);
            if (story_)
                story_->compared(other, best, next_.lambda());
        }

        Walk path(best.onward ? 1 : 0, best.onward.value_or(Edge()));
        for (VertexId at = best.vertex; labels_.via(at); at = graph_.tail(path.back()))
            path.push_back(*labels_.via(at));
        std::reverse(path.begin(), path.end());
        const Amount amount = std::min({graph_.residualCapacity(path), excess_[graph_.tail(path.front()).index()],
                                        -excess_[graph_.head(path.back()).index()]});
        send(path, amount);
        if (story_)
            story_->augmented(path, amount);
        return true;
    }

    const Job& job_;
    LazyExpansion network_;
    Residual& graph_;
    std::vector<UsableCopies::Window> windows_; // By node; empty if no pair is passed over.
    Weights weights_;
    Weights next_;
    std::vector<Amount> excess_;
    Labels labels_;
    std::optional<Story> story_;
};

} // namespace

Outcome runRounds(const Job& job) {
    return ParametricPaths(job).run();
}

} // namespace flowfront::paths
