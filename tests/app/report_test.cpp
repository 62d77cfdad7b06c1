#include "app/style/text.h"
#include "solver/analysis/network_edits.h"
#include "solver/io/files.h"
#include "solver/io/network_json.h"
#include "solver/io/syntax/xlsx.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

#include <QProcess>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// A plan that is handed over, as a PDF or a workbook.
class ReportTest : public QObject {
    Q_OBJECT

    static constexpr const char* kEvacuation = FLOWFRONT_SOURCE_DIR "/resources/examples/evacuation.json";

    /// The text of each page that --export-report writes, line after line, with single spaces between the words.
    static QStringList exportedPages(const Network& network) {
        const QTemporaryDir folder;
        writeFileAtomically(folder.filePath("net.json").toStdString(), writeNetworkJson(network));
        outputOf(FLOWFRONT_BIN_DIR "/flowfront", {"net.json", "--export-report", "plan.pdf"}, folder.path());
        QStringList pages =
            outputOf("pdftotext", {"-layout", "plan.pdf", "-"}, folder.path()).split('\f', Qt::SkipEmptyParts);
        for (QString& page : pages)
            page = page.simplified();
        return pages;
    }

    /// Exports the report of the plan from the menu, and returns the text of each page.
    static QStringList exportedPages(Driver& user) {
        const QString pdf = user.folder.filePath("plan.pdf");
        user.answerFileDialog(pdf);
        user.choose("Report of the plan as PDF");
        return outputOf("pdftotext", {pdf, "-"}).split('\f');
    }

private slots:
    void theReportMarksItsBottlenecksOnTheMap() {
        Driver user(kEvacuation);
        const QStringList pages = exportedPages(user);
        VERIFY_CONTAINS(pages.at(0), "B1");
        VERIFY_CONTAINS(pages.at(1), "B1: ");
    }

    void theProgramReportsThePlanThatWasSaved() {
        Network network = loadNetwork(kEvacuation).network;
        putStudy(network, {Budget{Objective::Second, 90}});
        const QStringList pages = exportedPages(network);
        QCOMPARE(pages.size(), 3);
        VERIFY_CONTAINS(pages[2], "Transport 32 580 76 Holding 9 90 12 Total 670 88");
        // The manual of the command line shows the same plan, for "best" and "schedule" with --max-cost2 90.
        for (const char* part : {"Flood evacuation", "Risk at most 90",
                                 "Minutes Risk Delivered Last arrival 670 88 16 7", "Arrivals by time", "Eel Marsh"})
            VERIFY_CONTAINS(pages[0], part);
        for (const char* part :
             {"The bottlenecks, with Risk at most 90", "Millbrook → Ford → School 5 0 3 120 47 2 steps",
              "Eel Marsh → Crossroads → School 1 1 4 40 8 3 steps"})
            VERIFY_CONTAINS(pages[1], part);
    }

    void theProgramReportsTheScenarioThatWasShown() {
        Network network = parallelArcs({{4, 9}}), dearer = parallelArcs({{75, 9}});
        network.name = dearer.name = "Ferry";
        Study study;
        study.scenarios.push_back({"Toll", editsBetween(network, dearer)});
        study.active = 1;
        putStudy(network, study);
        const QString page = exportedPages(network).value(0);
        VERIFY_CONTAINS(page, "Ferry: Toll");
        VERIFY_CONTAINS(page, "cost1 cost2 Delivered 75 9 1");
    }

    void theProgramWritesNoReportWithoutAPlanOrInAnotherFormat() {
        const QTemporaryDir folder;
        for (const auto& [input, name, code, cause] :
             {std::tuple{"hard/horizon-too-short.json", "plan.pdf", 3, "has no plan"},
              {"hard/shelters.json", "plan.svg", 2, "OUT.pdf"}}) {
            QProcess process;
            process.start(FLOWFRONT_BIN_DIR "/flowfront",
                          {dataPath(input).c_str(), "--export-report", folder.filePath(name)});
            QVERIFY(process.waitForFinished(longestWait()));
            QCOMPARE(process.exitCode(), code);
            VERIFY_CONTAINS(process.readAllStandardError(), cause);
            QVERIFY(!QFile::exists(folder.filePath(name)));
        }
    }

    void aThroughLimitIsMarkedAtItsNode() {
        Driver user(dataPath("planning/bottleneck-through.json").c_str());
        const QStringList pages = exportedPages(user);
        VERIFY_CONTAINS(pages.at(0), "B1: gate");
        VERIFY_CONTAINS(pages.at(1), "B1: through limit at gate");
    }

    void aWorkbookBecomesAPlanUnderABudgetAndIsHandedOver() {
        Driver user;
        user.answerFileDialog(dataPath("files/weekly-demand.xlsx").c_str());
        user.onDialog([&](QWidget& dialog) { user.click("Import", &dialog); });
        user.choose("Open");
        const QString limit = textOf(user.window.workspace().solver.front().corners->points[3].cost2);
        setBudgetOnSecond(user, limit);
        const QString book = user.folder.filePath("plan.xlsx"), pdf = user.folder.filePath("plan.pdf");
        user.answerFileDialog(book);
        user.choose("Workbook of the plan");
        const std::vector<Sheet> sheets = readWorkbook(readFile(book.toStdString()));
        QCOMPARE(sheets.size(), 10U);
        QCOMPARE(sheets[0].table.rows[4][1].text.c_str(), limit);
        user.answerFileDialog(pdf);
        user.choose("Report of the plan as PDF");
        const QString text = outputOf("pdftotext", {pdf, "-"});
        for (const char* part : {"at most", "chosen", "budget", "Arrivals by time", "Plant Poznań", "The bottlenecks",
                                 "routes", "week 10"})
            VERIFY_CONTAINS(text, part);
    }
};

FLOWFRONT_TEST(ReportTest)
#include "report_test.moc"
