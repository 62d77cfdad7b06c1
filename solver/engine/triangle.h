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

/// Adds the wanted points of the triangle to the job's results as they are found, then closes its edge. Throws Stopped.
void searchTriangle(const Triangle& triangle, const Expansion& expansion, const Job& job, const EngineTuning& tuning);

} // namespace flowfront::engine
