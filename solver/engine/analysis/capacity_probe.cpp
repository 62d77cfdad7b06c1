#include "solver/engine/analysis/capacity_probe.h"

namespace flowfront::engine {

CapacityProbe::CapacityProbe(const ScaledNetwork& network, Expansion& expansion, const Fraction& lambda, Objective unit,
                             std::stop_token stop)
    : network_(network), expansion_(expansion), unit_(unit), stop_(std::move(stop)), lambda_(lambda) {
    const TimeOrdered graph(expansion_, stop_);
    const auto simplex = simplexFor(graph, network.pathCostBound + 1);
    simplex->optimise(lambda, stop_);
    isFeasible_ = simplex->isFeasible();
    if (!isFeasible_)
        return;
    totals_ = simplex->totals();
    optimum_ = simplex->saved();
    const Basis basis = simplex->wholeOptimum(lambda, stop_).basis;
    reducedCosts_.reserve(basis.linkCount());
    for (const LinkId link : expansion_.problem.linkIds())
        reducedCosts_.push_back(basis.reducedCost(link));
}

Fraction CapacityProbe::valueOf(const Totals& saved) const {
    const Wide scale = powerOfTen(network_.scale.costPlaces + network_.scale.amountPlaces);
    const Fraction &lambda = lambda_, first(saved.first, scale), second(saved.second, scale);
    return unit_ == Objective::First ? first + second * (lambda / (Fraction(1) - lambda))
                                     : second + first * ((Fraction(1) - lambda) / lambda);
}

Fraction CapacityProbe::bound(std::span<const LinkId> links) const {
    const auto unit = static_cast<Amount>(powerOfTen(network_.scale.amountPlaces));
    const CostPair weights = Weights::at(lambda_).inWords();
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
    std::vector<bool> isWidened(expansion_.problem.links.size());
    for (const LinkId link : links)
        isWidened[link.index()] = true;
    // What was full stays full, so that the old tree still fits.
    SavedSet start = optimum_;
    for (WorkingSet::SavedLink& link : start)
        link.flow += isWidened[link.id.index()] && link.flow == expansion_.problem.link(link.id).capacity ? unit : 0;
    for (const LinkId link : links)
        expansion_.problem.links[link.index()].capacity += unit;
    const TimeOrdered graph(expansion_, stop_);
    const auto simplex = simplexFor(graph, network_.pathCostBound + 1, start);
    simplex->optimise(lambda_, stop_);
    const Totals after = simplex->totals();
    for (const LinkId link : links)
        expansion_.problem.links[link.index()].capacity -= unit;
    return valueOf(totals_ - after);
}

} // namespace flowfront::engine
