#include "solver/analysis/arc_use.h"
#include "solver/generate/dice.h"
#include "solver/io/csv.h"
#include "solver/io/syntax/xlsx.h"
#include "solver/model/stop.h"
#include "solver/report/plan_tables.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

#include <cmath>

using namespace flowfront;
using namespace flowfront::test;

class PlanTablesTest : public QObject {
    Q_OBJECT

    static void addRandomTerms(Dice& dice, Network& network) {
        const int last = static_cast<int>(network.nodes.size()) - 1;
        for (int count = dice.between(1, 4); count > 0; --count) {
            SupplyTerm term{dice.between(1, 4), dice.between(0, 2), {}, dice.between(0, 4) == 0};
            if (dice.between(0, 1) == 0)
                term.to = *term.from + dice.between(0, 2);
            network.nodes[dice.between(0, last - 1)].supply.push_back(term);
        }
        for (int count = dice.between(0, 2); count > 0; --count)
            network.nodes[dice.between(0, last)].supply.push_back(
                {-dice.between(1, 2), dice.between(0, 4), {}, dice.between(0, 2) == 0});
        network.nodes[last].supply.push_back(exitTerm(dice.between(0, 3)));
    }

    static Network withEveryFeature(std::uint64_t seed) {
        Dice dice(seed);
        Network network;
        if (dice.between(0, 4) > 0) {
            network.horizon = dice.between(5, 9);
            network.step = TimeStep{dice.between(1, 5)};
            if (dice.between(0, 2) > 0)
                network.timeObjective = dice.between(0, 1) == 0 ? Objective::First : Objective::Second;
        }
        const int last = dice.between(2, 4);
        for (int node = 0; node <= last; ++node)
            network.addNode({.id = std::to_string(node),
                             .throughLimit = dice.between(0, 3) == 0 ? Capacity(dice.between(0, 2)) : Capacity()});
        addRandomTerms(dice, network);
        for (int count = 0; count < 4 * last; ++count) {
            const int from = count < last ? count : dice.between(0, last);
            const int to = count < last ? last : dice.between(0, 2) == 0 ? from : dice.between(0, last);
            Arc arc{NodeId(from),
                    NodeId(to),
                    dice.between(0, 4) / 2 + (from == to ? dice.between(0, 1) : 0),
                    Decimal(0),
                    Capacity(dice.between(1, 3)),
                    Decimal(dice.between(0, 5)),
                    Decimal(dice.between(-1, 5))};
            arc.cost1.setFrom(dice.between(1, 9), dice.between(0, 5));
            if (dice.between(0, 5) == 0)
                arc.transit.setFrom(dice.between(1, 4), dice.between(0, 2));
            if (dice.between(0, 15) == 0)
                arc.lower = Decimal(1), arc.lower.setFrom(1, 0);
            network.addArc(arc);
        }
        return network;
    }

    static std::map<std::string, Table> sheetsOf(const PlanReport& report) {
        std::map<std::string, Table> sheets;
        for (Sheet& sheet : readWorkbook(planWorkbook(report)))
            sheets[sheet.name].rows = std::move(sheet.table.rows);
        return sheets;
    }

    static PlanReport reportFor(const Network& network, const PlanChoice& choice = {}) {
        const ChosenPlan chosen = choosePlan(network, choice);
        return planReportOf(network, "", choice, chosen.plan.value(), chosen.corners);
    }

    static double columnSum(const Table& table, std::size_t column) {
        double sum = 0;
        for (std::size_t row = 1; row < table.rows.size(); ++row)
            sum += Decimal::parse(table.rows[row][column].text).value().toDouble();
        return sum;
    }

    static bool isNear(double value, const Fraction& exact) { return std::abs(value - exact.toDouble()) < 1e-6; }

    /// Each node sends and receives what its terms ask. Lower bounds cannot change that, since cycles are left out.
    static void checkAgainstTerms(const Network& network, const std::vector<Trip>& trips) {
        std::map<std::pair<NodeId, bool>, Fraction> carried; // By node, and whether it is sent.
        for (const Trip& trip : trips) {
            if (trip.isCycle)
                continue;
            for (const auto& end : {std::pair(trip.origin, true), std::pair(trip.destination, false)})
                carried[end] = carried[end] + trip.amount;
            QVERIFY(!network.horizon ||
                    std::ranges::any_of(network.node(trip.destination).supply, [&](const auto& term) {
                        return term.amount < 0 && term.from <= trip.arrival;
                    }));
        }
        for (const NodeId id : network.nodeIds()) {
            for (const bool sends : {true, false}) {
                Decimal least, most;
                for (const SupplyTerm& term : network.node(id).supply) {
                    const Decimal size = term.isExit ? 100 : sends ? term.amount : -term.amount;
                    if ((term.amount > 0) == sends)
                        least = least + (term.upTo ? 0 : size), most = most + size;
                }
                const Fraction amount = carried[{id, sends}];
                QVERIFY(Fraction(least) <= amount && amount <= Fraction(most));
            }
        }
    }

    static void checkThatItAddsUp(const Network& network, const Plan& plan) {
        const std::vector<Trip> trips = tripsOf(network, plan);
        checkAgainstTerms(network, trips);
        const std::vector<Route> routes = routesOf(network, plan);
        std::map<ArcCopy, Fraction> onArcs;
        for (const Route& route : routes) {
            for (std::size_t leg = 0; leg < route.legs.size(); ++leg) {
                const ArcCopy here = route.legs[leg];
                onArcs[here] = onArcs[here] + route.amount;
                QVERIFY(leg + 1 == route.legs.size() ||
                        (network.arc(here.arc).to == network.arc(route.legs[leg + 1].arc).from &&
                         network.arrival(here) == route.legs[leg + 1].time));
            }
        }
        QVERIFY(onArcs == plan.amounts);

        const std::vector<RouteGroup> groups = groupTrips(network, trips);
        Pair<Fraction> costs;
        for (const RouteGroup& group : groups)
            costs += group.cost;
        QVERIFY(costs.first == plan.cost1 && costs.second == plan.cost2);
        const Table byWay = groupedScheduleTable(network, groups), byArc = costTable(network, plan);
        const std::size_t first = network.horizon ? 4 : 2;
        QVERIFY(isNear(columnSum(byWay, first), plan.cost1) && isNear(columnSum(byWay, first + 1), plan.cost2));
        QVERIFY(isNear(columnSum(byArc, 3), plan.cost1) && isNear(columnSum(byArc, 4), plan.cost2));

        // All that is under way in a step is either on an arc or in stock.
        Fraction underWay, listed;
        for (const Trip& trip : trips)
            underWay = underWay + trip.amount * (trip.arrival - trip.ready);
        for (const auto& [copy, amount] : plan.amounts)
            if (!isWaitingLoop(network.arc(copy.arc)))
                listed = listed + amount * (network.arrival(copy) - copy.time);
        for (const auto& stock : stocksOf(network, plan))
            for (const auto& entry : stock.second)
                listed = listed + entry.second;
        QVERIFY(underWay == listed);
        for (const ArcUse& use : usesOf(network, plan))
            QVERIFY(use.load.value_or(0) <= 1 + 1e-9 && (use.flow == 0 || use.load > 0));
    }

    static QString textOf(const Table& table) {
        QStringList rows;
        for (const Row& row : table.rows) {
            QStringList cells;
            for (const Cell& cell : row.cells)
                cells << cell.text.c_str();
            rows << cells.join('|');
        }
        return rows.join('\n');
    }

private slots:
    void theTablesOfRandomPlansAddUp() {
        int plans = 0, blends = 0, local = 0, waiting = 0;
        for (std::uint64_t seed = 0; seed < 700; ++seed) {
            const Network network = withEveryFeature(seed);
            const Frontier frontier = solve(network, {.points = PointSet::All, .threads = 1});
            if (frontier.points.empty())
                continue;
            const Decimal inside = frontier.points[0].cost1 + Decimal::scaled(7, 1);
            for (const Plan& plan : {planOf(frontier, frontier.points.size() / 2),
                                     bestBlendWithin(frontier, Objective::First, inside).value()}) {
                checkThatItAddsUp(network, plan);
                QVERIFY2(!QTest::currentTestFailed(), qPrintable(QString::number(seed)));
                ++plans;
                blends += plan.cost1.denominator() > 1 ? 1 : 0;
                local += plan.inner->local.empty() ? 0 : 1;
                waiting += waitingToLeave(network, plan).empty() ? 0 : 1;
            }
        }
        QVERIFY2(plans > 400 && blends > 100 && local > 50 && waiting > 50,
                 qPrintable(QString("%1 %2 %3 %4").arg(plans).arg(blends).arg(local).arg(waiting)));
    }

    void eachRouteCountsItsTimeFromItsOwnSupply() {
        // Three leave one after the other and arrive at 1, 2 and 3. One of them is there only from time 1.
        const Network network = loadCase("planning/routes-elapsed.json");
        const PlanReport report = reportFor(network);
        QVERIFY(report.plan.cost1 == 5);
        QCOMPARE(columnSum(tripTable(network, report.trips), 5), 5);
        QCOMPARE(columnSum(scheduleTable(network, routesOf(network, report.plan)), 5), 5);
        std::map<std::string, Table> sheets = sheetsOf(report);
        QCOMPARE(writeCsv(sheets["Stock"]), "node,peak,time 0,time 1\na,1,1,1\n");
        QCOMPARE(writeCsv(sheets["Costs"]),
                 "what,where,amount,Elapsed time,cost2\nflow,a → b,3,3,0\nwaiting to leave,a,2,2,0\n");
        VERIFY_CONTAINS(writeCsv(sheets["Totals"]).c_str(), "mean time for each person or unit,1.67 steps");
        const Plan bare{report.plan.cost1, report.plan.cost2, report.plan.amounts};
        QCOMPARE(columnSum(tripTable(network, tripsOf(network, bare)), 4), 3);
    }

    void aSupplyThatMeetsADemandAtItsNodeIsDelivered() {
        std::map<std::string, Table> sheets = sheetsOf(reportFor(loadCase("planning/delivered-local.json")));
        VERIFY_CONTAINS(writeCsv(sheets["Totals"]).c_str(), "amount delivered,5\n");
        QCOMPARE(writeCsv(sheets["Arrivals"]), "destination,total\na,3\nb,2\n");
        QCOMPARE(writeCsv(sheets["Routes"]), "route,amount,cost1,cost2\na,3,0,0\na → b,2,2,0\n");
    }

    void longDecimalsStayNumbers() {
        std::map<std::string, Table> sheets =
            sheetsOf(reportFor(loadCase("planning/routes-text.json"), Budget{Objective::Second, 1, true}));
        QCOMPARE(sheets["Routes"].rows[1][1].text, "999999.99902344");
        for (const auto& sheet : sheets)
            for (const Row& row : sheet.second.rows)
                for (const Cell& cell : row.cells)
                    QVERIFY2(cell.isNumber || !cell.text.starts_with("999999"), sheet.first.c_str());
    }

    void loadCountsOnlyTheStepsInWhichAnArcCouldBeUsed() {
        Network network = loadCase("planning/load.json");
        const auto loads = [&] {
            const std::vector<ArcUse> uses = usesOf(network, planOf(solve(network), 0));
            return std::pair(uses[0].load.value(), uses[1].load.value());
        };
        QCOMPARE(loads(), std::pair(1.0, 1.0));
        // A pair of arcs without transit time gives no further chances.
        const NodeId yard = network.addNode({"yard"});
        network.addArc({NodeId(1), yard, 0});
        network.addArc({yard, NodeId(1), 0});
        network.arcs[1].capacity = Capacity(2);
        QCOMPARE(loads(), std::pair(1.0, 0.5));
        // Nobody is there to leave at time 1.
        network.nodes[0].supply = {{1, 0, 0}, {1, 2, 2}};
        network.nodes[2].supply = {{-2}};
        QCOMPARE(loads(), std::pair(1.0, 0.5));
    }

    void aLongWaitIsOneStage() {
        const Network network = loadCase("planning/long-wait.json");
        const Plan plan = planOf(solve(network), 0);
        const std::vector<Trip> trips = tripsOf(network, plan);
        QVERIFY(trips.size() > 20'000 && trips.size() < 40'000);
        QVERIFY(std::ranges::all_of(trips, [](const Trip& trip) { return trip.stages.size() <= 3; }));
        const std::vector<RouteGroup> groups = groupTrips(network, trips);
        QVERIFY(groups.size() == 2 && groups[0].cost.first + groups[1].cost.first == plan.cost1);
        std::stop_source stop;
        stop.request_stop();
        QVERIFY_THROWS_EXCEPTION(Stopped, tripsOf(network, plan, stop.get_token()));
    }

    void originsThatShareAJunctionKeepToTheirWays() {
        // Whichever exit each takes in the first step, it can take in all the others.
        const Network network = networkFrom(
            "'horizon': 9, 'time_objective': 1, 'nodes': [{'id': 'a', 'supply': 8}, {'id': 'b', 'supply': 8}, "
            "{'id': 'j'}, {'id': 'x', 'supply': -8}, {'id': 'y', 'supply': -8}], 'arcs': ["
            "{'from': 'a', 'to': 'j', 'capacity': 1}, {'from': 'b', 'to': 'j', 'capacity': 1},"
            "{'from': 'j', 'to': 'x', 'capacity': 1}, {'from': 'j', 'to': 'y', 'capacity': 1}]");
        QCOMPARE(groupTrips(network, tripsOf(network, planOf(solve(network), 0))).size(), 2U);
    }

    void aRouteShowsItsTravelTimeBesideTheTrueOne() {
        Network network = networkFrom(
            "'horizon': 9, 'time_step': '5 minutes', 'nodes': [{'id': 'a', 'supply': [{'amount': 1, 'to': 0}]}, {'id': "
            "'m'}, {'id': 'b', 'supply': [{'amount': -1, 'from': 9}]}], 'arcs': [{'from': 'a', 'to': 'm', 'transit': "
            "2}, {'from': 'm', 'to': 'm'}, {'from': 'm', 'to': 'b'}]");
        const auto lastCells = [&] {
            const Table table = groupedScheduleTable(network, groupTrips(network, reportFor(network).trips));
            return table.rows[0].cells.back().text + ": " + table.rows[1].cells.back().text;
        };
        QCOMPARE(lastCells(), "travel time (minutes): 15");
        network.arcs[0].trueTransit = TrueTransit{{{0, Fraction(5, 4)}}, 2};
        QCOMPARE(lastCells(), "true travel time (minutes): 11.25");
    }

    void theWorkbookAddsUp() {
        Network network = bridgeQueue("-6", 5);
        network.addArc({});
        network.timeObjective = Objective::First;
        network.step = parseTimeStep("5 min from 14:30");
        const ChosenPlan chosen = choosePlan(network, {});
        const ArcUse bridge = usesOf(network, chosen.plan.value())[0];
        QVERIFY(bridge.flow == 6 && bridge.load == 1 && bridge.saturatedSteps == 3);
        std::map<std::string, QString> sheets;
        for (const Sheet& sheet : readWorkbook(planWorkbook(dossierOf(network, "", {}, *chosen.plan, chosen.corners))))
            sheets[sheet.name] = textOf(sheet.table);
        VERIFY_CONTAINS(sheets["Totals"],
                        "Elapsed minutes|60\ncost2|0\namount delivered|6\nroutes|1\nlast arrival|14:45");
        VERIFY_CONTAINS(sheets["Routes"], "town → camp (bridge)|6|14:30|14:45|60|0|2 each from 14:30 to 14:40");
        VERIFY_CONTAINS(sheets["Flows"], "14:40\ntown|camp|bridge|6|100|3|2|2|2");
        QCOMPARE(sheets["Stock"], "node|peak|14:30|14:35\ntown|4|4|2");
        QCOMPARE(sheets["Arrivals"], "destination|total|14:35|14:40|14:45\ncamp|6|2|2|2");
        VERIFY_CONTAINS(sheets["Bottlenecks"], "town → camp (bridge)|15|solving again");
    }
};

FLOWFRONT_TEST(PlanTablesTest)
#include "plan_tables_test.moc"
