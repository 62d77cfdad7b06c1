#include "solver/analysis/choice.h"
#include "solver/expand/lowering.h"
#include "solver/generate/generate.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/lemon_search.h"
#include "tests/support/planning_network.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/strategies.h"

#include <random>

using namespace flowfront;
using namespace flowfront::test;

/// Optima, outlines and single corners by sifting.
class SiftingTest : public QObject {
    Q_OBJECT

    static EngineTuning sifting() { return {.siftsAlongFrontier = true}; }
    static Network suburb(int size, int people, std::uint64_t seed) {
        return generate(EvacuationParameters{size, size * size * 9 / 10, people, {}, true}, seed);
    }
    static Network someNetwork(int seed) {
        const std::array<GeneratorParameters, 4> kinds{NetgenParameters{}, FreightParameters{2, 3, 6, 5},
                                                       StreetParameters{4, StreetParameters::Costs::Rush},
                                                       EvacuationParameters{5, 6, 900}};
        return seed % 5 == 4 ? suburb(6, 900, seed) : generate(kinds[seed % 5], seed);
    }
    static QString textOf(const Point& point) {
        return (point.cost1.toString() + " " + point.cost2.toString() + " " + point.lambda->from.toString() + " " +
                point.lambda->to.toString())
            .c_str();
    }
    static QStringList textsOf(const std::vector<Point>& points) {
        QStringList texts;
        for (const Point& point : points)
            texts << textOf(point);
        return texts;
    }
    /// The least share of the ranges by which every corner of the whole has to move to reach the outline's chords.
    static double trueGapOf(const Frontier& outline, const Frontier& whole) {
        const auto step = [](const Point& from, const Point& to) {
            return Pair<double>{(to.cost1 - from.cost1).toDouble(), (from.cost2 - to.cost2).toDouble()};
        };
        const Pair<double> range = step(whole.points.front(), whole.points.back());
        double gap = 0;
        for (const Point& corner : whole.points) {
            const std::size_t left = bestPointWithin(outline, Objective::First, corner.cost1).value();
            if (outline.points[left].cost1 == corner.cost1)
                continue;
            const Pair<double> chord = step(outline.points[left], outline.points.at(left + 1)),
                               own = step(outline.points[left], corner);
            gap = std::max(gap, (chord.first * own.second - chord.second * own.first) /
                                    (chord.second * range.first + chord.first * range.second));
        }
        return gap;
    }

private slots:
    void sweepsAgreeWithBruteForce() {
        for (int seed = 0; seed < 1500; ++seed) {
            const Network network = seed % 5 == 0 ? symmetricNetwork(seed) : tinyNetwork(seed);
            if (const auto truth = bruteForce(network)) {
                const QString label = QString("seed %1: ").arg(seed);
                const Frontier frontier = solveTuned(network, {.threads = 1U + seed % 2}, sifting());
                QCOMPARE(label + summaryOf(frontier),
                         label + summaryOf(truth->status, truth->front(PointSet::Extreme)));
                QCOMPARE(label + faultOf(network, frontier), label);
            }
        }
    }

    void sweepsAgreeWithThePapersSimplex() {
        for (int seed = 0; seed < 400; ++seed) {
            const Network network = seed < 30       ? someNetwork(seed)
                                    : seed % 2 == 0 ? planningNetwork(seed)
                                                    : withScaledCosts(tinyNetwork(seed), 1'000'000'000'000, 3);
            const Frontier swept = solveTuned(network, {.threads = 2}, sifting());
            QCOMPARE(textsOf(swept.points), textsOf(solve(network, {.algorithm = Algorithm::Simplex}).points));
            QCOMPARE(faultOf(network, swept), "");
        }
    }

    void aDetourThatTakesNoTimeAtOtherTimesIsNotCopiedThere() {
        for (int seed = 0; seed < 40; ++seed) {
            std::mt19937 dice(seed);
            Network town = generate(EvacuationParameters{3, 3, 900, 40}, seed);
            for (Arc& arc : town.arcs)
                for (Time time = 0; time < *town.horizon; ++time) {
                    arc.transit.setFrom(time, static_cast<Time>(dice() % 3 == 0 ? 0 : 1));
                    arc.cost2.setFrom(time, static_cast<int>(dice() % 9));
                }
            const LemonFrontier expected = lemonFrontier(Circulation(town));
            QCOMPARE(summaryOf(solveTuned(town, {}, sifting())),
                     summaryOf(expected.points.empty() ? Status::Infeasible : Status::Complete, expected.points));
        }
    }

    void aTownWithCarsEverywhereAgreesWithLemon() {
        for (int seed = 0; seed < 3; ++seed) {
            const Network town = suburb(9, 2000, seed);
            const LemonFrontier expected = lemonFrontier(Circulation(Lowering(town).plain()));
            QVERIFY(expected.points.size() > 3);
            QCOMPARE(summaryOf(solveTuned(town, {.threads = 2}, sifting())),
                     summaryOf(Status::Complete, expected.points));
        }
    }

    void siftingAgreesWithLemonWhereMostCopiesAreIdle() {
        for (int seed = 0; seed < 6; ++seed) {
            Network network = generate(EvacuationParameters{7, 5, 900, 70}, seed);
            // Roads that take no time, a gain, and a lower bound are what a single pass in time could get wrong.
            for (std::size_t arc = 0; arc + 1 < network.arcs.size() && arc < 150; arc += 8)
                network.arcs[arc].transit = network.arcs[arc + 1].transit = 0;
            network.arcs[3 + seed].cost2 = Decimal(-1);
            network.arcs[20].lower.setFrom(30, seed % 2);
            network.arcs[20].lower.setFrom(31, 0);
            const LemonFrontier expected = lemonFrontier(Circulation(network));
            const QString summary =
                summaryOf(expected.points.empty() ? Status::Infeasible : Status::Complete, expected.points);
            QCOMPARE(summaryOf(solve(network)), summary);
            QCOMPARE(summaryOf(solveTuned(network, {}, sifting())), summary);
            QVERIFY(seed % 2 == 1 || expected.points.size() > 3);
        }
    }

    void aLargeFirstOptimumShowsProgressAndStops() {
        const Network city = generate(EvacuationParameters{30, 300, 45'000, 310}, 1);
        std::stop_source stop;
        Progress seen;
        const auto watch = [&](const Progress& progress) {
            if (progress.fraction > 0 && stop.request_stop())
                seen = progress;
        };
        const Frontier frontier = solve(city, {}, watch, stop.get_token());
        QVERIFY(seen.fraction > 0 && seen.fraction < 1 && seen.points == 0);
        QVERIFY(frontier.status == Status::Partial && frontier.points.empty());
    }

    void aWalkThatPausesForAnOutlineFindsTheSamePoints() {
        for (int seed = 0; seed < 400; ++seed) {
            const Network network = seed < 60 ? someNetwork(seed) : tinyNetwork(seed);
            const EngineTuning tuning{.leastLinksForTwoSweeps = 0, .workBeforeOutline = seed % 3 * 20};
            const Frontier walked = solveTuned(network, {.threads = 1U + seed % 2}, tuning);
            QCOMPARE(textsOf(walked.points), textsOf(solve(network, {.algorithm = Algorithm::Simplex}).points));
            QCOMPARE(faultOf(network, walked), "");
        }
    }

    void aStoppedWalkHasPointsAllAlongTheFrontierAndItsGap() {
        const Network freight = generate(FreightParameters{8, 30, 700, 40}, 1);
        const Frontier whole = solve(freight);
        std::stop_source stop;
        const auto watch = [&](const Progress& progress) {
            if (progress.points > 100)
                stop.request_stop();
        };
        const Frontier stopped = solve(freight, {.threads = 1}, watch, stop.get_token());
        QVERIFY(stopped.status == Status::Partial && stopped.isGapOfBlends);
        QCOMPARE(textOf(stopped.points.front()), textOf(whole.points.front()));
        QCOMPARE(textOf(stopped.points.back()), textOf(whole.points.back()));
        QVERIFY(trueGapOf(stopped, whole) <= stopped.gap->toDouble() && *stopped.gap < Decimal::scaled(1, 1));
    }

    void anOutlineKeepsItsGapWithFewerPoints() {
        int approximate = 0;
        for (int seed = 0; seed < 40; ++seed) {
            const Network network = someNetwork(seed);
            const Decimal tolerance = Decimal::scaled(1 + seed % 3, 2 + seed % 2);
            const Frontier whole = solve(network), outline = solve(network, {.threads = 2, .tolerance = tolerance});
            QCOMPARE(summaryOf(outline), summaryOf(solve(network, {.threads = 1, .tolerance = tolerance})));
            QCOMPARE(faultOf(network, outline), "");
            if (outline.status == Status::Complete) {
                QCOMPARE(summaryOf(outline), summaryOf(whole));
                continue;
            }
            approximate += 2 * outline.points.size() < whole.points.size() ? 1 : 0;
            QVERIFY(outline.status == Status::Approximate && outline.isGapOfBlends && *outline.gap <= tolerance);
            QVERIFY(trueGapOf(outline, whole) <= outline.gap->toDouble());
            for (const Point& point : outline.points)
                QVERIFY(findPoint(whole, choiceOf(outline, point)));
        }
        QVERIFY(approximate >= 10);
    }

    void theVerifierRejectsAnOutlineWithTooSmallAGap() {
        const Network network = someNetwork(1);
        Frontier outline = solve(network, {.tolerance = Decimal::parse("0.02")});
        outline.gap = *outline.gap * Decimal::scaled(98, 2);
        VERIFY_CONTAINS(faultOf(network, outline), "do not prove the gap");
    }

    void theCornersAtOnePlaceAreThoseOfTheWholeFrontier() {
        for (int seed = 0; seed < 25; ++seed) {
            const Network network = someNetwork(seed);
            const Frontier whole = solve(network);
            const std::vector<Point>& all = whole.points;
            const std::size_t some = static_cast<std::size_t>(seed) * 7 % all.size();
            Solver solver;
            for (const Fraction& lambda : {Fraction(0), Fraction(1), Fraction(2, 7), all[some].lambda->to})
                QCOMPARE(textsOf(solver.cornersAt(network, lambda).points),
                         {textOf(all[*pointForLambda(whole, lambda)])});
            const auto at = [&](Objective limited, const Decimal& limit) {
                return textsOf(solver.cornersAt(network, CostLimit{limited, limit}).points);
            };
            QCOMPARE(at(Objective::First, all[some].cost1), textsOf(all).mid(static_cast<qsizetype>(some), 2));
            QCOMPARE(at(Objective::First, all.front().cost1 - 1), {textOf(all.front())});
            QCOMPARE(at(Objective::Second, all.back().cost2 - 1), {textOf(all.back())});
            QCOMPARE(at(Objective::Second, all.front().cost2), {textOf(all.front())});
        }
    }

    void aPlanAloneIsThePlanOfTheWholeFrontier() {
        for (int seed = 0; seed < 15; ++seed) {
            const Network network = someNetwork(seed);
            const Frontier whole = solve(network);
            const Point& middle = whole.points[whole.points.size() / 2];
            for (const PlanChoice& choice :
                 {PlanChoice(), PlanChoice(Fraction(1, 3)), PlanChoice(choiceOf(whole, middle)),
                  PlanChoice(PointChoice{middle.cost1, middle.cost2 - 1, seed / 14.0}),
                  PlanChoice(Budget{Objective::Second, middle.cost2 + 1, true}),
                  PlanChoice(Budget{Objective::First, middle.cost1 + 1})}) {
                const Plan alone = choosePlanAlone(network, choice).plan.value(),
                           among = choosePlan(network, choice).plan.value(),
                           asFound = choosePlanAsFound(network, choice).plan.value();
                QVERIFY(alone.cost1 == among.cost1 && alone.cost2 == among.cost2);
                QVERIFY(asFound.cost1 == among.cost1 && asFound.cost2 == among.cost2);
            }
        }
    }

    void aBudgetIsMetAlikeAfterSiftingAndAfterWalking() {
        for (int seed = 0; seed < 25; ++seed) {
            const Network network = someNetwork(seed);
            const ScaledNetwork scaled = scaleNetwork(network);
            const Frontier whole = solve(network, {.packed = true});
            const std::vector<Corner>& corners = whole.packed->corners();
            for (const std::size_t corner : {std::size_t{0}, corners.size() / 2, corners.size() - 1}) {
                for (const int more : {-1, 0, 3}) {
                    const auto best = [&](const EngineTuning& tuning) {
                        Collector results(scaled, PointSet::All);
                        engine::BestPlan plan;
                        Engine(tuning).findBestPlan({scaled, results, {}}, Objective::Second,
                                                    corners[corner].solution.totals.second + more, plan);
                        return std::tuple(plan.solution ? plan.solution->totals : Totals(), plan.lambda,
                                          plan.leastLimit);
                    };
                    QVERIFY2(best(sifting()) == best({.siftsAlongFrontier = false}), qPrintable(QString::number(seed)));
                }
            }
        }
    }
};

FLOWFRONT_TEST(SiftingTest)
#include "sifting_test.moc"
