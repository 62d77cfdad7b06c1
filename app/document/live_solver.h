#pragma once

#include "app/document/document.h"
#include "app/document/front.h"
#include "app/document/latest_job.h"
#include "solver/solve.h"

namespace flowfront::app {

/// Keeps a document's frontier up to date: each edit cancels the running solve and starts another off the GUI thread.
///
/// The extreme points always come first. In automatic mode the front to within a pixel follows, and then the complete
/// front if that is small and quick. After that, nothing is solved until the user zooms in on a part.
class LiveSolver : public QObject {
    Q_OBJECT

public:
    explicit LiveSolver(const Document& document);

    /// The options of the solve. In automatic mode, Options::points is always PointSet::All.
    const Options& options() const { return options_; }
    bool isAutomatic() const { return isAutomatic_; }
    void setOptions(const Options& options, bool automatic = false);
    void restart();
    /// Stops the running solve, and keeps the points that it has found.
    void stop();
    /// Tells the solver which part of the frontier is in view, so that it can fill that part in. Empty limits mean the
    /// whole frontier. `pixel` is the size of a pixel as a share of the frontier's ranges.
    void lookAt(const Limits& limits, double pixel);

    bool isRunning() const { return isSolving_ || isRefining_; }
    /// The progress of the solve, from 0 to 1; below 1 while it runs.
    double fractionDone() const { return fraction_; }
    /// A description of the solve's current stage; empty until the solve first reports progress, and after it ends.
    const QString& activity() const { return activity_; }
    /// The result for the document as it is now. It has no frontier until a solve has found something, or after an
    /// error.
    const Front& front() const { return front_; }
    const FrontierPointer& frontier() const { return front_.frontier; }
    /// Whether frontier() is the complete integer front.
    bool hasEveryPoint() const { return hasEveryPoint_; }
    /// A stronger guarantee that holds for the part in view, such as "every point in view"; empty if there is none.
    const QString& viewGuarantee() const { return viewGuarantee_; }
    /// The time from the edit to the last result that added anything.
    std::chrono::duration<double> elapsed() const { return elapsed_; }
    /// The points of the last non-empty frontier before the edit.
    const PlotPoints& previous() const { return previous_; }
    /// Why the network was refused.
    const QString& error() const { return error_; }
    /// Why there are fewer kinds of point than were asked for.
    const QString& remark() const { return remark_; }
    /// A solver that already knows this network's extreme points, for further questions about integer flows. It is null
    /// until they are known, and where amounts are fractional. Only one thread may use it at a time.
    const std::shared_ptr<Solver>& learnt() const { return learnt_; }
    /// Whether the extreme points are known and the amounts are fractional, so that every blend of plans is a plan.
    bool hasFractionalAmounts() const { return hasFractionalAmounts_; }

signals:
    void frontierChanged();
    void progressed();

private:
    class Job;

    void refine();
    void show(Front front);

    const Document& document_;
    Options options_{PointSet::All};
    bool isAutomatic_ = true;
    Front front_;
    Front overview_; // The front without the points added for the part in view.
    bool hasEveryPoint_ = false;
    bool hasFractionalAmounts_ = false;
    bool mayRefine_ = false;
    PlotPoints previous_;
    QString error_;
    QString remark_;
    QString activity_;
    QString viewGuarantee_;
    Limits inView_;
    double pixel_ = 1;
    bool isSolving_ = false;
    bool isRefining_ = false;
    double fraction_ = 0;
    std::chrono::duration<double> elapsed_{};
    std::shared_ptr<Solver> learnt_;
    Solver solver_; // Used only by jobs. It warm-starts each solve from the one before.
    LatestJob job_;
};

} // namespace flowfront::app
