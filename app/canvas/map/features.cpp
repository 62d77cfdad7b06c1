#include "app/canvas/map/features.h"

#include "app/style/numbers.h"
#include "app/style/text.h"
#include "solver/map/layers.h"

#include <cmath>

namespace flowfront::app {

Ink inkOf(LayerKind kind) {
    return kind == LayerKind::People ? kPeopleInk : kind == LayerKind::Exits ? kSafetyInk : kHazardInk;
}

std::size_t countOf(const MapLayers& layers, LayerKind kind) {
    if (kind == LayerKind::People)
        return layers.people.size();
    return kind == LayerKind::Exits ? layers.exits.size() : layers.hazards.size();
}

MapPlace placeOf(const MapLayers& layers, FeatureId id) {
    if (id.kind == LayerKind::People)
        return layers.people[id.index].place;
    return id.kind == LayerKind::Exits ? layers.exits[id.index].place : layers.hazards[id.index].area;
}

QString featureName(const Network& network, FeatureId id) {
    if (id.kind == LayerKind::Exits)
        return textOf(exitName(network, id.index)).simplified();
    const MapLayers& layers = network.layers;
    const std::string& name =
        id.kind == LayerKind::People ? layers.people[id.index].name : layers.hazards[id.index].name;
    return name.empty() ? featureKind(layers, id) + " " + QString::number(id.index + 1) : textOf(name).simplified();
}

QString featureKind(const MapLayers& layers, FeatureId id) {
    if (id.kind != LayerKind::Exits)
        return id.kind == LayerKind::People ? "People" : "Hazard";
    const ExitFeature& exit = layers.exits[id.index];
    return exit.capacity ? "Shelter" : std::holds_alternative<Location>(exit.place) ? "Exit" : "Safe area";
}

QString featureValue(const Network& network, FeatureId id) {
    if (id.kind == LayerKind::People)
        return shown(network.layers.people[id.index].count) + " to get out";
    if (id.kind == LayerKind::Exits) {
        const Capacity& capacity = network.layers.exits[id.index].capacity;
        return "takes " + (capacity ? shown(*capacity) : "any number");
    }
    const HazardFeature& hazard = network.layers.hazards[id.index];
    return "from " + minuteName(network, hazard.fromMinute.toDouble()) + (hazard.closesRoads ? ", closes roads" : "");
}

QString minuteName(const Network& network, double minutes) {
    const double steps = minutes / minutesAt(network, 1);
    if (minutes == 0 && (!network.step || network.step->start.empty()))
        return "the start";
    if (network.step && steps == std::floor(steps) && steps >= 0 && steps <= kMaxTime)
        return textOf(timeName(network.step, static_cast<Time>(steps)));
    return shown(minutes, minutes == std::floor(minutes) ? 0 : 1) + " min";
}

} // namespace flowfront::app
