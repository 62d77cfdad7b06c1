#include "app/stepper/state_pane.h"

#include "app/stepper/step_text.h"
#include "app/style/widgets.h"
#include "solver/methods/method.h"

#include <QSplitter>

namespace flowfront::app {
namespace {

constexpr int kLambdaViewWidth = 200, kScrollBarRoom = 18;

} // namespace

StatePane::StatePane(Stepper& stepper)
    : stepper_(stepper), splitter_(new QSplitter), lambda_(named(new LambdaView, "Along λ")) {
    stackIn(this, {splitter_});
    for (const auto subject : {StateTable::Subject::Nodes, StateTable::Subject::Arcs}) {
        const bool nodes = subject == StateTable::Subject::Nodes;
        const Part& part =
            parts_.emplace_back(Part{subject, named(new DataTable, nodes ? "State of the nodes" : "State of the arcs"),
                                     new LazyTableModel(this)});
        part.view->setModel(part.model);
        part.view->setEmptyText(nodes ? "Press “Step through” to see a method's tables." : "");
        splitter_->addWidget(part.view);
        connect(part.view, &QAbstractItemView::activated, this, [this, nodes](const QModelIndex& cell) {
            const auto act = [this](auto id) {
                stepper_.question() ? stepper_.answer(id) : stepper_.toggleBreakpoint(id);
            };
            nodes ? act(VertexId(cell.row())) : act(LinkId(cell.row()));
        });
    }
    splitter_->addWidget(lambda_);
    splitter_->setChildrenCollapsible(false);
    lambda_->setMinimumWidth(kLambdaViewWidth);
    lambda_->hide();
    connect(&stepper, &Stepper::changed, this, &StatePane::refresh);
}

void StatePane::refresh() {
    const StepPointer step = stepper_.shown();
    if (step == shown_)
        return;
    const bool isNewRun = step && (!shown_ || !shown_->stage->sharesGraphWith(*step->stage));
    shown_ = step;
    lambda_->setStep(step);
    lambda_->setVisible(step && step->stage->method().comparesLines);
    std::shared_ptr<TraceState> before;
    if (step) {
        before = std::make_shared<TraceState>(step->frame.state);
        before->undo(step->frame.event.change);
    }
    QList<int> widths;
    for (const Part& part : parts_) {
        fill(part, before);
        if (isNewRun)
            part.view->fitColumns();
        int total = kScrollBarRoom;
        for (int column = 0; step && column < part.model->columnCount({}); ++column) {
            // Columns only grow during a run, so that the table does not jump about.
            const int needed = part.view->neededWidth(column);
            if (needed > part.view->columnWidth(column))
                part.view->setColumnWidth(column, needed);
            total += needed;
        }
        widths << total;
    }
    if (isNewRun)
        splitter_->setSizes(widths << kLambdaViewWidth);
}

void StatePane::fill(const Part& part, const std::shared_ptr<const TraceState>& before) const {
    if (!shown_) {
        part.model->show(LazyTableModel::Content());
        return;
    }
    const auto table = std::make_shared<const StateTable>(*shown_->stage, part.subject);
    LazyTableModel::Content content;
    for (std::size_t column = 0; column < table->columnCount(); ++column) {
        content.headers << stepText(table->header(column));
        content.explanations << stepText(table->explanation(column));
    }
    content.rows = table->rowCount(shown_->frame.state);
    content.text = [table, step = shown_](std::size_t row, int column) {
        return stepText(table->cell(step->frame.state, row, column));
    };
    content.isMarked = [table, before, step = shown_](std::size_t row, int column) {
        return table->cell(step->frame.state, row, column) != table->cell(*before, row, column);
    };
    part.model->show(std::move(content));

    const Event& event = shown_->frame.event;
    std::optional<std::uint32_t> row;
    if (part.subject == StateTable::Subject::Nodes && !event.change.vertices.empty())
        row = event.change.vertices.front().key.index();
    if (part.subject == StateTable::Subject::Arcs && (event.focus.edge || !event.change.links.empty()))
        row = (event.focus.edge ? event.focus.edge->link() : event.change.links.front().key).index();
    if (row)
        part.view->scrollTo(part.model->index(static_cast<int>(*row), 0));
}

} // namespace flowfront::app
