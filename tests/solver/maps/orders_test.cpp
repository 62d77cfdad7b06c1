#include "solver/generate/generate.h"
#include "solver/io/csv.h"
#include "solver/report/evacuation_report.h"
#include "solver/report/plan_tables.h"
#include "tests/support/cases.h"
#include "tests/support/map_networks.h"
#include "tests/support/registry.h"

#include <nlohmann/json.hpp>

using namespace flowfront;
using namespace flowfront::test;

/// The figures, orders and map layer of an evacuation.
class OrdersTest : public QObject {
    Q_OBJECT

    static EvacuationReport reportOn(const Network& network, const PlanChoice& choice = {}) {
        const ChosenPlan chosen = choosePlanAlone(network, choice);
        return evacuationReportOf(network, "", choice, chosen.plan.value(), chosen.corners);
    }
    static QString csvOf(const Table& table) { return QString::fromStdString(writeCsv(table)).remove('\r'); }

    /// Six live at "b". The exit "c" is 2 minutes away through the hazard, and the exit "a" 5 minutes away outside it.
    /// Each street takes two a minute.
    static Network twoWaysOut() {
        Network network = straightRoad({{5, 2}, {2, 2}}, 12);
        std::swap(network.arcs[0].from, network.arcs[0].to);
        network.arcs[0].name = "Long Road", network.arcs[1].name = "Short Road";
        network.arcs[0].street = Street{{placeAt(0.5, 0.3)}, 5000, "primary"},
        network.arcs[1].street = Street{{}, 2000, "primary"};
        return withLayers(network, {{{"North", placeAt(1), 4}, {"South", placeAt(1), 2}},
                                    {{"West", placeAt(0)}, {"East", placeAt(2)}},
                                    {{"", areaOver(1.25, 1.75), 0}}});
    }

private slots:
    void theReportSaysWhatTheSaferPlanCosts() {
        // By the short road they arrive after 2, 3 and 4 minutes, with a minute in the hazard each; by the long one
        // after 5, 6 and 7.
        const EvacuationReport report = reportOn(twoWaysOut());
        QCOMPARE(csvOf(comparisonTable(report.plans)), "Plan,Get out,All out after,Mean time,Exposure (min),Exposed\n"
                                                       "This plan,6,4 min,3 min,6,6\n"
                                                       "The safest plan,6,7 min,6 min,0,0\n");
        QCOMPARE(report.tradeOff,
                 "The safest plan cuts the exposure from 6 to 0 minutes; the mean time is 3 min longer, "
                 "and the last are out 3 min later.");
        const EvacuationReport safest = reportOn(twoWaysOut(), Fraction(1));
        QCOMPARE(safest.choice, "the safest plan");
        VERIFY_CONTAINS(safest.tradeOff.c_str(), "Against the quickest plan, this one cuts the exposure from 6 to 0");
    }

    void districtsThatShareAJunctionGetTheirOwnOrders() {
        const EvacuationReport report = reportOn(twoWaysOut());
        QCOMPARE(csvOf(ordersTable(report.network, report.districts)),
                 "district,people,leave from,leave by,main streets,exit,out by,homes on\n"
                 "North,4,0 min,1 min,Short Road,East,3 min,Long Road\n"
                 "South,2,2 min,2 min,Short Road,East,4 min,Long Road\n");
    }

    void thoseLeftBehindArriveNowhere() {
        const Network network =
            withLayers(straightRoad({{2, 2}}, 10),
                       {{{"Town", placeAt(0), 10}}, {{"", placeAt(1)}}, {{"", areaOver(-1, 0.5), 3, true}}});
        const EvacuationReport report = reportOn(network);
        VERIFY_CONTAINS(csvOf(comparisonTable(report.plans)), "Left behind\nThis plan,6,4 min,3 min,28,4,4\n");
        VERIFY_CONTAINS(csvOf(ordersTable(network, report.districts)),
                        "Town,4,,,,left behind,,a\nTown,6,0 min,2 min,b,Exit 1,4 min,a");
        QVERIFY(leftBehindIn(network, report.plan) == (std::map<NodeId, Fraction>{{NodeId(0), 4}}));
        const QString totals = csvOf(totalsTable(planReportOf(network, "", {}, report.plan, solve(network))));
        for (const char* part : {"amount delivered,6\n", "left behind,4\n", "last arrival,4 min\n", "unit,3 min\n"})
            VERIFY_CONTAINS(totals, part);
    }

    void ordersAddUpToTheDistrictsAndThePlan() {
        for (std::uint64_t seed = 0; seed < 4; ++seed) {
            const Network network =
                generate(EvacuationParameters{.size = 7, .zones = 4, .people = 803, .isMap = true}, seed);
            const EvacuationReport report = reportOn(network, Fraction(static_cast<Wide>(seed), 3));
            QCOMPARE(report.districts.size(), 4U);
            for (const District& district : report.districts) {
                Fraction sum;
                for (const Order& order : district.orders)
                    sum = sum + order.amount;
                QVERIFY(sum ==
                        Fraction(std::ranges::find(network.layers.people, district.name, &PeopleFeature::name)->count));
            }
            const EvacuationFigures& figures = *report.plans[0].figures;
            QVERIFY(figures.meanMinutes * figures.out + figures.left * *network.horizon == report.plan.cost1);
            QVERIFY(figures.exposure == report.plan.cost2);
        }
    }

    void theFlowLayerHasTheStreetsShapes() {
        const Network network = twoWaysOut();
        const auto features =
            nlohmann::json::parse(flowLayerOf(network, reportOn(network, Fraction(1)).plan))["features"];
        QCOMPARE(features.size(), 1U);
        QCOMPARE(features[0]["geometry"]["coordinates"].dump(), "[[0.01,0],[0.005,0.003],[0,0]]");
        const auto& properties = features[0]["properties"];
        QVERIFY(properties["name"] == "Long Road");
        QVERIFY(properties["flow"] == 6);
        QVERIFY(properties["last_minute"] == 2);
    }
};

FLOWFRONT_TEST(OrdersTest)
#include "orders_test.moc"
