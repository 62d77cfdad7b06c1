#include "solver/engine/strategies/program_search.h"

#include <cmath>
#include <utility>

namespace flowfront::engine {
namespace {

/// 100 MB of tableau, on which a pivot takes milliseconds.
constexpr std::size_t kMostCells = 12'000'000;
/// With more links, too many are left even after the costly tightening.
constexpr std::size_t kMostLinks = 16'000;
constexpr double kWholeTolerance = 1e-6;
/// Doubles beyond this are not rounded to suggest values.
constexpr double kLargestValue = 1e30;
/// Estimated, in units of work.
constexpr std::int64_t kWorkOfSettingUpALink = 300;

double fractionalPart(double value) {
    return std::abs(value - std::round(value));
}

Wide wholePart(double value) {
    return std::abs(value) < kLargestValue ? static_cast<Wide>(std::floor(value)) : 0;
}

} // namespace

ProgramSearch::ProgramSearch(const Stretch& stretch, SearchRegion& region, std::stop_token stop)
    : stretch_(stretch), region_(region), stop_(std::move(stop)) {}

bool ProgramSearch::advance(std::int64_t budget) {
    try {
        Effort effort(budget, stop_);
        if (zone_ && !region_.isOpenZone(*zone_))
            zone_.reset();
        while (zone_ || takeZone(effort))
            step(effort);
    } catch (const Effort::Exhausted&) {
    }
    simplex_.reset();
    return region_.openZones().empty();
}

/// The lowest zones have the smallest programs and trees. False if none is left that is small enough.
bool ProgramSearch::takeZone(Effort& effort) {
    const std::vector<Zone> zones = region_.openZones();
    const auto lowest =
        std::min_element(zones.begin(), zones.end(), [](const Zone& a, const Zone& b) { return a.height < b.height; });
    if (lowest == zones.end() || (tooLargeFrom_ && lowest->height >= *tooLargeFrom_))
        return false;
    effort.note(std::ssize(zones));
    if ((!program_ || lowest->height > cap_ || 2 * lowest->height < cap_) && !setUpFor(lowest->height, effort)) {
        tooLargeFrom_ = lowest->height;
        return false;
    }
    zone_ = lowest->corner;
    splits_.clear();
    ranges_ = program_->system().ranges;
    // Nothing lies under the edge, which bounds each cost from below once the other is bounded from above.
    const Weights& weights = stretch_.weights;
    ranges_[program_->costs()[0]] = {ceilDivide(-weights.second * zone_->second, weights.first), zone_->first};
    ranges_[program_->costs()[1]] = {ceilDivide(-weights.first * zone_->first, weights.second), zone_->second};
    for (const auto& [unknown, height] : program_->classes())
        if (height > 0)
            ranges_[unknown].most = std::min(ranges_[unknown].most, lowest->height / height);
    return true;
}

/// False if the program would be too large.
bool ProgramSearch::setUpFor(Wide height, Effort& effort) {
    simplex_.reset();
    program_.reset();
    // With a quarter to spare, so that the next zones can use it too.
    cap_ = std::min(stretch_.mostHeight, height + height / 4);
    const Neighbourhood near = stretch_.near.within(cap_);
    if (near.links.size() > kMostLinks)
        return false;
    effort.note(kWorkOfSettingUpALink * std::ssize(near.links));
    program_ = FlowProgram::of(near.tightenedTo(cap_, effort), cap_, kMostCells);
    return program_.has_value();
}

void ProgramSearch::step(Effort& effort) {
    if (!simplex_)
        simplex_.emplace(program_->system());
    const DualSimplex::Verdict verdict = simplex_->solve(ranges_, effort);
    if (verdict == DualSimplex::Verdict::Infeasible)
        return backtrack();
    if (const auto unknown = verdict == DualSimplex::Verdict::Feasible ? fractionalUnknown() : std::nullopt)
        return split(*unknown, simplex_->value(*unknown));
    if (tryRounding())
        return zone_.reset();
    // Floating point has nothing to suggest. Halving ends all the same, and with one value left, rounding has tried it.
    if (const std::optional<std::uint32_t> column = widestColumn())
        return split(*column, static_cast<double>(ranges_[*column].least + ranges_[*column].most) / 2);
    backtrack();
}

bool ProgramSearch::tryRounding() {
    std::vector<Wide> columns;
    for (std::size_t column = 0; column < program_->system().columnCount(); ++column)
        columns.push_back(
            std::clamp(wholePart(simplex_->value(column) + 0.5), ranges_[column].least, ranges_[column].most));
    const std::optional<std::vector<Wide>> values = program_->system().solution(std::move(columns), ranges_);
    if (values)
        region_.add({(*values)[program_->costs()[0]], (*values)[program_->costs()[1]]}, program_->changes(*values));
    return values.has_value();
}

/// The highest class first, since a unit of it leaves the least height for the rest. Once all classes are whole, so
/// are the costs, and only the routes remain to be chosen.
std::optional<std::uint32_t> ProgramSearch::fractionalUnknown() const {
    const auto canSplit = [&](std::uint32_t unknown) {
        return fractionalPart(simplex_->value(unknown)) > kWholeTolerance &&
               ranges_[unknown].least < ranges_[unknown].most;
    };
    for (const auto& entry : program_->classes())
        if (canSplit(entry.first))
            return entry.first;
    std::optional<std::uint32_t> best;
    for (std::uint32_t column = 0; column < program_->system().columnCount(); ++column)
        if (canSplit(column) &&
            (!best || fractionalPart(simplex_->value(column)) > fractionalPart(simplex_->value(*best))))
            best = column;
    return best;
}

std::optional<std::uint32_t> ProgramSearch::widestColumn() const {
    const auto end = ranges_.begin() + static_cast<std::ptrdiff_t>(program_->system().columnCount());
    const auto widest = std::max_element(
        ranges_.begin(), end, [](const Range& a, const Range& b) { return a.most - a.least < b.most - b.least; });
    if (widest == end || widest->least == widest->most)
        return std::nullopt;
    return widest - ranges_.begin();
}

void ProgramSearch::split(std::uint32_t unknown, double value) {
    const Range whole = ranges_[unknown];
    const Wide below = std::clamp(wholePart(value), whole.least, whole.most - 1);
    const Range lower{whole.least, below}, upper{below + 1, whole.most};
    const bool upFirst = value - static_cast<double>(below) > 0.5;
    ranges_[unknown] = upFirst ? upper : lower;
    splits_.push_back({unknown, whole, upFirst ? lower : upper});
}

void ProgramSearch::backtrack() {
    for (; !splits_.empty(); splits_.pop_back()) {
        Split& split = splits_.back();
        ranges_[split.unknown] = split.other.value_or(split.whole);
        if (std::exchange(split.other, std::nullopt))
            return;
    }
    region_.ruleOut(*std::exchange(zone_, std::nullopt));
}

} // namespace flowfront::engine
