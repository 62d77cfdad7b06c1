#include "solver/map/siting.h"

#include "solver/flow/graph_tools.h"
#include "solver/map/geodesy.h"
#include "solver/map/gis.h"
#include "solver/model/name_list.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// A place that is farther than this from its junction is reported. An area without a junction that is as far, and
/// also outside the streets' convex hull, is taken to belong to another town.
constexpr double kFarMetres = 500;
/// An exit goes to a junction this much farther than the nearest, if the town can reach that one and not the nearest.
/// At the edge of a map, the nearest may be the start of a dual road's inbound carriageway.
constexpr double kCarriagewayMetres = 150;
/// An area with less than this share within the streets' convex hull is reported.
constexpr double kLeastShareOnMap = 0.5;

/// Where one feature is among the junctions.
struct Site {
    std::vector<NodeId> junctions{};
    bool isByNearest = false;
    double metresAway = 0;
    double shareOnMap = 1;
};

template <class LayerFeature>
std::vector<Site> sitesOf(const std::vector<LayerFeature>& features, const Junctions& junctions) {
    std::vector<MapArea> areas;
    for (const LayerFeature& feature : features)
        if (const auto* area = std::get_if<MapArea>(&feature.place))
            areas.push_back(*area);
    const auto inside = gis().pointsIn(areas, junctions.locations);
    const std::vector<double> shares = gis().sharesInHull(areas, junctions.locations);

    std::vector<Site> sites(features.size());
    std::vector<Location> points;
    std::size_t area = 0;
    for (std::size_t index = 0; index < features.size(); ++index) {
        Site& site = sites[index];
        std::optional<Location> point;
        if (const auto* own = std::get_if<Location>(&features[index].place)) {
            point = *own;
        } else {
            for (const std::size_t junction : inside[area])
                site.junctions.push_back(junctions.nodes[junction]);
            site.shareOnMap = shares[area];
            if (site.junctions.empty())
                point = gis().interiorPointOf(areas[area]);
            ++area;
        }
        site.isByNearest = point.has_value();
        if (point)
            points.push_back(*point);
    }
    const std::vector<std::size_t> nearest = gis().nearest(points, junctions.locations);
    std::size_t point = 0;
    for (Site& site : sites) {
        if (!site.isByNearest)
            continue;
        site.metresAway = metresBetween(points[point], junctions.locations[nearest[point]]);
        if (site.metresAway <= kFarMetres || site.shareOnMap >= kLeastShareOnMap)
            site.junctions = {junctions.nodes[nearest[point]]};
        ++point;
    }
    return sites;
}

/// The largest strong component of the streets. Closures do not count, so that people and exits are at the same
/// junctions in every scenario.
struct Town {
    std::vector<bool> contains; ///< By node.
    std::vector<bool> reaches;  ///< By node: whether streets lead there from the town.
    bool hasMostJunctions = false;
};

Town townOf(const Network& network, const Junctions& junctions) {
    std::vector<IndexPair> streets;
    for (const Arc& arc : network.arcs)
        if (!arc.layerPart)
            streets.emplace_back(arc.from.index(), arc.to.index());
    const std::size_t count = network.nodes.size();
    const std::vector<std::uint32_t> components = strongComponents(count, streets);
    std::vector<std::size_t> sizes(count);
    for (const std::uint32_t component : components)
        ++sizes[component];
    const auto sizeAt = [&](NodeId id) { return sizes[components[id.index()]]; };
    const NodeId centre = std::ranges::max(junctions.nodes, {}, sizeAt);
    const std::vector<std::int64_t> distances = distancesFrom(static_cast<std::uint32_t>(centre.index()), count,
                                                              streets, std::vector<std::int64_t>(streets.size()));
    Town town{{}, {}, 2 * sizeAt(centre) > junctions.nodes.size()};
    for (std::size_t node = 0; node < count; ++node) {
        town.contains.push_back(components[node] == components[centre.index()]);
        town.reaches.push_back(distances[node] != kUnreachable);
    }
    return town;
}

/// By node: whether people may live there. Nobody lives where only motorways meet, nor on a one-way road out of town
/// that the map cuts off, from which they would seem to have no way out.
std::vector<bool> inhabitableNodes(const Network& network, const Town& town) {
    std::vector<bool> isInhabitable(network.nodes.size());
    for (const Arc& arc : network.arcs)
        if (!arc.layerPart && !(arc.street && arc.street->roadClass.starts_with("motorway")))
            isInhabitable[arc.from.index()] = isInhabitable[arc.to.index()] = true;
    if (network.streets && town.hasMostJunctions)
        for (std::size_t node = 0; node < isInhabitable.size(); ++node)
            if (town.reaches[node] && !town.contains[node])
                isInhabitable[node] = false;
    return isInhabitable;
}

/// Some features, for a sentence about them.
struct Tally {
    std::vector<std::string> names;
    Decimal count;
    double farthest = 0;

    void add(const std::string& name, std::size_t index, const Decimal& amount, double metres) {
        names.push_back(name.empty() ? fmt::format("number {}", index + 1) : '"' + name + '"');
        count = count + amount;
        farthest = std::max(farthest, metres);
    }
};

void sitePeople(const Network& network, const Junctions& junctions, const Town& town, Siting& siting) {
    const std::vector<PeopleFeature>& people = network.layers.people;
    const std::vector<bool> isInhabitable = inhabitableNodes(network, town);
    std::vector<Site> sites = sitesOf(people, junctions);
    Tally outside, far, overhanging;
    Decimal exact, whole;
    bool isRounded = false;
    for (std::size_t index = 0; index < people.size(); ++index) {
        Site& site = sites[index];
        const auto tally = [&](Tally& into) {
            into.add(people[index].name, index, people[index].count, site.metresAway);
        };
        if (people[index].count <= 0)
            continue;
        if (site.junctions.empty()) {
            tally(outside);
            continue;
        }
        if (site.metresAway > kFarMetres)
            tally(far);
        else if (!site.isByNearest && site.shareOnMap > 0 && site.shareOnMap < kLeastShareOnMap)
            tally(overhanging);
        if (std::ranges::any_of(site.junctions, [&](NodeId node) { return isInhabitable[node.index()]; }))
            std::erase_if(site.junctions, [&](NodeId node) { return !isInhabitable[node.index()]; });
        // The running total is rounded, and not each count, so that the errors do not add up.
        isRounded |= !people[index].count.isWhole();
        exact = exact + people[index].count;
        const Wide count = (exact.rounded(0) - whole).units(), parts = std::ssize(site.junctions);
        whole = exact.rounded(0);
        for (Wide part = 0; part < parts; ++part)
            if (const Wide share =
                    count / parts + (count % parts) * (part + 1) / parts - (count % parts) * part / parts)
                siting.homes.push_back(
                    {index, site.junctions[static_cast<std::size_t>(part)], Decimal::scaled(share, 0)});
    }
    std::vector<std::string>& notes = siting.notes;
    if (isRounded)
        notes.push_back(fmt::format("The counts of people were rounded to whole units: {} in all, for {}.",
                                    whole.toString(), exact.rounded(2).toString()));
    if (!outside.names.empty())
        notes.push_back(
            fmt::format("{} people are left out of the plan, since their areas lie outside the streets: {}.",
                        outside.count.rounded(0).toString(), nameList(outside.names, 3)));
    if (!overhanging.names.empty())
        notes.push_back(fmt::format(
            "{} people are in areas that lie mostly outside the streets: {}. All of them were placed on the junctions "
            "that the map has there, which overstates the traffic if they would leave by other roads. An import can "
            "count only the part of each area among the streets.",
            overhanging.count.rounded(0).toString(), nameList(overhanging.names, 3)));
    if (!far.names.empty())
        notes.push_back(fmt::format("{} people are up to {:.1f} km from the junction at which they start, and the time "
                                    "to get there is not counted: {}.",
                                    far.count.rounded(0).toString(), far.farthest / 1000, nameList(far.names, 3)));
}

Junctions junctionsReachedFrom(const Town& town, Junctions junctions, const Network& network) {
    std::erase_if(junctions.nodes, [&](NodeId id) { return !town.reaches[id.index()]; });
    junctions.locations.clear();
    for (const NodeId id : junctions.nodes)
        junctions.locations.push_back(network.node(id).location.value_or(Location()));
    return junctions;
}

void siteExits(const Network& network, const Junctions& junctions, const Town& town, Siting& siting) {
    const std::vector<ExitFeature>& exits = network.layers.exits;
    const std::vector<Site> reached = sitesOf(exits, junctionsReachedFrom(town, junctions, network));
    Tally outside, far;
    for (Site& site : sitesOf(exits, junctions)) {
        const std::size_t index = siting.exits.size();
        if (site.isByNearest && !reached[index].junctions.empty() &&
            reached[index].metresAway <= site.metresAway + kCarriagewayMetres)
            site = reached[index];
        if (site.junctions.empty() || site.metresAway > kFarMetres)
            (site.junctions.empty() ? outside : far).add(exits[index].name, index, 0, site.metresAway);
        siting.exits.push_back(std::move(site.junctions));
    }
    if (!outside.names.empty())
        siting.notes.push_back("Safe areas that lie outside the streets are not used: " + nameList(outside.names, 3) +
                               ".");
    if (!far.names.empty())
        siting.notes.push_back(fmt::format("Exits are up to {:.1f} km from the nearest junction, at which people count "
                                           "as out: {}.",
                                           far.farthest / 1000, nameList(far.names, 3)));
}

} // namespace

void requireTimeForLayers(const Network& network) {
    if (!network.horizon)
        throw InputError("people, exits and hazards need a network over time; give it a horizon", Setting::Horizon);
    if (network.step && network.step->unit > TimeUnit::Week)
        throw InputError("an evacuation cannot be counted in months or years", Setting::TimeUnit);
}

bool isWayOut(const Node& node) {
    return node.layerPart != LayerPart::LeftBehind &&
           std::ranges::any_of(node.supply, [](const SupplyTerm& term) { return term.amount < 0; });
}

Junctions::Junctions(const Network& network) {
    std::vector<bool> isOnStreet(network.nodes.size());
    for (const Arc& arc : network.arcs)
        if (arc.from != arc.to && !arc.layerPart)
            isOnStreet[arc.from.index()] = isOnStreet[arc.to.index()] = true;
    for (const NodeId id : network.nodeIds()) {
        if (const std::optional<Location>& location = network.node(id).location; location && isOnStreet[id.index()]) {
            nodes.push_back(id);
            locations.push_back(*location);
        }
    }
    if (nodes.empty())
        throw InputError("layers need streets whose junctions have a longitude and a latitude, and this network has "
                         "none; give it a table of nodes with those, or declare its coordinate system",
                         Setting::NodeTable);
}

Siting siteLayers(const Network& network) {
    const Junctions junctions(network);
    const Town town = townOf(network, junctions);
    Siting siting;
    sitePeople(network, junctions, town, siting);
    siteExits(network, junctions, town, siting);
    return siting;
}

} // namespace flowfront
