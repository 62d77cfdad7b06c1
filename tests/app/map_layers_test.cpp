#include "app/export/page.h"
#include "app/style/data_table.h"
#include "solver/map/geodesy.h"
#include "tests/app/map_driver.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QCheckBox>
#include <QPlainTextEdit>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// Drawing and changing the people, exits and hazards of a map.
class MapLayersTest : public QObject {
    Q_OBJECT

    static MapLayers oneOfEach() {
        return {{{"Old town", inVillage(0, 0), 30}},
                {{"East gate", inVillage(4, 0)}},
                {{"Flood", blockOf(1.2, -1.1, 2.6, -0.3), 10}}};
    }
    static const MapLayers& layersOf(Driver& user) { return user.network().layers; }
    static int stepsOf(Driver& user) { return user.window.workspace().document.history().index(); }
    static bool isNear(const Location& place, double east, double north) {
        return metresBetween(place, inVillage(east, north)) < 10;
    }
    static const MapLine& ringOf(const MapArea& area) { return area.polygons().at(0).at(0); }
    /// The events of a double click, in the order in which a window system sends them.
    static void doubleClickMap(Driver& user, double east, double north) {
        const QPoint pixel = pixelOf(user, east, north);
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, pixel);
        QTest::mouseDClick(&user.canvas(), Qt::LeftButton, {}, pixel);
        user.settle();
    }

private slots:
    void aNewcomerDrawsAnEvacuation() {
        Driver user;
        QVERIFY(!user.find("Features").isVisible());
        user.show(village());
        VERIFY_CONTAINS(user.text("What to do next"), "add the people");
        user.click("People: Draw an area");
        VERIFY_CONTAINS(user.text("What to do next"), "Click the corners");
        clickMap(user, -0.2, -0.3);
        clickMap(user, 0.5, 0);
        doubleClickMap(user, -0.2, 0.3);
        user.type("30\n");
        QCOMPARE(ringOf(std::get<MapArea>(layersOf(user).people.at(0).place)).size(), 3);
        QCOMPARE(user.network().horizon, 240);
        QCOMPARE(stepsOf(user), 1);
        VERIFY_CONTAINS(user.text("Status"), "add an exit");
        QCOMPARE(user.banner("Trouble"), "");

        user.click("Exits: Place a point");
        clickMap(user, 4, 0);
        user.type("East gate\n");
        // Three groups of 10 leave a minute apart, and take two minutes.
        QCOMPARE(user.window.workspace().solver.frontier()->points.front().cost1, Decimal(10 * (2 + 3 + 4)));
        QVERIFY(textsOn(*user.canvas().scene().map).contains("East gate"));

        user.click("Hazard: Draw an area");
        for (const QPointF corner : {QPointF(2.5, -0.3), {3, 0.4}, {3.5, -0.3}})
            clickMap(user, corner.x(), corner.y());
        user.press("Return");
        user.type("Flood\t\t \n");
        QVERIFY(layersOf(user).hazards.at(0).closesRoads);
        QCOMPARE(user.window.workspace().solver.frontier()->points.front().cost1, Decimal(10 * (10 + 11 + 12)));
        QCOMPARE(cellOf(user, "Features", 1, 2), "from the start, closes roads");
        user.press("Ctrl+Z; Ctrl+Z; Ctrl+Z");
        QVERIFY(user.network() == village());
    }

    void aSketchCanBeCorrectedAndCancelled() {
        Driver user;
        user.show(village());
        user.click("Hazard: Draw an area");
        for (const QPointF corner : {QPointF(1, -1), {2, -1}, {2, 0.5}})
            clickMap(user, corner.x(), corner.y());
        user.press("Backspace; Return");
        QVERIFY(!QApplication::activeModalWidget());
        user.press("Esc");
        QVERIFY(!user.find<QAbstractButton>("Hazard: Draw an area").isChecked());
        user.click("People: Place a point");
        user.press("Space");
        for (const auto& [typed, error] : {std::pair{"", "how many"}, {"-4", "negative"}, {"lots", "lots"}}) {
            fill(user, "How many", typed);
            user.press("Return");
            VERIFY_CONTAINS(user.text("Error"), error);
        }
        user.press("Esc");
        QCOMPARE(stepsOf(user), 0);
    }

    void movingAnExitSolvesAgain() {
        Driver user;
        user.show(villageWith(oneOfEach()));
        const QString before = user.frontier();
        Driver::drag(user.canvas(), pixelOf(user, 4, 0), pixelOf(user, 2, 0));
        QVERIFY(isNear(std::get<Location>(layersOf(user).exits[0].place), 2, 0));
        QVERIFY(user.network().nodes[1].isExit() && !user.network().nodes[2].isExit());
        QVERIFY(user.frontier() != before);
        user.press("Ctrl+Z");
        QCOMPARE(user.frontier(), before);
    }

    void aSelectedAreaMovesWholeOrByACorner() {
        Driver user;
        user.show(villageWith(oneOfEach()));
        Driver::drag(user.canvas(), pixelOf(user, 2.4, -1), pixelOf(user, 2.2, -1));
        QCOMPARE(stepsOf(user), 0);
        clickMap(user, 2.4, -1);
        QCOMPARE(user.find<DataTable>("Features").currentIndex().row(), 1);
        Driver::drag(user.canvas(), pixelOf(user, 2.4, -1), pixelOf(user, 2.4, -0.5));
        Driver::drag(user.canvas(), pixelOf(user, 1.2, -0.6), pixelOf(user, 0.5, -1.5));
        const MapLine ring = ringOf(layersOf(user).hazards[0].area);
        QVERIFY(isNear(ring[0], 0.5, -1.5) && isNear(ring[1], 2.6, -0.6) && isNear(ring[3], 1.2, 0.2));
        QCOMPARE(stepsOf(user), 2);
        user.press("Del");
        QVERIFY(layersOf(user).hazards.empty());
    }

    void aSmallShelterLeavesPeopleBehind() {
        Driver user;
        user.show(villageWith(oneOfEach()));
        doubleClickMap(user, 4, 0);
        user.type("School\t12\n");
        QCOMPARE(cellOf(user, "Features", 0, 0) + cellOf(user, "Features", 0, 2), "Sheltertakes 12");
        VERIFY_CONTAINS(user.find<QPlainTextEdit>("Notes on the layers").toPlainText(), "18 of 30");
    }

    void aScenarioHasLayersOfItsOwn() {
        Driver user;
        user.show(villageWith(oneOfEach()));
        Document& document = user.window.workspace().document;
        document.editStudy("Add a scenario", [](Study& study) {
            study.scenarios.push_back({"Without the flood"});
            study.active = 1;
        });
        user.settle();
        Driver::clickCell(user.find<DataTable>("Features"), 1, 0);
        user.click("Delete", &user.find("Layers pane"));
        QVERIFY(layersOf(user).hazards.empty());
        QCOMPARE(document.contents().base().layers.hazards.size(), 1);
    }

    void thousandsComeFromAFileByTheChosenColumn() {
        Driver user;
        user.show(villageWith(oneOfEach()));
        QByteArray table = "longitude,latitude,pets,adults\n";
        for (int row = 0; row < 3000; ++row)
            table += QString("%1,48.4,7,2\n").arg(15.6 + row * 1e-6, 0, 'f', 6).toUtf8();
        saveBytes(user.folder.filePath("homes.csv"), table);
        user.answerFileDialog(user.folder.filePath("homes.csv"));
        user.click("People: Add from file");
        pick(*QApplication::activeModalWidget(), "Column", "adults");
        user.click("Add", QApplication::activeModalWidget());
        QCOMPARE(layersOf(user).people.size(), 3001);
        QCOMPARE(user.network().nodes[0].supply.at(0).amount, Decimal(6030));
        auto& list = user.find<DataTable>("Features");
        Driver::clickCell(list, 3, 0);
        Driver::clickCell(list, 3002, 0, Qt::ShiftModifier);
        user.press("Del");
        QVERIFY(layersOf(user) == oneOfEach());
    }

    void aHazardFromAFileCanBeWidenedAndCloseRoads() {
        Driver user;
        user.show(villageWith(oneOfEach()));
        // It ends 100 m north of Main Street, between the bridge and the gate.
        saveBytes(user.folder.filePath("fire.geojson"),
                  R"({"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"minute": 0},
                  "geometry": {"type": "Polygon", "coordinates":
                  [[[15.6115, 48.4009], [15.6125, 48.4009], [15.612, 48.402], [15.6115, 48.4009]]]}}]})");
        user.answerFileDialog(user.folder.filePath("fire.geojson"));
        user.click("Hazard: Add from file");
        user.type("\t150\t\t \t \n");
        QCOMPARE(layersOf(user).hazards.size(), 1);
        QVERIFY(user.network().arcs[2].closure && !user.network().arcs[0].closure);
    }

    void aFileThatIsNoLayerIsRefused() {
        Driver user;
        user.show(village());
        saveBytes(user.folder.filePath("fire.geojson"), "{\"type\": ");
        user.answerFileDialog(user.folder.filePath("fire.geojson"));
        user.click("Hazard: Add from file");
        VERIFY_CONTAINS(user.banner(), "Nothing was added");
        QCOMPARE(stepsOf(user), 0);
    }
};

FLOWFRONT_TEST(MapLayersTest)
#include "map_layers_test.moc"
