#pragma once

// The second walk over the frontier. It lists the unit steps that are wanted, and cuts out the stretches whose
// triangles may hold more points, each as its basis comes by, so that few are in memory at a time.

#include "solver/engine/integer/stretch.h"
#include "solver/result/collector.h"
#include "solver/result/flow_trail.h"
#include "solver/result/tolerance.h"

namespace flowfront::engine {

/// What is asked of the integer points, once the extreme ones are known.
class SearchScope {
public:
    SearchScope(const SolvedExpansion& solved, const Collector& results);

    const Question& question() const { return question_; }
    const std::optional<Tolerance>& tolerance() const { return tolerance_; }
    const std::vector<Corner>& corners() const { return corners_; }

    bool isWithinLimits(const Totals& point) const { return weaklyDominates(point, *question_.goal.most); }
    /// What is proven without a search between a flow on an edge and the one a step further. The limits must not
    /// exclude all of that triangle.
    Proof proofWithoutSearch(const Totals& start, const Totals& step) const;
    /// What is proven for the whole edge after a corner, without a search and without listing its unit steps.
    Proof proofWithoutWalk(std::size_t corner) const;

private:
    std::vector<Corner> corners_;
    std::optional<Tolerance> tolerance_;
    Question question_;
    CostPair lattice_;
};

class StretchCutter {
public:
    /// Walks from the solved expansion's starting optimum to the last edge in `direction` that needs a walk.
    /// `needsWalk` is indexed by the corner before each edge. All references must outlive this.
    StretchCutter(const SolvedExpansion& solved, Direction direction, const SearchScope& scope,
                  const std::vector<bool>& needsWalk, Collector& results);

    /// The next stretch to search; empty at the end of the walk. Throws Stopped.
    std::optional<Stretch> next(const std::stop_token& stop);

private:
    /// Steps of the move at hand whose triangles are all alike.
    struct Piece {
        Amount count = 0;
        Proof proof = Proof::None;
        bool isWanted = true;
    };

    std::size_t edgeAhead() const;
    Totals position(const Move& move) const { return walker_->totals() + times(move.step, stepsDone_); }
    FlowId flowAt(const Walk& cycle, Amount steps);
    Piece nextPiece(const Move& move) const;
    void listWithoutSearch(const Move& move, const Piece& piece);
    Amount stepsLeftInStretch(const Move& move) const;
    Stretch cut(const Move& move);

    const SolvedExpansion& solved_;
    Direction direction_;
    const SearchScope& scope_;
    const std::vector<bool>& needsWalk_;
    Collector& results_;
    std::optional<Wide> end_; // The cost1 at which the walk ends; empty if there is nothing to do.
    std::optional<Walker> walker_;
    FlowTrail trail_;
    Amount stepsDone_ = 0;  // Unit steps already taken of the walker's next move.
    std::vector<Leg> legs_; // The legs of the stretch that is being gathered.
    Amount stepsInLegs_ = 0;
    Wide widthOfLegs_ = 0;
};

} // namespace flowfront::engine
