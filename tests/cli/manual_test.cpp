#include "solver/io/files.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

/// Runs the commands of command-line.md. In a block marked "console", a command follows "$ ", and the lines under it
/// are all that it prints. In other blocks a command only has to succeed.
class ManualTest : public QObject {
    Q_OBJECT

    struct Example {
        QString command;
        std::optional<QString> output;
    };

    static std::vector<Example> examplesOfManual() {
        std::vector<Example> examples;
        bool isConsole = false;
        for (const QString& line :
             QString::fromStdString(readFile(FLOWFRONT_SOURCE_DIR "/resources/docs/command-line.md")).split('\n')) {
            if (line.startsWith("```"))
                isConsole = line == "```console";
            else if (isConsole && line.startsWith("$ "))
                examples.push_back({line.mid(2), ""});
            else if (isConsole)
                examples.at(examples.size() - 1).output.value() += line + '\n';
            else if (line.startsWith("flowfront-cli ") && !line.contains("COMMAND"))
                examples.push_back({line, std::nullopt});
        }
        return examples;
    }

private slots:
    void everyCommandRunsAndPrintsWhatIsShown() {
        const QTemporaryDir folder;
        const auto run = [&](const QString& line) {
            return outputOf("sh", {"-c", "PATH=\"$0:$PATH\"; " + line, FLOWFRONT_BIN_DIR}, folder.path());
        };
        QFile::copy(FLOWFRONT_SOURCE_DIR "/resources/examples/evacuation.json", folder.filePath("net.json"));
        run("flowfront-cli convert net.json arcs.csv --nodes-out nodes.csv");
        run("flowfront-cli convert net.json lanes.xlsx");
        const std::vector<Example> examples = examplesOfManual();
        int compared = 0;
        for (const Example& example : examples) {
            const QString output = run(example.command);
            if (example.output) {
                QVERIFY2(output == *example.output, qPrintable(example.command + " prints\n" + output));
                ++compared;
            }
        }
        QVERIFY(examples.size() >= 15 && compared >= 7);
    }
};

FLOWFRONT_TEST(ManualTest)
#include "manual_test.moc"
