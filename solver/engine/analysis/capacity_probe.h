#pragma once

// One optimum for a weight, and what one more unit on some links would gain from there.

#include "solver/engine/extreme/weighted_simplex.h"

namespace flowfront::engine {

/// Measures what extra capacity is worth at one λ. Values are in the user's units of one objective, with the other
/// converted at the rate that λ sets. The constructor and gain() throw Stopped.
class CapacityProbe {
public:
    /// The network has passed screen(). Both it and its expansion, in the order by time, must outlive this. λ must give
    /// `unit` some weight.
    CapacityProbe(const ScaledNetwork& network, Expansion& expansion, const Fraction& lambda, Objective unit,
                  std::stop_token stop);

    /// Whether the network has a feasible flow. If not, bound() and gain() must not be called.
    bool isFeasible() const { return isFeasible_; }
    /// An upper bound from the duals: the most that one more unit on each of the links can gain. If that is negative,
    /// every flow that uses one of those units costs at least so much more than the optimum.
    Fraction bound(std::span<const LinkId> links) const;
    /// The exact gain from one more unit of capacity on each of the links, found by solving again from a warm start.
    Fraction gain(std::span<const LinkId> links);

private:
    Fraction valueOf(const Totals& saved) const;

    const ScaledNetwork& network_;
    Expansion& expansion_;
    Objective unit_;
    std::stop_token stop_;
    Fraction lambda_;
    SavedSet optimum_;
    bool isFeasible_ = false;
    Totals totals_;
    std::vector<CostPair> reducedCosts_; // By link.
};

} // namespace flowfront::engine
