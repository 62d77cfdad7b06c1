#include "solver/check/verify.h"
#include "solver/io/files.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <QDir>
#include <QProcess>
#include <QTemporaryDir>
#include <csignal>
#include <nlohmann/json.hpp>
#include <sys/stat.h>

using namespace flowfront;
using namespace flowfront::test;

/// Ctrl-C and time limits. The work that is stopped here would never end, so no test depends on how long it takes.
class StoppingTest : public QObject {
    Q_OBJECT

    using Json = nlohmann::json;
    static constexpr int kGenerousWait = 60'000;

    QTemporaryDir folder_;

    /// A pipe to which nothing is written.
    QString endlessFile(const QString& name) {
        QString path = folder_.filePath(name);
        mkfifo(qPrintable(path), 0600);
        return path;
    }
    /// Each of its million points has a flow on 500 arc copies, which is over 10 GB in all.
    QString manyLongFlows() const {
        const char* network = R"({"format": "flowfront-network", "version": 1, "horizon": 501, "nodes": [
            {"id": "a", "supply": [{"amount": 1000000, "to": 0}]}, {"id": "b", "supply": [{"amount": -1000000, "from": 501}]}],
            "arcs": [{"from": "a", "to": "b", "cost1": 1}, {"from": "a", "to": "b", "cost2": 1}, {"from": "b", "to": "b"}]})";
        writeFileAtomically(folder_.filePath("long.json").toStdString(), network);
        return folder_.filePath("long.json");
    }
    void start(QProcess& process, const QString& arguments) const {
        process.setWorkingDirectory(folder_.path());
        process.start(FLOWFRONT_BIN_DIR "/flowfront-cli", QProcess::splitCommand(arguments));
    }
    static int exitCodeOf(QProcess& process) {
        return process.waitForFinished(kGenerousWait) && process.exitStatus() == QProcess::NormalExit
                   ? process.exitCode()
                   : -1;
    }
    static Json jsonOf(QProcess& process) { return Json::parse(process.readAllStandardOutput().toStdString()); }

private slots:
    void everyCommandEndsAtItsTimeLimitWhileReading() {
        const QString net = dataPath("papers/primal-dual.json").c_str();
        for (const char* name : {"in.json", "in.xlsx"})
            endlessFile(name);
        writeFileAtomically(folder_.filePath("old.xlsx").toStdString(), "old");
        const QStringList inJson{"solve in.json",
                                 "best in.json --max-cost1 3",
                                 "quickest in.json",
                                 "bottlenecks in.json",
                                 "schedule in.json",
                                 "rank in.json --lambda 0",
                                 "trace in.json --algorithm simplex"},
            others{"tables in.xlsx", "verify " + net + " in.json", "report in.json old.xlsx",
                   "convert in.xlsx old.xlsx"};
        std::map<QString, QProcess> processes;
        for (const QString& command : inJson + others)
            start(processes[command],
                  command + " --time-limit 0.1" + (inJson.contains(command) ? " --format json" : ""));
        for (auto& [command, process] : processes) {
            QVERIFY2(exitCodeOf(process) == 4, qPrintable(command));
            QVERIFY2(!inJson.contains(command) || jsonOf(process)["status"] == "partial", qPrintable(command));
            QVERIFY2(!process.readAllStandardError().isEmpty(), qPrintable(command));
        }
        QCOMPARE(readFile(folder_.filePath("old.xlsx").toStdString()), "old");
        QVERIFY(QDir(folder_.path()).entryList({".flowfront*"}, QDir::Files | QDir::Hidden).isEmpty());
    }

    void ctrlCWhileReadingGivesAResultWithEverythingOpen() {
        QFile feed(endlessFile("slow.json"));
        QProcess process;
        start(process, "solve slow.json --format json");
        QVERIFY(feed.open(QIODevice::WriteOnly)); // It returns once the program is reading.
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        QCOMPARE(exitCodeOf(process), 4);
        const Json result = jsonOf(process);
        QVERIFY(result["status"] == "partial" && result["points"].empty() && result["open"].size() == 1);
    }

    void aStopWhileFlowsArePrintedLeavesAResultThatVerifies() {
        QProcess process;
        start(process, "solve " + manyLongFlows() + " --points supported --flows --format json");
        QVERIFY(process.waitForReadyRead(kGenerousWait));
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        QCOMPARE(exitCodeOf(process), 4);

        // Only its two ends are parsed, since the whole is large.
        const QByteArrayList lines = process.readAllStandardOutput().trimmed().split('\n');
        const std::string text = (lines[0] + lines[1] + lines[lines.size() - 2] + lines.back()).toStdString();
        const Json result = Json::parse(text);
        QVERIFY(result["status"] == "partial" && result["points"][1]["cost1"] == lines.size() - 3);
        QVERIFY(result["open"] == Json::array({{result["points"][1]["cost1"], 1000000}}));
        QCOMPARE(verifyResult(loadNetwork(manyLongFlows().toStdString()).network, text).fault.value_or(""), "");
    }

    void aTableOfFlowsEndsAfterAWholePoint() {
        QProcess process;
        start(process, "solve " + manyLongFlows() + " --points supported --flows --format csv");
        QVERIFY(process.waitForReadyRead(kGenerousWait));
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        QCOMPARE(exitCodeOf(process), 4);
        QVERIFY(process.readAllStandardOutput().endsWith(",b,b,500,1000000\n"));
    }

    void aSweepSaysWhichValuesItDidNotReach() {
        const QString range = " --vary horizon --from 20 --to 22 --format csv --total-time-limit ";
        QProcess reading, solving;
        start(reading, "sweep " + endlessFile("sweep.json") + range + "0.1");
        start(solving, "sweep " + QString(dataPath("over-time/steady-5.json").c_str()) + range + "0");
        for (QProcess* process : {&reading, &solving}) {
            QCOMPARE(exitCodeOf(*process), 4);
            VERIFY_CONTAINS(process->readAllStandardOutput(),
                            "\n20,partial,,,,,\n21,not reached,,,,,\n22,not reached,,,,,\n");
        }
    }
};

FLOWFRONT_TEST(StoppingTest)
#include "stopping_test.moc"
