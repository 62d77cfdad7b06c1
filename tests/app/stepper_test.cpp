#include "app/style/data_table.h"
#include "solver/trace/start_json.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QListWidget>
#include <QMenu>
#include <QSpinBox>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

class StepperTest : public QObject {
    Q_OBJECT

    static const Event& eventOf(Driver& user) { return user.window.stepper().shown()->frame.event; }

    static QString tableOf(Driver& user) {
        const QAbstractItemModel& model = *user.find<DataTable>("Iteration table").model();
        QString text;
        for (int cell = 0; cell < model.rowCount() * model.columnCount(); ++cell)
            text += model.index(cell / model.columnCount(), cell % model.columnCount()).data().toString() + "|";
        return text;
    }
    static void clickArc(Driver& user, const char* name) {
        const Stage& stage = *user.window.stepper().shown()->stage;
        for (const LinkId link : stage.problem().linkIds())
            if (stage.name(link) == name)
                return QTest::mouseClick(&user.expanded(), Qt::LeftButton, {},
                                         Driver::onArrow(user.expanded(), link.index())),
                       user.settle();
        QFAIL(name);
    }
    static void clickBox(Driver& user, const QString& name) {
        auto& view = user.find<DiagramView>("Structure");
        for (const Label& label : view.scene().labels)
            if (label.insideDot && label.text.section('\n', 0, 0) == name)
                return QTest::mouseClick(&view, Qt::LeftButton, {}, label.box.center().toPoint()), user.settle();
        QFAIL(qPrintable(name));
    }
    static void pickChoice(Driver& user, const QString& text) {
        auto& choices = user.find<QComboBox>("Choices");
        QVERIFY2(choices.findText(text) >= 0, qPrintable(text));
        QTest::mouseClick(&choices, Qt::LeftButton);
        choices.view()->setCurrentIndex(choices.model()->index(choices.findText(text), 0));
        QTest::keyClick(choices.view(), Qt::Key_Return);
        user.settle();
    }

private slots:
    void theSimplexOpensAtThePapersBasisAndFoldsWhatComesBefore() {
        Driver user;
        user.press("F5");
        VERIFY_CONTAINS(user.text("Why"), "basis B⁰, rooted at 1@0");
        const std::size_t opening = stepOf(user);
        user.press("Left");
        QCOMPARE(stepOf(user), 0U);
        user.press("Right");
        QCOMPARE(stepOf(user), opening);
        user.press("Left; F11");
        VERIFY_CONTAINS(user.text("Variables"), "h = {1: 0, 2: 2, 3: 2, 4: 1, 5: 2}");
        user.press("Right; Right");
        QCOMPARE(user.expanded().scene().dots.size(), 26U);
        VERIFY_CONTAINS(tableOf(user), "{0, 1, 2}");

        user.choose("The method's own start");
        user.press("Right");
        QVERIFY(eventOf(user).action() == Action::FirstOptimum);
        user.press("Right");
        VERIFY_CONTAINS(user.text("Why"), "(60, 64) is the first optimum");
        user.press("Left; F11");
        VERIFY_CONTAINS(user.text("Why"), "artificial root");
    }

    void overAndOutFollowTheNesting() {
        Driver user;
        user.press("F5; PgDown; Right; Right; Right");
        VERIFY_CONTAINS(user.text("Why"), "Its ratio −3 is the least");
        user.press("Down");
        QVERIFY(eventOf(user).action() == Action::KeepBasis);
        user.press("Left");
        QVERIFY(eventOf(user).action() == Action::UpdatePotentials);
        user.press("Up; Up");
        QVERIFY(eventOf(user).action() == Action::NewPoint);
    }

    void breakpointsStopARunOnALineOrAnArc() {
        Driver user;
        user.press("F5");
        Driver::clickCell(user.find<QListWidget>("Pseudocode"), 10, 0);
        user.press("F8");
        QCOMPARE(eventOf(user).type->line, 11);
        user.press("Shift+F9");
        const QPoint place = Driver::onArrow(user.expanded(), 7);
        QContextMenuEvent request(QContextMenuEvent::Mouse, place, user.expanded().mapToGlobal(place));
        QCoreApplication::sendEvent(&user.expanded(), &request);
        QTest::mouseClick(QApplication::activePopupWidget(), Qt::LeftButton, {}, {30, 10});
        user.find<QComboBox>("Speed").setCurrentText("Very fast");
        user.click("Play or pause");
        VERIFY_SOON(!user.window.stepper().isPlaying());
        const Focus& focus = eventOf(user).focus;
        QVERIFY((focus.edge && focus.edge->link() == LinkId(7)) ||
                std::any_of(focus.walk.begin(), focus.walk.end(), [](Edge edge) { return edge.link() == LinkId(7); }));
    }

    void yourTurnSaysWhyAnAnswerIsRightOrWrong() {
        Driver user;
        user.press("F5; Y; End");
        VERIFY_CONTAINS(user.text("Your turn"), "Which arc enters?");
        const std::size_t before = stepOf(user);
        clickArc(user, "4@1 → 3@2");
        VERIFY_CONTAINS(user.text("Your turn"), "Not that one. 4@1 → 3@2 has the ratio −1");
        VERIFY_CONTAINS(user.text("Your turn"), "Which arc enters?");
        QCOMPARE(stepOf(user), before);
        clickArc(user, "3@3 → 5@4");
        VERIFY_CONTAINS(user.text("Your turn"), "Right. 3@3 → 5@4 has the least ratio, −3");
        user.press("End");
        VERIFY_CONTAINS(user.text("Your turn"), "Which arc leaves?");
        clickArc(user, "2@2 → 5@3");
        VERIFY_CONTAINS(user.text("Your turn"), "can fall by only 2");
    }

    void theArcThatGivesThetaIsNotGivenAwayAndCanBePickedFromAList() {
        Driver user;
        user.openExample(2);
        user.press("F5; Y");
        while (eventOf(user).action() != Action::OpenInterval || !user.text("Your turn").contains("Which arc gives"))
            user.press("Right");
        QVERIFY(eventOf(user).focus.lines.size() > 1);
        const Diagram& tree = user.find<DiagramView>("Structure").diagram();
        QStringList labels;
        for (std::size_t arrow = 0; arrow < tree.arrows.size(); ++arrow)
            labels << tree.arrowLabel(arrow);
        QCOMPARE(labels.count("?"), 1);

        const auto& choices = user.find<QComboBox>("Choices");
        const std::size_t asked = stepOf(user);
        QVERIFY(choices.count() > 1);
        for (int choice = 0; stepOf(user) == asked; ++choice) {
            QVERIFY(choice < choices.count());
            pickChoice(user, choices.itemText(choice));
        }
        VERIFY_CONTAINS(user.text("Your turn"), "the least throughout this interval");
    }

    void theRunGoesOnFromAChoiceThatIsNotItsOwn() {
        Driver user;
        user.openExample(3);
        user.press("F5; Right; Right; Right; Y");
        VERIFY_CONTAINS(user.text("Your turn"), "Which cycle is cancelled?");
        pickChoice(user, "1 → 3 → 5 → 4 → 2 → 1");
        VERIFY_CONTAINS(user.text("Your turn"), "no gain");
        pickChoice(user, "2 → 3 → 5 → 4 → 2");
        VERIFY_CONTAINS(user.text("Why"), "The residual cycle 2 → 3 → 5 → 4 → 2");

        while (!user.text("Your turn").contains("Which solution"))
            user.press("Right");
        clickBox(user, "52");
        VERIFY_CONTAINS(user.text("Your turn"), "only an intermediate solution");
        clickBox(user, "85");
        VERIFY_CONTAINS(user.text("Why"), "Examine solution 85, x = (9, 1, 4, 5, 0, 5, 5)");
        user.press("Y; End");
        QCOMPARE(user.plot().plot().points->size(), 18U);
    }

    void twoPhaseAsksWhereToSplit() {
        Driver user;
        user.openExample(2);
        user.choose("Two-phase");
        user.press("F5; Y");
        for (int asked = 0; !user.text("Your turn").contains("partition split"); ++asked) {
            QVERIFY(asked < 20);
            user.press("End");
        }
        clickArc(user, "4 → 5");
        VERIFY_CONTAINS(user.text("Your turn"), "is not on the cycle");
        clickArc(user, "2 → 4");
        VERIFY_CONTAINS(user.text("Why"), "splits on 2 → 4");
    }

    void theStructureAndTheGraphLightEachOther() {
        Driver user;
        user.press("F5");
        clickBox(user, "3@2");
        QVERIFY(user.expanded().diagram().dots[2].halo == kPointedInk);
        clickArc(user, "1@0 → 4@1");
        QVERIFY(!user.expanded().diagram().dots[2].halo);
        const std::vector<Arrow>& lines = user.find<DiagramView>("Structure").diagram().arrows;
        QVERIFY(lines[0].halo == kPointedInk && !lines[1].halo);
    }

    void theTreeOfLabelsHasTheColoursOfTheGraph() {
        Driver user;
        user.openExample(1);
        user.press("F5");
        const auto entry = [](const Diagram& diagram, const char* text) {
            const auto found = std::find_if(diagram.legend.begin(), diagram.legend.end(),
                                            [text](const LegendEntry& one) { return one.text == text; });
            return found == diagram.legend.end() ? LegendEntry() : *found;
        };
        const Diagram &graph = user.expanded().diagram(), &tree = user.find<DiagramView>("Structure").diagram();
        QVERIFY(entry(tree, "in L").isBox && entry(tree, "examined").isBox);
        QVERIFY(entry(tree, "in L").mark.value().ink == entry(graph, "in L").mark.value().ink);
        QVERIFY(entry(tree, "examined").mark.value().ink == entry(graph, "examined").area);
    }

    void aRunStartsFromPickedArcsOrFromAStep() {
        Driver user;
        user.openExample(2);
        user.choose("Network simplex");
        user.onDialog([&](QWidget& dialog) {
            const auto pick = [&](std::initializer_list<std::size_t> arcs) {
                auto& view = user.find<DiagramView>("Arcs to pick", &dialog);
                for (const std::size_t arc : arcs)
                    QTest::mouseClick(&view, Qt::LeftButton, {}, Driver::onArrow(view, arc));
                return user.find<QLabel>("Start status", &dialog).text();
            };
            VERIFY_CONTAINS(pick({0, 3, 6}), "the tree does not reach 3");
            VERIFY_CONTAINS(pick({5}), "4 → 5 would have to carry 10");
            QVERIFY(!user.find("Start the run", &dialog).isEnabled());
            VERIFY_CONTAINS(pick({1, 1}), "can start from this");
            user.click("Save it with the network", &dialog);
            user.click("Start the run", &dialog);
        });
        user.choose("Picked arcs");
        user.settle();
        VERIFY_CONTAINS(user.text("Why"), "U⁰ = {1 → 3}. Its flow costs (125, 105)");
        QVERIFY(savedStart(user.network(), Algorithm::Simplex));

        user.press("End; Ctrl+F5");
        VERIFY_CONTAINS(user.text("Why"), "Its flow costs (136, 99)");
        user.choose("Dichotomic search");
        QVERIFY(user.window.findChild<QAction*>("This step")->isChecked());
        VERIFY_CONTAINS(user.text("Why"), "given feasible flow, which costs (136, 99)");
        user.choose("Parametric shortest paths");
        user.choose("The method's own start");
        user.press("Ctrl+F5");
        user.choose("Dichotomic search");
        VERIFY_CONTAINS(user.banner(), "the flow is not feasible");
        VERIFY_CONTAINS(user.text("Why"), "A maximum flow");
        user.choose("The method's own start");
        QCOMPARE(user.banner(), "");
    }

    void primalDualRunsInEitherDirection() {
        Driver user;
        user.openExample(2);
        user.press("F5; End");
        VERIFY_CONTAINS(tableOf(user), "[0, 1/22]");
        user.choose("λ weighs the first cost, as in the primal-dual paper");
        user.press("End");
        VERIFY_CONTAINS(tableOf(user), "[0, 9/11]");
    }

    void aCrowdedGraphLabelsOnlyWhatTheStepUsesBesideItsOwnNode() {
        Driver user;
        user.openExample(4);
        user.choose("Network simplex");
        user.press("F5; Ctrl+2; PgDown");
        int notes = 0;
        for (int step = 0; step < 30; ++step) {
            user.press("Right");
            const Scene& scene = user.expanded().scene();
            QVERIFY(scene.isCrowded && scene.labels.size() < 30);
            for (const Label& label : scene.labels) {
                const auto distance = [&](std::size_t dot) { return distanceToBox(scene.centres[dot], label.box); };
                notes += label.text.contains("p=") ? 1 : 0;
                for (const std::uint32_t dot : scene.dots)
                    QVERIFY(!label.owner.isDot || distance(label.owner.index) <= distance(dot));
            }
        }
        QVERIFY(notes > 0);
    }

    void anEditEndsTheRun() {
        Driver user;
        user.press("F5; Right; Right");
        user.find<QSpinBox>("Horizon").setFocus();
        QTest::keyClick(&user.find<QSpinBox>("Horizon"), Qt::Key_Up);
        user.settle();
        QVERIFY(!user.window.stepper().shown() && user.canvas().isVisible());
        QCOMPARE(user.plot().plot().points->size(), 11U);
    }

    void anEndlessSearchCanBePaused() {
        Driver user(dataPath("over-time/steady-5.json").c_str());
        user.choose("Two-phase");
        user.press("F5");
        QVERIFY(user.text("Position").endsWith('+'));
        QTest::keyClick(&user.expanded(), Qt::Key_End);
        QVERIFY(user.window.stepper().isBusy());
        VERIFY_SOON(user.text("Why").contains("now at step"));
        user.press("Space");
        QVERIFY(!user.window.stepper().shown()->isLast());
    }

    void theExpandedViewFilters() {
        Driver user;
        user.press("Ctrl+3");
        const std::size_t arrows = user.expanded().scene().arrows.size();
        QCOMPARE(user.expanded().scene().dots.size(), 9U);
        user.click("Show pruned copies");
        QCOMPARE(user.expanded().scene().dots.size(), 26U);
        user.click("Show pruned copies");
        user.click("Show only arcs with flow");
        QCOMPARE(arrows - user.expanded().scene().arrows.size(), 4U);
        QTest::keyClick(&user.find<QSpinBox>("First time shown"), Qt::Key_Up);
        QCOMPARE(user.expanded().scene().dots.size(), 8U);
    }

    void theInnerNodesOfARunLeaveNoPrunedCopiesBehind() {
        Driver user;
        Network network = user.network();
        network.nodes[2].throughLimit = Decimal(100);
        user.show(network);
        user.press("Ctrl+3; F5");
        user.find<QCheckBox>("Show pruned copies").setChecked(true);
        QVERIFY(user.expanded().diagram().dots.size() > 26);
        user.choose("End the run");
        QCOMPARE(user.expanded().diagram().dots.size(), 26U);
    }

    void theAxesOfARunHaveTheUnitsOfAWholePlan() {
        Driver user;
        Network network = user.network();
        network.objectives[1] = "CO2 (kg/pallet)";
        user.show(network);
        user.press("F5");
        QVERIFY(user.window.stepper().shown());
        QCOMPARE(user.plot().plot().yTitle, "CO2 (kg)");
    }
};

FLOWFRONT_TEST(StepperTest)
#include "stepper_test.moc"
