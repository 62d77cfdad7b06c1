#pragma once

// The parametric network simplex as the engine uses it: from any optimal basis, in either direction.
//
// A pivot that pushes k units round its cycle passes k integer flows on an edge of the frontier. These unit steps are
// supported points, and so efficient, at no cost.

#include "solver/flow/pivot_rules.h"
#include "solver/flow/weights.h"

#include <stop_token>

namespace flowfront::engine {

/// A basis that is optimal for `lambda`. At 0 or 1 its flow may be only weakly efficient, and a walk away from that end
/// first breaks the tie.
struct Optimum {
    Basis basis;
    Totals totals;
    Fraction lambda;
};

/// A pivot that moves flow.
struct Move {
    Basis::Pivot pivot;
    CostPair step; ///< What each unit adds to the costs.

    Fraction lambda() const { return zeroOf(step); }
};

class Walker {
public:
    /// `neighbours` must outlive this.
    Walker(Optimum start, const Neighbours& neighbours, Direction direction);

    const Basis& basis() const { return basis_; }
    Basis takeBasis() && { return std::move(basis_); }
    const Totals& totals() const { return totals_; }
    Direction direction() const { return direction_; }
    /// The tree vertices that pivots have moved so far. It stands for the time taken, and is the same on every machine.
    std::int64_t work() const { return work_; }
    /// One of those for which the present flow is optimal.
    Fraction lambda() const { return lastStep_ ? zeroOf(*lastStep_) : startLambda_; }

    /// Makes the pivots that move no flow, and returns the next one that does; none at the end of the frontier. The
    /// basis is then optimal for that move's λ. Throws Stopped, and can go on afterwards.
    const std::optional<Move>& nextMove(const std::stop_token& stop);
    /// The λ up to which the present flow stays optimal.
    Fraction reach(const std::stop_token& stop);
    /// Makes the move that nextMove() returned.
    void advance();
    /// Makes the moves that tie at `lambda`, for which the basis must be optimal, and returns the reach from there.
    Fraction passTies(const Fraction& lambda, const std::stop_token& stop);
    /// Takes time linear in the links if that is a change.
    void face(Direction direction);

private:
    void exchange(const Basis::Pivot& pivot);

    Basis basis_;
    Totals totals_;
    Fraction startLambda_;
    std::optional<CostPair> lastStep_;
    const Neighbours* neighbours_;
    Direction direction_;
    RatioTournament ratios_;
    std::optional<Move> move_;
    std::int64_t work_ = 0;
};

} // namespace flowfront::engine
