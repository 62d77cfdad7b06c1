#include "solver/io/tables/layouts/site_capacities.h"

#include "solver/io/import/doubts.h"
#include "solver/model/rounding/rate_rounding.h"

#include <fmt/format.h>

#include <utility>

namespace flowfront {
namespace {

/// How a node lies in the network, loops aside.
struct Surroundings {
    std::vector<NodeId> next{};
    bool isEntered = false;
    /// Whether goods from a true source can reach it.
    bool isFed = false;
    /// Whether it is fed by a node that also ships straight to a demand, as one plant may feed another.
    bool isBypassed = false;
    bool isOnTwoWayLink = false;
};

std::vector<Surroundings> surroundingsIn(const Network& network, const std::vector<SiteCapacity>& capacities) {
    std::vector<Surroundings> nodes(network.nodes.size());
    std::vector<bool> servesDemand(nodes.size());
    std::set<std::pair<NodeId, NodeId>> links;
    for (const Arc& arc : network.arcs) {
        if (arc.from == arc.to || !links.emplace(arc.from, arc.to).second)
            continue;
        nodes[arc.from.index()].next.push_back(arc.to);
        nodes[arc.to.index()].isEntered = true;
        servesDemand[arc.from.index()] = servesDemand[arc.from.index()] || demands(network.node(arc.to));
    }
    for (const auto& [from, to] : links) {
        nodes[to.index()].isBypassed |= servesDemand[from.index()];
        nodes[to.index()].isOnTwoWayLink |= links.contains({to, from});
    }
    std::set<NodeId> unsure;
    for (const SiteCapacity& capacity : capacities)
        if (capacity.isSupply && (capacity.kind == SiteKind::Warehouse ||
                                  (capacity.kind != SiteKind::Plant && nodes[capacity.node.index()].isEntered)))
            unsure.insert(capacity.node);
    std::vector<NodeId> open;
    for (const NodeId id : network.nodeIds())
        if (network.node(id).produces() && !unsure.contains(id))
            open.push_back(id);
    for (std::size_t index = 0; index < open.size(); ++index)
        for (const NodeId next : nodes[open[index].index()].next)
            if (!std::exchange(nodes[next.index()].isFed, true))
                open.push_back(next);
    return nodes;
}

enum class Outcome { Plain, Through, ThroughByPlace, ThroughEachStep, SupplyByDefault, DemandLimit, Unread, Empty };

class CapacitySettler {
public:
    explicit CapacitySettler(Reading& reading)
        : reading_(reading), network_(reading.network), nodes_(surroundingsIn(network_, reading.sites.capacities)),
          hasDemands_(std::ranges::any_of(network_.nodes, demands)) {}

    void settle() {
        std::map<std::pair<Outcome, std::string>, std::set<NodeId>> sites;
        std::vector<Outcome> outcomes;
        outcomes.reserve(reading_.sites.capacities.size());
        for (const SiteCapacity& capacity : reading_.sites.capacities)
            outcomes.push_back(outcomeOf(capacity));
        for (std::size_t index = 0; index < outcomes.size(); ++index) {
            const SiteCapacity& capacity = reading_.sites.capacities[index];
            apply(capacity, outcomes[index]);
            sites[{outcomes[index], capacity.header}].insert(capacity.node);
        }
        for (const auto& [about, ids] : sites)
            tell(about.first, inQuotes(about.second), siteList(network_, {ids.begin(), ids.end()}));
    }

private:
    Outcome outcomeOf(const SiteCapacity& capacity) const {
        const Node& node = network_.node(capacity.node);
        const Surroundings& around = nodes_[capacity.node.index()];
        const bool isLeft = !around.next.empty();
        if (!capacity.amount)
            return capacity.isSupply && isLeft && !around.isEntered && node.supply.empty() ? Outcome::Empty
                                                                                           : Outcome::Plain;
        const bool isLayer = !capacity.kind && !around.isOnTwoWayLink && !demands(node) &&
                             (capacity.isSupply ? !around.isBypassed : node.supply.empty());
        if (around.isFed && isLeft && (capacity.kind == SiteKind::Warehouse || isLayer))
            return network_.horizon && !capacity.isRate ? Outcome::ThroughEachStep
                   : isLayer && capacity.isSupply       ? Outcome::ThroughByPlace
                                                        : Outcome::Through;
        if (!isLeft && around.isEntered && !hasDemands_)
            return Outcome::DemandLimit;
        if (!capacity.isSupply || capacity.kind == SiteKind::Customer)
            return Outcome::Unread;
        return around.isEntered && capacity.kind != SiteKind::Plant && *capacity.amount > 0 ? Outcome::SupplyByDefault
                                                                                            : Outcome::Plain;
    }

    void apply(const SiteCapacity& capacity, Outcome outcome) {
        if (outcome == Outcome::Plain || outcome == Outcome::SupplyByDefault || outcome == Outcome::Empty)
            return;
        Node& node = network_.node(capacity.node);
        const Decimal limit = forOneStep(capacity);
        if (capacity.isSupply)
            std::erase_if(node.supply, [&](const SupplyTerm& term) {
                return !term.isStock && (term.amount == capacity.amount || term.amount == limit);
            });
        else
            node.throughLimit.reset();
        if (outcome == Outcome::DemandLimit)
            node.supply.push_back({.amount = -*capacity.amount, .upTo = true});
        if (outcome == Outcome::DemandLimit || outcome == Outcome::Unread)
            return;
        if (const Decimal first = limits_.emplace(capacity.node, limit).first->second; first != limit)
            throw InputError(fmt::format("{} has the capacities {} and {}, but one limit on what passes through it has "
                                         "to hold at all times; give the others as capacities of its lanes",
                                         inQuotes(node.id), first.toString(), limit.toString()));
        node.throughLimit = std::min(node.throughLimit.value_or(limit), limit);
    }

    Decimal forOneStep(const SiteCapacity& capacity) const {
        const std::optional<TimeUnit> unit = rateUnitIn(capacity.header);
        const std::optional<Fraction> factor = unit && network_.step ? stepsIn(*network_.step, {1, *unit}) : 1;
        if (!factor)
            throw InputError(inQuotes(capacity.header) +
                             ": months have no fixed number of days; give the capacity for one period of the plan");
        return factor == 1 ? *capacity.amount : decimalAtMost(Fraction(*capacity.amount) * *factor);
    }

    void tell(Outcome outcome, const std::string& header, const std::string& sites) {
        constexpr const char* kAdvice = "A column \"Type\" with Plant or Warehouse settles that.";
        const auto doubt = [&](std::string text) { reading_.loaded.doubts.push_back({std::move(text)}); };
        switch (outcome) {
        case Outcome::Plain:
            break;
        case Outcome::Through:
            reading_.notes.push_back(fmt::format("At {}, {} is the most that may pass through.", sites, header));
            break;
        case Outcome::DemandLimit:
            reading_.notes.push_back(fmt::format("At {}, {} is the most that may arrive.", sites, header));
            break;
        case Outcome::ThroughByPlace:
            doubt(fmt::format("At {}, {} was read as the most that may pass through, and not as a supply. {}", sites,
                              header, kAdvice));
            break;
        case Outcome::ThroughEachStep:
            doubt(fmt::format("At {}, {} was read as the most that may pass through in one period. Head it "
                              "\"Throughput\" if that is meant, or \"Storage capacity\" if it limits the stock.",
                              sites, header));
            break;
        case Outcome::SupplyByDefault:
            doubt(fmt::format("At {}, {} was read as a supply, although lanes lead there and it may limit what passes "
                              "through. {}",
                              sites, header, kAdvice));
            break;
        case Outcome::Unread:
            doubt(fmt::format("At {}, {} was not read, since it is not clear what it limits. Head it \"Supply limit\", "
                              "\"Demand limit\" or \"Throughput\".",
                              sites, header));
            break;
        case Outcome::Empty:
            doubt(fmt::format("At {}, {} is empty, so nothing is supplied there. Write a number, also if it is 0.",
                              sites, header));
            break;
        }
    }

    Reading& reading_;
    Network& network_;
    std::vector<Surroundings> nodes_;
    bool hasDemands_;
    std::map<NodeId, Decimal> limits_;
};

} // namespace

void settleCapacities(Reading& reading) {
    if (!reading.sites.capacities.empty())
        CapacitySettler(reading).settle();
}

} // namespace flowfront
