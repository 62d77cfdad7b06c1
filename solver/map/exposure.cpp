#include "solver/map/exposure.h"

#include "solver/map/geodesy.h"
#include "solver/map/gis.h"
#include "solver/map/layers.h"

#include <cmath>
#include <limits>
#include <set>

namespace flowfront {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();
/// Times closer than this many steps are equal, so that floating point closes no street a step early.
constexpr double kSameTime = 1e-6;

/// A stretch of a street, by shares of its length, that is dangerous from a minute on.
struct DangerousStretch {
    double from = 0;
    double to = 0;
    double minute = 0;
    bool closesRoad = false;
};

/// By arc, the stretches of each hazard. Those of different hazards may overlap.
std::vector<std::vector<DangerousStretch>> stretchesOf(const Network& network) {
    std::vector<MapLine> shapes;
    std::vector<std::vector<double>> sharesAtVertices;
    for (const Arc& arc : network.arcs) {
        const MapLine& shape = shapes.emplace_back(arc.layerPart ? MapLine() : shapeOf(network, arc));
        std::vector<double>& shares = sharesAtVertices.emplace_back(shape.size());
        for (std::size_t vertex = 1; vertex < shape.size(); ++vertex)
            shares[vertex] = shares[vertex - 1] + metresBetween(shape[vertex - 1], shape[vertex]);
        for (std::size_t vertex = 1; vertex < shape.size(); ++vertex)
            shares[vertex] = shares.back() > 0 ? shares[vertex] / shares.back() : 1;
    }
    std::vector<std::vector<DangerousStretch>> stretches(network.arcs.size());
    for (const HazardFeature& hazard : network.layers.hazards) {
        const double minute = hazard.fromMinute.toDouble();
        const auto parts = gis().partsIn(hazard.area, shapes);
        for (std::size_t arc = 0; arc < parts.size(); ++arc) {
            const std::size_t earlier = stretches[arc].size();
            for (const SegmentPart& part : parts[arc]) {
                const double start = sharesAtVertices[arc][part.segment], end = sharesAtVertices[arc][part.segment + 1];
                const double from = std::lerp(start, end, part.from), to = std::lerp(start, end, part.to);
                if (stretches[arc].size() > earlier && stretches[arc].back().to >= from)
                    stretches[arc].back().to = to;
                else
                    stretches[arc].push_back({from, to, minute, hazard.closesRoads});
            }
        }
    }
    return stretches;
}

/// The minutes of exposure of a unit that enters at minute `start` and takes `minutes`.
double exposureAlong(const std::vector<DangerousStretch>& stretches, double start, double minutes) {
    std::vector<std::pair<double, double>> spells;
    spells.reserve(stretches.size());
    for (const DangerousStretch& stretch : stretches)
        spells.emplace_back(std::max(stretch.from * minutes, stretch.minute - start), stretch.to * minutes);
    std::ranges::sort(spells);
    double total = 0, counted = 0;
    for (const auto& [from, to] : spells) {
        total += std::max(to - std::max(from, counted), 0.0);
        counted = from < to ? std::max(counted, to) : counted;
    }
    return total;
}

Time stepAtMost(double steps) {
    return static_cast<Time>(std::clamp<double>(std::floor(steps), 0, kMaxTime));
}

/// The steps at which the arc's travel time changes, and 0.
std::set<Time> transitChangesOf(const Arc& arc) {
    std::set<Time> times{0};
    for (const auto& change : arc.transit.changes())
        times.insert(change.time);
    if (arc.trueTransit)
        for (const auto& entry : arc.trueTransit->steps)
            times.insert(stepAtMost(std::ceil(entry.first.toDouble())));
    return times;
}

Profile<Decimal> exposureOf(const Network& network, const Arc& arc, const std::vector<DangerousStretch>& stretches) {
    const double step = minutesAt(network, 1);
    // Exposure changes only with the travel time, and for those who are on the street when a hazard starts.
    std::set<Time> times = transitChangesOf(arc);
    double longest = 0;
    for (const Time time : times)
        longest = std::max(longest, trueTransitAt(arc, time).toDouble());
    for (const DangerousStretch& stretch : stretches) {
        const Time last = stepAtMost(stretch.minute / step + 1);
        for (Time time = stepAtMost(stretch.minute / step - longest); time < std::min(last, *network.horizon + 1);
             ++time)
            times.insert(time);
        times.insert({std::max(last - 1, 0), last});
    }
    Profile<Decimal> exposure;
    const auto unitsInMinute = static_cast<double>(powerOfTen(kExposurePlaces));
    for (const Time time : times) {
        const double minutes = exposureAlong(stretches, time * step, trueTransitAt(arc, time).toDouble() * step);
        exposure.setFrom(time, Decimal::scaled(std::llround(minutes * unitsInMinute), kExposurePlaces));
    }
    return exposure;
}

std::optional<Time> closingTimeOf(const Network& network, const Arc& arc,
                                  const std::vector<DangerousStretch>& stretches) {
    std::optional<Time> first;
    for (const DangerousStretch& stretch : stretches) {
        if (!stretch.closesRoad)
            continue;
        const double onset = stretch.minute / minutesAt(network, 1);
        const Time started = stepAtMost(std::ceil(onset - kSameTime));
        const double lastSafe = onset - stretch.to * trueTransitAt(arc, std::max(started - 1, 0)).toDouble();
        first = std::min({first.value_or(kMaxTime), started, stepAtMost(lastSafe + kSameTime + 1)});
    }
    return first;
}

} // namespace

std::vector<double> dangerTimesAt(const std::vector<HazardFeature>& hazards, const std::vector<Location>& places) {
    std::vector<MapArea> areas(hazards.size());
    std::ranges::transform(hazards, areas.begin(), &HazardFeature::area);
    const auto inside = gis().pointsIn(areas, places);
    std::vector<double> minutes(places.size(), kNever);
    for (std::size_t hazard = 0; hazard < hazards.size(); ++hazard)
        for (const std::size_t place : inside[hazard])
            minutes[place] = std::min(minutes[place], hazards[hazard].fromMinute.toDouble());
    return minutes;
}

void applyHazards(Network& network) {
    std::vector<std::vector<DangerousStretch>> stretches = stretchesOf(network);
    const auto isStay = [&](const Arc& arc) {
        return arc.from == arc.to && !arc.street && network.node(arc.from).location;
    };
    std::vector<Location> stays;
    for (const Arc& arc : network.arcs)
        if (isStay(arc))
            stays.push_back(*network.node(arc.from).location);
    const std::vector<double> dangerTimes = dangerTimesAt(network.layers.hazards, stays);
    auto dangerTime = dangerTimes.begin();
    for (const ArcId id : network.arcIds()) {
        Arc& arc = network.arc(id);
        std::vector<DangerousStretch>& own = stretches[id.index()];
        if (isStay(arc)) {
            const double minute = *dangerTime++;
            own.assign(minute == kNever ? 0 : 1, {0, 1, minute});
        }
        arc.cost2 = exposureOf(network, arc, own);
        if (const std::optional<Time> closed = closingTimeOf(network, arc, own)) {
            arc.closure = HazardClosure{*closed, arc.capacity};
            arc.capacity.setFrom(*closed, Decimal(0));
        }
    }
}

} // namespace flowfront
