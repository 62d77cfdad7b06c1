#include "app/canvas/expansion_pane.h"

#include "app/canvas/time_diagrams.h"
#include "app/style/text.h"
#include "app/style/widgets.h"
#include "solver/expand/lowering.h"

#include <QCheckBox>
#include <QSpinBox>

namespace flowfront::app {

ExpansionPane::ExpansionPane(Workspace& workspace)
    : workspace_(workspace), view_(named(new DiagramView([this] { return build(); }), "Time-expanded graph")),
      ghosts_(named(new QCheckBox("Pruned"), "Show pruned copies")),
      part_(named(new QCheckBox("Selection"), "Follow the selection")),
      flowOnly_(named(new QCheckBox("Flow only"), "Show only arcs with flow")),
      firstTime_(named(new QSpinBox, "First time shown")), lastTime_(named(new QSpinBox, "Last time shown")),
      controls_(rowOf({part_, ghosts_, flowOnly_, new QLabel(" Times"), firstTime_, new QLabel("to"), lastTime_}, 0)) {
    stackIn(this, {view_});
    ghosts_->setToolTip("Also show the copies that no feasible flow can use");
    flowOnly_->setToolTip("Show only the arcs that carry flow");
    part_->setToolTip(
        "Show only the selected nodes and arcs, a selected node with its neighbours, or else the largest route");
    connect(part_, &QCheckBox::toggled, this, [this] {
        showControls();
        view_->fit();
    });
    connect(&workspace.selection, &Selection::changed, this, [this] {
        if (showsPart())
            view_->fit();
    });
    for (QCheckBox* box : {part_, ghosts_, flowOnly_})
        connect(box, &QCheckBox::toggled, view_, &DiagramView::invalidate);
    for (QSpinBox* box : {firstTime_, lastTime_}) {
        box->setKeyboardTracking(false);
        connect(box, &QSpinBox::valueChanged, this, [this] {
            view_->invalidate();
            view_->fit();
        });
    }
    connect(&workspace.document, &Document::changed, this, &ExpansionPane::followDocument);
    connect(&workspace.selection, &Selection::changed, view_, &DiagramView::invalidate);
    connect(&workspace.choice, &Choice::changed, view_, &DiagramView::invalidate);
    connect(view_, &DiagramView::clicked, this, [this](std::optional<Hit> hit) {
        if (pruned_ && !guestStage_ && !showsPart())
            workspace_.selection.set(itemsBehind(*pruned_, hit));
    });
}

void ExpansionPane::followDocument(Extent extent) {
    pruned_ = nullptr;
    whole_.reset();
    const std::optional<Time> horizon = workspace_.document.network().horizon;
    const bool showedAll = extent == Extent::Everything || lastTime_->value() == lastTime_->maximum();
    for (QSpinBox* box : {firstTime_, lastTime_}) {
        box->setMaximum(horizon.value_or(0));
        box->setEnabled(horizon.has_value());
    }
    ghosts_->setEnabled(horizon.has_value());
    if (showedAll)
        lastTime_->setValue(lastTime_->maximum());
    if (extent == Extent::Everything) {
        firstTime_->setValue(0);
        part_->setChecked(isTooDenseToExpand(workspace_.document.network()));
        view_->fit();
    }
    view_->invalidate();
}

void ExpansionPane::takeOver(StagePointer stage, Drawer drawer) {
    if (stage != guestStage_ && (!stage || !guestStage_ || !stage->sharesGraphWith(*guestStage_))) {
        whole_.reset(); // A run's graph has the inner nodes of the lowering, and the plan's has not.
        view_->fit();
    }
    guestStage_ = std::move(stage);
    guest_ = std::move(drawer);
    showControls();
    view_->invalidate();
}

bool ExpansionPane::showsPart() const {
    return part_->isChecked() && !guestStage_;
}

void ExpansionPane::showControls() {
    part_->setVisible(!guestStage_);
    ghosts_->setVisible(!showsPart());
}

ExpansionFilter ExpansionPane::filter() const {
    return {ghosts_->isChecked(), flowOnly_->isChecked(), firstTime_->value(), lastTime_->value()};
}

Diagram ExpansionPane::draw(const Drawer& drawer) {
    Diagram diagram = drawer.draw(filter());
    const Stage& stage = guestStage_ ? *guestStage_ : *pruned_;
    if ((ghosts_->isChecked() || drawer.pruned) && stage.scaled().overTime && stage.isPruned()) {
        if (!whole_)
            whole_ = expand(stage.scaled(), Pruning::KeepAll);
        addGhosts(diagram, stage, *whole_, filter(), drawer.pruned.value_or(std::set<NodeCopy>()));
    }
    return diagram;
}

Diagram ExpansionPane::build() {
    if (guestStage_)
        return draw(guest_);
    const Network& network = workspace_.document.network();
    if (!network.horizon)
        return {.emptyText = "This network is static, so there is nothing to expand.\nTick “Horizon” in the toolbar to "
                             "give it time."};
    if (showsPart())
        return partDiagram(workspace_.document.snapshot(), Overlay::of(workspace_), filter());
    try {
        if (!pruned_) {
            Network drawn = withoutInnerParts(network);
            if (const QString refusal = tooLargeToDraw(drawn); !refusal.isEmpty())
                return {.emptyText = refusal};
            pruned_ = std::make_shared<const Stage>(std::move(drawn), Algorithm::Auto);
        }
    } catch (const InputError& error) {
        return {.emptyText = capitalised(error.what()) + '.'};
    }
    return draw(
        {[this](const ExpansionFilter& chosen) { return expansionDiagram(pruned_, Overlay::of(workspace_), chosen); }});
}

} // namespace flowfront::app
