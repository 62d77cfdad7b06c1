// The pieces on which the engine's prunes rest, each against a plain reckoning of its own.

#include "solver/engine/integer/path_finder.h"
#include "solver/engine/strategies/dual_simplex.h"
#include "solver/engine/strategies/line_walk.h"
#include "solver/flow/graph_tools.h"
#include "solver/flow/preflow.h"
#include "solver/result/staircase.h"
#include "tests/support/registry.h"

#include <random>

using namespace flowfront;
using namespace flowfront::engine;

class EnginePartsTest : public QObject {
    Q_OBJECT

    using Offset = Pair<std::int64_t>;
    using Stairs = Staircase<std::int64_t>;
    static constexpr Wide kFar = 1'000'000;

    static int between(std::mt19937& dice, int least, int most) {
        return least + static_cast<int>(dice() % static_cast<unsigned>(most - least + 1));
    }

    /// The definition, point by point.
    static bool isWanted(Offset point, const std::vector<Offset>& held, const Stairs::Goal& goal) {
        const auto any = [&](auto test) { return std::any_of(held.begin(), held.end(), test); };
        if (!weaklyDominates(point, *goal.most) || any([&](Offset other) { return weaklyDominates(other, point); }))
            return false;
        if (goal.minimised)
            return !any([&](Offset other) {
                return *goal.minimised == Objective::First ? other.first < point.first : other.second < point.second;
            });
        return any([&](Offset other) { return weaklyDominates(point, other); }) ||
               !any([&](Offset other) { return weaklyDominates(other, point + goal.slack); });
    }

    static Neighbourhood randomNeighbourhood(std::mt19937& dice, bool level) {
        Neighbourhood near;
        near.twins.resize(between(dice, 2, 7));
        for (int count = between(dice, 3, 14); count > 0; --count) {
            const auto vertex = [&] { return static_cast<std::uint32_t>(dice() % near.vertexCount()); };
            const int height = level ? 0 : between(dice, 0, 2) * between(dice, 0, 4),
                      along = between(dice, -1, 1) * between(dice, 0, 3);
            near.links.push_back({vertex(),
                                  vertex(),
                                  between(dice, 0, 2),
                                  height > 0 ? 0 : between(dice, 0, 1),
                                  {along, height - along},
                                  height});
        }
        return near;
    }

    /// Floyd and Warshall over the edges from `firstEdge` on that have residual capacity.
    template <class Length>
    static std::vector<std::vector<Wide>> distances(const Neighbourhood& near, const std::vector<Amount>& residual,
                                                    std::uint32_t firstEdge, Length length) {
        std::vector distance(near.vertexCount(), std::vector<Wide>(near.vertexCount(), kFar));
        for (std::uint32_t edge = firstEdge; edge < residual.size(); ++edge)
            if (Wide& direct = distance[near.tail(edge)][near.head(edge)]; residual[edge] > 0)
                direct = std::min<Wide>(direct, length(edge));
        for (std::size_t via = 0; via < distance.size(); ++via)
            for (std::vector<Wide>& from : distance)
                for (std::size_t to = 0; to < distance.size(); ++to)
                    if (from[via] < kFar && distance[via][to] < kFar)
                        from[to] = std::min(from[to], from[via] + distance[via][to]);
        return distance;
    }

private slots:
    void theStaircaseHoldsExactlyTheWantedRegion() {
        std::mt19937 dice(1);
        for (int round = 0; round < 600; ++round) {
            const Offset step{between(dice, 1, 2), between(dice, 1, 3)}, left{-4 * step.first, 6 * step.second},
                right{8 * step.first, -12 * step.second};
            Stairs::Goal goal{Offset{between(dice, 0, 24), between(dice, -9, 24)}};
            if (round % 3 == 1)
                goal.slack = {between(dice, 0, 5), between(dice, 0, 7)};
            if (round % 3 == 2)
                goal.minimised = round % 2 == 0 ? Objective::First : Objective::Second;
            // The end at which the minimised cost is least lies beyond the limit.
            if (goal.minimised)
                goal.most = goal.minimised == Objective::First ? Offset{right.first, 0} : Offset{0, left.second};
            Stairs stairs(left, right, {3 * step.second, 2 * step.first}, step, goal);
            std::vector<Offset> held;
            for (const Offset end : {left, right})
                if (weaklyDominates(end, *goal.most))
                    held.push_back(end);
            for (std::vector<Offset> open;; open.clear()) {
                const std::vector<Offset> corners = stairs.localUpperBounds();
                for (Offset point = left - step * 3; point.first < right.first + 9; point.first += step.first) {
                    for (point.second = right.second - 9 * step.second; point.second < left.second + 9;
                         point.second += step.second) {
                        if (stairs.height(point) < 0)
                            continue;
                        const bool inside = point.first < right.first && point.second < left.second;
                        QCOMPARE(stairs.isOpen(point), inside && isWanted(point, held, goal));
                        QCOMPARE(stairs.isOpen(point), std::any_of(corners.begin(), corners.end(), [&](Offset corner) {
                                     return weaklyDominates(point, corner);
                                 }));
                        if (stairs.isOpen(point))
                            open.push_back(point);
                    }
                }
                if (open.empty())
                    break;
                const Offset bound{between(dice, -12, 16), between(dice, -40, 20)};
                for (const Offset point : open)
                    QVERIFY(stairs.height(point) <= stairs.upperBound() &&
                            !(weaklyDominates(bound, point) && stairs.isCovered(bound)));
                const Offset chosen = open[dice() % open.size()];
                stairs.insert(chosen);
                std::erase_if(held, [&](Offset other) { return weaklyDominates(chosen, other); });
                held.push_back(chosen);
            }
            QVERIFY(goal.slack != Offset{} || stairs.upperBound() < 0);
        }
    }

    void thePathFinderStaysRightAsFlowIsPushedAndUndone() {
        std::mt19937 dice(2);
        int found = 0;
        for (int round = 0; round < 1500; ++round) {
            const Neighbourhood near = randomNeighbourhood(dice, false);
            std::vector<Amount> residual = near.residualCapacities();
            PathFinder<Wide> paths(near);
            const std::uint32_t firstEdge = 2 * between(dice, 0, 2);
            for (int push = 0; push < 5; ++push) {
                const auto from = static_cast<std::uint32_t>(dice() % near.vertexCount());
                const auto to =
                    static_cast<std::uint32_t>((from + 1 + dice() % (near.vertexCount() - 1)) % near.vertexCount());
                const auto lengthOf = [&](std::uint32_t edge) { return paths.lengthOf(near, edge); };
                const Wide shortest = distances(near, residual, firstEdge, lengthOf)[from][to],
                           limit = between(dice, 0, 9);
                std::int64_t work = 0;
                QCOMPARE(paths.find(from, to, residual, firstEdge, limit, work), shortest <= limit);
                if (shortest > limit)
                    continue;
                ++found;
                Wide length = 0;
                std::uint32_t at = to;
                paths.forEachEdge([&](std::uint32_t edge) {
                    QVERIFY(near.head(edge) == std::exchange(at, near.tail(edge)) && edge >= firstEdge &&
                            residual[edge]-- > 0);
                    ++residual[edge ^ 1];
                    length += lengthOf(edge);
                });
                QVERIFY(at == from && length == shortest && paths.length() == shortest);
                paths.shiftPotentials();
                for (std::uint32_t edge = firstEdge; edge < residual.size(); ++edge)
                    QVERIFY(residual[edge] == 0 || lengthOf(edge) >= 0);
            }
            paths.undoShifts(0);
            for (std::uint32_t vertex = 0; vertex < near.vertexCount(); ++vertex)
                QVERIFY(paths.potential(vertex) == 0);
        }
        QVERIFY(found > 1500);
    }

    void theLineWalkEndsOnlyWhereNoCycleLeadsOn() {
        std::mt19937 dice(3);
        int cycles = 0;
        for (int round = 0; round < 1500; ++round) {
            const Neighbourhood near = randomNeighbourhood(dice, true);
            std::vector<Amount> residual = near.residualCapacities();
            std::vector<std::uint32_t> links(near.links.size());
            std::iota(links.begin(), links.end(), 0);
            LineWalk line(near, links);
            for (const int sign : {1, -1}) {
                std::int64_t work = 0;
                while (const Cost length = line.findCycle(residual, sign, work)) {
                    std::vector<int> balance(near.vertexCount());
                    Cost sum = 0;
                    for (const std::uint32_t edge : line.cycle()) {
                        QVERIFY(residual[edge]-- > 0);
                        ++residual[edge ^ 1], ++balance[near.head(edge)], --balance[near.tail(edge)];
                        sum += near.cost(edge).first;
                    }
                    QVERIFY(sum == length && sign * length > 0 && balance == std::vector<int>(near.vertexCount()));
                    ++cycles;
                }
                const auto loss =
                    distances(near, residual, 0, [&](std::uint32_t edge) { return -sign * near.cost(edge).first; });
                for (std::size_t vertex = 0; vertex < near.vertexCount(); ++vertex)
                    QVERIFY(loss[vertex][vertex] >= 0);
            }
        }
        QVERIFY(cycles > 3000);
    }

    void aPreflowFallsAsShortAsAMaximumFlow() {
        std::mt19937 dice(5);
        std::array<int, 2> feasibleOrNot{};
        for (int round = 0; round < 3000; ++round) {
            const int count = between(dice, 1, round % 10 == 0 ? 300 : 9);
            const auto someVertex = [&] { return VertexId(between(dice, 0, count - 1)); };
            Problem problem{std::vector<Amount>(count), {}, {}};
            for (int term = between(dice, 0, count); term > 0; --term) {
                const Amount amount = between(dice, 1, 6);
                problem.supply[someVertex().index()] += amount;
                problem.supply[someVertex().index()] -= round % 7 == 0 ? between(dice, 1, 6) : amount;
            }
            for (int link = between(dice, 0, 6 * count); link > 0; --link)
                problem.links.push_back(
                    {someVertex(), someVertex(), link % 5 == 0 ? kUnlimited : between(dice, 0, 6), {}});
            const Amount shortfall = maximumFlow(problem, {}).shortfall;
            std::vector<LinkAmount> start;
            for (const LinkId link : problem.linkIds())
                if (round % 2 == 1)
                    start.push_back({link, between(dice, 0, 7)});
            const MaximumPreflow found = maximumPreflow(problem, start, {});
            QCOMPARE(found.shortfall, shortfall);
            std::vector<Amount> left = problem.supply;
            for (const auto& [id, amount] : found.amounts) {
                QVERIFY(amount <= problem.link(id).capacity);
                left[problem.link(id).tail.index()] -= amount;
                left[problem.link(id).head.index()] += amount;
            }
            QCOMPARE(std::ranges::count(left, 0) == count, shortfall == 0);
            ++feasibleOrNot[shortfall == 0 ? 0 : 1];
        }
        QVERIFY(feasibleOrNot[0] > 500 && feasibleOrNot[1] > 500);
    }

    void theSimplexRefutesOnlyWhatHasNoSolution() {
        std::mt19937 dice(4);
        const std::stop_token never;
        int refuted = 0;
        for (int round = 0; round < 2000; ++round) {
            // Half of them lie so far out that doubles cannot tell their values apart.
            const Wide origin = round % 2 == 0 ? 0 : powerOfTen(17);
            LinearSystem system{{1, 2, 3}, {}, std::vector<Range>(3, {origin, origin + 3})};
            for (int row = between(dice, 1, 3); row > 0; --row) {
                Wide centre = between(dice, -8, 8);
                system.rows.emplace_back();
                for (std::uint32_t column = 0; column < 3; ++column) {
                    system.rows.back().push_back({column, between(dice, -3, 3)});
                    centre += origin * system.rows.back().back().coefficient;
                }
                system.ranges.push_back({centre, centre + between(dice, 0, 3)});
            }
            bool solvable = false;
            for (int values = 0; values < 64; ++values)
                solvable |=
                    system.solution({origin + values % 4, origin + values / 4 % 4, origin + values / 16}, system.ranges)
                        .has_value();
            Effort effort(kMostBudget, never);
            const bool isRefuted = DualSimplex(system).solve(system.ranges, effort) == DualSimplex::Verdict::Infeasible;
            QVERIFY(!(isRefuted && solvable));
            refuted += isRefuted ? 1 : 0;
        }
        QVERIFY(refuted > 400);
    }
};

FLOWFRONT_TEST(EnginePartsTest)
#include "engine_parts_test.moc"
