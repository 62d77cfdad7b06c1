#pragma once

#include "solver/trace/tracer.h"

namespace flowfront {

/// The pseudocode that a method's events point into. Throws std::invalid_argument for Algorithm::Auto.
const Script& scriptOf(Algorithm algorithm);

/// Runs the stage's method as far as it can go, and hands each step to the sink, which may throw Stopped. The result is
/// partial after a stop, and its flows are those of stage.network(). A network without a frontier ends in a step that
/// says why. The same stage always gives the same steps. Throws InputError for a network that the method cannot take,
/// and std::invalid_argument for Algorithm::Auto.
Frontier trace(const Stage& stage, const EventSink& sink, const std::stop_token& stop = {});

} // namespace flowfront
