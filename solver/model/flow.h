#pragma once

#include "solver/model/ids.h"
#include "solver/model/units.h"

#include <vector>

namespace flowfront {

/// The amount that enters an arc at one time, in the user's units.
struct FlowEntry {
    ArcCopy copy;
    Decimal amount;
    friend bool operator==(const FlowEntry&, const FlowEntry&) = default;
};

/// The non-zero amounts of a flow, sorted by arc and then time.
using Flow = std::vector<FlowEntry>;

/// The flow on the user's own arcs, which are the first `arcCount`. It drops the inner arcs that lowering appended.
inline Flow ownPart(Flow flow, std::size_t arcCount) {
    std::erase_if(flow, [arcCount](const FlowEntry& entry) { return entry.copy.arc.index() >= arcCount; });
    return flow;
}

/// An amount in scaled units that is added to an arc copy.
struct FlowChange {
    ArcCopy copy;
    Amount amount = 0;
};

} // namespace flowfront
