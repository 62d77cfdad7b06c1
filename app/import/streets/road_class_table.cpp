#include "app/import/streets/road_class_table.h"

#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/io/road_classes.h"
#include "solver/model/error.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>

namespace flowfront::app {
namespace {

std::array<QString, 3> textsOf(const RoadClass& values) {
    return {editable(values.speed), editable(values.lanes), editable(values.laneCapacity)};
}

} // namespace

RoadClassTable::RoadClassTable() : QTableWidget(0, kArcs + 1) {
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    horizontalHeader()->setSectionResizeMode(kName, QHeaderView::Stretch);
    horizontalHeader()->setHighlightSections(false);
    setAlternatingRowColors(true);
    setTabKeyNavigation(false);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    showMode(mode_);
    connect(this, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem* edited) {
        if (!isFilling_)
            takeEdit(*edited);
    });
}

void RoadClassTable::showMode(TravelMode mode) {
    const QScopedValueRollback filling(isFilling_, true);
    mode_ = mode;
    const bool isCar = mode == TravelMode::Car;
    setHorizontalHeaderLabels({"Class", "Speed\n(km/h)", isCar ? "Lanes\neach way" : "Width (m)\neach way",
                               isCar ? "Cars an hour\nin a lane" : "People an hour\nin a metre", "Arcs"});
    setRowCount(0);
    insertRow(0);
    fillRow(0, {}, {});
    const std::map<QString, Values>& edits = edits_[mode];
    for (const RoadClass& each : roadClassesFor(mode))
        addClass(textOf(each.name), edits.contains(textOf(each.name)) ? edits.at(textOf(each.name)) : textsOf(each));
    for (const auto& [name, values] : edits)
        addClass(name, values);
}

void RoadClassTable::showUse(const Network& network) {
    const QScopedValueRollback filling(isFilling_, true);
    for (const RoadClass& each : network.streets.value_or(StreetSource()).classes)
        addClass(textOf(each.name), textsOf(each));
    std::map<std::string, int> counts;
    for (const Arc& arc : network.arcs)
        if (arc.street)
            ++counts[arc.street->roadClass];
    for (int row = 0; row + 1 < rowCount(); ++row) {
        const int count = counts[item(row, kName)->text().toStdString()];
        item(row, kArcs)->setText(count == 0 ? QString() : QString("%L1").arg(count));
    }
}

std::vector<RoadClass> RoadClassTable::changes() const {
    std::vector<RoadClass> classes;
    if (!edits_.contains(mode_))
        return classes;
    for (const auto& [name, values] : edits_.at(mode_)) {
        try {
            classes.push_back(
                {name.toStdString(), typedNumber(values[0]), typedNumber(values[1]), typedNumber(values[2])});
        } catch (const InputError& error) {
            throw InputError("the road class “" + name.toStdString() + "”: " + error.what(), Setting::RoadClasses);
        }
    }
    return classes;
}

/// Enter ends the edit of a cell, and must not also press the dialog's default button.
void RoadClassTable::keyPressEvent(QKeyEvent* event) {
    QTableWidget::keyPressEvent(event);
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        event->accept();
}

void RoadClassTable::addClass(const QString& name, const Values& values) {
    if (rowOfClass(name) >= 0)
        return;
    const int row = rowCount() - 1;
    insertRow(row);
    fillRow(row, name, values);
}

/// A row without a name is the one for a new class, and only its name can be typed.
void RoadClassTable::fillRow(int row, const QString& name, const Values& values) {
    for (int place = kName; place <= kArcs; ++place) {
        auto* cell = new QTableWidgetItem(place == kName ? name : place == kArcs ? QString() : values[place - kSpeed]);
        const bool isEditable = name.isEmpty() ? place == kName : place != kName && place != kArcs;
        cell->setFlags(cell->flags().setFlag(Qt::ItemIsEditable, isEditable));
        cell->setTextAlignment(Qt::AlignVCenter | (place == kName ? Qt::AlignLeft : Qt::AlignRight));
        setItem(row, place, cell);
    }
}

void RoadClassTable::takeEdit(const QTableWidgetItem& edited) {
    const QScopedValueRollback filling(isFilling_, true);
    const QString name = item(edited.row(), kName)->text().trimmed().toLower();
    if (edited.column() == kName) {
        item(edited.row(), kName)->setText({});
        if (name.isEmpty())
            return;
        addClass(name, valuesIn(rowOfClass(textOf(kOtherRoadClass))));
    }
    edits_[mode_][name] = valuesIn(rowOfClass(name));
    emit changed();
}

RoadClassTable::Values RoadClassTable::valuesIn(int row) const {
    return {item(row, kSpeed)->text(), item(row, kLanes)->text(), item(row, kLaneCapacity)->text()};
}

int RoadClassTable::rowOfClass(const QString& name) const {
    for (int row = 0; row + 1 < rowCount(); ++row)
        if (item(row, kName)->text().compare(name, Qt::CaseInsensitive) == 0)
            return row;
    return -1;
}

} // namespace flowfront::app
