#pragma once

// The two ways of choosing the link that enters a basis.

#include "solver/flow/adjacency.h"
#include "solver/flow/basis.h"

#include <array>
#include <stop_token>

namespace flowfront {

/// Leads to the lexicographic optimum: takes the best link of the next block that has an improving one.
class BlockSearch {
public:
    /// A block of all links gives Dantzig's rule.
    explicit BlockSearch(std::size_t blockSize) : blockSize_(blockSize) {}
    static std::size_t usualBlockSize(std::size_t linkCount);

    void resize(std::size_t blockSize) { blockSize_ = blockSize; }
    std::optional<LinkId> next(const Basis& basis);
    /// Like next(), for a problem whose second costs are all zero. Those costs are not read.
    /// Nothing calls this any more; it is kept for compatibility.
    std::optional<LinkId> nextByCost1(const Basis& basis);

private:
    template <class Price>
    std::optional<LinkId> search(std::size_t count, Price price);

    std::size_t blockSize_;
    std::size_t position_ = 0;
};

/// Pivots to the least first cost, and then the least second, by block search. The problem must be bounded. Throws
/// Stopped.
void pivotToOptimum(Basis& basis, const std::stop_token& stop);

/// The links at each vertex, with the vertex at the other end.
struct Neighbour {
    VertexId vertex;
    LinkId link;
};
using Neighbours = Adjacency<Neighbour>;
Neighbours neighboursOf(const Problem& problem);

/// The way that λ moves.
enum class Direction { Rising, Falling };

/// The pair as a walk in this direction sees it: falling λ is rising λ with the objectives swapped.
template <class Number>
constexpr Pair<Number> seenGoing(Direction direction, Pair<Number> pair) {
    return direction == Direction::Rising ? pair : Pair<Number>{pair.second, pair.first};
}

/// Leads along the frontier: takes the link whose entering cost turns negative first as λ moves on.
///
/// Each link's λ is kept, rounded, in a tournament of minima, and is renewed only when the link crosses a pivot's
/// cut. While all entering costs are below 2^26, the rounded values order exactly as the fractions do; past that,
/// the links within rounding error of the minimum are compared exactly.
class RatioTournament {
public:
    /// The basis must be optimal for some λ, and `neighbours` must outlive this.
    RatioTournament(const Basis& basis, const Neighbours& neighbours, Direction direction = Direction::Rising);

    std::optional<LinkId> next(const Basis& basis) const;
    /// To be called after each Basis::exchange, with the vertices that it returned.
    void update(const Basis& basis, const Basis::Pivot& pivot, std::span<const VertexId> moved);

private:
    static constexpr std::size_t kFan = 8;

    CostPair costOf(const Basis& basis, LinkId link) const { return seenGoing(direction_, basis.enteringCost(link)); }
    double keyOf(const Basis& basis, LinkId link);
    void renewAbove(std::size_t link);
    void searchExactly(const Basis& basis, std::size_t level, std::size_t group, std::optional<LinkId>& best) const;

    const Neighbours* neighbours_;
    Direction direction_;
    std::vector<std::vector<double>> levels_; // Links first; each further level holds the minima of the one before.
    std::vector<std::uint8_t> stays_;         // By vertex; all 1 between updates.
    std::vector<LinkId> crossing_;
    Cost largestDenominator_ = 0;
};

/// Whether entering cost `a` turns negative at a smaller λ than `b`. Both have first ≥ 0 > second.
constexpr bool turnsSooner(CostPair a, CostPair b) {
    return Wide{a.first} * b.second > Wide{b.first} * a.second;
}

} // namespace flowfront
