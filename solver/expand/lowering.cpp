#include "solver/expand/lowering.h"

#include "solver/model/error.h"

#include <functional>
#include <utility>

namespace flowfront {
namespace {

/// Where an inner node is drawn, from its owner.
constexpr Position kInnerOffset{60, 45};

bool isSupply(const SupplyTerm& term) {
    return term.amount > 0;
}

bool isMandatoryDemand(const SupplyTerm& term) {
    return term.amount < 0 && !term.upTo;
}

/// The sum of the magnitudes of the terms that pass the test.
template <class Test>
Decimal totalOf(const std::vector<SupplyTerm>& terms, Test test, Decimal total = {}) {
    try {
        for (const SupplyTerm& term : terms)
            total = test(term) ? total + std::max(term.amount, -term.amount) : total;
    } catch (const std::overflow_error&) {
        throw InputError("the supplies add up to more than the limit of 38 digits");
    }
    return total;
}

Decimal totalStock(const Network& network) {
    Decimal total;
    for (const Node& node : network.nodes)
        total = totalOf(node.supply, std::mem_fn(&SupplyTerm::isStock), total);
    return total;
}

/// By node: the most that may remain there after the horizon, which is what it can store. A node that has opening stock
/// and no storage may keep any amount.
std::vector<Capacity> closingLimitsOf(const Network& network) {
    std::vector<Capacity> limits(network.nodes.size(), Decimal(0));
    if (totalStock(network) == 0)
        return limits;
    std::vector<bool> stores(network.nodes.size());
    for (const Arc& arc : network.arcs) {
        if (!isWaitingLoop(arc) || arc.from.index() >= limits.size())
            continue;
        Capacity& limit = limits[arc.from.index()];
        const Capacity& own = arc.capacity.at(network.horizon.value_or(0));
        limit = limit && own ? Capacity(*limit + *own) : std::nullopt;
        stores[arc.from.index()] = true;
    }
    for (const NodeId id : network.nodeIds())
        if (!stores[id.index()] && std::ranges::any_of(network.node(id).supply, &SupplyTerm::isStock))
            limits[id.index()].reset();
    return limits;
}

/// Moves the terms that pass the test from one node to another.
template <class Test>
void moveTerms(Node& from, Node& to, Test test) {
    std::ranges::copy_if(from.supply, std::back_inserter(to.supply), test);
    std::erase_if(from.supply, test);
}

/// Gives the arcs the costs, and the objective the name, that elapsed time has in `timed`.
void chargeArcs(Network& network, const Network& timed, Objective objective) {
    for (Arc& arc : network.arcs)
        (objective == Objective::First ? arc.cost1 : arc.cost2) = timed.costsOf(arc, objective);
    network.objectives[objective == Objective::First ? 0 : 1] = timed.objectiveName(objective);
}

} // namespace

bool isPlain(const Network& network) {
    return !network.timeObjective && std::none_of(network.nodes.begin(), network.nodes.end(), [](const Node& node) {
        return node.throughLimit || node.isExit() || node.hasSiteValues();
    });
}

Decimal totalSupply(const Network& network) {
    Decimal total;
    for (const Node& node : network.nodes)
        total = totalOf(node.supply, isSupply, total);
    return total;
}

Network withoutInnerParts(Network network) {
    const Decimal stock = totalStock(network);
    const std::vector<Capacity> closing = closingLimitsOf(network);
    for (const NodeId id : network.nodeIds()) {
        Node& node = network.node(id);
        for (SupplyTerm& term : node.supply)
            term.upTo |= term.amount < 0 && node.shortageCost, term.isStock = false;
        if (closing[id.index()] != Decimal(0))
            node.supply.push_back({-stock, network.horizon, network.horizon, true});
        node.throughLimit.reset(), node.productionCost.reset(), node.shortageCost.reset();
    }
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
    lowerSites(splitNodes());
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

std::vector<NodeId> Lowering::splitNodes() {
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
    return leavesFrom;
}

std::optional<Lowering::SiteFlow> Lowering::siteFlowOn(ArcId arc) const {
    const auto found = siteFlows_.find(arc);
    return found == siteFlows_.end() ? std::nullopt : std::optional(found->second);
}

void Lowering::addSiteArc(SiteFlow flow, Arc arc) {
    arc.transit = 0;
    siteFlows_.emplace(plain_->addArc(std::move(arc)), flow);
}

void Lowering::priceProduction(NodeId id, NodeId out) {
    const UnitCosts& costs = *network_.node(id).productionCost;
    const NodeId plant = addInnerNode(id, "production");
    moveTerms(plain_->node(out), plain_->node(plant),
              [](const SupplyTerm& term) { return isSupply(term) && !term.isStock; });
    addSiteArc(SiteFlow::Production,
               {.from = plant, .to = out, .cost1 = costs.cost1, .cost2 = costs.cost2, .name = "production"});
}

/// The demands are apart from the node, so that what stands for a shortage cannot be sent on to another.
void Lowering::priceShortage(NodeId id) {
    const UnitCosts& costs = *network_.node(id).shortageCost;
    const NodeId demand = addInnerNode(id, "demand"), nowhere = addInnerNode(id, "unmet");
    moveTerms(plain_->node(id), plain_->node(demand), isMandatoryDemand);
    plain_->node(nowhere).supply = {{totalOf(plain_->node(demand).supply, isMandatoryDemand), {}, {}, true}};
    plain_->addArc({.from = id, .to = demand, .transit = 0, .name = "delivery"});
    addSiteArc(SiteFlow::Shortage,
               {.from = nowhere, .to = demand, .cost1 = costs.cost1, .cost2 = costs.cost2, .name = "shortage"});
    outside_.insert(nowhere);
}

void Lowering::lowerSites(const std::vector<NodeId>& leavesFrom) {
    const Decimal stock = totalStock(network_);
    const std::vector<Capacity> closing = closingLimitsOf(network_);
    for (const NodeId id : network_.nodeIds()) {
        const Node& site = network_.node(id);
        if (site.hasSiteValues() && network_.timeObjective)
            throw InputError("node \"" + site.id +
                             "\" has a production cost, opening stock or a shortage cost, which "
                             "cannot be combined with elapsed time as an objective");
        if (site.productionCost && site.produces())
            priceProduction(id, leavesFrom[id.index()]);
        if (site.shortageCost && std::ranges::any_of(site.supply, isMandatoryDemand))
            priceShortage(id);
        if (closing[id.index()] != Decimal(0)) {
            // At a node that only has demands, flow waits ahead of the through limit.
            const bool waitsAhead = !site.supply.empty() && std::ranges::none_of(site.supply, isSupply);
            const NodeId end = addInnerNode(id, "closing stock");
            plain_->node(end).supply = {
                {-std::min(stock, closing[id.index()].value_or(stock)), network_.horizon, network_.horizon, true}};
            addSiteArc(SiteFlow::ClosingStock,
                       {.from = waitsAhead ? id : leavesFrom[id.index()], .to = end, .name = "closing stock"});
            outside_.insert(end);
        }
    }
    for (Node& node : plain_->nodes) {
        node.productionCost.reset(), node.shortageCost.reset();
        for (SupplyTerm& term : node.supply)
            term.isStock = false;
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
