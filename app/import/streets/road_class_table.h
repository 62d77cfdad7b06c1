#pragma once

#include "solver/model/network.h"

#include <QTableWidget>

#include <map>

namespace flowfront::app {

/// The table of road classes for one mode of travel, which the user can edit. Its last row takes a new class.
class RoadClassTable : public QTableWidget {
    Q_OBJECT

public:
    RoadClassTable();

    /// Each mode keeps its own edits.
    void showMode(TravelMode mode);
    /// Counts the arcs of each class, and adds the network's classes that the table lacks.
    void showUse(const Network& network);
    /// The classes that the user has edited or added. Throws InputError for a value that is no number.
    std::vector<RoadClass> changes() const;

signals:
    void changed();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum Place { kName, kSpeed, kLanes, kLaneCapacity, kArcs };
    using Values = std::array<QString, 3>;

    /// Adds a row before the last, unless the class has one.
    void addClass(const QString& name, const Values& values);
    void fillRow(int row, const QString& name, const Values& values);
    void takeEdit(const QTableWidgetItem& edited);
    Values valuesIn(int row) const;
    int rowOfClass(const QString& name) const;

    TravelMode mode_ = TravelMode::Car;
    std::map<TravelMode, std::map<QString, Values>> edits_;
    bool isFilling_ = false;
};

} // namespace flowfront::app
