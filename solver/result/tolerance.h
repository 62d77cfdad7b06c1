#pragma once

// What a tolerance asks of two neighbouring points, in exact arithmetic.
//
// W and H are the frontier's ranges of cost1 and cost2, and t is the share. An efficient point y between neighbours
// a and c is covered by c if c.cost1 ≤ y.cost1 + t·W, and by a if a.cost2 ≤ y.cost2 + t·H. So whatever neither covers
// lies below and to the left of (c.cost1 − t·W, a.cost2 − t·H), and there is nothing there once that place is on or
// under the frontier's edge.

#include "solver/result/packed_points.h"

namespace flowfront {

/// How far a pair of neighbours a, c reaches over the edge: the place (c.cost1, a.cost2).
struct Notch {
    Totals place;
    const Corner* edgeStart = nullptr;
};

class Tolerance {
public:
    /// `corners` are all the extreme points, by rising cost1.
    Tolerance(const Decimal& share, const std::vector<Corner>& corners);

    /// The tolerance in each objective: t·W and t·H, rounded down.
    const Totals& slack() const { return slack_; }

    /// Whether, of two points that are `step` apart, one alone covers all points between them.
    bool spans(const Totals& step) const { return step.first <= slack_.first || -step.second <= slack_.second; }
    /// The largest multiple of `step` for which spans() holds, but at least 1.
    Wide stride(const Totals& step) const;
    /// Whether two points on the edge that are `step` apart together cover all points between them.
    bool bridges(const Totals& step) const;

private:
    Decimal share_;
    Totals range_;
    Totals slack_;
};

/// The greatest share that any of a series of notches needs, by geometry alone.
class GapMeter {
public:
    explicit GapMeter(const std::vector<Corner>& corners);

    /// Takes a notch into account. Notches must come by rising cost1.
    void add(const Notch& notch);
    /// The greatest share so far, rounded up to a few digits; zero if there was no notch.
    Decimal share();

private:
    void settleEdge();

    Totals range_;
    std::optional<Notch> highest_; // The highest notch on the current edge.
    Decimal share_;
};

/// The most that a scaled total may be to keep within a limit; beyond any total if there is none.
Totals scaledLimits(const Limits& limits, const Scale& scale);

/// For two extreme points with others between them that may be unknown: the least share t, rounded up, for which
/// every point of the frontier between them is proven to have a blend of the two that costs at most t·W and t·H more.
/// `span` leads from the frontier's first end to its last.
Decimal gapOfChord(const Corner& left, const Corner& right, const Totals& span);

} // namespace flowfront
