#include "tests/cli/command_line.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

/// What the command line says where its answer may not be to the question that was meant.
class WarningsTest : public QObject {
    Q_OBJECT

private slots:
    void aWindowThatBypassesWaitingIsFixedOnRequest() {
        const Run plain = run("solve planning/waiting-bypassed.json --format json");
        VERIFY_CONTAINS(plain.err, "bypasses the cost");
        VERIFY_CONTAINS(plain.err, "--fix waiting");
        QVERIFY(plain.json()["points"][0]["cost2"] == 0);
        const Run fixed = run("solve planning/waiting-bypassed.json --format json --fix waiting");
        QVERIFY(fixed.json()["points"][0]["cost2"] == 3);
        QCOMPARE(fixed.err, "");
    }

    void anImportLeadsWithItsSummaryAndItsDoubts() {
        const QString files = "solve files/no-lead-time.csv --nodes files/weekly-plants.csv --nodes "
                              "files/weekly-orders.csv --format json";
        const QStringList lines = run(files).err.split('\n');
        VERIFY_CONTAINS(lines.value(2), "Total supply: up to 80. Total demand: 25.");
        VERIFY_CONTAINS(lines.value(4), "give --default-transit 0.");
        const Run fixed = run(files + " --default-transit 0");
        QVERIFY(fixed.json()["points"][0]["cost1"] == 75);
        QVERIFY(!fixed.err.contains("lead time"));
    }

    void theTemplateIsReadWithoutDoubtsAndNeverReplaced() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("plan.xlsx");
        QCOMPARE(run("template " + path).err, "");
        const Run solved = run("solve " + path + " --format json");
        QVERIFY(solved.json()["points"][0]["cost1"] == 40950);
        QVERIFY(!solved.err.contains(", give --"));
        VERIFY_CONTAINS(run("template " + path).err, "exists");
    }

    void aUnitOfTimeKeepsTheFilesStep() {
        const Run result = run("solve planning/time-unit.json --time-unit minute --format json");
        QVERIFY(result.json()["points"][0]["cost1"] == 5);
        VERIFY_CONTAINS(run("quickest planning/time-unit.json --time-unit minute").out, "14:35");
    }

    void anOptionWithoutEffectSaysSo() {
        for (const QString option : {"--time-step 10", "--time-unit minute", "--capacity-period 15", "--two-way",
                                     "--travel-time-unit hour", "--share 50%", "--fix waiting", "--no-potentials"}) {
            const Run result = run("solve planning/time-unit.json " + option);
            QCOMPARE(result.code, 0);
            QVERIFY2(result.err.contains(option.section(' ', 0, 0)) && result.err.contains("has no effect"),
                     qPrintable(option + ": " + result.err));
        }
        VERIFY_CONTAINS(run("schedule planning/time-unit.json --fractional").err, "--fractional has no effect");
        QVERIFY(!run("schedule planning/time-unit.json --fractional --max-cost1 9").err.contains("no effect"));
        QCOMPARE(run("solve planning/time-unit.json --no-potentials --flows").err, "");
    }

    void roundingIsToldByItsEffectOnRoutes() {
        // From 1 to 2 the file has 1.5 + 2 minutes, and 130.5 cars an hour.
        const QString roads = "quickest formats/village_net.tntp --source 1 --sink 2 --amount 1 --horizon 30 ";
        const Run up = run(roads + "--time-step 3 --travel-time-unit minute");
        VERIFY_CONTAINS(up.err, "takes 6 min on average, where it truly takes 3 min 30 s");
        const Run routes = run(roads + "--time-step 3 --round-times routes --round-capacities spread");
        VERIFY_CONTAINS(routes.err, "takes 3 min on average, where it truly takes 3 min 30 s");
        VERIFY_CONTAINS(routes.err, "they were taken as minutes");
        QVERIFY(!up.err.contains("they were taken as minutes"));
    }

    void theReleasedDefinitionsThatSurpriseAreWarnedOf() {
        VERIFY_CONTAINS(run("solve planning/elapsed-late-depot.json").err, "may count as the quicker");
        VERIFY_CONTAINS(run("solve planning/through-burst.json").err, "nor limit what leaves storage");
        VERIFY_CONTAINS(run("solve planning/through-flip.json").err, "even if it is not used");
    }
};

FLOWFRONT_TEST(WarningsTest)
#include "warnings_test.moc"
