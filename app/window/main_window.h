#pragma once

#include "app/stepper/stepper.h"
#include "app/window/panes.h"

#include <QMainWindow>

namespace flowfront::app {

class AlgorithmPane;
class BottleneckPane;
class EditMenu;
class ExportMenu;
class FileMenu;
class FrontierPane;
class GraphArea;
class LayersPane;
class Manual;
class PropertiesPane;
class ScenarioPane;
class SolveMenu;
class StepsMenu;

/// Puts the panes and menus together. They talk to each other through the workspace.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// Opens the file, or an example if there is none or it cannot be read.
    explicit MainWindow(const QString& path = {});
    ~MainWindow() override;

    Workspace& workspace() { return workspace_; }
    Stepper& stepper() { return stepper_; }
    /// Whether any work off the GUI thread has yet to show its result.
    bool isBusy() const;

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addPanes();
    void addMenus();
    QMenu* viewMenu();
    QMenu* helpMenu();
    void addToolbar();
    void connectParts();
    void connectMap();

    Workspace workspace_;
    Stepper stepper_{workspace_.document};
    GraphArea* graphs_;
    FrontierPane* frontier_;
    PropertiesPane* properties_;
    AlgorithmPane* algorithm_;
    BottleneckPane* bottlenecks_;
    ScenarioPane* scenarios_;
    LayersPane* layers_;
    FileMenu* file_;
    EditMenu* edit_;
    SolveMenu* solve_;
    StepsMenu* steps_;
    ExportMenu* export_;
    Manual* manual_ = nullptr;
    std::optional<Panes> panes_;
    bool showsMap_ = false;
    QString runWarning_; // The banner's warning about a run, which is hidden when the next run starts.
};

} // namespace flowfront::app
