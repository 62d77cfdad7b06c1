#include "solver/io/files.h"
#include "solver/io/import/layer_files.h"
#include "solver/io/network_json.h"
#include "tests/support/imports.h"
#include "tests/support/map_networks.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

/// The files of people, exits and hazards. All are for one street of 4 minutes, from "a" at 0° to "b" at 0.01° east,
/// which takes one a minute.
class LayerFilesTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    LayerFile layer(const char* name, const QString& text, std::optional<std::string> column = {}) const {
        const std::string path = folder_.filePath(name).toStdString();
        writeFileAtomically(path, QString(text).replace('\'', '"').toStdString());
        return {path, std::move(column)};
    }
    static QString collection(const QString& features, const QString& more = {}) {
        return "{'type': 'FeatureCollection', " + more + "'features': [" + features + "]}";
    }
    static QString point(const QString& properties, const QString& at) {
        return "{'type': 'Feature', 'properties': {" + properties +
               "}, 'geometry': {'type': 'Point', 'coordinates': [" + at + "]}}";
    }
    static QString box(const QString& properties, double west, double east) {
        return QString("{'type': 'Feature', 'properties': {%1}, 'geometry': {'type': 'Polygon', 'coordinates': "
                       "[[[%2, -0.01], [%3, -0.01], [%3, 0.01], [%2, 0.01], [%2, -0.01]]]}}")
            .arg(properties)
            .arg(west)
            .arg(east);
    }
    /// Three people at "a" and the exit "b", unless the options say otherwise.
    Imported read(ImportOptions options) const {
        if (!options.people)
            options.people = layer("people.csv", "lon,lat,people\n0,0,3\n");
        if (!options.exitLayer && options.exits.empty())
            options.exits = {"b"};
        return imported(writeNetworkJson(straightRoad({{4, 1}}, 10)), Format::Json, options);
    }

private slots:
    void aLayerMayBeInAnyCoordinateSystem() {
        // 0.01° on the equator is 1113.2 m in the web's Mercator projection.
        const QString mercator = "'crs': {'type': 'name', 'properties': {'name': 'EPSG:3857'}}, ";
        const Imported result =
            read({.exitLayer = layer("exits.geojson", collection(point("'name': 'Gate'", "1113.2, 0"), mercator))});
        QCOMPARE(result.front, "(15,0)");
        QVERIFY(std::abs(std::get<Location>(result.network.layers.exits.at(0).place).longitude - 0.01) < 1e-6);
        VERIFY_CONTAINS(read({.exitLayer = layer("exits.geojson", collection(point("", "1113.2, 0")))}).front,
                        "feature 1: (1113.2, 0) is no longitude and latitude; declare the file's coordinate system");
    }

    void shapefilesGeoPackagesAndKmlReadAlike() {
        const LayerFile source = layer("fire.geojson", collection(box("'minute': 1", -0.01, 0.0025)), "minute");
        QCOMPARE(read({.hazard = source}).front, "(15,3)");
        for (const auto& [name, system] :
             {std::pair{"fire.shp", "EPSG:32631"}, {"fire.gpkg", "EPSG:3857"}, {"fire.kml", "EPSG:4326"}}) {
            outputOf("ogr2ogr", {"-t_srs", system, name, "fire.geojson"}, folder_.path());
            QCOMPARE(read({.hazard = LayerFile{folder_.filePath(name).toStdString(), "MINUTE"}}).front, "(15,3)");
        }
        QVERIFY(QFile::remove(folder_.filePath("fire.prj")));
        VERIFY_CONTAINS(read({.hazard = LayerFile{folder_.filePath("fire.shp").toStdString()}}).front, "its .prj file");
    }

    void aHazardsTimesAreUsedOnlyWhenChosen() {
        const QString fire = collection(box("'time': 1, 'Arrival (hours)': 0.025, 'at': '14:31'", -0.01, 0.0025));
        const Imported unchosen = read({.hazard = layer("fire.geojson", fire)});
        QCOMPARE(unchosen.front, "(15,6)");
        VERIFY_CONTAINS(unchosen.notes, "If the column \"time\" gives their times");
        QCOMPARE(read({.hazard = layer("fire.geojson", fire, "Arrival (hours)")}).front, "(15,2)");
        VERIFY_CONTAINS(read({.hazard = layer("fire.geojson", fire, "when")}).front,
                        "there is no column \"when\"; it has \"time\"");
        QCOMPARE(read({.timeUnit = TimeUnit::Minute, .startTime = "14:30", .hazard = layer("fire.geojson", fire, "at")})
                     .front,
                 "(15,3)");
        VERIFY_CONTAINS(read({.hazard = layer("fire.geojson", fire, "at")}).front,
                        "needs the time at which the evacuation starts");
    }

    void countsMayBeTextAndAreChecked() {
        const auto people = [&](const QString& properties, std::optional<std::string> column = {}) {
            return read(
                {.people = layer("homes.geojson", collection(box(properties, -0.001, 0.001)), std::move(column))});
        };
        QCOMPARE(people("'HH': ' 3'", "hh").front, "(15,0)");
        QCOMPARE(people("'Population': 3.0000000001").front, "(15,0)");
        VERIFY_CONTAINS(
            people("'HH': 3, 'ALAND': 900").front,
            "choose the column that counts the people in each area; there are numbers in \"HH\" and \"ALAND\"");
        VERIFY_CONTAINS(people("'HH': -666666666", "HH").front, "feature 1: column \"HH\": -666666666 is negative");
        VERIFY_CONTAINS(people("'HH': '1,234'", "HH").front, "1,234");
        QCOMPARE(layerColumnsOf(layer("homes.geojson", collection(box("'cars': '7', 'name': 'x'", 0, 1))).path,
                                LayerKind::People)
                     .usual,
                 "cars");
    }

    void aPointWithoutACountIsOne() {
        const Imported result =
            read({.people = layer("homes.geojson", collection(point("", "0, 0") + "," + point("", "0.001, 0")))});
        QCOMPARE(result.front, "(9,0)");
        VERIFY_CONTAINS(result.notes, "each point counts as one");
    }

    void areasOfOtherTownsAreLeftOutAloud() {
        const Imported result = read({.people = layer("homes.geojson", collection(box("'pop': 3", -0.001, 0.001) + "," +
                                                                                  box("'pop': 900", 5, 6)))});
        QCOMPARE(result.front, "(15,0)");
        VERIFY_CONTAINS(result.notes, "900 are outside the map");
        VERIFY_CONTAINS(read({.hazard = layer("fire.geojson", collection(box("", 5, 6)))}).front,
                        "none of its areas are near the streets");
    }

    void aHazardCanBeFilledInAndWidened() {
        QStringList spots; // Each is a thousandth of the street, from its start to 95% of its first half.
        for (int spot = 0; spot < 20; ++spot)
            spots << box("", spot * 0.00025, spot * 0.00025 + 0.00001);
        const LayerFile fire = layer("fire.geojson", collection(spots.join(',')));
        const Imported scattered = read({.hazard = fire});
        QCOMPARE(scattered.valueOf(0, ArcField::Cost2), "0.08");
        VERIFY_CONTAINS(scattered.notes, "20 scattered spots that cover 4.2%");
        QCOMPARE(read({.hazard = fire, .fillsHazard = true}).valueOf(0, ArcField::Cost2), "1.9");
        // 278 m are a quarter of the street.
        QCOMPARE(read({.hazard = fire, .fillsHazard = true, .hazardMargin = 278}).valueOf(0, ArcField::Cost2), "2.9");
    }

    void anAreaThatOverhangsTheStreetsCanBeClipped() {
        // The streets span a square, and the area is ten times as long as that. Its margin of 200 m adds 0.18 squares.
        Network square = straightRoad({{1, {}}, {1, {}}, {1, {}}}, 10);
        for (const auto& [node, place] :
             {std::pair{0, placeAt(0, -1)}, {1, placeAt(1, -1)}, {2, placeAt(1, 1)}, {3, placeAt(0, 1)}})
            square.nodes[node].location = place;
        ImportOptions options{.exits = {"d"}, .people = layer("homes.geojson", collection(box("'pop': 1000", 0, 0.1)))};
        VERIFY_CONTAINS(imported(writeNetworkJson(square), Format::Json, options).notes,
                        "1000 people are in areas that lie mostly outside");
        options.clipsPeople = true;
        const Imported clipped = imported(writeNetworkJson(square), Format::Json, options);
        QCOMPARE(clipped.network.layers.people.at(0).count.toString(), "118");
        VERIFY_CONTAINS(clipped.notes, "882 were left out");
        // The report says so too, however much later it is made.
        const Network saved = imported(writeNetworkJson(clipped.network), Format::Json, {}).network;
        VERIFY_CONTAINS(QString::fromStdString(saved.layers.people.at(0).importNote), "882 were left out");
    }

    void aTableOfSheltersIsReadAsPeopleSaveIt() {
        const Imported result = read(
            {.exitLayer = layer("shelters.csv", "Shelters\n\nName;Latitude;Longitude;Capacity\nSchool;0;0,010;2\n")});
        QCOMPARE(result.supplyOf("b"), "up to -2");
        VERIFY_CONTAINS(result.notes, "1 of 3 cannot get out");
    }

    void aFileOfTheWrongKindIsNamed() {
        VERIFY_CONTAINS(read({.hazard = layer("fire.geojson", collection(point("", "0, 0")))}).front,
                        "fire.geojson: it holds no areas");
        VERIFY_CONTAINS(read({.hazard = layer("fire.shp", "not a shapefile")}).front, "fire.shp: it cannot be read");
        VERIFY_CONTAINS(read({.hazard = LayerFile{"nowhere.shp"}}).front, "nowhere.shp: there is no such file");
    }

    void savedLayersAreAppliedAfresh() {
        const Imported first = read({.hazard = layer("fire.geojson", collection(box("'t': 1", -0.01, 0.0025)), "t")});
        QString saved = QString::fromStdString(writeNetworkJson(first.network));
        QCOMPARE(imported(saved.toStdString(), Format::Json).front, "(15,3)");
        VERIFY_CONTAINS(imported(saved.toStdString(), Format::Json, {.horizon = 5}).notes,
                        "1 of 3 cannot get out within 5 min");
        QCOMPARE(imported(saved.replace("\"count\": 3", "\"count\": 1").toStdString(), Format::Json).front, "(4,0)");
        VERIFY_CONTAINS(imported(saved.replace("\"count\": 1", "\"count\": -1").toStdString(), Format::Json).front,
                        "map_people[0].count: expected a number that is not negative");
    }
};

FLOWFRONT_TEST(LayerFilesTest)
#include "layer_files_test.moc"
