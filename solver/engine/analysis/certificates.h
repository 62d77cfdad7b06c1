#pragma once

#include "solver/engine/extreme/expanded_network.h"
#include "solver/result/frontier.h"

namespace flowfront {

/// Potentials p for the costs w = (q − n)·cost1 + n·cost2, where λ = n/q. They prove a flow optimal at λ: an arc copy
/// with w − p(tail) + p(head) below zero is full, and one with it above zero is at its lower bound.
struct Certificate {
    Fraction lambda;
    /// The potentials of the node copies that the flow touches. The rest follow from these by shortest paths.
    std::vector<std::pair<NodeCopy, Decimal>> potentials;
};

/// Optimal duals suit every optimal flow, so one walk certifies the extreme points of any method, one at a time. It
/// starts at the first point that is asked about.
class Certifier {
public:
    /// The network must have a frontier.
    explicit Certifier(const Network& network);

    /// The certificates of the next extreme point; points must come by rising cost1. They prove the point optimal at
    /// the upper end of its λ range, and the first one also at the lower; the tie with the point before covers each
    /// other lower end. The flow is that of Frontier::loweredFlowOf().
    std::vector<Certificate> next(const Flow& flow, const LambdaRange& range);

private:
    engine::SavedSet startAt(const Flow& flow) const;
    Certificate certify(const Flow& flow, const Fraction& lambda) const;

    engine::ExpandedNetwork expanded_;
    std::optional<engine::Walker> walker_; // Empty before the first point.
};

} // namespace flowfront
