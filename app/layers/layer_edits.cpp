#include "app/layers/layer_edits.h"

#include "solver/layout/projection.h"
#include "solver/map/layers.h"
#include "solver/model/retiming.h"

#include <QGuiApplication>
#include <QScopeGuard>

#include <cmath>
#include <set>

namespace flowfront::app {
namespace {

/// Calls `visit` with the list of the features of that kind.
template <class Layers, class Visit>
void withFeatures(Layers& layers, LayerKind kind, Visit visit) {
    if (kind == LayerKind::People)
        visit(layers.people);
    else if (kind == LayerKind::Exits)
        visit(layers.exits);
    else
        visit(layers.hazards);
}

} // namespace

FeatureValues valuesOf(const MapLayers& layers, FeatureId id) {
    if (id.kind == LayerKind::People)
        return {layers.people[id.index].name, layers.people[id.index].count};
    if (id.kind == LayerKind::Exits)
        return {layers.exits[id.index].name, layers.exits[id.index].capacity};
    const HazardFeature& hazard = layers.hazards[id.index];
    return {hazard.name, hazard.fromMinute, hazard.closesRoads};
}

void setValues(MapLayers& layers, FeatureId id, const FeatureValues& values) {
    withFeatures(layers, id.kind, [&](auto& features) { features[id.index].name = values.name; });
    if (id.kind == LayerKind::People) {
        layers.people[id.index].count = values.amount.value();
    } else if (id.kind == LayerKind::Exits) {
        layers.exits[id.index].capacity = values.amount;
    } else {
        layers.hazards[id.index].fromMinute = values.amount.value();
        layers.hazards[id.index].closesRoads = values.closesRoads;
    }
}

void setPlace(MapLayers& layers, FeatureId id, const MapPlace& place) {
    if (id.kind == LayerKind::Hazard)
        layers.hazards[id.index].area = std::get<MapArea>(place);
    else
        (id.kind == LayerKind::People ? layers.people[id.index].place : layers.exits[id.index].place) = place;
}

void addFeature(MapLayers& layers, LayerKind kind, const MapPlace& place, const FeatureValues& values) {
    const FeatureId id{kind, countOf(layers, kind)};
    withFeatures(layers, kind, [](auto& features) { features.emplace_back(); });
    setPlace(layers, id, place);
    setValues(layers, id, values);
}

void removeFeatures(MapLayers& layers, const std::vector<FeatureId>& ids) {
    for (const LayerKind kind : kLayerKinds) {
        std::vector<bool> isRemoved(countOf(layers, kind));
        for (const FeatureId id : ids)
            if (id.kind == kind)
                isRemoved[id.index] = true;
        withFeatures(layers, kind, [&](auto& features) {
            auto all = std::exchange(features, {});
            for (std::size_t index = 0; index < all.size(); ++index)
                if (!isRemoved[index])
                    features.push_back(std::move(all[index]));
        });
    }
}

std::string freeFeatureName(const MapLayers& layers, LayerKind kind) {
    std::set<std::string> taken;
    withFeatures(layers, kind, [&](const auto& features) {
        for (const auto& feature : features)
            taken.insert(feature.name);
    });
    const std::string stem = kind == LayerKind::People ? "District " : kind == LayerKind::Exits ? "Exit " : "Hazard ";
    for (std::size_t number = countOf(layers, kind) + 1;; ++number)
        if (!taken.contains(stem + std::to_string(number)))
            return stem + std::to_string(number);
}

void editLayers(Document& document, const QString& name, const std::function<void(MapLayers&)>& change) {
    QGuiApplication::setOverrideCursor(Qt::WaitCursor); // Finding who can get out takes a moment on a large map.
    const auto restore = qScopeGuard(&QGuiApplication::restoreOverrideCursor);
    MapLayers layers = document.network().layers;
    change(layers);
    if (layers == document.network().layers)
        return;
    const auto giveHorizon = [](Network& network) {
        if (!network.horizon)
            setHorizon(network, static_cast<Time>(std::clamp(std::ceil(kFirstHorizonMinutes / minutesAt(network, 1)),
                                                             1.0, static_cast<double>(kMaxTime))));
    };
    const auto replace = [&](Network& network) { replaceLayers(network, layers); };
    if (document.network().horizon || layers.empty())
        document.edit(name, replace);
    else // A first horizon may rescale the capacities, which the scenarios' own must follow.
        document.retime(name, giveHorizon, replace);
}

QString whatMapLacks(const Network& network) {
    if (!isMap(network))
        return {};
    bool hasPeople = !network.layers.people.empty(), hasExits = !network.layers.exits.empty();
    for (const Node& node : network.nodes)
        for (const SupplyTerm& term : node.supply)
            hasPeople |= term.amount > 0, hasExits |= term.amount < 0;
    if (!hasPeople)
        return hasExits ? "To get a plan, add the people who must get out"
                        : "To get a plan, add the people who must get out, and an exit";
    return hasExits ? "" : "To get a plan, add an exit or a shelter";
}

} // namespace flowfront::app
