#pragma once

#include "app/canvas/diagram_view.h"
#include "app/canvas/expansion_diagram.h"

class QCheckBox;
class QSpinBox;

namespace flowfront::app {

/// The time-expanded graph with its filters. It shows the chosen plan, unless a run of a method has taken it over.
class ExpansionPane : public QWidget {
    Q_OBJECT

public:
    struct Drawer {
        std::function<Diagram(const ExpansionFilter&)> draw{};
        /// If set, the pruned copies are shown whatever the filter says, with these pointed out.
        std::optional<std::set<NodeCopy>> pruned{};
    };

    explicit ExpansionPane(Workspace& workspace);

    DiagramView& view() { return *view_; }
    /// The filters, for the window to put where there is room.
    QWidget* controls() { return controls_; }
    /// Shows what `drawer` makes of `stage` instead of the plan; null gives the pane back.
    void takeOver(StagePointer stage, Drawer drawer);
    bool isTakenOver() const { return guestStage_ != nullptr; }
    /// What the pane would draw, with its present filters, from another drawer of the stage that it shows.
    Diagram draw(const Drawer& drawer);

private:
    bool showsPart() const;
    void showControls();
    Diagram build();
    ExpansionFilter filter() const;
    void followDocument(Extent extent);

    Workspace& workspace_;
    DiagramView* view_;
    QCheckBox* ghosts_;
    QCheckBox* part_;
    QCheckBox* flowOnly_;
    QSpinBox* firstTime_;
    QSpinBox* lastTime_;
    QWidget* controls_;
    StagePointer pruned_;            // The document's pruned expansion, made when first drawn after an edit.
    std::optional<Expansion> whole_; // The shown stage's unpruned expansion, made when first needed.
    StagePointer guestStage_;
    Drawer guest_;
};

} // namespace flowfront::app
