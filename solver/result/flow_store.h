#pragma once

#include "solver/model/flow.h"

#include <deque>
#include <memory>
#include <mutex>
#include <optional>

namespace flowfront {

/// A flow in one particular FlowStore.
using FlowId = Id<struct FlowTag>;

/// The flow `places` after this one, in a run or in an adopted store.
constexpr FlowId flowAfter(FlowId first, std::int64_t places) {
    return FlowId(static_cast<std::size_t>(first.index() + places));
}

/// Scaled amounts in the user's units, in the same order.
Flow flowInUnits(const std::vector<FlowChange>& amounts, const Scale& scale);

/// Many similar flows, each held as its difference from an earlier one. Reading one takes time linear in its chain
/// of bases, so whoever adds a long series adds a whole flow now and then. Safe to use from several threads.
class FlowStore {
public:
    /// An empty store for amounts in this scale.
    explicit FlowStore(Scale scale) : scale_(scale) {}

    /// Stores a flow as changes to a base flow. Without a base the changes are the whole flow. They may be unsorted and
    /// name a copy more than once.
    FlowId add(std::optional<FlowId> base, std::vector<FlowChange> changes);
    /// One record for `count` flows with consecutive ids: the base itself, the base plus the cycle, plus twice the
    /// cycle, and so on. Returns the first id.
    FlowId addRun(FlowId base, std::vector<FlowChange> cycle, std::uint32_t count);
    /// Gives consecutive ids here to the flows that another store now holds, and shares them. Returns the first.
    FlowId adopt(std::shared_ptr<const FlowStore> other);

    /// The scale of all amounts that are added to the store.
    const Scale& scale() const { return scale_; }
    /// A stored flow in the user's units, with `changes` added on top. Throws std::invalid_argument for an id that this
    /// store has not given out. For a point's flow use Frontier::flowOf(), which also drops the inner arcs of a
    /// lowering.
    Flow flow(FlowId id, std::vector<FlowChange> changes = {}) const;
    /// Like flow(), but in scaled units.
    std::vector<FlowChange> amounts(FlowId id, std::vector<FlowChange> changes = {}) const;
    /// The number of records in this store, without those of adopted stores, as a measure of its memory.
    std::size_t recordCount() const;

private:
    struct Record {
        FlowId first;
        bool isRun = false;
        std::optional<FlowId> base{};
        std::vector<FlowChange> changes{};
        std::shared_ptr<const FlowStore> adopted{};
    };
    FlowId append(Record record, std::uint32_t count);
    void collect(FlowId id, std::vector<FlowChange>& changes) const;

    Scale scale_;
    mutable std::mutex mutex_;
    std::deque<Record> records_; // By their first ids.
    std::uint32_t idCount_ = 0;
};

} // namespace flowfront
