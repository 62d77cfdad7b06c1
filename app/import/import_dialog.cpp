#include "app/import/import_dialog.h"

#include "app/style/text.h"
#include "solver/io/network_tables.h"
#include "solver/io/tntp.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QToolButton>

namespace flowfront::app {

ImportDialog::ImportDialog(const QString& path, const Table& arcs, QWidget* parent)
    : QDialog(parent), path_(path.toStdString()), isRoads_(formatOfEnding(path_) == Format::Tntp),
      preview_(named(new DataTable, "Preview")), mark_(named(new QComboBox, "Decimal mark")),
      nodesFile_(named(new QLineEdit, "Node table")), source_(named(new QComboBox, "Source")),
      sink_(named(new QComboBox, "Sink")), amount_(named(new QLineEdit(isRoads_ ? "10000" : "10"), "Amount")),
      horizon_(named(new QSpinBox, "Horizon")), timeStep_(named(new QLineEdit("1"), "Time step")),
      period_(named(new QLineEdit("60"), "Capacities are per")), rounding_(named(new QComboBox, "Round capacities")),
      status_(named(new PlainLabel, "Import status")) {
    setWindowTitle("Import " + textOf(path_.filename().string()));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = named(buttons->addButton("&Import", QDialogButtonBox::AcceptRole), "Import");
    import_->setDefault(true);
    auto* layout = new QGridLayout(this);
    layout->addWidget(preview_, 0, 0, 1, 2);
    layout->addWidget(buildColumns(arcs), 1, 0);
    layout->addWidget(buildProblem(), 1, 1);
    layout->addWidget(status_, 2, 0, 1, 2);
    layout->addWidget(buttons, 3, 0, 1, 2);
    layout->setRowStretch(0, 1);
    layout->setColumnStretch(0, 1);
    layout->setColumnStretch(1, 1);
    status_->setMinimumHeight(4 * fontMetrics().lineSpacing());
    status_->setAlignment(Qt::AlignTop);
    showPreview(arcs);
    resize(800, 620);

    soon_.setSingleShot(true);
    soon_.setInterval(120);
    connect(&soon_, &QTimer::timeout, this, &ImportDialog::reload);
    for (const QComboBox* box : findChildren<QComboBox*>())
        connect(box, &QComboBox::currentIndexChanged, &soon_, qOverload<>(&QTimer::start));
    for (const QLineEdit* edit : findChildren<QLineEdit*>())
        connect(edit, &QLineEdit::textChanged, &soon_, qOverload<>(&QTimer::start));
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    reload();
}

void ImportDialog::showPreview(const Table& arcs) {
    const auto header = arcs.rows.begin() + static_cast<std::ptrdiff_t>(guessLayout(arcs, TableKind::Arcs).headerRow);
    auto* model = new LazyTableModel(this);
    model->show(Table{{}, {header, header + std::min<std::ptrdiff_t>(arcs.rows.end() - header, 200)}});
    preview_->setModel(model);
    preview_->setFrameShape(QFrame::StyledPanel);
    preview_->fitColumns();
}

QWidget* ImportDialog::buildColumns(const Table& arcs) {
    auto* box = new QGroupBox(isRoads_ ? "Costs and units" : "Columns");
    auto* form = new QFormLayout(box);
    const Layout layout = arcLayout(arcs, {});
    const std::vector<Cell>& headers = arcs.rows[layout.headerRow].cells;
    for (const Column column : columnsOf(TableKind::Arcs)) {
        if (isRoads_ && column != Column::Cost1 && column != Column::Cost2)
            continue;
        QComboBox* choice = columns_[column] = named(new QComboBox, capitalised(textOf(toString(column))));
        choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        if (!isRoads_)
            choice->addItem("(none)");
        for (const Cell& header : std::span(headers).subspan(isRoads_ ? 2 : 0))
            choice->addItem(textOf(header.text));
        if (isRoads_)
            choice->setCurrentText(textOf(roadCostColumns({arcs}, {})[column == Column::Cost1 ? 0 : 1]));
        else if (layout.columns.contains(column))
            choice->setCurrentIndex(static_cast<int>(layout.columns.at(column)) + 1);
        guessed_[column] = choice->currentIndex();
        form->addRow(choice->accessibleName(), choice);
    }
    rounding_->addItems({"Down", "To the nearest", "Up", "Not at all"});
    timeStep_->setToolTip("In the unit of the file's travel times. It matters only with a horizon.");
    period_->setToolTip("60 if travel times are in minutes and capacities per hour. It matters only with a horizon.");
    for (QWidget* field : std::initializer_list<QWidget*>{timeStep_, period_, rounding_}) {
        form->addRow(field->accessibleName(), field);
        form->setRowVisible(field, isRoads_);
    }
    return box;
}

QWidget* ImportDialog::buildProblem() {
    auto* box = new QGroupBox("What is to flow");
    auto* form = new QFormLayout(box);
    QToolButton* browse = toolButton("open", "Choose a node table");
    connect(browse, &QToolButton::clicked, this, [this] {
        if (const QString chosen = askOpenPath(this, "Choose a node table", "Tables (*.csv *.tsv *.xlsx *.tntp)");
            !chosen.isEmpty())
            nodesFile_->setText(chosen);
    });
    nodesFile_->setPlaceholderText("optional: id, supply, x, y");
    for (QComboBox* end : {source_, sink_}) {
        end->addItem("(none)");
        end->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        end->setStyleSheet("combobox-popup: 0"); // A list that scrolls, not one as tall as the screen.
    }
    horizon_->setRange(0, kMaxTime);
    horizon_->setSpecialValueText(formatOfEnding(path_) == Format::Xlsx ? "as in the file, or static" : "none: static");
    mark_->addItems({"As the numbers show", "Point: 1.5", "Comma: 1,5"});
    form->addRow("Node table", rowOf({nodesFile_, browse}, 0));
    for (QWidget* field : std::initializer_list<QWidget*>{source_, sink_, amount_, horizon_, mark_})
        form->addRow(field->accessibleName(), field);
    form->setRowVisible(mark_, !isRoads_);
    return box;
}

ImportOptions ImportDialog::fileOptions() const {
    ImportOptions options;
    for (const auto& [column, choice] : columns_)
        if (choice->currentIndex() != guessed_.at(column) || isRoads_)
            options.columns[column] =
                !isRoads_ && choice->currentIndex() == 0 ? "" : choice->currentText().toStdString();
    if (mark_->currentIndex() > 0)
        options.decimalMark = mark_->currentIndex() == 1 ? DecimalMark::Point : DecimalMark::Comma;
    if (!nodesFile_->text().isEmpty())
        options.nodesFile = nodesFile_->text().toStdString();
    if (horizon_->value() > 0)
        options.horizon = horizon_->value();
    options.timeStep = parseTypedNumber(timeStep_->text().toStdString());
    options.capacityPeriod = parseTypedNumber(period_->text().toStdString());
    options.capacityRounding = static_cast<Rounding>(rounding_->currentIndex());
    if (source_->currentIndex() > 0 && sink_->currentIndex() > 0) {
        options.source = source_->currentText().toStdString();
        options.sink = sink_->currentText().toStdString();
        options.amount = parseTypedNumber(amount_->text().toStdString());
    }
    return options;
}

void ImportDialog::offerNodes(const Network& network) {
    QStringList names{"(none)"};
    for (const Node& node : network.nodes)
        names << textOf(node.id);
    if (std::exchange(offered_, names) == names)
        return;
    for (QComboBox* end : {source_, sink_}) {
        const QSignalBlocker quiet(end);
        const QString chosen = end->currentText();
        end->clear();
        end->addItems(names);
        end->setCurrentText(chosen);
    }
}

void ImportDialog::reload() {
    soon_.stop();
    loaded_.reset();
    try {
        loaded_ = loadNetwork(path_, fileOptions());
        offerNodes(loaded_->network);
        QString text =
            QString("%L1 nodes and %L2 arcs.").arg(loaded_->network.nodes.size()).arg(loaded_->network.arcs.size());
        for (const std::string& note : loaded_->notes)
            text += " " + textOf(note);
        status_->setText(text);
    } catch (const InputError& error) {
        status_->setText(capitalised(QString(error.what()).remove(textOf(path_.string()) + ": ")) + '.');
        if (dynamic_cast<const AmbiguousNumber*>(&error))
            mark_->setFocus();
    }
    status_->setInk(loaded_ ? Ink::Text : Ink::Red);
    import_->setEnabled(loaded_.has_value());
    amount_->setEnabled(source_->currentIndex() > 0 || sink_->currentIndex() > 0);
    for (QWidget* field : {timeStep_, period_})
        field->setEnabled(horizon_->value() > 0);
}

void ImportDialog::accept() {
    if (soon_.isActive())
        reload();
    if (loaded_)
        QDialog::accept();
}

} // namespace flowfront::app
