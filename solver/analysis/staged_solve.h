#pragma once

// A solve for someone who is watching. It answers in stages, each of which adds to the last: the extreme points, then
// the front to within a tolerance, and then every point if that is wanted, or is small and quick.

#include "solver/solve.h"

namespace flowfront {

/// The tolerance of the first look at the whole front: a pixel of a plot that is a thousand wide.
inline constexpr double kOverviewTolerance = 0.001;
/// A result with more points is not copied for showing while the solve runs; its points are only counted.
inline constexpr std::size_t kMostPointsToCopy = 200'000;

enum class SolveStage { ExtremePoints, IntegerPoints, TryingForEveryPoint, FillingInView };

/// How much of the integer front is searched for.
enum class Thoroughness {
    Automatic, ///< To a tolerance, and completely only if that is small and quick.
    Complete   ///< All that the options ask for, however long that takes.
};

/// What a staged solve reports to. It is called on the solve's threads, one call at a time.
class StageObserver {
public:
    virtual ~StageObserver() = default;

    /// Reports progress. `fraction` covers all stages together, and never falls. `points` is 0 where a count would say
    /// nothing.
    virtual void progressed(SolveStage stage, double fraction, std::size_t points) = 0;
    /// Delivers a result that replaces the one before. `isEveryPoint` says that it is the complete integer front.
    virtual void found(Frontier result, bool isEveryPoint) = 0;
    /// Reports that all extreme points are found. From now on, a copy of the solver answers further questions quickly.
    virtual void foundAllExtremePoints(const Solver& solver) = 0;
};

/// Why a solve finds fewer kinds of point than were asked for.
enum class PointShortfall { None, MethodCannot, FractionalAmounts };
/// Lowers `options.points` to what the method can find and the network's amounts allow. Throws InputError.
PointShortfall limitToAttainablePoints(const Network& network, Options& options);

/// Runs the stages until they end or are stopped. The options must be attainable; see limitToAttainablePoints(). Throws
/// as solve() does.
void solveInStages(Solver& solver, const Network& network, const Options& options, Thoroughness thoroughness,
                   StageObserver& observer, const std::stop_token& stop);

/// Finds the part of the front within `options.limits` to that tolerance, and then completely if that is small and
/// quick. Each result holds that part alone; see withPart(). `cornerCount` is the number of extreme points.
void fillInPart(Solver& solver, const Network& network, const Options& options, double tolerance,
                std::size_t cornerCount, StageObserver& observer, const std::stop_token& stop);

} // namespace flowfront
