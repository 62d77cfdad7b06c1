#include "solver/result/flow_store.h"

#include "solver/flow/sparse_sum.h"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <utility>

namespace flowfront {
namespace {

void mergeChanges(std::vector<FlowChange>& changes) {
    changes = summedByKey(std::move(changes), &FlowChange::copy, &FlowChange::amount);
}

} // namespace

FlowId FlowStore::append(Record record, std::uint32_t count) {
    const std::lock_guard lock(mutex_);
    if (count > std::numeric_limits<std::uint32_t>::max() - idCount_)
        throw std::bad_alloc();
    record.first = FlowId(std::exchange(idCount_, idCount_ + count));
    return records_.emplace_back(std::move(record)).first;
}

FlowId FlowStore::add(std::optional<FlowId> base, std::vector<FlowChange> changes) {
    return append({{}, false, base, std::move(changes)}, 1);
}

FlowId FlowStore::addRun(FlowId base, std::vector<FlowChange> cycle, std::uint32_t count) {
    return append({{}, true, base, std::move(cycle)}, count);
}

FlowId FlowStore::adopt(std::shared_ptr<const FlowStore> other) {
    std::unique_lock lock(other->mutex_);
    const std::uint32_t count = other->idCount_;
    lock.unlock();
    return append({.first = {}, .adopted = std::move(other)}, count);
}

std::size_t FlowStore::recordCount() const {
    const std::lock_guard lock(mutex_);
    return records_.size();
}

void FlowStore::collect(FlowId id, std::vector<FlowChange>& changes) const {
    std::unique_lock lock(mutex_);
    if (id.index() >= idCount_)
        throw std::invalid_argument("this flow belongs to another result");
    for (std::optional<FlowId> at = id; at;) {
        const Record& record = *std::prev(std::partition_point(
            records_.begin(), records_.end(), [&](const Record& other) { return other.first <= *at; }));
        const std::uint32_t place = at->index() - record.first.index();
        if (record.adopted) {
            lock.unlock(); // Records never move or change.
            return record.adopted->collect(FlowId(place), changes);
        }
        for (const FlowChange& change : record.changes)
            changes.push_back({change.copy, record.isRun ? change.amount * place : change.amount});
        at = record.base;
    }
}

std::vector<FlowChange> FlowStore::amounts(FlowId id, std::vector<FlowChange> changes) const {
    collect(id, changes);
    mergeChanges(changes);
    return changes;
}

Flow FlowStore::flow(FlowId id, std::vector<FlowChange> changes) const {
    return flowInUnits(amounts(id, std::move(changes)), scale_);
}

Flow flowInUnits(const std::vector<FlowChange>& amounts, const Scale& scale) {
    Flow result;
    result.reserve(amounts.size());
    for (const FlowChange& change : amounts)
        result.push_back({change.copy, scale.amount(change.amount)});
    return result;
}

} // namespace flowfront
