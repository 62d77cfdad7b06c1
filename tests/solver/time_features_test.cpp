#include "solver/analysis/quickest.h"
#include "solver/analysis/schedule.h"
#include "solver/expand/lowering.h"
#include "solver/io/network_json.h"
#include "solver/model/retiming.h"
#include "tests/support/brute_force.h"
#include "tests/support/imports.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

#include <random>
#include <set>

using namespace flowfront;
using namespace flowfront::test;

/// Elapsed time, through limits, exits and the length of a step.
class TimeFeaturesTest : public QObject {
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

    static Network town() {
        return networkFrom(
            "'horizon': 6, 'nodes': [{'id': 'a', 'supply': 4}, {'id': 'b'}, {'id': 'c', 'supply': [{'exit': true}]}],"
            "'arcs': [{'from': 'a', 'to': 'b', 'capacity': 2, 'cost1': 9}, {'from': 'b', 'to': 'c', 'cost2': 3},"
            "{'from': 'a', 'to': 'c', 'transit': 4, 'cost2': 1}]");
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
        Network network = town();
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
        network = town();
        network.arcs.pop_back();
        network.nodes[1].throughLimit = 0;
        const Diagnosis why = solve(network).diagnosis.value();
        VERIFY_CONTAINS(why.reason.c_str(), "from a to");
        QVERIFY(std::all_of(why.nodes.begin(), why.nodes.end(), [](NodeId id) { return id.index() < 3; }) &&
                why.arcs.empty());
    }

    void noPlanCirclesWhereItCouldWaitOrFinish() {
        // Driving round a and b costs what waiting does, and so does a detour from the exit.
        for (std::uint64_t seed = 0; seed < 200; ++seed) {
            std::mt19937_64 random(seed);
            Network network{.horizon = 12,
                            .timeObjective = seed % 2 == 0 ? std::optional(Objective::First) : std::nullopt};
            for (const char* name : {"a", "b", "c", "d", "exit"})
                network.addNode({name});
            for (int arc = 0; arc < 10; ++arc)
                if (const NodeId from(random() % 5), to(random() % 5); from != to)
                    network.addArc({.from = from,
                                    .to = to,
                                    .transit = static_cast<Time>(random() % 3),
                                    .cost2{to.index() == 4 ? 1 : 0}});
            network.addArc({.from = NodeId(0), .to = NodeId(4), .cost2{2}});
            for (Arc& arc : network.arcs)
                arc.capacity = arc.to.index() == 4 ? Capacity(1) : Capacity(3);
            for (const NodeId id : network.nodeIds())
                network.addArc({id, id});
            network.nodes[0].supply = {{6, 0, 0}};
            network.nodes[4].supply = {exitTerm(seed % 3 == 0 ? 9 : 0)};
            for (const Algorithm algorithm : {Algorithm::Auto, Algorithm::Dichotomic, Algorithm::Simplex}) {
                const Frontier frontier = solve(network, {.algorithm = algorithm});
                QCOMPARE(faultOf(network, frontier), "");
                for (const RouteGroup& group : groupRoutes(network, routesOf(network, planOf(frontier, 0)))) {
                    std::set<NodeId> seen{group.origin};
                    for (const ArcId arc : group.way)
                        QVERIFY2(seen.insert(network.arc(arc).to).second, qPrintable(QString::number(seed)));
                }
            }
        }
    }

    void aCircleThatIsNeededStays() {
        const Network network = networkFrom(
            "'horizon': 3, 'nodes': [{'id': 'a', 'supply': [{'amount': 1, 'from': 0, 'to': 0}]}, {'id': 'b'},"
            "{'id': 'c', 'supply': [{'amount': -1, 'from': 3}]}],"
            "'arcs': [{'from': 'a', 'to': 'b'}, {'from': 'b', 'to': 'a'}, {'from': 'a', 'to': 'c'}]");
        const Frontier frontier = solve(network);
        QCOMPARE(frontier.flowOf(frontier.points[0]).size(), 3U);
    }

    void theQuickestHorizonIsTheFirstThatBruteForceAllows() {
        int found = 0, impossible = 0;
        for (std::uint64_t seed = 0; seed < 600; ++seed) {
            Network network = tinyNetwork(seed);
            const Quickest result = quickest(network);
            found += result.horizon > 0 ? 1 : 0, impossible += result.status == Status::Infeasible ? 1 : 0;
            for (Time horizon = 0; horizon <= std::min(result.horizon.value_or(4), 4); ++horizon) {
                network.horizon = horizon;
                if (const std::optional<BruteForce> truth = bruteForce(network))
                    QVERIFY2((truth->status != Status::Infeasible) == (horizon == result.horizon),
                             qPrintable(QString::number(seed)));
            }
        }
        QVERIFY(found > 30 && impossible > 30);
        QCOMPARE(quickest(town()).horizon, 3);
    }

    void aThroughLimitOnlyDelaysTheQuickestHorizon() {
        Network network = town();
        network.arcs.pop_back();
        network.nodes[1].throughLimit = 1;
        QCOMPARE(quickest(network).horizon, 5);
        network.nodes[1].throughLimit = 0;
        QVERIFY(quickest(network).status == Status::Infeasible);
    }

    void aFileIsVersionTwoOnlyIfVersionOneWouldMisreadIt() {
        Network network = town();
        network.step = parseTimeStep("5 min from 14:30");
        VERIFY_CONTAINS(writeNetworkJson(network).c_str(), "\"version\": 1");
        VERIFY_CONTAINS(writeNetworkJson(network).c_str(), R"({"amount": -4, "up_to": true, "exit": true})");
        for (const bool timed : {false, true}) {
            network.timeObjective = timed ? std::optional(Objective::Second) : std::nullopt;
            network.nodes[1].throughLimit = timed ? Capacity() : Capacity(2);
            VERIFY_CONTAINS(writeNetworkJson(network).c_str(), "\"version\": 2");
            for (const Format format : {Format::Json, Format::Xlsx, Format::GraphMl, Format::GeoJson}) {
                Notes notes;
                QVERIFY2(readNetwork(writeNetwork(network, format, notes), format).network == network,
                         qPrintable(QString::number(static_cast<int>(format))));
            }
            Notes notes;
            QCOMPARE(
                summaryOf(solve(readNetwork(writeNetwork(network, Format::Dimacs, notes), Format::Dimacs).network)),
                summaryOf(solve(network)));
        }
    }

    void whatVersionOneLeftUnreadStaysIdle() {
        const auto second = [](const std::string& keys) {
            return readNetwork(R"({"version": 2, "horizon": 2, "nodes": [], "arcs": [], )" + keys + "}", Format::Json);
        };
        QVERIFY(second(R"("Time_Objective": 2)").network.timeObjective == Objective::Second);
        VERIFY_CONTAINS(errorOf([&] { second(R"("time_objective": 1, "TIME_OBJECTIVE": 2)"); }), "is given twice");

        const Network old = networkFrom("'time_objective': 1, 'time_step': 5, 'nodes': [{'id': 'a', 'through_limit': 0,"
                                        "'supply': [{'amount': -3, 'up_to': true, 'exit': true}]}], 'arcs': []");
        QVERIFY(isPlain(old) && !old.step && old.extras.size() == 2);
        QVERIFY(readNetwork(writeNetworkJson(old), Format::Json).network == old);
        Network newer = old;
        newer.addNode({.id = "b", .throughLimit = 1});
        const Network again = readNetwork(writeNetworkJson(newer), Format::Json).network;
        QVERIFY(!again.timeObjective && !again.nodes[0].throughLimit && again.nodes[0].extras.size() == 1);
    }

    void timesHaveNamesThatReadBack() {
        for (const auto& [step, time, name] : {std::tuple{"5 minutes from 14:30", 1, "14:35"},
                                               {"30 s from 8:00", 3, "08:01:30"},
                                               {"week", 3, "week 3"},
                                               {"1 week from 10", 3, "week 13"},
                                               {"2 h", 3, "6 h"},
                                               {"1 week from 2026-02-23", 1, "2026-03-02"}}) {
            QCOMPARE(timeName(parseTimeStep(step), time), name);
            QCOMPARE(parseTimeName(parseTimeStep(step), name), time);
        }
        QCOMPARE(timeName(parseTimeStep("1 hour from 23:00"), 2), "01:00 +1d");
        QCOMPARE(timeName(parseTimeStep("month from 2026-12-31"), 2), "2027-02");
        QCOMPARE(parseTimeName(parseTimeStep("5 min"), "minute 11"), 3);
        VERIFY_CONTAINS(errorOf([] { parseTimeStep("1 week from 14:30"); }), "neither a date");
        VERIFY_CONTAINS(errorOf([] { parseTimeStep("0 days"); }), "more than 0");
    }

    void roadsGetTheSameRatesHoweverTheHorizonComes() {
        const std::filesystem::path roads = dataPath("formats/village_net.tntp");
        ImportOptions timed;
        timed.horizon = 30;
        Network later = loadNetwork(roads).network;
        VERIFY_CONTAINS(setHorizon(later, 30).front().c_str(), "multiplied by 1/60");
        QVERIFY(later == loadNetwork(roads, timed).network && later.timeObjective == Objective::First);
        const std::vector<Arc> arcs = later.arcs;
        setHorizon(later, std::nullopt);
        QVERIFY(!later.timeObjective && setHorizon(later, 30).empty() && later.arcs == arcs);
    }

    void aTableNamesItsPeriods() { QVERIFY(importedFile("weekly-demand.xlsx").network.step == parseTimeStep("week")); }
};

FLOWFRONT_TEST(TimeFeaturesTest)
#include "time_features_test.moc"
