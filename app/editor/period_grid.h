#pragma once

#include "app/editor/attributes.h"
#include "app/style/data_table.h"
#include "app/style/widgets.h"

#include <QDialog>

class QStandardItemModel;

namespace flowfront::app {

/// One attribute of some nodes or arcs, with a row for each and a column for each period.
class PeriodGrid : public QDialog {
    Q_OBJECT

public:
    /// Whether each item has one value of the attribute for each period, and they are not too many to show.
    static bool suits(const Network& network, const Attribute& attribute, const std::vector<std::size_t>& items);

    PeriodGrid(Document& document, Subject subject, Attribute attribute, std::vector<std::size_t> items,
               QWidget* parent);

    void accept() override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// Puts a value in the cells, or changes theirs by a factor such as +10%.
    void enter(const QModelIndexList& cells, const QString& typed);
    void paste();

    Document& document_;
    Attribute attribute_;
    std::vector<std::size_t> items_;
    /// By row and time, as plain texts.
    std::vector<std::vector<std::string>> values_;
    std::vector<std::vector<std::string>> original_;
    QStandardItemModel* model_;
    DataTable* table_;
    PlainLabel* error_;
    bool isShowing_ = false;
};

} // namespace flowfront::app
