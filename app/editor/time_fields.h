#pragma once

// The fields for time that the import dialog and the time dialog share.

#include "solver/model/network.h"

#include <QComboBox>

namespace flowfront::app {

/// The rounding rules that the window offers for a network that has none of its own.
inline constexpr StepRounding kUsualRounding{TimeRounding::Routes, Rounding::Spread};

/// The two lists in which a dialog offers the rules for rounding. They belong to the form that they are added to.
struct RoundingFields {
    explicit RoundingFields(const StepRounding& shown = kUsualRounding);
    StepRounding chosen() const;

    QComboBox* times;
    QComboBox* capacities;
};

/// A list of the units of time, after a first entry that stands for none.
QComboBox* timeUnitList(const QString& name, const QString& none);
std::optional<TimeUnit> chosenUnit(const QComboBox& list);
void chooseUnit(QComboBox& list, std::optional<TimeUnit> unit);

} // namespace flowfront::app
