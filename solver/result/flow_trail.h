#pragma once

#include "solver/expand/expansion.h"
#include "solver/flow/basis.h"
#include "solver/result/flow_store.h"

namespace flowfront {

/// Follows the flow of a basis through its pivots, and stores it when asked: as the difference from the flow stored
/// before, with a whole flow often enough that reading one stays cheap.
class FlowTrail {
public:
    FlowTrail(const Expansion& expansion, FlowStore& store) : expansion_(expansion), store_(store) {}

    /// To be called for each pivot that moves flow, before its exchange.
    void note(const Basis& basis, const Basis::Pivot& pivot);
    FlowId store(const Basis& basis);

private:
    const Expansion& expansion_;
    FlowStore& store_;
    std::optional<FlowId> last_;
    std::vector<LinkAmount> changes_; // Since the last stored flow. A link may occur more than once.
    std::size_t summedSize_ = 0;      // The size of changes_ when it was last summed by link.
    std::size_t wholeSize_ = 0;
    std::size_t sinceWhole_ = 0;
};

} // namespace flowfront
