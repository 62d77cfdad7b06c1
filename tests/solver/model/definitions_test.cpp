#include "solver/check/verify.h"
#include "solver/io/files.h"
#include "solver/report/result_text.h"
#include "tests/support/cases.h"
#include "tests/support/planning_network.h"
#include "tests/support/registry.h"

#include <nlohmann/json.hpp>
#include <sstream>

using namespace flowfront;
using namespace flowfront::test;

/// The definitions of elapsed time, exits and through limits, as the solver follows them and the verifier checks them.
class DefinitionsTest : public QObject {
    Q_OBJECT

    using Json = nlohmann::json;

    static Json resultFor(const Network& network) {
        std::ostringstream text;
        writeResult(text, network, solve(network), OutputFormat::Json, Detail::FlowsAndPotentials);
        return Json::parse(text.str());
    }
    static QString faultIn(const Network& network, const Json& result) {
        return verifyResult(network, result.dump()).fault.value_or("").c_str();
    }

private slots:
    void anOptionalSupplysClockStartsWithItsOwnWindow() {
        const Network network = loadCase("planning/elapsed-late-depot.json");
        const Frontier frontier = solve(network);
        QCOMPARE(summaryOf(frontier), "complete: (1,0)");
        QVERIFY(frontier.flowOf(frontier.points[0]) == (Flow{{{ArcId(1), 10}, 1}}));
        QCOMPARE(faultOf(network, frontier), "");
    }

    void aThroughLimitCountsNeitherWaitingNorWhatLeavesStorage() {
        const Network network = loadCase("planning/through-burst.json");
        const Frontier frontier = solve(network);
        QVERIFY(frontier.flowOf(frontier.points.at(0)).back() == (FlowEntry{{ArcId(2), 3}, 3}));
        QCOMPARE(faultOf(network, frontier), "");
    }

    void anOptionalSupplyChangesWhichRuleAThroughLimitFollows() {
        Network network = loadCase("planning/through-flip.json");
        QVERIFY(solve(network).status == Status::Infeasible);
        QCOMPARE(faultOf(network, solve(network)), "");
        network.nodes[1].supply.pop_back();
        QCOMPARE(summaryOf(solve(network)), "complete: (0,0)");
        QCOMPARE(faultOf(network, solve(network)), "");
    }

    void aResultOfTheReleasedProgramIsStillProven() {
        const Verification report = verifyResult(loadCase("planning/bottleneck-through.json"),
                                                 readFile(dataPath("planning/bottleneck-through.result")));
        QCOMPARE(report.fault.value_or(""), "");
        VERIFY_CONTAINS(report.proven.back().c_str(), "no extreme point is missing");
    }

    void theArcsOwnFlowDecidesWhateverTheInnerFlowSays() {
        const Network network = loadCase("planning/bottleneck-through.json");
        const Json honest = resultFor(network);
        Json changed = honest;
        changed["points"][0].erase("inner_flow");
        QCOMPARE(faultIn(network, changed), "");
        changed["points"][0]["cost1"] = 64;
        VERIFY_CONTAINS(faultIn(network, changed), "another elapsed time");
        changed["points"][0]["cost1"] = 66, changed["status"] = "partial";
        VERIFY_CONTAINS(faultIn(network, changed), "another elapsed time");

        Network wider = network;
        wider.nodes[1].throughLimit = 2;
        changed = resultFor(wider);
        changed["points"][0]["inner_flow"] = honest["points"][0]["inner_flow"];
        VERIFY_CONTAINS(faultIn(network, changed), "passes the through limit of node gate at time");
        VERIFY_CONTAINS(faultIn(wider, honest), "do not prove");
    }

    void aUnitBelongsToTheTermThatMakesItQuickest() {
        // One unit leaves at 4 and arrives at 5. It may belong to the supply from 0 or to that from 3.
        Network network = networkFrom("'horizon': 5, 'nodes': [{'id': 'a', 'supply': [{'amount': 1, 'up_to': true},"
                                      "{'amount': 1, 'up_to': true, 'from': 3}]}, {'id': 'b', 'supply': [{'amount': "
                                      "-1, 'from': 5}]}], 'arcs': [{'from': 'a', 'to': 'b'}]");
        network.timeObjective = Objective::First;
        Json result = resultFor(network);
        QVERIFY(result["points"][0]["cost1"] == 2 && faultIn(network, result).isEmpty());
        result["points"][0].erase("potentials");
        result["points"][0]["cost1"] = 5;
        VERIFY_CONTAINS(faultIn(network, result), "another elapsed time");
        result["status"] = "partial";
        QCOMPARE(faultIn(network, result), "");
    }

    void theVerifierAcceptsTheSolverAndRejectsAnotherModel() {
        int rejected = 0;
        for (std::uint64_t seed = 0; seed < 1500; ++seed) {
            Network network = planningNetwork(seed);
            if (network.horizon && seed % 3 == 0)
                network.step = parseTimeStep("2.5 minutes");
            const Frontier frontier = solve(network, {PointSet::All});
            QCOMPARE(QString::number(seed) + faultOf(network, frontier), QString::number(seed));

            // As if the solver had lost a through limit, or had started a supply's clock too soon.
            Network other = network;
            Node& node = other.nodes[seed % other.nodes.size()];
            node.throughLimit.reset();
            for (SupplyTerm& term : node.supply)
                term.from = term.amount > 0 ? std::nullopt : term.from;
            if (summaryOf(solve(other)) != summaryOf(solve(network))) {
                QVERIFY2(!faultIn(network, resultFor(other)).isEmpty(), qPrintable(QString::number(seed)));
                ++rejected;
            }
        }
        QVERIFY(rejected > 50);
    }
};

FLOWFRONT_TEST(DefinitionsTest)
#include "definitions_test.moc"
