#include "solver/engine/line_walk.h"

#include <algorithm>

namespace flowfront::engine {

LineWalk::LineWalk(const Neighbourhood& near)
    : firstVariable_(std::partition_point(near.links.begin(), near.links.end(),
                                          [](const NearLink& link) { return link.excess > 0; }) -
                     near.links.begin()),
      labels_(near.vertexCount()) {
    for (std::size_t index = firstVariable_; index < near.variableCount; ++index)
        step_ = {std::gcd(step_.first, near.links[index].cost.first),
                 -std::gcd(step_.second, near.links[index].cost.second)};
    std::vector<Move> all;
    for (auto index = static_cast<std::uint32_t>(firstVariable_); index < near.links.size(); ++index) {
        const NearLink& link = near.links[index];
        const Cost steps = link.isVariable() ? link.cost.first / step_.first : 0;
        all.insert(all.end(),
                   {{steps, link.tail, link.head, 2 * index}, {-steps, link.head, link.tail, 2 * index + 1}});
    }
    variableMoves_.assign(all.begin(),
                          all.begin() + static_cast<std::ptrdiff_t>(2 * (near.variableCount - firstVariable_)));
    moves_ = {near.vertexCount(), [&](auto add) {
                  for (const Move& move : all)
                      add(move.tail, move);
              }};
}

/// Bellman-Ford for the largest gain. Any cycle among the labels' predecessors gains.
Cost LineWalk::findCycle(const std::vector<Amount>& room, int sign, std::int64_t& work) {
    for (const std::uint32_t vertex : queue_)
        labels_[vertex] = {};
    queue_.clear();
    std::size_t improvements = 0;
    const auto relax = [&](const Move& move) {
        Label& head = labels_[move.head];
        const Cost gain = labels_[move.tail].gain + sign * move.steps;
        if (gain <= head.gain || room[move.edge] == 0)
            return;
        head.gain = gain;
        head.via = &move;
        ++improvements;
        if (!head.queued)
            queue_.push_back(move.head);
        head.queued = true;
    };
    for (const Move& move : variableMoves_)
        relax(move);
    work += std::ssize(variableMoves_);
    for (std::size_t next = 0, nextLook = 2 * improvements; next < queue_.size(); ++next) {
        const std::uint32_t tail = queue_[next];
        labels_[tail].queued = false;
        for (const Move& move : moves_[tail])
            relax(move);
        work += 2 * std::ssize(moves_[tail]);
        if (improvements >= nextLook) {
            if (const Cost steps = takeCycleOfLabels(); steps != 0)
                return sign * steps;
            nextLook = improvements + improvements / 2 + 1;
        }
    }
    return 0;
}

Cost LineWalk::takeCycleOfLabels() {
    const std::uint64_t before = walks_;
    for (const std::uint32_t start : queue_) {
        std::uint32_t at = start;
        for (++walks_; labels_[at].via && labels_[at].walk <= before; at = labels_[at].via->tail)
            labels_[at].walk = walks_;
        if (labels_[at].walk != walks_)
            continue;
        cycle_.clear();
        Cost steps = 0;
        for (std::uint32_t on = at; cycle_.empty() || on != at; on = labels_[on].via->tail) {
            cycle_.push_back(labels_[on].via->edge);
            steps += labels_[on].via->steps;
        }
        return steps;
    }
    return 0;
}

} // namespace flowfront::engine
