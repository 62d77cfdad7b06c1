#include "solver/io/files.h"
#include "solver/io/streets/tags.h"
#include "solver/map/layers.h"
#include "solver/model/retiming.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

/// The files of streets. Their towns lie on the equator, where 0.01° are 1111.95 m.
class StreetFilesTest : public QObject {
    Q_OBJECT

    static Imported town(const ImportOptions& options = {}) { return importedFile("maps/town.osm", options); }
    static const Arc& arcOf(const Imported& file, const std::string& from, const std::string& to) {
        for (const Arc& arc : file.network.arcs)
            if (file.network.node(arc.from).id == from && file.network.node(arc.to).id == to)
                return arc;
        throw std::runtime_error("no arc from " + from + " to " + to + " in " + file.arcs().toStdString());
    }
    /// Of a static network: the minutes, the capacity in an hour, and the kilometres.
    static QString valuesOf(const Arc& arc) {
        return QString::fromStdString(formatField(fieldOf(arc, ArcField::Cost1)) + " " +
                                      formatField(fieldOf(arc, ArcField::Capacity)) + " " +
                                      formatField(fieldOf(arc, ArcField::Cost2)));
    }

private slots:
    void openStreetMapByCar() {
        const Imported file = town();
        QCOMPARE(file.arcs(), "Skyway / Mill Street → Skyway / Pearson Road (Skyway); "
                              "Skyway / Pearson Road → Skyway / Mill Street (Skyway); "
                              "Skyway / Pearson Road → Skyway / Edge Road (Skyway); "
                              "Skyway / Edge Road → Skyway / Pearson Road (Skyway); "
                              "Skyway / Pearson Road → Pearson Road / Mill Street (Pearson Road); "
                              "Skyway / Edge Road → end of Oak Lane (Oak Lane); "
                              "end of Oak Lane → Skyway / Edge Road (Oak Lane); "
                              "end of A1 → end of A1 (2) (A1); "
                              "Skyway / Mill Street → end of Mill Street (Mill Street); "
                              "end of Mill Street → Skyway / Mill Street (Mill Street); "
                              "end of Mill Street (2) → Pearson Road / Mill Street (Mill Street); "
                              "Pearson Road / Mill Street → end of Mill Street (2) (Mill Street); "
                              "Skyway / Edge Road → end of Edge Road (Edge Road)");
        // 30 mph are 48.28 km/h, and two of the four lanes take 1500 each. Oak Lane has the values of its class.
        QCOMPARE(valuesOf(file.network.arcs[0]), "1.3819 3000 1.112");
        const Arc& oak = arcOf(file, "end of Oak Lane", "Skyway / Edge Road");
        QCOMPARE(valuesOf(oak), "4.4478 600 2.224");
        QVERIFY(oak.street == (Street{{{10.02, 0.01}}, 2223.9, "residential"}));
        QVERIFY(file.network.node(oak.from).location == (Location{10.03, 0.01}));
        QCOMPARE(file.network.streets->attribution, "© OpenStreetMap contributors");
        QCOMPARE(file.network.streets->classes.at(1).name, "primary");
        for (const char* said :
             {"driveways and parking aisles (1); footways, paths and tracks (1); private and closed ",
              "private and closed roads (1); what is not built", "cut at 1 of the barriers",
              "1 of the streets have nodes that the extract lacks", "1 of the map's parts join no other street",
              "fall into 2 parts", "2 at \"end of A1\"", "From 3 of the junctions, one-way streets",
              "No node has a supply"})
            VERIFY_CONTAINS(file.notes, said);
    }

    void onFootPathsCountAndNothingIsOneWay() {
        ImportOptions options = sending("4", "6", 1);
        QCOMPARE(town(options).front, "infeasible:");
        options.travelMode = TravelMode::Foot;
        const Imported file = town(options);
        QCOMPARE(file.front, "(29.652,2.224)"); // By the footway, at 4.5 km/h.
        QCOMPARE(valuesOf(arcOf(file, "Pearson Road / Mill Street", "Skyway / Pearson Road")), "14.826 7200 1.112");
        QVERIFY(!file.arcs().contains("A1") && !file.arcs().contains("end of Mill Street"));
    }

    void everyPackingGivesTheSameNetwork() {
        const Network plain = town().network;
        const QTemporaryDir folder;
        for (const std::string ending : {".gz", ".bz2", ".pbf"}) {
            const std::string bytes = readFile(sampleFile("maps/town.osm" + ending));
            QVERIFY2(importedFile("maps/town.osm" + ending).network == plain, ending.c_str());
            QVERIFY(imported(bytes, Format::OpenStreetMap).network == plain);
            const std::string cut = folder.filePath("cut.osm").toStdString() + ending;
            writeFileAtomically(cut, bytes.substr(0, bytes.size() - 40));
            VERIFY_CONTAINS(importedFile(cut).front, "cannot be read as OpenStreetMap data");
        }
        const std::string unnamed = folder.filePath("map.xml").toStdString();
        writeFileAtomically(unnamed, readFile(sampleFile("maps/town.osm")));
        QVERIFY(importedFile(unnamed).network == plain);
        VERIFY_CONTAINS(imported("<osmChange version='0.6'/>", Format::OpenStreetMap).front, "changes or a history");
        VERIFY_CONTAINS(imported("<osm version='0.6'/>", Format::OpenStreetMap).front,
                        "no street that can be used by car");
    }

    void anAreaCutsTheMap() {
        const Imported file = town({.area = parseArea("10.008, -0.001, 10.025, 0.02")});
        QCOMPARE(file.network.arcs.size(), 5U);
        QCOMPARE(arcOf(file, "end of Oak Lane", "Skyway / Oak Lane").street->metres, 1111.95);
        QCOMPARE(importedFile("maps/town.graphml", {.area = parseArea("9,-1,10.015,1")}).network.nodes.size(), 2U);
        QCOMPARE(importedFile("maps/junction.shp", {.area = parseArea("9,-1,10.015,0.005")}).network.arcs.size(), 2U);
        VERIFY_CONTAINS(town({.area = parseArea("0,10,1,11")}).front, "in that area");
        for (const char* text : {"1,2,3", "3,2,1,4", "1,2,3,95", "1,2,3,4,5", "a,2,3,4"})
            VERIFY_CONTAINS(errorOf([&] { parseArea(text); }), "is no area");
    }

    void overTimeAStepIsAMinuteAndTimeElapses() {
        ImportOptions options = sending("1", "3", 100);
        options.horizon = 10;
        const Imported file = town(options);
        QVERIFY(file.network.step == (TimeStep{1, TimeUnit::Minute}) && file.network.timeObjective == Objective::First);
        QVERIFY(file.network.rounding == (StepRounding{TimeRounding::Routes, Rounding::Spread}));
        QCOMPARE(file.network.objectives[1], kDistanceName);
        QCOMPARE(file.front, "(350,222.4)"); // 2.76 minutes count as 3, and half of them leave a minute later.
        options.timeStep = Decimal::scaled(5, 1);
        QCOMPARE(town(options).valueOf(0, ArcField::Capacity), "25");

        Network later = town().network;
        setHorizon(later, 10);
        QVERIFY(later.timeObjective == Objective::First && later.arcs[0].capacity.initial() == 50);
    }

    void roadClassesCanBeChangedAddedAndLeftOut() {
        const std::vector<RoadClass> classes =
            readRoadClasses("Our counts\n\nClass;Speed (km/h);Lanes;Lane capacity\n"
                            "Residential;60;1,5;100\nfootway;10;1;50\nmotorway;0;1;1\n");
        const Imported file = town({.roadClasses = classes});
        QCOMPARE(valuesOf(arcOf(file, "Skyway / Pearson Road", "Pearson Road / Mill Street")), "1.112 150 1.112");
        QCOMPARE(valuesOf(arcOf(file, "Pearson Road / Mill Street", "Oak Lane near Skyway")), "6.6717 50 1.112");
        QVERIFY(!file.arcs().contains("A1"));
        for (const TravelMode mode : {TravelMode::Car, TravelMode::Foot})
            QVERIFY(readRoadClasses(writeRoadClasses(roadClassesFor(mode))) == roadClassesFor(mode));
        const auto refusalOf = [](const std::string& rows) { return errorOf([&] { readRoadClasses(rows); }); };
        VERIFY_CONTAINS(refusalOf("class,speed\n"), "expected the header");
        VERIFY_CONTAINS(refusalOf("class,speed (mph),lanes,lane_capacity\n"), "km/h");
        VERIFY_CONTAINS(refusalOf("class,speed,lanes,lane_capacity\ntrack,fast,1,1\n"), "line 2: column \"speed\"");
        VERIFY_CONTAINS(refusalOf("class,speed,lanes,lane_capacity\ntrack,5,-1,1\n"), "has the value -1");
    }

    void aGraphOfOsmnx() {
        const Imported file = importedFile("maps/town.graphml", sending("101", "103", 1));
        QCOMPARE(file.arcs(), "end of Skyway → Skyway / Oak Lane (Skyway); Skyway / Oak Lane → end of Skyway (Skyway); "
                              "Skyway / Oak Lane → end of Oak Lane (Oak Lane + St. Mary's Way)");
        // A mile at the lower of the limits, on two of the five lanes of the slower class. One way has both its lanes.
        QCOMPARE(valuesOf(file.network.arcs[1]), "2.4 2000 1.609");
        QCOMPARE(valuesOf(file.network.arcs[2]), "2.4 1200 1.2");
        QVERIFY(file.network.arcs[1].street->bends == (MapLine{{10.008, 0.004}, {10.002, 0.004}}));
        QCOMPARE(file.front, "(4.8,2.809)");

        ImportOptions back = sending("104", "101", 1);
        back.travelMode = TravelMode::Foot;
        const Imported walked = importedFile("maps/town.graphml", back);
        QCOMPARE(walked.front, "(52.4579,3.934)");
        QCOMPARE(walked.network.arcs.size(), 6U);
        // With a cost of its own, the graph is taken whole.
        QCOMPARE(importedFile("maps/town.graphml", sending("102", "104", 1, {{Column::Cost1, "length"}})).front,
                 "(2325,0)");
    }

    void aProjectedGraphIsConverted() {
        const Imported file =
            imported("<graphml><key id='crs' for='graph'/><key id='x' for='node'/><key id='y' for='node'/>"
                     "<key id='highway' for='edge'/>"
                     "<key id='geometry' for='edge'/><graph><data key='crs'>EPSG:3857</data>"
                     "<node id='1'><data key='x'>0</data><data key='y'>0</data></node>"
                     "<node id='2'><data key='x'>2226.3898</data><data key='y'>0</data></node>"
                     "<edge source='1' target='2'><data key='highway'>primary</data>"
                     "<data key='geometry'>LINESTRING (2226.3898 0, 1669.7924 0, 1113.1949 0, 0 "
                     "0)</data></edge></graph></graphml>",
                     Format::GraphMl);
        QVERIFY(file.network.arcs.at(0).street == (Street{{{0.01, 0}, {0.015, 0}}, 2223.9, "primary"}));
    }

    void layersOfLinesInAnySystem() {
        for (const char* name : {"maps/junction.shp", "maps/junction.gpkg", "maps/junction.kml"}) {
            const Imported file = importedFile(name);
            QCOMPARE(file.network.arcs.size(), 5U);
            QCOMPARE(valuesOf(arcOf(file, "Skyway / Mühlgasse", "end of Mühlgasse")), "3.3359 600 1.112");
            QCOMPARE(valuesOf(arcOf(file, "Skyway / Mühlgasse", "end of Skyway")), "1.112 1500 1.112");
            VERIFY_CONTAINS(file.notes, "No node has a supply");
        }
        VERIFY_CONTAINS(imported("<kml/>", Format::Kml).front, "read only from a file");
    }

    void savingKeepsShapesOrSaysThatItDoesNot() {
        const Network network = town().network;
        Notes notes;
        const Imported back = imported(writeNetwork(network, Format::GeoJson, notes), Format::GeoJson);
        QCOMPARE(back.network.arcs.size(), network.arcs.size());
        QVERIFY(back.network.arcs[6].street->bends == (MapLine{{10.02, 0.01}}));
        QVERIFY(!QString::fromStdString(notes.at(0)).contains("shapes"));
        notes.clear();
        writeNetwork(town({.horizon = 9, .exitLayer = LayerFile{sampleFile("maps/town-exits.geojson")}}).network,
                     Format::GraphMl, notes);
        VERIFY_CONTAINS(QString::fromStdString(notes.at(0)), "the shapes of the streets");
        VERIFY_CONTAINS(QString::fromStdString(notes.at(0)), "the layers of people");
    }

    void tagsAsMappersWriteThem() {
        for (const auto& [text, speed] : std::map<std::string, double>{{"50", 50},
                                                                       {"50 km/h", 50},
                                                                       {"10mph", 16.09344},
                                                                       {"70;30", 30},
                                                                       {"[\"60\", \"none\"]", 60},
                                                                       {"DE:zone30", 30},
                                                                       {"DE:zone:20", 20},
                                                                       {"AT:urban", 50},
                                                                       {"walk", 6},
                                                                       {"0", -1},
                                                                       {"signals", -1},
                                                                       {"nan", -1},
                                                                       {"50 furlongs", -1}})
            QCOMPARE(lowestSpeedIn(text).value_or(-1), speed);
        QVERIFY(lowestCountIn("['3', '2;4']") == 2 && !lowestCountIn("two"));
        const auto pairs =
            pairsIn(QString("'name'=>'The \\'Strip\\', west','lanes'=>'2'").replace('\'', '"').toStdString());
        QVERIFY(pairs.size() == 2 && pairs[0].second == "The \"Strip\", west" && pairs[1].first == "lanes");
        QVERIFY(parseLineString("LINESTRING Z (1 2 9, 3 4 9)") == (MapLine{{1, 2}, {3, 4}}));
        QVERIFY(parseLineString("LINESTRING (1 2, 3)").empty() && parseLineString("POINT (1 2)").empty());
    }
};

FLOWFRONT_TEST(StreetFilesTest)
#include "street_files_test.moc"
