// Tolerances, limits and budgets.

#include "solver/analysis/choice.h"
#include "solver/analysis/refinement.h"
#include "solver/generate/generate.h"
#include "solver/io/files.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/strategies.h"

#include <random>
#include <sstream>

using namespace flowfront;
using namespace flowfront::test;

class PartOfFrontTest : public QObject {
    Q_OBJECT

    using Front = std::vector<Costs>;
    struct Sample {
        QString name;
        Network network;
        Front front;
    };

    static Front costsOf(const Frontier& frontier) {
        Front costs;
        frontier.forEachPoint([&](const Point& point) {
            costs.emplace_back(static_cast<std::int64_t>(point.cost1.units()),
                               static_cast<std::int64_t>(point.cost2.units()));
        });
        return costs;
    }

    /// Tiny networks by brute force, and larger ones, with many points to an edge, by the two-phase method.
    static const std::vector<Sample>& samples() {
        static const std::vector<Sample> all = [] {
            std::vector<Sample> samples;
            for (int seed = 0; seed < 1500; ++seed) {
                const Network network = seed % 3 == 0 ? symmetricNetwork(seed) : tinyNetwork(seed);
                if (const auto truth = bruteForce(network); truth && truth->front(PointSet::All).size() > 1)
                    samples.push_back({QString("tiny %1").arg(seed), network, truth->front(PointSet::All)});
            }
            for (int seed = 0; seed < 60; ++seed) {
                const std::array<GeneratorParameters, 3> kinds{
                    NetgenParameters{14, 56, 4, 4, 90, 2, 2, 30, 25}, GridParameters{4, 4, 30, 30, 80},
                    StreetParameters{3, StreetParameters::Costs::Steady, 3, 7}};
                const Network network = generate(kinds[seed % 3], seed);
                if (const Front front = costsOf(solve(network, {PointSet::All, Algorithm::TwoPhase})); !front.empty())
                    samples.push_back({QString("generated %1").arg(seed), network, front});
            }
            return samples;
        }();
        return all;
    }

    static Front within(Front front, const Limits& limits) {
        std::erase_if(front, [&](const Costs& point) {
            return point.first > limits.cost1.value_or(point.first) ||
                   point.second > limits.cost2.value_or(point.second);
        });
        return front;
    }

    /// In halves, from just below the least cost to just above the greatest; either may be absent.
    static Limits randomLimits(const Front& front, std::mt19937& dice) {
        const auto between = [&](std::int64_t least, std::int64_t most) -> std::optional<Decimal> {
            const auto halves = static_cast<std::int64_t>(dice() % static_cast<std::uint64_t>(2 * (most - least) + 3));
            return dice() % 4 == 0 ? std::nullopt : std::optional(Decimal::scaled(5 * (2 * least - 1 + halves), 1));
        };
        return {between(front.front().first, front.back().first), between(front.back().second, front.front().second)};
    }

    /// The first promise of a tolerance that the result breaks; empty if none.
    static QString brokenPromise(const Frontier& result, const Front& front, PointSet set, const Options& options) {
        const Front listed = costsOf(result),
                    wanted = within(set == PointSet::All ? front : hullOf(front, set), options.limits);
        const Front corners = within(hullOf(front, PointSet::Extreme), options.limits);
        if (!std::includes(wanted.begin(), wanted.end(), listed.begin(), listed.end()))
            return "a listed point is not efficient";
        if (!std::includes(listed.begin(), listed.end(), corners.begin(), corners.end()))
            return "an extreme point is missing";
        if (*options.tolerance * static_cast<std::int64_t>(listed.size() - corners.size()) > 3)
            return "too many points";
        if (result.status != (listed == wanted ? Status::Complete : Status::Approximate))
            return "the status is " + QString(toString(result.status).data());
        if (result.gap.has_value() != (result.status == Status::Approximate) || result.gap > options.tolerance)
            return "the gap is not within the tolerance";
        const Decimal slack1 = result.gap.value_or(0) * (front.back().first - front.front().first),
                      slack2 = result.gap.value_or(0) * (front.front().second - front.back().second);
        for (const Costs& point : wanted)
            if (within(listed, {slack1 + point.first, slack2 + point.second}).empty())
                return QString("(%1, %2) is not covered").arg(point.first).arg(point.second);
        return {};
    }

    static Front bestOf(const Front& front, Objective limited, const Decimal& limit) {
        const Front allowed = within(front, limited == Objective::First ? Limits{limit, {}} : Limits{{}, limit});
        return allowed.empty() ? Front() : Front{limited == Objective::First ? allowed.back() : allowed.front()};
    }

private slots:
    void theSamplesAreManyAndSomeAreRich() {
        QVERIFY(samples().size() > 200);
        QVERIFY(std::count_if(samples().begin(), samples().end(),
                              [](const Sample& one) { return one.front.size() > 50; }) > 8);
    }

    void limitsGiveExactlyThePointsWithinThem() {
        std::mt19937 dice(1);
        for (const Sample& sample : samples()) {
            for (const auto& [name, tuning] : forcedStrategies()) {
                const PointSet set =
                    std::array{PointSet::All, PointSet::All, PointSet::Supported, PointSet::Extreme}[dice() % 4];
                const Options options{.points = set, .limits = randomLimits(sample.front, dice)};
                const Front wanted =
                    within(set == PointSet::All ? sample.front : hullOf(sample.front, set), options.limits);
                const QString label = sample.name + ", " + name + ": ";
                const Frontier result = solveTuned(sample.network, options, tuning);
                QCOMPARE(label + summaryOf(result), label + summaryOf(Status::Complete, wanted));
                QCOMPARE(label + faultOf(sample.network, result), label);
                if (set == PointSet::All)
                    QCOMPARE(solve(sample.network, options).status == Status::Infeasible, wanted.empty());
            }
        }
    }

    void aToleranceKeepsEveryPromise() {
        std::mt19937 dice(2);
        int approximate = 0;
        for (const Sample& sample : samples()) {
            for (const auto& [name, tuning] : forcedStrategies()) {
                const PointSet set = dice() % 4 == 0 ? PointSet::Supported : PointSet::All;
                const Options options{.points = set,
                                      .tolerance =
                                          Decimal::scaled(std::array{3, 10, 25, 60, 120, 300, 1000}[dice() % 7], 3),
                                      .limits = dice() % 2 == 0 ? Limits() : randomLimits(sample.front, dice)};
                const QString label = sample.name + ", " + name + ": ";
                Frontier result = solveTuned(sample.network, options, tuning);
                QCOMPARE(label + faultOf(sample.network, result), label);
                // A forced strategy may not manage to confirm that nothing is left out.
                if (name != "usual" &&
                    costsOf(result) ==
                        within(set == PointSet::All ? sample.front : hullOf(sample.front, set), options.limits))
                    continue;
                QCOMPARE(label + brokenPromise(result, sample.front, set, options), label);
                approximate += result.status == Status::Approximate ? 1 : 0;
            }
        }
        QVERIFY(approximate > 300);
    }

    void aCloserLookAddsItsPointsWithTheirFlows() {
        std::mt19937 dice(2);
        for (const Sample& sample : samples()) {
            const Frontier coarse =
                solve(sample.network, {.points = PointSet::All, .tolerance = Decimal::scaled(2, 1)});
            const Limits limits = randomLimits(sample.front, dice);
            const Frontier part = solve(sample.network, {.points = PointSet::All, .limits = limits});
            if (part.points.empty())
                continue;
            Front wanted;
            std::ranges::set_union(costsOf(coarse), within(sample.front, limits), std::back_inserter(wanted));
            const Frontier joined = withPart(coarse, part);
            QCOMPARE(sample.name + summaryOf(joined), sample.name + summaryOf(coarse.status, wanted));
            QCOMPARE(sample.name + faultOf(sample.network, joined), sample.name);
            QVERIFY(costsOf(extremeFrontier(joined)) == hullOf(sample.front, PointSet::Extreme));
        }
    }

    void aSavedChoiceGivesThePlanThatItStandsFor() {
        std::mt19937 dice(3);
        for (const Sample& sample : samples()) {
            const auto chosen = [&](const PlanChoice& choice) {
                const Plan plan = choosePlan(sample.network, choice).plan.value();
                return Costs(static_cast<std::int64_t>(plan.cost1.numerator()),
                             static_cast<std::int64_t>(plan.cost2.numerator()));
            };
            const Costs point = sample.front[dice() % sample.front.size()];
            QVERIFY2(chosen({}) == sample.front.front() && chosen(Fraction(1)) == sample.front.back() &&
                         chosen(PointChoice{point.first, point.second}) == point &&
                         chosen(Budget{Objective::Second, point.second}) == point,
                     qPrintable(sample.name));
            // A point that an edit has taken away gives way to the one in its place.
            QVERIFY(chosen(PointChoice{point.first, point.second - 1, 1}) == sample.front.back());
            const ChosenPlan none =
                choosePlan(sample.network, Budget{Objective::First, sample.front.front().first - 1});
            QVERIFY(!none.plan && !none.reason.empty());
        }
    }

    void publishedMethodsTakeAToleranceAndLimits() {
        std::mt19937 dice(3);
        for (const Sample& sample : samples()) {
            const Options options{
                PointSet::All, Algorithm::TwoPhase, 1, {}, Decimal::scaled(15, 2), randomLimits(sample.front, dice)};
            if (!within(sample.front, options.limits).empty())
                QCOMPARE(sample.name +
                             brokenPromise(solve(sample.network, options), sample.front, PointSet::All, options),
                         sample.name);
        }
    }

    void threadsDoNotChangeWhichPointsStandForAll() {
        for (const char* name : {"real/freight-medium.json", "netgen/N12-1.min", "over-time/steady-5.json"}) {
            const auto with = [&](unsigned threads) {
                return summaryOf(
                    solve(loadCase(name), {PointSet::All, Algorithm::Auto, threads, {}, Decimal::scaled(2, 3)}));
            };
            QVERIFY(with(1).startsWith("approximate") || QString(name).contains("steady"));
            QCOMPARE(with(2), with(1));
            QCOMPARE(with(5), with(1));
        }
    }

    void theBestPlanIsThatOfTheWholeFront() {
        std::mt19937 dice(4);
        Solver solver; // One for all, so that each search starts where the last ended.
        for (const Sample& sample : samples()) {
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
        for (const Sample& sample : samples()) {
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

    void aFullResultIsPartialWithATrueGap() {
        const Network network = loadCase("netgen/N06-1.min");
        const Front front = costsOf(solve(network, {PointSet::All}));
        const Frontier part = solve(network, {.points = PointSet::All, .mostPoints = 300});
        QVERIFY(part.status == Status::Partial && part.reachedMostPoints && part.points.size() <= 300);
        const Decimal slack1 = part.gap.value() * (front.back().first - front.front().first),
                      slack2 = *part.gap * (front.front().second - front.back().second);
        QVERIFY(*part.gap < Decimal::scaled(1, 1));
        for (const Costs& point : front)
            QVERIFY(!within(costsOf(part), {slack1 + point.first, slack2 + point.second}).empty());
    }
};

FLOWFRONT_TEST(PartOfFrontTest)
#include "part_of_front_test.moc"
