#include "solver/generate/dice.h"
#include "solver/methods/method.h"
#include "solver/report/step_tables.h"
#include "solver/report/trace_json.h"
#include "solver/trace/narration.h"
#include "solver/trace/state_table.h"
#include "solver/trace/trace.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/runs.h"

#include <nlohmann/json.hpp>
#include <set>

using namespace flowfront;
using namespace flowfront::test;

class TraceTest : public QObject {
    Q_OBJECT

    /// All that a state shows, as text.
    static std::string shown(const Stage& stage, const TraceState& state) {
        std::string text;
        for (const auto subject : {StateTable::Subject::Nodes, StateTable::Subject::Arcs}) {
            const StateTable table(stage, subject);
            for (std::size_t cell = 0; cell < table.rowCount() * table.columnCount(); ++cell)
                text += table.cell(state, cell / table.columnCount(), cell % table.columnCount()) + "|";
        }
        for (const FoundPoint& point : state.points)
            text += describe(stage, point.totals);
        for (const Interval& interval : state.intervals)
            text += describe(stage, interval.range) + std::to_string(static_cast<int>(interval.phase));
        for (const Variable& variable : state.variables)
            text += variable.value;
        for (const SearchNode& node : state.search->nodes)
            text += node.name + node.note + std::to_string(static_cast<int>(node.phase));
        text += csvOf(iterationTable(stage, state, state.iterations.latest));
        return text + describe(stage, state.plane.current.value_or(Totals{})) +
               std::to_string(state.rankedFlows.size());
    }
    static void checkStep(const Stage& stage, const TraceState& state, const Event& event) {
        QVERIFY(nlohmann::json::parse(eventJson(stage, event, 0))["text"].get<std::string>().ends_with('.'));
        QVERIFY(event.type->line <= std::ssize(scriptOf(stage.algorithm()).lines));
        const StepMoment moment{stage, state, event};
        const Structure structure = stage.method().structure(moment);
        for (const Structure::Line& line : structure.lines)
            QVERIFY(std::max(line.from, line.to) < structure.boxes.size());
        for (const RowChange& change : event.change.rows)
            QVERIFY(change.row.size() <= stage.method().tables[change.table].headers.size());
        Totals totals = stage.expansion().problem.fixedCost;
        for (const LinkId link : Ids<LinkId>(stage.linkCount())) {
            QVERIFY(state[link].flow >= state[link].lower &&
                    (state[link].flow <= state[link].upper || event.action() == Action::Unsolvable));
            if (state[link].role == LinkRole::Tree)
                QVERIFY(stage.reducedCost(state, link) == CostPair{});
            totals += times(stage.link(link).cost, state[link].flow);
        }
        QVERIFY(state.plane.current.value_or(totals) == totals);
    }

private slots:
    void replayedEventsAreConsistentAndEndAtTheFrontier() {
        for (int seed = 0; seed < 250; ++seed) {
            for (const AlgorithmInfo& info : algorithms().subspan(1)) {
                const Stage stage(tinyNetwork(seed), info.algorithm);
                TraceState state = stage.initialState();
                Action last = Action::Start;
                const Frontier frontier = trace(stage, [&](const Event& event) {
                    state.apply(event.change);
                    checkStep(stage, state, event);
                    last = event.action();
                });
                QVERIFY2(!QTest::currentTestFailed(),
                         qPrintable(QString("seed %1, %2").arg(seed).arg(info.name.data())));
                QCOMPARE(summaryOf(frontier.status, pointsOf(state)),
                         summaryOf(solve(stage.network(), {info.findsUpTo})));
                QVERIFY(last == (frontier.diagnosis ? Action::Unsolvable : Action::Finish));
            }
        }
    }

    void aRecordingShowsTheSameStateHoweverItIsReached() {
        constexpr std::size_t kMemory = 60'000;
        for (const AlgorithmInfo& info : algorithms().subspan(1)) {
            const auto stage = std::make_shared<const Stage>(loadCase("papers/simplex-over-time.json"), info.algorithm);
            std::vector<std::string> states;
            TraceState state = stage->initialState();
            for (const Event& event : eventsOf(*stage)) {
                state.apply(event.change);
                states.push_back(shown(*stage, state));
            }
            Recording recording(stage, {}, kMemory);
            Dice dice(3);
            for (int jump = 0; jump < 120; ++jump) {
                const auto step = jump % 4 == 0
                                      ? static_cast<std::size_t>(dice.between(0, static_cast<int>(states.size()) - 1))
                                      : std::max<std::size_t>(recording.position(), 1) - 1;
                recording.seek(step);
                QCOMPARE(shown(*stage, recording.state()), states[step]);
                QVERIFY(recording.memoryInUse() <= kMemory);
            }
            recording.seek(1'000'000);
            QVERIFY(recording.endIsKnown());
            QCOMPARE(recording.knownSteps(), states.size());
        }
    }

    void anEndlessRunIsRecordedOnlyAsNeeded() {
        Recording recording(std::make_shared<const Stage>(loadCase("over-time/steady-5.json"), Algorithm::TwoPhase));
        recording.seek(200);
        QCOMPARE(recording.knownSteps(), 201U);
        QVERIFY(!recording.endIsKnown());
    }

    void everyLineOfEveryMethodIsReached() {
        // More flows on its one edge than the method of zero-cost cycles lists, and two pairs of arcs to choose among.
        const Network wide = networkFrom("'nodes': [{'id': 'a', 'supply': 400}, {'id': 'b', 'supply': -400}], 'arcs': ["
                                         "{'from': 'a', 'to': 'b', 'cost2': 5}, {'from': 'a', 'to': 'b', 'cost1': 5},"
                                         "{'from': 'a', 'to': 'b', 'capacity': 2, 'cost1': 2, 'cost2': 3}]");
        for (const AlgorithmInfo& info : algorithms().subspan(1)) {
            std::set<int> lines;
            const auto note = [&](const Network& network) {
                trace(Stage(network, info.algorithm), [&](const Event& event) { lines.insert(event.type->line); });
            };
            for (const std::string& name : casesIn("papers"))
                note(loadCase(name));
            if (info.algorithm == Algorithm::Cycles)
                note(wide);
            for (int seed = 0; seed < 100; ++seed)
                note(tinyNetwork(seed));
            const Script& script = scriptOf(info.algorithm);
            QCOMPARE(script.places.size(), script.lines.size());
            for (int line = 1; line <= std::ssize(script.lines); ++line)
                QVERIFY2(lines.contains(line), qPrintable(QString("%1, line %2").arg(info.name.data()).arg(line)));
        }
    }

    void theWayToTheFirstOptimumIsOneFoldedStep() {
        for (const Algorithm algorithm :
             {Algorithm::Simplex, Algorithm::Dichotomic, Algorithm::Cycles, Algorithm::TwoPhase}) {
            int shownBefore = 0, folded = 0;
            for (const Event& event : eventsOf(Stage(loadCase("over-time/rush-3.json"), algorithm), Action::NewPoint))
                ++(event.fold ? folded : shownBefore);
            QVERIFY(shownBefore <= 5 && folded > 0);
        }
    }

    void aLargeNetworkGetsToItsFirstOptimumInFewSteps() {
        const Stage stage(loadCase("large/rush-10.json"), Algorithm::TwoPhase);
        const std::vector<Event> events = eventsOf(stage, Action::NewPoint);
        QVERIFY(events.size() < 2000);
        checkStep(stage, stateAfter(stage, events), events.back());
        QCOMPARE(stage.scaled().scale.total(events.back().fact<Totals>("point")->first).toString(),
                 solve(stage.network()).points.front().cost1.toString());
    }

    void aLongTableKeepsItsLatestRowsAndCanBeGatheredWhole() {
        const auto stage = std::make_shared<const Stage>(loadCase("netgen/N01-1.min"), Algorithm::PrimalDualBasic);
        TableGatherer whole(*stage, "iterations");
        Recording recording(stage);
        recording.forwardTo([&](const Event& event) {
            whole.add(event);
            return whole.table().rows.size() == IterationTables::kMostRows + 5;
        });
        const StepTable latest = iterationTable(*stage, recording.state(), 0);
        QCOMPARE(latest.title, "The restricted primals, from row 6 on");
        QVERIFY(latest.rows == std::vector(whole.table().rows.begin() + 5, whole.table().rows.end()));
        recording.seek(20);
        QCOMPARE(iterationTable(*stage, recording.state(), 0).rows.front().front(), "1");
    }

    void aTableCanBeGatheredFromTheMiddleOfARow() {
        const Stage stage = exampleStage("simplex-over-time", Algorithm::Simplex);
        TableGatherer gatherer(stage, "iterations");
        gatherer.add(eventsOf(stage, Action::FindLeaving).back());
        QCOMPARE(gatherer.table().rows.size(), 1U);
        QCOMPARE(gatherer.table().rows.front().back(), "2@2 → 5@3");
    }

    void aTableWithoutRowsStillHasAColumn() {
        const Stage stage(networkFrom("'nodes': [{'id': 'a'}], 'arcs': []"), Algorithm::Dichotomic);
        QVERIFY(stateTable(stage, stage.initialState(), StateTable::Subject::Arcs).headers == TableRow{"arc"});
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, iterationTable(stage, stage.initialState(), 1));
    }

    void parallelArcsAreToldApart() {
        const Stage stage(networkFrom("'nodes': [{'id': 'a'}, {'id': 'b'}], 'arcs': [{'from': 'a', 'to': 'b', 'name': "
                                      "'rail'}, {'from': 'a', 'to': 'b'}, {'from': 'b', 'to': 'a', 'name': 'road'}]"),
                          Algorithm::Dichotomic);
        QCOMPARE(describeSet(stage, std::array{LinkId(0), LinkId(1), LinkId(2)}), "{a → b (rail), a → b #2, b → a}");
    }
};

FLOWFRONT_TEST(TraceTest)
#include "trace_test.moc"
