#include "solver/result/collector.h"

#include "solver/model/stop.h"
#include "solver/result/tolerance.h"

namespace flowfront {
namespace {

/// The first optimum takes most of the time for the extreme points of a road network.
constexpr double kShareOfStart = 0.6;

} // namespace

Collector::Collector(const ScaledNetwork& network, PointSet wanted, const Scope& scope)
    : scale_(network.scale), leastCost1_(network.leastCost1), mostCost1_(network.mostCost1), wanted_(wanted),
      scope_(scope), most_(scaledLimits(scope.limits, scale_)), flows_(std::make_shared<FlowStore>(scale_)) {}

void Collector::addExtreme(const Solution& solution, const LambdaRange& proven) {
    const std::lock_guard lock(mutex_);
    const auto [known, isNew] = corners_.try_emplace(solution.totals.first, KnownCorner{{solution, proven}});
    LambdaRange& range = known->second.corner.range;
    const auto width = [&range] { return range.to.toDouble() - range.from.toDouble(); };
    if (!isNew) {
        coveredWeights_ -= width();
        range = {std::min(range.from, proven.from), std::max(range.to, proven.to)};
    }
    coveredWeights_ += width();
}

void Collector::addBetween(const Solution& solution) {
    const std::lock_guard lock(mutex_);
    const Totals& point = solution.totals;
    if (!weaklyDominates(point, most_))
        return;
    if (const auto after = between_.upper_bound(point.first);
        after != between_.begin() && std::prev(after)->second.totals.second <= point.second)
        return;
    auto next = between_.lower_bound(point.first);
    while (next != between_.end() && next->second.totals.second >= point.second)
        next = between_.erase(next);
    isFull_ = corners_.size() + between_.size() >= scope_.mostPoints;
    if (isFull_)
        throw Stopped();
    between_.emplace_hint(next, point.first, solution);
}

void Collector::closeEdgeAfter(const Totals& left) {
    const std::lock_guard lock(mutex_);
    corners_.at(left.first).edgeClosed = true;
}

std::size_t Collector::pointsIn(const StretchReport& stretch) const {
    std::size_t count = 0;
    for (const PointRun& run : stretch.runs)
        count +=
            run.count - (run.at(run.count - 1).totals.first == stretch.to && corners_.contains(stretch.to) ? 1 : 0);
    return count;
}

void Collector::report(StretchReport stretch) {
    const std::lock_guard lock(mutex_);
    StretchReport& known = stretches_[stretch.from];
    pointsInStretches_ -= pointsIn(known);
    known = std::move(stretch);
    const std::size_t room = scope_.mostPoints - std::min(scope_.mostPoints, corners_.size() + pointsInStretches_);
    for (std::size_t count = pointsIn(known); count > room; count = pointsIn(known)) {
        isFull_ = true;
        known.proof = Proof::None;
        for (std::size_t surplus = count - room; surplus > 0;) {
            PointRun& last = known.runs.back();
            const auto cut = static_cast<std::uint32_t>(std::min<std::size_t>(last.count, surplus));
            surplus -= cut;
            if ((last.count -= cut) == 0)
                known.runs.pop_back();
        }
    }
    pointsInStretches_ += pointsIn(known);
    if (isFull_)
        throw Stopped();
}

void Collector::noteNothingLeftOut() {
    const std::lock_guard lock(mutex_);
    nothingLeftOut_ = true;
}

std::vector<Corner> Collector::corners() const {
    const std::lock_guard lock(mutex_);
    std::vector<Corner> result;
    result.reserve(corners_.size());
    for (const auto& entry : corners_)
        result.push_back(entry.second.corner);
    return result;
}

std::size_t Collector::pointCount() const {
    const std::lock_guard lock(mutex_);
    return corners_.size() + between_.size() + pointsInStretches_;
}

bool Collector::rangesCoverAll() const {
    Fraction reached = 0;
    for (const auto& entry : corners_) {
        if (entry.second.corner.range.from != reached)
            return false;
        reached = entry.second.corner.range.to;
    }
    return reached == 1;
}

bool Collector::extremesComplete() const {
    const std::lock_guard lock(mutex_);
    return rangesCoverAll();
}

double Collector::fractionDone() const {
    const std::lock_guard lock(mutex_);
    if (wanted_ == PointSet::Extreme || corners_.size() < 2 || !rangesCoverAll()) {
        const double head = start_ > 0 ? kShareOfStart * (corners_.empty() ? start_.load() : 1) : 0;
        return head + (1 - head) * std::min(coveredWeights_, 1.0);
    }
    Wide open = 0;
    for (const UnprovenRange& range : unprovenRanges())
        open += range.proof == Proof::None ? range.to - range.from : 0;
    return 1 - static_cast<double>(open) / static_cast<double>(corners_.rbegin()->first - corners_.begin()->first);
}

std::vector<UnprovenRange> Collector::unprovenRanges() const {
    std::vector<UnprovenRange> doubts;
    const auto add = [&](Wide from, Wide to, Proof proof) {
        if (proof == Proof::Complete || (proof == Proof::WithinTolerance && nothingLeftOut_))
            return;
        if (!doubts.empty() && doubts.back().to == from && doubts.back().proof == proof)
            doubts.back().to = to;
        else
            doubts.push_back({from, to, proof});
    };
    Wide from = leastCost1_;
    Fraction reached = 0;
    bool closed = true;
    auto stretch = stretches_.begin();
    for (const auto& [cost1, known] : corners_) {
        const bool reported = stretch != stretches_.end() && stretch->first < cost1;
        for (; stretch != stretches_.end() && stretch->first < cost1; from = stretch++->second.to) {
            if (from < stretch->first)
                add(from, stretch->first, Proof::None);
            add(stretch->first, stretch->second.to, stretch->second.proof);
        }
        if (reported ? from < cost1 : !closed || known.corner.range.from != reached)
            add(from, cost1, Proof::None);
        from = cost1;
        reached = known.corner.range.to;
        closed = wanted_ == PointSet::Extreme || known.edgeClosed;
    }
    if (reached != 1)
        add(from, mostCost1_, Proof::None);
    return doubts;
}

Frontier Collector::packedFrontier() const {
    Findings findings;
    bool wasFull = false;
    {
        const std::lock_guard lock(mutex_);
        findings.corners.reserve(corners_.size());
        for (const auto& entry : corners_)
            findings.corners.push_back(entry.second.corner);
        findings.cornersComplete = rangesCoverAll();
        for (const auto& entry : between_)
            findings.runs.push_back({entry.second});
        for (const auto& entry : stretches_)
            findings.runs.insert(findings.runs.end(), entry.second.runs.begin(), entry.second.runs.end());
        findings.doubts = unprovenRanges();
        findings.onlyCornersWanted = wanted_ == PointSet::Extreme;
        wasFull = isFull_;
    }
    Frontier result = listFindings(std::move(findings), scope_, scale_);
    result.flows = flows_;
    result.reachedMostPoints = wasFull;
    return result;
}

Frontier Collector::frontier() const {
    return unpacked(packedFrontier());
}

} // namespace flowfront
