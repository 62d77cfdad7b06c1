// One timed run for tests/bench/compare.py, from the network in memory to its frontier. Prints a JSON object.
//
//   solver-bench FILE lemon
//   solver-bench FILE ALGORITHM POINTS THREADS [flows]

#include "solver/io/formats.h"
#include "solver/solve.h"
#include "tests/support/lemon_search.h"

#include <fmt/format.h>

#include <iostream>

namespace {

using namespace flowfront;

void printRun(const std::vector<std::string>& arguments) {
    const Network network = loadNetwork(arguments.at(0)).network;
    std::vector<std::string> points;
    double seconds = 0;
    std::size_t extra = 0;
    if (arguments.at(1) == "lemon") {
        const test::Circulation circulation(network);
        const auto start = std::chrono::steady_clock::now();
        const test::LemonFrontier frontier = test::lemonFrontier(circulation);
        seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        extra = frontier.solves;
        for (const auto& [first, second] : frontier.points)
            points.push_back(fmt::format("[{}, {}]", first, second));
    } else {
        const Frontier frontier =
            solve(network, {parsePointSet(arguments.at(2)).value(), parseAlgorithm(arguments[1]).value(),
                            static_cast<unsigned>(std::stoul(arguments.at(3)))});
        seconds = frontier.elapsed.count();
        for (const Point& point : frontier.points) {
            points.push_back(fmt::format("[{}, {}]", point.cost1.toString(), point.cost2.toString()));
            extra += arguments.size() > 4 && !frontier.flowOf(point).empty() ? 1 : 0;
        }
    }
    std::cout << fmt::format("{{\"seconds\": {}, \"{}\": {}, \"points\": [{}]}}\n", seconds,
                             arguments[1] == "lemon" ? "solves" : "flows", extra, fmt::join(points, ", "));
}

} // namespace

int main(int argc, char** argv) {
    try {
        printRun({argv + 1, argv + argc});
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
