#include "solver/flow/cycle_list.h"

namespace flowfront {

std::optional<std::vector<Walk>> listCycles(const Residual& graph, std::size_t most) {
    constexpr std::size_t kEdgesTriedPerCycle = 400;
    std::size_t triesLeft = kEdgesTriedPerCycle * most;
    std::vector<Walk> cycles;
    std::vector<bool> isOnPath(graph.vertexCount());
    for (const VertexId start : graph.vertexIds()) {
        Walk path;
        // For each vertex of the path, how many of its edges have been tried.
        for (std::vector<std::size_t> tried{0}; !tried.empty();) {
            const VertexId at = path.empty() ? start : graph.head(path.back());
            if (tried.back() == graph.edgesFrom(at).size()) {
                isOnPath[at.index()] = false;
                tried.pop_back();
                path.resize(tried.empty() ? 0 : tried.size() - 1);
                continue;
            }
            if (triesLeft-- == 0)
                return std::nullopt;
            const Edge edge = graph.edgesFrom(at)[tried.back()++];
            const VertexId head = graph.head(edge);
            if (graph.residualCapacity(edge) == 0 || head < start || isOnPath[head.index()] ||
                (!path.empty() && edge == path.back().reversed()))
                continue;
            path.push_back(edge);
            if (head != start) {
                isOnPath[head.index()] = true;
                tried.push_back(0);
            } else if (cycles.size() == most) {
                return std::nullopt;
            } else {
                cycles.push_back(path);
                path.pop_back();
            }
        }
    }
    const auto isBefore = [&](Edge a, Edge b) {
        return std::pair(graph.tail(a), graph.head(a)) < std::pair(graph.tail(b), graph.head(b));
    };
    std::stable_sort(cycles.begin(), cycles.end(), [&](const Walk& a, const Walk& b) {
        return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), isBefore);
    });
    return cycles;
}

} // namespace flowfront
