#include "tests/app/map_driver.h"

#include "solver/layout/layout.h"
#include "solver/map/geodesy.h"
#include "solver/map/layers.h"

namespace flowfront::test {

Location inVillage(double east, double north) {
    return {15.6 + 0.004 * east, 48.4 + 0.003 * north};
}

Network village() {
    Network network{.name = "Village", .step = TimeStep(), .streets = StreetSource{"© The village's surveyor"}};
    const NodeId church = network.addNode({.id = "Church", .location = inVillage(0, 0)}),
                 bridge = network.addNode({.id = "Bridge", .location = inVillage(2, 0)}),
                 gate = network.addNode({.id = "Gate", .location = inVillage(4, 0)}),
                 mill = network.addNode({.id = "Mill", .location = inVillage(2, -2)});
    const auto addStreet = [&](NodeId from, NodeId to, const std::string& name, const MapLine& bends = {}) {
        const bool isMain = name == "Main Street";
        Arc arc{.from = from, .to = to, .transit = isMain ? 1 : 5, .capacity = Capacity(10), .name = name};
        arc.street = Street{bends, 0, isMain ? "primary" : "residential"};
        arc.street->metres = metresAlong(shapeOf(network, arc));
        network.addArc(arc);
    };
    addStreet(church, bridge, "Main Street", {inVillage(1, 1)});
    addStreet(bridge, church, "Main Street", {inVillage(1, 1)});
    addStreet(bridge, gate, "Main Street");
    addStreet(gate, bridge, "Main Street");
    addStreet(church, mill, "Mill Lane");
    addStreet(mill, gate, "River Road");
    addStreet(gate, mill, "River Road");
    chargeDistance(network);
    placeByLocation(network);
    return network;
}

Network villageWith(const MapLayers& layers, Time horizon) {
    Network network = village();
    network.horizon = horizon;
    network.layers = layers;
    applyLayers(network);
    return network;
}

MapArea blockOf(double west, double south, double east, double north) {
    return MapArea(
        {{{inVillage(west, south), inVillage(east, south), inVillage(east, north), inVillage(west, north)}}});
}

QPoint pixelOf(Driver& user, double east, double north) {
    const app::NetworkCanvas& canvas = user.canvas();
    return canvas.camera().toPixels(canvas.diagram().map->ground->pointOf(inVillage(east, north))).toPoint();
}

void clickMap(Driver& user, double east, double north) {
    QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, pixelOf(user, east, north));
    user.settle();
}

QStringList textsOn(const app::MapScene& map) {
    QStringList texts;
    for (const app::MapScene::Item& item : map.items)
        if (const auto* text = std::get_if<app::MapScene::Text>(&item))
            texts << text->text;
    return texts;
}

} // namespace flowfront::test
