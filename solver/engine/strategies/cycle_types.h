#pragma once

// The costs that single cycles of a residual graph can have, with capacities set aside and directions kept.
//
// Free edges that lie on a cycle of free edges cost nothing in either direction, so each such component is one vertex.
// In what remains, labels (Martins) are led from each vertex round to itself, and that vertex is then taken out, so
// each simple cycle is met from the first of its vertices. Time copies of a cycle have equal costs, and so are one
// type: this is where their symmetry goes.

#include "solver/engine/integer/circulation.h"
#include "solver/engine/integer/path_finder.h"
#include "solver/engine/integer/strategy.h"

namespace flowfront::engine {

/// An offset together with its place within a period.
struct PeriodicOffset {
    Totals offset;
    Wide height = 0;
    Wide periods = 0; ///< The offset is this many periods plus the rest.
    Totals rest{};
};

/// A step along the edge that is taken to be free to repeat, to the right, to the left or both. It must be free in
/// every direction in which a cycle without height leads; then only finitely many offsets are not dominated.
struct Period {
    CostPair step{}; ///< The first cost is positive whenever either direction is free.
    bool rightwards = false;
    bool leftwards = false;

    PeriodicOffset place(const Totals& offset, Wide height) const;
    /// Whether `a`, moved by as many free periods as suits, costs no more than `b` in either objective. That stays
    /// true when the same is added to both, so `b` need not be extended.
    bool dominates(const PeriodicOffset& a, const PeriodicOffset& b) const {
        const bool wraps = a.rest.first > b.rest.first;
        if (a.rest.second - (wraps ? step.second : 0) <= b.rest.second &&
            (b.periods - a.periods > (wraps ? 1 : 0) ? rightwards : leftwards))
            return true;
        return weaklyDominates(a.offset, b.offset);
    }
    /// A tie-break between offsets of equal height: the one with the smaller distance is likelier to dominate, and
    /// easier to turn into a flow.
    Wide distance(const Totals& offset) const {
        return rightwards == leftwards ? magnitude(offset.first) : rightwards ? offset.first : -offset.first;
    }
};

/// Edges with the same costs between the same two components.
using ParallelEdges = std::span<const std::uint32_t>;

/// A closed walk. Free edges lead from each of its parts to the next.
struct CycleType {
    PeriodicOffset place;
    std::vector<ParallelEdges> parts;
};

struct CycleTypes {
    std::vector<std::uint32_t> edges; ///< What the types' parts point into.
    /// By rising height. Every simple cycle up to the limit is dominated by one of these, or by the empty one.
    std::vector<CycleType> types;
};

/// The cycle types up to `mostHeight` in a circulation's residual graph. The circulation must be the lowest that its
/// residual capacities allow, with `potentials` as the proof.
CycleTypes findCycleTypes(const Circulation& circulation, const PathFinder<Wide>& potentials, const Period& period,
                          Wide mostHeight, Effort& effort);

/// Past this many labels, about 200 MB, a search for types or their sums is abandoned.
inline constexpr std::size_t kMostLabels = 1'500'000;

} // namespace flowfront::engine
