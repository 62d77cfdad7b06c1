#include "solver/engine/strategies/dual_simplex.h"

#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace flowfront::engine {
namespace {

// No answer depends on these; a poor choice only loses proofs or time. They are the usual ones for rows scaled to 1.
constexpr double kFeasibilityTolerance = 1e-7;
constexpr double kPivotTolerance = 1e-7;
constexpr double kCostTolerance = 1e-9;
constexpr double kZero = 1e-11;
/// Rounding errors build up in a tableau, so it is begun anew after this many pivots.
constexpr std::size_t kMostPivots = 20'000;
/// The largest multiplier is rounded to this, which keeps all the digits that a double has.
constexpr double kMultiplierSize = 1e15;
/// Cells of the tableau that are updated in a unit of work, as an estimate.
constexpr std::int64_t kCellsPerWork = 6;

/// False on overflow.
bool addProduct(Wide& sum, Wide a, Wide b) {
    Wide product = 0;
    return !__builtin_mul_overflow(a, b, &product) && !__builtin_add_overflow(sum, product, &sum);
}

} // namespace

std::optional<std::vector<Wide>> LinearSystem::solution(std::vector<Wide> columns,
                                                        const std::vector<Range>& within) const {
    std::vector<Wide> values = std::move(columns);
    for (const std::vector<Term>& row : rows) {
        Wide sum = 0;
        for (const Term& term : row)
            if (!addProduct(sum, term.coefficient, values[term.column]))
                return std::nullopt;
        values.push_back(sum);
    }
    for (std::size_t unknown = 0; unknown < values.size(); ++unknown)
        if (values[unknown] < within[unknown].least || values[unknown] > within[unknown].most)
            return std::nullopt;
    return values;
}

bool LinearSystem::isRefutedBy(const std::vector<Wide>& multipliers, const std::vector<Range>& within) const {
    // The equation is: the sum of multiplier · (r − A·s) over the rows is zero.
    std::vector<Wide> coefficients(columnCount());
    coefficients.insert(coefficients.end(), multipliers.begin(), multipliers.end());
    for (std::size_t row = 0; row < rows.size(); ++row)
        for (std::size_t place = 0; multipliers[row] != 0 && place < rows[row].size(); ++place)
            if (!addProduct(coefficients[rows[row][place].column], -multipliers[row], rows[row][place].coefficient))
                return false;
    Wide least = 0, most = 0;
    for (std::size_t unknown = 0; unknown < coefficients.size(); ++unknown) {
        const Wide coefficient = coefficients[unknown];
        const Range& range = within[unknown];
        if (coefficient != 0 && (!addProduct(least, coefficient, coefficient > 0 ? range.least : range.most) ||
                                 !addProduct(most, coefficient, coefficient > 0 ? range.most : range.least)))
            return false;
    }
    return least > 0 || most < 0;
}

DualSimplex::DualSimplex(const LinearSystem& system)
    : system_(system), basic_(system.rows.size()), nonbasic_(system.columnCount()), scale_(system.columnCount(), 1),
      least_(system.ranges.size()), most_(system.ranges.size()) {
    for (const std::vector<LinearSystem::Term>& row : system.rows) {
        Wide largest = 1;
        for (const LinearSystem::Term& term : row)
            largest = std::max(largest, magnitude(term.coefficient));
        scale_.push_back(1 / static_cast<double>(largest));
    }
    resetTableau();
}

void DualSimplex::resetTableau() {
    std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
    std::iota(basic_.begin(), basic_.end(), nonbasic_.size());
    tableau_.assign(basic_.size() * nonbasic_.size(), 0);
    norm_.assign(basic_.size(), 1);
    for (std::size_t row = 0; row < basic_.size(); ++row) {
        for (const LinearSystem::Term& term : system_.rows[row]) {
            const double entry = rowAt(row)[term.column] = static_cast<double>(term.coefficient) * scale_[basic_[row]];
            norm_[row] += entry * entry;
        }
    }
    reducedCost_ = system_.costs;
    value_.assign(scale_.size(), 0);
    pivots_ = 0;
}

DualSimplex::Verdict DualSimplex::solve(const std::vector<Range>& ranges, Effort& effort) {
    if (std::any_of(ranges.begin(), ranges.end(), [](const Range& range) { return range.least > range.most; }))
        return Verdict::Infeasible;
    const bool wasFresh = pivots_ == 0;
    const Verdict verdict = iterate(ranges, effort);
    if (verdict != Verdict::Unknown || wasFresh)
        return verdict;
    resetTableau();
    effort.spend(std::ssize(tableau_) / kCellsPerWork);
    return iterate(ranges, effort);
}

/// Every range is finite, so a nonbasic unknown can always stand at the end that keeps the basis dual feasible.
void DualSimplex::setRanges(const std::vector<Range>& ranges) {
    const auto toDouble = [](Wide value) {
        const auto word = static_cast<std::int64_t>(value); // Converting a word is several times as quick.
        return word == value ? static_cast<double>(word) : static_cast<double>(value);
    };
    for (std::size_t unknown = 0; unknown < ranges.size(); ++unknown) {
        least_[unknown] = toDouble(ranges[unknown].least) * scale_[unknown];
        most_[unknown] = toDouble(ranges[unknown].most) * scale_[unknown];
    }
    for (std::size_t column = 0; column < nonbasic_.size(); ++column) {
        const std::uint32_t unknown = nonbasic_[column];
        const bool atMost = std::abs(reducedCost_[column]) > kCostTolerance
                                ? reducedCost_[column] < 0
                                : 2 * value_[unknown] > least_[unknown] + most_[unknown];
        if (const double end = atMost ? most_[unknown] : least_[unknown]; end != value_[unknown]) {
            moveNonbasic(column, end - value_[unknown]);
            value_[unknown] = end;
        }
    }
}

DualSimplex::Verdict DualSimplex::iterate(const std::vector<Range>& ranges, Effort& effort) {
    setRanges(ranges);
    for (effort.spend(2 * std::ssize(ranges)); pivots_ < kMostPivots; ++pivots_) {
        const std::optional<std::size_t> row = leavingRow();
        if (!row)
            return Verdict::Feasible;
        const std::uint32_t leaving = basic_[*row];
        const double end = value_[leaving] < least_[leaving] ? least_[leaving] : most_[leaving];
        const std::optional<std::size_t> column = enteringColumn(*row, end > value_[leaving] ? 1 : -1);
        if (!column)
            return system_.isRefutedBy(multipliersOf(*row), ranges) ? Verdict::Infeasible : Verdict::Unknown;
        moveNonbasic(*column, (end - value_[leaving]) / rowAt(*row)[*column]);
        value_[leaving] = end;
        effort.spend(pivot(*row, *column) / kCellsPerWork + std::ssize(ranges));
    }
    return Verdict::Unknown;
}

/// By steepest edge: the violation against the length of the row.
std::optional<std::size_t> DualSimplex::leavingRow() const {
    std::optional<std::size_t> worst;
    double largest = 0;
    for (std::size_t row = 0; row < basic_.size(); ++row) {
        const std::uint32_t unknown = basic_[row];
        const double violation = std::max(least_[unknown] - value_[unknown], value_[unknown] - most_[unknown]);
        if (violation > kFeasibilityTolerance && violation * violation > largest * norm_[row])
            largest = violation * violation / norm_[row], worst = row;
    }
    return worst;
}

/// Harris's ratio test: of the columns whose ratio is nearly the least, the one with the largest pivot.
std::optional<std::size_t> DualSimplex::enteringColumn(std::size_t row, double sign) const {
    const auto forEachEligible = [&](auto visit) {
        for (std::size_t column = 0; column < nonbasic_.size(); ++column) {
            const double rate = sign * rowAt(row)[column];
            const std::uint32_t unknown = nonbasic_[column];
            if (rate > kPivotTolerance ? value_[unknown] < most_[unknown]
                                       : rate < -kPivotTolerance && value_[unknown] > least_[unknown])
                visit(column, std::abs(rate), std::max(rate > 0 ? reducedCost_[column] : -reducedCost_[column], 0.0));
        }
    };
    double bound = std::numeric_limits<double>::infinity(), largest = 0;
    forEachEligible(
        [&](std::size_t, double rate, double cost) { bound = std::min(bound, (cost + kCostTolerance) / rate); });
    std::optional<std::size_t> best;
    forEachEligible([&](std::size_t column, double rate, double cost) {
        if (cost <= bound * rate && rate > largest)
            largest = rate, best = column;
    });
    return best;
}

void DualSimplex::moveNonbasic(std::size_t column, double change) {
    value_[nonbasic_[column]] += change;
    for (std::size_t row = 0; row < basic_.size(); ++row)
        value_[basic_[row]] += change * rowAt(row)[column];
}

/// Returns how many cells it changed.
std::int64_t DualSimplex::pivot(std::size_t row, std::size_t column) {
    double* const source = rowAt(row);
    const double inverse = 1 / std::exchange(source[column], -1);
    support_.clear();
    double sourceNorm = 0;
    for (std::uint32_t place = 0; place < nonbasic_.size(); ++place) {
        source[place] = std::abs(source[place]) < kZero ? 0 : -source[place] * inverse;
        if (source[place] != 0)
            support_.emplace_back(place, source[place]);
        sourceNorm += source[place] * source[place];
    }
    norm_[row] = 1 + sourceNorm;
    std::int64_t cells = 0;
    // Returns by how much the row's squared length grows.
    const auto eliminate = [&](double* target) {
        const double factor = std::exchange(target[column], 0);
        if (std::abs(factor) < kZero)
            return 0.0;
        double product = 0;
        for (const auto& [place, entry] : support_) {
            product += target[place] * entry;
            target[place] += factor * entry;
        }
        cells += std::ssize(support_);
        return factor * (2 * product + factor * (sourceNorm - 1));
    };
    for (std::size_t other = 0; other < basic_.size(); ++other)
        if (other != row && rowAt(other)[column] != 0)
            norm_[other] = std::max(norm_[other] + eliminate(rowAt(other)), 1.0);
    eliminate(reducedCost_.data());
    std::swap(basic_[row], nonbasic_[column]);
    return cells;
}

std::vector<Wide> DualSimplex::multipliersOf(std::size_t row) const {
    std::vector<double> factors(scale_.size());
    factors[basic_[row]] = -scale_[basic_[row]];
    for (std::size_t column = 0; column < nonbasic_.size(); ++column)
        if (std::abs(rowAt(row)[column]) >= kZero)
            factors[nonbasic_[column]] = rowAt(row)[column] * scale_[nonbasic_[column]];
    double largest = 0;
    for (const double factor : factors)
        largest = std::max(largest, std::abs(factor));
    std::vector<Wide> multipliers;
    for (std::size_t unknown = nonbasic_.size(); unknown < factors.size(); ++unknown) {
        const double scaled = factors[unknown] / largest * kMultiplierSize;
        multipliers.push_back(std::isfinite(scaled) ? std::llround(scaled) : 0);
    }
    return multipliers;
}

} // namespace flowfront::engine
