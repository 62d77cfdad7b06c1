#include "app/document/live_solver.h"

#include "app/style/text.h"
#include "solver/analysis/refinement.h"

#include <cmath>

namespace flowfront::app {
namespace {

using Seconds = std::chrono::duration<double>;

/// A pixel of a plot that is a thousand wide. A wider plot asks for more.
constexpr double kOverviewTolerance = 0.001;
/// What each automatic stage after the extreme points may take.
constexpr Seconds kStageTime(2);
/// The try for every point is given up early if, after this share of its time, it has not done this share of the front.
constexpr double kTrialTime = 0.25;
constexpr double kTrialProgress = 0.1;
/// A front with more integer points is not small: they could not be told apart.
constexpr std::size_t kSmallFront = 20'000;
/// Past this, the points of earlier close looks are dropped, and a running solve only counts its points.
constexpr std::size_t kMostPointsToCopy = 200'000;

/// Rounded down to two digits, so that it reads well.
Decimal toleranceOf(double share) {
    const int places = std::clamp(1 - static_cast<int>(std::floor(std::log10(share))), 0, Decimal::kMaxPlaces);
    return Decimal::scaled(std::max<Wide>(1, std::llround(std::floor(share * std::pow(10, places) + 1e-6))), places);
}

/// The options with no more points than the method finds and the network's amounts allow.
Options attainableOptions(const Network& network, Options options, QString& remark) {
    if (const AlgorithmInfo& method = infoOf(options.algorithm); options.points > method.findsUpTo) {
        options.points = method.findsUpTo;
        remark = "this method finds " + textOf(toString(method.findsUpTo)) + " points only";
    }
    if (options.points != PointSet::Extreme && scaleNetwork(network).scale.amountPlaces > 0) {
        options.points = PointSet::Extreme;
        remark = "amounts are fractional, so there are no integer points";
    }
    return options;
}

} // namespace

/// One job, on the other thread. It touches the live solver only through post().
class LiveSolver::Run {
public:
    Run(LiveSolver& live, Snapshot network, const LatestJob::Post& post, const std::stop_token& stop)
        : live_(&live), solver_(live.solver_), network_(std::move(network)), post_(post), stop_(stop) {}

    void solve(Options options, bool automatic) {
        QString remark, error;
        try {
            options = attainableOptions(*network_, options, remark);
            solveInStages(options, automatic);
        } catch (const std::bad_alloc&) {
            error = "There is not enough memory for this network.";
        } catch (const std::exception& fault) {
            error = capitalised(fault.what()) + '.';
        }
        post_([live = live_, remark, error, stopped = stop_.stop_requested()] {
            live->remark_ = remark;
            live->error_ = error;
            live->isSolving_ = false;
            live->activity_.clear();
            if (!error.isEmpty())
                live->show({});
            if (!stopped)
                live->refine();
            emit live->progressed();
        });
    }

    void refine(const Options& asked, const Front& shown, const Limits& limits, const Decimal& tolerance) {
        const auto add = [&](const Frontier& part) {
            const QString guarantee = part.status == Status::Complete ? "every point in view"
                                      : part.gap ? "within " + textOf(*part.gap * 100) + "% in view"
                                                 : "";
            if (!part.diagnosis)
                post_([live = live_, front = Front(withPart(*shown.frontier, part)), guarantee] {
                    live->viewGuarantee_ = guarantee;
                    live->show(front);
                });
        };
        try {
            Options options = asked;
            options.limits = limits;
            approach(options, tolerance, shown.corners->points.size(), "Filling in the view", add);
        } catch (const std::exception&) { // What is shown stays true.
        }
        post_([live = live_] {
            live->isRefining_ = false;
            live->activity_.clear();
            emit live->progressed();
        });
    }

private:
    /// It takes the progress bar from where that stands up to `to`.
    struct Stage {
        const char* activity;
        double to;
        bool streams;
        bool isTrial = false;
    };

    void solveInStages(const Options& options, bool automatic) {
        const bool onlyCorners = options.points == PointSet::Extreme;
        Options first = options;
        first.points = PointSet::Extreme;
        Frontier corners = ask(first, {"Finding the extreme points", onlyCorners ? 1 : 0.5, true});
        const std::size_t cornerCount = corners.points.size();
        const bool goesOn = corners.status == Status::Complete;
        publish(std::move(corners), false);
        if (goesOn && scaleNetwork(*network_).scale.amountPlaces == 0)
            post_([live = live_, learnt = std::make_shared<Solver>(solver_), refines = automatic && !onlyCorners] {
                live->learnt_ = learnt;
                live->mayRefine_ = refines;
                emit live->frontierChanged();
            });
        if (!goesOn || onlyCorners)
            return;
        const auto take = [&](Frontier result) { publish(std::move(result), options.points == PointSet::All); };
        if (automatic)
            return approach(options, toleranceOf(kOverviewTolerance), cornerCount, "Finding integer points", take);
        // The front to within a pixel comes first here too, so that a stop never leaves less than that.
        if (options.algorithm == Algorithm::Auto) {
            near_ =
                ask(withTolerance(options, toleranceOf(kOverviewTolerance)), {"Finding integer points", 0.6, false});
            take(*near_);
        }
        if (!near_ || near_->status != Status::Complete)
            take(ask(options, {"Finding integer points", 1, true}));
    }

    static Options withTolerance(Options options, const Decimal& tolerance) {
        options.timeLimit = kStageTime;
        options.tolerance = tolerance;
        return options;
    }

    /// To the tolerance, and then completely if that is small and quick.
    void approach(Options options, const Decimal& tolerance, std::size_t cornerCount, const char* activity,
                  const std::function<void(Frontier)>& take) {
        options = withTolerance(options, tolerance);
        options.mostPoints = cornerCount + kSmallFront;
        Frontier near = ask(options, {activity, 0.75, false});
        const bool mayComplete = near.status == Status::Approximate && near.points.size() < kSmallFront;
        take(std::move(near));
        if (!mayComplete)
            return;
        options.tolerance.reset();
        if (Frontier all = ask(options, {"Trying for every point", 1, false, true}); all.status == Status::Complete)
            take(std::move(all));
    }

    Frontier ask(const Options& options, const Stage& stage) {
        const auto start = std::chrono::steady_clock::now();
        std::stop_source giveUp;
        const std::stop_callback forward(stop_, [&] { giveUp.request_stop(); });
        const double from = fraction_;
        std::size_t shown = 0;
        const auto stream = [&](const Progress& progress) {
            // Each copy is a quarter larger than the last, so that watching never costs more than finding.
            if (stage.streams && progress.points > shown + shown / 4 && progress.points <= kMostPointsToCopy) {
                shown = progress.points;
                publish(progress.snapshot(), false);
            }
            const double byTime =
                options.timeLimit ? (std::chrono::steady_clock::now() - start) / *options.timeLimit : 0;
            if (stage.isTrial && byTime > kTrialTime && progress.fraction < kTrialProgress)
                giveUp.request_stop();
            const double byCount = static_cast<double>(progress.points) / static_cast<double>(options.mostPoints);
            const double share = std::max({progress.fraction, byTime, stage.streams ? byCount : 0});
            const double fraction = fraction_ = std::max(fraction_, std::min(from + (stage.to - from) * share, 0.99));
            const QString activity =
                stage.activity +
                (stage.streams && progress.points > 0 ? QString(": %1 so far").arg(progress.points) : "");
            post_([live = live_, fraction, activity] {
                live->fraction_ = fraction;
                live->activity_ = activity;
                emit live->progressed();
            });
        };
        return solver_.solve(*network_, options, stream, giveUp.get_token());
    }

    void publish(Frontier result, bool askedForAll) {
        if (near_ && result.status == Status::Partial && !result.points.empty())
            result = withPart(std::move(result), *near_);
        const bool hasEveryPoint = askedForAll && result.status == Status::Complete;
        const Seconds elapsed = std::chrono::steady_clock::now() - start_;
        post_([live = live_, front = Front(std::move(result)), hasEveryPoint, elapsed] {
            live->overview_ = front;
            live->hasEveryPoint_ = hasEveryPoint;
            live->elapsed_ = elapsed;
            live->show(front);
        });
    }

    std::optional<Frontier> near_;
    double fraction_ = 0;
    LiveSolver* live_;
    Solver& solver_;
    Snapshot network_;
    const LatestJob::Post& post_;
    const std::stop_token& stop_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

LiveSolver::LiveSolver(const Document& document) : document_(document) {
    connect(&document, &Document::changed, this, [this](Extent extent) {
        if (extent == Extent::Everything) {
            front_ = {};
            previous_ = nullptr;
            inView_ = {};
        }
        if (extent != Extent::Positions)
            restart();
    });
}

void LiveSolver::setOptions(const Options& options, bool automatic) {
    options_ = options;
    isAutomatic_ = automatic;
    if (automatic)
        options_.points = PointSet::All;
    front_ = {};
    restart();
}

void LiveSolver::stop() {
    job_.stop();
}

void LiveSolver::restart() {
    // The one point (0, 0) of a network that is still being drawn is not worth comparing with.
    if (front_.points->size() > 1 || (front_.hasPoints() && !front_.points->front().at.isNull()))
        previous_ = front_.points;
    overview_ = {};
    error_ = remark_ = activity_ = viewGuarantee_ = {};
    learnt_ = nullptr;
    hasEveryPoint_ = mayRefine_ = isRefining_ = false;
    isSolving_ = true;
    fraction_ = 0;
    job_.start([this, network = document_.snapshot(), options = options_, automatic = isAutomatic_](
                   const auto& post, const auto& stop) { Run(*this, network, post, stop).solve(options, automatic); });
    show({});
}

void LiveSolver::lookAt(const Limits& limits, double pixel) {
    if (limits == inView_ && pixel == pixel_)
        return;
    inView_ = limits;
    pixel_ = pixel;
    if (isSolving_)
        return;
    refine();
    emit progressed();
}

void LiveSolver::refine() {
    job_.cancel();
    viewGuarantee_ = activity_ = {};
    isRefining_ = mayRefine_ && front_.hasPoints() && overview_.frontier->status != Status::Complete &&
                  (inView_.any() || pixel_ < kOverviewTolerance);
    if (!isRefining_)
        return;
    fraction_ = 0;
    const Front& shown = front_.points->size() > kMostPointsToCopy ? overview_ : front_;
    job_.start([this, network = document_.snapshot(), options = options_, shown, limits = inView_,
                tolerance = toleranceOf(std::min(pixel_, kOverviewTolerance))](const auto& post, const auto& stop) {
        Run(*this, network, post, stop).refine(options, shown, limits, tolerance);
    });
}

void LiveSolver::show(Front front) {
    front_ = std::move(front);
    emit frontierChanged();
    emit progressed();
}

} // namespace flowfront::app
