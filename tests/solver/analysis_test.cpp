#include "solver/analysis/scenarios.h"
#include "solver/analysis/schedule.h"
#include "solver/generate/generate.h"
#include "solver/io/csv.h"
#include "solver/layout/layout.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

#include <cmath>

using namespace flowfront;
using namespace flowfront::test;

class AnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void routesAddUpToTheirPlan() {
        int cycles = 0;
        for (int seed = 0; seed < 1500; ++seed) {
            const Network network = tinyNetwork(seed);
            const Frontier frontier = solve(network, {PointSet::All});
            for (std::size_t point = 0; point < frontier.points.size(); ++point) {
                const Plan plan = planOf(frontier, point);
                std::map<ArcCopy, Fraction> sum;
                for (const Route& route : routesOf(network, plan)) {
                    cycles += route.isCycle ? 1 : 0;
                    for (std::size_t leg = 0; leg < route.legs.size(); ++leg) {
                        const ArcCopy here = route.legs[leg], next = route.legs[(leg + 1) % route.legs.size()];
                        sum[here] = sum[here] + route.amount;
                        if (route.isCycle || leg + 1 < route.legs.size())
                            QVERIFY(network.arc(here.arc).to == network.arc(next.arc).from &&
                                    network.arrival(here) == next.time);
                    }
                }
                QVERIFY(sum == plan.amounts);
            }
        }
        QVERIFY(cycles > 0);
    }

    void aScheduleShowsWaitsAndArrivals() {
        const Network network = networkFrom("'horizon': 4, 'nodes': [{'id': 's', 'supply': [{'amount': 3, 'to': 0}]}, "
                                            "{'id': 't', 'supply': -3}], 'arcs': ["
                                            "{'from': 's', 'to': 's', 'cost1': 1}, {'from': 's', 'to': 't', 'transit': "
                                            "2, 'capacity': [1, 0, 5], 'cost2': 4}]");
        const auto routes = routesOf(network, planOf(solve(network), 0));
        QCOMPARE(writeCsv(scheduleTable(network, routes)),
                 "route,departure,waits,arrival,amount,cost1 per unit,cost2 per unit\n"
                 "s → t,0,,2,1,0,4\ns → t,2,2 at s,4,2,2,4\n");
        QVERIFY(arrivalsOf(network, routes) == (std::map<Time, Fraction>{{2, 1}, {4, 2}}));
    }

    void aBudgetPicksAPointOrABlend() {
        const Network network = loadCase("papers/parametric-paths.json");
        const Frontier frontier = solve(network, {PointSet::All});
        QCOMPARE(frontier.points[*bestPointWithin(frontier, Objective::First, 28)].cost2.toString(), "24");
        QCOMPARE(frontier.points[*bestPointWithin(frontier, Objective::Second, 26)].cost1.toString(), "27");
        QVERIFY(!bestPointWithin(frontier, Objective::First, 23) && !bestBlendWithin(frontier, Objective::Second, 18));

        const Plan blend = *bestBlendWithin(frontier, Objective::First, 28);
        QCOMPARE(blend.cost2.toString(), "70/3");
        Fraction cost1;
        for (const auto& [copy, amount] : blend.amounts)
            cost1 = cost1 + amount * Fraction(network.arc(copy.arc).cost1.at(copy.time));
        QCOMPARE(cost1.toString(), "28");
        QCOMPARE(describeTradeOff(network, frontier.points[0], frontier.points[1]), "1 more cost1 buys 5 less cost2");
    }

    void scenariosKeepTheBalance() {
        const Network network = networkFrom(
            "'nodes': [{'id': 'a', 'supply': 1}, {'id': 'b', 'supply': 2}, {'id': 'c', 'supply': -3}], 'arcs': []");
        const Network scaled = variedNetwork(network, Varied::Amount, 10);
        QCOMPARE(formatSupply(scaled.nodes[0].supply) + formatSupply(scaled.nodes[1].supply) +
                     formatSupply(scaled.nodes[2].supply),
                 "37-10");
        QCOMPARE(sweepValues(1, 2, Decimal::scaled(25, 2)).size(), 5U);
        VERIFY_CONTAINS(errorOf([] { sweepValues(0, 100000, 1); }), "limit of 1000");
    }

    void generatorsAreSeededAndHaveThePapersSizes() {
        for (const Preset& preset : presets()) {
            QVERIFY(generate(preset.parameters, 5) == generate(preset.parameters, 5));
            QVERIFY(generate(preset.parameters, 5).arcs != generate(preset.parameters, 6).arcs);
        }
        QCOMPARE(generate(findPreset("g04")->parameters, 1).arcs.size(), 284U);
        QCOMPARE(totalAmount(generate(findPreset("N12")->parameters, 1)).toString(), "350");
        VERIFY_CONTAINS(errorOf([] { generate(NetgenParameters{40, 5000}, 1); }), "the number of arcs must be");
    }

    void layoutsKeepNodesApart() {
        for (const char* name :
             {"hard/uncapacitated-tree.json", "hard/zero-transit.json", "netgen/N01-1.min", "netgen/G09-1.min"}) {
            const Network network = loadCase(name);
            for (const auto& positions : {forceLayout(network), layeredLayout(network), completeLayout(network)})
                for (std::size_t a = 0; a < network.nodes.size(); ++a)
                    for (std::size_t b = 0; b < a; ++b)
                        QVERIFY2(std::hypot(positions[a].x - positions[b].x, positions[a].y - positions[b].y) > 60,
                                 name);
        }
        const auto layers = layeredLayout(loadCase("papers/primal-dual.json"));
        QVERIFY(layers[0].x < layers[1].x && layers[1].x < layers[3].x && layers[3].x < layers[4].x);
    }

    void springsUnfoldALargeGrid() {
        const Network network = loadCase("large/rush-20.json");
        const auto positions = forceLayout(network);
        for (const Arc& arc : network.arcs) {
            const Position from = positions[arc.from.index()], to = positions[arc.to.index()];
            const double length = std::hypot(from.x - to.x, from.y - to.y);
            QVERIFY(arc.from == arc.to || (length > kArcLength / 2 && length < 2 * kArcLength));
        }
    }
};

FLOWFRONT_TEST(AnalysisTest)
#include "analysis_test.moc"
