#pragma once

#include "app/document/document.h"
#include "app/document/front.h"
#include "app/document/latest_job.h"
#include "solver/solve.h"

namespace flowfront::app {

/// Keeps a document's frontier up to date: each edit cancels the running solve and starts another off the GUI thread.
///
/// The extreme points always come first. Automatically, the front to within a pixel follows, then the complete front
/// if that is small and quick, and then it rests until a part is looked at more closely.
class LiveSolver : public QObject {
    Q_OBJECT

public:
    explicit LiveSolver(const Document& document);

    /// While it is automatic, their points are all.
    const Options& options() const { return options_; }
    bool isAutomatic() const { return isAutomatic_; }
    void setOptions(const Options& options, bool automatic = false);
    void restart();
    /// Ends the running solve with what it has.
    void stop();
    /// Says which part is in view, and what share of the frontier's ranges a pixel is. No limits mean all of it.
    void lookAt(const Limits& limits, double pixel);

    bool isRunning() const { return isSolving_ || isRefining_; }
    /// Below 1 while it runs.
    double fractionDone() const { return fraction_; }
    /// What it is doing, once that has taken long enough to be worth saying.
    const QString& activity() const { return activity_; }
    /// Always of the document as it is now; without a frontier until a solve has something, and after an error.
    const Front& front() const { return front_; }
    const FrontierPointer& frontier() const { return front_.frontier; }
    /// Whether that is the complete integer front.
    bool hasEveryPoint() const { return hasEveryPoint_; }
    /// What is guaranteed of the part in view beyond the whole, as "every point in view".
    const QString& viewGuarantee() const { return viewGuarantee_; }
    /// From the edit to the last result that added anything.
    std::chrono::duration<double> elapsed() const { return elapsed_; }
    /// The points of the last frontier before the edit that had any.
    const PlotPoints& previous() const { return previous_; }
    /// Why the network was refused.
    const QString& error() const { return error_; }
    /// Why there are fewer kinds of point than were asked for.
    const QString& remark() const { return remark_; }
    /// For further questions about integer flows on this network; null until the extreme points are known, and where
    /// amounts are fractional. It is for one thread at a time.
    const std::shared_ptr<Solver>& learnt() const { return learnt_; }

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
    Front overview_; // Without what was added for a closer look.
    bool hasEveryPoint_ = false;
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
    Solver solver_; // Only jobs touch it. It carries what one network has taught to the next.
    LatestJob job_;
};

} // namespace flowfront::app
