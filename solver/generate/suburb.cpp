// A town of the kind that a street map and a census give. Most streets take less than a step, so that half of the arcs
// have no transit time and a great many routes tie.

#include "solver/expand/scaled_network.h"
#include "solver/generate/dice.h"
#include "solver/model/retiming.h"

#include <fmt/format.h>

#include <numeric>

namespace flowfront {
namespace {

constexpr int kJunctionSpacing = 150, kJunctionJitter = 40; // In metres.
/// Every so many streets in each direction is a main road.
constexpr int kMainRoadSpacing = 8;
/// Every junction has one street towards a main road, and this share has a second street.
constexpr int kThroughStreetPercent = 25;
constexpr int kStreetCapacity = 10, kMainRoadCapacity = 20, kExitCapacity = 35; // Cars a minute.
constexpr int kExitCount = 4;
/// The fire reaches the first junction after this share of the time that the exits need, and the last after that one.
constexpr int kFireStartPercent = 10, kFireEndPercent = 60;
/// The default horizon is this share of the time that the exits need, and a minute for each junction along a side.
constexpr int kHorizonPercent = 110;

class SuburbBuilder {
public:
    SuburbBuilder(const EvacuationParameters& parameters, Dice& dice)
        : size_(parameters.size), dice_(dice),
          minutesToLeave_(parameters.people / (kExitCount * kExitCapacity) + 1), fireOrigin_{dice.between(0, size_ - 1),
                                                                                             0} {
        network_.objectives = {"", "Exposure"};
        network_.timeObjective = Objective::First;
        network_.step = TimeStep{};
        for (int x = 0; x < size_; ++x) {
            for (int y = 0; y < size_; ++y) {
                const double left = x * kJunctionSpacing + dice.between(-kJunctionJitter, kJunctionJitter),
                             top = y * kJunctionSpacing + dice.between(-kJunctionJitter, kJunctionJitter);
                network_.addNode({fmt::format("{}.{}", x, y), Position{left, top}});
            }
        }
        for (int x = 0; x < size_; ++x)
            for (int y = 0; y < size_; ++y)
                addStreetsAt({x, y});
        addExits();
        addCars(parameters);
        network_.horizon = parameters.horizon.value_or(minutesToLeave_ * kHorizonPercent / 100 + size_);
        setRounding(network_, {TimeRounding::Routes, Rounding::Spread});
        // Exposure is the time in the fire, which the rounding has only now settled.
        for (Arc& arc : network_.arcs)
            arc.cost2.setFrom(fireTimeAt(arc.from), arc.transit.initial());
    }

    Network take() { return std::move(network_); }

private:
    using Junction = std::pair<int, int>;

    NodeId nodeAt(Junction place) const { return NodeId(place.first * size_ + place.second); }

    /// The fire spreads in five stages, as a forecast gives it, and spares the far side of the town.
    Time fireTimeAt(NodeId node) const {
        constexpr int kStages = 5;
        const int index = static_cast<int>(node.index());
        const int distance = std::abs(index / size_ - fireOrigin_.first) + std::abs(index % size_ - fireOrigin_.second);
        const int stage = distance * kStages / size_;
        if (stage >= kStages)
            return kMaxTime;
        return minutesToLeave_ * (kFireStartPercent + (kFireEndPercent - kFireStartPercent) * stage / (kStages - 1)) /
               100;
    }

    void addRoad(NodeId from, NodeId to, int seconds, int capacity) {
        Arc arc{.from = from, .to = to, .capacity = Capacity(capacity)};
        arc.trueTransit = TrueTransit{{{0, Fraction(seconds, 60)}}, arc.transit};
        network_.addArc(std::move(arc));
    }

    void addStreet(Junction a, Junction b, bool isMainRoad) {
        const int seconds = isMainRoad ? dice_.between(8, 25) : dice_.between(15, 55);
        addRoad(nodeAt(a), nodeAt(b), seconds, isMainRoad ? kMainRoadCapacity : kStreetCapacity);
        addRoad(nodeAt(b), nodeAt(a), seconds, isMainRoad ? kMainRoadCapacity : kStreetCapacity);
    }

    /// The streets to the junctions on the left and above. One of them always leads on to a main road.
    void addStreetsAt(Junction place) {
        const auto [x, y] = place;
        const bool isOnMainRow = y % kMainRoadSpacing == 0, isOnMainColumn = x % kMainRoadSpacing == 0;
        const bool leadsLeft = dice_.between(0, 1) == 0, isThrough = dice_.between(1, 100) <= kThroughStreetPercent;
        if (x > 0 && (isOnMainRow || isThrough || (leadsLeft && !isOnMainColumn)))
            addStreet({x - 1, y}, place, isOnMainRow);
        if (y > 0 && (isOnMainColumn || isThrough || (!leadsLeft && !isOnMainRow)))
            addStreet({x, y - 1}, place, isOnMainColumn);
    }

    /// At corners of the grid of main roads, each of which two main roads lead to.
    void addExits() {
        constexpr int kSecondsToExit = 60;
        const int last = (size_ - 1) / kMainRoadSpacing * kMainRoadSpacing;
        int count = 0;
        for (const Junction& place : {Junction{0, 0}, {last, 0}, {0, last}, {last, last}}) {
            Position position = *network_.node(nodeAt(place)).position;
            position.x += (++count % 2 == 1 ? -1 : 0.5) * kJunctionSpacing;
            position.y += (count <= 2 ? -1 : 0.5) * kJunctionSpacing;
            addRoad(nodeAt(place), network_.addNode({fmt::format("Exit {}", count), position, {exitTerm()}}),
                    kSecondsToExit, kExitCapacity);
        }
    }

    void addCars(const EvacuationParameters& parameters) {
        std::vector<int> junctions(static_cast<std::size_t>(size_) * size_);
        std::iota(junctions.begin(), junctions.end(), 0);
        for (int zone = 0, left = parameters.people; zone < parameters.zones && left > 0; ++zone) {
            std::swap(junctions[zone], junctions[dice_.between(zone, size_ * size_ - 1)]);
            const int share = left / (parameters.zones - zone);
            const int cars = zone + 1 == parameters.zones ? left : std::min(left, dice_.between(1, 2 * share + 1));
            const NodeId home(junctions[zone]);
            network_.node(home).supply = {{cars, 0, 0}};
            network_.addArc({home, home});
            left -= cars;
        }
    }

    int size_;
    Dice& dice_;
    int minutesToLeave_;
    Junction fireOrigin_;
    Network network_;
};

} // namespace

Network generateSuburb(const EvacuationParameters& parameters, Dice& dice) {
    Network network = SuburbBuilder(parameters, dice).take();
    for (;; network.horizon = *network.horizon + *network.horizon / 4 + 1) {
        requireWithin("the horizon", *network.horizon, 1, kMaxCopies / std::ssize(network.arcs));
        if (parameters.horizon || hasFlow(network))
            return network;
    }
}

} // namespace flowfront
