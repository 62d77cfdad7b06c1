#pragma once

// The edits of a map's people, exits and hazards.

#include "app/canvas/map/features.h"
#include "app/document/document.h"

namespace flowfront::app {

/// The horizon that a map gets with its first layer, if it has none.
inline constexpr double kFirstHorizonMinutes = 240;

/// All of a feature but its place.
struct FeatureValues {
    std::string name{};
    /// The count of people, the capacity of a shelter or the minute of a hazard. Only an exit's may be empty.
    std::optional<Decimal> amount{};
    bool closesRoads = false;
};

FeatureValues valuesOf(const MapLayers& layers, FeatureId id);
void setValues(MapLayers& layers, FeatureId id, const FeatureValues& values);
/// The place of a hazard must be an area.
void setPlace(MapLayers& layers, FeatureId id, const MapPlace& place);
void addFeature(MapLayers& layers, LayerKind kind, const MapPlace& place, const FeatureValues& values);
void removeFeatures(MapLayers& layers, const std::vector<FeatureId>& ids);
/// A name such as "District 2" that no feature of the kind has.
std::string freeFeatureName(const MapLayers& layers, LayerKind kind);

/// Makes one undoable step of what `change` does to the layers. Throws InputError.
void editLayers(Document& document, const QString& name, const std::function<void(MapLayers&)>& change);

/// For a map that has no people or no exit, a sentence on what to add; else empty.
QString whatMapLacks(const Network& network);

} // namespace flowfront::app
