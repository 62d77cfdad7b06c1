#pragma once

#include "app/style/typesetting.h"
#include "solver/steps/state.h"

#include <QFont>
#include <QStringList>

namespace flowfront::app {

/// "R = ∅", and so on.
QStringList variablesOf(const TraceState& state);

/// Those in one line, with the longest cut short if need be.
QString variablesInLine(const TraceState& state, const QFont& font, double room);

} // namespace flowfront::app
