#include "solver/result/tolerance.h"

#include "solver/flow/weights.h"

#include <boost/multiprecision/cpp_int.hpp>

namespace flowfront {
namespace {

/// Holds a total times a total times a power of ten.
using Huge = boost::multiprecision::int512_t;

/// A gap is reported with this many significant digits.
constexpr int kGapDigits = 3;
/// Totals stay below 2^120, so this is beyond them all and still leaves room for their differences.
constexpr Wide kBeyondAnyTotal = Wide{1} << 124;

Totals rangeOf(const std::vector<Corner>& corners) {
    const Totals span = corners.back().solution.totals - corners.front().solution.totals;
    return {span.first, -span.second};
}

Huge weighted(const Weights& weights, const Totals& totals) {
    return Huge(weights.first) * Huge(totals.first) + Huge(weights.second) * Huge(totals.second);
}

Decimal roundedUp(Huge numerator, const Huge& denominator) {
    int places = 0;
    for (const Huge enough = denominator * Huge(powerOfTen(kGapDigits - 1));
         numerator < enough && places < Decimal::kMaxPlaces; ++places)
        numerator *= 10;
    return Decimal::scaled(static_cast<Wide>(Huge((numerator + denominator - 1) / denominator)), places);
}

} // namespace

Tolerance::Tolerance(const Decimal& share, const std::vector<Corner>& corners)
    : share_(share), range_(rangeOf(corners)) {
    const auto shareOf = [&](Wide range) {
        return static_cast<Wide>(Huge(Huge(range) * Huge(share.units()) / Huge(powerOfTen(share.places()))));
    };
    slack_ = {shareOf(range_.first), shareOf(range_.second)};
}

Wide Tolerance::stride(const Totals& step) const {
    return std::max({Wide{1}, slack_.first / step.first, slack_.second / -step.second});
}

bool Tolerance::bridges(const Totals& step) const {
    const Weights weights{-step.second, step.first};
    return spans(step) || weighted(weights, {step.first, 0}) * Huge(powerOfTen(share_.places())) <=
                              weighted(weights, range_) * Huge(share_.units());
}

GapMeter::GapMeter(const std::vector<Corner>& corners) : range_(rangeOf(corners)) {}

void GapMeter::add(const Notch& notch) {
    if (highest_ && highest_->edgeStart != notch.edgeStart)
        settleEdge();
    if (!highest_ || weighted(Weights::at(notch.edgeStart->range.to), notch.place - highest_->place) > 0)
        highest_ = notch;
}

void GapMeter::settleEdge() {
    const Weights weights = Weights::at(highest_->edgeStart->range.to);
    const Huge height = weighted(weights, highest_->place - highest_->edgeStart->solution.totals),
               whole = weighted(weights, range_);
    if (height * Huge(powerOfTen(share_.places())) > whole * Huge(share_.units()))
        share_ = roundedUp(height, whole);
    highest_.reset();
}

Decimal GapMeter::share() {
    if (highest_)
        settleEdge();
    return share_;
}

Totals scaledLimits(const Limits& limits, const Scale& scale) {
    const auto scaled = [&](const std::optional<Decimal>& limit) {
        if (!limit)
            return kBeyondAnyTotal;
        const Huge units = Huge(limit->units()) * Huge(powerOfTen(scale.amountPlaces + scale.costPlaces));
        const Huge most = floorDivide(units, Huge(powerOfTen(limit->places())));
        return static_cast<Wide>(std::clamp(most, Huge(-kBeyondAnyTotal), Huge(kBeyondAnyTotal)));
    };
    return {scaled(limits.cost1), scaled(limits.cost2)};
}

/// The frontier stays over the two tangents, so it is furthest from the chord where those cross.
Decimal gapOfChord(const Corner& left, const Corner& right, const Totals& span) {
    const Weights atLeft = Weights::at(left.range.to), atRight = Weights::at(right.range.from);
    const Totals step = right.solution.totals - left.solution.totals;
    const Huge height = weighted(atLeft, step) * -weighted(atRight, step);
    if (height <= 0)
        return 0;
    return roundedUp(height, weighted(atLeft, {atRight.second, -atRight.first}) *
                                 weighted({-step.second, step.first}, {span.first, -span.second}));
}

} // namespace flowfront
