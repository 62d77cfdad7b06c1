#include "solver/analysis/schedule.h"
#include "solver/io/csv.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

#include <random>
#include <set>

using namespace flowfront;
using namespace flowfront::test;

/// The routes into which a plan is decomposed.
class RoutesTest : public QObject {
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

    void noRouteHasACycleWhereItCouldWaitOrFinish() {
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

    void aCycleThatIsNeededStays() {
        const Network network = networkFrom(
            "'horizon': 3, 'nodes': [{'id': 'a', 'supply': [{'amount': 1, 'from': 0, 'to': 0}]}, {'id': 'b'},"
            "{'id': 'c', 'supply': [{'amount': -1, 'from': 3}]}],"
            "'arcs': [{'from': 'a', 'to': 'b'}, {'from': 'b', 'to': 'a'}, {'from': 'a', 'to': 'c'}]");
        const Frontier frontier = solve(network);
        QCOMPARE(frontier.flowOf(frontier.points[0]).size(), 3U);
    }
};

FLOWFRONT_TEST(RoutesTest)
#include "routes_test.moc"
