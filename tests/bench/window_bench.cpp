// Times the window's own painting, at 1366×768 with Qt's software renderer. Prints rows of a Markdown table.
//
//   window-bench CITY                  steps, dragging, pan and zoom; CITY is a large road network
//   window-bench FILE automatic|all    solving one network, and moving a budget

#include "app/canvas/expansion_pane.h"
#include "app/editor/network_canvas.h"
#include "app/frontier/plot_view.h"
#include "app/window/gallery.h"
#include "app/window/graph_area.h"
#include "app/window/main_window.h"
#include "solver/generate/generate.h"
#include "solver/io/formats.h"
#include "solver/layout/layout.h"
#include "solver/system/process/process.h"

#include <QAbstractButton>
#include <QApplication>
#include <QElapsedTimer>
#include <QTemporaryDir>
#include <QTest>
#include <QThread>
#include <QWheelEvent>

#include <cstdio>

namespace {

using namespace flowfront;
using namespace flowfront::app;

/// Each sample runs from an action to the end of the painting that it causes.
class Samples {
public:
    template <class Act>
    void take(Act act) {
        QElapsedTimer timer;
        timer.start();
        act();
        QCoreApplication::processEvents();
        milliseconds_.push_back(static_cast<double>(timer.nsecsElapsed()) / 1e6);
    }

    void report(const char* what, double target) {
        std::sort(milliseconds_.begin(), milliseconds_.end());
        const double slow = milliseconds_[milliseconds_.size() * 95 / 100];
        std::printf("| %s | %.1f ms | %.1f ms | %.0f ms: %s |\n", what, milliseconds_[milliseconds_.size() / 2], slow,
                    target, slow <= target ? "met" : "missed");
    }

private:
    std::vector<double> milliseconds_;
};

void show(MainWindow& window, Network network, PointSet points) {
    window.workspace().solver.setOptions({points});
    window.workspace().document.replace(std::move(network), {});
    while (window.workspace().solver.isRunning())
        QTest::qWait(10);
    QTest::qWait(50);
}

void timeSteps(MainWindow& window) {
    Samples samples;
    Stepper& stepper = window.stepper();
    const auto settle = [&] {
        while (stepper.isBusy())
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    };
    for (const Example& example : examples()) {
        show(window, example.load(), PointSet::All);
        stepper.start(example.method);
        settle();
        for (int step = 0; step < 120 && !stepper.shown()->isLast(); ++step) {
            samples.take([&] {
                stepper.stepForward();
                settle();
            });
        }
    }
    samples.report("a step, on all seven examples", 16);
}

/// Zooms in and out again, panning at each level.
void timePanAndZoom(QWidget& view, const char* what) {
    Samples samples;
    const QPoint middle = view.rect().center();
    for (int turn = 0; turn < 40; ++turn) {
        QWheelEvent wheel(middle, view.mapToGlobal(middle), {}, {0, turn < 20 ? 120 : -120}, {}, {}, Qt::NoScrollPhase,
                          false);
        samples.take([&] { QCoreApplication::sendEvent(&view, &wheel); });
        QTest::mousePress(&view, Qt::MiddleButton, {}, middle);
        for (const int shift : {10, 20, 0})
            samples.take([&] { QTest::mouseMove(&view, middle + QPoint(shift, shift / 2)); });
        QTest::mouseRelease(&view, Qt::MiddleButton, {}, middle);
    }
    samples.report(what, 33);
}

void timeDragging(NetworkCanvas& canvas) {
    Samples samples;
    const QPoint start = canvas.scene().centres[100].toPoint();
    QTest::mousePress(&canvas, Qt::LeftButton, {}, start);
    for (int shift = 5; shift < 100; ++shift)
        samples.take([&] { QTest::mouseMove(&canvas, start + QPoint(shift, shift)); });
    QTest::keyClick(&canvas, Qt::Key_Escape);
    QTest::mouseRelease(&canvas, Qt::LeftButton, {}, start);
    samples.report("dragging a node among 962 arcs", 33);
}

/// Runs the event loop until the window rests. Returns how long that took, and the longest that the loop was held up.
std::pair<double, double> rest(MainWindow& window, const std::function<void()>& act) {
    QElapsedTimer whole, turn;
    whole.start();
    turn.start();
    act();
    qint64 longest = 0, busyUntil = 0;
    constexpr qint64 kQuiet = 400; // Milliseconds; more than the window waits before it fills in a view.
    while (whole.elapsed() < busyUntil + kQuiet) {
        QCoreApplication::processEvents();
        longest = std::max(longest, turn.elapsed());
        if (window.workspace().solver.isRunning() || window.workspace().choice.isBusy())
            busyUntil = whole.elapsed();
        QThread::msleep(1);
        turn.restart();
    }
    return {static_cast<double>(busyUntil) / 1000, static_cast<double>(longest)};
}

/// One network in a process of its own, so that its memory can be told. Prints a JSON object.
void timeOpening(const char* path, bool automatic) {
    applyTheme(false);
    MainWindow window;
    window.resize(1366, 768);
    window.show();
    Workspace& workspace = window.workspace();
    Network network = loadNetwork(path).network;
    placeNodes(network, completeLayout(network));
    workspace.solver.setOptions({PointSet::All}, automatic);
    rest(window, [] {});
    // The network is drawn first, since that is not the solver's doing.
    workspace.document.replace(std::move(network), {});
    QCoreApplication::processEvents();
    const auto [seconds, whileSolving] = rest(window, [&] { workspace.solver.restart(); });

    const std::vector<Point> corners = workspace.solver.front().corners->points;
    std::vector<double> answers;
    double longest = whileSolving;
    constexpr int kBudgets = 15;
    for (int step = 1; step <= kBudgets; ++step) {
        const Decimal limit =
            corners.back().cost2 + (corners.front().cost2 - corners.back().cost2) * Decimal::scaled(300 + 7 * step, 3);
        const auto [wait, held] = rest(window, [&] {
            workspace.choice.chooseBudget(Budget{Objective::Second, limit});
        });
        answers.push_back(wait);
        longest = std::max(longest, held);
    }
    std::sort(answers.begin(), answers.end());
    std::printf("{\"seconds\": %f, \"held\": %f, \"budget\": %f, \"points\": %zu}\n", seconds, longest / 1000,
                answers[kBudgets / 2], workspace.solver.frontier()->points.size());
}

/// From the start of a solve until a plan is drawn on the network. Prints a JSON object.
void timeFirstPlan(const char* path) {
    applyTheme(false);
    MainWindow window;
    window.show();
    Workspace& workspace = window.workspace();
    Network network = loadNetwork(path).network;
    placeNodes(network, completeLayout(network));
    rest(window, [] {});
    QElapsedTimer timer;
    timer.start();
    workspace.document.replace(std::move(network), {});
    std::optional<qint64> firstPoint;
    while (!workspace.choice.plan() && (workspace.solver.isRunning() || workspace.choice.isBusy())) {
        QThread::msleep(1);
        QCoreApplication::processEvents();
        if (!firstPoint && workspace.solver.front().hasPoints())
            firstPoint = timer.elapsed();
    }
    if (!workspace.choice.plan())
        throw std::runtime_error("the window shows no plan");
    std::printf("{\"seconds\": %f, \"point\": %f}\n", static_cast<double>(timer.elapsed()) / 1000,
                static_cast<double>(firstPoint.value_or(0)) / 1000);
}

void timeAll(const std::string& city) {
    applyTheme(false);
    MainWindow window;
    window.resize(1366, 768);
    window.show();
    auto& graphs = *window.findChild<GraphArea*>();
    timeSteps(window);

    show(window, generate(StreetParameters{16, StreetParameters::Costs::Steady, 20, 60}, 1), PointSet::Extreme);
    timeDragging(graphs.canvas());

    Network roads = loadNetwork(city).network;
    placeNodes(roads, completeLayout(roads));
    show(window, std::move(roads), PointSet::Extreme);
    graphs.setMode(GraphArea::Mode::Network);
    while (!Overlay::of(window.workspace()).plan)
        QTest::qWait(10);
    timePanAndZoom(graphs.canvas(), "pan and zoom, Chicago with a plan shown");

    show(window, loadNetwork(FLOWFRONT_SOURCE_DIR "/tests/data/large/rush-10.json").network, PointSet::Extreme);
    graphs.setMode(GraphArea::Mode::Expanded);
    graphs.findChild<QAbstractButton*>("Follow the selection")->click();
    graphs.findChild<QAbstractButton*>("Show pruned copies")->click();
    QTest::qWait(100);
    timePanAndZoom(graphs.expansion().view(), "pan and zoom, all 36,000 arc copies of rush-10");

    std::vector<PlotPoint> points;
    points.reserve(30'000);
    for (int index = 0; index < 30'000; ++index)
        points.push_back({{1.0 * index, 1e8 / (index + 3000)},
                          static_cast<PointKind>(index % 60 == 0   ? 0
                                                 : index % 50 == 0 ? 1
                                                                   : 2)});
    auto& plot = *window.findChild<PlotView*>();
    plot.setPlot({.points = plotPointsOf(points)});
    timePanAndZoom(plot, "pan and zoom, a front of 30,000 points");
}

} // namespace

int main(int argc, char** argv) {
    process::keepFreedMemory();
    process::shareOneMemoryPool();
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    try {
        if (argc == 3 && argv[2] == std::string_view("first"))
            timeFirstPlan(argv[1]);
        else if (argc == 3)
            timeOpening(argv[1], argv[2] == std::string_view("automatic"));
        else if (argc == 2)
            timeAll(argv[1]);
        else
            throw std::runtime_error("usage: window-bench CITY, or window-bench FILE automatic|all|first");
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
