#pragma once

// One optimum for a weight, and what more capacity on an arc would gain from there.

#include "solver/engine/first_optimum.h"

#include <map>

namespace flowfront::engine {

/// Values are in the user's units of cost1, or of cost2 where λ = 1. All of it throws Stopped.
class CapacityProbe {
public:
    /// The network has passed screen(), and must outlive this.
    CapacityProbe(const ScaledNetwork& network, const Fraction& lambda, std::stop_token stop);

    /// By the duals, for the arcs where that is more than 0. None if no flow is feasible.
    const std::map<ArcId, Fraction>& bounds() const { return bounds_; }
    /// Exactly, for one more unit at each time at which the arc is open.
    Fraction gain(ArcId arc);

private:
    Fraction valueOf(const Totals& saved, int places) const;
    void widen(ArcId arc, Amount by);

    const ScaledNetwork& network_;
    std::stop_token stop_;
    Expansion expansion_;
    Restart optimum_;
    Totals totals_;
    std::map<ArcId, Fraction> bounds_;
};

} // namespace flowfront::engine
