#include "app/window/graph_area.h"

#include <QGridLayout>
#include <QSplitter>
#include <QTabBar>
#include <QToolButton>

namespace flowfront::app {

GraphArea::GraphArea(Workspace& workspace)
    : workspace_(workspace), tabs_(named(new QTabBar, "View")),
      canvas_(named(new NetworkCanvas(workspace), "Network canvas")), expansion_(new ExpansionPane(workspace)),
      timeBar_(new TimeBar(workspace)), messages_(named(new Banner, "Message")),
      trouble_(named(new Banner, "Trouble")) {
    for (const char* name : {"Network", "Time-expanded", "Side by side"})
        tabs_->addTab(name);
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    QToolButton* fit = toolButton("fit", "Fit the graph in view");
    connect(fit, &QToolButton::clicked, this, [this] {
        for (DiagramView* view : views())
            view->fit();
    });

    auto* splitter = new QSplitter;
    splitter->addWidget(canvas_);
    splitter->addWidget(expansion_);
    splitter->setChildrenCollapsible(false);
    splitter->setSizes({1000, 1000});
    auto* graphs = new QWidget;
    auto* layers = new QGridLayout(graphs);
    layers->setContentsMargins({});
    layers->addWidget(splitter, 0, 0);
    layers->addWidget(trouble_, 0, 0, Qt::AlignBottom);
    stackIn(this, {rowOf({tabs_, nullptr, expansion_->controls(), fit}, 0), messages_, graphs, timeBar_})
        ->setStretch(2, 1);

    connect(tabs_, &QTabBar::currentChanged, this, &GraphArea::refresh);
    connect(&workspace.document, &Document::changed, this, &GraphArea::refresh);
    refresh();
}

GraphArea::Mode GraphArea::mode() const {
    return static_cast<Mode>(tabs_->currentIndex());
}

void GraphArea::setMode(Mode mode) {
    tabs_->setCurrentIndex(static_cast<int>(mode));
}

void GraphArea::showCanvas() {
    if (mode() == Mode::Expanded)
        setMode(Mode::Network);
    canvas_->setFocus();
}

void GraphArea::setStepping(bool stepping) {
    if (stepping == isStepping())
        return;
    if (stepping) {
        modeBeforeRun_ = mode();
        workspace_.moment.set(std::nullopt);
        setMode(Mode::Expanded);
        expansion_->view().setFocus();
    } else if (const Mode before = *std::exchange(modeBeforeRun_, std::nullopt); mode() == Mode::Expanded) {
        setMode(before);
    }
    refresh();
}

void GraphArea::addBar(QWidget* bar) {
    layout()->addWidget(bar);
}

std::vector<DiagramView*> GraphArea::views() {
    std::vector<DiagramView*> all{canvas_, &expansion_->view()};
    std::erase_if(all, [](const DiagramView* view) { return !view->isVisible(); });
    return all;
}

void GraphArea::refresh() {
    const bool overTime = workspace_.document.network().horizon.has_value(), stepping = isStepping();
    canvas_->setVisible(mode() != Mode::Expanded);
    expansion_->setVisible(mode() != Mode::Network);
    expansion_->controls()->setVisible(mode() != Mode::Network && overTime);
    timeBar_->setVisible(overTime && !stepping && mode() != Mode::Expanded);
    tabs_->setTabText(1, stepping && !overTime ? "Steps" : "Time-expanded");
}

} // namespace flowfront::app
