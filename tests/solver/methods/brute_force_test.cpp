#include "solver/methods/list_flows.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

#include <set>

using namespace flowfront;
using namespace flowfront::test;

class BruteForceTest : public QObject {
    Q_OBJECT

    static void compareAll(const Network& network, const BruteForce& truth, int seed) {
        for (const AlgorithmInfo& info : algorithms()) {
            for (const PointSet points : {PointSet::Extreme, PointSet::Supported, PointSet::All}) {
                if (points > info.findsUpTo)
                    continue;
                const QString label = QString("seed %1, %2: ").arg(seed).arg(info.name.data());
                const Frontier frontier = solve(network, {points, info.algorithm, 1});
                QCOMPARE(label + summaryOf(frontier), label + summaryOf(truth.status, truth.front(points)));
                if (points == info.findsUpTo)
                    QCOMPARE(label + faultOf(network, frontier), label);
            }
        }
    }
    static WholeFlow wholeFlowOf(const ListedFlow& listed) {
        WholeFlow flow;
        for (const FlowEntry& entry : listed.flow)
            flow.emplace_back(entry.copy, entry.amount.units());
        return flow;
    }
    template <class Check>
    static void forEachFiniteNetwork(Check check) {
        int checked = 0;
        for (int seed = 0; seed < 1200 && !QTest::currentTestFailed(); ++seed) {
            const Network network = tinyNetwork(seed);
            if (const auto truth = bruteForce(network); truth && !truth->endless && truth->flows.size() < 400) {
                check(network, *truth);
                checked += truth->flows.size() > 1 ? 1 : 0;
            }
        }
        QVERIFY(checked > 250);
    }
    static void compareOnAThousandNetworks(int firstSeed) {
        std::map<Status, int> statuses;
        int withUnsupported = 0;
        for (int seed = firstSeed; seed < firstSeed + 1000 && !QTest::currentTestFailed(); ++seed) {
            const Network network = tinyNetwork(seed);
            if (const auto truth = bruteForce(network)) {
                compareAll(network, *truth, seed);
                ++statuses[truth->status];
                withUnsupported += truth->front(PointSet::All) != truth->front(PointSet::Supported) ? 1 : 0;
            }
        }
        qInfo() << statuses[Status::Complete] << "solvable," << withUnsupported << "with unsupported points,"
                << statuses[Status::Infeasible] << "infeasible," << statuses[Status::Unbounded] << "unbounded";
        QVERIFY(statuses[Status::Complete] > 400 && withUnsupported > 20 && statuses[Status::Infeasible] > 20 &&
                statuses[Status::Unbounded] > 0);
    }

private slots:
    // Five functions and not five data rows, since Qt Test's time limit is for all rows of a function together.
    void everyMethodAgreesOnTheFirstThousandNetworks() { compareOnAThousandNetworks(0); }
    void everyMethodAgreesOnTheSecondThousandNetworks() { compareOnAThousandNetworks(1000); }
    void everyMethodAgreesOnTheThirdThousandNetworks() { compareOnAThousandNetworks(2000); }
    void everyMethodAgreesOnTheFourthThousandNetworks() { compareOnAThousandNetworks(3000); }
    void everyMethodAgreesOnTheFifthThousandNetworks() { compareOnAThousandNetworks(4000); }

    void nearTiesAmongHugeCostsAreBrokenExactly() {
        int checked = 0;
        for (int seed = 0; seed < 1000 && !QTest::currentTestFailed(); ++seed) {
            const Network network = withScaledCosts(tinyNetwork(seed), 300'000'000'000'000, 2);
            if (const auto truth = bruteForce(network); truth && !truth->endless) {
                compareAll(network, *truth, seed);
                ++checked;
            }
        }
        QVERIFY(checked > 700);
    }

    void decimalCostsScaleTheFront() {
        const Decimal factor = Decimal::scaled(7, 3);
        for (int seed = 0; seed < 200; ++seed) {
            Frontier expected = solve(tinyNetwork(seed), {PointSet::All});
            for (Point& point : expected.points)
                point.cost1 = point.cost1 * factor, point.cost2 = point.cost2 * factor;
            QCOMPARE(summaryOf(solve(withScaledCosts(tinyNetwork(seed), factor), {PointSet::All})),
                     summaryOf(expected));
        }
    }

    void rankingListsEveryFlowOnceInOrder() {
        forEachFiniteNetwork([](const Network& network, const BruteForce& truth) {
            std::map<WholeFlow, Costs> listed;
            std::vector<Decimal> weighted;
            const auto listing = rankFlows(network, Fraction(1, 3), 100000, [&](const ListedFlow& flow) {
                listed[wholeFlowOf(flow)] = {flow.cost1.units(), flow.cost2.units()};
                weighted.push_back(flow.cost1 * 2 + flow.cost2);
            });
            QCOMPARE(listing.count, truth.flows.size());
            QVERIFY(listed == truth.flows);
            QVERIFY(std::is_sorted(weighted.begin(), weighted.end()));
        });
    }

    void zeroCostCyclesListEverySupportedFlowOnce() {
        forEachFiniteNetwork([](const Network& network, const BruteForce& truth) {
            const std::vector<Costs> supported = truth.front(PointSet::Supported);
            std::multiset<WholeFlow> expected, listed;
            for (const auto& [flow, costs] : truth.flows)
                if (std::binary_search(supported.begin(), supported.end(), costs))
                    expected.insert(flow);
            listSupportedFlows(network, std::nullopt,
                               [&](const ListedFlow& flow) { listed.insert(wholeFlowOf(flow)); });
            QVERIFY(listed == expected);
        });
    }

    void aCycleWithoutCostOrCapacityStallsNoMethod() {
        Network network = loadCase("hard/parallel-arcs.json");
        network.addNode({"u"});
        network.arcs.insert(network.arcs.end(), {{NodeId(1), NodeId(2), 1, {}, {}, Decimal(2)},
                                                 {NodeId(2), NodeId(1), 1, {}, {}, Decimal(-2)}});
        for (const AlgorithmInfo& info : algorithms())
            QCOMPARE(summaryOf(solve(network, {info.findsUpTo, info.algorithm})),
                     knownSummary("hard/parallel-arcs.json", info.findsUpTo));
    }

    void endlessFlowsNeedALimit() {
        const Network network = networkFrom("'nodes': [{'id': 'a'}], 'arcs': [{'from': 'a', 'to': 'a'}]");
        VERIFY_CONTAINS(errorOf([&] { listSupportedFlows(network, std::nullopt, [](const ListedFlow&) {}); }),
                        "infinitely many");
        QCOMPARE(listSupportedFlows(network, 50, [](const ListedFlow&) {}).count, 50U);
    }
};

FLOWFRONT_TEST(BruteForceTest)
#include "brute_force_test.moc"
