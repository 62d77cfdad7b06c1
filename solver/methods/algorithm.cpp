#include "solver/methods/algorithm.h"

namespace flowfront {

std::span<const AlgorithmInfo> algorithms() {
    // In the order of the enumeration.
    static constexpr auto all = std::to_array<AlgorithmInfo>({
        {Algorithm::Auto, "auto", "Tuned engine", PointSet::All},
        {Algorithm::Simplex, "simplex", "Network simplex", PointSet::Extreme},
        {Algorithm::Paths, "paths", "Parametric shortest paths", PointSet::Extreme},
        {Algorithm::PrimalDual, "primal-dual", "Primal-dual", PointSet::Extreme},
        {Algorithm::PrimalDualBasic, "primal-dual-basic", "Primal-dual, basic", PointSet::Extreme},
        {Algorithm::Dichotomic, "dichotomic", "Dichotomic search", PointSet::Extreme},
        {Algorithm::Cycles, "cycles", "Zero-cost cycles", PointSet::Supported},
        {Algorithm::TwoPhase, "two-phase", "Two-phase", PointSet::All},
    });
    return all;
}

const AlgorithmInfo& infoOf(Algorithm algorithm) {
    return algorithms()[static_cast<std::size_t>(algorithm)];
}

std::optional<Algorithm> parseAlgorithm(std::string_view name) {
    for (const AlgorithmInfo& info : algorithms())
        if (info.name == name)
            return info.algorithm;
    return std::nullopt;
}

} // namespace flowfront
