#include "solver/engine/extreme/sifting.h"

#include "solver/flow/pivot_rules.h"
#include "solver/model/stop.h"

#include <cmath>
#include <queue>
#include <utility>

namespace flowfront::engine {
namespace {

using Place = TimeOrdered::Place;
constexpr std::uint32_t kNoArc = ~std::uint32_t{0};
constexpr Cost kFar = Cost{1} << 62;

// These were chosen on road networks and street grids, where halving or doubling one changes the time by a fifth at
// most.
/// A round wakes this many vertices, and this share of those that are awake.
constexpr std::size_t kLeastGrowth = 300;
constexpr std::size_t kGrowthPercent = 18;
/// Waiting leads to one new departure at a time, which would take a round for each. So it is followed this far.
constexpr int kWaitsAhead = 8;
/// Shedding in every round would drop those departures again before they are used.
constexpr int kRoundsPerShedding = 3;
/// Once this share is needed, sifting saves less than its rounds cost, and all is woken.
constexpr std::size_t kDensePercent = 40;
/// Pricing looks at as many links as make it about as dear as the pivot that it chooses: this many, and one for
/// each vertex that recent pivots have moved.
constexpr std::size_t kLeastBlock = 80;
constexpr std::size_t kPivotsBetweenResizes = 1 << 7;
constexpr std::size_t kPivotsBetweenReports = 1 << 14;

class Sifter {
public:
    Sifter(const Expansion& expansion, CostPair weights, Cost penalty, const ProgressSink& progress,
           const std::stop_token& stop)
        : expansion_(expansion), graph_(expansion, weights, stop), penalty_(penalty), progress_(progress), stop_(stop),
          states_(graph_.placeCount(), State::Dormant), potential_(graph_.placeCount()),
          next_(graph_.placeCount(), kNoArc), number_(graph_.placeCount()) {
        basis_.up.resize(graph_.placeCount());
        basis_.flow.resize(expansion.problem.links.size());
        // With the ends of negative links awake, the dormant part has no negative cycle.
        for (Place place = 0; place < graph_.placeCount(); ++place) {
            const Amount supply = expansion.problem.supply[place];
            wholeSupply_ += std::abs(supply);
            if (supply != 0 || place >= graph_.firstPlace(graph_.momentCount()))
                states_[place] = State::Pinned;
            for (std::uint32_t arc = graph_.firstArc(place); arc < graph_.firstArc(place + 1); ++arc)
                if (graph_.arc(arc).cost < 0)
                    states_[place] = states_[graph_.arc(arc).head] = State::Pinned;
        }
    }

    /// Wakes what carries flow, and the tree above it.
    void startFrom(const Basis::Guess& start) {
        basis_ = start;
        const Problem& problem = expansion_.problem;
        std::vector<bool> seen(problem.vertexCount());
        const auto wakeUpwards = [&](VertexId vertex) {
            while (!seen[vertex.index()]) {
                seen[vertex.index()] = true;
                State& state = states_[vertex.index()];
                state = std::max(state, State::Awake);
                if (const std::optional<Edge> up = start.up[vertex.index()])
                    vertex = up->forward() ? problem.link(up->link()).head : problem.link(up->link()).tail;
            }
        };
        for (const LinkId id : problem.linkIds()) {
            if (start.flow[id.index()] > 0) {
                wakeUpwards(problem.link(id).tail);
                wakeUpwards(problem.link(id).head);
            }
        }
    }

    Basis::Guess run() {
        do {
            solveWorkingSet();
            priceDormant();
        } while (wakeImprovingPaths());
        for (Place place = 0; place < graph_.placeCount(); ++place) {
            if (states_[place] != State::Dormant)
                continue;
            hangOnPath(place);
            if (next_[place] == kNoArc)
                basis_.deadEnds.emplace_back(place);
        }
        return std::move(basis_);
    }

private:
    enum class State : std::uint8_t { Dormant, Awake, Pinned };

    void hangOnPath(Place place) {
        basis_.up[place] =
            next_[place] == kNoArc ? std::nullopt : std::optional(Edge(graph_.arc(next_[place]).link, true));
    }

    /// Neighbouring links in the expansion are time copies, which improve together. They are dealt out so that each
    /// block of the pricing sees all parts of the network.
    void gatherWorkingSet() {
        awake_.clear();
        for (Place place = 0; place < graph_.placeCount(); ++place)
            if (states_[place] != State::Dormant)
                awake_.push_back(place);
        inner_.clear();
        part_.supply.clear();
        for (const Place place : awake_) {
            part_.supply.push_back(expansion_.problem.supply[place]);
            number_[place] = static_cast<std::uint32_t>(part_.supply.size() - 1);
            for (std::uint32_t arc = graph_.firstArc(place); arc < graph_.firstArc(place + 1); ++arc)
                if (states_[graph_.arc(arc).head] != State::Dormant)
                    inner_.push_back({place, arc});
        }
        part_.links.resize(inner_.size());
        origins_.resize(inner_.size());
        partGuess_.flow.resize(inner_.size());
        partGuess_.up.assign(awake_.size(), std::nullopt);
        const std::size_t hands = 1 + static_cast<std::size_t>(std::sqrt(static_cast<double>(inner_.size())));
        for (std::size_t index = 0, hand = 0, seat = 0; index < inner_.size(); ++index) {
            const Place tail = inner_[index].tail;
            const TimeOrdered::Arc& arc = graph_.arc(inner_[index].arc);
            const LinkId id(seat);
            part_.links[seat] = {VertexId(number_[tail]),
                                 VertexId(number_[arc.head]),
                                 expansion_.problem.link(arc.link).capacity,
                                 {arc.cost, 0}};
            origins_[seat] = arc.link;
            partGuess_.flow[seat] = basis_.flow[arc.link.index()];
            if (basis_.up[tail] == Edge(arc.link, true))
                partGuess_.up[number_[tail]] = Edge(id, true);
            else if (basis_.up[arc.head] == Edge(arc.link, false))
                partGuess_.up[number_[arc.head]] = Edge(id, false);
            if ((seat += hands) >= inner_.size())
                seat = ++hand;
        }
    }

    void solveWorkingSet() {
        gatherWorkingSet();
        Basis basis(part_, {penalty_, 0}, partGuess_);
        BlockSearch rule(blockSize_);
        std::size_t moved = 0;
        for (std::size_t pivots = 1; const std::optional<LinkId> entering = rule.nextByCost1(basis); ++pivots) {
            throwIfStopped(stop_);
            const Basis::Pivot pivot = basis.plan(*entering);
            basis.pushFlow(pivot);
            moved += basis.exchange(pivot).size();
            if (pivots % kPivotsBetweenResizes == 0)
                rule.resize(blockSize_ = kLeastBlock + std::exchange(moved, 0) / kPivotsBetweenResizes);
            if (pivots % kPivotsBetweenReports == 0)
                report(basis);
        }
        report(basis);
        for (const LinkId id : part_.linkIds())
            basis_.flow[origins_[id.index()].index()] = basis.flow(id);
        for (const VertexId vertex : part_.vertexIds()) {
            const Edge up = basis.edgeToParent(vertex);
            potential_[awake_[vertex.index()]] = basis.potential(vertex).first;
            basis_.up[awake_[vertex.index()]] = up.link().index() < part_.links.size()
                                                    ? std::optional(Edge(origins_[up.link().index()], up.forward()))
                                                    : std::nullopt;
        }
        shed(basis);
    }

    Wide unrouted(const Basis& basis) const {
        Wide amount = 0;
        for (const VertexId vertex : part_.vertexIds())
            amount += basis.flow(LinkId(part_.links.size() + vertex.index()));
        return amount;
    }

    void report(const Basis& basis) const {
        if (progress_ && wholeSupply_ > 0)
            progress_(1 - static_cast<double>(unrouted(basis)) / static_cast<double>(wholeSupply_));
    }

    /// Puts the subtrees without flow to sleep. Only after the flow has improved, so that the rounds end: between
    /// two improvements, the working set just grows.
    void shed(const Basis& basis) {
        neededCount_ = awake_.size();
        if (++rounds_ % kRoundsPerShedding != 0)
            return;
        const Totals value{unrouted(basis), part_.totals(basis.flows()).first};
        if (std::exchange(value_, value) == value)
            return;
        std::vector<bool> needed(awake_.size() + 1);
        for (const LinkId id : part_.linkIds())
            if (basis.flow(id) > 0)
                needed[part_.link(id).tail.index()] = needed[part_.link(id).head.index()] = true;
        const std::vector<VertexId> order = basis.preorder();
        for (std::size_t place = order.size() - 1; place > 0; --place) {
            State& state = states_[awake_[order[place].index()]];
            if (needed[order[place].index()] || state == State::Pinned) {
                needed[basis.parent(order[place]).index()] = true;
            } else {
                state = State::Dormant;
                --neededCount_;
            }
        }
    }

    /// From the last moment back to the first, since links lead on in time.
    void priceDormant() {
        for (std::size_t moment = graph_.momentCount(); moment-- > 0;) {
            throwIfStopped(stop_);
            const Place first = graph_.firstPlace(moment), end = graph_.firstPlace(moment + 1);
            for (Place place = first; place < end; ++place)
                potential_[place] = states_[place] == State::Dormant ? kFar : potential_[place];
            for (Place place = first; place < end; ++place) {
                if (states_[place] != State::Dormant)
                    continue;
                Cost least = kFar;
                std::uint32_t best = kNoArc;
                for (std::uint32_t index = graph_.firstArc(place); index < graph_.firstArc(place + 1); ++index) {
                    const Cost offer = potential_[graph_.arc(index).head] + graph_.arc(index).cost;
                    best = offer < least ? index : best;
                    least = std::min(least, offer);
                }
                potential_[place] = least;
                next_[place] = best;
            }
            settleInstantArcs(moment);
        }
    }

    /// Dijkstra's method, from the vertices that a pass over the moment's links improves.
    void settleInstantArcs(std::size_t moment) {
        const auto relax = [&](const TimeOrdered::InstantArc& instant) {
            const TimeOrdered::Arc& arc = graph_.arc(instant.arc);
            if (const Cost offer = potential_[arc.head] + arc.cost;
                offer < potential_[instant.tail] && states_[instant.tail] == State::Dormant) {
                next_[instant.tail] = instant.arc;
                potential_[instant.tail] = offer;
                const auto mayGain = [&](const TimeOrdered::InstantArc& in) {
                    return offer + graph_.arc(in.arc).cost < potential_[in.tail];
                };
                if (const auto into = graph_.instantArcsInto(instant.tail);
                    std::any_of(into.begin(), into.end(), mayGain))
                    queue_.emplace(offer, instant.tail);
            }
        };
        for (const TimeOrdered::InstantArc& instant : graph_.instantArcsAt(moment))
            relax(instant);
        while (!queue_.empty()) {
            const auto [distance, place] = queue_.top();
            queue_.pop();
            if (distance == potential_[place])
                for (const TimeOrdered::InstantArc& instant : graph_.instantArcsInto(place))
                    relax(instant);
        }
    }

    std::size_t wakePath(Place place) {
        std::size_t count = 0;
        for (; states_[place] == State::Dormant && next_[place] != kNoArc;
             place = graph_.arc(next_[place]).head, ++count) {
            states_[place] = State::Awake;
            hangOnPath(place);
        }
        return count;
    }

    /// The link on which flow waits at a copy, if there is one.
    const TimeOrdered::Arc* waitingArc(Place place) const {
        const std::vector<NodeCopy>& copies = expansion_.nodeCopies;
        for (std::uint32_t index = graph_.firstArc(place); index < graph_.firstArc(place + 1); ++index)
            if (const Place head = graph_.arc(index).head;
                place < head && head < copies.size() && copies[head].node == copies[place].node)
                return &graph_.arc(index);
        return nullptr;
    }

    /// The most improving first. False if there is none.
    bool wakeImprovingPaths() {
        std::vector<std::pair<Cost, Place>> entries; // By the reduced cost of the path.
        for (const Place place : awake_) {
            if (states_[place] == State::Dormant)
                continue;
            const auto enter = [&](const TimeOrdered::Arc& arc, Cost price) {
                const bool improves = states_[arc.head] == State::Dormant && potential_[arc.head] + arc.cost < price;
                if (improves)
                    entries.emplace_back(potential_[arc.head] + arc.cost - price, arc.head);
                return improves;
            };
            const std::size_t before = entries.size();
            for (std::uint32_t index = graph_.firstArc(place); index < graph_.firstArc(place + 1); ++index)
                enter(graph_.arc(index), potential_[place]);
            const TimeOrdered::Arc* wait = entries.size() > before ? waitingArc(place) : nullptr;
            Cost price = potential_[place];
            for (int waits = 0; waits < kWaitsAhead && wait && states_[wait->head] == State::Dormant; ++waits) {
                price -= wait->cost;
                if ((wait = waitingArc(wait->head)) && !enter(*wait, price))
                    break;
            }
        }
        if (entries.empty())
            return false;
        if (100 * neededCount_ >= kDensePercent * graph_.placeCount()) {
            for (Place place = 0; place < graph_.placeCount(); ++place)
                wakePath(place);
            return true;
        }
        std::sort(entries.begin(), entries.end());
        std::size_t woken = 0;
        for (auto entry = entries.begin();
             entry != entries.end() && 100 * woken < 100 * kLeastGrowth + kGrowthPercent * neededCount_; ++entry)
            woken += wakePath(entry->second);
        return true;
    }

    const Expansion& expansion_;
    TimeOrdered graph_;
    Cost penalty_;
    const ProgressSink& progress_;
    const std::stop_token& stop_;
    Wide wholeSupply_ = 0;
    Basis::Guess basis_;

    std::vector<State> states_; // These four are by place.
    std::vector<Cost> potential_;
    std::vector<std::uint32_t> next_;   // Of a dormant vertex: the first arc of its path.
    std::vector<std::uint32_t> number_; // In the working set.
    std::priority_queue<std::pair<Cost, Place>, std::vector<std::pair<Cost, Place>>, std::greater<>> queue_;

    // The working set of the last round, kept for its memory.
    std::vector<Place> awake_;
    std::vector<TimeOrdered::InstantArc> inner_;
    Problem part_;
    Basis::Guess partGuess_;
    std::vector<LinkId> origins_;
    std::optional<Totals> value_; // What is not routed, and the cost of the rest.
    std::size_t neededCount_ = 0;
    int rounds_ = 0;
    std::size_t blockSize_ = kLeastBlock;
};

} // namespace

Basis::Guess sift(const Expansion& expansion, CostPair weights, Cost penalty, const Basis::Guess& start,
                  const ProgressSink& progress, const std::stop_token& stop) {
    Sifter sifter(expansion, weights, penalty, progress, stop);
    if (!start.up.empty())
        sifter.startFrom(start);
    return sifter.run();
}

} // namespace flowfront::engine
