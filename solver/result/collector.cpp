#include "solver/result/collector.h"

#include "solver/model/stop.h"

namespace flowfront {

Fraction lambdaBetween(const Totals& left, const Totals& right) {
    const Totals step = right - left;
    return {step.first, step.first - step.second};
}

Collector::Collector(const ScaledNetwork& network, PointSet wanted)
    : scale_(network.scale), leastCost1_(network.leastCost1), mostCost1_(network.mostCost1), wanted_(wanted),
      flows_(std::make_shared<FlowStore>(scale_)) {}

void Collector::addExtreme(const Solution& solution, const LambdaRange& proven) {
    const std::lock_guard lock(mutex_);
    LambdaRange& range = corners_.try_emplace(solution.totals.first, Corner{solution, proven}).first->second.range;
    range = {std::min(range.from, proven.from), std::max(range.to, proven.to)};
}

void Collector::addBetween(const Solution& solution) {
    const std::lock_guard lock(mutex_);
    const Totals& point = solution.totals;
    if (const auto after = between_.upper_bound(point.first);
        after != between_.begin() && std::prev(after)->second.totals.second <= point.second)
        return;
    auto next = between_.lower_bound(point.first);
    while (next != between_.end() && next->second.totals.second >= point.second)
        next = between_.erase(next);
    if (corners_.size() + between_.size() >= kMaxPoints)
        throw Stopped();
    between_.emplace_hint(next, point.first, solution);
}

void Collector::closeEdgeAfter(const Totals& left) {
    const std::lock_guard lock(mutex_);
    corners_.at(left.first).edgeClosed = true;
}

void Collector::noteFloatingPointProof() {
    const std::lock_guard lock(mutex_);
    floatingPointProof_ = true;
}

std::vector<Solution> Collector::extremes() const {
    const std::lock_guard lock(mutex_);
    std::vector<Solution> result;
    result.reserve(corners_.size());
    for (const auto& entry : corners_)
        result.push_back(entry.second.solution);
    return result;
}

std::size_t Collector::pointCount() const {
    const std::lock_guard lock(mutex_);
    return corners_.size() + between_.size();
}

bool Collector::rangesCoverAll() const {
    Fraction reached = 0;
    for (const auto& entry : corners_) {
        if (entry.second.range.from != reached)
            return false;
        reached = entry.second.range.to;
    }
    return reached == 1;
}

bool Collector::extremesComplete() const {
    const std::lock_guard lock(mutex_);
    return rangesCoverAll();
}

double Collector::fractionDone() const {
    const std::lock_guard lock(mutex_);
    double covered = 0, closed = 0;
    for (const auto& entry : corners_) {
        covered += entry.second.range.to.toDouble() - entry.second.range.from.toDouble();
        closed += entry.second.edgeClosed ? 1 : 0;
    }
    if (wanted_ == PointSet::Extreme || corners_.size() < 2 || !rangesCoverAll())
        return covered;
    return closed / static_cast<double>(corners_.size() - 1);
}

std::vector<OpenRange> Collector::openRanges() const {
    std::vector<OpenRange> open;
    const auto add = [&](Wide from, Wide to) {
        if (!open.empty() && open.back().to == scale_.total(from))
            open.back().to = scale_.total(to);
        else
            open.push_back({scale_.total(from), scale_.total(to)});
    };
    Wide from = leastCost1_;
    Fraction reached = 0;
    bool closed = true;
    for (const auto& [cost1, corner] : corners_) {
        if (!closed || corner.range.from != reached)
            add(from, cost1);
        from = cost1;
        reached = corner.range.to;
        closed = wanted_ == PointSet::Extreme || corner.edgeClosed;
    }
    if (reached != 1)
        add(from, mostCost1_);
    return open;
}

Frontier Collector::frontier() const {
    const std::lock_guard lock(mutex_);
    Frontier result;
    result.flows = flows_;
    result.floatingPointProof = floatingPointProof_;
    result.open = openRanges();
    result.status = result.open.empty() ? Status::Complete : Status::Partial;
    result.points.reserve(corners_.size() + between_.size());
    const auto add = [&](const Solution& solution, PointKind kind, const std::optional<LambdaRange>& lambda) {
        result.points.push_back(
            {scale_.total(solution.totals.first), scale_.total(solution.totals.second), kind, lambda, solution.flow});
    };
    auto inner = between_.begin();
    const Corner* left = nullptr;
    for (const auto& [cost1, corner] : corners_) {
        for (; left && inner != between_.end() && inner->first < cost1; ++inner) {
            const Fraction& lambda = left->range.to;
            if (lambdaBetween(left->solution.totals, inner->second.totals) == lambda)
                add(inner->second, PointKind::Supported, LambdaRange{lambda, lambda});
            else
                add(inner->second, PointKind::Unsupported, std::nullopt);
        }
        add(corner.solution, PointKind::Extreme, corner.range);
        left = &corner;
    }
    return result;
}

} // namespace flowfront
