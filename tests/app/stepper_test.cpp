#include "app/stepper/step_diagram.h"
#include "app/style/data_table.h"
#include "app/window/gallery.h"
#include "solver/io/files.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QComboBox>
#include <QListWidget>
#include <QMenu>
#include <QSlider>
#include <QSpinBox>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

class StepperTest : public QObject {
    Q_OBJECT

    /// Everything that the window shows of a step.
    static QString screenOf(Driver& user) {
        QString text = user.text("Why");
        for (const char* name : {"State of the nodes", "State of the arcs"}) {
            const QAbstractItemModel& model = *user.find<DataTable>(name).model();
            for (int cell = 0; cell < model.rowCount() * model.columnCount(); ++cell) {
                const QModelIndex index = model.index(cell / model.columnCount(), cell % model.columnCount());
                text += index.data().toString() + (index.data(Qt::BackgroundRole).isValid() ? "*|" : "|");
            }
        }
        for (const QWidget* view : std::initializer_list<QWidget*>{&user.expanded(), &user.plot()}) {
            const QImage image = const_cast<QWidget*>(view)->grab().toImage();
            text += QString::number(qHashBits(image.constBits(), image.sizeInBytes())) + " ";
        }
        return text;
    }
    static const Event& eventOf(Driver& user) { return user.window.stepper().shown()->frame.event; }
    static std::size_t stepOf(Driver& user) { return user.window.stepper().shown()->frame.index; }

    static void checkLabels(const Scene& scene, const QString& where) {
        QVERIFY2(scene.omittedLabels == 0, qPrintable(where + ": a label has no room"));
        for (const Label& label : scene.labels) {
            for (const Label& other : scene.labels)
                QVERIFY2(&label == &other || !label.box.intersects(other.box),
                         qPrintable(where + ": " + label.text + " covers " + other.text));
            for (const std::uint32_t dot : scene.dots)
                QVERIFY2(label.insideDot ||
                             !label.box.adjusted(-scene.radius, -scene.radius, scene.radius, scene.radius)
                                  .contains(scene.centres[dot]),
                         qPrintable(where));
        }
    }

private slots:
    void eachMethodRunsToTheEndAndBack_data() {
        QTest::addColumn<int>("example");
        QTest::addColumn<QString>("method");
        QTest::addColumn<int>("points");
        for (const auto& [example, method, points] : {std::tuple{0, "Network simplex", 4},
                                                      {1, "Parametric shortest paths", 5},
                                                      {2, "Primal-dual", 4},
                                                      {2, "Primal-dual, basic", 4},
                                                      {2, "Dichotomic search", 4},
                                                      {3, "Zero-cost cycles", 18},
                                                      {0, "Two-phase", 11}})
            QTest::newRow(method) << example << method << points;
    }
    void eachMethodRunsToTheEndAndBack() {
        QFETCH(int, example);
        QFETCH(QString, method);
        Driver user;
        user.openExample(example);
        user.choose(method);
        user.click("Step through");
        QStringList screens{screenOf(user)};
        while (!user.window.stepper().shown()->isLast()) {
            user.press("Right");
            screens << screenOf(user);
            checkLabels(user.expanded().scene(), QString("step %1").arg(stepOf(user)));
            QVERIFY(!QTest::currentTestFailed());
        }
        QTEST(static_cast<int>(user.plot().plot().points->size()), "points");
        auto& scrubber = user.find<QSlider>("Step");
        QTest::mouseClick(&scrubber, Qt::LeftButton, {}, scrubber.rect().center());
        user.settle();
        QVERIFY(std::abs(static_cast<qsizetype>(stepOf(user)) - screens.size() / 2) < 3 + screens.size() / 50);
        for (const char* key : {"PgUp", "PgDown", "Home", "Down", "Up", "End"}) {
            user.press(key);
            QCOMPARE(screenOf(user), screens[static_cast<qsizetype>(stepOf(user))]);
        }
        for (qsizetype step = screens.size() - 2; step >= 0; --step) {
            user.press("Left");
            QCOMPARE(screenOf(user), screens[step]);
        }
    }

    void noExampleHasALabelThatCoversAnythingOrIsLeftOut() {
        Driver user;
        for (const Example& example : examples()) {
            user.show(example.load());
            user.press("Ctrl+1");
            checkLabels(user.canvas().scene(), example.file);
            user.press("Ctrl+2");
            checkLabels(user.expanded().scene(), example.file);
        }
    }

    void overAndOutFollowTheNesting() {
        Driver user;
        user.press("F5; PgDown; Right");
        VERIFY_CONTAINS(user.text("Why"), "Its ratio -3 is the least");
        user.press("Down");
        QVERIFY(eventOf(user).action() == Action::NewPoint);
        user.press("Right; Right");
        QVERIFY(eventOf(user).action() == Action::FindCycle);
        user.press("Up");
        QVERIFY(eventOf(user).type->level < 2);
    }

    void breakpointsStopARunOnALineOrAnArc() {
        Driver user;
        user.press("F5");
        Driver::clickCell(user.find<QListWidget>("Pseudocode"), 6, 0);
        user.press("F8");
        QCOMPARE(eventOf(user).type->line, 7);
        user.press("Shift+F9");
        const QPoint place = Driver::onArrow(user.expanded(), 7);
        QContextMenuEvent request(QContextMenuEvent::Mouse, place, user.expanded().mapToGlobal(place));
        QCoreApplication::sendEvent(&user.expanded(), &request);
        QTest::mouseClick(QApplication::activePopupWidget(), Qt::LeftButton, {}, {30, 10});
        user.find<QComboBox>("Speed").setCurrentText("Very fast");
        user.click("Play or pause");
        QTRY_VERIFY(!user.window.stepper().isPlaying());
        const Focus& focus = eventOf(user).focus;
        QVERIFY(focus.edge->link() == LinkId(7) ||
                std::any_of(focus.walk.begin(), focus.walk.end(), [](Edge edge) { return edge.link() == LinkId(7); }));
    }

    void yourTurnSaysWhyAnAnswerIsRightOrWrong() {
        Driver user;
        user.press("F5; PgDown; Y");
        VERIFY_CONTAINS(user.text("Your turn"), "Which arc enters?");
        const std::size_t before = stepOf(user);
        const Expansion& expansion = user.window.stepper().shown()->stage->expansion();
        const auto answer = [&](int arc, Time time) {
            QTest::mouseClick(&user.expanded(), Qt::LeftButton, {},
                              Driver::onArrow(user.expanded(), expansion.find(ArcCopy{ArcId(arc), time})->index()));
            user.settle();
        };
        answer(6, 1);
        VERIFY_CONTAINS(user.text("Your turn"), "Not that one. 4@1 → 3@2 has the ratio -1");
        QCOMPARE(stepOf(user), before);
        answer(3, 2);
        VERIFY_CONTAINS(user.text("Your turn"), "Right. 2@2 → 3@3 has the least ratio, -3");
        user.press("End");
        VERIFY_CONTAINS(user.text("Your turn"), "Which arc leaves?");
        answer(4, 2);
        VERIFY_CONTAINS(user.text("Your turn"), "can fall by only 2");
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

    void stepsExportAsSlides() {
        Driver user;
        user.press("F5; PgDown; Right");
        const QString svg = user.folder.filePath("step.svg"), pdf = user.folder.filePath("handout.pdf");
        user.answerFileDialog(svg);
        user.choose("Export this step");
        VERIFY_CONTAINS(readFile(svg.toStdString()).c_str(), "Its ratio -3");
        user.onDialog([&](QWidget& dialog) {
            dialog.findChild<QSpinBox*>("To step")->setValue(static_cast<int>(stepOf(user)) + 5);
            user.click("OK", &dialog);
        });
        user.answerFileDialog(pdf);
        user.choose("Export a handout");
        const QString text = outputOf("pdftotext", {pdf, "-"});
        QCOMPARE(text.count('\f'), 5);
        VERIFY_CONTAINS(text, "(62, 58)");
        VERIFY_CONTAINS(text, "\n70\n"); // A tick of the frontier's axis.
    }
};

FLOWFRONT_TEST(StepperTest)
#include "stepper_test.moc"
