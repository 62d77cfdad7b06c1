#include "solver/result/flow_store.h"

#include <algorithm>

namespace flowfront {
namespace {

void mergeChanges(std::vector<FlowChange>& changes) {
    std::sort(changes.begin(), changes.end(), [](const FlowChange& a, const FlowChange& b) { return a.copy < b.copy; });
    std::size_t kept = 0;
    for (std::size_t next = 0; next < changes.size();) {
        FlowChange sum = changes[next++];
        // Unsigned, because a partial sum in sorted order may wrap although the whole cannot.
        for (; next < changes.size() && changes[next].copy == sum.copy; ++next)
            sum.amount = static_cast<Amount>(static_cast<std::uint64_t>(sum.amount) +
                                             static_cast<std::uint64_t>(changes[next].amount));
        if (sum.amount != 0)
            changes[kept++] = sum;
    }
    changes.resize(kept);
}

} // namespace

FlowId FlowStore::add(std::optional<FlowId> base, std::vector<FlowChange> changes) {
    const std::lock_guard lock(mutex_);
    entries_.push_back({base, std::move(changes)});
    return FlowId(entries_.size() - 1);
}

Flow FlowStore::flow(FlowId id, std::vector<FlowChange> changes) const {
    {
        const std::lock_guard lock(mutex_);
        for (std::optional<FlowId> at = id; at; at = entries_[at->index()].base) {
            const auto& part = entries_[at->index()].changes;
            changes.insert(changes.end(), part.begin(), part.end());
        }
    }
    mergeChanges(changes);
    Flow result;
    result.reserve(changes.size());
    for (const FlowChange& change : changes)
        result.push_back({change.copy, scale_.amount(change.amount)});
    return result;
}

} // namespace flowfront
