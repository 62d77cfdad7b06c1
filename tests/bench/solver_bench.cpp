// One timed run for tests/bench/compare.py, from the network in memory to its result. Prints a JSON object.
//
//   solver-bench FILE ALGORITHM POINTS THREADS [flows | SECONDS]
//   solver-bench FILE best BUDGET     within a limit on cost2
//   solver-bench FILE edits COUNT     warm starts against fresh solves
//   solver-bench FILE without STRATEGY SECONDS   the complete front with one strategy left out, or "nothing"
//   solver-bench FILE lemon           a dichotomic search over LEMON
//   solver-bench FILE single simplex|scaling   the least cost1 by one of LEMON's methods, on the pruned expansion

#include "solver/expand/expansion.h"
#include "solver/io/formats.h"
#include "solver/solve.h"
#include "solver/system/process/process.h"
#include "tests/bench/lemon_single.h"
#include "tests/support/cases.h"
#include "tests/support/lemon_search.h"
#include "tests/support/strategies.h"

#include <fmt/ranges.h>

#include <iostream>
#include <random>

namespace {

using namespace flowfront;

std::string report(const Frontier& frontier, std::size_t flowsRead = 0) {
    std::vector<std::string> points;
    points.reserve(frontier.points.size());
    for (const Point& point : frontier.points)
        points.push_back(fmt::format("[{}, {}]", point.cost1.toString(), point.cost2.toString()));
    return fmt::format(R"({{"seconds": {}, "complete": {}, "flows": {}, "points": [{}]}})", frontier.elapsed.count(),
                       frontier.status == Status::Complete, flowsRead, fmt::join(points, ", "));
}

std::string timeLemonSearch(const Network& network) {
    const test::Circulation circulation(network);
    const auto start = std::chrono::steady_clock::now();
    const test::LemonFrontier frontier = test::lemonFrontier(circulation);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::vector<std::string> points;
    points.reserve(frontier.points.size());
    for (const auto& [first, second] : frontier.points)
        points.push_back(fmt::format("[{}, {}]", first, second));
    return fmt::format(R"({{"seconds": {}, "solves": {}, "points": [{}]}})", elapsed.count(), frontier.solves,
                       fmt::join(points, ", "));
}

/// The median of three runs of a method, or one if it is slow.
template <class Method>
test::SingleSolve typicalRun(Method method, const test::SingleObjectiveProblem& problem) {
    std::vector<test::SingleSolve> runs{method(problem)};
    while (runs.size() < 3 && runs[0].seconds < 2)
        runs.push_back(method(problem));
    std::sort(runs.begin(), runs.end(), [](const auto& a, const auto& b) { return a.seconds < b.seconds; });
    return runs[runs.size() / 2];
}

std::string timeSingleSolve(const Network& network, const std::string& method) {
    const ScaledNetwork scaled = scaleNetwork(network);
    const Problem problem = expand(scaled).problem;
    test::SingleObjectiveProblem single{problem.supply, {}};
    for (const Link& link : problem.links)
        single.arcs.push_back({static_cast<int>(link.tail.index()), static_cast<int>(link.head.index()),
                               std::min(link.capacity, scaled.flowBound), link.cost.first});
    const test::SingleSolve run =
        typicalRun(method == "simplex" ? test::lemonNetworkSimplex : test::lemonCostScaling, single);
    return fmt::format(R"({{"seconds": {}, "least": {}}})", run.seconds,
                       scaled.scale.total(problem.fixedCost.first + run.cost).toString());
}

/// In turn it closes a road that is in use, doubles the second cost of one, halves the capacity of one, and takes a
/// fifth off a supply.
Network edited(Network network, const std::vector<ArcId>& used, int turn, std::mt19937& dice) {
    Arc& arc = network.arc(used[dice() % used.size()]);
    const auto part = [](const Decimal& amount, int tenths) {
        return (amount * Decimal::scaled(tenths, 1)).rounded(0);
    };
    if (turn % 4 == 0) {
        arc.capacity = Capacity(0);
    } else if (turn % 4 == 1) {
        arc.cost2 = arc.cost2.initial() * 2 + 1;
    } else if (turn % 4 == 2) {
        arc.capacity = Capacity(part(arc.capacity.initial().value_or(100), 5));
    } else {
        std::vector<SupplyTerm*> supplies;
        for (Node& node : network.nodes)
            for (SupplyTerm& term : node.supply)
                if (term.amount > 0)
                    supplies.push_back(&term);
        SupplyTerm& term = *supplies.at(dice() % supplies.size());
        term.amount = part(term.amount, 8);
    }
    return network;
}

std::string timeEdits(const Network& network, int count) {
    process::keepFreedMemory(); // As in the window, where edits are made.
    process::shareOneMemoryPool();
    const Options options{.threads = 2};
    Solver learnt;
    const Frontier frontier = learnt.solve(network, options);
    std::vector<ArcId> used;
    for (const FlowEntry& entry : frontier.flowOf(frontier.points.at(frontier.points.size() / 2)))
        if (const Arc& arc = network.arc(entry.copy.arc);
            arc.from != arc.to && (used.empty() || used.back() != entry.copy.arc))
            used.push_back(entry.copy.arc);
    std::mt19937 dice(11);
    std::vector<double> fresh, warm;
    for (int turn = 0; turn < count; ++turn) {
        const Network changed = edited(network, used, turn, dice);
        const Frontier again = Solver(learnt).solve(changed, options), anew = solve(changed, options);
        if (test::summaryOf(again) != test::summaryOf(anew))
            throw std::runtime_error("a warm start differs from a fresh solve");
        warm.push_back(again.elapsed.count());
        fresh.push_back(anew.elapsed.count());
    }
    return fmt::format(R"({{"fresh": [{}], "warm": [{}]}})", fmt::join(fresh, ", "), fmt::join(warm, ", "));
}

std::string timeWithout(const Network& network, const std::string& strategy, double seconds) {
    const std::map<std::string, bool EngineTuning::*> switches{{"plain", &EngineTuning::plainSearch},
                                                               {"branching", &EngineTuning::cycleBranching},
                                                               {"merged", &EngineTuning::mergedSearch},
                                                               {"sampler", &EngineTuning::sampling},
                                                               {"program", &EngineTuning::integerProgram}};
    EngineTuning tuning;
    if (strategy != "nothing")
        tuning.*switches.at(strategy) = false;
    const auto start = std::chrono::steady_clock::now();
    Frontier frontier = test::solveTuned(
        network, {.points = PointSet::All, .threads = 2, .timeLimit = std::chrono::duration<double>(seconds)}, tuning);
    frontier.elapsed = std::chrono::steady_clock::now() - start;
    return report(frontier);
}

std::string run(const std::vector<std::string>& arguments) {
    const Network network = loadNetwork(arguments.at(0)).network;
    const std::string& work = arguments.at(1);
    if (work == "lemon")
        return timeLemonSearch(network);
    if (work == "single")
        return timeSingleSolve(network, arguments.at(2));
    if (work == "edits")
        return timeEdits(network, std::stoi(arguments.at(2)));
    if (work == "without")
        return timeWithout(network, arguments.at(2), std::stod(arguments.at(3)));
    if (work == "best")
        return report(bestPlan(network, Objective::Second, Decimal::parse(arguments.at(2)).value()));
    Options options{parsePointSet(arguments.at(2)).value(), parseAlgorithm(work).value(),
                    static_cast<unsigned>(std::stoul(arguments.at(3)))};
    const bool readsFlows = arguments.size() > 4 && arguments[4] == "flows";
    if (arguments.size() > 4 && !readsFlows)
        options.timeLimit.emplace(std::stod(arguments[4]));
    const Frontier frontier = solve(network, options);
    const auto hasFlow = [&](const Point& point) { return readsFlows && !frontier.flowOf(point).empty(); };
    return report(frontier, std::count_if(frontier.points.begin(), frontier.points.end(), hasFlow));
}

} // namespace

int main(int argc, char** argv) {
    try {
        std::cout << run({argv + 1, argv + argc}) << '\n';
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
