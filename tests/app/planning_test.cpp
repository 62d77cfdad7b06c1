#include "app/document/recovery.h"
#include "app/style/data_table.h"
#include "app/style/text.h"
#include "solver/io/files.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QComboBox>
#include <QLineEdit>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// From a network to a decision that is kept.
class PlanningTest : public QObject {
    Q_OBJECT

    static Network town(const std::string& more = "") {
        return networkFrom(
            "'name': 'Town', 'horizon': 6, 'nodes': [{'id': 'town', 'x': 0, 'y': 0, 'supply': [{'amount': 6, 'from': "
            "0, 'to': 0}]},"
            "{'id': 'hill', 'x': 200, 'y': 200}, {'id': 'camp', 'x': 400, 'y': 0, 'supply': -6}],"
            "'arcs': [{'from': 'town', 'to': 'camp', 'capacity': 2, 'cost1': 1, 'cost2': 5},"
            "{'from': 'town', 'to': 'hill', 'capacity': 1, 'cost1': 2}, {'from': 'hill', 'to': 'camp', 'cost1': 2}" +
            more + "]");
    }
    static Network waitingTown() { return town(", {'from': 'town', 'to': 'town'}"); }
    static void closeTheBridge(Driver& user) {
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 0));
        user.press("C");
        user.type("1\n");
    }

private slots:
    void aMendIsAButton() {
        Driver user;
        user.show(town());
        VERIFY_CONTAINS(user.banner("Trouble"), "flow cannot wait");
        user.click("Let flow wait at town");
        QVERIFY(user.network() == waitingTown());
        user.choose("How soon can everything arrive?");
        VERIFY_CONTAINS(user.banner(), "arrived by time 3, and no sooner");
        user.click("Set the horizon to 3");
        QCOMPARE(user.network().horizon, 3);
    }

    void waitingExitsAndLimitsAreSetForASelection() {
        Driver user;
        user.show(town());
        clickNode(user, 0);
        clickNode(user, 1, Qt::ShiftModifier);
        fill(user, "Waiting capacity", "4");
        user.press("Return");
        fill(user, "Waiting cost2", "0.5");
        user.press("Return");
        QCOMPARE(user.network().arcs.size(), 5U);
        QVERIFY(user.network().arcs[4].capacity == Capacity(4) &&
                user.network().arcs[3].cost2 == *Decimal::parse("0.5"));
        clickNode(user, 2);
        user.click("Exit");
        clickNode(user, 1);
        fill(user, "Through", "0");
        user.press("Return");
        QVERIFY(user.network().nodes[2].isExit());
        QCOMPARE(user.frontier(), "complete: (6,33)");
    }

    void aStepNamesTheTimesAndRescalesTheRates() {
        Driver user;
        user.show(waitingTown());
        user.onDialog([&](QWidget& dialog) {
            QTest::keyClick(&user.find<QComboBox>("Unit of time", &dialog), 'm');
            fill(user, "Length of a step", "5", &dialog);
            fill(user, "Time 0 is", "14:30", &dialog);
            QTest::keyClick(&user.find<QComboBox>("Elapsed time is", &dialog), Qt::Key_Down);
            user.click("OK", &dialog);
        });
        user.choose("Time step and elapsed time");
        VERIFY_SOON(user.network().step);
        user.settle();
        COMPARE_SOON(cellOf(user, "Points table", 0, 0) + " " + cellOf(user, "Points table", 0, 5), "55 14:45");
        user.onDialog([&](QWidget& dialog) {
            fill(user, "Length of a step", "10", &dialog);
            VERIFY_CONTAINS(user.find<QLabel>("Time status", &dialog).text(), "multiplied by 2");
            user.click("OK", &dialog);
        });
        user.choose("Time step and elapsed time");
        COMPARE_SOON(user.network().horizon, 3);
        QVERIFY(user.network().arcs[0].capacity == Capacity(4));
    }

    void switchingTheHorizonOnRescalesRoadsOrAsks() {
        Driver user;
        const Network roads = loadNetwork(dataPath("formats/village_net.tntp")).network;
        user.show(roads);
        user.click("Over time");
        VERIFY_CONTAINS(user.banner(), "multiplied by 1/60");
        user.press("Ctrl+Z");
        QVERIFY(user.network() == roads);
        user.openExample(2);
        user.click("Over time");
        VERIFY_CONTAINS(user.banner(), "meant for a longer time?");
    }

    void theArcsShowThePlanAndWhatHoldsItBack() {
        Driver user;
        Network network = waitingTown();
        network.timeObjective = Objective::First;
        user.show(network);
        QCOMPARE(cellOf(user, "Arcs table", 0, 8) + " " + cellOf(user, "Arcs table", 0, 9) + " " +
                     cellOf(user, "Arcs table", 0, 10),
                 "4 67% 2");
        user.choose("Go to Bottlenecks");
        COMPARE_SOON(cellOf(user, "Bottleneck table", 0, 1), "2");
        Driver::clickCell(user.find<DataTable>("Bottleneck table"), 0, 0);
        QVERIFY(user.canvas().diagram().arrows[0].halo && !user.canvas().diagram().arrows[1].halo);
    }

    void scenariosAreSwitchedOverlaidComparedAndUndone() {
        Driver user;
        user.show(waitingTown());
        const QString base = user.frontier();
        user.choose("New scenario");
        user.type("Flood\n");
        closeTheBridge(user);
        const QString flooded = user.frontier();
        QVERIFY(flooded != base);
        QCOMPARE(cellOf(user, "Scenario table", 1, 4), "town → camp: the capacity is 2, then 0 from time 1, not 2.");
        QCOMPARE(user.plot().plot().overlays.front().name, "Base");

        Driver::clickCell(user.find<DataTable>("Scenario table"), 0, 0);
        user.choose("Compare with its plan");
        VERIFY_SOON(user.text("Comparison").contains("that of “Base”: cost1 −12, cost2 +20"));
        user.choose("Switch to this scenario");
        QCOMPARE(digestOf(user.network()), digestOf(waitingTown()));
        QCOMPARE(user.plot().plot().overlays.front().name, "Flood");
        user.window.workspace().document.edit("Dearer", [](Network& network) { network.arcs[2].cost1 = Decimal(3); });
        user.settle();
        QCOMPARE(cellOf(user, "Scenario table", 1, 2), "22");

        user.press("Ctrl+Z; Ctrl+Z");
        QCOMPARE(user.frontier(), flooded);
        user.press("Ctrl+Z; Ctrl+Z");
        QVERIFY(user.frontier() == base && user.plot().plot().overlays.empty());
    }

    void scenariosFollowANodeThatIsRenamed() {
        Driver user;
        user.show(waitingTown());
        Document& document = user.window.workspace().document;
        const auto rename = [&](std::size_t node, const QString& name) {
            clickNode(user, node);
            fill(user, "Name", name);
            user.press("Return");
        };
        const auto flood = [&] { return cellOf(user, "Scenario table", 1, 4); };
        user.choose("New scenario");
        user.type("Flood\n");
        closeTheBridge(user);
        const QString flooded = user.frontier();
        rename(2, "school");
        QCOMPARE(flood(), "town → school: the capacity is 2, then 0 from time 1, not 2.");
        QCOMPARE(document.contents().base().nodes[2].id, "school");

        document.editStudy("Switch", [](Study& study) { study.active = 0; });
        user.settle();
        rename(0, "city");
        QCOMPARE(flood(), "city → school: the capacity is 2, then 0 from time 1, not 2.");
        QCOMPARE(summaryOf(solve(document.contents().networkOf(1), {PointSet::All})), flooded);

        for (int step = 0; step < 3; ++step)
            document.history().undo();
        user.settle();
        QCOMPARE(flood(), "town → camp: the capacity is 2, then 0 from time 1, not 2.");
        QCOMPARE(digestOf(document.contents().base()), digestOf(waitingTown()));
    }

    void aRenameDoesNotJoinTwoNodesOfAScenario() {
        Document document;
        document.replace(town(), {});
        const auto activate = [&](std::size_t scenario) {
            document.editStudy("Switch", [scenario](Study& study) {
                study.scenarios.resize(2, {"Flood"});
                study.active = scenario;
            });
        };
        const auto rename = [&](const char* name) {
            return errorOf([&] { document.edit("Rename", [name](Network& network) { network.nodes[1].id = name; }); });
        };
        activate(1);
        document.edit("Delete", [](Network& network) { removeItems(network, {{NodeId(1)}, {}}); });
        document.edit("Add", [](Network& network) { network.addNode({"shelter"}); });
        VERIFY_CONTAINS(rename("hill"), "in the base network");
        activate(0);
        VERIFY_CONTAINS(rename("shelter"), "in the scenario \"Flood\"");
        QCOMPARE(digestOf(document.network()), digestOf(town()));
    }

    void theChoiceAndTheScenariosAreSavedAndRecovered() {
        Driver user;
        user.show(waitingTown());
        user.choose("New scenario");
        user.type("Flood\n");
        closeTheBridge(user);
        setBudgetOnSecond(user, "7");
        Autosave autosave(user.window.workspace().document);
        QVERIFY(autosave.flush());
        const QString path = user.folder.filePath("town.json");
        user.answerFileDialog(path);
        user.choose("Save as");
        const std::string saved = readFile(path.toStdString());
        VERIFY_CONTAINS(saved.c_str(), "\"version\": 1");
        const QDir drafts(qEnvironmentVariable("XDG_DATA_HOME") + "/flowfront/drafts");
        QCOMPARE(readFile(drafts.entryInfoList({"*.json"}, QDir::Files, QDir::Time).value(0).filePath().toStdString()),
                 saved);

        Driver later(path);
        VERIFY_CONTAINS(later.window.windowTitle(), "town.json: Flood");
        QVERIFY(later.network() == user.network() && !later.window.isWindowModified());
        QCOMPARE(later.find<QLineEdit>("Budget").text(), "7");
        VERIFY_CONTAINS(later.text("Chosen plan"), "cost1 21, cost2 5");
        QCOMPARE(later.plot().plot().overlays.size(), 1U);
    }

    void aPointThatIsNotListedIsRestoredToo() {
        Network network = loadCase("real/pallets.json");
        const Frontier corners = solve(network);
        const Point point = bestPlan(network, Objective::First, corners.points[20].cost1 + 17).points.at(0);
        putStudy(network, {choiceOf(corners, point)});
        Driver user;
        user.show(network);
        const Choice& choice = user.window.workspace().choice;
        QVERIFY(!choice.point() && choice.chosen().value().cost2 == point.cost2);
    }

    void roadsAndTripsBecomeAnEvacuation() {
        Driver user;
        QFile::copy(dataPath("formats/village_net.tntp").c_str(), user.folder.filePath("v_net.tntp"));
        QFile::copy(dataPath("files/village_trips.tntp").c_str(), user.folder.filePath("v_trips.tntp"));
        user.answerFileDialog(user.folder.filePath("v_net.tntp"));
        user.onDialog([&](QWidget& dialog) {
            fill(user, "Exits", "2", &dialog);
            pick(dialog, "Travel times are in", "minutes");
            VERIFY_SOON(user.find("Import", &dialog).isEnabled());
            user.click("Import", &dialog);
        });
        user.choose("Open");
        QVERIFY(user.network().timeObjective == Objective::First && user.network().nodes[1].isExit());
        QVERIFY(user.network().nodes[0].supply.at(0).amount > 0 && user.frontier().startsWith("complete"));
    }

    void theMeanTimeStandsBesideTheTotal() {
        Driver user(dataPath("planning/routes-elapsed.json").c_str()); // Three units take 5 steps in all.
        VERIFY_CONTAINS(user.text("Chosen plan"), "Mean time for each: 1.67 steps");
    }
};

FLOWFRONT_TEST(PlanningTest)
#include "planning_test.moc"
