#pragma once

#include "app/style/typesetting.h"
#include "solver/steps/state.h"

#include <QFont>
#include <QStringList>

namespace flowfront::app {

/// The method's variables with their values, each as a text such as "R = ∅".
QStringList variablesOf(const TraceState& state);

/// The method's variables in one line that is `room` wide, with the longest cut short if need be.
QString variablesInLine(const TraceState& state, const QFont& font, double room);

} // namespace flowfront::app
