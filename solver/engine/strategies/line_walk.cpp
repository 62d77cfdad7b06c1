#include "solver/engine/strategies/line_walk.h"

namespace flowfront::engine {

LineWalk::LineWalk(const Neighbourhood& near, std::span<const std::uint32_t> links) : labels_(near.vertexCount()) {
    const auto forEachArc = [&](auto visit) {
        for (const std::uint32_t link : links)
            for (const std::uint32_t edge : {2 * link, 2 * link + 1})
                visit(near.tail(edge), Arc{near.cost(edge).first, near.tail(edge), near.head(edge), edge});
    };
    arcs_ = {near.vertexCount(), forEachArc};
    forEachArc([&](std::uint32_t, const Arc& arc) {
        if (arc.cost1 != 0)
            variableArcs_.push_back(arc);
    });
}

/// Bellman-Ford for the largest gain. Any cycle among the labels' predecessors gains.
Cost LineWalk::findCycle(const std::vector<Amount>& residual, int sign, std::int64_t& work) {
    for (const std::uint32_t vertex : queue_)
        labels_[vertex] = {};
    queue_.clear();
    std::size_t improvements = 0;
    const auto relax = [&](const Arc& arc) {
        Label& head = labels_[arc.head];
        const Wide gain = labels_[arc.tail].gain + sign * arc.cost1;
        if (gain <= head.gain || residual[arc.edge] == 0)
            return;
        head.gain = gain;
        head.via = &arc;
        ++improvements;
        if (!head.queued)
            queue_.push_back(arc.head);
        head.queued = true;
    };
    for (const Arc& arc : variableArcs_)
        relax(arc);
    work += std::ssize(variableArcs_);
    for (std::size_t next = 0, nextLook = 2 * improvements; next < queue_.size(); ++next) {
        const std::uint32_t tail = queue_[next];
        labels_[tail].queued = false;
        for (const Arc& arc : arcs_[tail])
            relax(arc);
        work += 2 * std::ssize(arcs_[tail]);
        if (improvements >= nextLook) {
            if (const Cost length = takeCycleOfLabels(); length != 0)
                return length;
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
        Wide length = 0;
        for (std::uint32_t on = at; cycle_.empty() || on != at; on = labels_[on].via->tail) {
            cycle_.push_back(labels_[on].via->edge);
            length += labels_[on].via->cost1;
        }
        return static_cast<Cost>(length);
    }
    return 0;
}

} // namespace flowfront::engine
