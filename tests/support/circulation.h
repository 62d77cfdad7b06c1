#pragma once

// The oracles' own reading of a network with whole numbers: one circulation, unpruned, written from the format's
// definition without any of the library's expansion.

#include "solver/model/network.h"

namespace flowfront::test {

using Costs = std::pair<std::int64_t, std::int64_t>;

struct Circulation {
    struct Pipe {
        int tail = 0;
        int head = 0;
        std::int64_t lower = 0;
        std::optional<std::int64_t> upper{};
        Costs costs{};
        std::optional<ArcCopy> copy{};
    };

    explicit Circulation(const Network& network);

    int vertexCount = 0;
    std::vector<Pipe> pipes;
};

} // namespace flowfront::test
