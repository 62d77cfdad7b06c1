#include "solver/engine/extreme/time_ordered.h"

#include "solver/model/stop.h"

#include <bit>
#include <cassert>
#include <utility>

namespace flowfront::engine {
namespace {

/// Numbers pairs of costs. A collision forgets the older pair, which then gets a second number when it comes again.
class CostNumbering {
public:
    explicit CostNumbering(std::vector<CostPair>& costs, std::size_t linkCount)
        : costs_(costs), recent_(std::bit_ceil(std::min(4 * linkCount + 1, kMostSlots))) {
        costs_.emplace_back();
    }

    std::uint32_t numberOf(CostPair cost) {
        constexpr std::uint64_t kSpread = 0x9E3779B97F4A7C15;
        const std::uint64_t hash =
            (static_cast<std::uint64_t>(cost.first) * kSpread + static_cast<std::uint64_t>(cost.second)) * kSpread;
        auto& [newer, older] = recent_[(hash >> 32) & (recent_.size() - 1)];
        if (costs_[newer] == cost)
            return newer;
        if (costs_[older] == cost)
            return older;
        older = std::exchange(newer, static_cast<std::uint32_t>(costs_.size()));
        costs_.push_back(cost);
        return newer;
    }

private:
    static constexpr std::size_t kMostSlots = 1 << 16;

    std::vector<CostPair>& costs_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> recent_;
};

} // namespace

TimeOrdered::TimeOrdered(const Expansion& expansion, const std::stop_token& stop)
    : expansion_(&expansion), firstArc_(expansion.problem.vertexCount() + 2) {
    assert(expansion.order == CopyOrder::ByTime);
    const std::vector<NodeCopy>& copies = expansion.nodeCopies;
    for (Place place = 0; place <= copies.size(); ++place)
        if (place == 0 || place == copies.size() || copies[place].time != copies[place - 1].time)
            firstPlace_.push_back(place);
    sortArcsByTail(stop);
    if (isDense())
        return;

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

const Neighbours& TimeOrdered::neighbours() const {
    const std::lock_guard lock(mutex_);
    if (!neighbours_)
        neighbours_ = neighboursOf(problem());
    return *neighbours_;
}

/// A counting sort. Each count starts two places on, and so ends where its group begins.
void TimeOrdered::sortArcsByTail(const std::stop_token& stop) {
    throwIfStopped(stop);
    for (const Link& link : problem().links)
        firstArc_[link.tail.index() + 2] += link.capacity > 0 ? 1 : 0;
    std::partial_sum(firstArc_.begin(), firstArc_.end(), firstArc_.begin());
    arcs_.resize(firstArc_.back());
    links_.resize(firstArc_.back());
    throwIfStopped(stop);
    CostNumbering numbering(costs_, arcs_.size());
    std::vector<bool> endsNegativeLink(placeCount());
    for (const LinkId id : problem().linkIds()) {
        if (const Link& link = problem().link(id); link.capacity > 0) {
            const std::uint32_t index = firstArc_[link.tail.index() + 1]++;
            arcs_[index] = {link.head.index(), numbering.numberOf(link.cost)};
            links_[index] = id;
            if (!weaklyDominates({}, link.cost))
                endsNegativeLink[link.tail.index()] = endsNegativeLink[link.head.index()] = true;
        }
    }
    for (Place place = 0; place < placeCount(); ++place)
        if (endsNegativeLink[place] || problem().supply[place] != 0 || place >= firstPlace_.back())
            pinned_.emplace_back(place);
}

} // namespace flowfront::engine
