#include "app/stepper/structure_pane.h"

#include "app/stepper/structure_diagram.h"
#include "app/style/text.h"

#include <QBoxLayout>
#include <QToolButton>

namespace flowfront::app {

StructurePane::StructurePane(Stepper& stepper, StepExports& exports)
    : stepper_(stepper), title_(named(new PlainLabel, "Structure title")),
      view_(named(new DiagramView([this] { return diagram(); }), "Structure")) {
    QToolButton* save = toolButton("export", "Export the structure");
    QWidget* heading = rowOf({title_, save}, 2);
    static_cast<QBoxLayout*>(heading->layout())->setStretch(0, 1);
    title_->setWordWrap(false);
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    stackIn(this, {heading, view_})->setSpacing(0);
    connect(save, &QToolButton::clicked, &exports, &StepExports::exportStructure);
    connect(&stepper, &Stepper::changed, this, &StructurePane::refresh);
    connect(view_, &DiagramView::clicked, this, &StructurePane::pick);
}

Diagram StructurePane::diagram() const {
    Structure shown = structure_;
    for (Structure::Line& line : shown.lines)
        if (line.tellsNextStep && stepper_.question())
            line.text = "?";
    return structureDiagram(shown, stepper_.pointedAt());
}

void StructurePane::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void StructurePane::refresh() {
    const StepPointer step = isVisible() ? stepper_.shown() : nullptr;
    if (std::exchange(shown_, step) != step) {
        const std::string before = std::exchange(structure_, step ? structureOf(*step) : Structure()).title;
        title_->setText(textOf(structure_.title));
        if (before != structure_.title)
            view_->fit();
    }
    view_->invalidate();
    // In a structure that was zoomed into, the view follows the action.
    const auto current = std::find_if(structure_.boxes.begin(), structure_.boxes.end(), [](const Structure::Box& box) {
        return box.tone == Structure::Tone::Current || box.tone == Structure::Tone::Examined;
    });
    if (current != structure_.boxes.end() && stepper_.pointedAt() == Referent())
        view_->reveal({current->x, current->y});
}

void StructurePane::pick(std::optional<Hit> hit) {
    if (!hit || !shown_)
        return stepper_.pointAt({});
    const Referent referent =
        hit->isDot ? structure_.boxes[hit->index].referent : structure_.lines[hit->index].referent;
    if (stepper_.question()) {
        const std::vector<Option>& options = shown_->next->focus.options;
        for (const OptionId id : Ids<OptionId>(hit->isDot ? options.size() : 0))
            if (const auto node = options[id.index()].searchNode;
                node && node == structure_.boxes[hit->index].searchNode)
                return stepper_.answer(id);
        if (!hit->isDot && structure_.lines[hit->index].tellsNextStep)
            return;
        if (options.empty() && referent.vertices.size() == 1)
            return stepper_.answer(referent.vertices.front());
        if (options.empty() && referent.links.size() == 1)
            return stepper_.answer(referent.links.front());
    }
    stepper_.pointAt(referent);
}

} // namespace flowfront::app
