#include "tests/support/strategies.h"
#include "solver/model/watchdog.h"

namespace flowfront::test {

const std::map<QString, EngineTuning>& forcedStrategies() {
    static const std::map<QString, EngineTuning> ways = [] {
        const auto only = [](std::initializer_list<bool EngineTuning::*> strategies, std::int64_t firstBudget = 20) {
            EngineTuning tuning{false, false, false, false, firstBudget, 0, 0, false};
            for (const auto strategy : strategies)
                tuning.*strategy = true;
            return tuning;
        };
        using Tuning = EngineTuning;
        Tuning sampled = only({&Tuning::mergedSearch, &Tuning::sampling, &Tuning::integerProgram}, 1000);
        sampled.programBudget = 1'000'000;
        return std::map<QString, Tuning>{
            {"plain", only({&Tuning::plainSearch})},
            {"branching", only({&Tuning::cycleBranching})},
            {"program", only({&Tuning::integerProgram})},
            {"merged, lifted by the program", only({&Tuning::mergedSearch, &Tuning::integerProgram}, 100'000)},
            {"merged, lifted by sampling", sampled},
            {"turns", {true, true, true, true, 1, 64, 0, true}},
            {"usual", {}}};
    }();
    return ways;
}

Frontier solveTuned(const Network& network, const Options& options, const EngineTuning& tuning) {
    const ScaledNetwork scaled = scaleNetwork(network);
    Collector results(scaled, options.points, {options.tolerance, options.limits});
    const Watchdog watchdog({}, options.timeLimit);
    return runScreened([&](const Job& job) { return Engine(tuning).findFrontier(job); }, network,
                       {scaled, results, watchdog.token(), std::max(options.threads, 1U)});
}

} // namespace flowfront::test
