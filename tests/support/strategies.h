#pragma once

#include "solver/engine/engine.h"
#include "solver/solve.h"

#include <QString>

#include <map>

namespace flowfront::test {

/// Each leaves one way of closing a stretch, or makes all take turns from the start.
const std::map<QString, EngineTuning>& forcedStrategies();

/// As solve(), with the engine tuned so.
Frontier solveTuned(const Network& network, const Options& options, const EngineTuning& tuning);

} // namespace flowfront::test
