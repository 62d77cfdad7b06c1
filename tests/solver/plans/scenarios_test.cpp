#include "solver/analysis/network_edits.h"
#include "solver/analysis/study.h"
#include "solver/io/network_json.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

using namespace flowfront;
using namespace flowfront::test;

/// Scenarios as edits to a base network, and the study that holds them.
class ScenariosTest : public QObject {
    Q_OBJECT

private slots:
    void editsTurnOneNetworkIntoAnother() {
        for (std::uint64_t seed = 0; seed < 300; ++seed) {
            const Network before = tinyNetwork(seed);
            Network after = tinyNetwork(seed + 1);
            after.nodes[0].throughLimit = seed % 2 == 0 ? Capacity(1) : Capacity();
            const Network edited = withEdits(before, editsBetween(before, after));
            QCOMPARE(editsBetween(edited, after), "[]");
            QCOMPARE(summaryOf(solve(edited)), summaryOf(solve(after)));
        }
    }

    void editsOutliveChangesToTheBase() {
        Network base = bridgeQueue(), closed = base;
        closed.arcs[0].capacity.setFrom(2, Decimal(0));
        const std::string edits = editsBetween(base, closed);
        QCOMPARE(describeEdits(edits), std::vector<std::string>{"town → camp (bridge): capacity 0: 2, 2: 0"});
        base.arcs.insert(base.arcs.begin(), Arc());
        base.arcs[1].cost2 = Decimal(7);
        const Arc bridge = withEdits(base, edits).arcs[1];
        QVERIFY(bridge.capacity == closed.arcs[0].capacity && bridge.cost2 == Decimal(7));
        base.arcs.pop_back();
        QVERIFY(withEdits(base, edits) == base);
    }

    void editsFollowNewNames() {
        Network base = bridgeQueue();
        base.addArc(base.arcs[0]);
        Network variant = base;
        variant.nodes[0].throughLimit = 3;
        variant.arcs[0].cost2 = Decimal(4);
        variant.arcs[1].cost2 = Decimal(5);
        variant.addArc({NodeId(0), variant.addNode({"shelter"})});
        const std::string edits = editsBetween(base, variant);

        Network renamed = base;
        for (Network* network : {&renamed, &variant}) {
            std::swap(network->nodes[0].id, network->nodes[1].id);
            network->arcs[0].name = "ford"; // The second bridge is then the first.
        }
        QVERIFY(withEdits(renamed, renamedEdits(edits, renamingBetween(base, renamed))) == variant);
        QCOMPARE(renamedEdits(edits, {{{"shelter", "depot"}}}), edits);
        VERIFY_CONTAINS(errorOf([&] { renamedEdits(edits, {{{"camp", "shelter"}}}); }), "already called \"shelter\"");
    }

    void anEditThatSaysNothingRemovesNothing() {
        VERIFY_CONTAINS(errorOf([] { withEdits(bridgeQueue(), R"([{"node": "town", "sets": {}}])"); }),
                        "has no \"add\"");
    }

    void aStudyTravelsInAFileOfVersionOne() {
        for (const PlanChoice& choice :
             {PlanChoice(PointChoice{3, 4, 0.25}), {Fraction(1, 3)}, {Budget{Objective::Second, 9, true}}}) {
            Study study{choice};
            study.scenarios.push_back({"a \"storm\"", R"([{"set": {"time_objective": 1}}])", false,
                                       KnownFrontier{"00", Status::Complete, {{1, 2}}}});
            study.active = 1;
            Network network = bridgeQueue();
            putStudy(network, study);
            VERIFY_CONTAINS(writeNetworkJson(network).c_str(), "\"version\": 1");
            const LoadedNetwork loaded = readNetwork(writeNetworkJson(network), Format::Json);
            network = loaded.network;
            QVERIFY(loaded.notes.empty() && takeStudy(network) == study && network == bridgeQueue());
            QVERIFY(withEdits(network, study.scenarios[1].edits).timeObjective == Objective::First);
        }
        Network broken = networkFrom("'flowfront_study': {'plan': {'lambda': '2'}}, 'nodes': [], 'arcs': []");
        VERIFY_CONTAINS(errorOf([&] { takeStudy(broken); }), "\"lambda\" must be");
        QCOMPARE(broken.extras.size(), 1U);
    }
};

FLOWFRONT_TEST(ScenariosTest)
#include "scenarios_test.moc"
