#include "solver/analysis/staged_solve.h"

#include "solver/analysis/refinement.h"

#include <cmath>

namespace flowfront {
namespace {

using Seconds = std::chrono::duration<double>;

/// What each automatic stage after the extreme points may take.
constexpr Seconds kStageTime(2);
/// The try for every point is given up early if, after this share of its time, it has not done this share of the front.
constexpr double kTrialTime = 0.25;
constexpr double kTrialProgress = 0.1;
/// A front with more integer points is not small: they could not be told apart.
constexpr std::size_t kSmallFront = 20'000;
/// Where the progress bar stands after the extreme points and after the front to a tolerance, if more is to come.
constexpr double kDoneAtCorners = 0.5, kDoneAtTolerance = 0.7;
/// A bar that is full looks as if the work had ended.
constexpr double kNearlyDone = 0.99;

/// Rounded down to two digits, so that it reads well.
Decimal toleranceOf(double share) {
    const int places = std::clamp(1 - static_cast<int>(std::floor(std::log10(share))), 0, Decimal::kMaxPlaces);
    return Decimal::scaled(std::max<Wide>(1, std::llround(std::floor(share * std::pow(10, places) + 1e-6))), places);
}

Options withTolerance(Options options, double tolerance) {
    options.timeLimit = kStageTime;
    options.tolerance = toleranceOf(tolerance);
    return options;
}

class StagedSolve {
public:
    StagedSolve(Solver& solver, const Network& network, StageObserver& observer, const std::stop_token& stop)
        : solver_(solver), network_(network), observer_(observer), stop_(stop) {}

    void solve(const Options& options, Thoroughness thoroughness) {
        const bool onlyCorners = options.points == PointSet::Extreme;
        Options first = options;
        first.points = PointSet::Extreme;
        Frontier corners = ask(first, SolveStage::ExtremePoints, onlyCorners ? 1 : kDoneAtCorners);
        const std::size_t cornerCount = corners.points.size();
        const bool goesOn = corners.status == Status::Complete;
        publish(std::move(corners), first);
        if (goesOn)
            observer_.foundAllExtremePoints(solver_);
        if (!goesOn || onlyCorners)
            return;
        if (thoroughness == Thoroughness::Automatic)
            return approach(options, kOverviewTolerance, cornerCount, SolveStage::IntegerPoints);
        // The front to within a pixel comes first here too, so that a stop never leaves less than that.
        if (options.algorithm == Algorithm::Auto) {
            overview_ = ask(withTolerance(options, kOverviewTolerance), SolveStage::IntegerPoints, kDoneAtTolerance);
            publish(*overview_, options);
        }
        if (!overview_ || overview_->status != Status::Complete)
            publish(ask(options, SolveStage::IntegerPoints, 1), options);
    }

    /// Solves to the tolerance, and then completely if that is small and quick.
    void approach(Options options, double tolerance, std::size_t cornerCount, SolveStage stage) {
        options = withTolerance(options, tolerance);
        options.mostPoints = cornerCount + kSmallFront;
        Frontier near = ask(options, stage, kDoneAtTolerance);
        const bool mayComplete = near.status == Status::Approximate && near.points.size() < kSmallFront;
        publish(std::move(near), options);
        if (!mayComplete)
            return;
        options.tolerance.reset();
        if (Frontier all = ask(options, SolveStage::TryingForEveryPoint, 1); all.status == Status::Complete)
            publish(std::move(all), options);
    }

private:
    /// One solve, which takes the progress from where it stands up to `fractionAtEnd`. A solve without a time limit
    /// may take long, so its points are published as they come.
    Frontier ask(const Options& options, SolveStage stage, double fractionAtEnd) {
        const auto start = std::chrono::steady_clock::now();
        std::stop_source giveUp;
        const std::stop_callback forward(stop_, [&] { giveUp.request_stop(); });
        const double from = fraction_;
        const bool streams = !options.timeLimit;
        std::size_t shown = 0;
        const auto watch = [&](const Progress& progress) {
            // Each copy is a quarter larger than the last, so that watching never costs more than finding.
            if (streams && progress.points > shown + shown / 4 && progress.points <= kMostPointsToCopy) {
                shown = progress.points;
                publish(progress.snapshot(), {});
            }
            const double byTime = streams ? 0 : (std::chrono::steady_clock::now() - start) / *options.timeLimit;
            if (stage == SolveStage::TryingForEveryPoint && byTime > kTrialTime && progress.fraction < kTrialProgress)
                giveUp.request_stop();
            const double byCount = static_cast<double>(progress.points) / static_cast<double>(options.mostPoints);
            const double share = std::max(progress.fraction, streams ? byCount : byTime);
            fraction_ = std::max(fraction_, std::min(from + (fractionAtEnd - from) * share, kNearlyDone));
            observer_.progressed(stage, fraction_, streams ? progress.points : 0);
        };
        return solver_.solve(network_, options, watch, giveUp.get_token());
    }

    void publish(Frontier result, const Options& asked) {
        if (overview_ && result.status == Status::Partial && !result.points.empty())
            result = withPart(std::move(result), *overview_);
        const bool isEveryPoint =
            asked.points == PointSet::All && result.status == Status::Complete && !asked.limits.any();
        observer_.found(std::move(result), isEveryPoint);
    }

    Solver& solver_;
    const Network& network_;
    StageObserver& observer_;
    const std::stop_token& stop_;
    std::optional<Frontier> overview_;
    double fraction_ = 0;
};

} // namespace

PointShortfall limitToAttainablePoints(const Network& network, Options& options) {
    const PointSet asked = options.points;
    options.points = std::min(asked, infoOf(options.algorithm).findsUpTo);
    if (options.points == PointSet::Extreme || scaleNetwork(network).scale.amountPlaces == 0)
        return options.points == asked ? PointShortfall::None : PointShortfall::MethodCannot;
    options.points = PointSet::Extreme;
    return PointShortfall::FractionalAmounts;
}

void solveInStages(Solver& solver, const Network& network, const Options& options, Thoroughness thoroughness,
                   StageObserver& observer, const std::stop_token& stop) {
    StagedSolve(solver, network, observer, stop).solve(options, thoroughness);
}

void fillInPart(Solver& solver, const Network& network, const Options& options, double tolerance,
                std::size_t cornerCount, StageObserver& observer, const std::stop_token& stop) {
    StagedSolve(solver, network, observer, stop).approach(options, tolerance, cornerCount, SolveStage::FillingInView);
}

} // namespace flowfront
