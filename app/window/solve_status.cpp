#include "app/window/solve_status.h"

#include "app/layers/layer_edits.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/check/mends.h"
#include "solver/report/result_text.h"

#include <QProgressBar>
#include <QPushButton>

namespace flowfront::app {
namespace {

constexpr const char* kGapExplained =
    "<p>Not every efficient plan is listed. For each one that is not, a listed plan costs at most this much more in "
    "both objectives, as a share of how far that objective ranges along the frontier. Zoom in for more points.</p>";

} // namespace

SolveStatus::SolveStatus(Workspace& workspace, Banner& trouble)
    : workspace_(workspace), trouble_(trouble), text_(named(new PlainLabel, "Status")),
      progress_(named(new QProgressBar, "Progress")), stop_(named(new QPushButton("Stop"), "Stop")) {
    text_->setWordWrap(false);
    progress_->setFixedSize(140, 16);
    stop_->setFixedHeight(20);
    setFixedHeight(22);
    stackIn(this, {rowOf({new QLabel(" "), text_, progress_, stop_, nullptr}, 0)});
    connect(stop_, &QPushButton::clicked, &workspace.solver, &LiveSolver::stop);
    connect(&workspace.solver, &LiveSolver::progressed, this, &SolveStatus::refresh);
}

void SolveStatus::refresh() {
    const LiveSolver& solver = workspace_.solver;
    const FrontierPointer& frontier = solver.frontier();
    // A quick solve ends before its first report, and so never flashes these.
    const bool lasts = solver.isRunning() && !solver.activity().isEmpty();
    progress_->setVisible(lasts);
    stop_->setVisible(lasts);
    progress_->setValue(static_cast<int>(100 * solver.fractionDone()));
    if (lasts) {
        const bool hasGuarantee = frontier && frontier->status == Status::Approximate;
        text_->setText((hasGuarantee ? summary() + " · " : "") + solver.activity());
        trouble_.hide();
    }
    text_->setToolTip(frontier && frontier->gap ? kGapExplained : "");
    // Until there is something new to say, the old line stays, which spares it a flicker at each edit.
    if (solver.isRunning() && (lasts || !frontier || frontier->status == Status::Partial))
        return;
    // A map that is still being set up is not in trouble, and says itself what it lacks.
    if (const QString lack = whatMapLacks(workspace_.document.network()); !lack.isEmpty()) {
        trouble_.hide();
        text_->setText(lack);
        return;
    }
    explain();
    if (!frontier || frontier->diagnosis) {
        text_->setText(frontier ? capitalised(textOf(toString(frontier->status))) : "Refused");
        return;
    }
    const double seconds = solver.elapsed().count();
    QStringList parts{summary(), solver.viewGuarantee(),
                      seconds < 1 ? shown(1000 * seconds, seconds < 0.01 ? 1 : 0) + " ms"
                      : seconds < 60
                          ? shown(seconds, 1) + " s"
                          : textOf(roundedDurationName(TimeStep{1, TimeUnit::Second}, std::llround(seconds))),
                      solver.remark()};
    if (!workspace_.document.network().hasSupplies())
        parts.prepend("No node has a supply or a demand");
    parts.removeAll(QString());
    text_->setText(workspace_.document.network().arcs.empty() ? "Nothing to solve yet" : parts.join(" · "));
}

/// The points, and what is guaranteed of them.
QString SolveStatus::summary() const {
    const Front& front = workspace_.solver.front();
    const Frontier& frontier = *front.frontier;
    QStringList parts{front.counts, frontier.status == Status::Complete
                                        ? "complete"
                                        : editable(guaranteeOf(workspace_.document.network(), frontier))};
    if (frontier.status == Status::Partial)
        parts << (frontier.reachedMostPoints ? "too many to list: " : "stopped: ") +
                     QString("the shaded ranges are not proven");
    parts.removeAll(QString());
    return parts.join(" · ");
}

void SolveStatus::explain() {
    const FrontierPointer& frontier = workspace_.solver.frontier();
    if (!frontier) {
        trouble_.announce(workspace_.solver.error(), Ink::Red, {}, false);
    } else if (!frontier->diagnosis) {
        trouble_.hide();
    } else {
        std::vector<Banner::Offer> offers;
        for (const Fix& fix : frontier->diagnosis->mends)
            offers.push_back({capitalised(textOf(fix.text)).simplified(), [this, frontier, fix] {
                                  // The banner stays while an edit is solved, and its ids are those from before.
                                  if (frontier != workspace_.solver.frontier())
                                      return;
                                  workspace_.document.edit("Fix the network",
                                                           [&](Network& network) { applyFix(network, fix); });
                              }});
        trouble_.announce(textOf(offers.empty() ? frontier->diagnosis->reason : frontier->diagnosis->finding), Ink::Red,
                          offers, false);
    }
}

} // namespace flowfront::app
