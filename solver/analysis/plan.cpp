#include "solver/analysis/plan.h"

#include "solver/analysis/routes/local_deliveries.h"
#include "solver/io/values.h"
#include "solver/result/flow_selector.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

const Decimal& costIn(const Point& point, Objective objective) {
    return objective == Objective::First ? point.cost1 : point.cost2;
}

/// Whether the flow is one of the point's. Any file may have supplied it.
bool belongsTo(const Flow& flow, const Point& point, const FlowSelector& travel) {
    const Scale& scale = travel.network().scale;
    std::vector<FlowChange> amounts;
    for (const FlowEntry& entry : flow) {
        const Wide units = entry.amount.unitsAt(scale.amountPlaces).value_or(0);
        if (units <= 0 || units > travel.network().flowBound || (!amounts.empty() && entry.copy <= amounts.back().copy))
            return false;
        amounts.push_back({entry.copy, static_cast<Amount>(units)});
    }
    const std::optional<Totals> costs = travel.costsIfFeasible(amounts, {});
    return costs && scale.total(costs->first) == point.cost1 && scale.total(costs->second) == point.cost2;
}

/// Moves the amounts that share of the way to the others.
template <class Key>
void blend(std::map<Key, Fraction>& amounts, const std::map<Key, Fraction>& others, const Fraction& share) {
    for (const auto& entry : others)
        amounts.try_emplace(entry.first);
    for (auto& [key, amount] : amounts) {
        const auto other = others.find(key);
        amount = amount + share * ((other == others.end() ? Fraction() : other->second) - amount);
    }
    std::erase_if(amounts, [](const auto& entry) { return entry.second == 0; });
}

} // namespace

Plan planOf(const Frontier& frontier, std::size_t point, const std::stop_token& stop, const SavedFlow& saved) {
    const Point& chosen = frontier.points.at(point);
    const FlowView& view = frontier.view;
    const bool isSaved =
        saved.flow && view.travel && chosen.kind != PointKind::Extreme && belongsTo(*saved.flow, chosen, *view.travel);
    const Flow flow = isSaved ? *saved.flow : frontier.loweredFlowOf(chosen, stop);
    Plan plan{Fraction(chosen.cost1), Fraction(chosen.cost2), {}};
    InnerFlow inner;
    for (const FlowEntry& entry : flow) {
        auto& amounts = entry.copy.arc.index() < view.ownArcs ? plan.amounts : inner.amounts;
        amounts.emplace_hint(amounts.end(), entry.copy, Fraction(entry.amount));
    }
    if (view.travel) {
        inner.local = localDeliveries(view.travel->network(), flow);
        plan.inner = std::move(inner);
    }
    return plan;
}

SavedFlow savedFlowOf(const Plan& plan) {
    if (!plan.inner)
        return {};
    Flow flow;
    for (const auto* amounts : {&plan.amounts, &plan.inner->amounts}) {
        for (const auto& [copy, amount] : *amounts) {
            if (amount.denominator() != 1)
                return {};
            flow.push_back({copy, Decimal::scaled(amount.numerator(), 0)});
        }
    }
    return {std::make_shared<const Flow>(std::move(flow))};
}

std::optional<std::size_t> bestPointWithin(const Frontier& frontier, Objective limited, const Decimal& limit) {
    const auto& points = frontier.points;
    const bool first = limited == Objective::First;
    const auto edge = std::partition_point(
        points.begin(), points.end(), [&](const Point& point) { return (costIn(point, limited) <= limit) == first; });
    if (edge == (first ? points.begin() : points.end()))
        return std::nullopt;
    return edge - points.begin() - (first ? 1 : 0);
}

std::optional<Plan> bestBlendWithin(const Frontier& frontier, Objective limited, const Decimal& limit,
                                    const std::stop_token& stop) {
    std::vector<std::size_t> corners = extremePoints(frontier);
    if (limited == Objective::Second)
        std::reverse(corners.begin(), corners.end());
    const auto cost = [&](std::size_t point) { return costIn(frontier.points[point], limited); };
    const auto beyond =
        std::partition_point(corners.begin(), corners.end(), [&](std::size_t point) { return cost(point) <= limit; });
    if (beyond == corners.begin())
        return std::nullopt;
    const std::size_t within = *std::prev(beyond);
    Plan plan = planOf(frontier, within, stop);
    if (beyond == corners.end())
        return plan;

    const Plan other = planOf(frontier, *beyond, stop);
    const Fraction share = Fraction(limit - cost(within)) / Fraction(cost(*beyond) - cost(within));
    blend(plan.amounts, other.amounts, share);
    if (plan.inner && other.inner) {
        blend(plan.inner->amounts, other.inner->amounts, share);
        blend(plan.inner->local, other.inner->local, share);
    }
    plan.cost1 = plan.cost1 + share * (other.cost1 - plan.cost1);
    plan.cost2 = plan.cost2 + share * (other.cost2 - plan.cost2);
    return plan;
}

std::vector<std::size_t> extremePoints(const Frontier& frontier) {
    std::vector<std::size_t> positions;
    for (std::size_t index = 0; index < frontier.points.size(); ++index)
        if (frontier.points[index].kind == PointKind::Extreme)
            positions.push_back(index);
    return positions;
}

std::optional<std::size_t> pointForLambda(const Frontier& frontier, const Fraction& lambda) {
    for (const std::size_t index : extremePoints(frontier))
        if (const LambdaRange& range = *frontier.points[index].lambda; range.from <= lambda && lambda <= range.to)
            return index;
    return std::nullopt;
}

Fraction tradeOff(const Point& left, const Point& right) {
    const Decimal paid = right.cost1 - left.cost1, saved = left.cost2 - right.cost2;
    const int places = std::max(paid.places(), saved.places());
    return {saved.unitsAt(places).value(), paid.unitsAt(places).value()};
}

std::string describeTradeOff(const Network& network, const Point& left, const Point& right) {
    const Fraction rate = tradeOff(left, right);
    constexpr std::size_t kLongestDecimal = 7, kLongestFraction = 3; // In letters; a longer one is rounded.
    std::string amount = formatAmount(rate);
    if (amount.size() > (amount.find('/') == std::string::npos ? kLongestDecimal : kLongestFraction))
        amount = rate.toDouble() >= 1000 ? fmt::format("about {:.0f}", rate.toDouble())
                                         : fmt::format("about {:.3g}", rate.toDouble());
    return fmt::format("1 more {} buys {} less {}", network.objectiveName(Objective::First), amount,
                       network.objectiveName(Objective::Second));
}

std::vector<PlanChange> comparePlans(const Plan& before, const Plan& after) {
    std::map<ArcCopy, PlanChange> both;
    for (const auto& [copy, amount] : before.amounts)
        both[copy] = {copy, amount, 0};
    for (const auto& [copy, amount] : after.amounts)
        both[copy] = {copy, both[copy].before, amount};
    std::vector<PlanChange> changes;
    for (const auto& entry : both)
        if (entry.second.before != entry.second.after)
            changes.push_back(entry.second);
    return changes;
}

bool isSaturated(const Network& network, ArcCopy copy, const Fraction& amount) {
    const Capacity& capacity = network.arc(copy.arc).capacity.at(copy.time);
    return capacity && amount > 0 && Fraction(*capacity) == amount;
}

} // namespace flowfront
