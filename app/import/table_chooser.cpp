#include "app/import/table_chooser.h"

#include "app/style/text.h"
#include "solver/io/cell_reference.h"
#include "solver/io/tables/attributes.h"

#include <QComboBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QTabBar>

namespace flowfront::app {
namespace {

constexpr int kChoicesInRow = 3;

QString titleOf(TableRole role) {
    return std::array{
        "Not used",     "Arcs",          "Nodes",        "Supplies",   "Demands", "Cost1 values",
        "Cost2 values", "Transit times", "Lower bounds", "Capacities", "Settings"}[static_cast<std::size_t>(role)];
}

QString titleOf(Column column) {
    return textOf(attributeOf(column).title);
}

/// All columns of a kind, with those that belong together in one row.
std::vector<Column> choicesFor(TableKind kind) {
    using C = Column;
    static constexpr std::array kFirst{C::From,       C::To,          C::Name,      C::Capacity, C::Cost1,
                                       C::Cost2,      C::Id,          C::Supply,    C::Demand,   C::SupplyLimit,
                                       C::SupplyRate, C::DemandLimit, C::Longitude, C::Latitude, C::Holding};
    std::vector<Column> columns(allColumnsOf(kind).begin(), allColumnsOf(kind).end());
    std::stable_sort(columns.begin(), columns.end(), [](Column a, Column b) {
        return std::find(kFirst.begin(), kFirst.end(), a) < std::find(kFirst.begin(), kFirst.end(), b);
    });
    return columns;
}

/// Each header, and under it what the column is read as.
QStringList headersOf(const TablePreview& table) {
    QStringList headers;
    const Row& header = table.table.rows.front();
    for (std::size_t place = 0; place < header.cells.size(); ++place) {
        QStringList uses;
        for (const auto& [column, used] : table.columns)
            if (used == place)
                uses << titleOf(column);
        if (table.periodColumns.contains(place))
            uses << titleOf(table.periodColumns.at(place));
        headers << textOf(header[place].text) + (table.isMatrix   ? ""
                                                 : uses.isEmpty() ? "\n"
                                                                  : "\n→ " + uses.join(", "));
    }
    return headers;
}

} // namespace

TableChooser::TableChooser(bool isRoads)
    : isRoads_(isRoads), tabs_(named(new QTabBar, "Tables")), role_(named(new QComboBox, "Read as")),
      cells_(named(new QLineEdit, "Cells")), preview_(named(new DataTable, "Preview")),
      model_(new LazyTableModel(this)), remark_(named(new PlainLabel, "About the table")) {
    tabs_->setExpanding(false);
    for (const TableRole role : kTableRoles)
        role_->addItem(titleOf(role));
    role_->setMaxVisibleItems(role_->count());
    cells_->setPlaceholderText("other cells, as B3:F20");
    cells_->setToolTip("Reads this range of the sheet as a table of its own");
    cells_->setFixedWidth(fontMetrics().horizontalAdvance(cells_->placeholderText() + "MM"));
    preview_->setModel(model_);
    preview_->setFrameShape(QFrame::StyledPanel);
    remark_->setWordWrap(false);
    remark_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* choices = new QWidget;
    grid_ = new QGridLayout(choices);
    grid_->setContentsMargins(0, 6, 0, 0);
    for (const TableKind kind : {TableKind::Arcs, TableKind::Nodes}) {
        for (const Column column : allColumnsOf(kind)) {
            if (columns_.contains(column))
                continue;
            auto* choice = named(new QComboBox(choices), titleOf(column));
            choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
            choice->setToolTip(textOf(attributeOf(column).explanation));
            columns_[column] = {new QLabel(titleOf(column), choices), choice};
            connect(choice, &QComboBox::currentIndexChanged, this, [this, column] { chooseColumn(column); });
        }
    }
    for (int place = 0; place < kChoicesInRow; ++place)
        grid_->setColumnStretch(2 * place + 1, 1);
    QWidget* roleRow = rowOf({new QLabel("Read as"), role_, remark_, cells_});
    static_cast<QBoxLayout*>(roleRow->layout())->setStretchFactor(remark_, 1);
    stackIn(this, {tabs_, roleRow, preview_, choices})->setStretchFactor(preview_, 1);

    connect(tabs_, &QTabBar::currentChanged, this, &TableChooser::showCurrent);
    connect(role_, &QComboBox::currentIndexChanged, this, &TableChooser::chooseRole);
    connect(cells_, &QLineEdit::editingFinished, this, &TableChooser::chooseCells);
}

const TablePreview& TableChooser::current() const {
    return tables_.at(tabs_->currentIndex());
}

bool TableChooser::showsLinks() const {
    return isRoads_ && tabs_->currentIndex() == 0;
}

void TableChooser::showTables(std::vector<TablePreview> tables) {
    const auto isArcs = [](const TablePreview& table) { return kindOf(table.role) == TableKind::Arcs; };
    const auto arcs = std::find_if(tables.begin(), tables.end(), isArcs);
    const std::string shown = !wanted_.empty()       ? std::exchange(wanted_, {})
                              : !tables_.empty()     ? current().name
                              : arcs != tables.end() ? arcs->name
                                                     : "";
    tables_ = std::move(tables);
    {
        const QSignalBlocker quiet(tabs_);
        while (tabs_->count() > std::ssize(tables_))
            tabs_->removeTab(0);
        for (int index = 0; const TablePreview& table : tables_) {
            if (index == tabs_->count())
                tabs_->addTab({});
            tabs_->setTabText(index, asLiteralLabel(textOf(table.name)) + " · " + titleOf(table.role).toLower());
            if (table.name == shown)
                tabs_->setCurrentIndex(index);
            ++index;
        }
    }
    showCurrent();
}

void TableChooser::showCurrent() {
    const TablePreview& table = current();
    const QSignalBlocker quiet(role_);
    role_->setCurrentIndex(static_cast<int>(table.role));
    role_->setEnabled(!showsLinks());
    cells_->setVisible(!table.sheet.empty());
    QStringList remarks{QString(table.rowCount == 1 ? "%L1 row" : "%L1 rows").arg(table.rowCount)};
    if (table.isMatrix)
        remarks << "a matrix, from rows to columns";
    if (!table.periodColumns.empty())
        remarks << QString("%1 columns by period").arg(table.periodColumns.size());
    if (table.isHidden)
        remarks << "a hidden sheet";
    remark_->setText(" " + remarks.join(" · "));
    model_->show(
        {headersOf(table), table.table.rows.size() - 1,
         [rows = table.table.rows](std::size_t row, int column) { return textOf(rows[row + 1][column].text); }});
    preview_->fitColumns();
    showColumns();
}

void TableChooser::showColumns() {
    const TablePreview& table = current();
    const std::optional<TableKind> kind = table.isMatrix ? std::nullopt : kindOf(table.role);
    const std::vector<Column> offered = showsLinks() ? std::vector{Column::Cost1, Column::Cost2}
                                        : kind       ? choicesFor(*kind)
                                                     : std::vector<Column>();
    QStringList headers{"(none)"};
    for (const Cell& cell : table.table.rows.front().cells)
        headers << (cell.text.empty() ? QString("(column %1)").arg(headers.size()) : textOf(cell.text).simplified());
    QWidget* before = preview_;
    for (const auto& entry : columns_) {
        const bool isOffered = std::find(offered.begin(), offered.end(), entry.first) != offered.end();
        for (QWidget* widget : std::initializer_list<QWidget*>{entry.second.first, entry.second.second}) {
            grid_->removeWidget(widget);
            widget->setVisible(isOffered);
        }
    }
    for (int place = 0; const Column column : offered) {
        const auto [label, choice] = columns_.at(column);
        grid_->addWidget(label, place / kChoicesInRow, 2 * (place % kChoicesInRow), Qt::AlignRight);
        grid_->addWidget(choice, place / kChoicesInRow, 2 * (place % kChoicesInRow) + 1);
        setTabOrder(std::exchange(before, choice), choice);
        ++place;
        const QSignalBlocker quiet(choice);
        choice->clear();
        choice->addItems(headers);
        choice->setCurrentIndex(table.columns.contains(column) ? static_cast<int>(table.columns.at(column)) + 1 : 0);
    }
}

void TableChooser::chooseRole() {
    choices_[current().name] = {static_cast<TableRole>(role_->currentIndex())};
    emit changed();
}

void TableChooser::chooseColumn(Column column) {
    const int place = columns_.at(column).second->currentIndex();
    if (!showsLinks()) {
        TableChoice& choice = choices_[current().name];
        choice.role = choice.role.value_or(current().role); // Its columns would mean nothing under another guess.
        choice.columns[column] = place == 0 ? "" : "#" + std::to_string(place);
    } else if (place == 0) {
        roadCosts_.erase(column);
    } else {
        roadCosts_[column] = current().table.rows.front()[place - 1].text;
    }
    emit changed();
}

void TableChooser::chooseCells() {
    const std::string range = cells_->text().trimmed().toUpper().toStdString();
    if (range.empty())
        return;
    if (!parseCellRange(range)) {
        remark_->setText(" Name two corners, as in B3:F20.");
        return;
    }
    // The range takes over from the table that is shown, and the sheet's other tables keep their roles.
    const std::string old = current().name;
    const TableRole role = current().role;
    wanted_ = current().sheet + "!" + range;
    choicesBeforeRange_ = choices_;
    for (const TablePreview& table : tables_)
        if (table.sheet == current().sheet)
            choices_[table.name].role = table.role;
    ranges_.insert(wanted_);
    if (ranges_.contains(old))
        choices_.erase(old);
    else
        choices_[old] = {TableRole::Unused};
    choices_[wanted_] = {role};
    cells_->clear();
    emit changed();
}

void TableChooser::undoRange() {
    if (!std::exchange(wanted_, {}).empty())
        choices_ = choicesBeforeRange_;
}

void TableChooser::addChoices(ImportOptions& options) const {
    options.tables = choices_;
    options.columns = roadCosts_;
}

void TableChooser::forgetFurtherFiles() {
    for (const TablePreview& table : tables_)
        if (table.isOfFurtherFile)
            choices_.erase(table.name);
}

} // namespace flowfront::app
