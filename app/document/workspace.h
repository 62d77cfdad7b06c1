#pragma once

#include "app/document/caution_finder.h"
#include "app/document/choice.h"
#include "app/document/edits.h"
#include "app/document/scenario_solver.h"

namespace flowfront::app {

/// The selected nodes and arcs, which always exist.
class Selection : public QObject {
    Q_OBJECT

public:
    explicit Selection(const Document& document) {
        connect(&document, &Document::changed, this, [this, &document](Extent extent) {
            const std::pair sizes(document.network().nodes.size(), document.network().arcs.size());
            // The editor only ever appends, so ids keep their meaning until something is taken out.
            Items kept = extent == Extent::Everything || sizes.first < sizes_.first ? Items() : items_;
            if (sizes.second < sizes_.second)
                kept.arcs.clear();
            sizes_ = sizes;
            set(kept);
        });
    }

    const Items& items() const { return items_; }
    void set(Items items) {
        if (items != items_) {
            items_ = std::move(items);
            emit changed();
        }
    }

signals:
    void changed();

private:
    Items items_;
    std::pair<std::size_t, std::size_t> sizes_;
};

/// The moment at which the network is shown; empty to show all times at once. During playback it may be fractional.
class Moment : public QObject {
    Q_OBJECT

public:
    std::optional<double> time() const { return time_; }
    void set(std::optional<double> time) {
        if (std::exchange(time_, time) != time)
            emit changed();
    }

signals:
    void changed();

private:
    std::optional<double> time_;
};

/// The state that all panes share, and through which they are linked. The members hear of an edit in this order,
/// and before any pane.
struct Workspace {
    Document document;
    Selection selection{document};
    LiveSolver solver{document};
    Choice choice{document, solver};
    ScenarioSolver scenarios{document, solver};
    CautionFinder cautions{document, solver};
    Moment moment;
};

} // namespace flowfront::app
