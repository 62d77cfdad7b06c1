#include "solver/io/files.h"
#include "tests/cli/command_line.h"
#include "tests/support/registry.h"

#include <QProcess>
#include <QTemporaryDir>
#include <csignal>
#include <nlohmann/json.hpp>
#include <sys/resource.h>
#include <sys/stat.h>

using namespace flowfront;
using namespace flowfront::test;

class CommandsTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

private slots:
    void solveWritesTheContractsJson() {
        const Run result = run("solve papers/parametric-paths.json --format json --flows --points all");
        QCOMPARE(result.code, 0);
        const Json points = result.json()["points"];
        QVERIFY(result.json()["status"] == "complete");
        QCOMPARE(points.size(), 8U);
        QCOMPARE(points[0]["lambda"].dump(), "[\"0\",\"1/6\"]");
        QCOMPARE(points[0]["flow"][0].dump(), "{\"amount\":2,\"arc\":1,\"time\":0}");
        QVERIFY(points[1]["kind"] == "extreme");
        QVERIFY(points[4]["kind"] == "unsupported" && !points[4].contains("lambda"));
        QVERIFY(!run("solve papers/primal-dual.json --format json --flows")
                     .json()["points"][0]["flow"][0]
                     .contains("time"));
        VERIFY_CONTAINS(run("solve hard/decimal-capacities.json --format json").out,
                        "\"cost1\": -0.0735, \"cost2\": 0.441");
    }

    void tableAndCsv() {
        QCOMPARE(run("solve hard/tied-ends.json --format csv").out,
                 "cost1,cost2,kind,lambda_from,lambda_to\n2,12,extreme,0,3/7\n8,4,extreme,3/7,1\n");
        VERIFY_CONTAINS(run("solve papers/simplex-over-time.json --points all").out,
                        "11 points: 6 supported (4 extreme), 5 unsupported");
        QVERIFY(run("solve formats/version-1.json --format csv").out.startsWith("'=1+1,"));
    }

    void exitCodes() {
        QCOMPARE(run("--help").code, 0);
        VERIFY_CONTAINS(run("--version").out, "flowfront-cli 1.");
        for (const char* usage :
             {"", "frobnicate", "solve", "solve hard/tied-ends.json --points some",
              "solve hard/tied-ends.json --threads 0", "solve hard/tied-ends.json --points all --algorithm paths",
              "solve hard/tied-ends.json --time-limit -1", "solve hard/tied-ends.json --source s",
              "trace hard/tied-ends.json --algorithm auto", "rank hard/tied-ends.json --lambda 2", "generate N99",
              "generate N01 --size 3", "schedule hard/tied-ends.json --lambda 2",
              "bottlenecks hard/tied-ends.json --lambda 2", "schedule hard/tied-ends.json --point 0 --max-cost1 9"})
            QVERIFY2(run(usage).code == 2, usage);
        const Run fractional = run("solve hard/decimal-capacities.json --points all");
        QCOMPARE(fractional.code, 1);
        VERIFY_CONTAINS(fractional.err, "hard/decimal-capacities.json: integer flows need whole amounts");
        const Run infeasible = run("solve hard/horizon-too-short.json --format json");
        QCOMPARE(infeasible.code, 3);
        VERIFY_CONTAINS(infeasible.json()["reason"].get<std::string>().c_str(), "horizon of 5");
        const Run partial =
            run("solve over-time/steady-5.json --points all --algorithm two-phase --time-limit 0.2 --format json");
        QCOMPARE(partial.code, 4);
        QVERIFY(!partial.json()["open"].empty());
    }

    void ctrlCGivesAPartialResult() {
        QProcess process;
        start(process, "trace over-time/steady-5.json --algorithm two-phase");
        QVERIFY(process.waitForReadyRead(longestWait()));
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        const Run result = finish(process);
        QCOMPARE(result.code, 4);
        QVERIFY(result.out.endsWith("}\n"));
    }

    void partOfAFrontIsAskedFor() {
        const Run few = run("solve real/pallets.json --points all --tolerance 0.1% --format json");
        QCOMPARE(few.code, 0);
        QVERIFY(few.json()["status"] == "approximate" && few.json()["gap"] <= 0.001 &&
                few.json()["points"].size() < 3051);
        QCOMPARE(run("solve real/pallets.json --points all --tolerance 1e-3 --format json").out, few.out);
        VERIFY_CONTAINS(run("solve real/pallets.json --points supported --tolerance 1%").out, "approximate: within 0.");
        const Json outline = run("solve real/pallets.json --tolerance 1% --format json").json();
        QVERIFY(outline["status"] == "approximate" && outline["gap"] <= 0.01 && outline["gap_of"] == "blends");
        QVERIFY(outline["points"].size() < 20 && !outline.contains("open"));
        VERIFY_CONTAINS(run("solve papers/parametric-paths.json --points all --tolerance 1%").out, "; complete\n");
        QCOMPARE(run("solve papers/parametric-paths.json --points all --max-cost1 27 --max-cost2 29 --format csv").out,
                 "cost1,cost2,kind,lambda_from,lambda_to\n25,29,extreme,1/6,1/3\n26,28,unsupported,,\n27,25,extreme,1/"
                 "3,3/8\n");
        const Run none = run("solve papers/parametric-paths.json --points all --max-cost1 25 --max-cost2 20");
        QCOMPARE(none.code, 3);
        VERIFY_CONTAINS(none.out, "each limit can be met by itself");
        VERIFY_CONTAINS(run("solve papers/parametric-paths.json --max-cost1 26 --max-cost2 28").err, "--points all");
        for (const char* wrong : {"--tolerance 1% --max-cost1 26", "--points all --tolerance 101%",
                                  "--points all --tolerance -1", "--points all --tolerance %"})
            QCOMPARE(run(QString("solve papers/parametric-paths.json ") + wrong).code, 2);
    }

    void solvesAloneWhereNoThreadCanBeStarted() {
        // A thread's stack is as large as the limit on the first one, which here is more than all memory.
        const QString arguments = "solve netgen/N12-1.min --points all --threads 4 --format csv";
        QCOMPARE(outputOf("sh",
                          {"-c", "ulimit -s 4000000 && ulimit -v 2000000 && \"$0\" " + arguments,
                           FLOWFRONT_BIN_DIR "/flowfront-cli"},
                          dataPath("").c_str()),
                 run(arguments).out);
    }

    void bestMeetsABudget() {
        const Run best = run("best real/freight-small.json --max-cost2 80000 --format json --flows");
        QCOMPARE(best.code, 0);
        QCOMPARE(best.json()["points"].size(), 1U);
        VERIFY_CONTAINS(best.out, R"("cost1": 102858.83, "cost2": 79999.9)");
        const QString path = folder_.filePath("best.json");
        writeFileAtomically(path.toStdString(), best.out.toStdString());
        VERIFY_CONTAINS(run("verify real/freight-small.json " + path).out,
                        "proven: each point keeps within the limits");
        VERIFY_CONTAINS(run("schedule real/freight-medium.json --max-cost2 3000000").err, "(4859783.38, 2999999.9)");
        VERIFY_CONTAINS(run("schedule papers/parametric-paths.json --max-cost1 28 --algorithm two-phase").err,
                        "(28, 24)");
        const Run low = run("best real/freight-small.json --max-cost1 5 --format json");
        QCOMPARE(low.code, 3);
        VERIFY_CONTAINS(low.out, "The least that would do is ");
        const Run stopped = run("best real/freight-small.json --max-cost2 80000 --time-limit 0 --format json");
        QVERIFY(stopped.code == 4 && stopped.json().contains("bound"));
        QCOMPARE(run("best real/freight-small.json").code, 2);
        QCOMPARE(run("best real/freight-small.json --max-cost1 1 --max-cost2 1").code, 2);
        VERIFY_CONTAINS(run("best hard/decimal-capacities.json --max-cost1 9").err, "whole amounts");
    }

    void freightAndEvacuationsAreGenerated() {
        for (const QString kind : {"freight small", "freight --customers 9 --horizon 4", "evacuation village",
                                   "evacuation --size 4 --amount 500"}) {
            const QString path = folder_.filePath("made.json");
            QCOMPARE(run("generate " + kind + " --seed 3 -o " + path).code, 0);
            const Json result = run("solve --format json " + path).json();
            QVERIFY(result["status"] == "complete" && result["points"].size() > 1);
            QCOMPARE(run("generate " + kind + " --seed 3").out.toStdString(), readFile(path.toStdString()));
        }
        VERIFY_CONTAINS(run("generate freight --customers 0").err, "customers must be from 1");
    }

    void traceIsOneObjectALine() {
        const QStringList lines =
            run("trace papers/simplex-over-time.json --algorithm simplex").out.split('\n', Qt::SkipEmptyParts);
        QVERIFY(lines.size() > 40);
        for (const QString& line : lines)
            QVERIFY(Json::parse(line.toStdString())["text"].is_string());
        QCOMPARE(lines.filter("\"new-point\"").size(), 4);
    }

    void thePlannersQuestionsAreAnswered() {
        const QString roads = "formats/village_net.tntp --trips files/village_trips.tntp --exits 2 ";
        const int least = run("quickest " + roads + "--format json").json()["horizon"];
        QCOMPARE(run("solve " + roads + "--horizon " + QString::number(least)).code, 0);
        VERIFY_CONTAINS(run("solve " + roads + "--format json --horizon " + QString::number(least - 1)).out,
                        "\"mends\": [\"set the horizon to");
        QCOMPARE(run("quickest hard/unbalanced.json").code, 3);

        const QString example = "../../resources/examples/evacuation.json ", result = folder_.filePath("timed.json");
        writeFileAtomically(result.toStdString(),
                            run("solve " + example + "--time-objective 2 --format json --flows").out.toStdString());
        QCOMPARE(run("verify " + example + result).code, 0);
        VERIFY_CONTAINS(run("solve papers/primal-dual.json --time-objective 1").err, "needs a network over time");
        QCOMPARE(run("solve " + example + "--time-objective 3").code, 2);
        VERIFY_CONTAINS(run("bottlenecks papers/primal-dual.json --lambda 0 --format csv").out,
                        "4 → 5,7,solving again");

        const QString book = folder_.filePath("plan.xlsx");
        VERIFY_CONTAINS(run("report papers/primal-dual.json " + book + " --max-cost2 130").err,
                        "The plan costs (107, 129)");
        QVERIFY(readFile(book.toStdString()).starts_with("PK"));
        QCOMPARE(run("report papers/primal-dual.json " + book + " --max-cost2 1").code, 3);
        VERIFY_CONTAINS(run("report files/arcs.csv " + book + " --nodes " + book).err, "is also read");
        VERIFY_CONTAINS(run("solve papers/primal-dual.json --scenario storm").err, "there is no scenario \"storm\"");
    }

    void traceStartsWhereItIsToldAndPrintsTables() {
        const QString example = "trace ../../resources/examples/primal-dual.json --algorithm ";
        VERIFY_CONTAINS(run(example + "primal-dual --format csv").out, "[0, 2/11]");
        VERIFY_CONTAINS(run(example + "primal-dual --format csv --lambda cost2").out, "[0, 9/11]");
        VERIFY_CONTAINS(run(example + "primal-dual --format csv --start none").out, "[0, 2/11]");
        VERIFY_CONTAINS(run(example + "primal-dual --format csv --start none --lambda cost2").out, "[0, 9/11]");
        VERIFY_CONTAINS(run(example + "two-phase --format latex --table triangles").out, "& 12 & 8 & 2304");
        VERIFY_CONTAINS(run(example + "paths --format csv --table triangles").err, "it has iterations");
        QCOMPARE(run(example + "simplex --lambda cost1").code, 2);

        // A point of a result is a start.
        const QString path = folder_.filePath("start.json");
        writeFileAtomically(path.toStdString(),
                            run("solve papers/primal-dual.json --format json --flows").json()["points"][2].dump());
        for (const char* method : {"simplex", "dichotomic"})
            VERIFY_CONTAINS(run(example + method + " --limit 2 --start " + path).out, "costs (125, 105)");
        writeFileAtomically(path.toStdString(), "{\"tree\": [\"1->2\"]}");
        const Run refused = run(example + "simplex --start " + path);
        QCOMPARE(refused.code, 1);
        VERIFY_CONTAINS(refused.err, "start.json: the start cannot be used: the tree does not reach");
    }

    void flowsAreStreamed() {
        QCOMPARE(run("solve papers/zero-cost-cycles.json --algorithm cycles --all-flows --format json").out.count('\n'),
                 18);
        QCOMPARE(run("solve papers/zero-cost-cycles.json --algorithm cycles --all-flows --limit 5").out.count('\n'), 5);
        QCOMPARE(run("rank papers/zero-cost-cycles.json --lambda 2/3 --count 500").out.count('\n'), 93);
    }

    void verifyAcceptsAndRejects() {
        const QString path = folder_.filePath("result.json");
        QString result = run("solve hard/shelters.json --points all --flows --format json").out;
        writeFileAtomically(path.toStdString(), result.toStdString());
        const Run accepted = run("verify hard/shelters.json " + path);
        QCOMPARE(accepted.code, 0);
        VERIFY_CONTAINS(accepted.out, "not proven: ");
        writeFileAtomically(path.toStdString(), result.replace("\"cost1\": 18", "\"cost1\": 17").toStdString());
        QCOMPARE(run("verify hard/shelters.json " + path).code, 1);
    }

    void convertAndGenerate() {
        const QString path = folder_.filePath("n.min");
        const Run converted = run("convert formats/arcs.csv " + path + " --nodes formats/nodes.csv --horizon 2");
        VERIFY_CONTAINS(converted.err, "This format drops");
        QCOMPARE(run("solve " + path).out, run("solve formats/arcs.csv --source Łódź --sink Zürich --amount 3").out);
        VERIFY_CONTAINS(run("convert " + path + " " + path).err, "is also read");
        QCOMPARE(run("generate netgen N03 --seed 4").out, run("generate n03 --seed 4").out);
        QCOMPARE(run("generate street rush --size 3 --seed 2").json()["nodes"].size(), 9U);
    }

    void tablesAndColumnsAreListedAndChosen() {
        VERIFY_CONTAINS(run("tables files/tables-side-by-side.xlsx").out,
                        "\"Sheet!G3:J7\": nodes, 4 rows\n  #1 \"Nodes\": id");
        const QString solve = "solve files/supply-and-demand-sheets.xlsx --format csv ";
        const Run reversed =
            run(solve + "--supplies-table Demand --demands-table Supply --from-column to --column Routes:to=#1");
        VERIFY_CONTAINS(reversed.out, "\n16,33,");
        const Run unsupplied =
            run("solve files/supply-and-demand-sheets.xlsx --unused-table Supply --unused-table Demand");
        VERIFY_CONTAINS(unsupplied.out, "no node has a supply or a demand");
        const QString supply = folder_.filePath("supply.csv"), demand = folder_.filePath("demand.csv");
        writeFileAtomically(supply.toStdString(), "node,amount\ns,4\n");
        writeFileAtomically(demand.toStdString(), "node,amount\nt,4\n");
        VERIFY_CONTAINS(run("solve --nodes " + supply + " --nodes " + demand + " files/arcs.csv --format csv").out,
                        "\n16,33,");
        VERIFY_CONTAINS(run("solve files/pandas-floats.csv --source mill --sink port --amount 15 --decimals 2").out,
                        "150.15");
    }

    void convertLeavesTheOldFileWhenItRefusesOrIsStopped() {
        const QString old = folder_.filePath("old.csv"), pipe = folder_.filePath("pipe.csv");
        writeFileAtomically(old.toStdString(), "old");
        QCOMPARE(run("convert files/matrix.csv " + old + " --nodes-out " + old).code, 2);
        // Reading a pipe that stays open never ends, so only the signal can end the program.
        QCOMPARE(mkfifo(qPrintable(pipe), 0600), 0);
        QProcess process;
        start(process, "convert " + pipe + " " + old);
        QFile feed(pipe);
        QVERIFY(feed.open(QIODevice::WriteOnly));
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        const Run stopped = finish(process);
        QCOMPARE(stopped.code, 4);
        VERIFY_CONTAINS(stopped.err, "was not written");
        QCOMPARE(readFile(old.toStdString()), "old");
    }

    void whatWouldExhaustMemoryIsRefusedFirst() {
        const auto repeated = [](const char* text) { return QByteArray(text).repeated(2'000'000).toStdString(); };
        for (const auto& [name, bytes] : {std::pair<QString, std::string>{"big.min", "p min 10000000 0\n"},
                                          {"big.json", "[" + repeated("0,0,") + "0]"},
                                          {"big.csv", "from,to\n" + repeated("a,b\n")},
                                          {"big.tntp", repeated("1 2 3 4 5\n")},
                                          {"big.graphml", "<graphml>" + repeated("<a/><a/>") + "</graphml>"}}) {
            writeFileAtomically(folder_.filePath(name).toStdString(), bytes);
            QProcess process;
            process.setChildProcessModifier([] {
                const rlimit cap{500 << 20, 500 << 20};
                setrlimit(RLIMIT_AS, &cap);
            });
            start(process, "solve " + folder_.filePath(name));
            const Run refused = finish(process);
            QCOMPARE(refused.code, 1);
            VERIFY_CONTAINS(refused.err, "MB; the limit is the 500 MB of memory");
        }
    }

    void scheduleAndSweep() {
        const Run plan = run("schedule papers/parametric-paths.json --max-cost1 28");
        QVERIFY(plan.out.startsWith("route,departure,waits,arrival,amount,"));
        VERIFY_CONTAINS(plan.err, "(28, 24)");
        VERIFY_CONTAINS(run("schedule papers/parametric-paths.json --max-cost1 28 --fractional").err, "(28, 70/3)");
        QCOMPARE(
            run("sweep hard/horizon-too-short.json --vary horizon --from 4 --to 5 --format csv").out,
            "horizon,status,cost1,cost2,kind,lambda_from,lambda_to\n4,infeasible,,,,,\n5,complete,15,15,extreme,0,1\n");
    }

    void aGroupedScheduleHasOneRowForEachWay() {
        const QString schedule = "schedule ../../resources/examples/evacuation.json --max-cost2 90";
        const QString way = "\nMillbrook → Ford → School,";
        const QString departures = run(schedule).out, grouped = run(schedule + " --grouped").out;
        VERIFY_CONTAINS(departures, way + "0,,2,3,20,9");
        VERIFY_CONTAINS(departures, way + "1,1 at Millbrook,3,2,30,10");
        QCOMPARE(grouped.count(way), 1);
        VERIFY_CONTAINS(grouped, way + "5,0,3,120,47,\"3 at 0; 2 at 1\",2\n"); // 3 × 20 + 2 × 30 and 3 × 9 + 2 × 10.
    }

    void confirmSetsHowManyBottlenecksAreProven() {
        for (const int count : {1, 2, 4}) {
            const QString rows = run(QString("bottlenecks netgen/N01-1.min --format csv --confirm %1").arg(count)).out;
            QCOMPARE(rows.count("solving again"), count);
            // The optimum is degenerate, so how many arcs have a bound depends on which duals are found.
            QCOMPARE(rows.count("at most this"), rows.count('\n') - 1 - count);
            QVERIFY(rows.contains("at most this"));
        }
    }
};

FLOWFRONT_TEST(CommandsTest)
#include "commands_test.moc"
