#include "solver/engine/strategies/triangle_tree.h"

#include "solver/flow/graph_tools.h"

#include <utility>

namespace flowfront::engine {
namespace {

/// Two cycles of lengths a and b reach any multiple of their common divisor in (a + b) / divisor turns, and time
/// copies of a route seldom differ by more than a few units.
constexpr int kMostTurns = 16;
/// Estimated, in units of work.
constexpr std::int64_t kWorkOfAZone = 6;
constexpr std::int64_t kEdgesPerWork = 16;

std::vector<Walk> cyclesOf(const std::vector<Leg>& legs) {
    std::vector<Walk> cycles;
    cycles.reserve(legs.size());
    for (const Leg& leg : legs)
        cycles.push_back(leg.cycle);
    return cycles;
}

/// The links on cycles of edges without length, which are all that a cycle without height can use.
std::vector<std::uint32_t> levelLinks(const Neighbourhood& near, const std::vector<Amount>& residual,
                                      const PathFinder<Wide>& potentials) {
    std::vector<std::uint32_t> links;
    std::vector<IndexPair> ends;
    for (std::uint32_t link = 0; link < near.links.size(); ++link) {
        if (potentials.lengthOf(near, 2 * link) != 0)
            continue;
        links.push_back(link);
        for (const std::uint32_t edge : {2 * link, 2 * link + 1})
            if (residual[edge] > 0)
                ends.emplace_back(near.tail(edge), near.head(edge));
    }
    const std::vector<std::uint32_t> component = strongComponents(near.vertexCount(), ends);
    std::erase_if(links, [&](std::uint32_t link) {
        return component[near.links[link].tail] != component[near.links[link].head];
    });
    return links;
}

/// Takes a circulation back to where it was, however the scope is left.
class Rollback {
public:
    explicit Rollback(Circulation& circulation) : circulation_(circulation), mark_(circulation.mark()) {}
    ~Rollback() { circulation_.backTo(mark_); }
    Rollback(const Rollback&) = delete;
    Rollback& operator=(const Rollback&) = delete;

private:
    Circulation& circulation_;
    std::size_t mark_;
};

} // namespace

Layer::Layer(const Stretch& stretch, Wide height)
    : cap(height), near(stretch.near.within(height)), circulation(near), paths(near), lifter(near),
      legCycles(near.edgesOf(cyclesOf(stretch.legs))) {}

TriangleTree::TriangleTree(Layer& layer, const Stretch& stretch, std::size_t leg, std::pair<Wide, Wide> range,
                           SearchRegion& region, bool mayRepeat)
    : layer_(layer), circulation_(layer.circulation), stretch_(stretch), leg_(leg), region_(region), range_(range),
      mayRepeat_(mayRepeat) {}

TriangleTree::~TriangleTree() {
    if (!branches_.empty()) {
        circulation_.backTo(branches_.front().mark);
        layer_.paths.undoShifts(branches_.front().shifts);
    }
}

void TriangleTree::renewZones() {
    zones_ = region_.zonesBetween(range_.first, range_.second);
    if (!mayRepeat_)
        std::erase_if(zones_, [&](const Zone& zone) { return region_.isRuledOut(zone); });
    upperBound_ = -1;
    for (const Zone& zone : zones_)
        upperBound_ = std::max(upperBound_, zone.height);
}

bool TriangleTree::step(Effort& effort) {
    renewZones();
    const std::optional<std::uint32_t> edge = heightLeft() < 0 ? std::nullopt : bound(effort);
    if (!edge)
        return !backtrack(effort);
    assert(circulation_.residualCapacity(*edge) > 0);
    isPeriodic_ = false;
    branches_.push_back({*edge, circulation_.mark(), layer_.paths.shiftCount(), height_});
    circulation_.block(*edge);
    return false;
}

/// Moves to the next node that is still to be done. False if there is none.
bool TriangleTree::backtrack(Effort& effort) {
    while (!branches_.empty()) {
        Branch& branch = branches_.back();
        circulation_.backTo(branch.mark);
        layer_.paths.undoShifts(branch.shifts);
        height_ = branch.height;
        if (std::exchange(branch.forced, true))
            branches_.pop_back();
        else if (force(branch.edge, effort))
            return true;
    }
    return false;
}

/// The lowest circulation with a unit more on the edge is the present one plus the lowest cycle through that edge.
bool TriangleTree::force(std::uint32_t edge, Effort& effort) {
    const Wide own = layer_.paths.lengthOf(layer_.near, edge);
    circulation_.block(edge ^ 1);
    std::int64_t work = 0;
    if (own > heightLeft() || !layer_.paths.find(layer_.near.head(edge), layer_.near.tail(edge),
                                                 circulation_.residualCapacities(), 0, heightLeft() - own, work))
        return false;
    effort.note(work);
    height_ += own + layer_.paths.length();
    circulation_.push(edge, 1);
    layer_.paths.forEachEdge([&](std::uint32_t along) { circulation_.push(along, 1); });
    layer_.paths.shiftPotentials();
    circulation_.block(edge ^ 1);
    return true;
}

/// Adds the points of the node that can be lifted. Returns the edge to branch on, unless that closes the node.
std::optional<std::uint32_t> TriangleTree::bound(Effort& effort) {
    nodeResiduals_ = circulation_.residualCapacities();
    line_.reset();
    const Period period = findPeriod(effort);
    CycleRelaxation relaxation(findCycleTypes(circulation_, layer_.paths, period, heightLeft(), effort), period);
    std::vector<std::pair<const CycleRelaxation::Sum*, std::uint32_t>> blocked;
    while (const CycleRelaxation::Sum* sum = relaxation.next(heightLeft(), effort)) {
        effort.spend(std::ssize(zones_));
        while (const std::optional<Totals> target = openPlace(sum->place, period)) {
            if (const std::optional<std::uint32_t> obstacle = lift(relaxation, *sum, *target, effort)) {
                blocked.emplace_back(sum, *obstacle);
                break;
            }
            renewZones();
            effort.spend(kWorkOfAZone * std::ssize(zones_));
        }
    }
    for (const auto& [sum, obstacle] : blocked)
        if (openPlace(sum->place, period))
            return obstacle;
    // The relaxation of the root holds for every flow, and here it looks the same from each step of the leg.
    isPeriodic_ = mayRepeat_ && branches_.empty() && period.leftwards && period.rightwards &&
                  stretch_.legs[leg_].step.first % period.step.first == 0;
    return std::nullopt;
}

Period TriangleTree::findPeriod(Effort& effort) {
    const CostPair step = stretch_.legs[leg_].step;
    LevelCycle leg{layer_.legCycles[leg_], step.first};
    for (int turn = 0; turn < 2; ++turn) {
        levelCycles_[leg.length > 0 ? 1 : 0] =
            circulation_.residualCapacity(leg.edges) > 0 ? leg : findLevelCycle(leg.length > 0 ? 1 : -1, effort);
        leg.length = -leg.length;
        for (std::uint32_t& edge : leg.edges)
            edge ^= 1;
    }
    const Cost length = levelCycles_[1].length != 0 ? levelCycles_[1].length : -levelCycles_[0].length;
    const Weights& weights = stretch_.weights;
    return {{length, static_cast<Cost>(-length / weights.second * weights.first)},
            levelCycles_[1].length != 0,
            levelCycles_[0].length != 0};
}

TriangleTree::LevelCycle TriangleTree::findLevelCycle(int sign, Effort& effort) {
    std::int64_t work = 0;
    if (!line_) {
        line_.emplace(layer_.near, levelLinks(layer_.near, nodeResiduals_, layer_.paths));
        work += kWorkOfAZone * std::ssize(nodeResiduals_);
    }
    const Cost length = line_->findCycle(circulation_.residualCapacities(), sign, work);
    effort.spend(work);
    return length == 0 ? LevelCycle{} : LevelCycle{line_->cycle(), length};
}

/// A place in the region to which free periods can move the sum. Of several in one zone it takes the middle one, so
/// that a long line of them is halved, not walked.
std::optional<Totals> TriangleTree::openPlace(const PeriodicOffset& sum, const Period& period) const {
    const Totals start = circulation_.offset() + sum.offset;
    for (const auto& [corner, height] : zones_) {
        if (height < height_ + sum.height)
            continue;
        if (!period.leftwards && !period.rightwards) {
            if (weaklyDominates(start, corner))
                return start;
            continue;
        }
        Wide fewest = ceilDivide<Wide>(start.second - corner.second, -period.step.second);
        Wide most = floorDivide<Wide>(corner.first - start.first, period.step.first);
        fewest = period.leftwards ? fewest : std::max<Wide>(fewest, 0);
        most = period.rightwards ? most : std::min<Wide>(most, 0);
        if (fewest <= most)
            return start + pairOf<Wide>(period.step) * (fewest + (most - fewest) / 2);
    }
    return std::nullopt;
}

std::optional<std::uint32_t> TriangleTree::lift(const CycleRelaxation& relaxation, const CycleRelaxation::Sum& sum,
                                                const Totals& target, Effort& effort) {
    const Rollback rollback(circulation_);
    for (const CycleRelaxation::Sum* part = &sum; part->rest; part = part->rest)
        if (const auto obstacle = layer_.lifter.push(circulation_, relaxation.typesOf(*part), nodeResiduals_, effort))
            return obstacle;
    if (const auto obstacle = slideTo(target.first, effort))
        return obstacle;
    assert(circulation_.offset() == target);
    region_.add(target, circulation_.changes());
    effort.note(std::ssize(nodeResiduals_) / kEdgesPerWork);
    return std::nullopt;
}

/// Moves along the line by cycles without height, to and fro if their lengths overshoot.
std::optional<std::uint32_t> TriangleTree::slideTo(Wide target, Effort& effort) {
    std::array<LevelCycle, 2> cycles = levelCycles_;
    const auto sideOfTarget = [&] { return target > circulation_.offset().first ? 1 : 0; };
    const int firstSide = sideOfTarget();
    for (int turns = 0; circulation_.offset().first != target;) {
        const int side = sideOfTarget();
        LevelCycle& cycle = cycles[side];
        if (cycle.length != 0 && circulation_.residualCapacity(cycle.edges) == 0)
            cycle = findLevelCycle(2 * side - 1, effort);
        if (cycle.length == 0 || turns > kMostTurns) {
            // The scarcest edge of the period, which the relaxation took to be without limit.
            const auto& edges = levelCycles_[levelCycles_[firstSide].length != 0 ? firstSide : 1 - firstSide].edges;
            return *std::min_element(edges.begin(), edges.end(), [&](std::uint32_t a, std::uint32_t b) {
                return std::pair(nodeResiduals_[a], a) < std::pair(nodeResiduals_[b], b);
            });
        }
        const Wide units = (target - circulation_.offset().first) / cycle.length;
        circulation_.push(cycle.edges,
                          static_cast<Amount>(std::clamp<Wide>(units, 1, circulation_.residualCapacity(cycle.edges))));
        effort.spend(std::ssize(cycle.edges));
        turns += units == 0 ? 1 : 0;
    }
    return std::nullopt;
}

} // namespace flowfront::engine
