#include "solver/analysis/choice.h"
#include "solver/analysis/schedule.h"
#include "solver/analysis/study.h"
#include "solver/report/plan_tables.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

/// Choosing one plan of a frontier, by a weight, a budget or its costs.
class PlanChoiceTest : public QObject {
    Q_OBJECT

private slots:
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

    void aPlansWeightLiesInItsRange() {
        const Frontier frontier = solve(loadCase("netgen/N01-1.min"), {PointSet::Supported});
        for (const Point& point : frontier.points) {
            const Fraction lambda = lambdaFor(frontier, {}, Fraction(point.cost1));
            QVERIFY(point.lambda->from <= lambda && lambda <= point.lambda->to);
        }
    }

    void aSavedPointIsFoundAgainThoughItIsNoCorner() {
        const Network network = loadCase("papers/primal-dual.json");
        const Frontier all = solve(network, {PointSet::All});
        for (const Point& point : all.points)
            QVERIFY(choosePlan(network, choiceOf(all, point)).plan.value().cost2 == Fraction(point.cost2));
    }
};

FLOWFRONT_TEST(PlanChoiceTest)
#include "plan_choice_test.moc"
