#pragma once

#include "solver/engine/engine.h"
#include "solver/engine/neighbourhood.h"

namespace flowfront::engine {

/// The region between two neighbouring extreme points, with all that is needed to search it on its own.
struct Triangle {
    Solution left;
    Totals right; ///< Relative to the left.
    Weights weights;
    Neighbourhood near;
};

/// The basis must hold the left point's flow and be optimal for the edge.
Triangle triangleBetween(const Solution& left, const Totals& right, const Basis& basis, const Expansion& expansion,
                         const Job& job);

/// The search of one triangle, in turns that grow longer.
class TriangleSearch {
public:
    virtual ~TriangleSearch() = default;

    /// Adds points to the job's results as they are found. True once it is complete and has closed its edge.
    /// Throws Stopped.
    virtual bool takeTurn() = 0;
    /// In steps of search.
    virtual std::int64_t nextBudget() const = 0;
    /// A measure of the memory that it holds.
    virtual std::size_t linkCount() const = 0;
};

std::unique_ptr<TriangleSearch> searchOf(Triangle triangle, const Expansion& expansion, const Job& job,
                                         const EngineTuning& tuning);

} // namespace flowfront::engine
