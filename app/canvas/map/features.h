#pragma once

// The people, exits and hazards of a map, each in the same terms.

#include "app/style/marks.h"
#include "solver/io/import/layer_files.h"

namespace flowfront::app {

inline constexpr std::array kLayerKinds{LayerKind::People, LayerKind::Exits, LayerKind::Hazard};

/// A feature, by its position in the list of its kind.
struct FeatureId {
    LayerKind kind = LayerKind::People;
    std::size_t index = 0;
    friend bool operator==(const FeatureId&, const FeatureId&) = default;
};

inline constexpr Ink kPeopleInk = Ink::Purple, kSafetyInk = Ink::Green, kHazardInk = Ink::Red;
Ink inkOf(LayerKind kind);

std::size_t countOf(const MapLayers& layers, LayerKind kind);
MapPlace placeOf(const MapLayers& layers, FeatureId id);
/// The feature's own name, or else one such as "Exit 3".
QString featureName(const Network& network, FeatureId id);
/// What the feature is: "People", "Exit", "Shelter", "Safe area" or "Hazard".
QString featureKind(const MapLayers& layers, FeatureId id);
/// Its count, capacity or start in words, such as "takes 500".
QString featureValue(const Network& network, FeatureId id);

/// The name of the time so many minutes after time 0: a time of day where the network has one.
QString minuteName(const Network& network, double minutes);

} // namespace flowfront::app
