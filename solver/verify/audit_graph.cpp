#include "solver/verify/audit_graph.h"

#include "solver/model/error.h"

#include <fmt/format.h>

#include <deque>
#include <span>
#include <unordered_map>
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

bool sends(const SupplyTerm& term) {
    return term.amount > 0 && !term.isExit;
}

bool takes(const SupplyTerm& term) {
    return term.amount < 0 || term.isExit;
}

bool hasSupply(const Node& node) {
    return std::any_of(node.supply.begin(), node.supply.end(), sends);
}

/// At such a node, a through limit holds for what leaves, so flow may wait there for the demand without counting.
bool hasOnlyDemands(const Node& node) {
    return !hasSupply(node) && std::any_of(node.supply.begin(), node.supply.end(), takes);
}

} // namespace

Big unitsOf(const Decimal& value, int places) {
    if (value.places() > places)
        throw Rejection(value.toString() + " has more decimal places than this network's values can give");
    return Big(value.units()) * pow(Big(10), places - value.places());
}

AuditGraph::AuditGraph(const Network& network) : network_(network), times_(network.horizon.value_or(0) + 1) {
    if (network.timeObjective && !network.horizon)
        throw InputError("elapsed time needs a network over time; give it a horizon");
    std::size_t partCount = network.nodes.size() + network.arcs.size();
    for (const Node& node : network.nodes) {
        partCount += node.supply.size() + (node.throughLimit ? 2 : 0);
        amountPlaces_ = std::max(amountPlaces_, node.throughLimit.value_or(0).places());
        for (const SupplyTerm& term : node.supply)
            amountPlaces_ = std::max(amountPlaces_, term.isExit ? 0 : term.amount.places());
    }
    if (partCount * times_ > kMostAuditedCopies)
        throw InputError(fmt::format("the network has more node and arc copies than the limit of {} for checking",
                                     kMostAuditedCopies));
    const Decimal stepLength = network.timeObjective && network.step ? network.step->length : 1;
    costPlaces_ = stepLength.places();
    for (const Node& node : network.nodes)
        for (const Indirect<UnitCosts>* costs : {&node.productionCost, &node.shortageCost})
            for (Time time = 0; *costs && time < static_cast<Time>(times_); ++time)
                costPlaces_ =
                    std::max({costPlaces_, (*costs)->cost1.at(time).places(), (*costs)->cost2.at(time).places()});
    for (const Arc& arc : network.arcs) {
        if (std::max(arc.from, arc.to).index() >= network.nodes.size())
            throw InputError("an arc names a node that does not exist");
        for (Time time = 0; time < static_cast<Time>(times_); ++time) {
            amountPlaces_ =
                std::max({amountPlaces_, arc.lower.at(time).places(), arc.capacity.at(time).value_or(0).places()});
            for (const Objective objective : {Objective::First, Objective::Second})
                costPlaces_ = std::max(costPlaces_, costOf(arc, objective, time).places());
        }
    }
    stepLength_ = narrowUnits(stepLength, costPlaces_);
    for (const Node& node : network.nodes)
        for (const SupplyTerm& term : node.supply)
            openingStock_ += term.isStock ? narrowUnits(term.amount, amountPlaces_) : 0;
    storage_.resize(openingStock_ > 0 ? network.nodes.size() : 0);
    for (const Arc& arc : network.arcs)
        if (openingStock_ > 0 && isWaitingLoop(arc))
            storage_[arc.from.index()].push_back(&arc);

    std::size_t world = network.nodes.size() * times_;
    for (const NodeId id : network.nodeIds())
        firstDeparture_.push_back(network.node(id).throughLimit ? std::exchange(world, world + times_)
                                                                : vertexOf({id, 0}));
    pipesAt_.resize(world + 1);
    addArcs();
    for (const NodeId id : network.nodeIds())
        addNode(id, world);
    for (std::size_t index = 0; index < pipes_.size(); ++index) {
        pipesAt_[pipes_[index].tail].emplace_back(index, true);
        pipesAt_[pipes_[index].head].emplace_back(index, false);
    }
}

Decimal AuditGraph::costOf(const Arc& arc, Objective objective, Time time) const {
    return network_.timeObjective == objective ? 0 : (objective == Objective::First ? arc.cost1 : arc.cost2).at(time);
}

/// What so many steps cost one unit in that objective.
Wide AuditGraph::elapsed(Objective objective, Time steps) const {
    return network_.timeObjective == objective ? stepLength_ * steps : 0;
}

void AuditGraph::addArcs() {
    for (const ArcId id : network_.arcIds()) {
        const Arc& arc = network_.arc(id);
        // A loop never counts against a through limit, so both of its ends lie on one side of it.
        const bool isLoop = arc.from == arc.to, staysAhead = isLoop && hasOnlyDemands(network_.node(arc.from));
        for (Time time = 0; time < static_cast<Time>(times_); ++time) {
            const NodeCopy start{arc.from, time}, end{arc.to, network_.horizon ? time + arc.transit.at(time) : 0};
            if (end.time >= static_cast<Time>(times_))
                continue;
            const Capacity capacity = arc.capacity.at(time);
            pipes_.push_back({staysAhead ? vertexOf(start) : departureOf(start),
                              isLoop && !staysAhead ? departureOf(end) : vertexOf(end),
                              narrowUnits(arc.lower.at(time), amountPlaces_),
                              capacity ? std::optional(narrowUnits(*capacity, amountPlaces_)) : std::nullopt,
                              narrowUnits(costOf(arc, Objective::First, time), costPlaces_),
                              narrowUnits(costOf(arc, Objective::Second, time), costPlaces_)});
            copies_.push_back({id, time});
        }
    }
}

void AuditGraph::addNode(NodeId id, std::size_t world) {
    const Node& node = network_.node(id);
    const std::size_t first = pipes_.size();
    for (NodeCopy copy{id, 0}; node.throughLimit && copy.time < static_cast<Time>(times_); ++copy.time) {
        throughPipes_.emplace_back(pipes_.size(), copy);
        pipes_.push_back({vertexOf(copy), departureOf(copy), 0, narrowUnits(*node.throughLimit, amountPlaces_)});
    }
    for (const SupplyTerm& term : node.supply)
        addTerm(id, term, world);
    if (openingStock_ > 0)
        addClosingStock(id, world);
    if (node.productionCost || node.shortageCost ||
        (network_.timeObjective && node.supply.size() > 1 && hasSupply(node)))
        sharedPipes_.emplace_back(first, pipes_.size());
}

void AuditGraph::addClosingStock(NodeId id, std::size_t world) {
    const Node& node = network_.node(id);
    const NodeCopy last{id, network_.horizon.value_or(0)};
    Wide most =
        storage_[id.index()].empty() && std::ranges::any_of(node.supply, &SupplyTerm::isStock) ? openingStock_ : 0;
    for (const Arc* loop : storage_[id.index()])
        most +=
            loop->capacity.at(last.time) ? narrowUnits(*loop->capacity.at(last.time), amountPlaces_) : openingStock_;
    pipes_.push_back(
        {hasOnlyDemands(node) ? vertexOf(last) : departureOf(last), world, 0, std::min(most, openingStock_)});
}

void AuditGraph::addTerm(NodeId id, const SupplyTerm& term, std::size_t world) {
    const std::size_t own = pipesAt_.size();
    pipesAt_.emplace_back();
    const auto join = [&](std::size_t tail, std::size_t head, Time steps) -> Pipe& {
        pipes_.push_back({tail, head, 0, {}, elapsed(Objective::First, steps), elapsed(Objective::Second, steps)});
        return pipes_.back();
    };
    const Time first = network_.horizon ? std::max(term.from.value_or(0), 0) : 0,
               last = network_.horizon ? std::min(term.to.value_or(kMaxTime), *network_.horizon) : 0;
    Pipe& total = sends(term) ? join(world, own, -first) : join(own, world, 0);
    if (!term.isExit) {
        total.upper = magnitude(narrowUnits(term.amount, amountPlaces_));
        total.lower = term.upTo ? 0 : *total.upper;
    }
    // A node's own supply meets its demand without passing through.
    const bool takesOnBothSides = network_.node(id).throughLimit && hasSupply(network_.node(id));
    for (NodeCopy copy{id, first}; copy.time <= last; ++copy.time) {
        const auto charge = [&](Pipe& pipe, const UnitCosts& costs) {
            pipe.cost1 = narrowUnits(costs.cost1.at(copy.time), costPlaces_);
            pipe.cost2 = narrowUnits(costs.cost2.at(copy.time), costPlaces_);
        };
        if (sends(term)) {
            Pipe& supplied = join(own, departureOf(copy), 0);
            if (network_.node(id).productionCost && !term.isStock)
                charge(supplied, *network_.node(id).productionCost);
            continue;
        }
        if (network_.node(id).shortageCost && !term.upTo)
            charge(join(world, own, 0), *network_.node(id).shortageCost);
        join(vertexOf(copy), own, copy.time);
        if (takesOnBothSides)
            join(departureOf(copy), own, copy.time);
    }
}

std::string AuditGraph::nameOf(std::size_t vertex) const {
    // The vertices from which flow leaves a node with a through limit follow those of the node copies.
    if (const std::size_t count = network_.nodes.size() * times_; vertex >= count) {
        if (vertex - count >= throughPipes_.size())
            return "a supply or demand";
        vertex = vertexOf(throughPipes_[vertex - count].second);
    }
    return "node " + network_.nodes[vertex / times_].id +
           (network_.horizon ? fmt::format(" at time {}", vertex % times_) : "");
}

/// Augments along the pipes from `firstMovable` on. Returns a vertex that stays unbalanced, if one does.
std::optional<std::size_t> AuditGraph::balance(std::size_t firstMovable) {
    std::vector<Wide> excess(pipesAt_.size());
    for (const Pipe& pipe : pipes_) {
        excess[pipe.tail] -= pipe.flow;
        excess[pipe.head] += pipe.flow;
    }
    std::vector<std::pair<std::size_t, bool>> via(pipesAt_.size());
    std::vector<std::size_t> seenIn(pipesAt_.size());
    for (std::size_t start = 0, search = 1; start < pipesAt_.size(); ++search) {
        if (excess[start] <= 0) {
            ++start;
            continue;
        }
        std::deque<std::size_t> queue{start};
        for (seenIn[start] = search; !queue.empty() && excess[queue.front()] >= 0; queue.pop_front()) {
            for (const auto& [index, forward] : pipesAt_[queue.front()]) {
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
        walkBack([&](const Pipe& pipe, bool forward) { amount = pipe.fit(amount, forward); });
        walkBack([&](Pipe& pipe, bool forward) { pipe.flow += forward ? amount : -amount; });
        excess[start] -= amount;
        excess[queue.front()] += amount;
    }
    return std::nullopt;
}

AuditGraph::Costs AuditGraph::load(const std::vector<std::pair<ArcCopy, Decimal>>& flow, const Fraction& lambda) {
    if (!network_.timeObjective)
        weights_ = {Big(lambda.denominator()) - Big(lambda.numerator()), Big(lambda.numerator())};
    for (std::size_t index = 0; index < pipes_.size(); ++index)
        pipes_[index].flow = index < copies_.size() ? 0 : pipes_[index].lower;
    const auto name = [&](ArcCopy copy) {
        return fmt::format("arc {}{}", copy.arc.index(), network_.horizon ? fmt::format(" at time {}", copy.time) : "");
    };
    for (const auto& [copy, amount] : flow) {
        const auto found = std::lower_bound(copies_.begin(), copies_.end(), copy);
        if (found == copies_.end() || *found != copy)
            throw Rejection(name(copy) + " does not exist");
        Pipe& pipe = pipes_[found - copies_.begin()];
        if (pipe.flow != 0)
            throw Rejection(name(copy) + " is listed twice");
        pipe.flow = narrowUnits(amount, amountPlaces_);
    }
    for (std::size_t index = 0; index < copies_.size(); ++index)
        if (const Pipe& pipe = pipes_[index]; pipe.flow < pipe.lower || pipe.flow > pipe.upper.value_or(pipe.flow))
            throw Rejection("the flow on " + name(copies_[index]) + " is outside its bounds");
    if (const auto vertex = balance(copies_.size()))
        rejectImbalance(*vertex);
    shareAmongTerms(1);
    return costs();
}

AuditGraph::Costs AuditGraph::delay() {
    shareAmongTerms(-1);
    return costs();
}

AuditGraph::Costs AuditGraph::costs() const {
    Costs costs;
    for (const Pipe& pipe : pipes_) {
        if (pipe.flow != 0) {
            costs.first += Big(pipe.flow) * Big(pipe.cost1);
            costs.second += Big(pipe.flow) * Big(pipe.cost2);
        }
    }
    return costs;
}

/// If the flow balances once the through limits are lifted, one of those is the fault.
void AuditGraph::rejectImbalance(std::size_t vertex) {
    for (const auto& through : throughPipes_)
        pipes_[through.first].upper.reset();
    const std::optional<std::size_t> unbalanced = balance(copies_.size());
    for (const auto& [index, copy] : throughPipes_)
        if (!unbalanced && pipes_[index].flow > narrowUnits(*network_.node(copy.node).throughLimit, amountPlaces_))
            throw Rejection("the flow passes the through limit of " + nameOf(vertexOf(copy)));
    throw Rejection("the flow is not conserved, or does not match the supplies, at " +
                    nameOf(unbalanced.value_or(vertex)));
}

/// Makes the costs at the nodes least, or with the sign −1 greatest, for the amounts that the arcs have. The nodes meet
/// only in the world, so each is settled by itself.
void AuditGraph::shareAmongTerms(int sign) {
    for (const PipeRange& range : sharedPipes_)
        for (bool improved = true; improved;)
            improved = cancelCycle(range, sign);
}

/// Finds a cycle among these pipes that lowers sign × the weighted costs, by Bellman-Ford, and fills it. False if there
/// is none.
bool AuditGraph::cancelCycle(PipeRange range, int sign) {
    struct Label {
        Big distance = 0;
        Pipe* via = nullptr;
        bool forward = false;

        std::size_t previous() const { return forward ? via->tail : via->head; }
    };
    std::unordered_map<std::size_t, Label> labels;
    std::optional<std::size_t> at;
    do {
        at.reset();
        for (Pipe& pipe : std::span(pipes_).subspan(range.first, range.second - range.first)) {
            for (const bool forward : {true, false}) {
                const std::size_t from = forward ? pipe.tail : pipe.head, to = forward ? pipe.head : pipe.tail;
                const Big distance =
                    labels[from].distance +
                    (weights_.first * Big(pipe.cost1) + weights_.second * Big(pipe.cost2)) * (forward ? sign : -sign);
                if (pipe.canMove(forward) && distance < labels[to].distance)
                    labels[to] = {distance, &pipe, forward}, at = to;
            }
        }
        if (!at)
            return false;
        // A way back that is longer than there are vertices has entered a cycle, and every such cycle is negative.
        for (std::size_t steps = 0; steps < labels.size() && labels[*at].via; ++steps)
            at = labels[*at].previous();
    } while (!labels[*at].via);

    std::vector<Label> cycle{labels[*at]};
    while (cycle.back().previous() != *at)
        cycle.push_back(labels[cycle.back().previous()]);
    Wide amount = kMostAuditedUnits;
    for (const Label& step : cycle)
        amount = step.via->fit(amount, step.forward);
    for (const Label& step : cycle)
        step.via->flow += step.forward ? amount : -amount;
    return true;
}

/// The difference is a multiple of a smaller one, or else at least a sum of cycles that use each pipe once at most.
std::optional<Big> AuditGraph::longestStepFromLast() {
    const bool isFirst = lastFlow_.empty();
    lastFlow_.resize(pipes_.size());
    Big divisor = 0, total = 0, dearestCycle = 0;
    for (std::size_t index = 0; index < pipes_.size(); ++index) {
        const Pipe& pipe = pipes_[index];
        if (pipe.flow == lastFlow_[index])
            continue;
        const Big change(pipe.flow - std::exchange(lastFlow_[index], pipe.flow));
        if (index < copies_.size())
            divisor = gcd(divisor, Big(abs(change)));
        total += Big(pipe.cost1) * change;
        dearestCycle += abs(Big(pipe.cost1));
    }
    if (isFirst || divisor == 0)
        return std::nullopt;
    return std::min(Big(abs(total) / divisor), dearestCycle) * Big(powerOfTen(amountPlaces_));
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
    std::vector<bool> queued(pipesAt_.size());
    std::vector<std::size_t> steps(pipesAt_.size());
    for (std::size_t vertex = 0; vertex < pipesAt_.size(); ++vertex)
        if ((queued[vertex] = distance[vertex].has_value()))
            queue.push_back(vertex);
    for (; !queue.empty(); queue.pop_front()) {
        const std::size_t vertex = queue.front();
        queued[vertex] = false;
        for (const auto& [index, forward] : pipesAt_[vertex]) {
            const std::size_t next = forward ? pipes_[index].head : pipes_[index].tail;
            const std::optional<Big> step = length(pipes_[index], forward);
            if (!step || (distance[next] && *distance[next] <= *distance[vertex] + *step))
                continue;
            distance[next] = *distance[vertex] + *step;
            steps[next] = steps[vertex] + 1;
            if (fixed[next] || steps[next] > pipesAt_.size())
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
    std::vector<std::optional<Big>> distance(pipesAt_.size());
    std::vector<bool> fixed(pipesAt_.size());
    const Big second(lambda.numerator()), first = Big(lambda.denominator()) - second;
    for (const auto& [copy, potential] : potentials) {
        // A result may name the solver's inner nodes, which follow the network's. Their potentials are derived here.
        if (copy.node.index() >= network_.nodes.size() &&
            (network_.timeObjective || !throughPipes_.empty() || !sharedPipes_.empty() || openingStock_ > 0))
            continue;
        if (copy.node.index() >= network_.nodes.size() || copy.time >= static_cast<Time>(times_))
            throw Rejection("a potential names a node or a time that does not exist");
        // A result's potentials are for arcs that cost their transit times, which shifts each by its copy's time.
        distance[vertexOf(copy)] = -unitsOf(potential, costPlaces_) -
                                   first * Big(elapsed(Objective::First, copy.time)) -
                                   second * Big(elapsed(Objective::Second, copy.time));
        fixed[vertexOf(copy)] = true;
    }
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
        std::vector<std::optional<Big>> distance(pipesAt_.size(), Big(0));
        const auto length = [cost](const Pipe& pipe, bool forward) {
            return forward && !pipe.upper ? std::optional(Big(pipe.*cost)) : std::nullopt;
        };
        if (shorten(distance, std::vector<bool>(pipesAt_.size()), length))
            return true;
    }
    return false;
}

} // namespace flowfront::audit
