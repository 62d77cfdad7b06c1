#include "solver/analysis/choice.h"
#include "solver/io/files.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"
#include "tests/support/sample_fronts.h"
#include "tests/support/strategies.h"

#include <sstream>

using namespace flowfront;
using namespace flowfront::test;

/// Limits on the costs: the points within them, and the best plan within a budget.
class BudgetsTest : public QObject {
    Q_OBJECT

    static Front bestOf(const Front& front, Objective limited, const Decimal& limit) {
        const Front allowed = pointsWithin(front, limited == Objective::First ? Limits{limit, {}} : Limits{{}, limit});
        return allowed.empty() ? Front() : Front{limited == Objective::First ? allowed.back() : allowed.front()};
    }

private slots:
    void limitsGiveExactlyThePointsWithinThem() {
        std::mt19937 dice(1);
        for (const SampleFront& sample : sampleFronts()) {
            for (const auto& [name, tuning] : forcedStrategies()) {
                const PointSet set =
                    std::array{PointSet::All, PointSet::All, PointSet::Supported, PointSet::Extreme}[dice() % 4];
                const Options options{.points = set, .limits = randomLimits(sample.front, dice)};
                const Front wanted =
                    pointsWithin(set == PointSet::All ? sample.front : hullOf(sample.front, set), options.limits);
                const QString label = sample.name + ", " + name + ": ";
                const Frontier result = solveTuned(sample.network, options, tuning);
                QCOMPARE(label + summaryOf(result), label + summaryOf(Status::Complete, wanted));
                QCOMPARE(label + faultOf(sample.network, result), label);
                if (set == PointSet::All)
                    QCOMPARE(solve(sample.network, options).status == Status::Infeasible, wanted.empty());
            }
        }
    }

    void theBestPlanIsThatOfTheWholeFront() {
        std::mt19937 dice(4);
        Solver solver; // One for all, so that each search starts where the last ended.
        for (const SampleFront& sample : sampleFronts()) {
            const Frontier whole = solve(sample.network, {PointSet::All});
            for (std::size_t round = 0; round < 4 + sample.front.size() / 2; ++round) {
                const Limits limits = randomLimits(sample.front, dice);
                const Objective limited = limits.cost1 && round % 2 == 0 ? Objective::First : Objective::Second;
                const Decimal limit = limited == Objective::First ? *limits.cost1 : limits.cost2.value_or(1'000'000);
                const Front expected = bestOf(sample.front, limited, limit);
                const Frontier best = solver.bestPlan(sample.network, limited, limit);
                const QString label = sample.name + " within " + limit.toString().c_str() + ": ";
                QCOMPARE(label + summaryOf(best),
                         label + summaryOf(expected.empty() ? Status::Infeasible : Status::Complete, expected));
                QCOMPARE(label + faultOf(sample.network, best), label);
                for (const Point& point : whole.points)
                    QVERIFY(expected.empty() || point.cost1 != best.points[0].cost1 ||
                            (point.kind == best.points[0].kind && point.lambda == best.points[0].lambda));
            }
        }
    }

    void eachStrategyFindsTheBestPlan() {
        std::mt19937 dice(5);
        for (const SampleFront& sample : sampleFronts()) {
            const ScaledNetwork scaled = scaleNetwork(sample.network);
            for (const auto& [name, tuning] : forcedStrategies()) {
                const Costs near = sample.front[dice() % sample.front.size()];
                const Objective limited = dice() % 2 == 0 ? Objective::First : Objective::Second;
                const std::int64_t limit =
                    (limited == Objective::First ? near.first : near.second) + static_cast<int>(dice() % 3);
                Collector results(scaled, PointSet::All);
                engine::BestPlan best;
                Engine(tuning).findBestPlan({scaled, results, {}}, limited, limit, best);
                const Costs expected = bestOf(sample.front, limited, limit).at(0);
                QVERIFY2(best.isProven && best.solution->totals == (Totals{expected.first, expected.second}),
                         qPrintable(sample.name + ", " + name));
            }
        }
    }

    void budgetsMeetTheAnswersOfHighs() {
        for (const std::string name : {"real/freight-small", "real/freight-medium"}) {
            const Network network = loadCase(name + ".json");
            std::istringstream lines(readFile(dataPath(name + ".budgets")));
            int count = 0;
            for (std::string limit, cost1, cost2; lines >> limit >> cost1 >> cost2; ++count) {
                const Frontier best = bestPlan(network, Objective::Second, Decimal::parse(limit).value());
                QCOMPARE(summaryOf(best), QString("complete: (%1,%2)").arg(cost1.c_str(), cost2.c_str()));
                QCOMPARE(faultOf(network, best), QString());
            }
            QCOMPARE(count, 3);
        }
    }

    void aBudgetTooLowNamesTheLeastThatWouldDo() {
        const Frontier result = bestPlan(loadCase("papers/parametric-paths.json"), Objective::Second, 18);
        QVERIFY(result.status == Status::Infeasible);
        VERIFY_CONTAINS(result.diagnosis->reason.c_str(), "The least that would do is 19.");
    }

    void aStoppedSearchKeepsItsBestPlanAndATrueBound() {
        const Network network = loadCase("real/freight-medium.json");
        const Decimal optimum = Decimal::parse("4859783.38").value();
        Solver solver;
        solver.solve(network);
        for (const double seconds : {0.0, 0.0005, 0.002, 0.005}) {
            const Frontier best = solver.bestPlan(network, Objective::Second, 3'000'000,
                                                  {.timeLimit = std::chrono::duration<double>(seconds)});
            QVERIFY(seconds > 0 || best.status == Status::Partial);
            QCOMPARE(best.bound.has_value(), best.status == Status::Partial);
            QVERIFY(best.bound.value_or(0) <= optimum);
            for (const Point& point : best.points)
                QVERIFY(point.cost1 >= optimum && point.cost2 <= 3'000'000);
            QCOMPARE(faultOf(network, best), QString());
        }
        QCOMPARE(solver.bestPlan(network, Objective::Second, 3'000'000).points.at(0).cost1.toString(),
                 optimum.toString());
    }

    void aCornerAtWhichTheSearchIsStoppedIsNotCalledUnsupported() {
        const Network network = loadCase("real/freight-medium.json");
        Solver solver;
        const Frontier corners = solver.solve(network);
        const Frontier best = solver.bestPlan(network, Objective::Second, corners.points.front().cost2,
                                              {.timeLimit = std::chrono::seconds(0)});
        QVERIFY(best.status == Status::Partial && best.points.at(0).kind == PointKind::Supported);
        const Fraction lambda = best.points[0].lambda.value().from;
        const auto weighted = [&](const Point& point) {
            return (1 - lambda) * Fraction(point.cost1) + lambda * Fraction(point.cost2);
        };
        QVERIFY(weighted(best.points[0]) == weighted(corners.points[pointForLambda(corners, lambda).value()]));
    }
};

FLOWFRONT_TEST(BudgetsTest)
#include "budgets_test.moc"
