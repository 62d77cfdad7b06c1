#pragma once

#include "app/stepper/lambda_view.h"
#include "app/style/data_table.h"
#include "solver/trace/state_table.h"

class QSplitter;

namespace flowfront::app {

/// The method's tables, with the cells that the step changed marked. Activating a row answers the question, if one
/// is being asked, and otherwise toggles a breakpoint there.
class StatePane : public QWidget {
    Q_OBJECT

public:
    explicit StatePane(Stepper& stepper);

private:
    struct Part {
        StateTable::Subject subject;
        DataTable* view;
        LazyTableModel* model;
    };
    void refresh();
    void fill(const Part& part, const std::shared_ptr<const TraceState>& before) const;

    Stepper& stepper_;
    QSplitter* splitter_;
    std::vector<Part> parts_;
    LambdaView* lambda_;
    StepPointer shown_;
};

} // namespace flowfront::app
