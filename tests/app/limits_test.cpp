#include "app/style/data_table.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QProcess>
#include <csignal>
#include <sys/stat.h>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// Limits at nodes and budgets among the bottlenecks, and stopping an export.
class LimitsTest : public QObject {
    Q_OBJECT

    static QString firstRow(Driver& user) {
        const QAbstractItemModel& model = *user.find<DataTable>("Bottleneck table").model();
        return model.index(0, 0).data().toString() + "|" + model.index(0, 1).data().toString();
    }

private slots:
    void aThroughLimitIsRankedSelectedAndMarked() {
        Driver user(dataPath("planning/bottleneck-through.json").c_str());
        user.choose("Go to Bottlenecks");
        QTRY_COMPARE(firstRow(user), "through limit at gate|25");
        Driver::clickCell(user.find<DataTable>("Bottleneck table"), 0, 0);
        QVERIFY(user.canvas().diagram().dots[1].halo && !user.canvas().diagram().dots[0].halo);

        const QString pdf = user.folder.filePath("plan.pdf");
        user.answerFileDialog(pdf);
        user.choose("Report of the plan as PDF");
        const QStringList pages = outputOf("pdftotext", {pdf, "-"}).split('\f');
        VERIFY_CONTAINS(pages.at(0), "B1: gate");
        VERIFY_CONTAINS(pages.at(1), "B1: through limit at gate");
    }

    void thePaneKeepsTheBudgetThatChoseThePlan() {
        Network network = loadCase("planning/bottleneck-budget.json");
        putStudy(network, {Budget{Objective::Second, 15, true}});
        Driver user;
        user.show(network);
        user.choose("Go to Bottlenecks");
        QTRY_COMPARE(firstRow(user), "a → b (fast)|5");
        VERIFY_CONTAINS(user.text("Bottleneck summary"), "while cost2 stays at most 15");
    }

    void anExportEndsAtCtrlCWhileReading() {
        const QTemporaryDir folder;
        const QString pipe = folder.filePath("in.json"), output = folder.filePath("out.pdf");
        QCOMPARE(mkfifo(qPrintable(pipe), 0600), 0);
        for (const char* option : {"--export-frontier", "--export-report"}) {
            QProcess process;
            process.start(FLOWFRONT_BIN_DIR "/flowfront", {pipe, option, output});
            QFile feed(pipe);
            QVERIFY(feed.open(QIODevice::WriteOnly)); // It returns once the program is reading.
            kill(static_cast<pid_t>(process.processId()), SIGINT);
            QVERIFY(process.waitForFinished(60'000) && process.exitCode() == 4 && !QFile::exists(output));
            VERIFY_CONTAINS(process.readAllStandardError(), "out.pdf was not written");
        }
    }
};

FLOWFRONT_TEST(LimitsTest)
#include "limits_test.moc"
