#include "solver/result/listing.h"

#include "solver/result/tolerance.h"

#include <utility>

namespace flowfront {
namespace {

/// Drops each point whose two neighbours are so close that one of them covers all between them. What that point
/// covered beyond them, they cover better. Of any three points in a row that stay, the outer two are more than t·W
/// apart, so about 2/t stay besides the extreme points.
class Thinning {
public:
    explicit Thinning(const Tolerance& tolerance) : tolerance_(tolerance) {}

    void add(const ListedPoint& point) {
        if (pending_ && tolerance_.spans(point.solution.totals - *kept_)) {
            if (gaps_.empty() || gaps_.back().from != kept_->first)
                gaps_.push_back({kept_->first, 0, Proof::WithinTolerance});
            gaps_.back().to = point.solution.totals.first;
            pending_.reset();
        }
        keepPending();
        if (point.isExtreme())
            kept_ = point.solution.totals;
        else
            pending_ = point.solution;
        if (!kept_)
            keepPending();
    }

    std::vector<PointRun> takeRuns() {
        keepPending();
        return std::move(runs_);
    }
    /// Where points were dropped.
    const std::vector<UnprovenRange>& gaps() const { return gaps_; }

private:
    void keepPending() {
        if (pending_) {
            kept_ = pending_->totals;
            runs_.push_back({*std::exchange(pending_, std::nullopt)});
        }
    }

    const Tolerance& tolerance_;
    std::optional<Totals> kept_;
    std::optional<Solution> pending_; // It follows kept_.
    std::vector<PointRun> runs_;
    std::vector<UnprovenRange> gaps_;
};

/// Tells, for ranges that come by rising cost1, whether a range reaches into them.
class RangeCursor {
public:
    explicit RangeCursor(const std::vector<UnprovenRange>& doubts) : next_(doubts.begin()), end_(doubts.end()) {}

    Proof proofBetween(Wide from, Wide to) {
        while (next_ != end_ && next_->to <= from)
            ++next_;
        Proof proof = Proof::Complete;
        for (auto range = next_; range != end_ && range->from < to; ++range)
            proof = std::min(proof, range->proof);
        return proof;
    }

private:
    std::vector<UnprovenRange>::const_iterator next_;
    std::vector<UnprovenRange>::const_iterator end_;
};

/// Between neighbours with a proof to the tolerance, the gap is that or what geometry shows, whichever is less.
/// Between others only geometry helps, and it needs no more than that their flows are feasible.
std::optional<Decimal> gapOf(const PackedPoints& points, const std::vector<UnprovenRange>& doubts,
                             const std::vector<UnprovenRange>& thinned, const Decimal& tolerance) {
    GapMeter open(points.corners()), covered(points.corners());
    RangeCursor searched(doubts), dropped(thinned);
    std::optional<Notch> before;
    // A limit can cut a range short of the next point, and then geometry has nothing to go by.
    Proof atLimits = Proof::Complete;
    Wide reached = points.corners().front().solution.totals.first;
    points.forEach([&](const ListedPoint& point) {
        const Totals& here = point.solution.totals;
        const Proof proof =
            std::min(searched.proofBetween(reached, here.first), dropped.proofBetween(reached, here.first));
        if (!before)
            atLimits = here.first == reached ? Proof::Complete : proof;
        else if (proof != Proof::Complete)
            (proof == Proof::None ? open : covered).add({{here.first, before->place.second}, before->edgeStart});
        before = {here, &point.corner};
        reached = here.first;
    });
    if (const Wide end = points.corners().back().solution.totals.first; reached < end)
        atLimits = std::min(atLimits, searched.proofBetween(reached, end));
    if (atLimits == Proof::None)
        return std::nullopt;
    return std::max(open.share(), atLimits == Proof::Complete ? std::min(covered.share(), tolerance) : tolerance);
}

/// Empty unless both ends of the frontier are known.
std::optional<Decimal> gapOfOutline(const std::vector<Corner>& corners) {
    if (corners.empty() || corners.front().range.from > 0 || corners.back().range.to < 1)
        return std::nullopt;
    Decimal gap;
    for (std::size_t left = 0; left + 1 < corners.size(); ++left)
        if (corners[left].range.to < corners[left + 1].range.from)
            gap = std::max(gap, gapOfChord(corners[left], corners[left + 1],
                                           corners.back().solution.totals - corners.front().solution.totals));
    return gap;
}

} // namespace

Frontier listFindings(Findings findings, const Scope& scope, const Scale& scale) {
    Frontier result;
    result.limits = scope.limits;
    for (const UnprovenRange& range : findings.doubts) {
        if (range.proof != Proof::None)
            continue;
        if (!result.open.empty() && result.open.back().to == scale.total(range.from))
            result.open.back().to = scale.total(range.to);
        else
            result.open.push_back({scale.total(range.from), scale.total(range.to)});
    }
    const Totals most = scaledLimits(scope.limits, scale);
    result.packed = std::make_shared<PackedPoints>(scale, std::move(findings.corners), std::move(findings.runs), most);
    std::vector<UnprovenRange> thinned;
    if (scope.tolerance && findings.cornersComplete && !findings.onlyCornersWanted) {
        const Tolerance tolerance(*scope.tolerance, result.packed->corners());
        Thinning thinning(tolerance);
        result.packed->forEach([&](const ListedPoint& point) { thinning.add(point); });
        thinned = thinning.gaps();
        result.packed = std::make_shared<PackedPoints>(scale, result.packed->corners(), thinning.takeRuns(), most);
    }
    if (findings.doubts.empty() && thinned.empty())
        return result;
    result.status = result.open.empty() ? Status::Approximate : Status::Partial;
    if (findings.cornersComplete)
        result.gap = gapOf(*result.packed, findings.doubts, thinned, scope.tolerance.value_or(0));
    else if (findings.onlyCornersWanted)
        result.gap = gapOfOutline(result.packed->corners());
    result.isGapOfBlends = result.gap && !findings.cornersComplete;
    if (result.isGapOfBlends && scope.tolerance && *result.gap <= *scope.tolerance) {
        result.status = Status::Approximate;
        result.open.clear();
    }
    return result;
}

Frontier unpacked(Frontier frontier) {
    if (const auto packed = std::exchange(frontier.packed, nullptr)) {
        frontier.points.reserve(packed->size());
        packed->forEachPoint([&](const Point& point) { frontier.points.push_back(point); });
    }
    return frontier;
}

} // namespace flowfront
