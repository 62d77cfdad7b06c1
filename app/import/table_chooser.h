#pragma once

#include "app/style/data_table.h"
#include "app/style/widgets.h"
#include "solver/io/formats.h"

#include <set>

class QComboBox;
class QGridLayout;
class QLineEdit;
class QTabBar;

namespace flowfront::app {

/// A file's tables, a tab for each, with what the table and each of its columns is to mean.
class TableChooser : public QWidget {
    Q_OBJECT

public:
    /// With `isRoads`, only the two cost columns can be chosen for the table of links.
    explicit TableChooser(bool isRoads);

    /// Shows a tab for each of `tables`, which must not be empty. The table that was in front stays in front.
    void showTables(std::vector<TablePreview> tables);
    /// Adds what the user chose; the rest is left to the reader's guesses.
    void addChoices(ImportOptions& options) const;
    /// Drops the choices about the tables of further files.
    void forgetFurtherFiles();
    /// Takes back a range that was typed and could not be read.
    void undoRange();

signals:
    void changed();

private:
    const TablePreview& current() const;
    bool showsLinks() const;
    void showCurrent();
    void showColumns();
    void chooseRole();
    void chooseColumn(Column column);
    void chooseCells();

    bool isRoads_;
    std::vector<TablePreview> tables_;
    std::map<std::string, TableChoice> choices_;
    std::map<Column, std::string> roadCosts_;
    std::string wanted_; // A range to show once it is read.
    std::map<std::string, TableChoice> choicesBeforeRange_;
    std::set<std::string> ranges_;
    QTabBar* tabs_;
    QComboBox* role_;
    QLineEdit* cells_;
    DataTable* preview_;
    LazyTableModel* model_;
    PlainLabel* remark_;
    QGridLayout* grid_ = nullptr;
    std::map<Column, std::pair<QLabel*, QComboBox*>> columns_;
};

} // namespace flowfront::app
