#pragma once

#include "solver/trace/stage.h"
#include "tests/support/circulation.h"

#include <QStringList>

namespace flowfront::test {

/// One of resources/examples, from the start that it carries for this method.
Stage exampleStage(const std::string& name, Algorithm algorithm);

/// To the end, or up to and with the first step of this kind.
std::vector<Event> eventsOf(const Stage& stage, std::optional<Action> last = {});
TraceState stateAfter(const Stage& stage, std::span<const Event> events);
std::vector<Costs> pointsOf(const TraceState& state);

/// A table of the whole run: for each row, these columns with " | " between them.
QStringList rowsOf(const Stage& stage, std::string_view table, const std::vector<std::string>& columns);

/// Fails the test unless the stage's run ends at the frontier that solve() finds, and the verifier accepts it.
void checkRun(const Stage& stage, const QString& where);

} // namespace flowfront::test
