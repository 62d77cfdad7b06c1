#include "tests/support/runs.h"
#include "tests/support/cases.h"

#include "solver/io/formats.h"
#include "solver/model/stop.h"
#include "solver/report/step_tables.h"
#include "solver/trace/start_json.h"
#include "solver/trace/trace.h"

#include <QTest>

namespace flowfront::test {

Stage exampleStage(const std::string& name, Algorithm algorithm) {
    const Stage stage(loadNetwork(FLOWFRONT_SOURCE_DIR "/resources/examples/" + name + ".json").network, algorithm);
    return stage.startingFrom(readStart(stage, savedStart(stage.network(), algorithm).value_or("{}")));
}

std::vector<Event> eventsOf(const Stage& stage, std::optional<Action> last) {
    std::vector<Event> events;
    trace(stage, [&](Event event) {
        events.push_back(std::move(event));
        if (events.back().action() == last)
            throw Stopped();
    });
    return events;
}

TraceState stateAfter(const Stage& stage, std::span<const Event> events) {
    TraceState state = stage.initialState();
    for (const Event& event : events)
        state.apply(event.change);
    return state;
}

std::vector<Costs> pointsOf(const TraceState& state) {
    std::vector<Costs> points;
    points.reserve(state.points.size());
    for (const FoundPoint& point : state.points)
        points.emplace_back(point.totals.first, point.totals.second);
    return points;
}

QStringList rowsOf(const Stage& stage, std::string_view table, const std::vector<std::string>& columns) {
    TableGatherer gatherer(stage, table);
    trace(stage, [&](const Event& event) { gatherer.add(event); });
    const TableRow& headers = gatherer.table().headers;
    QStringList rows;
    for (const TableRow& row : gatherer.table().rows) {
        QStringList cells;
        for (const std::string& column : columns)
            cells << QString::fromStdString(
                row.at(std::find(headers.begin(), headers.end(), column) - headers.begin()));
        rows << cells.join(" | ").simplified();
    }
    return rows;
}

void checkRun(const Stage& stage, const QString& where) {
    const Frontier frontier = trace(stage, [](const Event&) {});
    const QString expected = summaryOf(solve(stage.network(), {infoOf(stage.algorithm()).findsUpTo}));
    QVERIFY2(summaryOf(frontier) == expected, qPrintable(where + ": " + summaryOf(frontier) + ", not " + expected));
    QCOMPARE(frontier.diagnosis ? "" : faultOf(stage.network(), frontier), "");
}

} // namespace flowfront::test
