#include "solver/analysis/bottlenecks.h"
#include "solver/model/retiming.h"
#include "solver/report/plan_tables.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/planning_network.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

/// The ranking of arcs and of limits at nodes, for a weight and within a budget.
class BottlenecksTest : public QObject {
    Q_OBJECT

    static QString listOf(const Network& network, const BottleneckRanking& ranking) {
        QStringList entries;
        for (const BottleneckRanking::Entry& each : ranking.entries)
            entries << (constraintName(network, each.constraint) + (each.isConfirmed ? " = " : " <= ") +
                        each.worth.toString())
                           .c_str();
        return entries.join("; ");
    }

    /// Every constraint that the network could have, each with a copy that has one more unit of it.
    static std::map<Constraint, Network> variantsOf(const Network& network) {
        std::map<Constraint, Network> variants;
        const auto variant = [&](const Constraint& constraint) -> Network& {
            return variants.try_emplace(constraint, network).first->second;
        };
        for (const ArcId id : network.arcIds())
            variant(id).arc(id).capacity = network.arc(id).capacity.mapped(
                [](const Capacity& bound) { return bound > Decimal(0) ? Capacity(*bound + 1) : bound; });
        for (const NodeId id : network.nodeIds()) {
            const Node& node = network.node(id);
            if (node.throughLimit > Decimal(0))
                variant(NodeLimit{id}).node(id).throughLimit = *node.throughLimit + 1;
            for (std::size_t index = 0; index < node.supply.size(); ++index) {
                const SupplyTerm& term = node.supply[index];
                const NodeLimit limit{id, term.amount > 0 ? NodeLimit::Kind::Supply : NodeLimit::Kind::Demand};
                if (term.upTo && !term.isExit)
                    variant(limit).node(id).supply[index].amount = term.amount + (term.amount > 0 ? 1 : -1);
            }
        }
        return variants;
    }

    /// From the whole front of a published method, which shares no search with the ranking.
    static Fraction leastBy(const SavingMeasure& measure, const Network& network) {
        const Frontier front = solve(network, {PointSet::All, Algorithm::TwoPhase, 1});
        const auto* budget = std::get_if<Budget>(&measure);
        if (budget && budget->fractional) {
            const Plan blend = bestBlendWithin(front, budget->limited, budget->limit).value();
            return budget->limited == Objective::First ? blend.cost2 : blend.cost1;
        }
        if (budget) {
            const Point& best = front.points.at(bestPointWithin(front, budget->limited, budget->limit).value());
            return Fraction(budget->limited == Objective::First ? best.cost2 : best.cost1);
        }
        const auto& lambda = std::get<Fraction>(measure);
        const Point& best = front.points.at(pointForLambda(front, lambda).value());
        return lambda == 1 ? Fraction(best.cost2)
                           : Fraction(best.cost1) + Fraction(best.cost2) * lambda / (Fraction(1) - lambda);
    }

    static SavingMeasure measureBy(std::uint64_t seed, const Frontier& corners) {
        if (seed % 4 == 0)
            return Fraction(static_cast<Wide>(seed / 4 % 4), 3);
        const bool first = seed / 4 % 2 == 0;
        const Decimal least = first ? corners.points.front().cost1 : corners.points.back().cost2;
        return Budget{first ? Objective::First : Objective::Second, least + static_cast<std::int64_t>(seed / 8 % 9),
                      seed % 4 == 1};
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

private slots:
    void aThroughLimitIsRanked() {
        // Ten people leave one a step and take 2 + 3 + ... + 11 = 65; two a step take 40.
        const Network network = loadCase("planning/bottleneck-through.json");
        QCOMPARE(listOf(network, rankBottlenecks(network, Fraction(0))), "through limit at gate = 25");
        QVERIFY(findBottlenecks(network, 0).empty());

        const ChosenPlan chosen = choosePlan(network, {});
        const PlanReport report = dossierOf(network, "", {}, chosen.plan.value(), chosen.corners);
        QCOMPARE(listOf(network, rankingOf(report)), "through limit at gate = 25");
        QVERIFY(report.bottlenecks.empty());
    }

    void aBudgetIsKept() {
        const Network network = loadCase("planning/bottleneck-budget.json");
        const auto within = [&](int limit, bool fractional) {
            return listOf(network, rankBottlenecks(network, Budget{Objective::Second, limit, fractional}));
        };
        QCOMPARE(within(10, false) + within(10, true) + within(19, false), "");
        QCOMPARE(within(15, true), "a → b (fast) = 5");
        QCOMPARE(within(20, false), "a → b (fast) = 10");
        QCOMPARE(within(-1, false), "");
    }

    void aPlantIsOneEntryAndAShelterAnother() {
        const Network supply = networkFrom(
            "'horizon': 2, 'nodes': [{'id': 'near', 'supply': [{'amount': 1, 'up_to': true, 'from': 0, 'to': 0},"
            "{'amount': 1, 'up_to': true, 'from': 1, 'to': 1}]}, {'id': 'far', 'supply': [{'amount': 9, 'up_to': "
            "true}]}, {'id': 'shop', 'supply': -6}],"
            "'arcs': [{'from': 'near', 'to': 'shop', 'cost1': 1}, {'from': 'far', 'to': 'shop', 'cost1': 4}]");
        QCOMPARE(listOf(supply, rankBottlenecks(supply, Fraction(0))), "supply limit at near (each of 2) = 6");
        Network town = networkFrom(
            "'nodes': [{'id': 'town', 'supply': 5}, {'id': 'school', 'supply': [{'amount': -2, 'up_to': true}]},"
            "{'id': 'out'}], 'arcs': [{'from': 'town', 'to': 'school'}, {'from': 'town', 'to': 'out', 'cost1': 7}]");
        town.nodes[2].supply = {exitTerm()};
        QCOMPARE(listOf(town, rankBottlenecks(town, Fraction(0))), "intake limit at school = 7");
    }

    void aSpreadRateGainsItsUnitInEveryStep() {
        Network network = networkFrom("'horizon': 9, 'nodes': [{'id': 'a', 'supply': 2}, {'id': 'b', 'supply': -2}],"
                                      "'arcs': [{'from': 'a', 'to': 'b'}]");
        network.timeObjective = Objective::First;
        network.rounding = StepRounding{.capacities = Rounding::Spread};
        setTrueCapacity(network, network.arcs[0], {{0, Fraction(1, 4)}});
        // They arrive at 4 and 8, and with a rate of 1.25 at 1 and 2.
        QCOMPARE(listOf(network, rankBottlenecks(network, Fraction(0))), "a → b = 9");
        QCOMPARE(listOf(network, rankBottlenecks(network, Budget{Objective::Second, 0})), "a → b = 9");
    }

    void savingsAndBoundsAgreeWithSolvingEachVariant() {
        std::map<NodeLimit::Kind, int> limitsThatSave;
        int savedByTheGapAlone = 0;
        for (std::uint64_t seed = 0; seed < 900; ++seed) {
            const Network network = planningNetwork(seed);
            const Frontier corners = solve(network);
            if (corners.diagnosis)
                continue;
            const SavingMeasure measure = measureBy(seed, corners);
            const auto worthsOf = [&](const SavingMeasure& by, const BottleneckEffort& effort) {
                std::map<Constraint, Fraction> worths;
                for (const BottleneckRanking::Entry& each : rankBottlenecks(network, by, effort).entries)
                    worths[each.constraint] = each.worth;
                return worths;
            };
            auto exact = worthsOf(measure, {100, 100}), bounds = worthsOf(measure, {0, 0}),
                 mixed = worthsOf(measure, {1, 2}), blended = exact;
            if (const auto* budget = std::get_if<Budget>(&measure))
                blended = worthsOf(Budget{budget->limited, budget->limit, true}, {0, 0});
            const Fraction before = leastBy(measure, network);
            for (const auto& [constraint, variant] : variantsOf(network)) {
                const Fraction saving = before - leastBy(measure, variant);
                QVERIFY2(exact[constraint] == saving && bounds[constraint] >= saving && mixed[constraint] >= saving,
                         (std::to_string(seed) + ": " + constraintName(network, constraint)).c_str());
                savedByTheGapAlone += saving > blended[constraint] ? 1 : 0;
                if (const auto* limit = std::get_if<NodeLimit>(&constraint); limit && saving > 0)
                    ++limitsThatSave[limit->kind];
            }
        }
        QVERIFY(limitsThatSave.size() == 3 && savedByTheGapAlone > 0);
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
};

FLOWFRONT_TEST(BottlenecksTest)
#include "bottlenecks_test.moc"
