#include "solver/analysis/plan.h"

#include "solver/io/values.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

const Decimal& costIn(const Point& point, Objective objective) {
    return objective == Objective::First ? point.cost1 : point.cost2;
}

} // namespace

Plan planOf(const Frontier& frontier, std::size_t point) {
    const Point& chosen = frontier.points.at(point);
    Plan plan{Fraction(chosen.cost1), Fraction(chosen.cost2), {}};
    for (const FlowEntry& entry : frontier.flowOf(chosen))
        plan.amounts.emplace_hint(plan.amounts.end(), entry.copy, Fraction(entry.amount));
    return plan;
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

std::optional<Plan> bestBlendWithin(const Frontier& frontier, Objective limited, const Decimal& limit) {
    std::vector<std::size_t> corners = extremePoints(frontier);
    if (limited == Objective::Second)
        std::reverse(corners.begin(), corners.end());
    const auto cost = [&](std::size_t point) { return costIn(frontier.points[point], limited); };
    const auto beyond =
        std::partition_point(corners.begin(), corners.end(), [&](std::size_t point) { return cost(point) <= limit; });
    if (beyond == corners.begin())
        return std::nullopt;
    const std::size_t within = *std::prev(beyond);
    Plan plan = planOf(frontier, within);
    if (beyond == corners.end())
        return plan;

    const Plan other = planOf(frontier, *beyond);
    const Fraction share = Fraction(limit - cost(within)) / Fraction(cost(*beyond) - cost(within));
    for (const PlanChange& change : comparePlans(plan, other))
        plan.amounts[change.copy] = change.before + share * (change.after - change.before);
    std::erase_if(plan.amounts, [](const auto& entry) { return entry.second == 0; });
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
