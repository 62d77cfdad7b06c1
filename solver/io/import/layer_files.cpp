#include "solver/io/import/layer_files.h"

#include "solver/io/import/layer_table.h"
#include "solver/io/import/time_import.h"
#include "solver/io/syntax/naming.h"
#include "solver/map/layers.h"
#include "solver/map/siting.h"
#include "solver/model/name_list.h"

#include <cmath>
#include <fmt/format.h>
#include <utility>

namespace flowfront {
namespace {

/// Areas within so many degrees of the streets' bounding box are kept, about a kilometre.
constexpr double kMarginDegrees = 0.01;
/// Beyond these places, the digits of a count or a time are left over from floating point.
constexpr int kLayerPlaces = 6;

/// People who live up to so far beyond the outermost junctions still leave by the streets.
constexpr double kClipMarginMetres = 200;
constexpr int kMostMarginMetres = 50'000;
/// A hazard of so many polygons or more, which cover less than this share of their convex hull, is reported.
constexpr std::size_t kLeastSpots = 20;
constexpr double kScatteredShare = 0.1;

constexpr std::string_view kNameColumns = "district namelsad name label title zone neighbourhood neighborhood";

/// The keys of the columns that are used unless another is chosen, the likeliest first.
std::string_view usualColumnsOf(LayerKind kind) {
    return kind == LayerKind::People
               ? "people population pop persons residents evacuees cars vehicles households count "
                 "amount supply units"
           : kind == LayerKind::Exits ? "capacity places beds"
                                      : "minute minutes time simtime arrival arrivaltime onset start from hour hours t";
}

BoundingBox surroundingsOf(const Network& network) {
    const std::vector<Location> places = Junctions(network).locations;
    const auto [west, east] = std::ranges::minmax(places, {}, &Location::longitude);
    const auto [south, north] = std::ranges::minmax(places, {}, &Location::latitude);
    return {{west.longitude - kMarginDegrees, south.latitude - kMarginDegrees},
            {east.longitude + kMarginDegrees, north.latitude + kMarginDegrees}};
}

/// Whether the polygon's own bounding box meets the box.
bool mayMeet(const MapPolygon& polygon, const BoundingBox& box) {
    if (polygon.empty() || polygon.front().empty())
        return false;
    const auto [west, east] = std::ranges::minmax(polygon.front(), {}, &Location::longitude);
    const auto [south, north] = std::ranges::minmax(polygon.front(), {}, &Location::latitude);
    return west.longitude <= box.northEast.longitude && east.longitude >= box.southWest.longitude &&
           south.latitude <= box.northEast.latitude && north.latitude >= box.southWest.latitude;
}

/// In square degrees, which serves to compare areas of one place.
double planarSizeOf(const MapArea& area) {
    double size = 0;
    for (const MapPolygon& polygon : area.polygons()) {
        for (const MapLine& ring : polygon) {
            double twice = 0;
            for (std::size_t vertex = 0; vertex < ring.size(); ++vertex) {
                const Location &a = ring[vertex], &b = ring[(vertex + 1) % ring.size()];
                twice += (b.longitude - a.longitude) * (a.latitude + b.latitude - 2 * ring.front().latitude);
            }
            size += std::abs(twice) / (&ring == polygon.data() ? 2 : -2);
        }
    }
    return size;
}

MapArea withRoundedVertices(const MapArea& area) {
    std::vector<MapPolygon> polygons = area.polygons();
    roundVertices(polygons);
    return MapArea(std::move(polygons));
}

/// Reads one file as one kind of layer.
class LayerReader {
public:
    LayerReader(const LayerFile& file, LayerKind kind, const Network& network, const ImportOptions& options,
                Notes& notes)
        : table_(file.path, options, notes), file_(file), kind_(kind), network_(network), options_(options),
          notes_(notes), surroundings_(surroundingsOf(network)), names_(table_.firstColumnOf(kNameColumns)) {
        if (file.column && !file.column->empty())
            values_ = table_.columnNamed(*file.column, setting());
        else if (!file.column && kind != LayerKind::Hazard)
            values_ = table_.firstColumnOf(usualColumnsOf(kind));
        const auto isUsable = [kind](const Feature& feature) {
            return !feature.polygons.empty() || (kind != LayerKind::Hazard && !feature.points.empty());
        };
        const char* wanted = kind == LayerKind::Hazard ? "areas" : "points or areas";
        const std::size_t usable = std::ranges::count_if(table_.features(), isUsable);
        if (usable == 0)
            throw InputError(fmt::format("it holds no {}", wanted));
        if (usable < table_.features().size())
            note(fmt::format("{} of its features are no {}, and were left out", table_.features().size() - usable,
                             wanted));
    }

    std::vector<PeopleFeature> people() {
        if (!values_)
            chooseCount();
        std::vector<PeopleFeature> people;
        Decimal kept, elsewhere;
        forEachPlace([&](std::size_t index, MapPlace place, bool isNear) {
            const Decimal count = values_ ? amountAt(index).value_or(0) : 1;
            const auto* point = std::get_if<Location>(&place);
            const bool isKept = point ? !options_.area || options_.area->contains(*point) : isNear;
            (isKept ? kept : elsewhere) = (isKept ? kept : elsewhere) + count;
            if (isKept && count > 0)
                people.push_back({nameAt(index, "District"), std::move(place), count});
        });
        if (values_ && !file_.column)
            note("the column " + inQuotes(table_.columnName(*values_)) + " counts the people");
        noteEmptyValues("count nobody");
        if (elsewhere > 0)
            note(fmt::format("{} are outside the map and were left out, and {} are on or beside it",
                             elsewhere.rounded(0).toString(), kept.rounded(0).toString()));
        if (options_.clipsPeople)
            clip(people);
        if (people.empty())
            throw InputError(elsewhere > 0 ? "none of its people are near the streets; check its coordinate system"
                                           : "it counts nobody");
        people.front().importNote = ownNotes();
        return people;
    }

    std::vector<ExitFeature> exits() {
        std::vector<ExitFeature> exits;
        forEachPlace([&](std::size_t index, MapPlace place, bool) {
            Capacity capacity = values_ ? amountAt(index) : std::nullopt;
            if (capacity) // People are whole.
                capacity = Decimal::scaled(capacity->units() / powerOfTen(capacity->places()), 0);
            exits.push_back({nameAt(index, "Exit"), std::move(place), capacity});
        });
        if (values_)
            note(fmt::format("the column {} limits what {} of the {} exits take", inQuotes(table_.columnName(*values_)),
                             exits.size() - emptyValues_, exits.size()));
        return exits;
    }

    /// The features of one time become one hazard.
    std::vector<HazardFeature> hazards() {
        std::map<Decimal, std::pair<std::set<std::string>, std::vector<MapPolygon>>> byMinute;
        forEachPlace([&](std::size_t index, const MapPlace& place, bool isNear) {
            const auto* area = std::get_if<MapArea>(&place);
            if (!area || !isNear)
                return;
            auto& [names, polygons] = byMinute[values_ ? minuteAt(index) : 0];
            names.insert(nameAt(index, "Hazard"));
            std::ranges::copy_if(area->polygons(), std::back_inserter(polygons),
                                 [&](const MapPolygon& polygon) { return mayMeet(polygon, surroundings_); });
        });
        if (byMinute.empty())
            throw InputError("none of its areas are near the streets; check its coordinate system");
        std::vector<HazardFeature> hazards;
        std::vector<Location> soFar;
        std::size_t spots = 0;
        for (const auto& [minute, parts] : byMinute) {
            spots += parts.second.size();
            for (const MapPolygon& polygon : parts.second)
                soFar.insert(soFar.end(), polygon.front().begin(), polygon.front().end());
            MapArea area = options_.fillsHazard ? gis().hullOf(soFar) : gis().unionOf(parts.second);
            if (options_.hazardMargin > 0)
                area = gis().widened(area, options_.hazardMargin.toDouble());
            hazards.push_back({parts.first.size() == 1 ? *parts.first.begin() : "", withRoundedVertices(area), minute,
                               options_.closesRoads});
        }
        noteScatter(hazards, spots, soFar);
        noteEmptyValues("are dangerous from the start");
        if (const auto likely = table_.firstColumnOf(usualColumnsOf(kind_)); likely && !file_.column)
            note("all its areas are dangerous from the start. If the column " + inQuotes(table_.columnName(*likely)) +
                 " gives their times, choose it as the hazard's time column");
        if (options_.fillsHazard)
            note("the hazard was filled in, as the convex hull of all its areas up to each time");
        if (options_.hazardMargin > 0)
            note("the hazard was widened by " + options_.hazardMargin.toString() + " m");
        hazards.front().importNote = ownNotes();
        return hazards;
    }

private:
    Setting setting() const {
        return kind_ == LayerKind::People  ? Setting::PeopleColumn
               : kind_ == LayerKind::Exits ? Setting::Exits
                                           : Setting::HazardTimeColumn;
    }
    void note(const std::string& text) const { notes_.push_back(file_.path.filename().string() + ": " + text + "."); }
    std::string ownNotes() const { return joinedSentences(notes_, notes_.size()); }
    void noteEmptyValues(const char* effect) const {
        if (emptyValues_ > 0)
            note(fmt::format("{} of its features have nothing in the column {}, and {}", emptyValues_,
                             inQuotes(table_.columnName(*values_)), effect));
    }

    /// People are taken to live evenly spread over their area.
    void clip(std::vector<PeopleFeature>& people) const {
        const MapArea hull = gis().widened(gis().hullOf(Junctions(network_).locations), kClipMarginMetres);
        Decimal dropped;
        for (PeopleFeature& feature : people) {
            auto* area = std::get_if<MapArea>(&feature.place);
            const double size = area && !hull.polygons().empty() ? planarSizeOf(*area) : 0;
            if (size == 0)
                continue;
            *area = withRoundedVertices(gis().intersectionOf(*area, hull));
            const double share = std::min(planarSizeOf(*area) / size, 1.0);
            const Decimal kept =
                (feature.count * Decimal::scaled(std::llround(share * 1e4), 4)).rounded(feature.count.places());
            dropped = dropped + std::exchange(feature.count, kept) - kept;
        }
        std::erase_if(people, [](const PeopleFeature& feature) { return feature.count == 0; });
        note(dropped.rounded(0).toString() +
             " were left out as living beyond the streets, by the share of each area that lies there");
    }

    /// Sightings of a fire are often given as small circles, between which nothing would count as dangerous.
    void noteScatter(const std::vector<HazardFeature>& hazards, std::size_t spots,
                     const std::vector<Location>& vertices) const {
        double size = 0;
        for (const HazardFeature& hazard : hazards)
            size += planarSizeOf(hazard.area);
        if (const double span = planarSizeOf(gis().hullOf(vertices));
            spots >= kLeastSpots && size < kScatteredShare * span)
            notes_.push_back(
                fmt::format("The hazard is {} scattered spots that cover {:.1f}% of the ground between them, and only "
                            "the spots count as dangerous. If they are sightings of one fire, fill it in.",
                            spots, 100 * size / span));
    }

    /// For people without a column of a usual name. A point can stand for one unit; an area cannot.
    void chooseCount() {
        std::vector<std::string> numeric = table_.numericColumns();
        std::ranges::transform(numeric, numeric.begin(), inQuotes);
        const std::string hint = numeric.empty() ? "" : "; there are numbers in " + nameList(numeric, numeric.size());
        if (std::ranges::any_of(table_.features(), [](const Feature& feature) { return !feature.polygons.empty(); }))
            throw InputError("choose the column that counts the people in each area" + hint, Setting::PeopleColumn);
        note("each point counts as one, unless a column is chosen that counts the people" + hint);
    }

    /// Calls visit(position, place, whether it may touch the streets). A feature's points count as one place, at the
    /// first of them, since its amount is not given for each.
    template <class Visit>
    void forEachPlace(Visit visit) {
        std::size_t merged = 0;
        for (std::size_t index = 0; index < table_.features().size(); ++index) {
            const Feature& feature = table_.features()[index];
            const auto isNear = [&](const MapPolygon& polygon) { return mayMeet(polygon, surroundings_); };
            naming(table_.placeOf(index) + ": ", [&] {
                if (!feature.polygons.empty())
                    visit(index, MapArea(feature.polygons), std::ranges::any_of(feature.polygons, isNear));
                for (const Location& point : feature.polygons.empty() ? feature.points : MapLine()) {
                    const bool isWhole = !values_ || isMissing(feature.values[*values_]);
                    if (isWhole || point == feature.points.front())
                        visit(index, point, surroundings_.contains(point));
                    else
                        ++merged;
                }
            });
        }
        if (merged > 0)
            note("a feature of several points was put at the first of them, with all of its amount");
    }

    std::string nameAt(std::size_t index, const char* kind) const {
        const std::string name(names_ ? trimmed(table_.features()[index].values[*names_]) : "");
        return isNumeric(name) ? fmt::format("{} {}", kind, name) : name;
    }

    template <class Read>
    std::optional<Decimal> valueAt(std::size_t index, Read read) {
        const std::string& text = table_.features()[index].values[*values_];
        if (isMissing(trimmed(text)) || (kind_ == LayerKind::Exits && isInfinite(text))) {
            ++emptyValues_;
            return std::nullopt;
        }
        return naming("column " + inQuotes(table_.columnName(*values_)) + ": ",
                      [&] { return read(std::string(trimmed(text))).rounded(kLayerPlaces); });
    }

    std::optional<Decimal> amountAt(std::size_t index) {
        return valueAt(index, [&](const std::string& text) {
            const Decimal amount = parseNumber(text, table_.markOf(*values_));
            if (amount < 0)
                throw InputError(text + " is negative");
            return amount;
        });
    }

    Decimal minuteAt(std::size_t index) {
        const auto read = [&](const std::string& text) {
            const TimeUnit unit = timeUnitIn(table_.columnName(*values_)).value_or(TimeUnit::Minute);
            if (isNumeric(text))
                return Decimal::parse(roundedAmount(stepsOfTravelTime(parseNumber(text, table_.markOf(*values_)), unit,
                                                                      1, TimeUnit::Minute),
                                                    kLayerPlaces))
                    .value();
            const std::string start = network_.step ? network_.step->start : "";
            if (start.find(':') == std::string::npos || text.find(':') == std::string::npos)
                throw InputError(inQuotes(text) + " is not a number of minutes from the start; a clock time such as "
                                                  "14:30 needs the time at which the evacuation starts");
            return Decimal(parseTimeName(TimeStep{1, TimeUnit::Minute, start}, text));
        };
        return std::max(valueAt(index, read).value_or(0), Decimal());
    }

    LayerTable table_;
    const LayerFile& file_;
    LayerKind kind_;
    const Network& network_;
    const ImportOptions& options_;
    Notes& notes_;
    BoundingBox surroundings_;
    std::optional<std::size_t> names_;
    std::optional<std::size_t> values_;
    std::size_t emptyValues_ = 0;
};

} // namespace

LayerColumns layerColumnsOf(const std::filesystem::path& path, LayerKind kind) {
    return naming(path.string() + ": ", [&] {
        Notes unused;
        const LayerTable table(path, {}, unused);
        LayerColumns columns{table.numericColumns()};
        if (const auto usual = table.firstColumnOf(usualColumnsOf(kind))) {
            columns.usual = table.columnName(*usual);
            if (std::ranges::find(columns.names, *columns.usual) == columns.names.end())
                columns.names.push_back(*columns.usual);
        }
        return columns;
    });
}

MapLayers readLayerFiles(const Network& network, const ImportOptions& options, Notes& notes) {
    if (options.hazardMargin < 0 || options.hazardMargin > kMostMarginMetres)
        throw InputError(fmt::format("a hazard's margin must be from 0 to {} metres", kMostMarginMetres));
    MapLayers layers = network.layers;
    const auto read = [&](const std::optional<LayerFile>& file, LayerKind kind, auto& layer, auto features) {
        if (!file)
            return;
        [[maybe_unused]] const Junctions checked(network); // A fault of the streets is not the file's.
        Notes own;
        layer = naming("the layer " + file->path.string() + ": ",
                       [&] { return (LayerReader(*file, kind, network, options, own).*features)(); });
        notes.insert(notes.end(), own.begin(), own.end());
    };
    read(options.people, LayerKind::People, layers.people, &LayerReader::people);
    read(options.exitLayer, LayerKind::Exits, layers.exits, &LayerReader::exits);
    read(options.hazard, LayerKind::Hazard, layers.hazards, &LayerReader::hazards);
    return layers;
}

} // namespace flowfront
