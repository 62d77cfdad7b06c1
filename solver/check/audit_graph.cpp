#include "solver/check/audit_graph.h"

#include "solver/model/error.h"

#include <fmt/format.h>

#include <deque>
#include <utility>

namespace flowfront::audit {
namespace {

constexpr std::size_t kMostAuditedCopies = 60'000'000;
/// Leaves room in a Wide for a sum over all copies.
constexpr Wide kMostAuditedUnits = Wide{1} << 90;

Wide narrowUnits(const Decimal& value, int places) {
    const auto units = value.unitsAt(places);
    if (!units || magnitude(*units) > kMostAuditedUnits)
        throw Rejection(value.toString() + " is finer or larger than any flow of this network needs");
    return *units;
}

} // namespace

Big unitsOf(const Decimal& value, int places) {
    if (value.places() > places)
        throw Rejection(value.toString() + " has more decimal places than this network's values can give");
    return Big(value.units()) * pow(Big(10), places - value.places());
}

AuditGraph::AuditGraph(const Network& network) : network_(network), times_(network.horizon.value_or(0) + 1) {
    std::size_t termCount = 0;
    for (const Node& node : network.nodes) {
        termCount += node.supply.size();
        for (const SupplyTerm& term : node.supply)
            amountPlaces_ = std::max(amountPlaces_, term.amount.places());
    }
    if ((network.nodes.size() + network.arcs.size() + termCount) * times_ > kMostAuditedCopies)
        throw InputError(fmt::format("the network has more node and arc copies than the limit of {} for checking",
                                     kMostAuditedCopies));
    for (const Arc& arc : network.arcs) {
        for (Time time = 0; time < static_cast<Time>(times_); ++time) {
            amountPlaces_ =
                std::max({amountPlaces_, arc.lower.at(time).places(), arc.capacity.at(time).value_or(0).places()});
            costPlaces_ = std::max({costPlaces_, arc.cost1.at(time).places(), arc.cost2.at(time).places()});
        }
    }
    exits_.resize(network.nodes.size() * times_);
    addArcs();
    addTerms();
    for (std::size_t index = 0; index < pipes_.size(); ++index) {
        exits_[pipes_[index].tail].emplace_back(index, true);
        exits_[pipes_[index].head].emplace_back(index, false);
    }
}

void AuditGraph::addArcs() {
    for (const ArcId id : network_.arcIds()) {
        const Arc& arc = network_.arc(id);
        for (Time time = 0; time < static_cast<Time>(times_); ++time) {
            const Time arrival = network_.horizon ? time + arc.transit.at(time) : 0;
            if (arrival >= static_cast<Time>(times_))
                continue;
            const Capacity capacity = arc.capacity.at(time);
            pipes_.push_back({vertexOf({arc.from, time}), vertexOf({arc.to, arrival}),
                              narrowUnits(arc.lower.at(time), amountPlaces_),
                              capacity ? std::optional(narrowUnits(*capacity, amountPlaces_)) : std::nullopt,
                              narrowUnits(arc.cost1.at(time), costPlaces_),
                              narrowUnits(arc.cost2.at(time), costPlaces_)});
            copies_.push_back({id, time});
        }
    }
}

/// Every term is a vertex between the world and the copies in its window, which makes a flow a circulation.
void AuditGraph::addTerms() {
    const std::size_t world = exits_.size();
    exits_.emplace_back();
    for (const NodeId id : network_.nodeIds()) {
        for (const SupplyTerm& term : network_.node(id).supply) {
            const std::size_t own = exits_.size();
            exits_.emplace_back();
            const Wide amount = narrowUnits(term.amount, amountPlaces_);
            const auto join = [&](std::size_t outer, std::size_t inner, Wide lower, std::optional<Wide> upper) {
                pipes_.push_back({amount > 0 ? outer : inner, amount > 0 ? inner : outer, lower, upper});
            };
            join(world, own, term.upTo ? 0 : magnitude(amount), magnitude(amount));
            for (Time time = 0; time < static_cast<Time>(times_); ++time)
                if (!network_.horizon || (time >= term.from.value_or(0) && time <= term.to.value_or(time)))
                    join(own, vertexOf({id, time}), 0, std::nullopt);
        }
    }
}

std::string AuditGraph::nameOf(std::size_t vertex) const {
    if (vertex >= network_.nodes.size() * times_)
        return "a supply or demand";
    return "node " + network_.nodes[vertex / times_].id +
           (network_.horizon ? fmt::format(" at time {}", vertex % times_) : "");
}

/// Augments along the pipes from `firstMovable` on. Returns a vertex that stays unbalanced, if one does.
std::optional<std::size_t> AuditGraph::balance(std::size_t firstMovable) {
    std::vector<Wide> excess(exits_.size());
    for (const Pipe& pipe : pipes_) {
        excess[pipe.tail] -= pipe.flow;
        excess[pipe.head] += pipe.flow;
    }
    std::vector<std::pair<std::size_t, bool>> via(exits_.size());
    std::vector<std::size_t> seenIn(exits_.size());
    for (std::size_t start = 0, search = 1; start < exits_.size(); ++search) {
        if (excess[start] <= 0) {
            ++start;
            continue;
        }
        std::deque<std::size_t> queue{start};
        for (seenIn[start] = search; !queue.empty() && excess[queue.front()] >= 0; queue.pop_front()) {
            for (const auto& [index, forward] : exits_[queue.front()]) {
                const std::size_t next = forward ? pipes_[index].head : pipes_[index].tail;
                if (index >= firstMovable && pipes_[index].canMove(forward) &&
                    std::exchange(seenIn[next], search) != search) {
                    via[next] = {index, forward};
                    queue.push_back(next);
                }
            }
        }
        if (queue.empty())
            return start;
        const auto walkBack = [&](auto visit) {
            for (std::size_t at = queue.front(); at != start;
                 at = via[at].second ? pipes_[via[at].first].tail : pipes_[via[at].first].head)
                visit(pipes_[via[at].first], via[at].second);
        };
        Wide amount = std::min(excess[start], -excess[queue.front()]);
        walkBack([&](const Pipe& pipe, bool forward) {
            amount = std::min(amount,
                              forward ? pipe.upper.value_or(pipe.flow + amount) - pipe.flow : pipe.flow - pipe.lower);
        });
        walkBack([&](Pipe& pipe, bool forward) { pipe.flow += forward ? amount : -amount; });
        excess[start] -= amount;
        excess[queue.front()] += amount;
    }
    return std::nullopt;
}

AuditGraph::Costs AuditGraph::load(const std::vector<std::pair<ArcCopy, Decimal>>& flow) {
    for (std::size_t index = 0; index < pipes_.size(); ++index)
        pipes_[index].flow = index < copies_.size() ? 0 : pipes_[index].lower;
    const auto name = [&](ArcCopy copy) {
        return fmt::format("arc {}{}", copy.arc.index(), network_.horizon ? fmt::format(" at time {}", copy.time) : "");
    };
    Costs costs;
    for (const auto& [copy, amount] : flow) {
        const auto found = std::lower_bound(copies_.begin(), copies_.end(), copy);
        if (found == copies_.end() || *found != copy)
            throw Rejection(name(copy) + " does not exist");
        Pipe& pipe = pipes_[found - copies_.begin()];
        if (pipe.flow != 0)
            throw Rejection(name(copy) + " is listed twice");
        pipe.flow = narrowUnits(amount, amountPlaces_);
        costs.first += Big(pipe.flow) * Big(pipe.cost1);
        costs.second += Big(pipe.flow) * Big(pipe.cost2);
    }
    for (std::size_t index = 0; index < copies_.size(); ++index)
        if (const Pipe& pipe = pipes_[index]; pipe.flow < pipe.lower || pipe.flow > pipe.upper.value_or(pipe.flow))
            throw Rejection("the flow on " + name(copies_[index]) + " is outside its bounds");
    if (const auto vertex = balance(copies_.size()))
        throw Rejection("the flow is not conserved, or does not match the supplies, at " + nameOf(*vertex));
    return costs;
}

bool AuditGraph::hasFeasibleFlow() {
    for (Pipe& pipe : pipes_) {
        if (pipe.lower > pipe.upper.value_or(pipe.lower))
            return false;
        pipe.flow = pipe.lower;
    }
    return !balance(0);
}

/// Bellman-Ford from the vertices that have a distance. Returns a vertex that is fixed but could be lowered, or that
/// a negative cycle leads to. length(pipe, forward) is empty where the way is shut.
template <class Length>
std::optional<std::size_t> AuditGraph::shorten(std::vector<std::optional<Big>>& distance,
                                               const std::vector<bool>& fixed, Length length) const {
    std::deque<std::size_t> queue;
    std::vector<bool> queued(exits_.size());
    std::vector<std::size_t> steps(exits_.size());
    for (std::size_t vertex = 0; vertex < exits_.size(); ++vertex)
        if ((queued[vertex] = distance[vertex].has_value()))
            queue.push_back(vertex);
    for (; !queue.empty(); queue.pop_front()) {
        const std::size_t vertex = queue.front();
        queued[vertex] = false;
        for (const auto& [index, forward] : exits_[vertex]) {
            const std::size_t next = forward ? pipes_[index].head : pipes_[index].tail;
            const std::optional<Big> step = length(pipes_[index], forward);
            if (!step || (distance[next] && *distance[next] <= *distance[vertex] + *step))
                continue;
            distance[next] = *distance[vertex] + *step;
            steps[next] = steps[vertex] + 1;
            if (fixed[next] || steps[next] > exits_.size())
                return next;
            if (!queued[next])
                queue.push_back(next);
            queued[next] = true;
        }
    }
    return std::nullopt;
}

void AuditGraph::checkPotentials(const Fraction& lambda,
                                 const std::vector<std::pair<NodeCopy, Decimal>>& potentials) const {
    std::vector<std::optional<Big>> distance(exits_.size());
    std::vector<bool> fixed(exits_.size());
    for (const auto& [copy, potential] : potentials) {
        if (copy.node.index() >= network_.nodes.size() || copy.time >= static_cast<Time>(times_))
            throw Rejection("a potential names a node or a time that does not exist");
        distance[vertexOf(copy)] = -unitsOf(potential, costPlaces_);
        fixed[vertexOf(copy)] = true;
    }
    const Big second(lambda.numerator()), first = Big(lambda.denominator()) - second;
    const auto length = [&](const Pipe& pipe, bool forward) -> std::optional<Big> {
        if (!pipe.canMove(forward))
            return std::nullopt;
        return (first * Big(pipe.cost1) + second * Big(pipe.cost2)) * (forward ? 1 : -1);
    };
    std::optional<std::size_t> fault = shorten(distance, fixed, length);
    if (!fault) {
        // What the given potentials do not reach can hold a negative cycle only within itself.
        const std::vector<std::optional<Big>> reached = distance;
        for (std::size_t vertex = 0; vertex < distance.size(); ++vertex)
            distance[vertex] = reached[vertex] ? std::nullopt : std::optional(Big(0));
        fault = shorten(distance, fixed, [&](const Pipe& pipe, bool forward) {
            return reached[forward ? pipe.head : pipe.tail] ? std::nullopt : length(pipe, forward);
        });
    }
    if (fault)
        throw Rejection(fmt::format("the potentials do not prove it optimal at λ = {}: they fail at {}",
                                    lambda.toString(), nameOf(*fault)));
}

bool AuditGraph::hasUnlimitedNegativeCycle() const {
    for (const auto cost : {&Pipe::cost1, &Pipe::cost2}) {
        std::vector<std::optional<Big>> distance(exits_.size(), Big(0));
        const auto length = [cost](const Pipe& pipe, bool forward) {
            return forward && !pipe.upper ? std::optional(Big(pipe.*cost)) : std::nullopt;
        };
        if (shorten(distance, std::vector<bool>(exits_.size()), length))
            return true;
    }
    return false;
}

} // namespace flowfront::audit
