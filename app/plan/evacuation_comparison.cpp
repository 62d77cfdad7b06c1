#include "app/plan/evacuation_comparison.h"

#include "app/canvas/network_diagram.h"
#include "app/style/widgets.h"

#include <QBoxLayout>

namespace flowfront::app {
namespace {

/// With a column for each plan, which suits a pane that is wide and low.
Table turned(const Table& table) {
    Table result{{}, std::vector<Row>(table.rows.front().cells.size())};
    for (const Row& row : table.rows)
        for (std::size_t column = 0; column < result.rows.size(); ++column)
            result.rows[column].cells.push_back(row[column]);
    return result;
}

} // namespace

EvacuationComparison::EvacuationComparison()
    : table_(named(new DataTable, "Compared figures")), model_(new LazyTableModel(this)),
      map_(named(new DiagramView, "Map of the difference")) {
    table_->setModel(model_);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addWidget(table_, 2);
    layout->addWidget(map_, 3);
}

void EvacuationComparison::present(const Content& content) {
    model_->show(turned(comparisonTable(content.plans)));
    table_->fitColumns();
    map_->setSource([content] {
        return networkDiagram(content.network, {.plan = content.other, .comparedWith = content.chosen},
                              {.label = ArcStyle::Label::Name});
    });
}

} // namespace flowfront::app
