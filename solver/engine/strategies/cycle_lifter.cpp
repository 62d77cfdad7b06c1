#include "solver/engine/strategies/cycle_lifter.h"

#include <utility>

namespace flowfront::engine {
namespace {

/// Time copies of a cycle that are tried before giving up. More than a year has weeks.
constexpr std::size_t kMostTries = 64;
/// Branching on a cut takes a branch for each unit that it can carry, so a wider one is not worth naming.
constexpr std::size_t kWidestCut = 2;

} // namespace

CycleLifter::CycleLifter(const Neighbourhood& near)
    : near_(near), freeEdges_(near.vertexCount(),
                              [&](auto add) {
                                  for (auto edge = static_cast<std::uint32_t>(2 * near.variableCount);
                                       edge < 2 * near.links.size(); ++edge)
                                      add(near.tail(edge), edge);
                              }),
      visits_(near.vertexCount()) {}

std::optional<std::uint32_t> CycleLifter::push(Circulation& circulation, std::span<const CycleType* const> types,
                                               const std::vector<Amount>& startingResiduals, Effort& effort) {
    const std::size_t mark = circulation.mark();
    std::optional<std::uint32_t> firstObstacle;
    std::size_t tries = 0;
    for (const CycleType* type : types) {
        std::size_t choices = 0;
        for (const ParallelEdges& part : type->parts)
            choices = std::max(choices, part.size());
        for (std::size_t choice = 0; choice < choices && tries++ < kMostTries; ++choice) {
            const std::optional<std::uint32_t> obstacle = tryCycle(circulation, *type, choice, startingResiduals);
            effort.spend(std::exchange(work_, 0));
            if (!obstacle)
                return std::nullopt;
            circulation.backTo(mark);
            firstObstacle = firstObstacle.value_or(*obstacle);
        }
    }
    return firstObstacle;
}

/// Pushes one edge of each part, and then evens out their ends over free edges, which is a maximum flow.
std::optional<std::uint32_t> CycleLifter::tryCycle(Circulation& circulation, const CycleType& type, std::size_t choice,
                                                   const std::vector<Amount>& startingResiduals) {
    std::vector<std::uint32_t> pushed;
    for (const ParallelEdges& part : type.parts) {
        const std::uint32_t edge = part[choice % part.size()];
        if (++work_, circulation.residualCapacity(edge) == 0)
            return edge;
        circulation.push(edge, 1);
        pushed.push_back(edge);
    }
    for (const std::uint32_t edge : pushed)
        ++visits_[near_.tail(edge)].deficit;
    if (std::all_of(pushed.begin(), pushed.end(),
                    [&](std::uint32_t edge) { return augmentFrom(near_.head(edge), circulation); }))
        return std::nullopt;
    for (const std::uint32_t edge : pushed)
        visits_[near_.tail(edge)].deficit = 0;
    // Variables come first and by falling height, so the least edge is the one whose branches end soonest.
    return narrowCut(circulation, startingResiduals).value_or(*std::min_element(pushed.begin(), pushed.end()));
}

bool CycleLifter::augmentFrom(std::uint32_t source, Circulation& circulation) {
    visits_[source].search = ++search_;
    reached_.assign(1, source);
    for (std::size_t next = 0; next < reached_.size(); ++next) {
        if (std::uint32_t at = reached_[next]; visits_[at].deficit > 0) {
            for (--visits_[at].deficit; at != source; at = near_.tail(visits_[at].via))
                circulation.push(visits_[at].via, 1);
            return true;
        }
        for (const std::uint32_t edge : freeEdges_[reached_[next]]) {
            Visit& head = visits_[near_.head(edge)];
            if (++work_, head.search == search_ || circulation.residualCapacity(edge) == 0)
                continue;
            head.search = search_;
            head.via = edge;
            reached_.push_back(near_.head(edge));
        }
    }
    return false;
}

/// An edge of the cut at which the last search ended, if that has few.
std::optional<std::uint32_t> CycleLifter::narrowCut(const Circulation& circulation,
                                                    const std::vector<Amount>& startingResiduals) const {
    std::vector<std::uint32_t> cut;
    for (const std::uint32_t vertex : reached_)
        for (const std::uint32_t edge : freeEdges_[vertex])
            if (circulation.residualCapacity(edge) == 0 && startingResiduals[edge] > 0 &&
                visits_[near_.head(edge)].search != search_)
                cut.push_back(edge);
    return cut.empty() || cut.size() > kWidestCut ? std::nullopt : std::optional(cut.front());
}

} // namespace flowfront::engine
