// Written against the interface of version 1.0.0, and so never to be changed to make it compile.

#include <flowfront/flowfront.h>

#include <iostream>
#include <sstream>

using namespace flowfront;

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): what is thrown fails the test
    saveNetwork(loadNetwork(argv[argc - 1]).network, "copy.json");
    const Network network = loadNetwork("copy.json").network;
    const Frontier frontier = solve(network, {PointSet::All, Algorithm::Auto, 1}, [](const Progress&) {}, {});
    std::cout << frontier.points.size() << " points, " << extremePoints(frontier).size() << " extreme\n";

    const Plan first = planOf(frontier, pointForLambda(frontier, Fraction(0)).value_or(1));
    const Plan last =
        planOf(frontier, bestPointWithin(frontier, Objective::Second, frontier.points.back().cost2).value_or(0));
    std::cout << "from " << first.cost1.toString() << " to " << last.cost1.toString() << '\n';

    std::ostringstream result;
    writeResult(result, network, frontier, OutputFormat::Json, Detail::FlowsAndPotentials);
    std::cout << verifyResult(network, result.str()).fault.value_or("verified") << '\n';
    std::cout << rankFlows(network, Fraction(1, 2), 3, [](const ListedFlow&) {}).count << " ranked\n";
    std::cout << listSupportedFlows(network, 2, [](const ListedFlow&) {}).count << " listed\n";

    const auto stage = std::make_shared<const Stage>(network, Algorithm::Simplex);
    std::size_t steps = 0;
    std::cout << trace(*stage, [&](const Event&) { ++steps; }).points.size() << " traced\n";
    Recording recording(stage);
    recording.seek(steps);

    Tracer tracer(*stage, [](const Event&) {});
    const Stage& told = Observed{&tracer}.tracer->stage();

    const bool allAnswer = told.algorithm() == Algorithm::Simplex && recording.position() + 1 == steps &&
                           !sentenceOf(*stage, recording.event()).empty() && !comparePlans(first, last).empty() &&
                           !routesOf(network, first).empty() &&
                           !describeTradeOff(network, frontier.points[0], frontier.points[1]).empty() &&
                           variedNetwork(network, Varied::Horizon, 9).horizon == 9 &&
                           completeLayout(network).size() == network.nodes.size() &&
                           !generate(presets().front().parameters, 1).arcs.empty();
    return allAnswer ? 0 : 1;
}
