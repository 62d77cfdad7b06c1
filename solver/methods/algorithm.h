#pragma once

#include "solver/result/frontier.h"

#include <span>

namespace flowfront {

/// A position in the list of methods, after the engine. One that has no name here is found by parseAlgorithm.
enum class Algorithm { Auto, Simplex, Paths, PrimalDual, PrimalDualBasic, Dichotomic, Cycles, TwoPhase };

/// What an algorithm is called, and the largest set of points that it can find.
struct AlgorithmInfo {
    Algorithm algorithm;
    std::string_view name; ///< On the command line.
    std::string_view title;
    PointSet findsUpTo;
};

/// In the order of Algorithm, so the engine comes first.
std::span<const AlgorithmInfo> algorithms();
/// Throws std::invalid_argument for a number past that list.
const AlgorithmInfo& infoOf(Algorithm algorithm);
/// By its name on the command line; empty if none has it.
std::optional<Algorithm> parseAlgorithm(std::string_view name);

} // namespace flowfront
