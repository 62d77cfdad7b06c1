#pragma once

#include "solver/steps/describe.h"
#include "solver/trace/stage.h"

namespace flowfront {

/// Why the step happens, in plain text with the user's names and decimals. The event must come from a run on this
/// graph.
std::string sentenceOf(const StepGraph& stage, const Event& event);

} // namespace flowfront
