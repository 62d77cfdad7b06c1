#include "solver/engine/analysis/certificates.h"

#include "solver/engine/analysis/link_flow.h"

namespace flowfront {

Certifier::Certifier(const Network& network) : expanded_(scaleNetwork(network), {}) {}

std::vector<Certificate> Certifier::next(const Flow& flow, const LambdaRange& range) {
    std::vector<Certificate> result;
    if (!walker_) {
        const auto simplex = expanded_.simplexFrom(startAt(flow));
        simplex->optimise(range.from, {});
        walker_.emplace(simplex->wholeOptimum(range.from, {}), expanded_.graph.neighbours(), Direction::Rising);
        result.push_back(certify(flow, range.from));
    }
    // Looking for the next move leaves a basis that is optimal for that move's λ.
    while (walker_->reach({}) < range.to)
        walker_->advance();
    result.push_back(certify(flow, range.to));
    return result;
}

/// A flow that is not feasible gives a cold start.
engine::SavedSet Certifier::startAt(const Flow& flow) const {
    std::vector<FlowChange> amounts;
    amounts.reserve(flow.size());
    for (const auto& [copy, amount] : flow)
        amounts.push_back(
            {copy, static_cast<Amount>(amount.unitsAt(expanded_.network.scale.amountPlaces).value_or(0))});
    const std::optional<std::vector<Amount>> onLinks = engine::linkFlowOf(expanded_, amounts, {});
    return onLinks ? engine::startAt(expanded_.expansion.problem, *onLinks) : engine::SavedSet();
}

Certificate Certifier::certify(const Flow& flow, const Fraction& lambda) const {
    std::vector<bool> touched(expanded_.expansion.nodeCopies.size());
    for (const FlowEntry& entry : flow) {
        const ScaledArc& arc = expanded_.network.arcs[entry.copy.arc.index()];
        for (const NodeCopy end :
             {NodeCopy{arc.from, entry.copy.time}, {arc.to, entry.copy.time + arc.transit.at(entry.copy.time)}})
            touched[expanded_.expansion.find(end).value().index()] = true;
    }
    Certificate certificate{lambda, {}};
    const Weights weights = Weights::at(lambda);
    for (const VertexId vertex : Ids<VertexId>(touched.size()))
        if (touched[vertex.index()])
            certificate.potentials.emplace_back(
                expanded_.expansion.nodeCopies[vertex.index()],
                expanded_.network.scale.cost(weights.of(walker_->basis().potential(vertex))));
    std::sort(certificate.potentials.begin(), certificate.potentials.end());
    return certificate;
}

} // namespace flowfront
