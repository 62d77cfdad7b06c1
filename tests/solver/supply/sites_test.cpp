#include "solver/analysis/bottlenecks.h"
#include "solver/analysis/quickest.h"
#include "solver/io/csv.h"
#include "solver/io/network_json.h"
#include "solver/io/tables/attribute_values.h"
#include "solver/report/plan_tables.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <random>

using namespace flowfront;
using namespace flowfront::test;

/// Production costs, opening stock, storage and shortage.
class SitesTest : public QObject {
    Q_OBJECT

    static QString csvOf(const Table& table) { return QString::fromStdString(writeCsv(table)).remove('\r'); }

    /// Four nodes over three steps, with every feature of a site somewhere.
    static Network randomSites(std::uint64_t seed) {
        std::mt19937_64 dice(seed);
        const auto upTo = [&](int most) { return static_cast<int>(dice() % (most + 1)); };
        const auto costs = [&](int least) {
            UnitCosts drawn{Decimal(least + upTo(4)), Decimal(upTo(6))};
            drawn.cost1.setFrom(1 + upTo(1), least + upTo(4));
            return drawn;
        };
        Network network{.horizon = 2};
        for (const char* name : {"a", "b", "c", "d"}) {
            Node node{name};
            for (Time time = 0; time <= 2; ++time) {
                if (upTo(2) == 0)
                    node.supply.push_back({1 + upTo(3), time, time, true});
                if (upTo(2) == 0)
                    node.supply.push_back({-1 - upTo(1), upTo(3) == 0 ? 0 : time, time});
            }
            if (upTo(2) == 0)
                node.supply.push_back({.amount = 1 + upTo(3), .from = 0, .to = 0, .isStock = true});
            if (upTo(1) == 0)
                node.productionCost = costs(0);
            if (upTo(2) > 0)
                node.shortageCost = costs(3);
            const NodeId id = network.addNode(node);
            if (upTo(3) > 0 || std::ranges::any_of(node.supply, &SupplyTerm::isStock))
                network.addArc({.from = id,
                                .to = id,
                                .capacity = upTo(1) == 0 ? Capacity() : Capacity(upTo(3)),
                                .cost1 = Decimal(upTo(2)),
                                .cost2 = Decimal(upTo(1))});
        }
        for (int arc = 0; arc < 7; ++arc) {
            const int from = upTo(3);
            network.addArc({.from = NodeId(from),
                            .to = NodeId((from + 1 + upTo(2)) % 4),
                            .transit = upTo(1),
                            .capacity = Capacity(1 + upTo(2)),
                            .cost1 = Decimal(upTo(4)),
                            .cost2 = Decimal(upTo(4))});
        }
        return network;
    }

    /// The same network as one would write it by hand in a file of version 1: each demand has a customer of its own,
    /// each plant a supplier, and one node takes all that is left.
    static Network writtenOut(const Network& sites) {
        Network plain = sites;
        Decimal stock;
        for (const Node& node : sites.nodes)
            for (const SupplyTerm& term : node.supply)
                stock = stock + (term.isStock ? term.amount : 0);
        const auto add = [&](const SupplyTerm& term) {
            return plain.addNode({.id = "extra " + std::to_string(plain.nodes.size()), .supply = {term}});
        };
        const auto join = [&](NodeId from, NodeId to, const UnitCosts& costs) {
            plain.addArc({.from = from, .to = to, .transit = 0, .cost1 = costs.cost1, .cost2 = costs.cost2});
        };
        const NodeId left = add({-stock, 2, 2, true});
        for (const NodeId id : sites.nodeIds()) {
            const Node& site = sites.node(id);
            plain.node(id) = {site.id};
            for (const SupplyTerm& term : site.supply) {
                const NodeId own = add({term.amount, term.from, term.to, term.upTo});
                if (term.amount > 0)
                    join(own, id, site.productionCost && !term.isStock ? *site.productionCost : UnitCosts());
                else
                    join(id, own, {});
                if (term.amount < 0 && site.shortageCost)
                    join(add({-term.amount, term.from, term.to, true}), own, *site.shortageCost);
            }
        }
        for (const NodeId id : sites.nodeIds()) {
            const auto loop =
                std::ranges::find_if(sites.arcs, [id](const Arc& arc) { return arc.from == id && arc.to == id; });
            if (loop != sites.arcs.end() || std::ranges::any_of(sites.node(id).supply, &SupplyTerm::isStock))
                plain.addArc({.from = id,
                              .to = left,
                              .transit = 0,
                              .capacity = loop != sites.arcs.end() ? loop->capacity : Capacity()});
        }
        return plain;
    }

private slots:
    void sitesAgreeWithTheSameNetworksWrittenOutByHand() {
        int feasible = 0, tradeOffs = 0;
        for (std::uint64_t seed = 0; seed < 300; ++seed) {
            const Network network = randomSites(seed);
            const Frontier frontier = solve(network);
            QCOMPARE(summaryOf(frontier), summaryOf(solve(writtenOut(network))));
            QVERIFY2(faultOf(network, frontier).isEmpty(),
                     qPrintable(QString::number(seed) + ": " + faultOf(network, frontier)));
            QCOMPARE(summaryOf(solve(network, {PointSet::All})),
                     summaryOf(solve(writtenOut(network), {PointSet::All})));
            if (seed % 10 == 0)
                for (const Algorithm method : {Algorithm::Simplex, Algorithm::Paths, Algorithm::PrimalDual})
                    QCOMPARE(summaryOf(solve(network, {PointSet::Extreme, method})), summaryOf(frontier));
            feasible += frontier.points.empty() ? 0 : 1, tradeOffs += frontier.points.size() > 1 ? 1 : 0;
        }
        QVERIFY2(feasible > 150 && tradeOffs > 80, qPrintable(QString("%1 %2").arg(feasible).arg(tradeOffs)));
    }

    void tripsAndCostTablesAddUpToThePlan() {
        for (std::uint64_t seed = 0; seed < 120; ++seed) {
            const Network network = randomSites(seed);
            const Frontier frontier = solve(network);
            if (frontier.points.empty())
                continue;
            const Plan plan = planOf(frontier, seed % frontier.points.size());
            Pair<Fraction> ofTrips, ofParts, ofTable;
            Fraction served, demand;
            for (const Trip& trip : tripsOf(network, plan)) {
                ofTrips +=
                    Pair<Fraction>{Fraction(trip.unitCosts.first), Fraction(trip.unitCosts.second)} * trip.amount;
                served = served + (trip.isDelivery() || trip.outcome == Trip::Outcome::Unmet ? trip.amount : 0);
            }
            for (const CostPart& part : costPartsOf(network, plan))
                ofParts += part.total;
            for (const Table table = costTable(network, plan); const Row& row : std::span(table.rows).subspan(1))
                ofTable += {*Fraction::parse(row[3].text), *Fraction::parse(row[4].text)};
            for (const Node& node : network.nodes)
                for (const SupplyTerm& term : node.supply)
                    demand = demand - Fraction(std::min(term.amount, Decimal()));
            const Pair<Fraction> costs{plan.cost1, plan.cost2};
            QVERIFY2(ofTrips == costs && ofParts == costs && ofTable == costs && served == demand,
                     qPrintable(QString::number(seed)));
            for (const auto& entry : rankBottlenecks(network, Fraction(0)).entries) // None is an inner limit.
                if (const auto* limit = std::get_if<NodeLimit>(&entry.constraint))
                    QVERIFY(limit->kind == NodeLimit::Kind::Supply && network.node(limit->node).produces());
        }
    }

    void sitesSurviveAFileAndAWorkbook() {
        for (std::uint64_t seed = 0; seed < 40; ++seed) {
            const Network network = randomSites(seed);
            Notes notes;
            QVERIFY(readNetworkJson(writeNetworkJson(network), notes) == network);
            QCOMPARE(imported(writeNetwork(network, Format::Xlsx, notes), Format::Xlsx).front,
                     summaryOf(solve(network)).remove("complete: "));
        }
    }

    void theKeysOfSitesNeedVersion3() {
        const auto front = [](int version) {
            return imported(
                QString(
                    R"({"version": %1, "nodes": [{"id": "a", "supply": 2, "production_cost": 5}, {"id": "b", "supply": -2}],
                                        "arcs": [{"from": "a", "to": "b", "cost1": 1}]})")
                    .arg(version)
                    .toStdString(),
                Format::Json);
        };
        QCOMPARE(front(3).front, "(12,0)");
        QCOMPARE(versionFor(front(3).network), 3);
        QCOMPARE(front(2).front, "(2,0)");
        VERIFY_CONTAINS(front(2).notes, "has no effect unless \"version\" is 3");
    }

    void aWorkbookWithOpeningStockCostsWhatItDoesByHand() {
        // 18 are made at 5 and sent to the hub at 2; all 30 go on at 1; 8 and then 10 are held for a week at 1.
        const Imported result = importedFile("opening-stock.xlsx");
        QCOMPARE(result.front, "(174,0)");
        const std::vector<CostPart> parts = costPartsOf(result.network, planOf(solve(result.network), 0));
        QCOMPARE(
            csvOf(costPartTable(result.network, parts)),
            "what,amount,Cost (EUR),cost2\nProduction,18,90,0\nTransport,48,66,0\nHolding,18,18,0\nTotal,,174,0\n");
        QCOMPARE(
            csvOf(periodCostTable(result.network, parts, Objective::First)),
            "Cost (EUR),Production,Transport,Holding,Total\nweek 1,0,4,8,12\nweek 2,40,22,10,72\nweek 3,50,40,0,90\n");
    }

    void siteColumnsMayChangeByPeriod() {
        // Week 1 makes 10 at 2, and holds the 4 that fit at 1. Week 2 makes 5 at 9, and 1 goes unmet at 20.
        const std::string lanes = "From,To,Lead time,Cost\nMill,Shop,0,0\n";
        const Imported result =
            imported(workbookOf({{"Lanes", lanes},
                                 {"Plants", "Plant,Week,Capacity per week,Production cost,Storage capacity,Holding "
                                            "cost\nMill,1,12,2,4,1\nMill,2,5,9,4,1\n"},
                                 {"Demand", "Customer,Week,Demand,Shortage cost\nShop,1,6,20\nShop,2,10,20\n"}}),
                     Format::Xlsx);
        QCOMPARE(result.front, "(89,0)");
    }

    void aCapacityForAnotherTimeIsConverted() {
        const Imported result = imported(workbookOf({{"Lanes", "From,To,Lead time,Cost\nMill,Shop,0,1\n"},
                                                     {"Plants", "Plant,Capacity per day (t)\nMill,2\n"},
                                                     {"Demand", "Customer,Week 1,Week 2\nShop,14,3\n"}}),
                                         Format::Xlsx);
        QCOMPARE(result.front, "(17,0)");
        VERIFY_CONTAINS(result.notes, "was converted to the length of a period");
    }

    void aFactorChangesOnlyItsOwnValues() {
        QCOMPARE(factorIn("+10%")->toString(), "1.1");
        QCOMPARE(factorIn(" -5% ")->toString(), "0.95");
        QCOMPARE(factorIn("*2")->toString(), "2");
        QVERIFY(!factorIn("-5") && !factorIn("10%"));
        const Decimal more = *factorIn("+10%");
        QCOMPARE(scaledText(Column::Demand, "90 at 1; 20 from 2 to 3", more), "99 at 1; 22 from 2 to 3");
        QCOMPARE(scaledText(Column::Capacity, "0: 10; 5: unlimited", more), "0: 11; 5: unlimited");
        Network network = importedFile("opening-stock.xlsx").network;
        const std::size_t hub = network.findNode("Hub")->index();
        const AttributeInfo& supply = attributeOf(Column::Supply);
        supply.setText(network, hub, "-3 at 2", {});
        QCOMPARE(attributeOf(Column::OpeningStock).text(network, hub), "12 at 1");
        QCOMPARE(attributeOf(Column::Demand).text(network, hub), "3 at 2");
    }

    void sitesAreRefusedWithElapsedTime() {
        Network network = importedFile("opening-stock.xlsx").network;
        network.timeObjective = Objective::Second;
        VERIFY_CONTAINS(errorOf([&] { solve(network); }), "cannot be combined with elapsed time");
    }
};

FLOWFRONT_TEST(SitesTest)
#include "sites_test.moc"
