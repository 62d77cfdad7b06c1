#include "solver/generate/generate.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/strategies.h"

using namespace flowfront;
using namespace flowfront::test;

class EngineTest : public QObject {
    Q_OBJECT

    static bool covers(const Frontier& partial, const Point& point) {
        return std::any_of(partial.open.begin(), partial.open.end(), [&](const OpenRange& range) {
            return range.from <= point.cost1 && point.cost1 <= range.to;
        });
    }
    /// Outside its open ranges, a partial result is the true front.
    static void checkPartial(const Frontier& partial, const Frontier& whole) {
        Frontier settled = partial, expected = whole;
        for (Frontier* frontier : {&settled, &expected})
            std::erase_if(frontier->points, [&](const Point& point) { return covers(partial, point); });
        settled.status = Status::Complete;
        QCOMPARE(summaryOf(settled), summaryOf(expected));
        QCOMPARE(partial.open.empty(), partial.status == Status::Complete);
    }

private slots:
    void eachWayAgreesWithBruteForce() {
        int checked = 0;
        for (int seed = 0; seed < 900; ++seed) {
            const Network network = seed % 3 == 0 ? symmetricNetwork(seed) : tinyNetwork(seed);
            const auto truth = bruteForce(network);
            checked += truth && seed % 3 == 0 ? 1 : 0;
            for (const auto& [name, tuning] : truth ? forcedStrategies() : std::map<QString, EngineTuning>()) {
                for (const PointSet points : {PointSet::Supported, PointSet::All}) {
                    const QString label = QString("seed %1, %2: ").arg(seed).arg(name);
                    const Frontier frontier = solveTuned(network, {points, Algorithm::Auto, 1U + seed % 2}, tuning);
                    QCOMPARE(label + summaryOf(frontier), label + summaryOf(truth->status, truth->front(points)));
                    QCOMPARE(label + faultOf(network, frontier), label);
                    QVERIFY(!frontier.floatingPointProof);
                }
            }
        }
        QVERIFY(checked > 150);
    }

    void agreesWithTwoPhaseOnLargerNetworks() {
        for (int seed = 0; seed < 45; ++seed) {
            const std::array<GeneratorParameters, 3> kinds{NetgenParameters{12, 36, 4, 4, 25, 2, 2, 30, 12},
                                                           GridParameters{3, 4, 20, 15, 25},
                                                           StreetParameters{3, StreetParameters::Costs::Steady, 3, 7}};
            const Network network = generate(kinds[seed % 3], seed);
            const QString expected = summaryOf(solve(network, {PointSet::All, Algorithm::TwoPhase}));
            for (const auto& way : forcedStrategies())
                QCOMPARE(way.first + summaryOf(solveTuned(network, {PointSet::All}, way.second)), way.first + expected);
        }
    }

    void strategiesAgreeWhereLegsAreLong() {
        for (int seed = 0; seed < 4; ++seed) {
            const Network network = generate(FreightParameters{1, 2, 1 + seed % 2, 3}, seed);
            const Frontier branched = solveTuned(network, {PointSet::All}, forcedStrategies().at("branching"));
            QCOMPARE(summaryOf(branched),
                     summaryOf(solveTuned(network, {PointSet::All}, forcedStrategies().at("plain"))));
            QCOMPARE(faultOf(network, branched), QString());
        }
    }

    void memoryFollowsThePivotsAndNotTheAmounts() {
        const auto recordsFor = [](int amount, PointSet points) {
            Network network =
                networkFrom("'nodes': [{'id': 's'}, {'id': 't'}], 'arcs': [{'from': 's', 'to': 't', 'cost2': 10},"
                            "{'from': 's', 'to': 't', 'cost1': 7}, {'from': 's', 'to': 't', 'cost1': 3, 'cost2': 6}]");
            network.nodes[0].supply = {{amount}};
            network.nodes[1].supply = {{-amount}};
            const Frontier frontier = solve(network, {.points = points, .packed = true});
            return std::pair(frontier.pointCount(), frontier.flows->recordCount());
        };
        const auto [supported, supportedRecords] = recordsFor(1'000'000, PointSet::Supported);
        QCOMPARE(supported, 1'000'001U);
        QVERIFY(supportedRecords < 10);
        const auto [all, allRecords] = recordsFor(20'000, PointSet::All);
        QVERIFY(all > 59'000);
        QVERIFY2(allRecords < 200, qPrintable(QString::number(allRecords)));
    }

    void aPointOfAnotherResultIsRefused() {
        const Frontier frontier = solve(loadCase("papers/parametric-paths.json"));
        Point point = frontier.points.at(0);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, Frontier().flowOf(point));
        point.flow = FlowId(1'000'000);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, frontier.flowOf(point));
    }

    void aTimeLimitThatIsNoNumberIsRefused() {
        const Options options{.timeLimit = std::chrono::duration<double>(std::numeric_limits<double>::quiet_NaN())};
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, solve(loadCase("papers/primal-dual.json"), options));
    }

    void smallUselessMovesDoNotStallIt() {
        const Network network = networkFrom(
            "'nodes': [{'id': 's', 'supply': 1}, {'id': 't', 'supply': -1}], 'arcs': ["
            "{'from': 's', 'to': 't', 'cost2': 1000000007}, {'from': 's', 'to': 't', 'cost1': 1000000009},"
            "{'from': 's', 'to': 't', 'cost1': 900000000, 'cost2': 900000000},"
            "{'from': 's', 'to': 's', 'cost1': 1, 'cost2': 2}, {'from': 't', 'to': 't', 'cost1': 3, 'cost2': 1}]");
        QCOMPARE(summaryOf(solve(network, {PointSet::All})),
                 "complete: (0,1000000007) (900000000,900000000) (1000000009,0)");
    }

    void threadsDoNotChangeThePoints() {
        for (const char* name : {"netgen/N06-1.min", "over-time/steady-4.json", "over-time/rush-4.json"}) {
            EngineTuning tuning;
            tuning.leastLinksForTwoSweeps = 0;
            for (const unsigned threads : {1U, 2U, 5U})
                QCOMPARE(summaryOf(solveTuned(loadCase(name), {PointSet::All, Algorithm::Auto, threads}, tuning)),
                         knownSummary(name, PointSet::All));
        }
    }

    void everyMethodStopsWithATruePartialResult() {
        const Network network = loadCase("netgen/N06-1.min");
        for (const AlgorithmInfo& info : algorithms()) {
            const Frontier whole = solve(network, {info.findsUpTo});
            for (const double seconds : {0.0, 0.0005, 0.003, 0.05}) {
                const Frontier partial =
                    solve(network, {info.findsUpTo, info.algorithm, 2, std::chrono::duration<double>(seconds)});
                QVERIFY(seconds > 0 || partial.status == Status::Partial);
                checkPartial(partial, whole);
                QCOMPARE(faultOf(network, partial), QString());
            }
        }
    }

    void progressStreamsPointsAndAStopEndsIt() {
        // Its front has more points than the limit, so only the stop can end this soon.
        const Network network = loadCase("hard/huge-values.json");
        std::stop_source stop;
        Frontier seen;
        const auto watch = [&](const Progress& progress) {
            seen = progress.snapshot();
            if (progress.phase == Progress::Phase::IntegerPoints && seen.count(PointKind::Supported) > 0)
                stop.request_stop();
        };
        const Frontier frontier = solve(network, {PointSet::All}, watch, stop.get_token());
        QVERIFY(frontier.status == Status::Partial);
        QVERIFY(stop.stop_requested());
        QCOMPARE(seen.count(PointKind::Extreme), solve(network).points.size());
        QVERIFY(!seen.open.empty());
    }
};

FLOWFRONT_TEST(EngineTest)
#include "engine_test.moc"
