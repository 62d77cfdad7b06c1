#include "solver/engine/strategies/cycle_relaxation.h"

namespace flowfront::engine {
namespace {

/// Estimated, in units of work.
constexpr std::int64_t kWorkOfACandidate = 20;

} // namespace

bool CycleRelaxation::isDominated(const PeriodicOffset& place, Effort& effort) const {
    const auto better =
        std::find_if(sums_.begin(), sums_.end(), [&](const Sum& sum) { return period_.dominates(sum.place, place); });
    effort.spend(kWorkOfACandidate + (better - sums_.begin()));
    return better != sums_.end();
}

void CycleRelaxation::offer(std::uint32_t rest, std::uint32_t group, Wide mostHeight) {
    const PeriodicOffset &before = sums_[rest].place, &cycle = groups_[group].front()->place;
    if (before.height + cycle.height <= mostHeight)
        candidates_.push({before.height + cycle.height, cycleCounts_[rest] + 1,
                          period_.distance(before.offset + cycle.offset), rest, group});
    if (candidates_.size() > kMostLabels)
        throw Effort::Exhausted();
}

/// Brings in the next type if no candidate is lower. A type that a sum dominates is in no sum that matters.
bool CycleRelaxation::takeNextType(Wide mostHeight, Effort& effort) {
    if (nextType_ == types_.types.size())
        return false;
    const CycleType& type = types_.types[nextType_];
    if (type.place.height > (candidates_.empty() ? mostHeight : std::min(mostHeight, candidates_.top().height)))
        return false;
    ++nextType_;
    for (auto group = groups_.rbegin(); group != groups_.rend() && group->front()->place.height == type.place.height;
         ++group) {
        if (effort.spend(1), period_.dominates(group->front()->place, type.place)) {
            group->push_back(&type);
            return true;
        }
    }
    if (isDominated(type.place, effort))
        return true;
    groups_.push_back({&type});
    for (std::uint32_t rest = 0; rest < sums_.size(); ++rest)
        offer(rest, static_cast<std::uint32_t>(groups_.size() - 1), mostHeight);
    return true;
}

const CycleRelaxation::Sum* CycleRelaxation::next(Wide mostHeight, Effort& effort) {
    if (sums_.empty()) {
        cycleCounts_.push_back(0);
        return &sums_.emplace_back();
    }
    for (;;) {
        if (takeNextType(mostHeight, effort))
            continue;
        if (candidates_.empty() || candidates_.top().height > mostHeight)
            return nullptr;
        const Candidate best = candidates_.top();
        candidates_.pop();
        const Sum& rest = sums_[best.rest];
        const PeriodicOffset place =
            period_.place(rest.place.offset + groups_[best.group].front()->place.offset, best.height);
        if (isDominated(place, effort))
            continue;
        sums_.push_back({place, &rest, best.group});
        cycleCounts_.push_back(best.cycles);
        for (std::uint32_t group = 0; group < groups_.size(); ++group)
            offer(static_cast<std::uint32_t>(sums_.size() - 1), group, mostHeight);
        return &sums_.back();
    }
}

} // namespace flowfront::engine
