#include "app/window/graph_area.h"

#include "app/canvas/network_diagram.h"
#include "app/canvas/time_diagrams.h"
#include "app/style/text.h"

#include <QGridLayout>
#include <QSplitter>
#include <QTabBar>
#include <QToolButton>

namespace flowfront::app {

GraphArea::GraphArea(Workspace& workspace)
    : workspace_(workspace), tabs_(named(new QTabBar, "View")),
      canvas_(named(new NetworkCanvas(workspace), "Network canvas")), expansion_(new ExpansionPane(workspace)),
      loads_(named(
          new DiagramView([&workspace] { return loadDiagram(workspace.document.snapshot(), Overlay::of(workspace)); }),
          "Load chart")),
      splitter_(new QSplitter), timeBar_(new TimeBar(workspace)), messages_(named(new Banner, "Message")),
      trouble_(named(new Banner, "Trouble")), caution_(named(new Banner, "Caution")) {
    for (const char* name : {"Network", "Time-expanded", "Side by side", "With the structure", "Load"})
        tabs_->addTab(name);
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    QToolButton* fit = toolButton("fit", "Fit the graph in view");
    connect(fit, &QToolButton::clicked, this, [this] {
        for (DiagramView* view : views())
            view->fit();
    });

    splitter_->addWidget(canvas_);
    splitter_->addWidget(expansion_);
    splitter_->setChildrenCollapsible(false);
    splitter_->setSizes({1000, 1000});
    auto* graphs = new QWidget;
    auto* layers = new QGridLayout(graphs);
    layers->setContentsMargins({});
    layers->addWidget(splitter_, 0, 0);
    layers->addWidget(loads_, 0, 0);
    layers->addWidget(trouble_, 0, 0, Qt::AlignBottom);
    stackIn(this, {rowOf({tabs_, nullptr, expansion_->controls(), fit}, 0), messages_, caution_, graphs, timeBar_})
        ->setStretch(3, 1);

    const auto redrawLoads = [this] {
        loads_->invalidate();
        loads_->fit();
    };
    connect(&workspace.choice, &Choice::changed, this, redrawLoads);
    connect(&workspace.selection, &Selection::changed, this, redrawLoads);
    connect(&workspace.cautions, &CautionFinder::changed, this, &GraphArea::showCaution);
    connect(caution_, &Banner::dismissed, &workspace.cautions, &CautionFinder::dismiss);
    connect(tabs_, &QTabBar::currentChanged, this, &GraphArea::refresh);
    connect(&workspace.document, &Document::changed, this, &GraphArea::refresh);
    refresh();
}

void GraphArea::showCaution() {
    const Caution* caution = workspace_.cautions.shown();
    if (!caution)
        return caution_->hide();
    const auto fix = [this] {
        try {
            workspace_.cautions.fix();
        } catch (const InputError& error) {
            messages_->announce(QString("Nothing was changed: %1.").arg(error.what()), Ink::Red);
        }
        showCaution();
    };
    std::vector<Banner::Offer> offers;
    if (!caution->fix.empty())
        offers.push_back({capitalised(textOf(caution->fix)), fix});
    caution_->announce(textOf(caution->text), kCautionInk, offers);
}

GraphArea::Mode GraphArea::mode() const {
    return static_cast<Mode>(tabs_->currentIndex());
}

void GraphArea::setMode(Mode mode) {
    if (mode != Mode::Structure || isStepping())
        tabs_->setCurrentIndex(static_cast<int>(mode));
}

void GraphArea::showCanvas() {
    if (!canvas_->isVisibleTo(this))
        setMode(Mode::Network);
    canvas_->setFocus();
}

void GraphArea::setStepping(bool stepping) {
    if (stepping == isStepping())
        return;
    if (stepping) {
        modeBeforeRun_ = mode();
        workspace_.moment.set(std::nullopt);
        refresh();
        setMode(modeInRun_);
        expansion_->view().setFocus();
    } else if (const Mode before = *std::exchange(modeBeforeRun_, std::nullopt); !canvas_->isVisibleTo(this)) {
        modeInRun_ = mode();
        setMode(before);
    }
    refresh();
}

void GraphArea::setStructure(QWidget* pane, DiagramView& view) {
    structureView_ = &view;
    splitter_->addWidget(structure_ = pane);
    splitter_->setSizes({1000, 1000, 800});
    refresh();
}

void GraphArea::addBar(QWidget* bar) {
    layout()->addWidget(bar);
}

std::vector<DiagramView*> GraphArea::views() {
    std::vector<DiagramView*> all{canvas_, &expansion_->view(), structureView_, loads_};
    std::erase_if(all, [](const DiagramView* view) { return !view || !view->isVisible(); });
    return all;
}

void GraphArea::refresh() {
    const bool overTime = workspace_.document.network().horizon.has_value(), stepping = isStepping();
    canvas_->setVisible(mode() == Mode::Network || mode() == Mode::SideBySide);
    if (structure_)
        structure_->setVisible(mode() == Mode::Structure);
    tabs_->setTabVisible(static_cast<int>(Mode::Structure), stepping);
    const bool isExpanded = mode() != Mode::Network && mode() != Mode::Load;
    splitter_->setVisible(mode() != Mode::Load);
    loads_->setVisible(mode() == Mode::Load);
    tabs_->setTabVisible(static_cast<int>(Mode::Load), (overTime && !stepping) || mode() == Mode::Load);
    expansion_->setVisible(isExpanded);
    expansion_->controls()->setVisible(isExpanded && overTime);
    timeBar_->setVisible(overTime && !stepping && canvas_->isVisibleTo(this));
    tabs_->setTabText(static_cast<int>(Mode::Expanded), stepping && !overTime ? "Steps" : "Time-expanded");
}

} // namespace flowfront::app
