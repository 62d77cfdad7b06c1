#include "app/style/data_table.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QSlider>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// Each step looks the same, whether it is reached forwards, backwards or by a jump.
class StepperReplayTest : public QObject {
    Q_OBJECT

    struct Replay {
        int example; ///< Its position in the gallery.
        const char* method;
        std::size_t points;
    };
    static constexpr Replay kSimplex{0, "Network simplex", 4};
    static constexpr Replay kPaths{1, "Parametric shortest paths", 5};
    static constexpr Replay kPrimalDual{2, "Primal-dual", 4};
    static constexpr Replay kBasicPrimalDual{2, "Primal-dual, basic", 4};
    static constexpr Replay kDichotomic{2, "Dichotomic search", 4};
    static constexpr Replay kCycles{3, "Zero-cost cycles", 18};
    static constexpr Replay kTwoPhase{2, "Two-phase", 10};

    /// Everything that the window shows of a step.
    static QString screenOf(Driver& user) {
        QString text = user.text("Why") + user.text("Variables");
        for (const char* name : {"State of the nodes", "State of the arcs"}) {
            const QAbstractItemModel& model = *user.find<DataTable>(name).model();
            for (int cell = 0; cell < model.rowCount() * model.columnCount(); ++cell) {
                const QModelIndex index = model.index(cell / model.columnCount(), cell % model.columnCount());
                text += index.data().toString() + (index.data(Qt::BackgroundRole).isValid() ? "*|" : "|");
            }
        }
        for (QWidget* view : std::initializer_list<QWidget*>{&user.expanded(), &user.plot()}) {
            const QImage image = view->grab().toImage();
            text += QString::number(qHashBits(image.constBits(), image.sizeInBytes())) + " ";
        }
        return text;
    }

    /// Leaves the run at its last step.
    static void runToTheEnd(Driver& user, const Replay& replay) {
        user.openExample(replay.example);
        user.choose(replay.method);
        user.click("Step through");
        user.press("Ctrl+2; End");
        QVERIFY(user.window.stepper().shown()->isLast());
    }

    /// Going back shows what going forwards showed, in one of the run's equal parts, which count from 1.
    static void checkGoingBack(const Replay& replay, std::size_t part = 1, std::size_t parts = 1) {
        Driver user;
        runToTheEnd(user, replay);
        const std::size_t first = stepOf(user) * (part - 1) / parts, last = stepOf(user) * part / parts;
        user.find<QSlider>("Step").setValue(static_cast<int>(first));
        user.settle();
        QCOMPARE(stepOf(user), first);
        std::map<std::size_t, QString> screens{{first, screenOf(user)}};
        for (std::size_t step = first + 1; step <= last; ++step) {
            user.press("F11");
            QCOMPARE(stepOf(user), step);
            screens[step] = screenOf(user);
            checkThatLabelsAreClear(user.expanded().scene(), QString("step %1").arg(step));
            QVERIFY(!QTest::currentTestFailed());
        }
        for (std::size_t step = last; step > first; --step) {
            user.press("Left");
            QCOMPARE(screenOf(user), screens[step - 1]);
        }
    }

    /// A jump shows what stepping there from the start shows.
    static void checkJumps(const Replay& replay) {
        Driver user;
        runToTheEnd(user, replay);
        QCOMPARE(user.plot().plot().points->size(), replay.points);
        const auto steps = static_cast<double>(stepOf(user) + 1);
        auto& scrubber = user.find<QSlider>("Step");
        QTest::mouseClick(&scrubber, Qt::LeftButton, {}, scrubber.rect().center());
        user.settle();
        QVERIFY(std::abs(static_cast<double>(stepOf(user)) - steps / 2) < 3 + steps / 50);
        std::multimap<std::size_t, QString> screens;
        for (const char* key : {"PgUp", "PgDown", "Home", "Down", "Up", "End"}) {
            user.press(key);
            screens.emplace(stepOf(user), screenOf(user));
        }
        user.press("Home");
        for (const auto& [step, screen] : screens) {
            for (std::size_t at = stepOf(user); at < step; ++at)
                user.press("F11");
            QCOMPARE(screenOf(user), screen);
        }
    }

private slots:
    // Functions and not data rows, since Qt Test's time limit is for all rows of a function together.
    void simplexGoesBack() { checkGoingBack(kSimplex); }
    void simplexJumps() { checkJumps(kSimplex); }

    void pathsGoesBackInItsFirstHalf() { checkGoingBack(kPaths, 1, 2); }
    void pathsGoesBackInItsSecondHalf() { checkGoingBack(kPaths, 2, 2); }
    void pathsJumps() { checkJumps(kPaths); }

    void primalDualGoesBack() { checkGoingBack(kPrimalDual); }
    void primalDualJumps() { checkJumps(kPrimalDual); }

    void basicPrimalDualGoesBack() { checkGoingBack(kBasicPrimalDual); }
    void basicPrimalDualJumps() { checkJumps(kBasicPrimalDual); }

    void dichotomicGoesBack() { checkGoingBack(kDichotomic); }
    void dichotomicJumps() { checkJumps(kDichotomic); }

    void cyclesGoesBackInItsFirstHalf() { checkGoingBack(kCycles, 1, 2); }
    void cyclesGoesBackInItsSecondHalf() { checkGoingBack(kCycles, 2, 2); }
    void cyclesJumps() { checkJumps(kCycles); }

    void twoPhaseGoesBackInItsFirstThird() { checkGoingBack(kTwoPhase, 1, 3); }
    void twoPhaseGoesBackInItsSecondThird() { checkGoingBack(kTwoPhase, 2, 3); }
    void twoPhaseGoesBackInItsLastThird() { checkGoingBack(kTwoPhase, 3, 3); }
    void twoPhaseJumps() { checkJumps(kTwoPhase); }
};

FLOWFRONT_TEST(StepperReplayTest)
#include "stepper_replay_test.moc"
