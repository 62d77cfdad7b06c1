#include "solver/io/files.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

class ManualTest : public QObject {
    Q_OBJECT

private slots:
    void everyCommandOfTheManualRuns() {
        const QTemporaryDir folder;
        const auto run = [&](const QString& line) {
            outputOf("sh", {"-c", "PATH=\"$0:$PATH\"; " + line, FLOWFRONT_BIN_DIR}, folder.path());
        };
        QFile::copy(FLOWFRONT_SOURCE_DIR "/resources/examples/evacuation.json", folder.filePath("net.json"));
        run("flowfront-cli convert net.json arcs.csv --nodes-out nodes.csv");
        run("flowfront-cli convert net.json lanes.xlsx");
        int commands = 0;
        for (const QString& line :
             QString::fromStdString(readFile(FLOWFRONT_SOURCE_DIR "/resources/docs/command-line.md")).split('\n')) {
            if (line.startsWith("flowfront-cli ") && !line.contains("COMMAND")) {
                run(line);
                ++commands;
            }
        }
        QVERIFY(commands >= 15);
    }
};

FLOWFRONT_TEST(ManualTest)
#include "manual_test.moc"
