#include "solver/analysis/schedule.h"
#include "solver/expand/lowering.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

#include <random>

using namespace flowfront;
using namespace flowfront::test;

/// Elapsed time, through limits and exits, which the solver lowers to ordinary nodes and arcs.
class LoweringTest : public QObject {
    Q_OBJECT

    /// With at most one term at a node, a flow on the arcs tells when each term sends or takes.
    static Network withFeatures(std::uint64_t seed) {
        std::mt19937_64 random(seed);
        Network network = tinyNetwork(seed);
        for (Node& node : network.nodes) {
            node.supply.resize(std::min<std::size_t>(node.supply.size(), 1));
            if (!node.supply.empty() && node.supply[0].amount < 0 && random() % 2 == 0)
                node.supply[0] = exitTerm(node.supply[0].from, node.supply[0].to);
            if (random() % 3 == 0)
                node.throughLimit = static_cast<std::int64_t>(random() % 3);
        }
        if (network.horizon && random() % 4 != 0)
            network.timeObjective = random() % 2 == 0 ? Objective::First : Objective::Second;
        return network;
    }

    /// By the definitions, without any lowering; empty if the flow passes a through limit.
    static std::optional<Costs> costsByDefinition(const Network& network, const WholeFlow& flow, Costs costs) {
        std::map<NodeCopy, std::int64_t> arriving, leaving, sent;
        std::int64_t elapsed = 0;
        for (const auto& [copy, amount] : flow) {
            const Arc& arc = network.arc(copy.arc);
            const NodeCopy tail{arc.from, copy.time}, head{arc.to, network.arrival(copy)};
            sent[tail] += amount, sent[head] -= amount;
            leaving[tail] += arc.from == arc.to ? 0 : amount, arriving[head] += arc.from == arc.to ? 0 : amount;
        }
        for (const auto& [place, amount] : sent) {
            const Node& node = network.node(place.node);
            const bool isDemand = !node.supply.empty() && node.supply[0].amount < 0;
            if (node.throughLimit && Decimal((isDemand ? leaving : arriving)[place]) > *node.throughLimit)
                return std::nullopt;
            elapsed -= amount * (amount > 0 ? node.supply[0].from.value_or(0) : place.time);
        }
        if (network.timeObjective)
            (network.timeObjective == Objective::First ? costs.first : costs.second) = elapsed;
        return costs;
    }

    static std::optional<BruteForce> bruteForceOf(const Network& network) {
        Network plain = network;
        plain.timeObjective.reset();
        for (Node& node : plain.nodes) {
            node.throughLimit.reset();
            if (node.isExit())
                node.supply[0] = {-50, node.supply[0].from, node.supply[0].to, true};
        }
        std::optional<BruteForce> all = bruteForce(plain);
        if (!all || all->endless || all->status == Status::Unbounded)
            return std::nullopt;
        BruteForce allowed;
        for (const auto& [flow, costs] : all->flows)
            if (const std::optional<Costs> own = costsByDefinition(network, flow, costs))
                allowed.flows.emplace(flow, *own);
        allowed.status = allowed.flows.empty() ? Status::Infeasible : Status::Complete;
        return allowed;
    }

private slots:
    void everyMethodAgreesWithBruteForceByTheDefinitions() {
        int solved = 0;
        for (std::uint64_t seed = 0; seed < 3000; ++seed) {
            const Network network = withFeatures(seed);
            const std::optional<BruteForce> truth = bruteForceOf(network);
            if (!truth || isPlain(network))
                continue;
            solved += truth->status == Status::Complete ? 1 : 0;
            for (const AlgorithmInfo& method : algorithms()) {
                const Frontier frontier = solve(network, {method.findsUpTo, method.algorithm, 1});
                QCOMPARE(QString::number(seed) + summaryOf(frontier),
                         QString::number(seed) + summaryOf(truth->status, truth->front(method.findsUpTo)));
                QCOMPARE(faultOf(network, frontier), "");
                for (const Point& point : frontier.points) {
                    WholeFlow flow;
                    for (const FlowEntry& entry : frontier.flowOf(point))
                        flow.emplace_back(entry.copy, static_cast<std::int64_t>(entry.amount.units()));
                    QVERIFY(truth->flows.contains(flow) && Decimal(truth->flows.at(flow).first) == point.cost1);
                }
            }
        }
        QVERIFY2(solved > 300, qPrintable(QString::number(solved)));
    }

    void itIsTheSameAsTheNetworkWrittenOutByHand() {
        Network network = townWithExit();
        network.timeObjective = Objective::First;
        network.nodes[1].throughLimit = 1;
        const Network byHand = networkFrom(
            "'horizon': 6, 'nodes': [{'id': 'a', 'supply': [{'amount': 4, 'from': 0, 'to': 0}]}, {'id': 'in'}, {'id': "
            "'out'}, {'id': 'c', 'supply': -4}],"
            "'arcs': [{'from': 'a', 'to': 'a', 'cost1': 1}, {'from': 'a', 'to': 'in', 'capacity': 2, 'cost1': 1},"
            "{'from': 'in', 'to': 'out', 'transit': 0, 'capacity': 1}, {'from': 'out', 'to': 'c', 'cost1': 1, 'cost2': "
            "3},"
            "{'from': 'a', 'to': 'c', 'transit': 4, 'cost1': 4, 'cost2': 1}]");
        QCOMPARE(summaryOf(solve(network, {PointSet::All})), "complete: (13,8) (14,6) (16,4)");
        QCOMPARE(summaryOf(solve(byHand, {PointSet::All})), "complete: (13,8) (14,6) (16,4)");
        network.step = parseTimeStep("5 minutes");
        const Frontier best = bestPlan(network, Objective::Second, 6);
        QCOMPARE(summaryOf(best), "complete: (70,6)");
        Fraction scheduled;
        for (const RouteGroup& group : groupRoutes(network, routesOf(network, planOf(best, 0))))
            scheduled = scheduled + group.cost.first;
        QVERIFY(scheduled == 70);
    }

    void aZoneServesItsOwnDemandAndLetsNothingThrough() {
        Network network = networkFrom(
            "'nodes': [{'id': 'a', 'supply': 1}, {'id': 'z', 'supply': [2, -2]}, {'id': 'b', 'supply': -1}],"
            "'arcs': [{'from': 'a', 'to': 'z', 'capacity': 0}, {'from': 'a', 'to': 'b', 'cost1': 5}]");
        network.nodes[1].throughLimit = 0;
        QCOMPARE(summaryOf(solve(network)), "complete: (5,0)");
        network = townWithExit();
        network.arcs.pop_back();
        network.nodes[1].throughLimit = 0;
        const Diagnosis why = solve(network).diagnosis.value();
        VERIFY_CONTAINS(why.reason.c_str(), "from a to");
        QVERIFY(std::all_of(why.nodes.begin(), why.nodes.end(), [](NodeId id) { return id.index() < 3; }) &&
                why.arcs.empty());
    }
};

FLOWFRONT_TEST(LoweringTest)
#include "lowering_test.moc"
