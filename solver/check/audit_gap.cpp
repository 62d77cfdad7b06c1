#include "solver/check/audit_gap.h"

#include <map>

namespace flowfront::audit {

GapAudit auditGap(const std::vector<GapPoint>& points, const Decimal& gap) {
    using Exact = boost::multiprecision::cpp_int;
    // Every length is multiplied by the gap's denominator.
    const Exact unit(powerOfTen(gap.places()));
    const auto across = [&](std::size_t from, std::size_t to) -> Exact {
        return unit * Exact(points[to].costs.first - points[from].costs.first);
    };
    const auto down = [&](std::size_t from, std::size_t to) -> Exact {
        return unit * Exact(points[from].costs.second - points[to].costs.second);
    };
    const Exact slack1 = across(0, points.size() - 1) / unit * Exact(gap.units()),
                slack2 = down(0, points.size() - 1) / unit * Exact(gap.units());

    GapAudit audit;
    for (std::size_t left = 0, right = 0, point = 1; point < points.size(); ++point) {
        if (point > right)
            for (left = right++; !points[right].isExtreme;)
                ++right;
        if (across(point - 1, point) <= slack1 || down(point - 1, point) <= slack2)
            continue;
        // What neither neighbour covers lies below and to the left of one place. This is how far to the right of the
        // edge that place is, times the edge's height.
        const Exact beyondEdge =
            (across(left, point) - slack1) * down(left, right) - (down(left, point - 1) + slack2) * across(left, right);
        if (beyondEdge <= 0)
            continue;
        // Flows between two that are optimal for an edge are optimal too, and one of them lies on any longer stretch.
        const std::optional<Big>& step = points[point].longestStep;
        if (points[point - 1].isOnEdge && points[point].isOnEdge && step &&
            beyondEdge > unit * Exact(*step) * down(left, right))
            return {point, 0};
        ++audit.undecided;
    }
    return audit;
}

/// The difference is a multiple of a smaller one, or else at least a sum of cycles that use each arc once at most.
std::optional<Big> longestStepBetween(const Network& network, int places,
                                      const std::vector<std::pair<ArcCopy, Decimal>>& before,
                                      const std::vector<std::pair<ArcCopy, Decimal>>& after) {
    std::map<ArcCopy, Big> difference;
    for (const auto& [copy, amount] : after)
        difference[copy] += Big(amount.units());
    for (const auto& [copy, amount] : before)
        difference[copy] -= Big(amount.units());
    Big divisor = 0, total = 0, dearestCycle = 0;
    for (const auto& [copy, change] : difference) {
        if (change == 0)
            continue;
        const Big cost = unitsOf(network.arc(copy.arc).cost1.at(copy.time), places);
        divisor = gcd(divisor, Big(abs(change)));
        total += cost * change;
        dearestCycle += abs(cost);
    }
    return divisor == 0 ? std::nullopt : std::optional(std::min(Big(abs(total) / divisor), dearestCycle));
}

} // namespace flowfront::audit
