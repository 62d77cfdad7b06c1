#pragma once

#include "app/document/live_solver.h"
#include "solver/check/cautions.h"

#include <set>

namespace flowfront::app {

/// Finds the cautions on a document's network, off the GUI thread, and has one at a time to show beside its frontier.
class CautionFinder : public QObject {
    Q_OBJECT

public:
    CautionFinder(Document& document, const LiveSolver& solver);

    /// The caution to show; null if there is none, or no frontier. After an edit it stays until the next search ends,
    /// so as not to flicker.
    const Caution* shown() const { return isSolved_ && !cautions_.empty() ? &cautions_.front() : nullptr; }
    bool isBusy() const { return isBusy_; }

    /// Hides the shown caution. Its kind does not come back for this document, unless it concerns further nodes.
    void dismiss();
    /// Applies the shown caution's fix as one undoable step. Throws InputError.
    void fix();

signals:
    void changed();

private:
    void search(Extent extent);
    bool isDismissed(const Caution& caution) const;

    Document& document_;
    std::vector<Caution> cautions_;
    std::map<Caution::Kind, std::set<std::string>> dismissed_; // The node names dismissed for each kind.
    bool isSolved_ = false;
    bool isBusy_ = false;
    LatestJob job_;
};

} // namespace flowfront::app
