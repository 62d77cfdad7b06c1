#include "solver/methods/algorithm.h"

#include "solver/methods/cycles/cycles.h"
#include "solver/methods/dichotomic/dichotomic.h"
#include "solver/methods/paths/paths.h"
#include "solver/methods/primal_dual/primal_dual.h"
#include "solver/methods/simplex/simplex.h"
#include "solver/methods/two_phase/two_phase.h"

namespace flowfront {
namespace {

/// In the order of Algorithm. A new method goes at the end.
constexpr std::array kPublishedMethods{&simplex::kMethod,          &paths::kMethod,      &primal_dual::kMethod,
                                       &primal_dual::kBasicMethod, &dichotomic::kMethod, &cycles::kMethod,
                                       &two_phase::kMethod};

} // namespace

std::span<const AlgorithmInfo> algorithms() {
    static const std::vector<AlgorithmInfo> all = [] {
        std::vector<AlgorithmInfo> infos{{Algorithm::Auto, "auto", "Tuned engine", PointSet::All}};
        for (const Method* method : kPublishedMethods)
            infos.push_back({static_cast<Algorithm>(infos.size()), method->name, method->title, method->findsUpTo});
        return infos;
    }();
    return all;
}

const AlgorithmInfo& infoOf(Algorithm algorithm) {
    if (static_cast<std::size_t>(algorithm) >= algorithms().size())
        throw std::invalid_argument("no algorithm has that number");
    return algorithms()[static_cast<std::size_t>(algorithm)];
}

std::optional<Algorithm> parseAlgorithm(std::string_view name) {
    for (const AlgorithmInfo& info : algorithms())
        if (info.name == name)
            return info.algorithm;
    return std::nullopt;
}

const Method& publishedMethod(Algorithm algorithm) {
    if (infoOf(algorithm).algorithm == Algorithm::Auto)
        throw std::invalid_argument("the tuned engine has no steps; choose a published method");
    return *kPublishedMethods[static_cast<std::size_t>(algorithm) - 1];
}

} // namespace flowfront
