#pragma once

#include "app/canvas/diagram_view.h"
#include "app/canvas/expansion_diagram.h"
#include "app/style/data_table.h"
#include "app/style/widgets.h"

#include <QDialog>

class QCheckBox;
class QLineEdit;
class QRadioButton;

namespace flowfront::app {

/// Makes a start by picking the arcs of a tree, or by giving arcs their amounts, and says at once what is wrong with
/// it.
class StartDialog : public QDialog {
    Q_OBJECT

public:
    /// The dialog opens with the start in `json`, if that can be read.
    StartDialog(StagePointer stage, const std::optional<std::string>& json, QWidget* parent);

    std::string json() const;
    bool isToBeSaved() const;

private:
    enum class Set { Empty, Tree, Full };

    bool picksTree() const;
    Start start() const;
    Set setOf(LinkId link) const;
    QString amountOn(LinkId link) const;
    Diagram diagram() const;
    void pick(LinkId link);
    void takeAmount();
    void refresh();

    StagePointer stage_;
    Start given_; // Its tree and full arcs are edited in place; its flow is in amounts_.
    std::map<LinkId, Decimal> amounts_;
    std::vector<Amount> treeFlow_; // Empty unless the tree is a good start.
    std::optional<LinkId> current_;
    QRadioButton* tree_;
    PlainLabel* hint_;
    DiagramView* view_;
    DataTable* table_;
    LazyTableModel* model_;
    PlainLabel* amountName_;
    QLineEdit* amount_;
    PlainLabel* status_;
    QCheckBox* save_;
    QPushButton* accept_ = nullptr;
};

} // namespace flowfront::app
