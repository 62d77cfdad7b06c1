#pragma once

#include "solver/model/ids.h"
#include "solver/model/units.h"

#include <vector>

namespace flowfront {

struct FlowEntry {
    ArcCopy copy;
    Decimal amount;
    friend bool operator==(const FlowEntry&, const FlowEntry&) = default;
};

/// The non-zero amounts of a flow, sorted by arc and then time.
using Flow = std::vector<FlowEntry>;

/// An amount in scaled units that is added to an arc copy.
struct FlowChange {
    ArcCopy copy;
    Amount amount = 0;
};

} // namespace flowfront
