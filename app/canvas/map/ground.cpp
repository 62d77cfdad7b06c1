#include "app/canvas/map/ground.h"

#include "app/canvas/map/polylines.h"
#include "app/style/text.h"
#include "solver/map/geodesy.h"

#include <map>

namespace flowfront::app {
namespace {

/// By the start of an OpenStreetMap class, so that a ramp such as "primary_link" goes with its road.
RoadRank rankOf(const Arc& arc) {
    using enum RoadRank;
    constexpr auto kRanks = std::to_array<std::pair<std::string_view, RoadRank>>({{"motorway", Motorway},
                                                                                  {"trunk", Motorway},
                                                                                  {"primary", Primary},
                                                                                  {"secondary", Secondary},
                                                                                  {"tertiary", Tertiary},
                                                                                  {"service", Lane},
                                                                                  {"track", Lane},
                                                                                  {"path", Lane},
                                                                                  {"footway", Lane},
                                                                                  {"cycleway", Lane},
                                                                                  {"steps", Lane},
                                                                                  {"bridleway", Lane}});
    for (const auto& [start, rank] : kRanks)
        if (arc.street && arc.street->roadClass.starts_with(start))
            return arc.street->roadClass.ends_with("_link") ? std::max(rank, Tertiary) : rank;
    return Street;
}

QPolygonF projected(const MapGround& ground, const MapLine& line) {
    QPolygonF points;
    points.reserve(std::ssize(line));
    for (const Location& location : line)
        points << ground.pointOf(location);
    return points;
}

void addRoads(MapGround& ground, const Network& network) {
    std::multimap<std::pair<NodeId, NodeId>, std::uint32_t> oneWay;
    ground.roadOfArc.resize(network.arcs.size());
    for (const ArcId id : network.arcIds()) {
        const Arc& arc = network.arc(id);
        const bool hasExtent = arc.from != arc.to || (arc.street && !arc.street->bends.empty());
        if (arc.layerPart || !hasExtent || !ground.junctions[arc.from.index()] || !ground.junctions[arc.to.index()])
            continue;
        const QPolygonF line = projected(ground, shapeOf(network, arc));
        const auto [first, end] = oneWay.equal_range({arc.to, arc.from});
        const auto opposite = std::find_if(first, end, [&](const auto& entry) {
            const QPolygonF& other = ground.roads[entry.second].line;
            return std::equal(line.begin(), line.end(), other.rbegin(), other.rend());
        });
        if (opposite != end) {
            ground.roadOfArc[id.index()] = opposite->second;
            ground.roads[opposite->second].backward = id.index();
            oneWay.erase(opposite);
        } else {
            ground.roadOfArc[id.index()] = ground.roads.size();
            oneWay.emplace(std::pair(arc.from, arc.to), ground.roads.size());
            ground.roads.push_back({line, line.boundingRect(), rankOf(arc), id.index()});
        }
    }
}

/// Joins the roads of each name into ways. Where a name forks, a way takes the straightest branch.
class WayJoiner {
public:
    WayJoiner(const MapGround& ground, const Network& network)
        : ground_(ground), network_(network), roadsAt_(network.nodes.size()), isJoined_(ground.roads.size()) {
        for (std::uint32_t road = 0; road < ground.roads.size(); ++road)
            for (const NodeId end : {arcOf(road).from, arcOf(road).to})
                roadsAt_[end.index()].push_back(road);
    }

    std::vector<MapGround::NamedWay> ways() {
        std::vector<MapGround::NamedWay> all;
        for (std::uint32_t road = 0; road < ground_.roads.size(); ++road) {
            if (isJoined_[road] || arcOf(road).name.empty())
                continue;
            isJoined_[road] = true;
            MapGround::NamedWay way{textOf(arcOf(road).name).simplified(), ground_.roads[road].line, {road}};
            extend(way, arcOf(road).to);
            way.line = reversed(way.line);
            extend(way, arcOf(road).from);
            for (const std::uint32_t part : way.roads)
                way.rank = std::min(way.rank, ground_.roads[part].rank);
            way.bounds = way.line.boundingRect();
            way.length = lengthAlong(way.line);
            all.push_back(std::move(way));
        }
        std::ranges::stable_sort(all, {}, [](const auto& way) { return std::pair(way.rank, -way.length); });
        return all;
    }

private:
    const Arc& arcOf(std::uint32_t road) const { return network_.arcs[ground_.roads[road].forward]; }
    QPolygonF lineFrom(std::uint32_t road, NodeId start) const {
        return arcOf(road).from == start ? ground_.roads[road].line : reversed(ground_.roads[road].line);
    }

    /// `end` is the node at the way's last vertex.
    void extend(MapGround::NamedWay& way, NodeId end) {
        constexpr double kCosineOfSharpestTurn = -0.3;
        for (;;) {
            const QPointF heading = unitOf(way.line.back() - way.line[way.line.size() - 2]);
            std::optional<std::uint32_t> next;
            double straightest = kCosineOfSharpestTurn;
            for (const std::uint32_t road : roadsAt_[end.index()]) {
                if (isJoined_[road] || arcOf(road).name != arcOf(way.roads.front()).name)
                    continue;
                const QPolygonF line = lineFrom(road, end);
                if (const double cosine = QPointF::dotProduct(heading, unitOf(line[1] - line[0])); cosine > straightest)
                    straightest = cosine, next = road;
            }
            if (!next)
                return;
            isJoined_[*next] = true;
            way.roads.push_back(*next);
            way.line << lineFrom(*next, end).mid(1);
            end = arcOf(*next).from == end ? arcOf(*next).to : arcOf(*next).from;
        }
    }

    const MapGround& ground_;
    const Network& network_;
    std::vector<std::vector<std::uint32_t>> roadsAt_;
    std::vector<bool> isJoined_;
};

/// The middle of the ring's widest stretch at half its height. Unlike the centre of its bounds, that is inside it.
QPointF middleOf(const QPolygonF& ring) {
    QPointF middle = ring.boundingRect().center();
    std::vector<double> crossings;
    for (qsizetype index = 0; index < ring.size(); ++index)
        if (const QPointF a = ring[index], b = ring[(index + 1) % ring.size()];
            (a.y() < middle.y()) != (b.y() < middle.y()))
            crossings.push_back(std::lerp(a.x(), b.x(), (middle.y() - a.y()) / (b.y() - a.y())));
    std::ranges::sort(crossings);
    double widest = 0;
    for (std::size_t right = 1; right < crossings.size(); right += 2)
        if (const double width = crossings[right] - crossings[right - 1]; width > widest)
            widest = width, middle.setX(crossings[right] - width / 2);
    return middle;
}

void addRings(MapGround::Feature& feature, const MapGround& ground, const MapArea& area) {
    double largest = -1;
    for (const MapPolygon& polygon : area.polygons()) {
        for (const MapLine& vertices : polygon) {
            const QPolygonF ring = projected(ground, vertices);
            const bool isOuter = &vertices == &polygon.front();
            const double size = signedAreaOf(ring);
            feature.rings.push_back((size > 0) == isOuter ? ring : reversed(ring));
            feature.bounds |= ring.boundingRect();
            if (isOuter && std::abs(size) > largest)
                largest = std::abs(size), feature.anchor = middleOf(ring);
        }
    }
}

MapGround::Feature featureOf(const MapGround& ground, const Network& network, FeatureId id) {
    const MapLayers& layers = network.layers;
    const bool isNamed =
        id.kind == LayerKind::Exits ||
        !(id.kind == LayerKind::People ? layers.people[id.index].name : layers.hazards[id.index].name).empty();
    const QString name = featureName(network, id);
    MapGround::Feature feature{id, isNamed ? name : "",
                               name + "\n" + featureKind(layers, id) + ": " + featureValue(network, id)};
    feature.isShelter = id.kind == LayerKind::Exits && layers.exits[id.index].capacity;
    if (feature.isShelter)
        feature.label += "\n" + featureValue(network, id);
    const MapPlace place = placeOf(layers, id);
    if (const auto* point = std::get_if<Location>(&place))
        feature.anchor = ground.pointOf(*point), feature.bounds = {feature.anchor, feature.anchor};
    else
        addRings(feature, ground, std::get<MapArea>(place));
    return feature;
}

} // namespace

bool MapGround::Feature::contains(QPointF point) const {
    const auto isAround = [point](const QPolygonF& ring) { return ring.containsPoint(point, Qt::OddEvenFill); };
    return bounds.contains(point) && std::ranges::count_if(rings, isAround) % 2 == 1;
}

MapGround::MapGround(const Network& network)
    : projection(network), attribution(network.streets ? textOf(network.streets->attribution).simplified() : "") {
    QPolygonF extremes;
    for (const Node& node : network.nodes) {
        junctions.push_back(node.location && !node.layerPart ? std::optional(pointOf(*node.location)) : std::nullopt);
        if (junctions.back())
            extremes << *junctions.back();
    }
    addRoads(*this, network);
    for (const Road& road : roads)
        extremes << road.bounds.topLeft() << road.bounds.bottomRight();
    bounds = extremes.boundingRect();
    ways = WayJoiner(*this, network).ways();
    for (const LayerKind kind : kLayerKinds)
        for (std::size_t index = 0; index < countOf(network.layers, kind); ++index)
            layers[static_cast<std::size_t>(kind)].push_back(featureOf(*this, network, {kind, index}));
}

std::shared_ptr<const MapGround> MapGround::of(const std::shared_ptr<const Network>& network) {
    thread_local std::weak_ptr<const Network> lastNetwork;
    thread_local std::shared_ptr<const MapGround> lastGround;
    if (lastNetwork.lock() != network) {
        lastGround = std::make_shared<const MapGround>(*network);
        lastNetwork = network;
    }
    return lastGround;
}

QPointF MapGround::pointOf(const Location& location) const {
    const Position position = projection.positionOf(location);
    return {position.x, position.y};
}

std::optional<std::uint32_t> MapGround::oppositeOf(std::size_t arc) const {
    if (!roadOfArc[arc])
        return std::nullopt;
    const Road& road = roads[*roadOfArc[arc]];
    return road.forward == arc ? road.backward : road.forward;
}

} // namespace flowfront::app
