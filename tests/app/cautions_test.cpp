#include "app/canvas/network_diagram.h"
#include "app/style/data_table.h"
#include "app/window/gallery.h"
#include "solver/io/csv.h"
#include "solver/model/retiming.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QLineEdit>
#include <QSpinBox>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

/// The window builds the model that the user has in mind, and cautions where it may not be.
class CautionsTest : public QObject {
    Q_OBJECT

    static Network home(const std::string& supply, const std::string& waitingCost) {
        return networkFrom("'horizon': 5, 'nodes': [{'id': 'home', 'x': 0, 'y': 0, 'supply': " + supply +
                           "}, {'id': 'safe', 'x': 300, 'y': 0, 'supply': [{'exit': true}]}], 'arcs': [{'from': "
                           "'home', 'to': 'safe', 'capacity': 1}, {'from': 'home', 'to': 'home', 'cost2': " +
                           waitingCost + "}]");
    }
    static std::string supplyAtHome(Driver& user) { return formatSupply(user.network().nodes[0].supply); }

private slots:
    void aSupplyIsThereFromTheStartWhereWaitingCosts() {
        Driver user;
        user.show(home("3", "0"));
        clickNode(user, 0);
        fill(user, "Waiting cost2", "1");
        user.press("Return");
        QCOMPARE(user.find<QLineEdit>("Supply").text(), "3 at 0");
        QCOMPARE(user.frontier(), "complete: (0,3)"); // The second waits one step, and the third two.
        user.press("Alt+0; Ctrl+Z");
        QVERIFY(user.network().nodes == home("3", "0").nodes && user.network().arcs[1].cost2 == Decimal(0));
        fill(user, "Waiting capacity", "2");
        user.press("Return");
        QCOMPARE(supplyAtHome(user), "3 at 0");

        user.show(home("0", "1"));
        user.choose("Go to Nodes");
        for (const auto& [typed, meant] : {std::pair{"4", "4 at 0"}, {"4 from 0", "4 from 0"}, {"2 by 3", "2 by 3"}}) {
            Driver::clickCell(user.find<DataTable>("Nodes table"), 0, 1);
            user.type(QString(typed) + "\n");
            QCOMPARE(supplyAtHome(user), meant);
        }
        user.show(home("0", "1"));
        clickNode(user, 0);
        user.find<QLineEdit>("Supply").setFocus();
        user.press("Alt+Down");
        QCOMPARE(user.find<QLineEdit>("To time").placeholderText(), "0");
        user.type("2\n");
        QCOMPARE(supplyAtHome(user), "2 at 0");
    }

    void aFilesBareSupplyStaysAndIsCautionedAbout() {
        Driver user(dataPath("planning/waiting-bypassed.json").c_str());
        VERIFY_CONTAINS(user.banner("Caution"), "bypasses the cost");
        QVERIFY(user.canvas().diagram().dots[0].halo == kCautionInk && !user.canvas().diagram().dots[1].halo);
        Driver::clickCell(user.find<DataTable>("Arcs table"), 0, 6);
        user.type("0.5\n");
        QCOMPARE(supplyAtHome(user), "3");
        user.press("Ctrl+Z");
        user.click("Let the supplies wait from the start");
        QCOMPARE(user.frontier(), "complete: (6,3)");
        QCOMPARE(user.banner("Caution"), "");

        user.press("Alt+0; Ctrl+Z");
        user.click("Dismiss", &user.find("Caution"));
        QVERIFY(!user.canvas().diagram().dots[0].halo);
        Driver::clickCell(user.find<DataTable>("Arcs table"), 0, 6);
        user.type("2\n");
        QCOMPARE(user.banner("Caution"), "");
    }

    void theExamplesNeedNoCaution() {
        for (const Example& example : examples())
            for (const Caution& caution : findCautions(example.load()))
                QFAIL(caution.text.c_str());
    }

    void whatIsHandedOverRepeatsTheCautions() {
        const QTemporaryDir folder;
        const QString network = dataPath("planning/waiting-bypassed.json").c_str(), pdf = folder.filePath("plan.pdf"),
                      workbook = folder.filePath("plan.xlsx");
        outputOf(FLOWFRONT_BIN_DIR "/flowfront", {network, "--export-report", pdf});
        VERIFY_CONTAINS(outputOf("pdftotext", {pdf, "-"}), "bypasses the cost");
        outputOf(FLOWFRONT_BIN_DIR "/flowfront-cli", {"report", network, workbook});
        VERIFY_CONTAINS(writeCsv(previewTables(workbook.toStdString()).front().table).c_str(), "bypasses the cost");
    }
};

FLOWFRONT_TEST(CautionsTest)
#include "cautions_test.moc"
