#pragma once

// The network simplex for a weighted sum of the two costs. It pivots on a working set (sifting.h) or, where most links
// matter and such a set would only be a second copy of the expansion, on all links.

#include "solver/engine/extreme/walker.h"
#include "solver/engine/extreme/working_set.h"

#include <functional>
#include <memory>

namespace flowfront::engine {

/// Told of the share of the work that is done, 0..1.
using ProgressSink = std::function<void(double)>;

/// Every function that takes a stop token throws Stopped, and the object is of no further use then.
class WeightedSimplex {
public:
    WeightedSimplex() = default;
    WeightedSimplex(const WeightedSimplex&) = delete;
    WeightedSimplex& operator=(const WeightedSimplex&) = delete;
    virtual ~WeightedSimplex() = default;

    /// Finds a flow that is optimal for this weight, if any flow is feasible. Its denominator must fit a Cost.
    virtual void optimise(const Fraction& lambda, const std::stop_token& stop, const ProgressSink& progress) = 0;
    void optimise(const Fraction& lambda, const std::stop_token& stop) { optimise(lambda, stop, {}); }

    /// These four describe the result of optimise(). Those that take a weight take the same one.
    virtual bool isFeasible() const = 0;
    virtual Totals totals() const = 0;
    /// The links with a capacity whose weighted reduced cost is zero, sorted. All optima agree on the other links.
    virtual std::vector<LinkId> tightLinks(const Fraction& lambda) const = 0;
    virtual Optimum wholeOptimum(const Fraction& lambda, const std::stop_token& stop) const = 0;

    /// An extreme point, and the weight up to which it is optimal.
    struct Step {
        Totals totals;
        Fraction reach;
        std::vector<LinkAmount> changes; ///< Its flow, less that of the step before. The first has its whole flow.
    };
    /// The flow must be optimal for `from`, as it is after optimise() and for the reach of the step before. Finds the
    /// extreme point that is optimal just beyond `from`.
    virtual Step stepFrom(const Fraction& from, Direction direction, const std::stop_token& stop) = 0;

    virtual SavedSet saved() const = 0;
    /// The links priced and the tree vertices moved so far. It stands for the time taken, and is the same on every
    /// machine.
    virtual std::int64_t work() const = 0;
};

/// The simplex that suits the graph, which must outlive it. `penalty` is more than any path costs in either objective.
/// An empty `start` is a cold start; any other need not be feasible.
std::unique_ptr<WeightedSimplex> simplexFor(const TimeOrdered& graph, Cost penalty, const SavedSet& start = {});

/// A start at a flow that comes without a basis. Its forest spans the links that are neither empty nor full.
SavedSet startAt(const Problem& problem, std::span<const Amount> flow);

} // namespace flowfront::engine
