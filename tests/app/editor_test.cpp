#include "app/editor/profile_dialog.h"
#include "app/style/data_table.h"
#include "solver/generate/dice.h"
#include "solver/io/files.h"
#include "solver/io/formats.h"
#include "solver/io/network_json.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QLayout>
#include <QLineEdit>
#include <QScopeGuard>
#include <QSlider>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

class EditorTest : public QObject {
    Q_OBJECT

    static void randomEdit(Network& network, Dice& dice) {
        const auto anyNode = [&] { return NodeId(dice.between(0, static_cast<int>(network.nodes.size()) - 1)); };
        const auto anyArc = [&] { return ArcId(dice.between(0, static_cast<int>(network.arcs.size()) - 1)); };
        const std::vector<std::function<void()>> edits{
            [&] {
                addNodeAt(network, {20.0 * dice.between(0, 40), 20.0 * dice.between(0, 20)});
            },
            [&] {
                network.addArc({anyNode(), anyNode()});
            },
            [&] {
                removeItems(network, {{anyNode()}, {}});
            },
            [&] {
                removeItems(network, {{}, {anyArc()}});
            },
            [&] {
                moveNodes(network, {anyNode(), anyNode()}, {20, -20});
            },
            [&] {
                insertItems(network, extractItems(network, {{anyNode(), anyNode()}, {anyArc()}}), {60, 60});
            },
            [&] { reverseArcs(network, {anyArc()}); },
            [&] { makeTwoWay(network, {anyArc()}); },
            [&] { setWaiting(network, {anyNode()}, dice.between(0, 1) == 0); },
            [&] {
                alignNodes(network, {anyNode(), anyNode(), anyNode()}, static_cast<Alignment>(dice.between(0, 4)));
            },
            [&] { network.arc(anyArc()).cost1.setFrom(dice.between(0, 3), dice.between(0, 9)); },
            [&] { network.horizon = dice.between(2, 6); }};
        edits[network.nodes.size() < 3 ? 0 : network.arcs.empty() ? 1 : dice.between(0, 11)]();
    }

    static Network bridgeAndFord() {
        return networkFrom("'nodes': [{'id': 'a', 'x': 0, 'y': 0, 'supply': 2}, {'id': 'b', 'x': 200, 'y': 0},"
                           "{'id': 'c', 'x': 400, 'y': 0, 'supply': -2}], 'arcs': ["
                           "{'from': 'a', 'to': 'b', 'name': 'bridge', 'cost1': 3},"
                           "{'from': 'b', 'to': 'c', 'name': 'ford', 'cost1': 5}]");
    }
    static QString arcsOf(const Network& network) {
        QStringList arcs;
        for (const ArcId id : network.arcIds())
            arcs << (network.arcName(id) + " costs " + network.arc(id).cost1.initial().toString()).c_str();
        return arcs.join("; ");
    }

private slots:
    void drawsThePathsExampleAndExportsItsFrontier() {
        Driver user;
        QCOMPARE(user.frontier(), knownSummary("papers/simplex-over-time.json", PointSet::All));
        user.press("Ctrl+N");
        QVERIFY(user.canvas().diagram().emptyText.startsWith("Double-click"));
        user.click("Over time");
        for (const auto& [place, supply] : {std::pair{QPoint(80, 200), "3"},
                                            {{300, 60}, ""},
                                            {{300, 360}, ""},
                                            {{520, 220}, ""},
                                            {{780, 200}, "-3"}}) {
            QTest::mouseDClick(&user.canvas(), Qt::LeftButton, {}, place);
            user.type(QString("\t") + supply + "\n");
        }
        VERIFY_CONTAINS(user.banner("Trouble"), "3 units cannot get from 1 to 5");
        for (const auto& [from, to, values] : {std::tuple{0, 1, "2, 1: 3\t2\t2\t3"},
                                               {0, 2, "1, 2: 2\t2\t2\t4"},
                                               {1, 3, "3, 2: 1\t2\t7\t2"},
                                               {1, 4, "1\t2\t9\t2"},
                                               {2, 3, "2, 2: 1\t2\t4, 2: 5\t6, 2: 1"},
                                               {2, 4, "1, 2: 3\t2\t7\t5"},
                                               {3, 4, "1\t2\t1\t5"}}) {
            // From the node itself, and every other time from its rim.
            Driver::drag(user.canvas(),
                         user.node(from) + QPoint(to % 2 == 0 ? 0 : qRound(user.canvas().scene().radius) + 5, 0),
                         user.node(to));
            user.type(QString(values) + "\n");
        }
        QVERIFY(user.network().arcs == loadCase("papers/parametric-paths.json").arcs);
        user.choose("Extreme points");
        QCOMPARE(user.frontier(), "complete: (24,34) (25,29) (27,25) (30,20) (31,19)");
        VERIFY_CONTAINS(user.text("Status"), "5 extreme points · complete");

        const QString pdf = user.folder.filePath("front.pdf");
        user.onDialog([&](QWidget& dialog) { user.click("Save", &dialog); });
        user.answerFileDialog(pdf);
        user.press("Ctrl+E");
        VERIFY_SOON(QFile::exists(pdf));
        VERIFY_CONTAINS(outputOf("pdftotext", {pdf, "-"}), "extreme");
    }

    void aDragIsOneStepAndSnaps() {
        Driver user;
        const Network before = user.network();
        Driver::drag(user.canvas(), user.node(1), user.node(1) + QPoint(67, 23));
        const Position moved = *user.network().nodes[1].position;
        QVERIFY(moved != before.nodes[1].position && moved == snapped(moved));
        QCOMPARE(user.window.workspace().document.history().count(), 1);
        user.press("Right; Right; Ctrl+Z; Ctrl+Z");
        QVERIFY(user.network() == before);
    }

    void aRubberBandSelectsManyAndEditsAllAtOnce() {
        Driver user;
        Driver::drag(user.canvas(), {5, 5}, user.node(2) + QPoint(30, 30));
        const Items& items = user.window.workspace().selection.items();
        QCOMPARE(items.nodes.size(), 3U);
        QCOMPARE(items.arcs.size(), 3U);
        auto& capacity = user.find<QLineEdit>("capacity");
        QCOMPARE(capacity.placeholderText(), "various");
        QTest::mouseClick(&capacity, Qt::LeftButton);
        user.type("9\n");
        QCOMPARE(std::count_if(user.network().arcs.begin(), user.network().arcs.end(),
                               [](const Arc& arc) { return arc.capacity.initial() == 9; }),
                 3);

        user.press("Alt+0; Ctrl+C; Ctrl+V");
        QCOMPARE(user.network().arcName(ArcId(8)), "6 → 7");
        user.press("T");
        QCOMPARE(user.network().arcs.size(), 14U);
        user.press("Del");
        QCOMPARE(user.network().arcs.size(), 8U);
    }

    void aWrongValueStaysAsTypedWithItsCause() {
        Driver user;
        QTest::mouseDClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 0));
        user.type("1.5\n");
        QWidget& form = user.find("Values on the spot");
        QCOMPARE(user.find<QLineEdit>("transit", &form).text(), "1.5");
        VERIFY_CONTAINS(user.find<QLabel>("Error", &form).text(), "1.5 is not a whole number");
        user.press("Backspace; Backspace; Return");
        QVERIFY(!form.isVisible());
        QCOMPARE(user.network().arcs[0].transit.initial(), 1);
    }

    void everythingCanBeDrawnByKeyboard() {
        Driver user;
        user.press("Ctrl+N; Ins");
        user.type("Łódź\t2\n");
        user.press("Ins");
        user.type("<b>x</b>\t-2\n");
        user.press("Ctrl+F");
        user.type("dź\n\n");
        user.press("Esc; Esc; ]; Shift+A");
        user.type("<b>x</b>");
        user.click("OK");
        user.type("\t3\t4\n");
        QCOMPARE(user.frontier(), "complete: (6,8)");
        QCOMPARE(user.network().arcName(ArcId(0)), "Łódź → <b>x</b>");
    }

    void anUnsolvableNetworkMarksThePlaceAndOffersTheMend() {
        Driver user(dataPath("hard/horizon-too-short.json").c_str());
        VERIFY_CONTAINS(user.banner("Trouble"), "the bottleneck a → t is full");
        QVERIFY(user.canvas().diagram().arrows[1].halo == Ink::Red);
        user.click("Set the horizon to 5");
        QCOMPARE(user.frontier(), "complete: (15,15)");
        QCOMPARE(user.banner("Trouble"), QString());
    }

    void theStepChartSetsAValueFromATimeOnAndTheSliderGreysIt() {
        Driver user;
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 4));
        QTest::mouseClick(&user.find<QLineEdit>("capacity"), Qt::LeftButton, {}, {20, 10});
        user.press("Alt+Down");
        auto& chart = user.find<StepChart>("Step chart");
        Driver::drag(chart, chart.pixelOf(1, 2), chart.pixelOf(2, 0));
        QCOMPARE(user.find<QLineEdit>("Values").text(), "0: 4; 2: 0");
        user.click("OK");
        QVERIFY(user.network().arcs[4].capacity.at(2) == 0);
        user.find<QSlider>("Time").setFocus();
        user.press("Right; Right");
        QVERIFY(user.canvas().diagram().arrows[4].stroke != kClosedStroke);
        user.press("Right");
        QVERIFY(user.canvas().diagram().arrows[4].stroke == kClosedStroke);
    }

    void theStepChartsLineRefusesAnAmbiguousNumber() {
        QLocale::setDefault(QLocale("de_CH")); // It has no use for a comma.
        const auto restore = qScopeGuard([] { QLocale::setDefault(QLocale::system()); });
        Driver user;
        const Network before = user.network();
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 4));
        QTest::mouseClick(&user.find<QLineEdit>("capacity"), Qt::LeftButton, {}, {20, 10});
        user.press("Alt+Down");
        user.find<QLineEdit>("Values").setFocus();
        user.press("Ctrl+A");
        user.type("1,200");
        QCOMPARE(user.find<QLineEdit>("Values").text(), "1,200");
        const QWidget* dialog = QApplication::activeModalWidget();
        VERIFY_SOON(dialog->height() >= dialog->layout()->totalMinimumHeightForWidth(dialog->width()));
        user.click("OK");
        QVERIFY(user.network() == before);
    }

    void theSupplyDialogSetsWindowsAndLimits() {
        Driver user;
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, user.node(2));
        user.settle(); // The form is laid out, so that the click is beside the icons of its field.
        QTest::mouseClick(&user.find<QLineEdit>("Supply"), Qt::LeftButton, {}, {20, 10});
        user.press("Alt+Down; Shift+Tab; End; Up");
        user.type("\t4\t1\t3\n");
        QCOMPARE(formatSupply(user.network().nodes[2].supply), "up to -4 from 1 to 3");
        user.click("Flow may wait here");
        QVERIFY(isWaitingLoop(user.network().arcs.back()));
    }

    void tablesEditSortAndPasteInStepWithTheCanvas() {
        Driver user;
        auto& table = user.find<DataTable>("Arcs table");
        QTest::mouseClick(table.horizontalHeader()->viewport(), Qt::LeftButton, {},
                          {table.columnViewportPosition(5) + 20, 8});
        Driver::clickCell(table, 0, 5);
        QVERIFY(user.window.workspace().selection.items() == (Items{{}, {ArcId(2)}}));
        user.type("x\n");
        VERIFY_CONTAINS(user.text("Table error"), "\"x\" is not a number");
        user.press("Backspace");
        user.type("-1.5\n");
        QCOMPARE(user.network().arcs[2].cost1.initial().toString(), "-1.5");

        QApplication::clipboard()->setText("7\t8\r\n9,5\t10\r\n");
        Driver::clickCell(table, 0, 5);
        user.press("Ctrl+V");
        QCOMPARE(user.network().arcs[3].cost1.initial().toString(), "9.5");
        QApplication::clipboard()->setText("Target\tSource\tcost2\n=1+1\t5\t3\n");
        table.actions().back()->trigger();
        QCOMPARE(user.network().arcName(ArcId(8)), "5 → =1+1");
        Driver::clickCell(table, 0, 0);
        Driver::clickCell(table, 0, 2, Qt::ShiftModifier);
        user.press("Ctrl+C");
        QCOMPARE(QApplication::clipboard()->text(), "5\t'=1+1\t1\n");
    }

    void aPastedBlockSettlesItsOwnDecimalMark() {
        Driver user;
        Driver::clickCell(user.find<DataTable>("Arcs table"), 0, 5);
        QApplication::clipboard()->setText("1,5\t2,5\n1.200\t8\n");
        user.press("Ctrl+V");
        QCOMPARE(user.network().arcs[1].cost1.initial().toString(), "1200");
        Driver::clickCell(user.find<DataTable>("Arcs table"), 0, 5);
        QApplication::clipboard()->setText("1,5\t2.5\n1.300\t8\n");
        user.press("Ctrl+V");
        VERIFY_CONTAINS(user.text("Table error"), "could be");
    }

    void savingTakesInTheCellThatIsBeingTyped() {
        Driver user;
        const QString path = user.folder.filePath("plan.json");
        user.answerFileDialog(path);
        user.press("Ctrl+S");
        Driver::clickCell(user.find<DataTable>("Arcs table"), 0, 5);
        user.type("77");
        user.press("Ctrl+S");
        QCOMPARE(loadNetwork(path.toStdString()).network.arcs[0].cost1.initial().toString(), "77");
    }

    void layoutsApplyAndUndo() {
        Driver user(dataPath("netgen/N01-1.min").c_str());
        const Network before = user.network();
        QVERIFY(before.nodes[0].position != before.nodes[1].position);
        user.choose("In layers, from supplies to demands");
        QVERIFY(user.network().nodes.front().position->x < user.network().nodes.back().position->x);
        user.press("Ctrl+Z");
        QVERIFY(user.network() == before);
    }

    void randomEditsUndoToTheStartAndRedoToTheEnd() {
        for (int seed = 0; seed < 6; ++seed) {
            Driver user;
            Document& document = user.window.workspace().document;
            const std::string start = writeNetworkJson(user.network());
            Dice dice(seed);
            for (int edit = 0; edit < 120; ++edit) {
                if (edit % 9 == 0)
                    user.press(edit % 2 == 0 ? "Ctrl+A" : "[");
                document.edit(
                    "Random", [&](Network& network) { randomEdit(network, dice); }, dice.between(0, 2) == 0);
            }
            const std::string end = writeNetworkJson(user.network());
            QVERIFY(document.history().count() > 60);
            while (document.history().canUndo())
                QTest::keySequence(&user.canvas(), QKeySequence::Undo);
            QCOMPARE(writeNetworkJson(user.network()), start);
            while (document.history().canRedo())
                QTest::keySequence(&user.canvas(), QKeySequence::Redo);
            QCOMPARE(writeNetworkJson(user.network()), end);
        }
    }

    void cutRemovesTheSelectionAndPasteBringsItBack() {
        Driver user;
        user.show(bridgeAndFord());
        const Network before = user.network();
        clickNode(user, 1);
        clickNode(user, 2, Qt::ShiftModifier);
        user.choose("Cut");
        QVERIFY(user.network().nodes.size() == 1 && user.network().arcs.empty());
        user.press("Alt+0; Ctrl+V");
        QCOMPARE(arcsOf(user.network()), "b → c (ford) costs 5"); // The bridge had only one end in the selection.
        QVERIFY(user.network().nodes == before.nodes);
        user.press("Ctrl+Z; Ctrl+Z");
        QVERIFY(user.network() == before);
    }

    void duplicateAddsASelectedCopyAndLeavesTheClipboardAlone() {
        Driver user;
        user.show(bridgeAndFord());
        const Network before = user.network();
        QApplication::clipboard()->setText("kept");
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 1));
        user.choose("Duplicate");
        QCOMPARE(arcsOf(user.network()), "a → b (bridge) costs 3; b → c (ford) costs 5; b 2 → c 2 (ford) costs 5");
        const std::vector<Node>& nodes = user.network().nodes;
        QVERIFY(nodes.at(4).supply == nodes[2].supply && nodes[4].position != nodes[2].position);
        QVERIFY(user.window.workspace().selection.items().arcs == std::set{ArcId(2)});
        QCOMPARE(QApplication::clipboard()->text(), "kept");
        user.press("Ctrl+Z");
        QVERIFY(user.network() == before);
    }

    void reverseTurnsOnlyTheSelectedArcs() {
        Driver user;
        user.show(bridgeAndFord());
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 1));
        user.choose("Reverse");
        QCOMPARE(arcsOf(user.network()), "a → b (bridge) costs 3; c → b (ford) costs 5");
        QCOMPARE(user.frontier(), "infeasible:");
        user.press("Alt+0; R");
        QCOMPARE(user.frontier(), "complete: (16,0)");
    }
};

FLOWFRONT_TEST(EditorTest)
#include "editor_test.moc"
