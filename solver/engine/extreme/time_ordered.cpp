#include "solver/engine/extreme/time_ordered.h"

#include "solver/model/stop.h"

#include <cassert>

namespace flowfront::engine {

TimeOrdered::TimeOrdered(const Expansion& expansion, CostPair weights, const std::stop_token& stop)
    : firstArc_(expansion.problem.vertexCount() + 2) {
    assert(expansion.order == CopyOrder::ByTime);
    const Problem& problem = expansion.problem;
    const std::vector<NodeCopy>& copies = expansion.nodeCopies;
    for (Place place = 0; place <= copies.size(); ++place)
        if (place == 0 || place == copies.size() || copies[place].time != copies[place - 1].time)
            firstPlace_.push_back(place);

    // A counting sort. Each count starts two places on, and so ends where its group begins.
    throwIfStopped(stop);
    for (const Link& link : problem.links)
        firstArc_[link.tail.index() + 2] += link.capacity > 0 ? 1 : 0;
    std::partial_sum(firstArc_.begin(), firstArc_.end(), firstArc_.begin());
    arcs_.resize(firstArc_.back());
    throwIfStopped(stop);
    for (const LinkId id : problem.linkIds())
        if (const Link& link = problem.link(id); link.capacity > 0)
            arcs_[firstArc_[link.tail.index() + 1]++] = {
                link.head.index(), id, weights.first * link.cost.first + weights.second * link.cost.second};

    const auto forEachInstantArc = [&](auto visit) {
        for (std::size_t moment = 0; moment < momentCount(); ++moment) {
            throwIfStopped(stop);
            for (Place tail = firstPlace(moment); tail < firstPlace(moment + 1); ++tail)
                for (std::uint32_t index = firstArc(tail); index < firstArc(tail + 1); ++index)
                    if (arcs_[index].head < firstPlace(moment + 1))
                        visit(moment, InstantArc{tail, index});
        }
    };
    instantAt_ = {momentCount(), forEachInstantArc};
    instantInto_ = {placeCount(), [&](auto add) {
                        for (std::size_t moment = 0; moment < momentCount(); ++moment)
                            for (const InstantArc& instant : instantAt_[moment])
                                add(arcs_[instant.arc].head, instant);
                    }};
}

} // namespace flowfront::engine
