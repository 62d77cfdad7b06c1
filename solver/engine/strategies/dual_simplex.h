#pragma once

// Whether some values within their bounds satisfy r = A·s, by the dual simplex on a dense tableau.
//
// The tableau is in floating point, and only suggests. Where it finds no solution, the row at which it failed is taken
// as multipliers for the equations, rounded to whole numbers, and the combined equation is tested in exact arithmetic
// over the bounds (Neumaier and Shcherbina). Any multipliers give a true equation, so rounding can lose a proof but
// never make a false one.

#include "solver/engine/integer/strategy.h"
#include "solver/model/units.h"

#include <vector>

namespace flowfront::engine {

struct Range {
    Wide least = 0;
    Wide most = 0;
};

/// The equations r = A·s, with a range for each unknown. Unknowns are numbered: first the columns s, then the rows r.
struct LinearSystem {
    struct Term {
        std::uint32_t column;
        Wide coefficient;
        auto operator<=>(const Term&) const = default;
    };

    std::vector<double> costs; ///< By column, and positive. They only steer the search.
    std::vector<std::vector<Term>> rows;
    std::vector<Range> ranges; ///< By unknown.

    std::size_t columnCount() const { return costs.size(); }
    /// All unknowns for these values of the columns; empty if one is out of its range.
    std::optional<std::vector<Wide>> solution(std::vector<Wide> columns, const std::vector<Range>& within) const;
    /// Whether the sum of the equations with these multipliers, one for each row, has no solution within the ranges.
    bool isRefutedBy(const std::vector<Wide>& multipliers, const std::vector<Range>& within) const;
};

class DualSimplex {
public:
    enum class Verdict {
        Feasible,   ///< As far as floating point can tell.
        Infeasible, ///< Proven.
        Unknown
    };

    /// `system` must outlive this.
    explicit DualSimplex(const LinearSystem& system);

    /// Decides whether the system has a solution within these ranges, with a warm start from the previous call's basis.
    Verdict solve(const std::vector<Range>& ranges, Effort& effort);
    double value(std::size_t unknown) const { return value_[unknown] / scale_[unknown]; }

private:
    void resetTableau();
    void setRanges(const std::vector<Range>& ranges);
    Verdict iterate(const std::vector<Range>& ranges, Effort& effort);
    std::optional<std::size_t> leavingRow() const;
    std::optional<std::size_t> enteringColumn(std::size_t row, double sign) const;
    void moveNonbasic(std::size_t column, double change);
    std::int64_t pivot(std::size_t row, std::size_t column);
    std::vector<Wide> multipliersOf(std::size_t row) const;
    double* rowAt(std::size_t row) { return &tableau_[row * nonbasic_.size()]; }
    const double* rowAt(std::size_t row) const { return &tableau_[row * nonbasic_.size()]; }

    const LinearSystem& system_;
    std::vector<double> tableau_; // Each basic unknown as a sum over the nonbasic ones.
    std::vector<double> norm_;    // By row: its squared length, plus one.
    std::vector<double> reducedCost_;
    std::vector<std::uint32_t> basic_;
    std::vector<std::uint32_t> nonbasic_;
    std::vector<double> scale_; // scale_, value_, least_ and most_ are by unknown; the last three are scaled.
    std::vector<double> value_;
    std::vector<double> least_;
    std::vector<double> most_;
    std::vector<std::pair<std::uint32_t, double>> support_; // The non-zero entries of the pivot row.
    std::size_t pivots_ = 0;                                // Since the tableau was last reset.
};

} // namespace flowfront::engine
