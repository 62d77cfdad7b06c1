#pragma once

#include "solver/engine/extremes.h"

namespace flowfront {

/// Potentials p for the costs w = (q − n)·cost1 + n·cost2, where λ = n/q. They prove a flow optimal at λ: an arc copy
/// with w − p(tail) + p(head) below zero is full, and one with it above zero is at its lower bound.
struct Certificate {
    Fraction lambda;
    /// For the node copies that the flow touches. The rest follow from these by shortest paths.
    std::vector<std::pair<NodeCopy, Decimal>> potentials;
};

/// Optimal duals suit every optimal flow, so one sweep certifies the extreme points of any method, one at a time.
class Certifier {
public:
    /// The network must have a frontier.
    explicit Certifier(const Network& network);

    /// To be called for each extreme point in turn. Proves it optimal at the upper end of its λ range, and the
    /// first point also at 0; the tie with the point before covers each other lower end.
    std::vector<Certificate> next(const Flow& flow);

private:
    Certificate certify(const Flow& flow, const Fraction& lambda) const;

    ScaledNetwork scaled_;
    Expansion expansion_;
    Neighbours neighbours_;
    engine::QuietSweep sweep_;
    bool atStart_ = true;
};

} // namespace flowfront
