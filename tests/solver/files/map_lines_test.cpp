#include "tests/support/imports.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

/// How the lines of a map are joined, and which way they lead.
class MapLinesTest : public QObject {
    Q_OBJECT

    /// The properties and the coordinates of a line, with ' for ". A pair of coordinates alone is a point.
    using Shape = std::pair<QString, QString>;

    static Imported map(const std::vector<Shape>& shapes, const ImportOptions& options = {}) {
        QStringList features;
        for (const auto& [properties, coordinates] : shapes)
            features << QString("{'properties': {%1}, 'geometry': {'type': '%2', 'coordinates': [%3]}}")
                            .arg(properties,
                                 coordinates.startsWith("[[")  ? "MultiLineString"
                                 : coordinates.startsWith('[') ? "LineString"
                                                               : "Point",
                                 coordinates);
        return imported(QString("{'features': [" + features.join(", ") + "]}").replace('\'', '"').toStdString(),
                        Format::GeoJson, options);
    }
    /// One line from A to B, which is 1111.95 m long.
    static Imported street(const QString& properties, const ImportOptions& options = {}) {
        return map({{"'name': 'A'", "10, 0"}, {"'name': 'B'", "10.01, 0"}, {properties, "[10, 0], [10.01, 0]"}},
                   options);
    }
    static QString frontOf(const std::string& file, const char* from, const char* to, const char* cost = nullptr) {
        ImportOptions options = sending(from, to, 1);
        if (cost)
            options.columns[Column::Cost1] = cost;
        return importedFile("maps/" + file, options).front;
    }

private slots:
    void linesJoinAtEverySharedVertexAndShareTheirCosts() {
        QCOMPARE(frontOf("osm-crossroads.geojson", "A", "D", "length"), "(700,0)");
        const std::vector<Shape> cross{{"'cost': 10, 'transit': 4, 'capacity': 7", "[0, 0], [100, 0], [300, 0]"},
                                       {"'cost': 1, 'transit': 1", "[100, 0], [100, 500]"}};
        const Imported file = map(cross, {.horizon = 9});
        QCOMPARE(file.arcs(), "1 → 3; 3 → 2; 3 → 4");
        QCOMPARE(file.valueOf(0, ArcField::Cost1) + " " + file.valueOf(1, ArcField::Cost1), "3.333 6.667");
        QCOMPARE(file.valueOf(0, ArcField::Transit) + " " + file.valueOf(1, ArcField::Transit), "1 3");
        QCOMPARE(file.valueOf(1, ArcField::Capacity), "7");
        VERIFY_CONTAINS(file.notes, "its pieces share its \"cost\" and \"transit\"");
        QCOMPARE(map({{"'name': 'stop'", "1, 0"}, {"", "[0, 0], [1, 0], [2, 0]"}}).arcs(), "1 → stop; stop → 2");
    }

    void bridgesAndTunnelsDoNotJoinWhatTheyCross() {
        const Shape ground{"", "[0, 1], [1, 1], [2, 1]"};
        for (const char* above : {"'bridge': 'yes'", "'tunnel': 'T'", "'layer': -2"}) {
            const Imported file = map({ground, {above, "[1, 0], [1, 1], [1, 2]"}});
            QCOMPARE(file.arcs(), "1 → 2; 3 → 4");
            VERIFY_CONTAINS(file.notes, "not joined at 1 of the vertices");
            VERIFY_CONTAINS(file.notes, "fall into 2 parts");
        }
        QCOMPARE(map({ground, {"'bridge': 'F', 'layer': '2nd survey'", "[1, 0], [1, 1], [1, 2]"}}).network.arcs.size(),
                 4U);
        // A bridge comes down at its end, but not where it merely continues as another line.
        const Shape first{"'bridge': 'yes'", "[1, 0], [1, 1]"}, second{"'bridge': 'yes'", "[1, 1], [1, 2]"};
        QCOMPARE(map({ground, first}).arcs(), "1 → 4; 4 → 2; 3 → 4");
        QCOMPARE(map({ground, first, second}).arcs(), "1 → 2; 3 → 4; 4 → 5");
    }

    void aGapInALineIsNoRoad() {
        const QString parts = "[[0, 0], [300, 0]], [[500, 0], [600, 0]]";
        const Imported file = map({{"'cost': 8", parts}});
        QCOMPARE(file.arcs() + " " + file.valueOf(1, ArcField::Cost1), "1 → 2; 3 → 4 2");
        QCOMPARE(map({{"'from': 'a', 'to': 'b'", parts}}).arcs(), "a → b");
    }

    void lengthsAreTrueMetres() {
        QCOMPARE(frontOf("oslo3857.geojson", "1", "2", "length"), "(5576.6,0)"); // 11,132 on the grid.
        QCOMPARE(frontOf("local.geojson", "1", "2", "length"), "(50,0)");        // Its numbers could be degrees.
        QCOMPARE(frontOf("anti.geojson", "1", "2", "length"), "(212672.5,0)");
        VERIFY_CONTAINS(imported(R"({"crs": {"properties": {"name": "mine"}}, "features": [{"geometry":
            {"type": "LineString", "coordinates": [[0, 0], [300, 400]]}}]})",
                                 Format::GeoJson)
                            .notes,
                        "were not converted");
    }

    void directionsFollowOpenStreetMap() {
        const QString both = "A → B; B → A";
        for (const auto& [tags, arcs] :
             std::vector<Shape>{{"'highway': 'primary'", both},
                                {"'highway': 'primary', 'oneway': 'yes', 'direction': 'clockwise'", "A → B"},
                                {"'highway': 'primary', 'oneway': -1", "B → A"},
                                {"'highway': 'primary', 'oneway': 'alternating'", both},
                                {"'highway': 'primary', 'junction': 'roundabout'", "A → B"},
                                {"'highway': 'motorway'", "A → B"},
                                {"'highway': 'motorway', 'oneway': 'no'", both},
                                {"'tags': {'highway': 'motorway'}", "A → B"},
                                {R"('highway': 'primary', 'other_tags': '\'oneway\'=>\'-1\'')", "B → A"},
                                {"'fclass': 'primary', 'oneway': 'F'", "A → B"},
                                {"'fclass': 'primary', 'oneway': 'T'", "B → A"},
                                {"'oneway': 'B'", both},
                                {"'oneway': 'TF'", "B → A"},
                                {"'oneway': 'F'", both},
                                {"", "A → B"}})
            QCOMPARE(tags + ": " + street(tags).arcs(), tags + ": " + arcs);
        VERIFY_CONTAINS(street("'highway': 'primary', 'oneway': 'perhaps'").notes, "not known, such as \"perhaps\"");
        VERIFY_CONTAINS(street("").notes, "only in the direction in which it was drawn");
        QCOMPARE(frontOf("osm-roundabout.geojson", "B", "A"), "(5,0)");
        QCOMPARE(frontOf("osm-no-oneway-tag.geojson", "B", "A"), "(1,0)");
        QCOMPARE(frontOf("geofabrik-ft.geojson", "B", "A"), "(5,0)");
    }

    void onlyTheSameStreetIsItsOwnWayBack() {
        for (const QString tags : {"'oneway': 'no'", "'highway': 'primary'"}) {
            const Shape there{tags + ", 'u': 1, 'v': 2", "[0, 0], [1, 1], [2, 0]"};
            const QString back = tags + ", 'u': 2, 'v': 1";
            QCOMPARE(map({there, {back, "[2, 0], [1, 1], [0, 0]"}}).network.arcs.size(), 2U);
            QCOMPARE(map({there, {back, "[2, 0], [1, -1], [0, 0]"}}).network.arcs.size(), 4U);
        }
    }

    void tablesOfPgRoutingAndAequilibraE() {
        const Imported routing = importedFile("maps/pgrouting.csv");
        QCOMPARE(routing.arcs(), "1 → 2; 2 → 1; 3 → 2; 1 → 3; 3 → 1");
        QCOMPARE(routing.valueOf(2, ArcField::Cost1), "6");
        const Imported links = importedFile("maps/aequilibrae-links.csv");
        QCOMPARE(links.arcs(), "1 → 2; 2 → 1; 2 → 3; 1 → 3");
        QCOMPARE(links.valueOf(0, ArcField::Capacity) + " " + links.valueOf(1, ArcField::Capacity) + " " +
                     links.valueOf(2, ArcField::Capacity),
                 "900 600 900");
        QCOMPARE(importedFile("maps/aequilibrae-links.csv", {.horizon = 5, .timeUnit = TimeUnit::Minute})
                     .valueOf(0, ArcField::Capacity),
                 "15");
        const std::string header = "A Node,B Node,Direction,Capacity AB,Capacity BA\n1,2,1,5,\n";
        QCOMPARE(imported(header + "2,3,\u22121,,7\n", Format::Csv).valueOf(1, ArcField::Capacity), "7");
        VERIFY_CONTAINS(imported(header + "2,3,2,,7\n", Format::Csv).front,
                        "line 3, column \"Direction\": \"2\" is not 0");
        QCOMPARE(imported("from;to;Cost (min);Reverse cost (min)\n1;2;1,5;\u22121,0\n", Format::Csv).arcs(), "1 → 2");
        // Without those conventions, a negative cost is a gain and a direction may be a bearing.
        QCOMPARE(imported("source,target,cost,direction\n1,2,-1,0\n", Format::Csv, sending("1", "2", 1)).front,
                 "(-1,0)");
    }

    void tagsAreNoEndsAndNamesMayRepeat() {
        QCOMPARE(frontOf("osm-source-destination-tags.geojson", "A", "D"), "(3,0)");
        QCOMPARE(frontOf("osm-same-names.geojson", "A", "D"), "(3,0)");
        const QString route = "'highway': 'motorway', 'from': 'Wien', 'to': 'Linz'";
        QCOMPARE(map({{route, "[0, 0], [1, 0]"}, {route, "[1, 0], [2, 0]"}}).arcs(),
                 "junction 1 → junction 2; junction 2 → junction 3");
        QCOMPARE(map({{"'source': 'Mill', 'destination': 'Yard'", "[0, 0], [1, 0]"}}).arcs(), "Mill → Yard");
    }

    void anEmptyCostIsNoFreeArc() {
        const Imported file = importedFile("maps/od-null.csv", {.nodesFile = sampleFile("maps/od-nodes.csv"),
                                                                .columns = {{Column::Cost1, "total_cost"}}});
        QCOMPARE(file.front, "(150,0)");
        VERIFY_CONTAINS(file.notes, "is empty in line 3; such an arc cannot be used");
        const QString line = "[0, 0], [1, 0]";
        QCOMPARE(map({{"'cost': null, 'capacity': 5", line}, {"'cost': 3", line}}, sending("1", "2", 1)).front,
                 "(3,0)");
        QCOMPARE(imported("from,to,capacity,cost\na,b,5,\na,b,5,3\n", Format::Csv, sending("a", "b", 1)).front,
                 "(0,0)");
    }

    void lanesAndLimitsCountForTheirOwnDirection() {
        const auto capacities = [](const QString& tags) {
            const Imported file = street("'highway': 'secondary', " + tags);
            return file.valueOf(0, ArcField::Capacity) + " " + file.valueOf(1, ArcField::Capacity);
        };
        QCOMPARE(capacities("'lanes': 1"), "1000 1000");
        QCOMPARE(capacities("'lanes': ['5', '6']"), "2000 2000");
        QCOMPARE(capacities("'lanes': 3, 'lanes:forward': 2, 'lanes:backward': 1"), "2000 1000");
        QCOMPARE(capacities("'lanes': 3, 'lanes:backward': 2"), "1000 2000");
        QCOMPARE(capacities("'lanes': 3, 'lanes:forward': 2"), "2000 1000");
        QCOMPARE(capacities("'lanes': 4, 'capacity': 70"), "70 70");
        QCOMPARE(capacities("'lanes': 4, 'capacity per lane': 70"), "140 140");
        const Imported hill = street("'highway': 'secondary', 'maxspeed': 60, 'maxspeed:backward': 30");
        QCOMPARE(hill.valueOf(0, ArcField::Cost1) + " " + hill.valueOf(1, ArcField::Cost1), "1.112 2.2239");
    }

    void theFilesOwnTimesWin() {
        const auto stepsOf = [](const QString& tags, ImportOptions options = {}) {
            options.horizon = 99;
            return trueTransitAt(street("'highway': 'primary', " + tags, options).network.arcs.at(0), 0).toString();
        };
        QCOMPARE(stepsOf("'speed_kph': 40, 'travel_time': 150"), "5/2");
        QCOMPARE(stepsOf("'speed_kph': 40, 'travel_time': 150", {.timeStep = 30}), "5"); // The file's own seconds.
        QCOMPARE(stepsOf("'speed_kph': 40, 'travel_time': 150", {.timeStep = 5, .travelMode = TravelMode::Car}), "1/2");
        QCOMPARE(stepsOf("'speed_kph': 40, 'travel_time': 150", {.travelMode = TravelMode::Foot}), "7413/500");
        QCOMPARE(stepsOf("'transit': 90"), "90");
        QCOMPARE(stepsOf("'time': 90", {.travelMode = TravelMode::Car}), "3/2"); // Only seconds fit its length.
        QCOMPARE(stepsOf("'rush (h)': 0.5", {.columns = {{Column::Transit, "rush (h)"}}}), "30");
    }

    void bareLinesAreStreetsOnceThereArePeople() {
        const Imported file = map({{"", "[10, 0], [10.02, 0], [10.03, 0.01]"}},
                                  {.horizon = 30,
                                   .people = LayerFile{sampleFile("maps/town-people.geojson"), "homes"},
                                   .exitLayer = LayerFile{sampleFile("maps/town-exits.geojson")}});
        // 3,796 m at 30 km/h are 7.6 minutes, which count as 8. Ten of the twenty leave a minute late.
        QCOMPARE(file.front, "(170,75.92)");
        VERIFY_CONTAINS(file.notes, "No road class is given for all arcs");
    }

    void aBarrierAmongThePointsCutsItsStreet() {
        const Shape lane{"'highway': 'residential'", "[0, 0], [1, 0], [2, 0], [3, 0], [4, 0]"};
        for (const auto& [tags, cuts] :
             std::map<QString, bool>{{"'barrier': 'bollard'", true},
                                     {"'barrier': 'gate', 'access': 'private'", true},
                                     {"'barrier': 'gate'", false},
                                     {"'barrier': 'bollard', 'motor_vehicle': 'yes'", false}})
            QCOMPARE(map({{tags, "2, 0"}, lane}).notes.contains("fall into 2 parts"), cuts);
    }
};

FLOWFRONT_TEST(MapLinesTest)
#include "map_lines_test.moc"
