#include "app/style/data_table.h"
#include "solver/io/files.h"
#include "solver/io/network_json.h"
#include "solver/map/layers.h"
#include "tests/app/driver.h"
#include "tests/support/map_networks.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// An evacuation from a map as it is compared and handed over.
class EvacuationReportTest : public QObject {
    Q_OBJECT

    static constexpr const char* kWildfire = FLOWFRONT_SOURCE_DIR "/resources/examples/wildfire.json";

    static QStringList pagesOf(const QString& pdf) {
        QStringList pages = outputOf("pdftotext", {"-layout", pdf, "-"}).split('\f', Qt::SkipEmptyParts);
        for (QString& page : pages)
            page = page.simplified();
        return pages;
    }

private slots:
    void layersBecomeAPdfInOneCommand() {
        // As in the test of the plan that saves the most: six get out after 2, 3 and 4 minutes, and four stay.
        const QTemporaryDir folder;
        const auto write = [&](const char* name, const std::string& text) {
            writeFileAtomically(folder.filePath(name).toStdString(), text);
        };
        write("road.json", writeNetworkJson(straightRoad({{2, 2}}, 10)));
        write("homes.csv", "name,lon,lat,people\n<b>Mill & Co</b>,0,0,10\n");
        write("flood.geojson",
              R"({"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"at": 3}, "geometry":
            {"type": "Polygon", "coordinates": [[[-0.01, -0.01], [0.005, -0.01], [0.005, 0.01], [-0.01, 0.01], [-0.01, -0.01]]]}}]})");
        outputOf(
            FLOWFRONT_BIN_DIR "/flowfront",
            QString(
                "road.json --people homes.csv --exits b --hazard flood.geojson --hazard-time-column at --close-roads "
                "--export-report plan.pdf")
                .split(' '),
            folder.path());
        const QStringList pages = pagesOf(folder.filePath("plan.pdf"));
        QCOMPARE(pages.size(), 3);
        for (const char* part : {"4 min 3 min 28 min 4 people", "4 of 10 cannot get out"})
            VERIFY_CONTAINS(pages[0], part);
        for (const char* part :
             {"People out over time", "Assumptions", "The hazard closes 1 ", "homes.csv: the column"})
            VERIFY_CONTAINS(pages[1], part);
        for (const char* part : {"<b>Mill & Co</b> 10 people", "4 a cannot get out", "6 a until 2 min b b 4 min"})
            VERIFY_CONTAINS(pages[2], part);
        QVERIFY(!pages.join(' ').contains("λ"));
    }

    void aScenarioStandsBesideTheBaseInCompareAndInTheReport() {
        // Three exits take 20 a minute each, so 2,400 are out after 40 minutes; two need 60.
        Driver user(kWildfire);
        user.choose("New scenario");
        user.type("No ridge\n");
        user.window.workspace().document.edit("Remove an exit", [](Network& network) {
            MapLayers layers = network.layers;
            layers.exits.pop_back();
            replaceLayers(network, layers);
        });
        user.choose("Go to Scenarios");
        QCOMPARE(cellOf(user, "Scenario table", 1, 4), "The exit Ridge pass is removed.");
        Driver::clickCell(user.find<DataTable>("Scenario table"), 0, 0);
        user.choose("Compare with its plan");
        VERIFY_SOON(user.find<DataTable>("Compared figures").isVisible());
        QCOMPARE(cellOf(user, "Compared figures", 1, 1), "1 h");
        QCOMPARE(cellOf(user, "Compared figures", 1, 2), "40 min");
        QVERIFY(user.find<DiagramView>("Map of the difference").isVisible());

        const QString pdf = user.folder.filePath("plan.pdf"), layer = user.folder.filePath("flows.geojson");
        user.answerFileDialog(pdf);
        user.choose("Report of the plan as PDF");
        for (const char* part : {"on a map: No ridge", "This plan 2,400 1", "Base 2,400 40 min"})
            VERIFY_CONTAINS(pagesOf(pdf).value(0), part);
        user.answerFileDialog(layer);
        user.choose("Flows as a map layer");
        VERIFY_CONTAINS(outputOf("ogrinfo", {"-al", "-where", "name = 'Lake Road'", layer}), "flow (Integer) = 1200");
    }

    void aSupplyThatComesFromALayerCannotBeTypedOver() {
        Driver user(kWildfire);
        user.window.workspace().selection.set({{NodeId(0)}, {}});
        user.choose("Go to Properties");
        fill(user, "Supply", "5");
        user.type("\n");
        VERIFY_CONTAINS(user.text("Error"), "the supplies come from the layer of people");
    }
};

FLOWFRONT_TEST(EvacuationReportTest)
#include "evacuation_report_test.moc"
