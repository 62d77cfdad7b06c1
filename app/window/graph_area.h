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
    /// For what happened to a file.
    Banner& messages() { return *messages_; }
    /// For why there is no frontier. It lies over the graphs, so that they do not move while one is being drawn.
    Banner& trouble() { return *trouble_; }

    void setMode(Mode mode);
    void showCanvas();
    /// A run shows the second graph and takes the place of the time bar; afterwards the view is as it was.
    void setStepping(bool stepping);
    bool isStepping() const { return modeBeforeRun_.has_value(); }
    /// What a run shows beside its graph, with the view in it.
    void setStructure(QWidget* pane, DiagramView& view);
    void addBar(QWidget* bar);
    /// Those in view.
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
