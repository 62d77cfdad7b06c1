#pragma once

#include "app/canvas/diagram_view.h"
#include "app/stepper/step_exports.h"

namespace flowfront::app {

/// What the method keeps beside the graph. A click on a part of it answers the question, if one is being asked, and
/// otherwise lights what that part stands for.
class StructurePane : public QWidget {
    Q_OBJECT

public:
    StructurePane(Stepper& stepper, StepExports& exports);

    DiagramView& view() { return *view_; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    Diagram diagram() const;
    void refresh();
    void pick(std::optional<Hit> hit);

    Stepper& stepper_;
    PlainLabel* title_;
    DiagramView* view_;
    StepPointer shown_;
    Structure structure_;
};

} // namespace flowfront::app
