#pragma once

// Standard graph work, done by Boost.Graph and kept behind this header so that only one file parses it.

#include "solver/flow/problem.h"

#include <limits>
#include <span>
#include <stop_token>

namespace flowfront {

/// An edge as the indices of its tail and its head.
using IndexPair = std::pair<std::uint32_t, std::uint32_t>;

/// For each vertex, a number that it shares with exactly the vertices of its strong component.
std::vector<std::uint32_t> strongComponents(std::size_t vertexCount, std::span<const IndexPair> edges);

inline constexpr std::int64_t kUnreachable = std::numeric_limits<std::int64_t>::max();

/// Dijkstra's distances for non-negative lengths.
std::vector<std::int64_t> distancesFrom(std::uint32_t start, std::size_t vertexCount, std::span<const IndexPair> edges,
                                        std::span<const std::int64_t> lengths);

/// A flow that delivers as much of the supply as can be delivered.
struct MaximumFlow {
    std::vector<Amount> flow;     ///< By link.
    std::vector<Amount> leftover; ///< By vertex: supply that could not leave, or, if negative, demand not met.
    std::vector<bool> cutOff;     ///< By vertex: on the stranded supply's side of a minimum cut.
    Amount shortfall = 0;         ///< Zero exactly if the problem is feasible.
};

/// Delivers as much of the problem's supply as its capacities allow, ignoring costs. Throws Stopped.
MaximumFlow maximumFlow(const Problem& problem, const std::stop_token& stop);

} // namespace flowfront
