#include "solver/analysis/quickest.h"
#include "solver/check/mends.h"
#include "solver/check/obstacles.h"
#include "solver/model/retiming.h"
#include "tests/support/cases.h"
#include "tests/support/planning_network.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

/// Why a network is infeasible.
class InfeasibilityTest : public QObject {
    Q_OBJECT

    static QString findingOf(const Network& network) { return solve(network).diagnosis.value().finding.c_str(); }

    /// Two units go from a by m to b, with these members added to the terms and to the second arc.
    static Network line(const std::string& supply, const std::string& arc, const std::string& demand) {
        return networkFrom("'horizon': 5, 'nodes': [{'id': 'a', 'supply': [{'amount': 2" + supply +
                           "}]}, {'id': 'm'}, {'id': 'b', 'supply': [{'amount': -2" + demand +
                           "}]}], 'arcs': [{'from': 'a', 'to': 'm'}, {'from': 'm', 'to': 'b'" + arc + "}]");
    }

    static void remove(Obstacle obstacle, Network& network, NodeId id) {
        if (obstacle == Obstacle::ThroughLimit)
            network.node(id).throughLimit.reset();
        if (obstacle == Obstacle::NoWaiting)
            network.addArc({id, id});
        for (SupplyTerm& term : network.node(id).supply) {
            if (term.upTo && obstacle == (term.amount > 0 ? Obstacle::SupplyLimit : Obstacle::DemandLimit))
                term.amount = term.amount * 50;
            if (obstacle == (term.amount > 0 ? Obstacle::SupplyWindow : Obstacle::DemandWindow))
                term.from.reset(), term.to = term.amount > 0 ? term.to : std::nullopt;
        }
    }

    static Network withoutWhatIsNamed(Network network, const Blockage& blockage) {
        for (const auto& [obstacle, arcs] : blockage.arcs)
            for (const ArcId id : arcs)
                obstacle == Obstacle::LowerBound ? void(network.arc(id).lower = {})
                                                 : void(network.arc(id).capacity = {});
        for (const auto& [obstacle, nodes] : blockage.nodes)
            for (const NodeId id : nodes)
                remove(obstacle, network, id);
        return network;
    }

    static bool isFeasibleWithoutObstacles(Network network, std::optional<Time> horizon) {
        network.horizon = horizon;
        for (Arc& arc : network.arcs)
            arc = {arc.from, arc.to, arc.transit};
        for (const NodeId id : network.nodeIds())
            for (const Obstacle obstacle : {Obstacle::ThroughLimit, Obstacle::NoWaiting, Obstacle::SupplyLimit,
                                            Obstacle::DemandLimit, Obstacle::SupplyWindow, Obstacle::DemandWindow})
                remove(obstacle, network, id);
        return solve(network).status != Status::Infeasible;
    }

private slots:
    void aThroughLimitIsNamedAndLifted() {
        Network network = loadCase("planning/reason-through0.json");
        const Diagnosis why = solve(network).diagnosis.value();
        QCOMPARE(why.reason, "1 unit cannot get from a to b: the through limit at m is 0. It works if you lift the "
                             "through limit at m.");
        VERIFY_CONTAINS(quickest(network).reason.c_str(),
                        "No horizon is enough. 1 unit cannot get from a to b: the through limit at m is 0.");
        applyFix(network, why.mends.at(0));
        QVERIFY(solve(network).status == Status::Complete);
    }

    void aDeadEndIsNotBlamed() {
        QCOMPARE(solve(loadCase("planning/reason-dead-end.json")).diagnosis.value().reason,
                 "1 unit cannot get from a to b: there is no route.");
    }

    void eachKindOfCauseIsNamed() {
        VERIFY_CONTAINS(findingOf(line("", ", 'capacity': 0", "")), "from a to b: m → b is closed.");
        VERIFY_CONTAINS(findingOf(line("", ", 'capacity': {'0': 9, '1': 0}", "")), ": m → b is closed from time 1.");
        VERIFY_CONTAINS(findingOf(line("", ", 'transit': 7", "")),
                        ": no route arrives in time. It needs a horizon of 8.");
        VERIFY_CONTAINS(findingOf(line("", "", ", 'to': 1")), ": the demand at b closes after time 1.");
        VERIFY_CONTAINS(findingOf(line(", 'from': 4", "", "")), ": the supply at a opens only at time 4.");

        Network queue = line(", 'to': 0", ", 'capacity': {'0': 0, '3': 9}", "");
        queue.addArc({.from = NodeId(1), .to = NodeId(1), .capacity = Capacity(1)});
        queue.addArc({.from = NodeId(0), .to = NodeId(0), .capacity = Capacity(0)});
        VERIFY_CONTAINS(findingOf(queue), "m → b is closed until time 3");
        queue = line(", 'to': 0", "", ", 'from': 3");
        queue.addArc({.from = NodeId(1), .to = NodeId(1), .capacity = Capacity(1)});
        VERIFY_CONTAINS(findingOf(queue), "no more may wait at m; the demand at b opens only at time 3");

        Network shelters = line("", "", ", 'up_to': true");
        shelters.nodes[2].supply[0].amount = -1;
        shelters.addNode({"far", {}, {exitTerm()}});
        VERIFY_CONTAINS(findingOf(shelters), "1 unit cannot get from a to a demand: b is full.");
    }

    void quickestBlamesWhatLastsAndNotTheNetworksOwnHorizon() {
        Network network = line("", ", 'transit': 7, 'capacity': {'0': 1, '2': 0}", "");
        QCOMPARE(quickest(network).reason, "No horizon is enough. 1 unit cannot get from a to b: m → b is closed from "
                                           "time 2; the bottleneck m → b is full.");
    }

    void aSpreadRateIsNeitherAClosureNorAReasonToSearchForEver() {
        Network network = line("", "", "");
        network.rounding = StepRounding{.capacities = Rounding::Spread};
        setHorizon(network, 1);
        setTrueCapacity(network, network.arcs[1], {{0, Fraction(1, 10)}});
        // One unit enters at 9, and the other at 19.
        QCOMPARE(quickest(network).horizon, 20);
        setHorizon(network, 12);
        const Diagnosis why = solve(network).diagnosis.value();
        VERIFY_CONTAINS(why.reason.c_str(), ": the bottleneck m → b is full. It needs a horizon of 20.");
        applyFix(network, why.mends.at(0));
        QVERIFY(solve(network).status == Status::Complete);

        // Both reach m at time 1, when a rate of 1.1 lets one in, and they cannot wait.
        network.nodes[0].supply[0].to = 0;
        setTrueCapacity(network, network.arcs[1], {{0, Fraction(11, 10)}});
        QVERIFY(quickest(network).status == Status::Infeasible);
    }

    void removingWhatIsNamedDeliversMore() {
        std::set<Obstacle> named;
        int withoutRoute = 0, withoutTime = 0;
        for (std::uint64_t seed = 0; seed < 3000; ++seed) {
            Network network = seed % 3 == 0 ? tinyNetwork(seed) : planningNetwork(seed);
            const QByteArray label = QByteArray::number(static_cast<int>(seed));
            if (const auto fault = screen(network, scaleNetwork(network));
                fault && fault->cause != Diagnosis::Cause::Bottleneck)
                continue;
            std::optional<Blockage> blockage = findBlockage(network);
            for (; blockage && !blockage->isOutOfReach;) {
                QVERIFY2(solve(network).status == Status::Infeasible, label);
                for (const auto& entry : blockage->arcs)
                    named.insert(entry.first);
                for (const auto& entry : blockage->nodes)
                    named.insert(entry.first);
                network = withoutWhatIsNamed(network, *blockage);
                const Blockage before = *std::exchange(blockage, findBlockage(network));
                QVERIFY2(!blockage || blockage->isPermanent < before.isPermanent ||
                             blockage->shortfall < before.shortfall,
                         label);
            }
            QVERIFY2((solve(network).status == Status::Infeasible) == blockage.has_value(), label);
            if (!blockage)
                continue;
            QVERIFY2(!isFeasibleWithoutObstacles(network, network.horizon), label);
            QVERIFY2(isFeasibleWithoutObstacles(network, 20) == !blockage->isPermanent, label);
            ++(blockage->isPermanent ? withoutRoute : withoutTime);
        }
        QCOMPARE(named.size(), static_cast<std::size_t>(Obstacle::NoWaiting) + 1);
        QVERIFY(withoutRoute > 20 && withoutTime > 20);
    }
};

FLOWFRONT_TEST(InfeasibilityTest)
#include "infeasibility_test.moc"
