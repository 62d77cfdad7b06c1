#include "solver/engine/certificates.h"

namespace flowfront {

Certifier::Certifier(const Network& network)
    : scaled_(scaleNetwork(network)), expansion_(expand(scaled_)), neighbours_(neighboursOf(expansion_.problem)),
      sweep_(engine::startingSweep(scaled_, expansion_.problem, neighbours_, false, {})) {
    sweep_.optimise(BlockSearch(BlockSearch::usualBlockSize(expansion_.problem.links.size())));
}

std::vector<Certificate> Certifier::next(const Flow& flow) {
    std::vector<Certificate> result;
    if (std::exchange(atStart_, false))
        result.push_back(certify(flow, 0));
    const Fraction lambda = sweep_.nextCorner().value().range.to;
    result.push_back(certify(flow, lambda));
    return result;
}

Certificate Certifier::certify(const Flow& flow, const Fraction& lambda) const {
    std::vector<bool> touched(expansion_.nodeCopies.size());
    for (const FlowEntry& entry : flow) {
        const Link& link = expansion_.problem.link(expansion_.find(entry.copy).value());
        touched[link.tail.index()] = touched[link.head.index()] = true;
    }
    Certificate certificate{lambda, {}};
    const Weights weights = Weights::at(lambda);
    for (const VertexId vertex : Ids<VertexId>(touched.size()))
        if (touched[vertex.index()])
            certificate.potentials.emplace_back(expansion_.nodeCopies[vertex.index()],
                                                scaled_.scale.cost(weights.of(sweep_.basis().potential(vertex))));
    return certificate;
}

} // namespace flowfront
