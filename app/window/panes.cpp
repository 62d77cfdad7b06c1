#include "app/window/panes.h"

#include "app/style/actions.h"
#include "app/style/widgets.h"

#include <QTimer>

namespace flowfront::app {
namespace {

/// Panes with the same place are tabs of each other.
enum class DockPlace { UpperRight, LowerRight, Bottom };

struct PaneInfo {
    Pane pane;
    const char* name;
    /// The digits end at nine panes. A later one has a letter of its name that no menu has.
    const char* keys;
    DockPlace place;
};

/// In the order of their tabs. The first of each place is in front after a reset.
constexpr auto kPanes = std::to_array<PaneInfo>({
    {Pane::Frontier, "Frontier", "Alt+1", DockPlace::UpperRight},
    {Pane::Properties, "Properties", "Alt+2", DockPlace::LowerRight},
    {Pane::Algorithm, "Algorithm", "Alt+3", DockPlace::LowerRight},
    {Pane::Layers, "Layers", "Alt+L", DockPlace::LowerRight},
    {Pane::Arcs, "Arcs", "Alt+4", DockPlace::Bottom},
    {Pane::Nodes, "Nodes", "Alt+5", DockPlace::Bottom},
    {Pane::Points, "Points", "Alt+6", DockPlace::Bottom},
    {Pane::Schedule, "Schedule", "Alt+7", DockPlace::Bottom},
    {Pane::Bottlenecks, "Bottlenecks", "Alt+B", DockPlace::Bottom},
    {Pane::Scenarios, "Scenarios", "Alt+N", DockPlace::Bottom},
    {Pane::Compare, "Compare", "Alt+8", DockPlace::Bottom},
    {Pane::State, "State", "Alt+9", DockPlace::Bottom},
    {Pane::Iterations, "Iterations", "Alt+I", DockPlace::Bottom},
});

/// Heights in percent of the window's: after a reset, by DockPlace, and during a run.
constexpr std::array kHeightPercents{53, 34, 21};
constexpr int kMostFrontierPercentInRun = 36, kLeastTablesPercentInRun = 24;
constexpr int kLeastLayersPercent = 46;

} // namespace

Panes::Panes(QMainWindow& window, const std::map<Pane, QWidget*>& contents) : window_(window) {
    for (const PaneInfo& info : kPanes) {
        QDockWidget* dock = docks_[info.pane] =
            named(new QDockWidget(info.name, &window), QString(info.name) + " pane");
        dock->setWidget(contents.at(info.pane));
        // A tab already names its pane, and can be dragged; a title bar above it would only take room.
        const auto showTitleIfAlone = [&window, dock] {
            const bool tabbed = !dock->isFloating() && !window.tabifiedDockWidgets(dock).isEmpty();
            if (QWidget* blank = dock->titleBarWidget(); tabbed != (blank != nullptr)) {
                dock->setTitleBarWidget(tabbed ? new QWidget : nullptr);
                delete blank;
            }
        };
        QObject::connect(dock, &QDockWidget::visibilityChanged, dock, showTitleIfAlone, Qt::QueuedConnection);
        QObject::connect(dock, &QDockWidget::dockLocationChanged, dock, showTitleIfAlone, Qt::QueuedConnection);
    }
    window.setDockOptions(QMainWindow::AllowTabbedDocks | QMainWindow::AllowNestedDocks | QMainWindow::GroupedDragging);
    window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
}

Panes::~Panes() {
    for (const auto& dock : docks_)
        delete dock.second;
}

void Panes::resetLayout() {
    for (const auto& dock : docks_) {
        dock.second->setFloating(false);
        window_.removeDockWidget(dock.second);
    }
    QList<QDockWidget*> fronts;
    QList<int> heights;
    for (const PaneInfo* before = nullptr; const PaneInfo& info : kPanes) {
        if (before && before->place == info.place) {
            window_.tabifyDockWidget(docks_.at(before->pane), docks_.at(info.pane));
        } else {
            fronts << docks_.at(info.pane);
            heights << window_.height() * kHeightPercents[static_cast<std::size_t>(info.place)] / 100;
            window_.addDockWidget(info.place == DockPlace::Bottom ? Qt::BottomDockWidgetArea : Qt::RightDockWidgetArea,
                                  fronts.back());
        }
        before = &info;
    }
    for (const auto& dock : docks_)
        dock.second->show();
    for (QDockWidget* front : fronts)
        front->raise();
    window_.resizeDocks({docks_.at(Pane::Frontier)}, {window_.width() / 3}, Qt::Horizontal);
    window_.resizeDocks(fronts, heights, Qt::Vertical);
    setShowsMap(showsMap_);
}

void Panes::setShowsMap(bool showsMap) {
    showsMap_ = showsMap;
    QDockWidget* layers = docks_.at(Pane::Layers);
    const bool wasInFront = !layers->visibleRegion().isEmpty();
    layers->setVisible(showsMap);
    layers->toggleViewAction()->setVisible(showsMap);
    if (goToLayers_)
        goToLayers_->setEnabled(showsMap);
    if (!showsMap) {
        if (wasInFront)
            docks_.at(Pane::Properties)->raise();
        return;
    }
    layers->raise();
    // Later, once the pane has its place.
    QTimer::singleShot(0, layers, [this, layers] {
        QDockWidget* frontier = docks_.at(Pane::Frontier);
        if (const int lack = window_.height() * kLeastLayersPercent / 100 - layers->height(); lack > 0)
            window_.resizeDocks({frontier, layers}, {frontier->height() - lack, layers->height() + lack}, Qt::Vertical);
    });
}

void Panes::raise(Pane pane) {
    docks_.at(pane)->show();
    docks_.at(pane)->raise();
}

void Panes::setStepping(bool stepping) {
    const QList<QDockWidget*> docks{docks_.at(Pane::Frontier), docks_.at(Pane::Algorithm), docks_.at(Pane::State)};
    if (stepping) {
        sizesBeforeRun_.clear();
        for (const Pane pane : {Pane::Frontier, Pane::Properties, Pane::Arcs}) {
            // Of the panes that share a place, only the one in front has its size.
            QList<QDockWidget*> group = window_.tabifiedDockWidgets(docks_.at(pane)) << docks_.at(pane);
            const auto front = std::find_if(group.begin(), group.end(),
                                            [](const QDockWidget* dock) { return !dock->visibleRegion().isEmpty(); });
            sizesBeforeRun_ << (front == group.end() ? group.back() : *front)->height();
        }
    }
    const int column = sizesBeforeRun_[0] + sizesBeforeRun_[1],
              frontier = std::min(sizesBeforeRun_[0], window_.height() * kMostFrontierPercentInRun / 100),
              tables = std::max(sizesBeforeRun_[2], window_.height() * kLeastTablesPercentInRun / 100);
    const QList<int> sizes = stepping ? QList{frontier, column - frontier, tables} : sizesBeforeRun_;
    // Later, once the frontier's controls are hidden.
    QTimer::singleShot(0, &window_, [=, this] { window_.resizeDocks(docks, sizes, Qt::Vertical); });
    raise(stepping ? Pane::Algorithm : showsMap_ ? Pane::Layers : Pane::Properties);
    raise(stepping ? Pane::State : Pane::Arcs);
}

void Panes::addGoToCommands(QMenu& menu) {
    for (const PaneInfo& info : kPanes) {
        QAction* action = addCommand(menu, info.name, keys(info.keys), [this, pane = info.pane] {
            raise(pane);
            QWidget* content = docks_.at(pane)->widget();
            const auto widgets = content->findChildren<QWidget*>();
            const auto first = std::find_if(widgets.begin(), widgets.end(), [](const QWidget* widget) {
                return widget->focusPolicy() >= Qt::StrongFocus && widget->isVisible();
            });
            (first == widgets.end() ? content : *first)->setFocus();
        });
        action->setObjectName(QString("Go to ") + info.name);
        if (info.pane == Pane::Layers)
            goToLayers_ = action;
    }
}

} // namespace flowfront::app
