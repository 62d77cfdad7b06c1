#pragma once

// The one entry point, for the window, the command line and other programs.

#include "solver/methods/algorithm.h"
#include "solver/model/error.h"
#include "solver/model/network.h"
#include "solver/result/frontier.h"

#include <functional>
#include <stop_token>

namespace flowfront {

struct Options {
    PointSet points = PointSet::Extreme;
    Algorithm algorithm = Algorithm::Auto;
    unsigned threads = 0; ///< 0: one for each core. The points never depend on it.
    std::optional<std::chrono::duration<double>> timeLimit{};
};

struct Progress {
    enum class Phase { ExtremePoints, IntegerPoints };

    Phase phase = Phase::ExtremePoints;
    double fraction = 0; ///< Of this phase, 0..1.
    std::size_t points = 0;
    /// The partial result so far. Valid only during the call that delivered this Progress.
    std::function<Frontier()> snapshot;
};

/// Called about ten times a second, on a thread of the solver's; never for work quicker than that.
using ProgressHandler = std::function<void(const Progress&)>;

/// Infeasible, unbounded and partial are results. Throws InputError for a malformed network, one past a limit, or
/// integer points asked of fractional amounts, and std::invalid_argument for points that the algorithm cannot find.
Frontier solve(const Network& network, const Options& options = {}, const ProgressHandler& progress = {},
               const std::stop_token& stop = {});

std::string_view version();

} // namespace flowfront
