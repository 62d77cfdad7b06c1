#include "solver/expand/lowering.h"

#include "solver/model/error.h"

#include <utility>

namespace flowfront {
namespace {

/// Where an inner node is drawn, from its owner.
constexpr Position kInnerOffset{60, 45};

bool isSupply(const SupplyTerm& term) {
    return term.amount > 0;
}

/// Gives the arcs the costs, and the objective the name, that elapsed time has in `timed`.
void chargeArcs(Network& network, const Network& timed, Objective objective) {
    for (Arc& arc : network.arcs)
        (objective == Objective::First ? arc.cost1 : arc.cost2) = timed.costsOf(arc, objective);
    network.objectives[objective == Objective::First ? 0 : 1] = timed.objectiveName(objective);
}

} // namespace

bool isPlain(const Network& network) {
    return !network.timeObjective && std::none_of(network.nodes.begin(), network.nodes.end(),
                                                  [](const Node& node) { return node.throughLimit || node.isExit(); });
}

Decimal totalSupply(const Network& network) {
    Decimal total;
    try {
        for (const Node& node : network.nodes)
            for (const SupplyTerm& term : node.supply)
                total = isSupply(term) ? total + term.amount : total;
    } catch (const std::overflow_error&) {
        throw InputError("the supplies add up to more than the limit of 38 digits");
    }
    return total;
}

Network withoutInnerParts(Network network) {
    for (Node& node : network.nodes)
        node.throughLimit.reset();
    if (network.timeObjective)
        chargeArcs(network, network, *network.timeObjective);
    network.timeObjective.reset();
    return network;
}

Lowering::Lowering(const Network& network, Names names) : network_(network), names_(names) {
    if (isPlain(network))
        return;
    if (network.timeObjective && !network.horizon)
        throw InputError("elapsed time needs a network over time; give it a horizon", Setting::Horizon);
    plain_ = network;
    limitExits();
    splitNodes();
    if (const std::optional<Objective> objective = std::exchange(plain_->timeObjective, std::nullopt))
        chargeTime(*objective);
}

NodeId Lowering::ownerOf(NodeId node) const {
    return node.index() < network_.nodes.size() ? node : owners_[node.index() - network_.nodes.size()];
}

NodeId Lowering::addInnerNode(NodeId owner, const char* what) {
    Node inner{plain_->node(owner).id + (names_ == Names::Distinct ? std::string(" (") + what + ")" : "")};
    if (const std::optional<Position>& at = plain_->node(owner).position)
        inner.position = {at->x + kInnerOffset.x, at->y + kInnerOffset.y};
    owners_.push_back(ownerOf(owner));
    return plain_->addNode(std::move(inner));
}

void Lowering::limitExits() {
    const Decimal total = totalSupply(network_);
    for (Node& node : plain_->nodes)
        for (SupplyTerm& term : node.supply)
            if (std::exchange(term.isExit, false))
                term.amount = -total, term.upTo = true;
}

void Lowering::splitNodes() {
    Network& plain = *plain_;
    std::vector<NodeId> leavesFrom, waitsAt;
    for (const NodeId id : network_.nodeIds()) {
        const Capacity limit = std::exchange(plain.node(id).throughLimit, std::nullopt);
        const NodeId out = limit ? addInnerNode(id, "out") : id;
        leavesFrom.push_back(out);
        waitsAt.push_back(out);
        if (!limit)
            continue;
        if (*limit < 0)
            throw InputError("the through limit " + limit->toString() + " of node \"" + plain.node(id).id +
                             "\" is negative");
        std::vector<SupplyTerm>&demands = plain.node(id).supply, &supplies = plain.node(out).supply;
        std::copy_if(demands.begin(), demands.end(), std::back_inserter(supplies), isSupply);
        std::erase_if(demands, [](const SupplyTerm& term) { return term.amount >= 0; });
        plain.addArc({.from = id, .to = out, .transit = 0, .capacity = limit, .name = "through"});
        if (!demands.empty() && supplies.empty())
            waitsAt.back() = id; // What waits here waits for the demand.
        else if (!demands.empty())
            plain.addArc({.from = out, .to = id, .transit = 0, .name = "own demand"});
    }
    for (const ArcId id : network_.arcIds()) {
        Arc& arc = plain.arc(id);
        // An id past the own nodes would pass for that of an inner one.
        if (std::max(arc.from, arc.to).index() >= network_.nodes.size())
            throw InputError("arcs[" + std::to_string(id.index()) + "] names a node that does not exist");
        if (arc.from == arc.to)
            arc.from = arc.to = waitsAt[arc.from.index()];
        else
            arc.from = leavesFrom[arc.from.index()];
    }
}

void Lowering::chargeTime(Objective objective) {
    Network& plain = *plain_;
    for (const NodeId id : plain.nodeIds()) {
        for (const SupplyTerm& term : std::exchange(plain.node(id).supply, {})) {
            const Time from = std::max(term.from.value_or(0), 0);
            if (!isSupply(term) || from >= term.to.value_or(kMaxTime)) {
                plain.node(id).supply.push_back(term);
                continue;
            }
            const bool isFirst = owners_.empty() || plain.arcs.back().to != id || plain.arcs.back().name != "departure";
            const NodeId start =
                addInnerNode(id, isFirst ? "start" : ("start " + std::to_string(owners_.size())).c_str());
            plain.node(start).supply = {{term.amount, from, from, term.upTo}};
            Arc loop{.from = start, .to = start};
            if (term.to)
                loop.capacity.setFrom(*term.to, Decimal(0));
            plain.addArc(std::move(loop));
            plain.addArc({.from = start, .to = id, .transit = 0, .name = "departure"});
        }
    }
    chargeArcs(plain, network_, objective);
}

} // namespace flowfront
