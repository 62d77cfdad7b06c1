#pragma once

// What a network of streets knows beyond the model: the streets' shapes, and the layers of an evacuation. No solver
// reads any of it. applyLayers() (map/layers.h) turns the layers into supplies, exits, costs and closures.

#include "solver/model/geography.h"
#include "solver/model/numbers.h"

#include <optional>
#include <string>

namespace flowfront {

/// The street that an arc stands for. Its name is the arc's.
struct Street {
    /// The vertices between the arc's two nodes, in the direction of travel.
    MapLine bends{};
    double metres = 0;
    /// The name of its RoadClass, such as "primary"; empty if the data gives none.
    std::string roadClass{};
    friend bool operator==(const Street&, const Street&) = default;
};

enum class TravelMode { Car, Foot };

/// What is assumed of a street where its own data is silent.
struct RoadClass {
    std::string name{};
    Decimal speed{};        ///< In km/h.
    Decimal lanes{};        ///< In each direction.
    Decimal laneCapacity{}; ///< The units that one lane takes in an hour.
    friend bool operator==(const RoadClass&, const RoadClass&) = default;
};

/// Where a network's streets come from, and how their times and capacities were found.
struct StreetSource {
    /// The credit that the data asks for, which every map shows.
    std::string attribution{};
    TravelMode mode = TravelMode::Car;
    /// The classes that the streets have, with the values that were used.
    std::vector<RoadClass> classes{};
    /// What the import assumed of the streets, as sentences for a report.
    std::vector<std::string> assumptions{};
    friend bool operator==(const StreetSource&, const StreetSource&) = default;
};

/// Units of flow that are at a place at time 0. A point's go to the nearest junction, and an area's are shared among
/// the junctions in it.
struct PeopleFeature {
    std::string name{}; ///< People of one name are one district in the orders.
    MapPlace place{};
    Decimal count{};
    /// What was assumed or left out when the feature's file was read. Only the file's first feature has it.
    std::string importNote{};
    friend bool operator==(const PeopleFeature&, const PeopleFeature&) = default;
};

/// A safe place: the junction nearest to a point, or every junction in an area.
struct ExitFeature {
    std::string name{};
    MapPlace place{};
    /// For a shelter, the most that it takes in all.
    std::optional<Decimal> capacity{};
    friend bool operator==(const ExitFeature&, const ExitFeature&) = default;
};

/// An area that is dangerous from a time on.
struct HazardFeature {
    std::string name{};
    MapArea area{};
    Decimal fromMinute{};
    /// Whether no unit may be on a street inside the area once it is dangerous.
    bool closesRoads = false;
    std::string importNote{}; ///< See PeopleFeature::importNote.
    friend bool operator==(const HazardFeature&, const HazardFeature&) = default;
};

struct MapLayers {
    std::vector<PeopleFeature> people{};
    std::vector<ExitFeature> exits{};
    std::vector<HazardFeature> hazards{};

    bool empty() const { return people.empty() && exits.empty() && hazards.empty(); }
    friend bool operator==(const MapLayers&, const MapLayers&) = default;
};

/// Why applyLayers() added a node or an arc.
enum class LayerPart {
    Home,      ///< The loop on which people wait at their junction.
    Shelter,   ///< The node of a shelter that has several junctions, and the arcs into it.
    LeftBehind ///< The node that takes, at the horizon, those who cannot get out, and the arcs into it.
};

} // namespace flowfront
