#pragma once

// The entry points, for the window, the command line and other programs.

#include "solver/methods/algorithm.h"
#include "solver/model/error.h"
#include "solver/model/network.h"
#include "solver/result/frontier.h"

#include <functional>
#include <stop_token>
#include <variant>

namespace flowfront {

/// What to find, and how. The defaults give all extreme points.
struct Options {
    PointSet points = PointSet::Extreme;
    Algorithm algorithm = Algorithm::Auto;
    unsigned threads = 0; ///< 0: one for each core. The points never depend on it.
    /// When it passes, the result is partial.
    std::optional<std::chrono::duration<double>> timeLimit{};
    /// List only so many points that each one left out is within this share of the frontier's ranges of one that is
    /// listed or, for extreme points, of a blend of two. 0.001 is 0.1%, and 0 is none.
    std::optional<Decimal> tolerance{};
    /// List only the points within these.
    Limits limits{};
    /// A search for integer points ends as partial when it has this many, or kMaxPoints.
    std::size_t mostPoints = kMaxPoints;
    /// Leave the points in Frontier::packed, where a run along one cycle takes the memory of one point.
    bool packed = false;
};

/// How far a solve has come.
struct Progress {
    enum class Phase { ExtremePoints, IntegerPoints };

    Phase phase = Phase::ExtremePoints;
    double fraction = 0;    ///< Of this phase, 0..1.
    std::size_t points = 0; ///< Found so far.
    /// The partial result so far. Valid only during the call that delivered this Progress.
    std::function<Frontier()> snapshot;
};

/// Called about ten times a second, on a thread of the solver's; never for work quicker than that. If it throws, the
/// exception is dropped and the solve ends as if it were stopped.
using ProgressHandler = std::function<void(const Progress&)>;

/// The efficient points of the two costs, each with a flow. A stop or a time limit gives a partial result.
/// Infeasible and unbounded are results too. Throws InputError for a malformed network, one past a limit, or
/// integer points asked of fractional amounts, and std::invalid_argument for points that the algorithm cannot find or a
/// tolerance that is not from 0 to 1, or is asked of extreme points together with limits.
Frontier solve(const Network& network, const Options& options = {}, const ProgressHandler& progress = {},
               const std::stop_token& stop = {});

/// The integer flow that is least in the other objective among those with `limited` at most `limit`, and of those the
/// least in `limited`, as a result with one point. It is infeasible if there is none. If it is stopped it is partial,
/// with the best flow so far, if any, and Frontier::bound. Of the options it heeds the threads and the time limit.
/// Throws InputError as solve() does.
Frontier bestPlan(const Network& network, Objective limited, const Decimal& limit, const Options& options = {},
                  const std::stop_token& stop = {});

/// The most that one objective may cost.
struct CostLimit {
    Objective limited = Objective::First;
    Decimal limit;
};
/// A place on the frontier: where a weight λ is optimal, or where the frontier crosses a limit.
using FrontierPlace = std::variant<Fraction, CostLimit>;

class Engine;

/// Answers questions one after another. A Solver keeps what it has learnt, so a further question about the same network
/// is much quicker than the first, and after an edit it starts from the old optimum. The points are those of a fresh
/// solve; only under a tolerance may others stand for the rest. It takes one call at a time; a copy shares what has
/// been learnt, costs next to nothing, and can be used on another thread.
class Solver {
public:
    Solver();
    ~Solver();
    Solver(const Solver& other);
    Solver& operator=(const Solver& other);

    /// Both take, return and throw what the functions of the same names do. Only Algorithm::Auto learns anything.
    Frontier solve(const Network& network, const Options& options = {}, const ProgressHandler& progress = {},
                   const std::stop_token& stop = {});
    Frontier bestPlan(const Network& network, Objective limited, const Decimal& limit, const Options& options = {},
                      const std::stop_token& stop = {});
    /// Only the extreme points at one place, each with its whole range of λ, without finding the others. For a weight
    /// that is the leftmost optimum. For a limit it is the points on both sides of it, or else the nearest end. The
    /// result is complete if it has those. Of the options it heeds the time limit.
    Frontier cornersAt(const Network& network, const FrontierPlace& place, const Options& options = {},
                       const std::stop_token& stop = {});

private:
    std::unique_ptr<Engine> engine_;
};

/// Of the library, as numbers between full stops.
std::string_view version();

} // namespace flowfront
