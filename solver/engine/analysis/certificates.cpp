#include "solver/engine/analysis/certificates.h"

#include <utility>

namespace flowfront {

Certifier::Certifier(const Network& network)
    : solved_(scaleNetwork(network), nullptr, {}, {}), walker_(solved_.walker(Direction::Falling, {})) {
    while (walker_.nextMove({}))
        walker_.advance();
    walker_.face(Direction::Rising);
}

std::vector<Certificate> Certifier::next(const Flow& flow, const LambdaRange& range) {
    std::vector<Certificate> result;
    if (std::exchange(atStart_, false)) {
        walkTo(range.from);
        result.push_back(certify(flow, range.from));
    }
    walkTo(range.to);
    result.push_back(certify(flow, range.to));
    return result;
}

/// To a basis that is optimal for the end of an extreme point's range. At first it is so for 0.
void Certifier::walkTo(const Fraction& lambda) {
    while (lambda > 0 && walker_.reach({}) < lambda)
        walker_.advance();
}

Certificate Certifier::certify(const Flow& flow, const Fraction& lambda) const {
    std::vector<bool> touched(solved_.expansion.nodeCopies.size());
    for (const FlowEntry& entry : flow) {
        const ScaledArc& arc = solved_.network.arcs[entry.copy.arc.index()];
        for (const NodeCopy end :
             {NodeCopy{arc.from, entry.copy.time}, {arc.to, entry.copy.time + arc.transit.at(entry.copy.time)}})
            touched[solved_.expansion.find(end).value().index()] = true;
    }
    Certificate certificate{lambda, {}};
    const Weights weights = Weights::at(lambda);
    for (const VertexId vertex : Ids<VertexId>(touched.size()))
        if (touched[vertex.index()])
            certificate.potentials.emplace_back(
                solved_.expansion.nodeCopies[vertex.index()],
                solved_.network.scale.cost(weights.of(walker_.basis().potential(vertex))));
    std::sort(certificate.potentials.begin(), certificate.potentials.end());
    return certificate;
}

} // namespace flowfront
