#include "app/editor/time_fields.h"

#include "app/style/text.h"
#include "app/style/widgets.h"

namespace flowfront::app {

RoundingFields::RoundingFields(const StepRounding& shown)
    : times(named(new QComboBox, "Round travel times")), capacities(named(new QComboBox, "Round capacities")) {
    times->addItems({"Each one up", "Along the routes"});
    times->setCurrentIndex(static_cast<int>(shown.times));
    times->setToolTip(
        "Along the routes, the errors cancel, and the least time to the nearest demand or exit is right to "
        "within a step. Rounding each one up makes long routes much too slow.");
    capacities->addItems({"Down", "To the nearest", "Up", "Not at all", "Spread over the steps"});
    capacities->setCurrentIndex(static_cast<int>(shown.capacities));
    capacities->setToolTip("Spread over the steps, a rate of 2½ becomes 2, 3, 2, 3.");
}

StepRounding RoundingFields::chosen() const {
    return {static_cast<TimeRounding>(times->currentIndex()), static_cast<Rounding>(capacities->currentIndex())};
}

QComboBox* timeUnitList(const QString& name, const QString& none) {
    QComboBox* list = named(new QComboBox, name);
    list->addItem(none);
    for (const TimeUnit unit : kTimeUnits)
        list->addItem(textOf(toString(unit)) + "s");
    return list;
}

std::optional<TimeUnit> chosenUnit(const QComboBox& list) {
    return list.currentIndex() > 0 ? std::optional(kTimeUnits[list.currentIndex() - 1]) : std::nullopt;
}

void chooseUnit(QComboBox& list, std::optional<TimeUnit> unit) {
    list.setCurrentIndex(unit ? 1 + static_cast<int>(*unit) : 0);
}

} // namespace flowfront::app
