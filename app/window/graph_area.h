#pragma once

#include "app/canvas/expansion_pane.h"
#include "app/editor/network_canvas.h"
#include "app/plan/time_bar.h"

class QSplitter;
class QTabBar;

namespace flowfront::app {

/// The middle of the window: the network, its expansion, both, or its load over time; in a run, also the method's
/// structure.
class GraphArea : public QWidget {
    Q_OBJECT

public:
    enum class Mode { Network, Expanded, SideBySide, Structure, Load };

    explicit GraphArea(Workspace& workspace);

    NetworkCanvas& canvas() { return *canvas_; }
    ExpansionPane& expansion() { return *expansion_; }
    DiagramView& loads() { return *loads_; }
    TimeBar& timeBar() { return *timeBar_; }
    /// The banner for messages, such as what happened to a file.
    Banner& messages() { return *messages_; }
    /// The banner that says why there is no frontier. It lies over the graphs, so that they do not move while the user
    /// draws.
    Banner& trouble() { return *trouble_; }

    void setMode(Mode mode);
    void showCanvas();
    /// Switches to the view for stepping through a method, which has no time bar, or back to the view before the run.
    void setStepping(bool stepping);
    bool isStepping() const { return modeBeforeRun_.has_value(); }
    /// Sets the pane that shows a method's structure beside its graph. `view` is the diagram view inside `pane`.
    void setStructure(QWidget* pane, DiagramView& view);
    void addBar(QWidget* bar);
    /// The diagram views that are visible in the current mode.
    std::vector<DiagramView*> views();

private:
    Mode mode() const;
    void refresh();
    void showCaution();

    Workspace& workspace_;
    QTabBar* tabs_;
    NetworkCanvas* canvas_;
    ExpansionPane* expansion_;
    DiagramView* loads_;
    QSplitter* splitter_;
    QWidget* structure_ = nullptr;
    DiagramView* structureView_ = nullptr;
    Mode modeInRun_ = Mode::Structure;
    TimeBar* timeBar_;
    Banner* messages_;
    Banner* trouble_;
    Banner* caution_;
    std::optional<Mode> modeBeforeRun_;
};

} // namespace flowfront::app
