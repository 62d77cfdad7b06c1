#pragma once

#include "solver/result/frontier.h"

#include <span>

namespace flowfront {

/// Selects the engine (Auto) or a published method, by its position in algorithms(). A method without an enumerator
/// here is found by parseAlgorithm().
enum class Algorithm { Auto, Simplex, Paths, PrimalDual, PrimalDualBasic, Dichotomic, Cycles, TwoPhase };

/// What an algorithm is called, and the largest set of points that it can find.
struct AlgorithmInfo {
    Algorithm algorithm;
    std::string_view name; ///< The name on the command line.
    std::string_view title;
    PointSet findsUpTo;
};

/// All algorithms in the order of Algorithm, so the engine comes first.
std::span<const AlgorithmInfo> algorithms();
/// The algorithm's entry in algorithms(). Throws std::invalid_argument for a value past the end of that list.
const AlgorithmInfo& infoOf(Algorithm algorithm);
/// The algorithm with this name on the command line; empty if there is none.
std::optional<Algorithm> parseAlgorithm(std::string_view name);

} // namespace flowfront
