#pragma once

#include "solver/methods/method.h"

namespace flowfront::primal_dual {

/// kMethod skips intervals as in section 5 of the paper; kBasicMethod does not.
extern const Method kMethod;
extern const Method kBasicMethod;

} // namespace flowfront::primal_dual
