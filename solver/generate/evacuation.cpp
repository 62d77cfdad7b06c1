#include "solver/generate/dice.h"

#include <fmt/format.h>

#include <numeric>

namespace flowfront {
namespace {

constexpr int kBlock = 200;
constexpr int kJitter = 55;
/// Every so many streets is an arterial road.
constexpr int kArterialSpacing = 4;
constexpr int kLaneCapacity = 30; // People a minute.
constexpr int kArterialLanes = 4;
constexpr int kMissingStreetPercent = 35;
constexpr int kMostExposure = 24; // A minute, next to the hazard.

class TownBuilder {
public:
    TownBuilder(const EvacuationParameters& parameters, Dice& dice)
        : size_(parameters.size),
          dice_(dice), hazard_{dice.between(size_ / 4, size_ / 2), dice.between(size_ / 4, size_ / 2)} {
        network_.objectives = {"Minutes", "Exposure"};
        for (int x = 0; x < size_; ++x) {
            for (int y = 0; y < size_; ++y) {
                const double left = x * kBlock + dice.between(-kJitter, kJitter),
                             top = y * kBlock + dice.between(-kJitter, kJitter);
                network_.addNode({fmt::format("{}.{}", x, y), Position{left, top}});
            }
        }
        // All streets across and one in four down keep the town connected.
        for (int x = 0; x < size_; ++x) {
            for (int y = 0; y < size_; ++y) {
                if (x + 1 < size_)
                    addStreet({x, y}, {x + 1, y}, y % kArterialSpacing == 0);
                if (y + 1 < size_ && (x % kArterialSpacing == 0 || dice.between(1, 100) > kMissingStreetPercent))
                    addStreet({x, y}, {x, y + 1}, x % kArterialSpacing == 0);
            }
        }
        addPeople(parameters);
    }

    Network take() { return std::move(network_); }

private:
    using Crossing = std::pair<int, int>;

    NodeId nodeAt(Crossing place) const { return NodeId(place.first * size_ + place.second); }

    int exposureAt(Crossing place) const {
        const int distance = std::abs(place.first - hazard_.first) + std::abs(place.second - hazard_.second);
        return std::max(1, kMostExposure * size_ / (size_ + 6 * distance));
    }

    void addStreet(Crossing a, Crossing b, bool isArterial) {
        const int minutes = isArterial ? dice_.between(1, 2) : dice_.between(1, 4);
        const int capacity = kLaneCapacity * (isArterial ? kArterialLanes : dice_.between(1, 2));
        const int exposure = minutes * (exposureAt(a) + dice_.between(0, 3));
        for (const auto& [from, to] : {std::pair{a, b}, {b, a}})
            network_.addArc(
                {nodeAt(from), nodeAt(to), minutes, {}, Capacity(capacity), Decimal(minutes), Decimal(exposure)});
    }

    void addPeople(const EvacuationParameters& parameters) {
        const int middle = size_ / 2 / kArterialSpacing * kArterialSpacing;
        int exits = 0;
        for (const Crossing& place : {Crossing{0, middle}, {size_ - 1, middle}, {middle, size_ - 1}}) {
            const Position& inner = *network_.node(nodeAt(place)).position;
            const double outwards = ++exits == 1 ? -kBlock : kBlock;
            const Position outer{inner.x + (exits < 3 ? outwards : 0), inner.y + (exits < 3 ? 0 : outwards)};
            const NodeId exit = network_.addNode(
                {fmt::format("Exit {}", exits), outer, {{.amount = -parameters.people, .upTo = true}}});
            network_.addArc({nodeAt(place),
                             exit,
                             1,
                             {},
                             Capacity(kArterialLanes * kLaneCapacity),
                             Decimal(1),
                             Decimal(exposureAt(place))});
        }
        std::vector<int> crossings(static_cast<std::size_t>(size_) * size_);
        std::iota(crossings.begin(), crossings.end(), 0);
        for (int zone = 0, left = parameters.people; zone < parameters.zones && left > 0; ++zone) {
            std::swap(crossings[zone], crossings[dice_.between(zone, size_ * size_ - 1)]);
            const int share = left / (parameters.zones - zone);
            const int people =
                zone + 1 == parameters.zones ? left : std::min(left, dice_.between(share / 4 + 1, share * 7 / 4 + 1));
            const NodeId home(crossings[zone]);
            network_.node(home).supply = {{people, 0, 0}};
            network_.addArc({home,
                             home,
                             1,
                             {},
                             {},
                             Decimal(1),
                             Decimal(exposureAt({crossings[zone] / size_, crossings[zone] % size_}))});
            left -= people;
        }
    }

    int size_;
    Dice& dice_;
    Crossing hazard_;
    Network network_;
};

} // namespace

Network generateEvacuation(const EvacuationParameters& parameters, Dice& dice) {
    requireWithin("the size", parameters.size, 2, 100);
    requireWithin("the number of zones", parameters.zones, 1, parameters.size * parameters.size);
    requireWithin("the amount", parameters.people, 1, 10'000'000);
    if (parameters.isMap)
        return generateValley(parameters, dice);
    if (parameters.isSuburb)
        return generateSuburb(parameters, dice);
    Network network = TownBuilder(parameters, dice).take();
    // Twice what the three exits need, and time to drive across.
    const Time usual = 2 * parameters.people / (3 * kArterialLanes * kLaneCapacity) + 2 * parameters.size;
    for (Time horizon = parameters.horizon.value_or(usual);; horizon += horizon / 4 + 1) {
        requireWithin("the horizon", horizon, 1, 2 * kMaxGeneratedArcs / std::ssize(network.arcs));
        network.horizon = horizon;
        if (parameters.horizon || hasFlow(network))
            return network;
    }
}

} // namespace flowfront
