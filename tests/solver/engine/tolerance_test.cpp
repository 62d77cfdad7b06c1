#include "solver/analysis/choice.h"
#include "solver/analysis/refinement.h"
#include "solver/generate/generate.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"
#include "tests/support/sample_fronts.h"
#include "tests/support/strategies.h"

#include <random>

using namespace flowfront;
using namespace flowfront::test;

/// A few points that stand for the whole front, to within a tolerance.
class ToleranceTest : public QObject {
    Q_OBJECT

    /// The first promise of a tolerance that the result breaks; empty if none.
    static QString brokenPromise(const Frontier& result, const Front& front, PointSet set, const Options& options) {
        const Front listed = costsOf(result),
                    wanted = pointsWithin(set == PointSet::All ? front : hullOf(front, set), options.limits);
        const Front corners = pointsWithin(hullOf(front, PointSet::Extreme), options.limits);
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
            if (pointsWithin(listed, {slack1 + point.first, slack2 + point.second}).empty())
                return QString("(%1, %2) is not covered").arg(point.first).arg(point.second);
        return {};
    }

private slots:
    void theSamplesAreManyAndSomeAreRich() {
        QVERIFY(sampleFronts().size() > 200);
        QVERIFY(std::count_if(sampleFronts().begin(), sampleFronts().end(),
                              [](const SampleFront& one) { return one.front.size() > 50; }) > 8);
    }

    void aToleranceKeepsEveryPromise() {
        std::mt19937 dice(2);
        int approximate = 0;
        for (const SampleFront& sample : sampleFronts()) {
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
                        pointsWithin(set == PointSet::All ? sample.front : hullOf(sample.front, set), options.limits))
                    continue;
                QCOMPARE(label + brokenPromise(result, sample.front, set, options), label);
                approximate += result.status == Status::Approximate ? 1 : 0;
            }
        }
        QVERIFY(approximate > 300);
    }

    void aCloserLookAddsItsPointsWithTheirFlows() {
        std::mt19937 dice(2);
        for (const SampleFront& sample : sampleFronts()) {
            const Frontier coarse =
                solve(sample.network, {.points = PointSet::All, .tolerance = Decimal::scaled(2, 1)});
            const Limits limits = randomLimits(sample.front, dice);
            const Frontier part = solve(sample.network, {.points = PointSet::All, .limits = limits});
            if (part.points.empty())
                continue;
            Front wanted;
            std::ranges::set_union(costsOf(coarse), pointsWithin(sample.front, limits), std::back_inserter(wanted));
            const Frontier joined = withPart(coarse, part);
            QCOMPARE(sample.name + summaryOf(joined), sample.name + summaryOf(coarse.status, wanted));
            QCOMPARE(sample.name + faultOf(sample.network, joined), sample.name);
            QVERIFY(costsOf(extremeFrontier(joined)) == hullOf(sample.front, PointSet::Extreme));
        }
    }

    void aSavedChoiceGivesThePlanThatItStandsFor() {
        std::mt19937 dice(3);
        for (const SampleFront& sample : sampleFronts()) {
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
        for (const SampleFront& sample : sampleFronts()) {
            const Options options{
                PointSet::All, Algorithm::TwoPhase, 1, {}, Decimal::scaled(15, 2), randomLimits(sample.front, dice)};
            if (!pointsWithin(sample.front, options.limits).empty())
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

    void aFullResultIsPartialWithATrueGap() {
        const Network network = loadCase("netgen/N06-1.min");
        const Front front = costsOf(solve(network, {PointSet::All}));
        const Frontier part = solve(network, {.points = PointSet::All, .mostPoints = 300});
        QVERIFY(part.status == Status::Partial && part.reachedMostPoints && part.points.size() <= 300);
        const Decimal slack1 = part.gap.value() * (front.back().first - front.front().first),
                      slack2 = *part.gap * (front.front().second - front.back().second);
        QVERIFY(*part.gap < Decimal::scaled(1, 1));
        for (const Costs& point : front)
            QVERIFY(!pointsWithin(costsOf(part), {slack1 + point.first, slack2 + point.second}).empty());
    }
};

FLOWFRONT_TEST(ToleranceTest)
#include "tolerance_test.moc"
