#include "solver/analysis/arc_use.h"
#include "solver/analysis/network_edits.h"
#include "solver/analysis/study.h"
#include "solver/check/mends.h"
#include "solver/io/network_json.h"
#include "solver/io/syntax/xlsx.h"
#include "solver/report/plan_tables.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

/// Mends, bottlenecks, scenarios and the tables of a plan.
class DecisionsTest : public QObject {
    Q_OBJECT

    static Network queue(const std::string& demand = "-6", int horizon = 4) {
        return networkFrom(
            "'horizon': " + std::to_string(horizon) +
            ", 'nodes': [{'id': 'town', 'supply': [{'amount': 6, 'from': 0, 'to': 0}]}, {'id': 'camp', 'supply': " +
            demand + "}], 'arcs': [{'from': 'town', 'to': 'camp', 'capacity': 2, 'cost1': 1, 'name': 'bridge'}]");
    }
    static QString mendsOf(const Network& network) {
        QStringList texts;
        const Frontier frontier = solve(network);
        for (const Fix& fix : frontier.diagnosis.value().mends)
            texts << fix.text.c_str();
        return texts.join("; ");
    }
    static std::optional<Fraction> leastWeighted(const Network& network, const Fraction& lambda) {
        const std::optional<BruteForce> truth = bruteForce(network);
        std::optional<Fraction> least;
        for (const Costs& point :
             truth && truth->status == Status::Complete ? truth->front(PointSet::Extreme) : std::vector<Costs>()) {
            const Fraction value = Fraction(point.first) + Fraction(point.second) * lambda / (Fraction(1) - lambda);
            least = std::min(least.value_or(value), value);
        }
        return least;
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
    void theUsualMendsAreTried() {
        QCOMPARE(mendsOf(queue()), "let flow wait at town");
        const Diagnosis why = solve(queue()).diagnosis.value();
        VERIFY_CONTAINS(why.reason.c_str(), "flow cannot wait");
        QVERIFY(why.arcs.empty());
        QCOMPARE(mendsOf(queue("-6", 2)), "let flow wait at town and set the horizon to 3");
        Network waiting = queue("[{'amount': -4, 'up_to': true}]");
        QCOMPARE(mendsOf(waiting), "let flow wait at town and let camp take any amount");
        waiting.addArc({});
        QCOMPARE(mendsOf(waiting), "let camp take any amount");
        waiting.nodes[1].supply = {{-9}};
        QCOMPARE(mendsOf(waiting), "make the demands limits");
    }

    void everyMendThatIsOfferedWorks() {
        int offered = 0;
        for (std::uint64_t seed = 0; seed < 1500; ++seed) {
            const Network network = tinyNetwork(seed);
            const Frontier frontier = solve(network);
            for (const Fix& fix : frontier.diagnosis.value_or(Diagnosis()).mends) {
                Network mended = network;
                applyFix(mended, fix);
                QVERIFY2(solve(mended).status != Status::Infeasible, qPrintable(QString::number(seed)));
                ++offered;
            }
        }
        QVERIFY(offered > 100);
    }

    void aUnitOfCapacityIsWorthWhatBruteForceSaves() {
        int worthSomething = 0, overrated = 0;
        for (std::uint64_t seed = 0; seed < 1200; ++seed) {
            const Network network = tinyNetwork(seed);
            const Fraction lambda(static_cast<Wide>(seed % 3), 3);
            const std::optional<Fraction> before = leastWeighted(network, lambda);
            if (!before)
                continue;
            std::map<ArcId, Fraction> worth, bound;
            for (const Bottleneck& each : findBottlenecks(network, lambda, {100, 100}))
                worth[each.arc] = each.worth;
            for (const Bottleneck& each : findBottlenecks(network, lambda, {0, 0}))
                bound[each.arc] = each.worth;
            for (const ArcId id : network.arcIds()) {
                Network wider = network;
                network.arc(id).capacity.forEachStretch(kMaxTime, [&](Time first, Time, const Capacity& capacity) {
                    wider.arc(id).capacity.setFrom(first, capacity > Decimal(0) ? Capacity(*capacity + 1) : capacity);
                });
                if (const std::optional<Fraction> after = leastWeighted(wider, lambda))
                    QVERIFY2(worth[id] == *before - *after && bound[id] >= worth[id],
                             qPrintable(QString::number(seed)));
                worthSomething += worth[id] > 0 ? 1 : 0, overrated += bound[id] > worth[id] ? 1 : 0;
            }
        }
        QVERIFY(worthSomething > 100 && overrated > 10);
    }

    void aPlansWeightLiesInItsRange() {
        const Frontier frontier = solve(loadCase("netgen/N01-1.min"), {PointSet::Supported});
        for (const Point& point : frontier.points) {
            const Fraction lambda = lambdaFor(frontier, {}, Fraction(point.cost1));
            QVERIFY(point.lambda->from <= lambda && lambda <= point.lambda->to);
        }
    }

    void editsTurnOneNetworkIntoAnother() {
        for (std::uint64_t seed = 0; seed < 300; ++seed) {
            const Network before = tinyNetwork(seed);
            Network after = tinyNetwork(seed + 1);
            after.nodes[0].throughLimit = seed % 2 == 0 ? Capacity(1) : Capacity();
            const Network edited = withEdits(before, editsBetween(before, after));
            QCOMPARE(editsBetween(edited, after), "[]");
            QCOMPARE(summaryOf(solve(edited)), summaryOf(solve(after)));
        }
    }

    void editsOutliveChangesToTheBase() {
        Network base = queue(), closed = base;
        closed.arcs[0].capacity.setFrom(2, Decimal(0));
        const std::string edits = editsBetween(base, closed);
        QCOMPARE(describeEdits(edits), std::vector<std::string>{"town → camp (bridge): capacity 0: 2, 2: 0"});
        base.arcs.insert(base.arcs.begin(), Arc());
        base.arcs[1].cost2 = Decimal(7);
        const Arc bridge = withEdits(base, edits).arcs[1];
        QVERIFY(bridge.capacity == closed.arcs[0].capacity && bridge.cost2 == Decimal(7));
        base.arcs.pop_back();
        QVERIFY(withEdits(base, edits) == base);
    }

    void editsFollowNewNames() {
        Network base = queue();
        base.addArc(base.arcs[0]);
        Network variant = base;
        variant.nodes[0].throughLimit = 3;
        variant.arcs[0].cost2 = Decimal(4);
        variant.arcs[1].cost2 = Decimal(5);
        variant.addArc({NodeId(0), variant.addNode({"shelter"})});
        const std::string edits = editsBetween(base, variant);

        Network renamed = base;
        for (Network* network : {&renamed, &variant}) {
            std::swap(network->nodes[0].id, network->nodes[1].id);
            network->arcs[0].name = "ford"; // The second bridge is then the first.
        }
        QVERIFY(withEdits(renamed, renamedEdits(edits, renamingBetween(base, renamed))) == variant);
        QCOMPARE(renamedEdits(edits, {{{"shelter", "depot"}}}), edits);
        VERIFY_CONTAINS(errorOf([&] { renamedEdits(edits, {{{"camp", "shelter"}}}); }), "already called \"shelter\"");
    }

    void anEditThatSaysNothingRemovesNothing() {
        VERIFY_CONTAINS(errorOf([] { withEdits(queue(), R"([{"node": "town", "sets": {}}])"); }), "has no \"add\"");
    }

    void aStudyTravelsInAFileOfVersionOne() {
        for (const PlanChoice& choice :
             {PlanChoice(PointChoice{3, 4, 0.25}), {Fraction(1, 3)}, {Budget{Objective::Second, 9, true}}}) {
            Study study{choice};
            study.scenarios.push_back({"a \"storm\"", R"([{"set": {"time_objective": 1}}])", false,
                                       KnownFrontier{"00", Status::Complete, {{1, 2}}}});
            study.active = 1;
            Network network = queue();
            putStudy(network, study);
            VERIFY_CONTAINS(writeNetworkJson(network).c_str(), "\"version\": 1");
            const LoadedNetwork loaded = readNetwork(writeNetworkJson(network), Format::Json);
            network = loaded.network;
            QVERIFY(loaded.notes.empty() && takeStudy(network) == study && network == queue());
            QVERIFY(withEdits(network, study.scenarios[1].edits).timeObjective == Objective::First);
        }
        Network broken = networkFrom("'flowfront_study': {'plan': {'lambda': '2'}}, 'nodes': [], 'arcs': []");
        VERIFY_CONTAINS(errorOf([&] { takeStudy(broken); }), "\"lambda\" must be");
        QCOMPARE(broken.extras.size(), 1U);
    }

    void aSavedPointIsFoundAgainThoughItIsNoCorner() {
        const Network network = loadCase("papers/primal-dual.json");
        const Frontier all = solve(network, {PointSet::All});
        for (const Point& point : all.points)
            QVERIFY(choosePlan(network, choiceOf(all, point)).plan.value().cost2 == Fraction(point.cost2));
    }

    void theWorkbookAddsUp() {
        Network network = queue("-6", 5);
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

FLOWFRONT_TEST(DecisionsTest)
#include "decisions_test.moc"
