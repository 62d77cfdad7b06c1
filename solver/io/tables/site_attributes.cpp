#include "solver/io/tables/site_attributes.h"

#include "solver/io/table.h"
#include "solver/io/text.h"

namespace flowfront {
namespace {

/// The first time that a demand names, which is when the plan's periods start.
Time firstPeriodOf(const Network& network) {
    std::optional<Time> first;
    for (const Node& node : network.nodes)
        for (const SupplyTerm& term : node.supply)
            if (term.amount < 0 || term.isStock)
                first = std::min(first.value_or(kMaxTime), term.from.value_or(0));
    return first.value_or(0);
}

std::vector<SupplyTerm> termsOfPart(const Network& network, Column part, std::vector<SupplyTerm> typed) {
    std::vector<SupplyTerm> terms;
    for (SupplyTerm& term : typed) {
        if (part != Column::Supply && (term.amount < 0 || (term.upTo && part != Column::SupplyRate)))
            throw InputError("expected an amount without a sign, as 40, or amounts by time, as 40 at 1; 55 at 2");
        term.amount = part == Column::Demand ? -term.amount : term.amount;
        term.upTo |= part == Column::SupplyRate;
        term.isStock = part == Column::OpeningStock;
        if (term.isStock)
            term.from = term.to = term.from ? *term.from : firstPeriodOf(network);
        const Time first = term.from.value_or(0), last = term.to.value_or(network.horizon.value_or(0));
        if (part == Column::SupplyRate && last - first > static_cast<Time>(kMaxTableColumns))
            throw InputError("a capacity for each period has the limit of " + std::to_string(kMaxTableColumns) +
                             " periods");
        for (Time time = first; part == Column::SupplyRate && time <= last; ++time)
            terms.push_back({term.amount, time, time, true});
        if (part != Column::SupplyRate)
            terms.push_back(term);
    }
    return terms;
}

bool isOfProduction(Column column) {
    return column == Column::ProductionCost1 || column == Column::ProductionCost2;
}

Profile<Decimal> UnitCosts::*objectiveOf(Column column) {
    return column == Column::ProductionCost1 || column == Column::ShortageCost1 ? &UnitCosts::cost1 : &UnitCosts::cost2;
}

} // namespace

Column partOf(const SupplyTerm& term) {
    if (term.isStock)
        return Column::OpeningStock;
    if (!term.upTo)
        return term.amount < 0 ? Column::Demand : Column::Supply;
    return term.amount >= 0 && term.from && term.from == term.to ? Column::SupplyRate : Column::Supply;
}

std::string supplyPartText(const Node& node, Column part) {
    std::vector<SupplyTerm> terms;
    for (SupplyTerm term : node.supply) {
        if (partOf(term) != part)
            continue;
        term.amount = part == Column::Demand ? -term.amount : term.amount;
        term.upTo &= part != Column::SupplyRate;
        if (part == Column::SupplyRate && !terms.empty() && terms.back().amount == term.amount &&
            terms.back().to == *term.from - 1)
            terms.back().to = term.to;
        else
            terms.push_back(term);
    }
    return formatSupply(terms);
}

void setSupplyPart(Network& network, NodeId id, Column part, std::string_view text, std::optional<DecimalMark> mark) {
    const std::vector<SupplyTerm> terms = termsOfPart(network, part, parseSupply(text, mark));
    std::vector<SupplyTerm>& supply = network.node(id).supply;
    const std::ptrdiff_t place = std::ranges::find(supply, part, partOf) - supply.begin();
    std::erase_if(supply, [part](const SupplyTerm& term) { return partOf(term) == part; });
    supply.insert(supply.begin() + place, terms.begin(), terms.end());
    const auto stores = [id](const Arc& arc) { return arc.from == id && isWaitingLoop(arc); };
    if (part == Column::OpeningStock && !terms.empty() && network.horizon && std::ranges::none_of(network.arcs, stores))
        network.addArc({id, id});
}

std::string siteCostText(const Node& node, Column column) {
    const Indirect<UnitCosts>& costs = isOfProduction(column) ? node.productionCost : node.shortageCost;
    if (!costs)
        return "";
    // A shortage that costs nothing at all is still allowed, which its first cost shows.
    const Profile<Decimal>& values = (*costs).*objectiveOf(column);
    const bool isShown = values != Profile<Decimal>() || (column == Column::ShortageCost1 && *costs == UnitCosts());
    return isShown ? formatField(values.mapped([](const Decimal& value) { return std::optional(value); })) : "";
}

void setSiteCost(Node& node, Column column, std::string_view text, std::optional<DecimalMark> mark) {
    Indirect<UnitCosts>& costs = isOfProduction(column) ? node.productionCost : node.shortageCost;
    const bool isEmpty = trimmed(text).empty();
    if (!costs && isEmpty)
        return;
    Arc holder;
    setField(holder, ArcField::Cost1, parseField(text, ArcField::Cost1, mark));
    UnitCosts changed = costs ? *costs : UnitCosts();
    const bool wasFree = changed == UnitCosts();
    changed.*objectiveOf(column) = holder.cost1;
    const bool endsShortage = isEmpty && (column == Column::ShortageCost1 || !wasFree);
    if (changed == UnitCosts() && (isOfProduction(column) || endsShortage))
        costs.reset();
    else
        costs = changed;
}

} // namespace flowfront
