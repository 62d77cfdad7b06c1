#pragma once

// Among flows with the same costs, one in which nothing travels in a cycle that it could wait out or leave off.
//
// A route that comes back to a node loses that cycle, and spends its time at any one place instead: on a waiting
// loop, before it departs, or by arriving sooner. That is done wherever there is residual capacity and both costs stay
// the same. Each change lowers the distance travelled, counted in arcs, so it ends. It serves the points that are not
// extreme, for which LeastTravel may miss such a change.

#include "solver/expand/scaled_network.h"
#include "solver/model/flow.h"

#include <memory>
#include <stop_token>

namespace flowfront {

class CycleRemover {
public:
    /// A remover for the network; null if no cycle in this network can cost as little as waiting does. Linear in the
    /// network as written.
    static std::shared_ptr<const CycleRemover> of(const ScaledNetwork& network);

    CycleRemover(ScaledNetwork network, std::vector<bool> mayCycle);

    /// Removes the needless cycles from a flow, which must be feasible and sorted, and stays so. Throws Stopped.
    void tidy(std::vector<FlowChange>& flow, const std::stop_token& stop) const;

private:
    class Amounts;
    class Pass;

    ScaledNetwork network_;
    std::vector<bool> mayCycle_;                 // By arc.
    std::vector<std::vector<ArcId>> loops_;      // By node.
    std::vector<std::vector<ScaledTerm>> terms_; // By node.
};

} // namespace flowfront
