#pragma once

// LEMON 1.3.1's cost scaling does not compile as C++20, so this is built as C++17 and knows none of the solver's types.

#include <cstdint>
#include <vector>

namespace flowfront::test {

struct SingleObjectiveProblem {
    struct Arc {
        int tail;
        int head;
        std::int64_t capacity;
        std::int64_t cost;
    };
    std::vector<std::int64_t> supply;
    std::vector<Arc> arcs;
};

struct SingleSolve {
    double seconds = 0; ///< From the graph in memory.
    std::int64_t cost = 0;
};

SingleSolve lemonNetworkSimplex(const SingleObjectiveProblem& problem);
SingleSolve lemonCostScaling(const SingleObjectiveProblem& problem);

} // namespace flowfront::test
