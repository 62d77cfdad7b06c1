#include "solver/engine/extreme/warm_start.h"
#include "solver/generate/generate.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

#include <random>

using namespace flowfront;
using namespace flowfront::test;

class WarmStartTest : public QObject {
    Q_OBJECT

    static constexpr int kKindsOfEdit = 16;

    static void editArcs(Network& network, int kind, std::mt19937& dice) {
        const auto upTo = [&](std::size_t most) { return static_cast<int>(dice() % (most + 1)); };
        const auto someNode = [&] { return NodeId(dice() % network.nodes.size()); };
        const auto place = network.arcs.begin() + upTo(network.arcs.size() - 1);
        Arc& arc = *place;
        switch (kind) {
        case 0:
            return arc.capacity.setFrom(upTo(2), Capacity(0));
        case 1:
            return arc.capacity.setFrom(0, upTo(3) == 0 ? Capacity() : Capacity(upTo(40)));
        case 2:
            return (upTo(1) == 0 ? arc.cost1 : arc.cost2).setFrom(upTo(3), upTo(30) - 2);
        case 3:
            return arc.cost1.setFrom(0, Decimal::scaled(upTo(99), 1));
        case 4:
            return arc.transit.setFrom(upTo(2), upTo(3));
        case 5:
            return arc.lower.setFrom(0, upTo(4) / 4);
        case 6:
            return std::swap(arc.from, arc.to);
        case 7:
            network.arcs.insert(
                place, {someNode(), someNode(), upTo(2), {}, Capacity(upTo(9)), Decimal(upTo(9)), Decimal(upTo(9))});
            return;
        default:
            if (network.arcs.size() > 1)
                network.arcs.erase(place);
        }
    }

    static void edit(Network& network, int kind, std::mt19937& dice) {
        const NodeId id(dice() % network.nodes.size()), other(dice() % network.nodes.size());
        const auto amount = static_cast<int>(1 + dice() % 3);
        if (kind <= 8) {
            editArcs(network, kind, dice);
        } else if (kind == 9) {
            network.node(id).supply.push_back({amount, 0, amount - 1});
            network.node(other).supply.push_back({.amount = -amount, .upTo = true});
        } else if (kind == 10) {
            for (Node& node : network.nodes)
                for (SupplyTerm& term : node.supply)
                    term.amount = term.amount * Decimal::scaled(std::array{5, 20, 10}[amount - 1], 1);
        } else if (kind == 11) {
            network.horizon = std::max(0, network.horizon.value_or(4) + 2 * amount - 3);
        } else if (kind == 12) {
            network.horizon = network.horizon ? std::nullopt : std::optional(8);
        } else if (kind == 13) {
            const NodeId added = network.addNode({.id = "new " + std::to_string(dice())});
            network.addArc({id, added, 0});
            network.addArc({added, other, 1, {}, Capacity(amount)});
        } else if (kind == 14 && network.nodes.size() > 2) {
            std::erase_if(network.arcs, [&](const Arc& arc) { return arc.from == id || arc.to == id; });
            network.nodes.erase(network.nodes.begin() + id.index());
            for (Arc& arc : network.arcs)
                for (NodeId* end : {&arc.from, &arc.to})
                    *end = NodeId(end->index() - (*end > id ? 1 : 0));
            network.addArc({NodeId(0), NodeId(0)});
        } else {
            std::reverse(network.arcs.begin(), network.arcs.end());
        }
    }

    static QString withRanges(const Frontier& frontier) {
        QString text = summaryOf(frontier);
        for (const Point& point : frontier.points)
            text += point.lambda ? " " + QString::fromStdString(point.lambda->to.toString()) : "";
        return text;
    }

    /// An edit that leaves no frontier is undone by the next, as a user would.
    static void followEdits(Network network, PointSet points, int count, unsigned seed,
                            std::array<int, kKindsOfEdit>& solved) {
        std::mt19937 dice(seed);
        Solver solver;
        for (int turn = 0; turn < count; ++turn) {
            const auto kind = static_cast<int>(dice() % kKindsOfEdit);
            Network edited = network;
            edit(edited, kind, dice);
            const Options options{scaleNetwork(edited).scale.amountPlaces > 0 ? PointSet::Extreme : points};
            if (turn % 7 == 3)
                solver.solve(edited, {.timeLimit = std::chrono::microseconds(dice() % 300)});
            const Frontier again = solver.solve(edited, options);
            const QString label = QString("seed %1, turn %2, edit %3: ").arg(seed).arg(turn).arg(kind);
            QCOMPARE(label + withRanges(again), label + withRanges(solve(edited, options)));
            if (again.diagnosis)
                continue;
            ++solved[kind];
            network = edited;
            if (turn % 5 == 0)
                QCOMPARE(label + faultOf(edited, again), label);
        }
    }

private slots:
    void aWarmStartGivesThePointsOfAFreshSolve() {
        std::array<int, kKindsOfEdit> solved{};
        for (unsigned seed = 0; seed < 150 && !QTest::currentTestFailed(); ++seed)
            followEdits(seed % 2 == 0 ? symmetricNetwork(seed) : tinyNetwork(seed), PointSet::All, 12, seed, solved);
        for (unsigned seed = 0; seed < 12 && !QTest::currentTestFailed(); ++seed) {
            const std::array<GeneratorParameters, 4> kinds{
                EvacuationParameters{6, 8, 1500}, FreightParameters{2, 3, 6, 5},
                StreetParameters{4, StreetParameters::Costs::Rush}, NetgenParameters{}};
            followEdits(generate(kinds[seed % 4], seed), seed % 4 == 3 ? PointSet::All : PointSet::Extreme, 40, seed,
                        solved);
        }
        QVERIFY(*std::min_element(solved.begin(), solved.end()) >= 10);
    }

    void theOldOptimumIsCarriedOverOnlyToANetworkLikeIt() {
        const Network town = generate(EvacuationParameters{6, 8, 1500}, 1);
        const engine::SolvedExpansion earlier(engine::SharedExpansions().of(scaleNetwork(town), {}), nullptr, {}, {});
        const auto flowCarriedTo = [&](const Network& network) {
            const engine::ExpandedNetwork next(scaleNetwork(network), {});
            const engine::SavedSet start = engine::warmStartFrom(earlier, next.network, next.graph);
            Totals totals;
            for (const engine::WorkingSet::SavedLink& link : start)
                totals += times(next.expansion.problem.link(link.id).cost, link.flow);
            return start.empty() ? std::nullopt : std::optional(totals);
        };
        Network rearranged = town;
        std::reverse(rearranged.arcs.begin(), rearranged.arcs.end());
        rearranged.horizon = *town.horizon + 5;
        QVERIFY(flowCarriedTo(rearranged) == earlier.totals);
        QVERIFY(!flowCarriedTo(generate(EvacuationParameters{6, 8, 1500}, 2)));
    }
};

FLOWFRONT_TEST(WarmStartTest)
#include "warm_start_test.moc"
