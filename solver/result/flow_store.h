#pragma once

#include "solver/model/flow.h"

#include <deque>
#include <mutex>
#include <optional>

namespace flowfront {

using FlowId = Id<struct FlowTag>;

/// Many similar flows, each held as its difference from an earlier one. Reading one takes time linear in its chain
/// of bases, so whoever adds a long series adds a whole flow now and then. Safe to use from several threads.
class FlowStore {
public:
    explicit FlowStore(Scale scale) : scale_(scale) {}

    /// Without a base the changes are the whole flow. They may be unsorted and name a copy more than once.
    FlowId add(std::optional<FlowId> base, std::vector<FlowChange> changes);
    /// With further changes on top, if any are given.
    Flow flow(FlowId id, std::vector<FlowChange> changes = {}) const;

private:
    struct Entry {
        std::optional<FlowId> base;
        std::vector<FlowChange> changes;
    };

    Scale scale_;
    mutable std::mutex mutex_;
    std::deque<Entry> entries_;
};

} // namespace flowfront
