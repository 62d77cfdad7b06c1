#include "solver/expand/expansion.h"
#include "solver/trace/stage.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

class ExpansionTest : public QObject {
    Q_OBJECT

    static QString refusal(const std::string& horizon, const std::string& supply, const std::string& arc,
                           PointSet points = PointSet::Extreme) {
        return errorOf([&] {
            solve(networkFrom(horizon + "'nodes': [{'id': 's', 'supply': " + supply + "}, {'id': 't', 'supply': -" +
                              supply + "}], 'arcs': [{'from': 's', 'to': 't'}, {'from': 's', 'to': 't', " + arc + "}]"),
                  {points});
        });
    }
    static Diagnosis diagnosisOf(const Network& network) { return solve(network).diagnosis.value(); }

private slots:
    void keepsTheNodesOfThePapersFigure() {
        const Stage stage(loadCase("papers/simplex-over-time.json"), Algorithm::TwoPhase);
        std::string names;
        for (const VertexId vertex : stage.expansion().problem.vertexIds())
            names += stage.name(vertex) + " ";
        QCOMPARE(names, "1@0 2@2 3@2 3@3 4@1 5@2 5@3 5@4 5* ");
    }

    void pruningKeepsEveryCopyThatAnyFlowUses() {
        std::size_t pruned = 0;
        for (int seed = 0; seed < 1500; ++seed) {
            const Network network = tinyNetwork(seed);
            const ScaledNetwork scaled = scaleNetwork(network);
            const Expansion usable = expand(scaled);
            pruned += expand(scaled, Pruning::KeepAll).arcCopies.size() - usable.arcCopies.size();
            const BruteForce truth = bruteForce(network).value_or(BruteForce{});
            for (const auto& flow : truth.flows)
                for (const auto& entry : flow.first)
                    QVERIFY2(usable.find(entry.first), qPrintable(QString::number(seed)));
        }
        QVERIFY(pruned > 500);
    }

    void limitsAreStated() {
        VERIFY_CONTAINS(refusal("'horizon': 1000000000, ", "1", "'cost1': 1"), "the limit is 30000000");
        VERIFY_CONTAINS(refusal("'horizon': 1e12, ", "1", "'cost1': 1"), "limit of 1000000000");
        VERIFY_CONTAINS(refusal("", "1", "'cost1': 1e19"),
                        "the cost1 10000000000000000000 of arcs[1] (s → t) is too large: the limit is 10^18");
        VERIFY_CONTAINS(refusal("", "1e19", "'cost1': 1"), "node \"s\"");
        VERIFY_CONTAINS(refusal("", "1", "'cost1': 1e-19"), "limit of 18");
        VERIFY_CONTAINS(refusal("'horizon': 100, ", "1", "'cost1': 1e17"), "a path could cost");
        VERIFY_CONTAINS(refusal("", "1.5", "'cost1': 1", PointSet::All),
                        "integer flows need whole amounts, but the supply 1.5");
    }

    void anArcCannotEndAtAnInnerNode() {
        Network network;
        const NodeId only = network.addNode({.id = "a", .throughLimit = 1});
        network.addArc({only, NodeId(1)});
        VERIFY_CONTAINS(errorOf([&] { solve(network); }), "arcs[0] names a node that does not exist");
    }

    void twentyMillionCopiesAreWithinTheLimit() {
        const Network network = networkFrom("'horizon': 10000000, 'nodes': [{'id': 's'}], 'arcs': [{'from': 's', 'to': "
                                            "'s'}, {'from': 's', 'to': 's'}]");
        QCOMPARE(scaleNetwork(network).copyCount, 20'000'000);
    }

    void valuesAtTheLimitsStayExact() {
        const Network network = networkFrom(
            "'nodes': [{'id': 's', 'supply': 1e18}, {'id': 't', 'supply': -1e18}], 'arcs': ["
            "{'from': 's', 'to': 't', 'cost1': 1, 'cost2': 499999999999999999},"
            "{'from': 's', 'to': 't', 'cost1': 499999999999999998, 'cost2': 2, 'capacity': 999999999999999999}]");
        for (const AlgorithmInfo& info : algorithms()) {
            const Frontier frontier = solve(network, {PointSet::Extreme, info.algorithm});
            QCOMPARE(summaryOf(frontier), "complete: (1000000000000000000,499999999999999999000000000000000000) "
                                          "(499999999999999997500000000000000003,2499999999999999997)");
            QCOMPARE(faultOf(network, frontier), QString());
        }
    }

    void anEmptyNetworkHasThePointZero() {
        for (const AlgorithmInfo& info : algorithms())
            QCOMPARE(summaryOf(solve({}, {info.findsUpTo, info.algorithm})), "complete: (0,0)");
    }

    void reasonsUseTheUsersNames() {
        const Diagnosis tooShort = diagnosisOf(loadCase("hard/horizon-too-short.json"));
        QCOMPARE(tooShort.reason,
                 "1 unit cannot get from s to t by time 4: the bottleneck a → t is full. It needs a horizon of 5.");
        QVERIFY(tooShort.arcs == std::vector{ArcId(1)});
        VERIFY_CONTAINS(diagnosisOf(loadCase("hard/unbalanced.json")).reason.c_str(),
                        "the supply at s is 5, but the demand at t is 3. That leaves a surplus of 2.");
        VERIFY_CONTAINS(diagnosisOf(loadCase("hard/unbounded.json")).reason.c_str(), "lowers cost2 by 2");
        VERIFY_CONTAINS(
            diagnosisOf(
                networkFrom("'nodes': [{'id': 'a'}], 'arcs': [{'from': 'a', 'to': 'a', 'lower': 3, 'capacity': 2}]"))
                .reason.c_str(),
            "a → a has the lower bound 3, which is more than its capacity 2");
    }

    void theSufficientHorizonIsTheSmallest() {
        int offered = 0;
        for (int seed = 0; seed < 3000; ++seed) {
            Network network = tinyNetwork(seed);
            const Frontier frontier = solve(network);
            if (!network.horizon || !frontier.diagnosis || frontier.diagnosis->cause != Diagnosis::Cause::Bottleneck)
                continue;
            const std::optional<Time> sufficient = frontier.diagnosis->sufficientHorizon;
            offered += sufficient ? 1 : 0;
            while (++*network.horizon <= sufficient.value_or(10))
                QCOMPARE(solve(network).status != Status::Infeasible, network.horizon == sufficient);
        }
        QVERIFY(offered > 100);
    }
};

FLOWFRONT_TEST(ExpansionTest)
#include "expansion_test.moc"
