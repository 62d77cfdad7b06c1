#include "solver/model/rounding/route_rounding.h"

#include "solver/model/retiming.h"
#include "solver/model/rounding/rate_rounding.h"
#include "solver/model/rounding/true_profile.h"

#include <fmt/format.h>

#include <cmath>
#include <queue>

namespace flowfront {
namespace {

/// Lengths are whole millionths of a step, so that every machine finds the same routes.
using Ticks = Wide;
constexpr std::int64_t kTicksInStep = 1'000'000;
/// The most demands that get a shortest-path tree of their own, and the most arcs in all of those searches together.
constexpr std::size_t kMostTrees = 64, kMostArcsSearched = 2'000'000;
/// So many nodes stand in for the demands of a network that has none yet.
constexpr std::size_t kSampleDemands = 16;

Ticks ticksOf(const Fraction& steps) {
    const Wide whole = floorOf(steps);
    return whole * kTicksInStep + std::llround((steps - Fraction(whole, 1)).toDouble() * kTicksInStep);
}

Wide nearestStep(Ticks ticks) {
    return floorDivide<Wide>(ticks + kTicksInStep / 2, kTicksInStep);
}

double stepsOf(Ticks ticks) {
    return static_cast<double>(ticks) / kTicksInStep;
}

Fraction leastOf(const TrueProfile<Fraction>& time) {
    return std::ranges::min_element(time, {}, &TrueProfile<Fraction>::value_type::second)->second;
}

/// The shortest paths from every node to the nearest of some targets.
struct PathForest {
    std::vector<std::optional<Ticks>> distance; ///< By node; empty where no route leads to a target.
    std::vector<ArcId> arcs;                    ///< Each comes after the one that leaves its head.
};

/// The arcs that a route can take, and where routes end.
class RouteGraph {
public:
    explicit RouteGraph(const Network& network) : network_(network), arcsInto_(network.nodes.size()) {
        for (const ArcId id : network.arcIds())
            if (const Arc& arc = network.arc(id); arc.from != arc.to && !isAlwaysClosed(arc))
                arcsInto_.at(arc.to.index()).push_back(id);
        for (const NodeId id : network.nodeIds())
            if (network.node(id).layerPart != LayerPart::LeftBehind &&
                std::ranges::any_of(network.node(id).supply, [](const SupplyTerm& term) { return term.amount < 0; }))
                demands_.push_back(id);
        hasDemands_ = !demands_.empty();
        for (std::size_t index = 0; !hasDemands_ && index < network.nodes.size(); ++index)
            demands_.emplace_back(index);
        const std::size_t affordable = std::min(kMostTrees, 1 + kMostArcsSearched / (network.arcs.size() + 1));
        singles_ = evenSample(demands_, hasDemands_ ? affordable : std::min(affordable, kSampleDemands));
        if (!hasDemands_)
            demands_ = evenSample(demands_, 1);
    }

    bool hasDemands() const { return hasDemands_; }
    const std::vector<NodeId>& demands() const { return demands_; }
    /// The demands to which routes are also followed one by one.
    const std::vector<NodeId>& singleDemands() const { return singles_; }

    /// Dijkstra's search backwards. It is not Boost's because it must not pass through nodes with the through limit 0.
    PathForest pathsTo(const std::vector<NodeId>& targets, const std::vector<Ticks>& length) const {
        PathForest forest{std::vector<std::optional<Ticks>>(network_.nodes.size()), {}};
        using Label = std::tuple<Ticks, std::optional<ArcId>, NodeId>;
        std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
        for (const NodeId target : targets)
            queue.emplace(0, std::nullopt, target);
        while (!queue.empty()) {
            const auto [distance, via, node] = queue.top();
            queue.pop();
            if (forest.distance.at(node.index()))
                continue;
            forest.distance[node.index()] = distance;
            if (via)
                forest.arcs.push_back(*via);
            if (!via || network_.node(node).throughLimit != Capacity(0))
                for (const ArcId arc : arcsInto_[node.index()])
                    queue.emplace(distance + length[arc.index()], arc, network_.arc(arc).from);
        }
        return forest;
    }

private:
    /// A rate that is rounded to 0 is still a road, which a longer step or horizon opens.
    bool isAlwaysClosed(const Arc& arc) const {
        return arc.capacity == Profile<Capacity>(Decimal(0)) && trueCapacityOf(network_, arc) == TrueCapacity{{0, 0}};
    }

    static std::vector<NodeId> evenSample(const std::vector<NodeId>& nodes, std::size_t most) {
        std::vector<NodeId> sample;
        const std::size_t count = std::min(most, nodes.size());
        for (std::size_t index = 0; index < count; ++index)
            sample.push_back(nodes[index * nodes.size() / count]);
        return sample;
    }

    const Network& network_;
    std::vector<std::vector<ArcId>> arcsInto_;
    std::vector<NodeId> demands_;
    std::vector<NodeId> singles_;
    bool hasDemands_ = false;
};

/// Chooses whole steps for each arc's least travel time, as the header describes.
class RouteRounder {
public:
    RouteRounder(const Network& network, const std::vector<TrueProfile<Fraction>>& times)
        : network_(network), chosen_(times.size()) {
        for (const TrueProfile<Fraction>& time : times)
            length_.push_back(ticksOf(leastOf(time)));
        const RouteGraph graph(network);
        nearest_ = graph.pathsTo(graph.demands(), length_);
        follow(nearest_);
        for (const NodeId demand : graph.singleDemands())
            follow(graph.pathsTo({demand}, length_));
    }

    /// For one of the travel times that the arc has.
    Wide stepsFor(ArcId id, const Fraction& time) const {
        const Ticks ticks = ticksOf(time);
        if (chosen_[id.index()] && ticks == length_[id.index()])
            return *chosen_[id.index()];
        return allowed(id, ticks, nearestStep(ticks));
    }

private:
    /// The steps nearest to `wanted` that lie next to the true time and keep the bound R(u) − R(v).
    Wide allowed(ArcId id, Ticks time, Wide wanted) const {
        const Arc& arc = network_.arc(id);
        const std::optional<Ticks>&tail = nearest_.distance[arc.from.index()],
              &head = nearest_.distance[arc.to.index()];
        if (tail && head && *tail <= *head + time) // Else no route to a demand goes on from the head.
            wanted = std::max(wanted, nearestStep(*tail) - nearestStep(*head));
        return std::clamp(wanted, floorDivide<Wide>(time, kTicksInStep), ceilDivide<Wide>(time, kTicksInStep));
    }

    /// Chooses the forest's arcs that are still free, each to bring its tail's rounded time nearest to the true one.
    void follow(const PathForest& forest) {
        std::vector<Wide> steps(network_.nodes.size());
        for (const ArcId id : forest.arcs) {
            const Arc& arc = network_.arc(id);
            std::optional<Wide>& own = chosen_[id.index()];
            if (!own)
                own = allowed(id, length_[id.index()],
                              nearestStep(*forest.distance[arc.from.index()]) - steps[arc.to.index()]);
            steps[arc.from.index()] = steps[arc.to.index()] + *own;
        }
    }

    const Network& network_;
    std::vector<Ticks> length_;
    PathForest nearest_;
    std::vector<std::optional<Wide>> chosen_;
};

/// By node: how much it may supply; 1 for every node if none has a supply.
std::vector<double> supplyWeights(const Network& network, bool& isSampled) {
    std::vector<double> weights;
    for (const Node& node : network.nodes) {
        weights.push_back(0);
        for (const SupplyTerm& term : node.supply)
            weights.back() += std::max(term.amount.toDouble(), 0.0);
    }
    if (std::ranges::none_of(weights, [](double weight) { return weight > 0; })) {
        weights.assign(weights.size(), 1);
        isSampled = true;
    }
    return weights;
}

} // namespace

TrueProfile<Fraction> trueTransitOf(const Arc& arc) {
    return arc.trueTransit && arc.trueTransit->rounded == arc.transit
               ? arc.trueTransit->steps
               : asTrueProfile(arc.transit, [](Time transit) { return Fraction(transit); });
}

bool hasRoundedTimes(const Network& network) {
    return std::ranges::any_of(
        network.arcs, [](const Arc& arc) { return arc.trueTransit && arc.trueTransit->rounded == arc.transit; });
}

void roundTravelTimes(Network& network, const std::vector<TrueProfile<Fraction>>& times) {
    const auto isFractional = [](const TrueProfile<Fraction>& time) {
        return std::ranges::any_of(time, [](const auto& entry) { return entry.second.denominator() != 1; });
    };
    std::optional<RouteRounder> alongRoutes;
    if (roundingOf(network).times == TimeRounding::Routes && std::ranges::any_of(times, isFractional))
        alongRoutes.emplace(network, times);
    for (const ArcId id : network.arcIds()) {
        Arc& arc = network.arc(id);
        const TrueProfile<Fraction>& time = times[id.index()];
        arc.transit = byWholeSteps(time, greatestPart<Fraction>).mapped([&](const Fraction& steps) {
            return checkedSteps(alongRoutes && arc.from != arc.to ? alongRoutes->stepsFor(id, steps)
                                                                  : ceilingOf(steps));
        });
        arc.trueTransit.reset();
        if (time != trueTransitOf(arc))
            arc.trueTransit = {time, arc.transit};
    }
}

std::optional<RouteErrors> measureRouteErrors(const Network& network, Detours detours) {
    const RouteGraph graph(network);
    std::vector<Ticks> trueLength, roundedLength;
    for (const Arc& arc : network.arcs) {
        trueLength.push_back(ticksOf(trueTransitAt(arc, 0)));
        roundedLength.push_back(ticksOf(arc.transit.initial()));
    }
    RouteErrors errors{.isSampled = !graph.hasDemands()};
    const std::vector<double> weights = supplyWeights(network, errors.isSampled);
    const auto forEachSupply = [&](const std::vector<NodeId>& targets, auto visit) {
        const PathForest truly = graph.pathsTo(targets, trueLength), rounded = graph.pathsTo(targets, roundedLength);
        for (const ArcId arc : truly.arcs)
            if (const std::size_t node = network.arc(arc).from.index(); weights[node] > 0)
                visit(weights[node], stepsOf(*truly.distance[node]), stepsOf(*rounded.distance[node]));
    };
    double total = 0;
    const auto addToMeans = [&](double weight, double truly, double rounded) {
        total += weight;
        errors.trueMean += weight * truly;
        errors.roundedMean += weight * rounded;
        errors.worst = std::max(errors.worst, std::abs(rounded - truly));
    };
    if (graph.hasDemands())
        forEachSupply(graph.demands(), addToMeans);
    for (const NodeId demand : detours == Detours::Measure ? graph.singleDemands() : std::vector<NodeId>())
        forEachSupply({demand}, [&](double weight, double truly, double rounded) {
            errors.worstDetour = std::max(errors.worstDetour, std::abs(rounded - truly));
            if (!graph.hasDemands())
                addToMeans(weight, truly, rounded);
        });
    if (total == 0)
        return std::nullopt;
    errors.trueMean /= total;
    errors.roundedMean /= total;
    return errors;
}

std::optional<std::string> describeRouteRounding(const Network& network) {
    const std::optional<RouteErrors> errors =
        hasRoundedTimes(network) ? measureRouteErrors(network, Detours::Measure) : std::nullopt;
    if (!errors)
        return std::nullopt;
    const auto duration = [&](double steps) {
        constexpr std::int64_t kPartsOfStep = 10'000;
        return roundedDurationName(network.step, Fraction(std::llround(steps * kPartsOfStep), kPartsOfStep));
    };
    return fmt::format(
        "With travel times in whole steps, the quickest route {} takes {} on average, where it truly takes {}. It is "
        "off by at most {}{}.",
        errors->isSampled ? "between sample nodes" : "from a supply to the nearest demand or exit",
        duration(errors->roundedMean), duration(errors->trueMean), duration(errors->worst),
        errors->worstDetour > errors->worst ? ", and that to a farther one by " + duration(errors->worstDetour) : "");
}

} // namespace flowfront
