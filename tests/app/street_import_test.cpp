#include "solver/io/files.h"
#include "solver/map/layers.h"
#include "tests/app/driver.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QTabBar>
#include <QTableWidget>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

class StreetImportTest : public QObject {
    Q_OBJECT

    static QString mapFile(const std::string& name) {
        return QString::fromStdString(sampleFile("maps/" + name).string());
    }
    /// Opens a file, and works the dialog that it brings up. A dialog that is left open is cancelled.
    static void open(Driver& user, const QString& path, const std::function<void(QWidget&)>& work) {
        user.answerFileDialog(path);
        user.onDialog([&](QWidget& dialog) {
            work(dialog);
            if (QTest::currentTestFailed())
                dialog.close();
        });
        user.press("Ctrl+O");
        user.settle();
    }
    static QString adviceIn(QWidget& dialog) { return dialog.findChild<QLabel*>("Import warning")->text(); }
    static void showPage(QWidget& dialog, int index) {
        QTabBar* tabs = dialog.findChild<QTabWidget*>("Pages")->tabBar();
        QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(index).center());
    }
    static void typeInCell(Driver& user, QTableWidget& table, int row, int column, const QString& text) {
        table.scrollToItem(table.item(row, column));
        Driver::clickCell(table, row, column);
        user.type(text + "\n");
        QCoreApplication::processEvents();
    }
    static const Arc& streetCalled(const Network& network, const std::string& name) {
        const auto found = std::ranges::find(network.arcs, name, &Arc::name);
        if (found == network.arcs.end())
            throw std::runtime_error("there is no street " + name);
        return *found;
    }

private slots:
    void cleanup() { QSettings().clear(); }

    void aTownWithItsLayersIsReadyToSolve() {
        Driver user;
        open(user, mapFile("town.osm.pbf"), [&](QWidget& dialog) {
            VERIFY_SOON(adviceIn(dialog).contains("no people and exits yet"));
            VERIFY_CONTAINS(user.find<QLabel>("Import status", &dialog).text(), "10 junctions, and 13 arcs");
            user.answerFileDialog(mapFile("town-people.geojson"));
            user.click("Choose the file of people", &dialog);
            VERIFY_SOON(adviceIn(dialog).contains("choose the column that counts the people"));
            QVERIFY(!user.find("Import", &dialog).isEnabled());
            pick(dialog, "Counted by", "homes");
            fill(user, "Exits", "town-exits.geojson", &dialog);
            fill(user, "Hazard", "town-fire.geojson", &dialog);
            COMPARE_SOON(adviceIn(dialog), "Ready to import.");
            QCOMPARE(user.find<QComboBox>("From the minute", &dialog).currentText(), "minute");
            user.click("Closes roads", &dialog);
            fill(user, "Time step", "2", &dialog);
            user.click("Import", &dialog); // Before the files have been read again.
        });
        const Network& network = user.network();
        QCOMPARE(network.name, "town");
        QVERIFY(network.horizon == 120 && network.step == (TimeStep{2, TimeUnit::Minute}));
        QVERIFY(network.layers.people.at(0).count == 20 && network.layers.exits.at(0).name == "West");
        QVERIFY(network.layers.hazards.at(0).fromMinute == 2 && network.layers.hazards.at(0).closesRoads);
        QCOMPARE(network.objectives[1], kExposureName);
        QVERIFY(user.frontier().startsWith("complete: ("));
    }

    void theTableOfClassesIsEditedForEachMode() {
        Driver user;
        open(user, mapFile("town.osm"), [&](QWidget& dialog) {
            showPage(dialog, 1);
            auto& table = user.find<QTableWidget>("Road classes", &dialog);
            const int residential = table.findItems("residential", Qt::MatchExactly).at(0)->row();
            COMPARE_SOON(table.item(residential, 4)->text(), "3");
            typeInCell(user, table, residential, 3, "many");
            VERIFY_SOON(adviceIn(dialog).contains("road class “residential”"));
            typeInCell(user, table, residential, 3, "120");
            typeInCell(user, table, table.rowCount() - 1, 0, "Footway");
            COMPARE_SOON(table.item(table.rowCount() - 2, 4)->text(), "2");
            showPage(dialog, 0);
            pick(dialog, "Travel", "On foot");
            QCOMPARE(table.item(table.findItems("residential", Qt::MatchExactly).at(0)->row(), 3)->text(), "3600");
            pick(dialog, "Travel", "By car");
            user.click("Import", &dialog);
        });
        QVERIFY(streetCalled(user.network(), "Oak Lane").capacity.initial() == 2);
        QCOMPARE(streetCalled(user.network(), "").street->roadClass, "footway");
    }

    void anAreaAndAColumnCanBeChosen() {
        Driver user;
        open(user, mapFile("town.graphml"), [&](QWidget& dialog) {
            fill(user, "Area", "0, 10, 1, 11", &dialog);
            VERIFY_SOON(adviceIn(dialog).contains("no street that can be used by car in that area"));
            fill(user, "Area", "9, -1, 10.015, 1", &dialog);
            showPage(dialog, 2);
            VERIFY_SOON(user.find("Cost2", &dialog).isEnabled());
            pick(dialog, "Cost2", "osmid");
            user.click("Import", &dialog);
        });
        QCOMPARE(user.network().arcs.size(), 2U);
        QVERIFY(user.network().arcs[0].cost2.initial() == 1);
    }

    void theTwoDialogsHandAFileToEachOther() {
        Driver user;
        open(user, mapFile("oslo3857.geojson"), [&](QWidget& tables) {
            user.onDialog([&](QWidget& streets) { user.click("Import", &streets); });
            user.click("As streets", &tables);
        });
        QVERIFY(user.network().streets && user.network().arcs.size() == 2 && user.network().horizon == 240);

        Driver other;
        open(other, mapFile("town.graphml"), [&](QWidget& streets) {
            other.onDialog([&](QWidget& tables) {
                pick(tables, "Source", "end of Skyway");
                pick(tables, "Sink", "end of Oak Lane");
                other.click("Import", &tables);
            });
            other.click("As a table", &streets);
        });
        QCOMPARE(other.frontier(), "complete: (48,28.09)");
    }

    void aLargeExtractWaitsForAnArea() {
        Driver user;
        const QString path = user.folder.filePath("region.osm.pbf");
        writeFileAtomically(path.toStdString(), std::string(16 << 20, 'x'));
        open(user, path, [&](QWidget& dialog) {
            VERIFY_CONTAINS(adviceIn(dialog), "This file is large");
            user.click("Import", &dialog);
            VERIFY_SOON(adviceIn(dialog).contains("cannot be read as OpenStreetMap data"));
            QTest::keyClick(&dialog, Qt::Key_Escape);
        });
        QVERIFY(!user.network().streets);
    }
};

FLOWFRONT_TEST(StreetImportTest)
#include "street_import_test.moc"
