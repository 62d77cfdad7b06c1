#include "solver/analysis/bottlenecks.h"

#include "solver/check/diagnosis.h"
#include "solver/engine/capacity_probe.h"
#include "solver/io/values.h"

namespace flowfront {
namespace {

/// Of a worth that is shown and is no short decimal.
constexpr int kWorthPlaces = 4;

/// The fraction with the least denominator that lies strictly between the two, which are not negative.
Fraction simplestBetween(const Fraction& low, const Fraction& high) {
    const Fraction whole(low.numerator() / low.denominator(), 1);
    if (whole + 1 < high)
        return whole + 1;
    const Fraction least = Fraction(1) / (high - whole);
    if (low == whole)
        return whole + Fraction(1, least.numerator() / least.denominator() + 1);
    return whole + Fraction(1) / simplestBetween(least, Fraction(1) / (low - whole));
}

} // namespace

std::vector<Bottleneck> findBottlenecks(const Network& network, const Fraction& lambda, const BottleneckEffort& effort,
                                        const std::stop_token& stop) {
    if (lambda < 0 || lambda > 1 || lambda.denominator() > kMaxPathCost)
        throw std::invalid_argument("λ must lie from 0 to 1, with a denominator of at most 10^18");
    const ScaledNetwork scaled = scaleNetwork(network);
    if (screen(network, scaled, stop))
        return {};
    engine::CapacityProbe probe(scaled, lambda, stop);
    std::vector<Bottleneck> open, confirmed;
    for (const auto& [arc, bound] : probe.bounds())
        if (arc.index() < network.arcs.size())
            open.push_back({arc, bound});
    const auto isWorthMore = [](const Bottleneck& a, const Bottleneck& b) { return a.worth > b.worth; };
    std::stable_sort(open.begin(), open.end(), isWorthMore);
    auto next = open.begin();
    for (std::size_t solves = 0; next != open.end() && solves < effort.mostSolves; ++solves, ++next) {
        if (effort.wanted == 0 ||
            (confirmed.size() >= effort.wanted && confirmed[effort.wanted - 1].worth >= next->worth))
            break;
        if (const Bottleneck found{next->arc, probe.gain(next->arc), true}; found.worth > 0)
            confirmed.insert(std::upper_bound(confirmed.begin(), confirmed.end(), found, isWorthMore), found);
    }
    confirmed.insert(confirmed.end(), next, open.end());
    return confirmed;
}

Fraction lambdaFor(const Frontier& frontier, const PlanChoice& choice, const Fraction& cost1) {
    if (const auto* given = std::get_if<Fraction>(&choice))
        return *given;
    const std::vector<std::size_t> corners = extremePoints(frontier);
    const auto after = std::partition_point(corners.begin() + 1, corners.end(), [&](std::size_t point) {
        return Fraction(frontier.points[point].cost1) <= cost1;
    });
    const Point& corner = frontier.points[*std::prev(after)];
    const auto& [from, to] = corner.lambda.value();
    if (Fraction(corner.cost1) < cost1)
        return to;
    if (from == 0 || from == to)
        return from;
    return to == 1 ? to : simplestBetween(from, to);
}

Table bottleneckTable(const Network& network, const Fraction& lambda, const std::vector<Bottleneck>& bottlenecks) {
    const std::string unit = network.totalName(lambda == 1 ? Objective::Second : Objective::First);
    Table table{"Bottlenecks", {{0, {{"arc"}, {"one more unit of capacity saves (" + unit + ")"}, {"known by"}}}}};
    for (const Bottleneck& each : bottlenecks)
        table.rows.push_back({0,
                              {{network.arcName(each.arc)},
                               {roundedAmount(each.worth, kWorthPlaces), true},
                               {each.isConfirmed ? "solving again" : "its dual: at most this"}}});
    return table;
}

} // namespace flowfront
