#pragma once

// The last resort for a triangle: GLPK's branch and bound, with one integer variable for each class of links with
// equal costs. Branching on those sums ignores the symmetry that stalls a search over flows.

#include "solver/engine/neighbourhood.h"

#include <chrono>

namespace flowfront::engine {

struct BoxAnswer {
    enum class Verdict {
        Found, ///< Checked in exact arithmetic.
        Empty, ///< By a floating-point proof.
        Unknown
    };

    Verdict verdict = Verdict::Unknown;
    Totals offset{};
    std::vector<LinkAmount> changes{};
};

/// Looks for a circulation whose costs are at most `corner` in both objectives. It may assume that the excess is
/// at most `excess`, which is that of the corner, or zero. The verdict is Unknown when time runs out, or where the
/// numbers are too large to trust to doubles.
BoxAnswer searchBox(const Neighbourhood& whole, const Totals& corner, Wide excess, std::chrono::milliseconds time,
                    const std::stop_token& stop);

} // namespace flowfront::engine
