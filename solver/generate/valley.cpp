// An invented town as a map gives it: named streets with shapes, and districts, exits and a fire as layers.

#include "solver/generate/dice.h"
#include "solver/layout/layout.h"
#include "solver/map/geodesy.h"
#include "solver/map/layers.h"
#include "solver/model/retiming.h"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <numbers>

namespace flowfront {
namespace {

constexpr double kBlockMetres = 220;
constexpr int kMainStreetSpacing = 4;
constexpr int kGapPercent = 30; // Of the side streets from west to east.
constexpr int kCarsInMinuteOut = 40;

constexpr auto kRowNames = std::to_array<std::string_view>(
    {"Alder", "Birch", "Cedar", "Elm", "Fir", "Hazel", "Juniper", "Larch", "Maple", "Oak", "Pine", "Rowan", "Willow"});
constexpr auto kColumnNames = std::to_array<std::string_view>(
    {"Bakery", "Chapel", "Dairy", "Forge", "Granary", "Kiln", "Market", "Mill", "Orchard", "Quarry", "School", "Well"});

const std::array<RoadClass, 3> kValleyClasses{
    {{"residential", 30, 1, 600}, {"tertiary", 45, 1, 900}, {"primary", 60, 1, 1200}}};

class ValleyBuilder {
public:
    ValleyBuilder(const EvacuationParameters& parameters, Dice& dice)
        : size_(parameters.size), middle_(size_ / 2), dice_(dice) {
        network_.step = TimeStep();
        network_.rounding = {TimeRounding::Routes, Rounding::Spread};
        network_.horizon = parameters.horizon.value_or(parameters.people / kCarsInMinuteOut + 2 * size_);
        network_.streets = {"An invented town",
                            TravelMode::Car,
                            {kValleyClasses.begin(), kValleyClasses.end()},
                            {"The speeds and capacities of all streets are those of their class."}};
        addStreets();
        addExit({0, middle_}, -4, -1, "Valley Highway", "West bridge");
        addExit({middle_, 0}, 2, -3, "Lake Road", "Lake junction");
        addExit({size_ - 1, middle_}, 4, 2, "Ridge Highway", "Ridge pass");
        addDistricts(parameters.people);
        addFire();
        applyLayers(network_);
        placeByLocation(network_);
    }

    Network take() { return std::move(network_); }

private:
    using Crossing = std::pair<int, int>;

    /// The place so many blocks east and north. The grid is bent, so that it looks like one on a hillside.
    static Location placeAt(double east, double north) {
        constexpr Location kCorner{-31, 41}; // At sea, where it is taken for no real town.
        constexpr double kMetresInDegree = 111'195, kEastScale = 0.7547, kPartsOfDegree = 1e6;
        const auto rounded = [](double degrees) { return std::round(degrees * kPartsOfDegree) / kPartsOfDegree; };
        const double x = east + 0.45 * std::sin(north * 0.55) + 0.12 * north, y = north + 0.5 * std::sin(east * 0.45);
        return {rounded(kCorner.longitude + x * kBlockMetres / kMetresInDegree / kEastScale),
                rounded(kCorner.latitude + y * kBlockMetres / kMetresInDegree)};
    }

    bool isMain(int line) const { return (line - middle_) % kMainStreetSpacing == 0; }
    template <std::size_t Count>
    std::string nameOf(int line, const std::array<std::string_view, Count>& names, const char* side,
                       const char* main) const {
        const int round = line / static_cast<int>(Count);
        return fmt::format("{} {}{}", names[line % Count], isMain(line) ? main : side,
                           round > 0 ? fmt::format(" {}", round + 1) : "");
    }
    std::string rowName(int row) const { return nameOf(row, kRowNames, "Lane", "Avenue"); }
    std::string columnName(int column) const { return nameOf(column, kColumnNames, "Street", "Road"); }

    void addStreet(NodeId from, NodeId to, MapLine bends, const std::string& name, const RoadClass& road) {
        constexpr int kMetresInKilometre = 1000, kMinutesInHour = 60;
        for (int direction = 0; direction < 2; ++direction) {
            Arc arc{.from = from, .to = to, .name = name, .street = Street{bends, 0, road.name}};
            arc.street->metres = std::round(metresAlong(shapeOf(network_, arc)));
            const Fraction minutes =
                Fraction(std::llround(arc.street->metres) * kMinutesInHour, kMetresInKilometre) / Fraction(road.speed);
            arc.trueTransit = {{{0, minutes}}, arc.transit};
            setTrueCapacity(network_, arc, {{0, Fraction(road.laneCapacity) / kMinutesInHour}});
            network_.addArc(std::move(arc));
            std::swap(from, to);
            std::ranges::reverse(bends);
        }
    }

    /// The town is round. Every column is whole and meets the middle row, so all of it is connected.
    void addStreets() {
        const double radius = middle_ + 0.6;
        for (int column = 0; column < size_; ++column)
            for (int row = 0; row < size_; ++row)
                if (std::hypot(column - middle_, row - middle_) < radius)
                    crossings_[{column, row}] = network_.addNode(
                        {.id = columnName(column) + " / " + rowName(row), .location = placeAt(column, row)});
        for (const auto& [crossing, node] : crossings_) {
            const auto [column, row] = crossing;
            const double sway = dice_.between(-10, 10) / 100.0;
            if (const auto north = crossings_.find({column, row + 1}); north != crossings_.end())
                addStreet(node, north->second, {placeAt(column + (isMain(column) ? 0 : sway), row + 0.5)},
                          columnName(column), kValleyClasses[isMain(column) ? 1 : 0]);
            const bool isGap = dice_.between(1, 100) <= kGapPercent && !isMain(row);
            if (const auto east = crossings_.find({column + 1, row}); east != crossings_.end() && !isGap)
                addStreet(node, east->second, {placeAt(column + 0.5, row + (isMain(row) ? 0 : sway))}, rowName(row),
                          kValleyClasses[isMain(row) ? 1 : 0]);
        }
    }

    void addExit(Crossing start, double east, double north, const std::string& road, const std::string& name) {
        constexpr int kBends = 12;
        MapLine bends;
        for (int bend = 1; bend < kBends; ++bend) {
            const double share = static_cast<double>(bend) / kBends,
                         sway = 0.08 * std::sin(2 * std::numbers::pi * share);
            bends.push_back(
                placeAt(start.first + share * east - sway * north, start.second + share * north + sway * east));
        }
        const Location end = placeAt(start.first + east, start.second + north);
        addStreet(crossings_.at(start), network_.addNode({.id = name, .location = end}), std::move(bends), road,
                  kValleyClasses.back());
        network_.layers.exits.push_back({name, end});
    }

    /// Four quarters of the town. Their borders run between the streets.
    void addDistricts(int people) {
        constexpr int kSidePoints = 8;
        const auto names = std::to_array({"Lakeside", "Old Town", "Hill Farms", "Pinewood"});
        const double radius = middle_ + 0.9, centre = middle_ + 0.5;
        for (int quarter = 0; quarter < 4; ++quarter) {
            const double east = quarter % 2 == 0 ? -radius - 0.5 : radius - 0.5,
                         north = quarter < 2 ? -radius - 0.5 : radius - 0.5;
            MapLine ring;
            for (int point = 0; point < kSidePoints; ++point)
                ring.push_back(placeAt(centre + east * point / kSidePoints, centre));
            for (int point = 0; point <= kSidePoints; ++point) {
                const double angle = std::numbers::pi / 2 * point / kSidePoints;
                ring.push_back(placeAt(centre + east * std::sqrt(std::abs(std::cos(angle))),
                                       centre + north * std::sqrt(std::sin(angle))));
            }
            for (int point = kSidePoints - 1; point > 0; --point)
                ring.push_back(placeAt(centre, centre + north * point / kSidePoints));
            network_.layers.people.push_back({names[quarter], MapArea({{ring}}), (people + quarter) / 4});
        }
    }

    /// It starts in the north-east, beside the road over the ridge.
    void addFire() {
        constexpr int kOutlines = 5, kVertices = 36;
        const double phase = dice_.between(0, 628) / 100.0;
        for (int outline = 0; outline < kOutlines; ++outline) {
            MapLine ring;
            for (int vertex = 0; vertex < kVertices; ++vertex) {
                const double angle = 2 * std::numbers::pi * vertex / kVertices;
                const double radius = size_ * (0.17 + 0.075 * outline) *
                                      (1 + 0.1 * std::sin(3 * angle + phase) + 0.05 * std::sin(7 * angle));
                ring.push_back(placeAt(size_ * (1 - 0.075 * outline) + radius * std::cos(angle),
                                       size_ * (0.8 - 0.01 * outline) + radius * std::sin(angle)));
            }
            network_.layers.hazards.push_back(
                {"Fire", MapArea({{ring}}), outline * *network_.horizon / (2 * kOutlines)});
        }
    }

    int size_;
    int middle_;
    Dice& dice_;
    Network network_;
    std::map<Crossing, NodeId> crossings_;
};

} // namespace

Network generateValley(const EvacuationParameters& parameters, Dice& dice) {
    if (parameters.horizon)
        requireWithin("the horizon", *parameters.horizon, 1, kMaxGeneratedArcs);
    return ValleyBuilder(parameters, dice).take();
}

} // namespace flowfront
