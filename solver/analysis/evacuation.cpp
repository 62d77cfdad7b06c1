#include "solver/analysis/evacuation.h"

namespace flowfront {

std::map<NodeId, Fraction> leftBehindIn(const Network& network, const Plan& plan) {
    std::map<NodeId, Fraction> left;
    for (const auto& [copy, amount] : plan.amounts)
        if (const Arc& arc = network.arc(copy.arc); arc.layerPart == LayerPart::LeftBehind)
            left[arc.from] = left[arc.from] + amount;
    return left;
}

} // namespace flowfront
