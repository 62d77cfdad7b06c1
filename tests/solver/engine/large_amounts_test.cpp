// Amounts from 10^6 to 10^17, which doubles cannot tell from their neighbours, against dynamic programming.

#include "tests/support/cases.h"
#include "tests/support/registry.h"
#include "tests/support/strategies.h"

#include <random>
#include <set>

using namespace flowfront;
using namespace flowfront::test;

class LargeAmountsTest : public QObject {
    Q_OBJECT

    /// An amount goes from s to t over parallel arcs: one or two that can take it all, and some that take a few units.
    struct Bundle {
        std::int64_t amount;
        std::vector<CostPair> bulk;
        std::vector<std::pair<CostPair, int>> small;

        Network network() const {
            Network network;
            const NodeId from = network.addNode({.id = "s", .supply = {{amount}}}),
                         to = network.addNode({.id = "t", .supply = {{-amount}}});
            for (const CostPair cost : bulk)
                network.addArc({from, to, 1, {}, Capacity(amount + 7), Decimal(cost.first), Decimal(cost.second)});
            for (const auto& [cost, capacity] : small)
                network.addArc({from, to, 1, {}, Capacity(capacity), Decimal(cost.first), Decimal(cost.second)});
            return network;
        }

        /// The efficient points among the flows with `from` to `to` units on the second bulk arc.
        std::vector<Totals> front(std::int64_t from, std::int64_t to) const {
            std::set<std::pair<int, Totals>> states{{}};
            for (const auto& [cost, capacity] : small)
                for (const auto& [used, totals] : std::set(states))
                    for (int units = 1; units <= capacity; ++units)
                        states.emplace(used + units, totals + times(cost, units));
            std::set<Totals> points;
            for (const auto& [used, totals] : states)
                for (std::int64_t second = std::max<std::int64_t>(from, 0); second <= std::min(to, amount - used);
                     ++second)
                    points.insert(totals + times(bulk.front(), amount - used - second) + times(bulk.back(), second));
            std::vector<Totals> front;
            for (const Totals& point : points)
                if (front.empty() || point.second < front.back().second)
                    front.push_back(point);
            return front;
        }
    };

    static std::int64_t amountFor(int seed, std::mt19937_64& dice) {
        const auto size = static_cast<std::uint64_t>(powerOfTen(6 + seed % 12));
        return static_cast<std::int64_t>(size + dice() % size);
    }
    static QString textOf(const std::vector<Totals>& points) {
        QString text = "complete:";
        for (const Totals& point : points)
            text += QString(" (%1,%2)").arg(toString(point.first).c_str(), toString(point.second).c_str());
        return text;
    }

private slots:
    void theKnownBulkFrontsAreComplete() {
        for (const char* name : {"exact/bulk-flow.min", "exact/bulk-1e17.min"})
            QCOMPARE(summaryOf(solve(loadCase(name), {PointSet::All})), knownSummary(name, PointSet::All));
    }

    void subsetSumsBesideABulkFlowAreAllFound() {
        for (int seed = 0; seed < 36; ++seed) {
            std::mt19937_64 dice(seed);
            Bundle bundle{amountFor(seed, dice), {{3, 150}}, {}};
            // Mostly multiples of one step, so that whole residues are missing and must be proven so.
            const Cost unit = 2 + seed % 3;
            for (int arc = 0; arc < 16; ++arc) {
                const Cost length =
                    arc < 13 ? unit * static_cast<Cost>(5 + dice() % 25) : static_cast<Cost>(9 + dice() % 60);
                bundle.small.emplace_back(CostPair{3 + length, 150 - length + (arc < 13 ? 0 : 1 + arc % 2)},
                                          1 + dice() % 2);
            }
            const QString expected = textOf(bundle.front(0, 0));
            for (const char* way : {"usual", "turns"})
                QCOMPARE(summaryOf(solveTuned(bundle.network(), {PointSet::All}, forcedStrategies().at(way))),
                         expected);
        }
    }

    void anyPartOfAnEndlessEdgeIsExact() {
        for (int seed = 0; seed < 72; ++seed) {
            std::mt19937_64 dice(seed);
            const auto upTo = [&](int most) {
                return static_cast<Cost>(dice() % static_cast<std::uint64_t>(most + 1));
            };
            Bundle bundle{amountFor(seed, dice), {{0, 20 + upTo(20)}, {20 + upTo(20), 0}}, {}};
            for (int arc = 0; arc < 5; ++arc) {
                const Cost first = upTo(30);
                bundle.small.emplace_back(
                    CostPair{first,
                             bundle.bulk[0].second * (bundle.bulk[1].first - first) / bundle.bulk[1].first + upTo(3)},
                    1 + upTo(2));
            }
            const Network network = bundle.network();
            // Fifteen small units move a point by fewer than forty steps.
            const std::int64_t middle =
                std::array<std::int64_t, 3>{3, bundle.amount / 3, bundle.amount - 3}[seed / 12 % 3];
            const Totals centre = times(bundle.bulk[0], bundle.amount - middle) + times(bundle.bulk[1], middle);
            const Totals most = centre + Totals{50 + upTo(60), 50 + upTo(60)};
            std::vector<Totals> expected = bundle.front(middle - 60, middle + 60);
            std::erase_if(expected, [&](const Totals& point) { return !weaklyDominates(point, most); });
            const Limits limits{Decimal::scaled(most.first, 0), Decimal::scaled(most.second, 0)};
            for (const char* way : {"usual", "turns", "branching"})
                QCOMPARE(summaryOf(solveTuned(network, {.points = PointSet::All, .limits = limits},
                                              forcedStrategies().at(way))),
                         textOf(expected));
            QCOMPARE(summaryOf(bestPlan(network, Objective::First, *limits.cost1)), textOf({expected.back()}));
            QCOMPARE(summaryOf(bestPlan(network, Objective::Second, *limits.cost2)), textOf({expected.front()}));

            const Frontier few = solve(network, {.points = PointSet::All, .tolerance = Decimal::scaled(1, 2)});
            QVERIFY(few.status == Status::Approximate && few.points.size() - few.count(PointKind::Extreme) <= 300);
            QCOMPARE(faultOf(network, few), QString());
        }
    }
};

FLOWFRONT_TEST(LargeAmountsTest)
#include "large_amounts_test.moc"
