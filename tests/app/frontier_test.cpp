#include "app/style/data_table.h"
#include "solver/io/files.h"
#include "tests/app/driver.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QProgressBar>
#include <QSettings>
#include <QSlider>
#include <QToolTip>
#include <QWheelEvent>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

class FrontierTest : public QObject {
    Q_OBJECT

    static void clickPoint(Driver& user, QPointF at, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mouseClick(&user.plot(), Qt::LeftButton, modifiers, user.plot().pixelOf(at).toPoint());
        user.settle();
    }
    static void turnWheel(Driver& user, QPointF pixel, int notches) {
        QWheelEvent wheel(pixel, pixel, {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(&user.plot(), &wheel);
    }

private slots:
    void cleanup() { QSettings().remove("points"); }

    void aClickedPointShowsItsFlowEverywhere() {
        Driver user;
        user.press("Ctrl+3");
        user.choose("Go to Schedule");
        QCOMPARE(user.canvas().diagram().arrows[3].rank, 0);
        clickPoint(user, {62, 58});
        VERIFY_CONTAINS(user.text("Chosen plan"), "best for λ from 1/4 to 4/9");
        QVERIFY(user.canvas().diagram().arrowLabel(3).startsWith("[2]"));
        QCOMPARE(user.expanded().diagram().arrowLabel(3), "2");
        COMPARE_SOON(cellOf(user, "Schedule table", 2, 0), "1 → 2 → 3 → 5");
        QCOMPARE(user.find("Arrivals by time").accessibleDescription(), "3 at time 2, 3 at time 3, 2 at time 4");
        QCOMPARE(user.find<DataTable>("Points table").currentIndex().row(), 2);
    }

    void aSelectedArcLightsItsCopiesAndItsRow() {
        Driver user;
        user.press("Ctrl+3");
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 5));
        const auto& arrows = user.expanded().diagram().arrows;
        QCOMPARE(std::count_if(arrows.begin(), arrows.end(), [](const Arrow& arrow) { return arrow.halo.has_value(); }),
                 2);
        QVERIFY(user.find<DataTable>("Arcs table").selectionModel()->isRowSelected(5));
    }

    void keysWalkHoverTellsAndTheWheelZooms() {
        Driver user;
        clickPoint(user, {60, 64});
        user.press("Right; Shift+Right; Shift+Right");
        VERIFY_CONTAINS(user.text("Chosen plan"), "cost1 66, cost2 53");
        const QPointF onEdge = user.plot().pixelOf({63.2, 56.5});
        QMouseEvent hover(QEvent::MouseMove, onEdge, user.plot().mapToGlobal(onEdge), {}, {}, {});
        QCoreApplication::sendEvent(&user.plot(), &hover);
        VERIFY_CONTAINS(QToolTip::text(), "cost1 +1, cost2 −1.25");
        const double width = user.plot().range().width();
        turnWheel(user, onEdge, 3);
        QVERIFY(user.plot().range().width() < 0.6 * width);
        user.press("Ctrl+0");
        QCOMPARE(user.plot().range().width(), width);
    }

    void theWeightSnapsToExactBreakpoints() {
        Driver user;
        auto& slider = user.find<QSlider>("Weight λ");
        QTest::mouseClick(&slider, Qt::LeftButton, {}, {slider.width() * 4 / 9 + 1, 10});
        QCOMPARE(user.text("λ"), "λ 4/9");
        user.press("Right");
        QCOMPARE(user.text("λ"), "λ 4/7");
        QCOMPARE(user.plot().plot().rules.size(), 1U);
    }

    void aBudgetIsDraggedAndMetExactlyOrByAPoint() {
        Driver user;
        QTest::keyClick(&user.find<QComboBox>("Budget on"), Qt::Key_Down);
        user.settle();
        Driver::drag(user.plot(), user.plot().pixelOf({66, 60}), user.plot().pixelOf({63.5, 60}));
        QCOMPARE(user.find<QLineEdit>("Budget").text(), "63.5");
        VERIFY_CONTAINS(user.text("Chosen plan"), "cost1 62, cost2 58");
        user.click("Fractional plan");
        VERIFY_CONTAINS(user.text("Chosen plan"), "cost1 63.5, cost2 56.125");
        Driver::drag(user.plot(), user.plot().pixelOf({63.5, 60}), user.plot().pixelOf({59.3, 60}));
        VERIFY_CONTAINS(user.text("Chosen plan"), "No plan keeps within this budget. The least that would do is 60.");

        Driver::drag(user.plot(), user.plot().pixelOf({59.3, 60}), user.plot().pixelOf({63.5, 60}));
        user.plot().setFocus();
        user.press("Left");
        user.settle();
        VERIFY_CONTAINS(user.text("Chosen plan"), "cost1 62, cost2 58");
    }

    void aLimitCanBeTypedAsSoonAsItsObjectiveIsPicked() {
        Driver user;
        user.find<QComboBox>("Budget on").setFocus();
        user.press("Down");
        user.type("65");
        user.settle();
        QCOMPARE(user.window.workspace().choice.budget().value().limit, Decimal(65));
    }

    void aCopyOfThePointsHasTheArrivalsOfRowsThatWereNeverSeen() {
        Driver user;
        user.choose("Go to Points");
        user.press("Ctrl+A; Ctrl+C");
        const QStringList rows = QApplication::clipboard()->text().split('\n', Qt::SkipEmptyParts);
        QCOMPARE(rows.size(), 11);
        for (const QString& row : rows)
            QVERIFY2(row.section('\t', 5, 5).toInt() > 0, qPrintable(row));
    }

    void anEditThatMovesTheFrontierKeepsTheChoiceAndTheView() {
        Driver user;
        clickPoint(user, {66, 53});
        turnWheel(user, user.plot().pixelOf({66, 53}), 10);
        user.window.workspace().document.edit("Triple",
                                              [](Network& network) { network = withScaledCosts(network, 3); });
        user.settle();
        VERIFY_CONTAINS(user.text("Chosen plan"), "cost1 198, cost2 159");
        QVERIFY(user.plot().range().contains(198, 159));
        user.press("Ctrl+Z");
        user.settle();
        VERIFY_CONTAINS(user.text("Chosen plan"), "cost1 66, cost2 53");
    }

    void theDominatedRegionIsShadedInAViewWithoutPoints() {
        const Plot plot{.points = plotPointsOf(std::vector{PlotPoint{{0, 10}}, PlotPoint{{10, 0}}}),
                        .shadesDominated = true};
        const Look look = Look::light();
        const QRectF aboveTheFirstPoint(-1, 12, 2, 2);
        const auto areas = PlotPainter(plot, look, aboveTheFirstPoint, {0, 0, 100, 100}, 1, {}).shadedAreas();
        QVERIFY(areas.front().second.containsPoint({0.5, 13}, Qt::OddEvenFill));
        QVERIFY(!areas.front().second.containsPoint({-0.5, 13}, Qt::OddEvenFill));
    }

    void twoPointsAreCompared() {
        Driver user;
        clickPoint(user, {62, 58}, Qt::ShiftModifier);
        VERIFY_CONTAINS(user.text("Comparison"), "cost1 +2, cost2 −6");
        QCOMPARE(user.find<DataTable>("Comparison table").model()->rowCount(), 3);
        QCOMPARE(cellOf(user, "Comparison table", 1, 0) + " " + cellOf(user, "Comparison table", 1, 4), "2 → 5 −2");
    }

    void anEditLeavesAGhostAndFrontiersArePinnedAndSwept() {
        Driver user;
        user.press("Ctrl+P");
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 3));
        user.press("Del");
        QCOMPARE(user.plot().plot().ghost->size(), 11U);
        QCOMPARE(user.plot().plot().overlays.size(), 1U);
        user.choose("Ideal and nadir points");
        QCOMPARE(user.plot().plot().spots.front().at, QPointF(60, user.plot().plot().points->back().at.y()));
        user.choose("Sweep the horizon or the amount");
        user.type("\n");
        user.settle();
        QCOMPARE(cellOf(user, "Scenario table", 1, 0) + ": " + cellOf(user, "Scenario table", 1, 2),
                 "horizon 2: infeasible");
        QCOMPARE(user.plot().plot().overlays.size(), 4U + 1);
        QCOMPARE(user.plot().plot().overlays[3].name, "horizon 6");
    }

    void anotherNetworkRenewsTheScheduleAndDropsUnrelatedPins() {
        Driver user;
        user.choose("Pin this frontier");
        user.choose("Go to Schedule");
        user.openExample(6);
        QVERIFY(user.plot().plot().overlays.empty());
        VERIFY_SOON(cellOf(user, "Schedule table", 0, 0).startsWith("Rotterdam → Duisburg (lorry)"));
        user.plot().setFocus();
        user.press("End");
        VERIFY_SOON(cellOf(user, "Schedule table", 0, 0).contains("(rail)"));
    }

    void playbackMovesTheFlowAndTheScheduleExports() {
        Driver user;
        user.click("Play the plan");
        COMPARE_SOON(user.canvas().diagram().tokens.size(), 3U);
        const double share = user.canvas().diagram().tokens.front().share;
        VERIFY_SOON(user.canvas().diagram().tokens.front().share != share);
        const QString path = user.folder.filePath("plan.csv");
        user.answerFileDialog(path);
        user.choose("Schedule as CSV");
        VERIFY_CONTAINS(readFile(path.toStdString()).c_str(), "1 → 4 → 5,0,,2,3,6,10\n");
    }

    void aLongSolveStreamsShadesAndStops() {
        Driver user;
        user.choose("All integer points");
        // Its front has tens of millions of points.
        user.window.workspace().document.replace(loadCase("real/freight-medium.json"), {});
        VERIFY_SOON(user.plot().plot().points->size() > 5000 && user.find("Stop").isVisible());
        QVERIFY(!user.plot().plot().open.empty());
        QVERIFY(user.find<QProgressBar>("Progress").value() < 100);
        user.click("Stop");
        VERIFY_CONTAINS(user.text("Status"), "1,283 extreme");
        QVERIFY(user.window.workspace().solver.frontier()->gap.value() <= Decimal::scaled(1, 3));
        VERIFY_CONTAINS(user.text("Status"), "not proven");
    }

    void theChoiceOfPointsIsRemembered() {
        {
            Driver user;
            QCOMPARE(user.find<QComboBox>("Points").currentText(), "Automatic");
            VERIFY_CONTAINS(user.text("Status"), "11 points: 6 supported (4 extreme), 5 unsupported · complete");
            QTest::keyClick(&user.find<QComboBox>("Points"), Qt::Key_Down);
        }
        Driver again;
        QCOMPARE(again.find<QComboBox>("Points").currentText(), "Extreme");
        VERIFY_CONTAINS(again.text("Status"), "4 extreme points · complete");
    }

    void aLargeFrontRestsWithinAPixelAndZoomingFillsItIn() {
        Driver user(dataPath("real/pallets.json").c_str());
        VERIFY_SOON(user.plot().plot().points->size() > 51);
        user.settle();
        VERIFY_CONTAINS(user.text("Status"), "% of every efficient plan");
        const Frontier overview = *user.window.workspace().solver.frontier();
        QVERIFY(overview.gap <= Decimal::scaled(1, 3) && overview.points.size() < 3051);

        const QPointF at = user.plot().pixelOf(user.plot().plot().points->at(400).at) + QPointF(4, -3);
        turnWheel(user, at, 40);
        VERIFY_SOON(user.text("Status").contains("every point in view"));
        const QRectF view = user.plot().range();
        const auto inView = [&](Frontier frontier) {
            std::erase_if(frontier.points, [&](const Point& point) {
                return !view.contains(point.cost1.toDouble(), point.cost2.toDouble());
            });
            frontier.status = Status::Complete;
            return frontier;
        };
        const Limits limits{std::llround(view.right() + 9), std::llround(view.bottom() + 9)};
        const Frontier shown = inView(*user.window.workspace().solver.frontier());
        QVERIFY(shown.points.size() > 20);
        QCOMPARE(summaryOf(shown),
                 summaryOf(inView(solve(user.network(), {.points = PointSet::All, .limits = limits}))));
        Frontier partial = shown;
        partial.status = Status::Partial;
        partial.gap.reset();
        QCOMPARE(faultOf(user.network(), partial), QString());
    }

    void aBudgetGetsTheBestWholePlanThoughItIsNotListed() {
        Driver user(dataPath("real/freight-medium.json").c_str());
        VERIFY_SOON(user.plot().plot().points->size() > 1283);
        user.settle();
        QTest::keyClick(&user.find<QComboBox>("Budget on"), Qt::Key_End);
        user.find<QLineEdit>("Budget").setFocus();
        user.press("Ctrl+A");
        user.type("3000000");
        user.settle();
        VERIFY_CONTAINS(user.text("Chosen plan"), "Euros 4,859,783.38; kg CO2 2,999,999.9");
        VERIFY_CONTAINS(user.text("Chosen plan"), "No whole-numbered plan within the budget is better");

        Driver::drag(user.plot(), user.plot().pixelOf({5e6, 3e6}), user.plot().pixelOf({5e6, 3.6e6}));
        user.settle();
        const Choice& choice = user.window.workspace().choice;
        QVERIFY(choice.budget()->limit > 3'500'000);
        const Point best = bestPlan(user.network(), Objective::Second, choice.budget()->limit).points.at(0);
        QVERIFY(choice.plan()->cost1 == Fraction(best.cost1) && choice.plan()->cost2 == Fraction(best.cost2));
        for (const auto& entry : choice.plan()->amounts)
            QVERIFY(entry.second.denominator() == 1);
    }

    void fractionalAmountsFallBackToExtremePoints() {
        Driver user(dataPath("hard/decimal-capacities.json").c_str());
        QCOMPARE(user.frontier(), knownSummary("hard/decimal-capacities.json", PointSet::Extreme));
        VERIFY_CONTAINS(user.text("Status"), "amounts are fractional");
    }

    void theSliderReachesEveryPlanWhateverTheUnits() {
        constexpr std::int64_t kMillion = 1000000;
        for (const auto& [first, second] : {std::pair<std::int64_t, std::int64_t>{1, kMillion}, {kMillion, 1}}) {
            std::vector<std::pair<std::int64_t, std::int64_t>> costs;
            for (std::int64_t arc = 0; arc < 6; ++arc)
                costs.emplace_back(first * arc * arc, second * (5 - arc) * (5 - arc));
            Driver user;
            user.show(parallelArcs(costs));
            auto& slider = user.find<QSlider>("Weight λ");
            std::array<int, 6> pixelsOfPlan{};
            for (int x = 0; x < slider.width(); ++x) {
                QTest::mouseClick(&slider, Qt::LeftButton, {}, {x, 10});
                const std::size_t plan = user.window.workspace().choice.point().value();
                ++pixelsOfPlan.at(plan);
                QVERIFY(std::abs(6.0 * slider.value() / slider.maximum() - static_cast<double>(plan) - 0.5) < 0.51);
                QVERIFY(user.text("λ") != "λ ≈0.00" && user.text("λ") != "λ ≈1.00");
            }
            QVERIFY(std::ranges::min(pixelsOfPlan) > slider.width() / 12);
        }
    }
};

FLOWFRONT_TEST(FrontierTest)
#include "frontier_test.moc"
