#pragma once

#include "solver/methods/method.h"

namespace flowfront::dichotomic {

/// Adds the extreme points to the job's results, and returns them by rising cost1; none if there is no feasible flow.
std::vector<CornerFlow> findCorners(const Job& job, const Expansion& expansion);

} // namespace flowfront::dichotomic
