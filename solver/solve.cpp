#include "solver/solve.h"

#include "solver/engine/engine.h"
#include "solver/model/watchdog.h"

#include <fmt/format.h>

namespace flowfront {

Frontier solve(const Network& network, const Options& options, const ProgressHandler& progress,
               const std::stop_token& stop) {
    const auto start = std::chrono::steady_clock::now();
    const AlgorithmInfo& algorithm = infoOf(options.algorithm);
    if (options.points > algorithm.findsUpTo)
        throw std::invalid_argument(fmt::format("{} finds {} points only; for {} points use auto or two-phase",
                                                algorithm.name, toString(algorithm.findsUpTo),
                                                toString(options.points)));
    const ScaledNetwork scaled = scaleNetwork(network);
    if (options.points != PointSet::Extreme)
        requireWholeAmounts(network, scaled);

    Collector results(scaled, options.points);
    const auto report = [&] {
        const bool integer = options.points != PointSet::Extreme && results.extremesComplete();
        progress({integer ? Progress::Phase::IntegerPoints : Progress::Phase::ExtremePoints, results.fractionDone(),
                  results.pointCount(), [&] { return results.frontier(); }});
    };
    const Watchdog watchdog(stop, options.timeLimit, progress ? std::function<void()>(report) : nullptr);
    const unsigned threads = options.threads > 0 ? options.threads : std::max(1U, std::thread::hardware_concurrency());
    const MethodFunction run =
        options.algorithm == Algorithm::Auto ? runEngine : publishedMethod(options.algorithm).run;
    Frontier frontier = runScreened(run, network, {scaled, results, watchdog.token(), threads});
    frontier.elapsed = std::chrono::steady_clock::now() - start;
    return frontier;
}

std::string_view version() {
    return FLOWFRONT_VERSION;
}

} // namespace flowfront
