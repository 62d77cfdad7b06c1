#include "solver/verify/audit_gap.h"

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

} // namespace flowfront::audit
