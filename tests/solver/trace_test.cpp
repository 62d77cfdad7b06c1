#include "solver/generate/dice.h"
#include "solver/methods/list_flows.h"
#include "solver/report/trace_json.h"
#include "solver/trace/narration.h"
#include "solver/trace/quiz.h"
#include "solver/trace/state_table.h"
#include "solver/trace/trace.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

#include <nlohmann/json.hpp>
#include <set>

using namespace flowfront;
using namespace flowfront::test;

class TraceTest : public QObject {
    Q_OBJECT

    static std::vector<Event> eventsOf(const Stage& stage) {
        std::vector<Event> events;
        trace(stage, [&](Event event) { events.push_back(std::move(event)); });
        return events;
    }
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
        return text + describe(stage, state.plane.current.value_or(Totals{})) +
               std::to_string(state.rankedFlows.size());
    }
    static void checkStep(const Stage& stage, const TraceState& state, const Event& event) {
        QVERIFY(nlohmann::json::parse(eventJson(stage, event, 0))["text"].get<std::string>().ends_with('.'));
        QVERIFY(event.type->line <= std::ssize(scriptOf(stage.algorithm()).lines));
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
    void pathsFollowsTableFiveOfItsPaper() {
        const Stage stage(loadCase("papers/parametric-paths.json"), Algorithm::Paths);
        std::string rounds, paths;
        for (const Event& event : eventsOf(stage)) {
            if (event.action() == Action::NewPoint)
                rounds += describe(stage, *event.fact<Totals>("point")) + " from " +
                          event.fact<Fraction>("lambda")->toString() + "; ";
            if (event.action() == Action::Augment && rounds.empty())
                paths += describe(stage, event.focus.walk) + " takes " + describe(stage, *event.fact<Units>("amount")) +
                         "; ";
        }
        QCOMPARE(rounds,
                 "(24, 34) from 0; (25, 29) from 1/6; (27, 25) from 1/3; (30, 20) from 3/8; (31, 19) from 1/2; ");
        QCOMPARE(paths, "1* → 1@0 → 3@1 → 4@3 → 5@4 → 5* takes 2; 1* → 1@1 → 3@2 → 4@3 → 3@1 → 5@2 → 5* takes 1; ");
    }

    void simplexMakesThePapersFirstPivot() {
        const Stage stage(loadCase("papers/simplex-over-time.json"), Algorithm::Simplex);
        const std::vector<Event> events = eventsOf(stage);
        const auto choice = std::find_if(events.begin(), events.end(),
                                         [](const Event& event) { return event.fact<Fraction>("ratio"); });
        QCOMPARE(choice->fact<Fraction>("ratio")->toString(), "-3");
        QVERIFY(choice[3].action() == Action::PushFlow);
        QCOMPARE(choice[3].fact<Units>("amount")->amount, 2);
        QCOMPARE(describe(stage, *choice[3].fact<Totals>("point")), "(62, 58)");
    }

    void theCycleExampleHas18SupportedFlowsOf93() {
        const Network network = loadCase("papers/zero-cost-cycles.json");
        QCOMPARE(listSupportedFlows(network, std::nullopt, [](const ListedFlow&) {}).count, 18U);
        QCOMPARE(rankFlows(network, Fraction(2, 3), 1000, [](const ListedFlow&) {}).count, 93U);
    }

    void skippingSavesIntervals() {
        const auto opened = [](Algorithm algorithm) {
            const std::vector<Event> events = eventsOf(Stage(loadCase("papers/primal-dual.json"), algorithm));
            return std::count_if(events.begin(), events.end(),
                                 [](const Event& event) { return event.action() == Action::KnownPoint; });
        };
        QCOMPARE(opened(Algorithm::PrimalDual), 0);
        QVERIFY(opened(Algorithm::PrimalDualBasic) > 0);
    }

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
                std::vector<Costs> points;
                for (const FoundPoint& point : state.points)
                    points.emplace_back(point.totals.first, point.totals.second);
                QCOMPARE(summaryOf(frontier.status, points), summaryOf(solve(stage.network(), {info.findsUpTo})));
                QVERIFY(last == (frontier.diagnosis ? Action::Unsolvable : Action::Finish));
            }
        }
    }

    void aRecordingShowsTheSameStateHoweverItIsReached() {
        constexpr std::size_t kMemory = 20'000;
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

    void theQuizAcceptsTheChoiceAndItsTiesOnly() {
        int ties = 0;
        for (const Algorithm algorithm : {Algorithm::Simplex, Algorithm::Paths, Algorithm::PrimalDual}) {
            const Stage stage(loadCase("papers/parametric-paths.json"), algorithm);
            TraceState state = stage.initialState();
            for (const Event& event : eventsOf(stage)) {
                if (const auto question = questionBefore(stage, event)) {
                    std::set<Answer> right;
                    for (std::size_t index = 0;
                         index < (question->asksForNode ? stage.vertexCount() : stage.linkCount()); ++index)
                        if (const Answer answer =
                                question->asksForNode ? Answer(VertexId(index)) : Answer(LinkId(index));
                            judge(stage, state, event, answer).right)
                            right.insert(answer);
                    const Focus& focus = event.focus;
                    QVERIFY(right.contains(question->asksForNode ? Answer(*focus.vertex)
                                                                 : Answer(focus.leaving.value_or(focus.edge->link()))));
                    if (const auto* tied = event.fact<std::vector<LinkId>>("S"))
                        QVERIFY(right == std::set<Answer>(tied->begin(), tied->end()));
                    QVERIFY(right.size() <= 6);
                    ties += right.size() > 1 ? 1 : 0;
                }
                state.apply(event.change);
            }
        }
        QVERIFY(ties > 0);
    }
};

FLOWFRONT_TEST(TraceTest)
#include "trace_test.moc"
