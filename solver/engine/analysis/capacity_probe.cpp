#include "solver/engine/analysis/capacity_probe.h"

namespace flowfront::engine {

CapacityProbe::CapacityProbe(const ScaledNetwork& network, Expansion& expansion, const Fraction& lambda, Objective unit,
                             std::stop_token stop)
    : network_(network), expansion_(expansion), unit_(unit), stop_(std::move(stop)), optimum_{{}, lambda} {
    const std::optional<Optimum> optimum = firstOptimum(network, expansion_, optimum_, {}, stop_);
    if (!optimum)
        return;
    const Basis& basis = optimum->basis;
    isFeasible_ = true;
    totals_ = optimum->totals;
    const std::span<const Amount> flows = basis.flows().first(expansion_.problem.links.size());
    optimum_.guess.flow.assign(flows.begin(), flows.end());
    for (const VertexId vertex : expansion_.problem.vertexIds()) {
        const Edge up = basis.edgeToParent(vertex);
        optimum_.guess.up.push_back(up.link().index() < expansion_.problem.links.size() ? std::optional(up)
                                                                                        : std::nullopt);
    }
    reducedCosts_.reserve(flows.size());
    for (const LinkId link : expansion_.problem.linkIds())
        reducedCosts_.push_back(basis.reducedCost(link));
}

Fraction CapacityProbe::valueOf(const Totals& saved) const {
    const Wide scale = powerOfTen(network_.scale.costPlaces + network_.scale.amountPlaces);
    const Fraction &lambda = optimum_.lambda, first(saved.first, scale), second(saved.second, scale);
    return unit_ == Objective::First ? first + second * (lambda / (Fraction(1) - lambda))
                                     : second + first * ((Fraction(1) - lambda) / lambda);
}

Fraction CapacityProbe::bound(std::span<const LinkId> links) const {
    const auto unit = static_cast<Amount>(powerOfTen(network_.scale.amountPlaces));
    const CostPair weights = Weights::at(optimum_.lambda).inWords();
    Totals saved;
    for (const LinkId link : links)
        if (weightedCost(weights, reducedCosts_[link.index()]) < 0)
            saved -= times(reducedCosts_[link.index()], unit);
    if (saved != Totals())
        return valueOf(saved);
    // To use the further unit on a link, a flow must first fill it.
    std::optional<Fraction> leastLoss;
    for (const LinkId link : links) {
        if (weightedCost(weights, reducedCosts_[link.index()]) == 0)
            return 0;
        const Fraction loss = valueOf(times(reducedCosts_[link.index()], expansion_.problem.link(link).capacity + 1));
        leastLoss = std::min(leastLoss.value_or(loss), loss);
    }
    return -leastLoss.value_or(0);
}

Fraction CapacityProbe::gain(std::span<const LinkId> links) {
    const auto unit = static_cast<Amount>(powerOfTen(network_.scale.amountPlaces));
    WarmStart warmStart = optimum_;
    for (const LinkId link : links) {
        Amount &flow = warmStart.guess.flow[link.index()], &capacity = expansion_.problem.links[link.index()].capacity;
        // What was full stays full, so that the old tree still fits.
        flow += flow > 0 && flow == capacity ? unit : 0;
        capacity += unit;
    }
    const Totals after = firstOptimum(network_, expansion_, warmStart, {}, stop_).value().totals;
    for (const LinkId link : links)
        expansion_.problem.links[link.index()].capacity -= unit;
    return valueOf(totals_ - after);
}

} // namespace flowfront::engine
