#include <flowfront/flowfront.h>

#include <iostream>

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): an example, kept to its point
    const flowfront::Network network = flowfront::loadNetwork(argv[argc - 1]).network;
    const flowfront::Frontier frontier = flowfront::solve(network, {.points = flowfront::PointSet::All});
    for (const flowfront::Point& point : frontier.points)
        std::cout << point.cost1.toString() << ' ' << point.cost2.toString() << '\n';
}
