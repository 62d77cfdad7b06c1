#include "solver/io/files.h"
#include "tests/cli/command_line.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

/// A saved network that follows its workbook, and one that has layers.
class FollowingTest : public QObject {
    Q_OBJECT

    static constexpr const char* kWildfire = FLOWFRONT_SOURCE_DIR "/resources/examples/wildfire.json";

    static QString textAt(const QString& path) { return readFile(path.toStdString()).c_str(); }
    /// The network's own arcs follow those that its source held.
    static QString withLastReplaced(QString text, const QString& before, const QString& after) {
        return text.replace(text.lastIndexOf(before), before.size(), after);
    }
    /// Converts last week's workbook, makes an edit of the text that is saved, and then replaces the workbook.
    static QString savedPlan(const QTemporaryDir& folder, const char* before = "", const char* after = "") {
        const std::string book = folder.filePath("plan.xlsx").toStdString();
        QString plan = folder.filePath("plan.json");
        writeFileAtomically(book, readFile(sampleFile("supply-plan.xlsx")));
        run(QString("convert %1 %2").arg(book.c_str(), plan));
        writeFileAtomically(plan.toStdString(), withLastReplaced(textAt(plan), before, after).toStdString());
        writeFileAtomically(book, readFile(sampleFile("supply-plan-updated.xlsx")));
        return plan;
    }

private slots:
    void theWeeklyRunIsOneCommand() {
        const QTemporaryDir folder;
        const QString plan = savedPlan(folder), saved = textAt(plan),
                      fresh = run("solve files/supply-plan-updated.xlsx").out;
        QVERIFY(run("solve " + plan).out != fresh);
        QCOMPARE(run("solve --refresh " + plan).out, fresh);
        VERIFY_CONTAINS(run("refresh --dry-run " + plan).out, "changed: Poznan → Berlin (Road) is added.");
        QCOMPARE(textAt(plan), saved);
        QCOMPARE(run("refresh " + plan).code, 0);
        QCOMPARE(run("solve " + plan).out, fresh);
        VERIFY_CONTAINS(run("refresh " + plan).out, "Nothing has changed in plan.xlsx.");
        VERIFY_CONTAINS(run("refresh hard/shelters.json").err, "does not say what it was imported from");
    }

    void anEditOfTheFileByHandIsAnOwnEdit() {
        const QTemporaryDir folder;
        const QString plan = savedPlan(folder, "\"cost1\": 38,", "\"cost1\": 40,"), saved = textAt(plan);
        const Run refused = run("refresh " + plan);
        QCOMPARE(refused.code, 1);
        VERIFY_CONTAINS(refused.out, "conflict: Poznan → Kassel (Road)");
        VERIFY_CONTAINS(refused.err, "--prefer own");
        QCOMPARE(textAt(plan), saved);
        QCOMPARE(run("refresh --prefer own " + plan).code, 0);
        VERIFY_CONTAINS(textAt(plan), "\"cost1\": 40, \"cost2\": 52");
    }

    void ordersNameDistrictsStreetsAndExits() {
        const Run orders = run(QString("orders ") + kWildfire);
        QCOMPARE(orders.code, 0);
        for (const char* part : {"district,cars,leave from,leave by,main streets,exit,out by,homes on", "Pinewood,",
                                 "Ridge Highway,Ridge pass"})
            VERIFY_CONTAINS(orders.out, part);
        VERIFY_CONTAINS(run("orders hard/shelters.json").err, "(--people)");
    }

    void aProgramWithoutTheMapModuleSaysWhatIsMissing() {
        const QTemporaryDir folder;
        const QString alone = folder.filePath("bin/flowfront-cli");
        QVERIFY(QDir(folder.path()).mkdir("bin") && QFile::copy(FLOWFRONT_BIN_DIR "/flowfront-cli", alone));
        if (QDir("/usr/local/lib/flowfront").exists())
            QSKIP("An installed module would be found.");
        const QString output = outputOf(alone, {"solve", kWildfire});
        VERIFY_CONTAINS(output, "The map module is missing");
        QCOMPARE(output.section('\n', 1), run(QString("solve ") + kWildfire).out);
        QProcess process;
        process.start(alone, {"solve", kWildfire, "--horizon", "30"});
        VERIFY_CONTAINS(finish(process).err, "need Flowfront's map module");
        QVERIFY(!outputOf("ldd", {FLOWFRONT_BIN_DIR "/flowfront-cli"}).contains("gdal"));
    }
};

FLOWFRONT_TEST(FollowingTest)
#include "following_test.moc"
