#include "solver/generate/dice.h"
#include "solver/io/network_json.h"
#include "solver/io/syntax/json_value.h"
#include "solver/report/result_text.h"
#include "solver/trace/start_json.h"
#include "solver/trace/trace.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/runs.h"

#include <sstream>

using namespace flowfront;
using namespace flowfront::test;

/// Runs of a method from a given tree or flow.
class StartsTest : public QObject {
    Q_OBJECT

    static QString refusalOf(const char* example, Algorithm algorithm, QString json) {
        const Stage stage = exampleStage(example, algorithm);
        return errorOf([&] { stage.startingFrom(readStart(stage, json.replace('\'', '"').toStdString())); });
    }
    static std::string firstPointOf(const Network& network) {
        std::ostringstream result;
        writeResult(result, network, solve(network), OutputFormat::Json, Detail::Flows);
        return parseJson(result.str()).find("points")->items.at(0).dump();
    }

private slots:
    void anyStepOfOneMethodStartsAnotherOrIsExplained() {
        const int methodCount = static_cast<int>(algorithms().size()) - 1;
        std::map<Algorithm, int> started;
        for (int seed = 0; seed < 150; ++seed) {
            Dice dice(seed);
            const Network network = seed % 5 == 0 ? symmetricNetwork(seed) : tinyNetwork(seed);
            for (const AlgorithmInfo& from : algorithms().subspan(1)) {
                const Stage source(network, from.algorithm);
                const std::vector<Event> events = eventsOf(source);
                const TraceState state =
                    stateAfter(source, std::span(events).first(dice.between(1, static_cast<int>(events.size()))));
                const std::string json = writeStart(source, source.startAt(state));
                for (const Algorithm to : {from.algorithm, algorithms()[dice.between(1, methodCount)].algorithm}) {
                    std::optional<Stage> stage(std::in_place, network, to);
                    const QString refusal = errorOf([&] {
                        Start start = readStart(*stage, json);
                        start.lambdaWeighsFirst = seed % 2 == 0;
                        stage = stage->startingFrom(start);
                    });
                    const bool mustStart = to == from.algorithm && (state.plane.current || to == Algorithm::Paths) &&
                                           to != Algorithm::TwoPhase && events.back().action() == Action::Finish;
                    QVERIFY2(refusal.isEmpty() || (!mustStart && refusal.startsWith("the start cannot be")),
                             qPrintable(QString("seed %1, %2: ").arg(seed).arg(from.name.data()) + refusal));
                    if (!refusal.isEmpty())
                        continue;
                    ++started[to];
                    checkRun(*stage,
                             QString("seed %1, %2 from %3").arg(seed).arg(infoOf(to).name.data(), json.c_str()));
                    QVERIFY(!QTest::currentTestFailed());
                }
            }
        }
        for (const AlgorithmInfo& info : algorithms().subspan(1))
            QVERIFY2(started[info.algorithm] > 30, info.name.data());
    }

    void aRunFromAStepOpensWithThatStepsTree() {
        const Stage stage = exampleStage("simplex-over-time", Algorithm::Simplex);
        const TraceState there = stateAfter(stage, eventsOf(stage, Action::UpdatePotentials));
        const Stage again = stage.startingFrom(stage.startAt(there));
        const TraceState opening = stateAfter(again, eventsOf(again, Action::Start));
        QVERIFY(opening.vertices == there.vertices && opening.links == there.links);
    }

    void aPointOfAResultBringsTheFlowWithinItsNodes() {
        Network network = networkFrom("'nodes': [{'id': 'a', 'supply': 2}, {'id': 'm'}, {'id': 'b', 'supply': -2}],"
                                      "'arcs': [{'from': 'a', 'to': 'm'}, {'from': 'm', 'to': 'b'}]");
        network.nodes[1].throughLimit = Decimal(3);
        const Stage stage(network, Algorithm::Dichotomic);
        const Stage started = stage.startingFrom(readStart(stage, firstPointOf(network)));
        QVERIFY(started.start().flow == (std::vector<Amount>{2, 2, 2}));
    }

    void aPointOfAResultKeepsTheSavedDirectionOfLambda() {
        const Stage stage = exampleStage("primal-dual", Algorithm::PrimalDual);
        QVERIFY(readGivenStart(stage, firstPointOf(stage.network())).lambdaWeighsFirst);
        QVERIFY(!readGivenStart(stage, R"({"lambda": "cost2"})").lambdaWeighsFirst);
    }

    void nothingOnAPrunedCopyIsLeftOutOfAWrittenStart() {
        const Stage stage = exampleStage("simplex-over-time", Algorithm::Simplex);
        Start start = readStart(stage, R"({"flow": [{"arc": 0, "time": 3, "amount": 0}]})");
        QVERIFY(readStart(stage, writeStart(stage, start)).flow.value().empty());
        start.flow->front().amount = 1;
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, writeStart(stage, start));
    }

    void aBadStartIsExplained_data() {
        QTest::addColumn<QString>("start");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* start, const char* cause) { QTest::newRow(cause) << start << cause; };
        row("{'tree': ['1->2', '2->3', '1->3', '3->4', '4->5']}", "its arcs close 2 → 3 → 1 → 2");
        row("{'tree': ['1->2', '2->4', '4->5']}", "the tree does not reach 3;");
        row("{'tree': ['1->2', '2->3', '2->4', '4->5']}",
            "4 → 5 would have to carry 10, which is above its capacity 8");
        row("{'tree': ['1->2', '2->3', '2->4', '4->5'], 'full': ['1->3']}",
            "4 → 5 would have to carry 10, which is above its capacity");
        row("{'tree': ['1->2', '2->3', '2->4', '4->5'], 'full': ['1->2']}", "1 → 2 is named twice");
        row("{'tree': ['1->5']}", R"(tree: no arc that can carry flow is called "1->5")");
        row("{'root': 'x'}", R"(root: there is no node "x")");
        row("{'flow': {'1->3': 6}}", "1 → 3 carries 6, which is above its capacity 5");
        row("{'flow': {'1->3': -1}}", "carries -1, which is below its lower bound 0");
        row("{'flow': {'1->3': 0.5}}", "amounts go in steps of 1");
        row("{'flow': {'1->3': 4}}", "not feasible, since 6 that should leave 1 stays there");
        row("{'flow': {'1->2': 6, '1->3': 4, '2->4': 6, '3->5': 4, '4->5': 6}}", "needs a basic flow");
        row("{'flow': [{'arc': 7, 'amount': 1}]}", "there is no arc 7");
        row("{'duals': {'1': [1, 2]}}", "it has only duals");
        row("{'tre': []}", "tre: a start has the keys tree,");
        row("[]", "expected an object");
    }
    void aBadStartIsExplained() {
        QFETCH(QString, start);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(refusalOf("primal-dual", Algorithm::Simplex, start), cause);
    }

    void aSavedStartSurvivesTheFileAndLeavesOthersAlone() {
        Network network = exampleStage("primal-dual", Algorithm::Simplex).network();
        saveStart(network, Algorithm::Simplex, R"({"root": "2"})");
        saveStart(network, Algorithm::PrimalDual, std::nullopt);
        const Network again = readNetwork(writeNetworkJson(network), Format::Json).network;
        QCOMPARE(savedStart(again, Algorithm::Simplex).value(), R"({"root": "2"})");
        QVERIFY(!savedStart(again, Algorithm::PrimalDual) && savedStart(again, Algorithm::PrimalDualBasic));
    }
};

FLOWFRONT_TEST(StartsTest)
#include "starts_test.moc"
