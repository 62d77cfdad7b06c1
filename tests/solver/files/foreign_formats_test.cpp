#include "solver/io/files.h"
#include "solver/io/network_json.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

/// TNTP, GMNS, GeoJSON and GraphML, as other programs and collections write them.
class ForeignFormatsTest : public QObject {
    Q_OBJECT

    static constexpr const char* kDiamond = "(16,33) (24,19)";

    static Imported roads(const char* name, std::map<Column, std::string> columns = {}) {
        return importedFile(name, sending("1", "3", 5, std::move(columns)));
    }
    static const Node& nodeOf(const Imported& file, const char* name) {
        return file.network.node(file.network.findNode(name).value());
    }
    static bool isAbove(const Imported& file, const char* upper, const char* lower) {
        return nodeOf(file, upper).position.value().y < nodeOf(file, lower).position.value().y;
    }
    std::filesystem::path written(const char* name, const std::string& text) {
        std::filesystem::path path = folder_.filePath(name).toStdString();
        writeFileAtomically(path, text);
        return path;
    }

    QTemporaryDir folder_;

private slots:
    void roadColumnsGoByTheirHeader() {
        QCOMPARE(roads("other-columns_net.tntp", {{Column::Cost2, "lanes"}}).front, "(20,5)");
        VERIFY_CONTAINS(roads("other-columns_net.tntp", {{Column::Cost2, "toll"}}).front,
                        "there is no column \"toll\"");
        QCOMPARE(roads("tiny-unused_net.tntp").front, "(20,45) (30,20)");
        QCOMPARE(
            imported("~ Init node Term node Free Flow Time (min) Capacity Length ;\n2146237932 99999999999 3 9 7 ;\n",
                     Format::Tntp, sending("2146237932", "99999999999", 2))
                .front,
            "(6,14)");
    }

    void aLinkWithoutATimeIsClosedAndTold() {
        for (const char* name : {"infinite-time_net.tntp", "empty-cell_net.tntp"}) {
            QCOMPARE(roads(name).front, "(30,20)");
            VERIFY_CONTAINS(roads(name).notes, "in line 10; such a link is closed");
        }
    }

    void tripsGiveSupplies() {
        VERIFY_CONTAINS(importedFile("village_trips.tntp").front, "this is a table of trips");
        QCOMPARE(importedFile("tiny-unused_net.tntp", {.nodesFile = sampleFile("village_trips.tntp")}).front,
                 "(20,45) (30,20)");
        written("v_net.tntp", readFile(sampleFile("tiny-unused_net.tntp")));
        const auto trips =
            written("v_trips.tntp", "<TOTAL OD FLOW> 9\nOrigin 1\n 2 : 1.5; 3 : 5;\nOrigin 2\n 1 : 0.5;  3 : 2;\n");
        const Imported all = importedFile(trips), one = importedFile(trips, {.origin = "1"});
        QCOMPARE(all.supplyOf("1") + " " + all.supplyOf("2") + " " + all.supplyOf("3"), "6 1 -7");
        QCOMPARE(one.supplyOf("1") + " " + one.supplyOf("2") + " " + one.supplyOf("3"), "6.5 -1.5 -5");
    }

    void gmnsLinksHaveLanesAndBringTheirNodes() {
        written("node.csv", "node_id,name,x_coord,y_coord\n1,,-71.08,42.36\n2,,-71.07,42.37\n3,,-71.06,42.35\n");
        const Imported file = importedFile(written("link.csv", readFile(sampleFile("gmns-link.csv"))),
                                           sending("1", "3", 5, {{Column::Cost1, "length"}, {Column::Cost2, "toll"}}));
        QCOMPARE(file.front, "(10,30) (45,0)");
        QCOMPARE(file.valueOf(0, ArcField::Capacity), "20");
        QVERIFY(nodeOf(file, "2").location == (Location{-71.07, 42.37}) && isAbove(file, "2", "1"));
        QCOMPARE(imported("from,to,capacity,lanes\na,b,10,2\n", Format::Csv).valueOf(0, ArcField::Capacity), "10");
    }

    void linesOfAMapJoinItsPoints() {
        const Imported file = importedFile("streets.geojson");
        QCOMPARE(file.arcs(), "Roma → 1; Hamburg → 1; 1 → Hamburg; Roma → Hamburg");
        QCOMPARE(file.front, "(9,12) (18,3)");
        QVERIFY(isAbove(file, "Hamburg", "Roma"));
        VERIFY_CONTAINS(file.notes, "neither points nor lines");
        // On a sphere of the earth's mean radius, these two points are 1,314 km apart.
        QVERIFY(importedFile("streets.geojson", {.columns = {{Column::Cost1, "length"}}})
                    .valueOf(3, ArcField::Cost1)
                    .startsWith("1314"));
        QVERIFY(readNetwork(readFile(sampleFile("streets.geojson")), Format::Json).format == Format::GeoJson);
        VERIFY_CONTAINS(imported(R"({"features": [{"geometry": {"type": "LineString", "coordinates": [[1, 2], 3]}}]})",
                                 Format::GeoJson)
                            .front,
                        "feature 1: expected coordinates");
    }

    void graphMlOfEachProgram() {
        QCOMPARE(importedFile("igraph-names.graphml", sending("s", "n3", 4)).front, kDiamond);
        const Imported gephi = importedFile("gephi-colours.graphml");
        QCOMPARE(gephi.arcs(), "town → camp");
        QVERIFY(!gephi.network.hasSupplies());
        QCOMPARE(importedFile("osmnx-floats.graphml", sending("1", "3", 1, {{Column::Cost1, "length"}})).front,
                 "(1257.613,0)");
        QCOMPARE(importedFile("osmnx-lists.graphml",
                              sending("1", "3", 1, {{Column::Cost1, "length"}, {Column::Cost2, "travel_time"}}))
                     .front,
                 "(100,34) (200,20)");
        QCOMPARE(importedFile("yed-arrowheads.graphml", sending("Depot", "Shop", 1)).front, "(2,0)");
        QCOMPARE(importedFile("yed-labels.graphml", sending("Depot", "Shop", 1, {{Column::Cost1, "label"}})).front,
                 "(2,0)");
        VERIFY_CONTAINS(importedFile("yed-labels.graphml").notes, "there are numbers in \"label\"");
        const Imported bare = importedFile("defaults-and-bare-keys.graphml");
        QCOMPARE(bare.valueOf(0, ArcField::Capacity) + " " + bare.valueOf(0, ArcField::Cost1), "3 10");
        QCOMPARE(bare.network.horizon, 5);
        VERIFY_CONTAINS(bare.notes, "\"nokey\"");
    }

    void northIsUpAndDegreesSurviveSaving() {
        const Imported file = importedFile("weekly-demand.xlsx");
        QVERIFY(isAbove(file, "Hamburg", "Roma") &&
                nodeOf(file, "Paris").position->x < nodeOf(file, "Wien").position->x);
        QVERIFY(nodeOf(file, "Roma").location == (Location{12.5, 41.9}));
        for (const char* name : {"n.json", "n.xlsx", "n.graphml", "n.geojson"}) {
            saveNetwork(file.network, written(name, ""));
            QCOMPARE(writeNetworkJson(loadNetwork(folder_.filePath(name).toStdString()).network),
                     writeNetworkJson(file.network));
        }
        const auto withNodes = [&](const char* nodes) {
            return importedFile("arcs.csv", {.nodesFile = written("places.csv", nodes)});
        };
        for (const char* nodes :
             {"id,lat,lon\ns,49,8\nt,50,9\n", "id;Latitude;Longitude\ns;33,900° S;18,4° E\nt;1,2° N;9 W\n",
              "osmid,y,x\ns,49.1,8.4\nt,49.2,8.5\n", "id,x,y,lon,lat\ns,400000,5400000,8,49\nt,500000,5500000,9,50\n"})
            QVERIFY2(isAbove(withNodes(nodes), "t", "s"), nodes);
        const auto point = [](const char* id, const char* place) {
            return QString(R"({"properties": {"id": "%1"}, "geometry": {"type": "Point", "coordinates": [%2]}})")
                .arg(id, place);
        };
        const QString inMetres = R"({"type": "FeatureCollection", "features": [)" + point("s", "400000, 5400000") +
                                 "," + point("t", "500000, 5500000") + "]}";
        QVERIFY(isAbove(importedFile("arcs.csv", {.nodesFile = written("places.geojson", qPrintable(inMetres))}), "t",
                        "s"));
        const Imported pacific = withNodes("id,lat,lon\ns,-17,179\nt,-17,-179\n");
        QVERIFY(nodeOf(pacific, "s").position->x < nodeOf(pacific, "t").position->x);
        VERIFY_CONTAINS(withNodes("id,lat,lon\ns,139.7,35.7\n").front, "swap the two columns");
    }

    void aNetworkWithoutSuppliesSaysSoInEveryFormat() {
        const Network network = networkFrom("'nodes': [{'id': 1}, {'id': 2}], 'arcs': [{'from': 1, 'to': 2}]");
        for (const FormatInfo& info : formatsFor(FormatUse::Read)) {
            if (!info.isWritten && info.format != Format::Tntp) // StreetFilesTest has the formats of maps.
                continue;
            Notes unused;
            const std::string bytes = info.isWritten ? writeNetwork(network, info.format, unused) : "1 2 9 1 1\n";
            VERIFY_CONTAINS(imported(bytes, info.format).notes, "No node has a supply or a demand");
        }
        VERIFY_CONTAINS(
            importedFile("demand-key.json").notes,
            "the key \"demand\" looks like data, but has no effect. Write it as \"supply\", with the opposite sign");
        VERIFY_CONTAINS(
            imported(R"({"nodes": [{"id": 1}], "arcs": [{"from": 1, "to": 1, "weight": 2}]})", Format::Json).notes,
            "\"weight\" looks like data");
    }

    void theManualListsEveryFormat() {
        const QString manual = QString::fromStdString(readFile(FLOWFRONT_SOURCE_DIR "/resources/docs/formats.md"));
        for (const FormatInfo& info : formats())
            VERIFY_CONTAINS(manual, "`" + QString::fromStdString(std::string(info.ending())) + "`");
    }

    void aFileOfAnotherKindIsNamed() {
        QCOMPARE(importedFile(written("network.txt", readFile(sampleFile("commented.dmx")))).front, "(4,0)");
        VERIFY_CONTAINS(imported("p max 2 1\n", Format::Dimacs).front, "of the kind \"max\"");
        VERIFY_CONTAINS(imported(R"({"nodes": [], "links": []})", Format::Json).front, "as NetworkX and D3 write it");
        VERIFY_CONTAINS(imported("\xD0\xCF\x11\xE0 and more", Format::Xlsx).front, "an old .xls workbook");
        VERIFY_CONTAINS(imported("Node\tX\tY\t;\n1\t2\t3\t;\n", Format::Tntp).front, "the coordinates of nodes");
    }
};

FLOWFRONT_TEST(ForeignFormatsTest)
#include "foreign_formats_test.moc"
