#include "app/document/live_solver.h"

#include "app/style/text.h"
#include "solver/analysis/refinement.h"
#include "solver/analysis/staged_solve.h"

namespace flowfront::app {
namespace {

QString activityOf(SolveStage stage, std::size_t points) {
    if (stage == SolveStage::ExtremePoints && points == 0)
        return "Finding the first plan";
    const QString name = std::array{"Finding the extreme points", "Finding integer points", "Trying for every point",
                                    "Filling in the view"}[static_cast<std::size_t>(stage)];
    return points > 0 ? QString("%1: %2 so far").arg(name).arg(points) : name;
}

QString remarkOn(PointShortfall shortfall, PointSet attainable) {
    if (shortfall == PointShortfall::MethodCannot)
        return "this method finds " + textOf(toString(attainable)) + " points only";
    return shortfall == PointShortfall::FractionalAmounts ? "amounts are fractional, so there are no integer points"
                                                          : "";
}

} // namespace

/// One job on the solver's thread. It passes what the library reports to the live solver, and touches that only
/// through post().
class LiveSolver::Job final : public StageObserver {
public:
    Job(LiveSolver& live, Snapshot network, const LatestJob::Post& post, const std::stop_token& stop)
        : live_(&live), solver_(live.solver_), network_(std::move(network)), post_(post), stop_(stop) {}

    void solve(Options options, bool automatic) {
        QString remark, error;
        try {
            const PointShortfall shortfall = limitToAttainablePoints(*network_, options);
            remark = remarkOn(shortfall, options.points);
            mayRefine_ = automatic && options.points != PointSet::Extreme;
            solveInStages(solver_, *network_, options, automatic ? Thoroughness::Automatic : Thoroughness::Complete,
                          *this, stop_);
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

    void refine(const Options& options, const Front& shown, double tolerance) {
        whole_ = shown.frontier;
        try {
            fillInPart(solver_, *network_, options, tolerance, shown.corners->points.size(), *this, stop_);
        } catch (const std::exception&) { // What is shown stays true.
        }
        post_([live = live_] {
            live->isRefining_ = false;
            live->activity_.clear();
            emit live->progressed();
        });
    }

private:
    void progressed(SolveStage stage, double fraction, std::size_t points) override {
        post_([live = live_, fraction, activity = activityOf(stage, points)] {
            live->fraction_ = fraction;
            live->activity_ = activity;
            emit live->progressed();
        });
    }

    void found(Frontier result, bool isEveryPoint) override {
        if (whole_)
            return addPart(result);
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
        post_([live = live_, front = Front(std::move(result)), isEveryPoint, elapsed] {
            live->overview_ = front;
            live->hasEveryPoint_ = isEveryPoint;
            live->elapsed_ = elapsed;
            live->show(front);
        });
    }

    void foundAllExtremePoints(const Solver& solver) override {
        const bool isWhole = scaleNetwork(*network_).scale.amountPlaces == 0;
        post_([live = live_, learnt = isWhole ? std::make_shared<Solver>(solver) : nullptr, mayRefine = mayRefine_] {
            live->learnt_ = learnt;
            live->hasFractionalAmounts_ = !learnt;
            live->mayRefine_ = learnt && mayRefine;
            emit live->frontierChanged();
        });
    }

    void addPart(const Frontier& part) {
        const QString guarantee = part.status == Status::Complete ? "every point in view"
                                  : part.gap                      ? "within " + textOf(*part.gap * 100) + "% in view"
                                                                  : "";
        if (!part.diagnosis)
            post_([live = live_, front = Front(withPart(*whole_, part)), guarantee] {
                live->viewGuarantee_ = guarantee;
                live->show(front);
            });
    }

    LiveSolver* live_;
    Solver& solver_;
    Snapshot network_;
    const LatestJob::Post& post_;
    const std::stop_token& stop_;
    FrontierPointer whole_; // While a part is filled in: the frontier that it is added to.
    bool mayRefine_ = false;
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
    hasEveryPoint_ = hasFractionalAmounts_ = mayRefine_ = isRefining_ = false;
    isSolving_ = true;
    fraction_ = 0;
    job_.start([this, network = document_.snapshot(), options = options_, automatic = isAutomatic_](
                   const auto& post, const auto& stop) { Job(*this, network, post, stop).solve(options, automatic); });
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
    Options options = options_;
    options.limits = inView_;
    job_.start([this, network = document_.snapshot(), options, shown,
                tolerance = std::min(pixel_, kOverviewTolerance)](const auto& post, const auto& stop) {
        Job(*this, network, post, stop).refine(options, shown, tolerance);
    });
}

void LiveSolver::show(Front front) {
    front_ = std::move(front);
    emit frontierChanged();
    emit progressed();
}

} // namespace flowfront::app
