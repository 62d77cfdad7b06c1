#include "app/style/data_table.h"
#include "solver/analysis/study/own_values.h"
#include "solver/io/files.h"
#include "solver/io/syntax/xlsx.h"
#include "tests/app/driver.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QClipboard>
#include <QPushButton>
#include <QTextBrowser>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// A supply plan from its workbook to the next week's.
class SupplyPlanTest : public QObject {
    Q_OBJECT

    static void putWorkbook(Driver& user, const char* sample) {
        writeFileAtomically(user.folder.filePath("plan.xlsx").toStdString(), readFile(sampleFile(sample)));
    }
    static void importWorkbook(Driver& user) {
        putWorkbook(user, "supply-plan.xlsx");
        user.answerFileDialog(user.folder.filePath("plan.xlsx"));
        user.onDialog([&](QWidget& dialog) { user.click("Import", &dialog); });
        user.choose("Open");
    }
    static QString valueAt(Driver& user, const char* node, Column column) {
        return valueText(user.network(), user.network().findNode(node).value().index(), column).c_str();
    }
    static void selectAll(Driver& user) {
        user.canvas().setFocus();
        user.press("Ctrl+A");
    }
    /// Replaces the workbook, and takes the banner's offer up to the dialog.
    static QDialog& offerOfNewWorkbook(Driver& user) {
        putWorkbook(user, "supply-plan-updated.xlsx");
        if (!QTest::qWaitFor([&] { return user.banner().contains("has changed since it was imported"); },
                             longestWait()))
            throw std::runtime_error("no banner offers the new workbook");
        QCoreApplication::processEvents(); // A banner that is up already shows its new button a moment later.
        user.click("Bring it in…");
        if (!QTest::qWaitFor([] { return QApplication::activeModalWidget() != nullptr; }, longestWait()))
            throw std::runtime_error("no dialog shows what differs");
        return *qobject_cast<QDialog*>(QApplication::activeModalWidget());
    }

private slots:
    void aScenarioOfMoreDemandUnderABudgetFollowsTheNewWorkbook() {
        Driver user;
        importWorkbook(user);
        QCOMPARE(user.find<DataTable>("Arcs table").model()->rowCount(), 17); // The two depots' storage is no lane.
        setBudgetOnSecond(user, "260000");
        user.choose("New scenario");
        user.type("More\n");
        selectAll(user);
        fill(user, "Demand", "+10%");
        user.type("\n");
        QVERIFY(valueAt(user, "Hamburg", Column::Demand).contains("99 at 4"));
        QCOMPARE(valueAt(user, "Kassel", Column::OpeningStock), "600 at 1");
        user.choose("Go to Scenarios");
        QCOMPARE(cellOf(user, "Scenario table", 1, 4), "The demand is 10% higher at all 5 nodes that have one.");

        QDialog& dialog = offerOfNewWorkbook(user);
        VERIFY_CONTAINS(user.find<QTextBrowser>("Differences", &dialog).toPlainText(),
                        "Hamburg: the demand is 110 in week 4, not 90.");
        user.click("Bring it in", &dialog);
        QVERIFY(valueAt(user, "Hamburg", Column::Demand).contains("121 at 4"));
        QCOMPARE(user.window.workspace().choice.budget()->limit.toString(), "260000");
        QVERIFY(user.window.workspace().choice.plan()->cost2 <= 260'000);

        const QString book = user.folder.filePath("week.xlsx"), pdf = user.folder.filePath("week.pdf");
        user.answerFileDialog(book);
        user.choose("Workbook of the plan");
        const Table scenarios = readWorkbook(readFile(book.toStdString())).back().table;
        QCOMPARE(scenarios.rows[0][2].text, "More");
        QVERIFY(std::abs(std::stod(scenarios.rows[1][2].text) -
                         user.window.workspace().choice.plan()->cost1.toDouble()) < 0.01);
        user.answerFileDialog(pdf);
        user.choose("Report of the plan as PDF");
        const QString text = outputOf("pdftotext", {pdf, "-"}).simplified();
        for (const char* part :
             {"What the plan costs", "Transport, Rail", "Stock over time", "More: The demand is 10% higher"})
            VERIFY_CONTAINS(text, part);

        user.choose("Undo");
        QVERIFY(valueAt(user, "Hamburg", Column::Demand).contains("99 at 4"));
    }

    void aDoubtIsFixedWithOneClick() {
        // Without lead times each lane takes a week, so the first week's 5 cannot come by way of the depot.
        Driver user;
        const QString book = user.folder.filePath("plan.xlsx");
        writeFileAtomically(
            book.toStdString(),
            workbookOf({{"Lanes", "Origin,Destination,Unit cost\nPlant,DC,2\nDC,Shop,1\nPlant,Shop,9\n"},
                        {"Plants", "Site,Capacity per week\nPlant,20\n"},
                        {"Orders", "Customer,Week,Demand\nShop,1,5\nShop,2,10\nShop,3,10\n"}}));
        user.answerFileDialog(book);
        user.onDialog([&](QWidget& dialog) {
            VERIFY_CONTAINS(user.find<QLabel>("Understood", &dialog).text(), "Lanes: 3");
            QTest::mouseClick(user.find<QLabel>("Doubt", &dialog).parentWidget()->findChild<QPushButton*>(),
                              Qt::LeftButton);
            user.click("Import", &dialog);
        });
        user.choose("Open");
        VERIFY_CONTAINS(user.frontier(), "(75,0)");
        QVERIFY(user.window.workspace().document.contents().source->options.defaultTransit == 0);
    }

    void aTemplateOpensSolvedAndIsFollowed() {
        Driver user;
        user.answerFileDialog(user.folder.filePath("plan.xlsx"));
        user.choose("New from template");
        QVERIFY(user.window.workspace().choice.plan());
        user.click("Bring it in", &offerOfNewWorkbook(user));
        QCOMPARE(summaryOf(solve(user.network())),
                 summaryOf(solve(loadNetwork(sampleFile("supply-plan-updated.xlsx")).network)));
    }

    void aConflictNeedsADecision() {
        Driver user;
        importWorkbook(user);
        user.window.workspace().selection.set({{}, {ArcId(0)}});
        fill(user, "cost1", "40");
        user.type("\n");
        QDialog& dialog = offerOfNewWorkbook(user);
        VERIFY_CONTAINS(user.find<QTextBrowser>("Differences", &dialog).toPlainText(), "Conflicts (1)");
        QVERIFY(!user.find<QPushButton>("Bring it in", &dialog).isEnabled());
        QTest::mouseClick(&user.find("Take the new value", &dialog), Qt::LeftButton, {}, {8, 8});
        user.click("Bring it in", &dialog);
        QCOMPARE(valueText(user.network(), 0, Column::Cost1), "44");
    }

    void aSavedPlanNoticesThatItsWorkbookHasChanged() {
        Driver user;
        importWorkbook(user);
        user.answerFileDialog(user.folder.filePath("plan.json"));
        user.choose("Save as");
        putWorkbook(user, "supply-plan-updated.xlsx");
        Driver later(user.folder.filePath("plan.json"));
        VERIFY_SOON(later.banner().contains("“plan.xlsx” has changed since it was imported"));
    }

    void valuesByPeriodAreEditedInAGrid() {
        Driver user;
        importWorkbook(user);
        user.window.workspace().selection.set(
            {{*user.network().findNode("Hamburg"), *user.network().findNode("Berlin")}, {}});
        user.find("Demand").setFocus();
        user.press("Alt+Up");
        QWidget* grid = QApplication::activeModalWidget();
        QVERIFY(grid);
        auto& table = user.find<DataTable>("Values by period", grid);
        Driver::clickCell(table, 0, 2);
        Driver::clickCell(table, 1, 2, Qt::ShiftModifier);
        user.type("*2\n");
        Driver::clickCell(table, 0, 3);
        QApplication::clipboard()->setText("1\t2\n3\t4\n");
        user.press("Ctrl+V");
        Driver::clickCell(table, 0, 1);
        user.type("lots\n");
        VERIFY_CONTAINS(user.find<QLabel>("Error", grid).text(), "“lots” was not entered");
        user.click("OK", grid);
        QVERIFY(valueAt(user, "Hamburg", Column::Demand).startsWith("95 at 1; 250 at 2; 1 at 3; 2 at 4; 105 at 5"));
        QVERIFY(valueAt(user, "Berlin", Column::Demand).startsWith("125 at 1; 170 at 2; 3 at 3; 4 at 4"));
    }

    void aShortageCostLetsDemandGoUnmet() {
        Driver user;
        user.show(networkFrom(
            "'nodes': [{'id': 'a', 'x': 0, 'y': 0, 'supply': [{'amount': 3, 'up_to': true}]}, "
            "{'id': 'b', 'x': 200, 'y': 0, 'supply': -5}], 'arcs': [{'from': 'a', 'to': 'b', 'cost1': 1}]"));
        clickNode(user, 1);
        fill(user, "Shortage cost", "10");
        user.type("\n");
        clickNode(user, 0);
        fill(user, "Production cost", "2");
        user.type("\n");
        VERIFY_CONTAINS(user.frontier(), "(29,0)");
    }
};

FLOWFRONT_TEST(SupplyPlanTest)
#include "supply_plan_test.moc"
