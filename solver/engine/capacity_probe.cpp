#include "solver/engine/capacity_probe.h"

namespace flowfront::engine {

CapacityProbe::CapacityProbe(const ScaledNetwork& network, const Fraction& lambda, std::stop_token stop)
    : network_(network), stop_(std::move(stop)),
      expansion_(expand(network, Pruning::KeepUsable, stop_, CopyOrder::ByTime)), optimum_{{}, lambda} {
    const std::optional<Optimum> optimum = firstOptimum(network, expansion_, optimum_, {}, stop_);
    if (!optimum)
        return;
    const Basis& basis = optimum->basis;
    totals_ = optimum->totals;
    const std::span<const Amount> flows = basis.flows().first(expansion_.problem.links.size());
    optimum_.guess.flow.assign(flows.begin(), flows.end());
    for (const VertexId vertex : expansion_.problem.vertexIds()) {
        const Edge up = basis.edgeToParent(vertex);
        optimum_.guess.up.push_back(up.link().index() < expansion_.problem.links.size() ? std::optional(up)
                                                                                        : std::nullopt);
    }
    const CostPair weights = Weights::at(lambda).inWords();
    std::map<ArcId, Totals> savings;
    for (const LinkId link : Ids<LinkId>(expansion_.arcCopies.size())) {
        const ArcCopy copy = expansion_.arcCopies[link.index()];
        if (weightedCost(weights, basis.reducedCost(link)) < 0 &&
            network.arcs[copy.arc.index()].capacity.at(copy.time) > 0)
            savings[copy.arc] -= times(basis.reducedCost(link), 1);
    }
    for (const auto& [arc, saved] : savings)
        bounds_.emplace(arc, valueOf(saved, network.scale.costPlaces));
}

Fraction CapacityProbe::valueOf(const Totals& saved, int places) const {
    const Fraction &lambda = optimum_.lambda, first(saved.first, powerOfTen(places)),
                   second(saved.second, powerOfTen(places));
    return lambda == 1 ? second : first + second * (lambda / (Fraction(1) - lambda));
}

void CapacityProbe::widen(ArcId arc, Amount by) {
    for (std::size_t link = 0; link < expansion_.arcCopies.size(); ++link) {
        const ArcCopy copy = expansion_.arcCopies[link];
        if (copy.arc != arc)
            continue;
        if (const Amount capacity = network_.arcs[arc.index()].capacity.at(copy.time);
            capacity > 0 && !isUnlimited(capacity))
            expansion_.problem.links[link].capacity += by;
    }
}

Fraction CapacityProbe::gain(ArcId arc) {
    const auto unit = static_cast<Amount>(powerOfTen(network_.scale.amountPlaces));
    // What was full stays full, so that the old tree still fits.
    Restart restart = optimum_;
    for (std::size_t link = 0; link < expansion_.arcCopies.size(); ++link)
        if (expansion_.arcCopies[link].arc == arc &&
            restart.guess.flow[link] == expansion_.problem.links[link].capacity)
            restart.guess.flow[link] += restart.guess.flow[link] > 0 ? unit : 0;
    widen(arc, unit);
    const Totals after = firstOptimum(network_, expansion_, restart, {}, stop_).value().totals;
    widen(arc, -unit);
    return valueOf(totals_ - after, network_.scale.costPlaces + network_.scale.amountPlaces);
}

} // namespace flowfront::engine
