#include "solver/analysis/study.h"
#include "solver/generate/dice.h"
#include "solver/io/network_json.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/lemon_search.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

class LeastTravelTest : public QObject {
    Q_OBJECT

    /// The steps spent moving, and the arc copies entered.
    static Costs travelOf(const Network& network, const WholeFlow& flow) {
        Costs travel;
        for (const auto& [copy, amount] : flow) {
            const Arc& arc = network.arc(copy.arc);
            travel.first += arc.from == arc.to ? 0 : amount * (network.arrival(copy) - copy.time);
            travel.second += amount;
        }
        return travel;
    }

    static WholeFlow inWholeUnits(const Flow& flow) {
        WholeFlow whole;
        for (const FlowEntry& entry : flow)
            whole.emplace_back(entry.copy, static_cast<std::int64_t>(entry.amount.units()));
        return whole;
    }

    /// Two-way streets on which driving costs what waiting does, and a few of which are risky: many flows tie.
    static Network streets(std::uint64_t seed) {
        constexpr int kSide = 4;
        Dice dice(seed);
        Network network{.horizon = 30};
        for (int node = 0; node < kSide * kSide; ++node)
            network.addNode({std::to_string(node)});
        for (int node = 0; node < kSide * kSide; ++node) {
            for (const int other : {node % kSide + 1 < kSide ? node + 1 : -1, node + kSide}) {
                if (other < 0 || other >= kSide * kSide)
                    continue;
                const int transit = dice.between(0, 3), risk = dice.between(0, 2) == 0 ? dice.between(2, 7) : 0;
                for (const auto& [from, to] : {std::pair(node, other), std::pair(other, node)})
                    network.addArc({NodeId(from),
                                    NodeId(to),
                                    transit,
                                    {},
                                    Capacity(dice.between(1, 3)),
                                    Decimal(transit),
                                    Decimal(risk)});
            }
            if (node < kSide || dice.between(0, 2) == 0)
                network.addArc({.from = NodeId(node), .to = NodeId(node), .cost1 = Decimal(1)});
            if (node < kSide)
                network.nodes[node].supply = {{6, 0, 0}};
        }
        network.nodes.back().supply = {{-6 * kSide}};
        return network;
    }

private slots:
    void cornersHaveTheLeastTravelOfAllFlowsWithTheirCosts() {
        int withChoice = 0;
        for (std::uint64_t seed = 0; seed < 2500; ++seed) {
            const Network network = tinyNetwork(seed);
            const std::optional<BruteForce> truth = bruteForce(network);
            if (!truth || truth->status != Status::Complete)
                continue;
            const Frontier frontier = solve(network, {PointSet::All});
            for (const Point& point : frontier.points) {
                const WholeFlow shown = inWholeUnits(frontier.flowOf(point));
                const Costs costs(point.cost1.units(), point.cost2.units());
                QVERIFY(truth->flows.contains(shown) && truth->flows.at(shown) == costs);
                std::set<Costs> travels;
                for (const auto& [flow, itsCosts] : truth->flows)
                    if (itsCosts == costs)
                        travels.insert(travelOf(network, flow));
                withChoice += travels.size() > 1 ? 1 : 0;
                if (point.kind == PointKind::Extreme)
                    QVERIFY2(travelOf(network, shown) == *travels.begin(), qPrintable(QString::number(seed)));
            }
        }
        QVERIFY2(withChoice > 100, qPrintable(QString::number(withChoice)));
    }

    void onStreetsTheyTravelAsLittleAsLemonFinds() {
        int lessened = 0;
        for (std::uint64_t seed = 0; seed < 12; ++seed) {
            const Network network = streets(seed);
            const Frontier frontier = solve(network);
            QCOMPARE(faultOf(network, frontier), "");
            for (const Point& point : frontier.points) {
                // The weighted sum for a λ inside the corner's range, and then travel.
                const Fraction lambda = (point.lambda->from + point.lambda->to) / 2;
                const auto second = static_cast<std::int64_t>(lambda.numerator()),
                           first = static_cast<std::int64_t>(lambda.denominator()) - second;
                Circulation circulation(network);
                for (Circulation::Pipe& pipe : circulation.pipes)
                    pipe.costs = {first * pipe.costs.first + second * pipe.costs.second,
                                  pipe.copy ? travelOf(network, {{*pipe.copy, 1}}).first : 0};
                const std::int64_t least = lemonFrontier(circulation).points.at(0).second;
                QCOMPARE(travelOf(network, inWholeUnits(frontier.flowOf(point))).first, least);
                lessened += travelOf(network, inWholeUnits(frontier.flows->flow(point.flow))).first > least ? 1 : 0;
            }
        }
        QVERIFY(lessened > 0);
    }

    void aCornerHasOneFlowHoweverItWasFound() {
        for (std::uint64_t seed = 0; seed < 8; ++seed) {
            const Network network = streets(seed);
            Network earlier = network;
            earlier.arcs[3].capacity = Capacity(9);
            Solver warm;
            warm.solve(earlier);
            const Frontier frontier = solve(network);
            for (const Frontier& other : {warm.solve(network), solve(network, {.algorithm = Algorithm::Dichotomic}),
                                          solve(network, {.algorithm = Algorithm::Simplex})})
                for (std::size_t point = 0; point < frontier.points.size(); ++point)
                    QVERIFY(other.flowOf(other.points.at(point)) == frontier.flowOf(frontier.points[point]));
            for (const Point& point : frontier.points) {
                const Frontier best = warm.bestPlan(network, Objective::Second, point.cost2);
                QVERIFY(best.flowOf(best.points.at(0)) == frontier.flowOf(point));
            }
        }
    }

    void aCornerHasThatFlowHoweverLittleOfItsRangeIsProven() {
        const Wide huge = Wide{kMaxPathCost} * 1000;
        for (std::uint64_t seed = 0; seed < 8; ++seed) {
            const Network network = streets(seed);
            const Frontier frontier = solve(network);
            for (Point point : frontier.points) {
                const Flow expected = frontier.flowOf(point);
                const auto [from, to] = *point.lambda;
                const Fraction justAbove(from.numerator() * huge + 1, from.denominator() * huge);
                for (const LambdaRange& part : {LambdaRange{from, from}, {to, to}, {from, justAbove}}) {
                    point.lambda = part;
                    // A result remembers the flows that it has given, so each part needs a new one.
                    Frontier fresh = solve(network);
                    fresh.flows = frontier.flows;
                    QVERIFY(fresh.flowOf(point) == expected);
                }
            }
        }
    }

    void otherPointsKeepTheirCostsAndTravelLess() {
        std::map<PointKind, int> lessened;
        for (std::uint64_t seed = 0; seed < 12; ++seed) {
            const Network network = streets(seed);
            const Frontier all = solve(network, {PointSet::All});
            QCOMPARE(faultOf(network, all), "");
            for (std::size_t index = 0; index < all.points.size(); index += 3) {
                const Frontier best = bestPlan(network, Objective::Second, all.points[index].cost2);
                const Point& point = best.points.at(0);
                QCOMPARE(faultOf(network, best), "");
                const Costs found = travelOf(network, inWholeUnits(best.flows->flow(point.flow))),
                            shown = travelOf(network, inWholeUnits(best.flowOf(point)));
                QVERIFY(shown.first <= found.first);
                lessened[point.kind] += shown.first < found.first ? 1 : 0;
            }
        }
        QVERIFY(lessened[PointKind::Supported] > 0 && lessened[PointKind::Unsupported] > 0);
    }

    void trueTimesDecideBetweenArcsThatRoundAlike() {
        for (const std::size_t quick : {0, 1}) {
            Network network =
                networkFrom("'horizon': 2, 'nodes': [{'id': 'a', 'supply': 1}, {'id': 'b', 'supply': -1}],"
                            "'arcs': [{'from': 'a', 'to': 'b'}, {'from': 'a', 'to': 'b'}]");
            network.arcs[quick].trueTransit = TrueTransit{{{0, Fraction(2, 5)}}, 1};
            const Frontier frontier = solve(network);
            QVERIFY(frontier.flowOf(frontier.points[0]).at(0).copy.arc == ArcId(quick));
        }
    }

    void aStopLeavesAFlowWithTheSameCosts() {
        const Frontier frontier = solve(streets(1));
        std::stop_source stop;
        stop.request_stop();
        QVERIFY(frontier.flowOf(frontier.points[0], stop.get_token()) == frontier.flows->flow(frontier.points[0].flow));
    }

    void aSavedFlowComesBackOnlyIfItIsThePoints() {
        // Two units share two cheap roads and two safe ones, so the middle point has four flows.
        Network network =
            networkFrom("'nodes': [{'id': 'a', 'supply': 2}, {'id': 'b', 'supply': -2}], 'arcs': ["
                        "{'from': 'a', 'to': 'b', 'cost2': 1}, {'from': 'a', 'to': 'b', 'cost2': 1},"
                        "{'from': 'a', 'to': 'b', 'cost1': 1}, {'from': 'a', 'to': 'b', 'cost1': 1, 'capacity': 1},"
                        "{'from': 'a', 'to': 'b', 'cost1': 1, 'capacity': 0}, {'from': 'b', 'to': 'a', 'cost1': 1}]");
        const auto reopened = [&](const PlanChoice& choice, const Flow& flow) {
            putStudy(network, {withSavedFlow(choice, {std::make_shared<const Flow>(flow)})});
            Notes notes;
            Network read = readNetworkJson(writeNetworkJson(network), notes);
            const Study study = takeStudy(read);
            return *savedFlowOf(choosePlan(read, study.choice).plan.value()).flow;
        };
        const auto on = [](int arc, const Decimal& amount = 1, Time time = 0) {
            return FlowEntry{{ArcId(arc), time}, amount};
        };
        for (const PlanChoice& choice : {PlanChoice(Budget{Objective::First, 1}), PlanChoice(PointChoice{1, 1, 0.5})}) {
            for (const Flow& flow : {Flow{on(0), on(2)}, Flow{on(1), on(2)}, Flow{on(0), on(3)}, Flow{on(1), on(3)}})
                QVERIFY(reopened(choice, flow) == flow);
            const Flow unsaved = *savedFlowOf(choosePlan(network, choice).plan.value()).flow;
            for (const Flow& flow : {Flow{}, Flow{on(0, 2)}, Flow{on(0), on(4)}, Flow{on(0), on(5)}, Flow{on(0), on(9)},
                                     Flow{on(3), on(1)}, Flow{on(0), on(2, 1, 7)}, Flow{on(0, 2), on(1, -1), on(2)}})
                QVERIFY(reopened(choice, flow) == unsaved);
        }
        network.extras = {{std::string(kStudyKey), R"({"plan": {"max_cost1": 1, "flow": [[0, -1, 1]]}})"}};
        VERIFY_CONTAINS(errorOf([&] { takeStudy(network); }), "for an arc or a time");
    }
};

FLOWFRONT_TEST(LeastTravelTest)
#include "least_travel_test.moc"
