#pragma once

#include "solver/result/frontier.h"
#include "tests/support/circulation.h"

#include <map>

namespace flowfront::test {

using WholeFlow = std::vector<std::pair<ArcCopy, std::int64_t>>;

struct BruteForce {
    Status status = Status::Complete;
    /// Every integer flow. If `endless`, only those with a bounded amount on unlimited arcs, which still hold the
    /// front.
    std::map<WholeFlow, Costs> flows;
    bool endless = false;

    std::vector<Costs> front(PointSet set) const;
};

/// Tries every amount on every arc copy. Empty if that would take more than a moment.
std::optional<BruteForce> bruteForce(const Network& network);

/// The points of a front, sorted, that are on its lower convex hull: its corners, or for Supported all on its edges.
std::vector<Costs> hullOf(const std::vector<Costs>& front, PointSet set);

} // namespace flowfront::test
