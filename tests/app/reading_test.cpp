#include "app/style/data_table.h"
#include "app/style/text.h"
#include "solver/io/csv.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QClipboard>
#include <QRegularExpression>
#include <QSlider>
#include <QTextLayout>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

/// Figures and names read as they are meant.
class ReadingTest : public QObject {
    Q_OBJECT

    /// One unit, and an arc for each pair of costs.
    static Network parallelArcs(const std::vector<std::pair<std::int64_t, std::int64_t>>& costs) {
        Network network = networkFrom("'nodes': [{'id': 'a', 'x': 0, 'y': 0, 'supply': 1}, {'id': 'b', 'x': 300, "
                                      "'y': 0, 'supply': -1}], 'arcs': []");
        for (const auto& [first, second] : costs)
            network.addArc({.from = NodeId(0), .to = NodeId(1), .cost1 = Decimal(first), .cost2 = Decimal(second)});
        return network;
    }
    static QString colourScaleOf(Driver& user) {
        QStringList texts;
        for (const LegendEntry& entry : user.canvas().diagram().legend)
            if (entry.stroke && entry.stroke->ink != Ink::Muted)
                texts << entry.text;
        return texts.join(" / ");
    }
    /// Whether Qt sets these parts of the text from left to right.
    static bool standInOrder(const QString& text, const QStringList& parts) {
        QTextLayout layout(text);
        layout.beginLayout();
        const QTextLine line = layout.createLine();
        layout.endLayout();
        std::vector<double> places;
        for (const QString& part : parts)
            places.push_back(line.cursorToX(static_cast<int>(text.indexOf(part)) + 1));
        return std::is_sorted(places.begin(), places.end());
    }

private slots:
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

    void aColourScaleHasOnlyClassesThatOccur() {
        Driver user;
        user.choose("Arc colour: First cost");
        for (const auto& [costs, scale] : {std::pair<std::vector<int>, const char*>{{0, 0, 0}, "cost1: 0"},
                                           {{0, 0, 0, 0, 0, 0, 0, 2, 5}, "cost1: 0 / 2 / 5"},
                                           {{1, 7, 7, 7, 7, 7}, "cost1: 1 / 7"},
                                           {{1, 2, 3, 4, 5, 6}, "cost1: 1 to 2 / 3 to 4 / 5 to 6"},
                                           {{100001, 100002, 100003}, "cost1: 100001 / 100002 / 100003"}}) {
            std::vector<std::pair<std::int64_t, std::int64_t>> pairs;
            for (const int cost : costs)
                pairs.emplace_back(cost, 0);
            user.show(parallelArcs(pairs));
            QCOMPARE(colourScaleOf(user), scale);
        }
        Network hazard = parallelArcs({{0, 0}, {0, 0}});
        hazard.horizon = 5;
        hazard.arcs[1].cost1.setFrom(3, 4);
        user.show(hazard);
        QCOMPARE(colourScaleOf(user), "cost1 at its highest: 0 / 4");
        QVERIFY(user.canvas().diagram().arrows[1].stroke.ink == Ink::Orange);
    }

    void namesFromRightToLeftKeepTheirPlaces() {
        const QString route = "תל אביב → 12 → القاهرة (כביש 6): 40";
        const QStringList parts{"אביב", "תל", "12", "القاهرة", "כביש", "40"}; // A name's own words run leftwards.
        QVERIFY(!standInOrder(route, parts) && standInOrder(leftToRight(route), parts));
        QCOMPARE(leftToRight(leftToRight(route)), leftToRight(route));
        QCOMPARE(leftToRight("Łódź → 東京"), "Łódź → 東京");

        Driver user(dataPath("planning/rtl.json").c_str());
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 0));
        const auto labels = user.window.findChildren<QLabel*>();
        QVERIFY(std::any_of(labels.begin(), labels.end(), [](const QLabel* label) {
            return label->text().contains("Arc ח") && standInOrder(label->text(), {"חיפה", "נתניה"});
        }));
        user.choose("Go to Schedule");
        QTRY_VERIFY(cellOf(user, "Schedule table", 0, 0).startsWith("חיפה → "));
        Driver::clickCell(user.find<DataTable>("Schedule table"), 0, 0);
        user.press("Ctrl+C");
        QVERIFY(QApplication::clipboard()->text().startsWith("חיפה → "));
    }

    void theMeanTimeStandsBesideTheTotal() {
        Driver user(dataPath("planning/routes-elapsed.json").c_str()); // Three units take 5 steps in all.
        VERIFY_CONTAINS(user.text("Chosen plan"), "Mean time for each: 1.67 steps");
    }

    void whatIsHandedOverRepeatsTheCautions() {
        const QTemporaryDir folder;
        const QString network = dataPath("planning/waiting-bypassed.json").c_str(), pdf = folder.filePath("plan.pdf"),
                      workbook = folder.filePath("plan.xlsx");
        outputOf(FLOWFRONT_BIN_DIR "/flowfront", {network, "--export-report", pdf});
        VERIFY_CONTAINS(outputOf("pdftotext", {pdf, "-"}), "bypasses the cost");
        outputOf(FLOWFRONT_BIN_DIR "/flowfront-cli", {"report", network, workbook});
        VERIFY_CONTAINS(writeCsv(previewTables(workbook.toStdString()).front().table).c_str(), "bypasses the cost");
    }

    void aReportsRoutesReadFromOriginToDestination() {
        const QTemporaryDir folder;
        const QString pdf = folder.filePath("rtl.pdf");
        outputOf(FLOWFRONT_BIN_DIR "/flowfront", {dataPath("planning/rtl.json").c_str(), "--export-report", pdf});
        // Each name is known by a letter that only it has, since a PDF's letters may come in either order.
        std::map<QString, std::map<double, QChar>> lines;
        const QRegularExpression word("xMin=.([0-9.]+). yMin=.([0-9]+)[^>]*>[^<]*([חנל])");
        for (const auto& match : word.globalMatch(outputOf("pdftotext", {"-f", "2", "-bbox", pdf, "-"})))
            lines[match.captured(2)][match.captured(1).toDouble()] = match.captured(3).front();
        QStringList routes;
        for (const auto& line : lines)
            for (QString& route = routes.emplace_back(); const auto& name : line.second)
                if (!route.endsWith(name.second))
                    route += name.second;
        QVERIFY2(routes.contains("חנל") && routes.contains("חל"), qPrintable(routes.join(' ')));
    }

    void aScenariosSummaryFollowsItsEditsWithoutBeingWaitedFor() {
        Driver user;
        user.show(parallelArcs({{1, 2}}));
        user.press("Ctrl+Shift+N");
        user.type("dear\n");
        user.settle();
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 0));
        fill(user, "cost1", "77");
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
        user.settle();
        VERIFY_CONTAINS(cellOf(user, "Scenario table", 1, 4), "77");
        user.window.workspace().document.history().undo(); // No event is handled, so no thread is heard from.
        VERIFY_CONTAINS(cellOf(user, "Scenario table", 1, 4), "77");
        user.settle();
        QCOMPARE(cellOf(user, "Scenario table", 1, 4), "");
    }
};

FLOWFRONT_TEST(ReadingTest)
#include "reading_test.moc"
