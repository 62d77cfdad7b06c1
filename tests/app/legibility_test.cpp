#include "app/canvas/painting.h"
#include "app/canvas/time_diagrams.h"
#include "app/frontier/axis_ticks.h"
#include "app/style/numbers.h"
#include "app/window/gallery.h"
#include "solver/generate/generate.h"
#include "solver/layout/layout.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

#include <QCheckBox>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// What is drawn can be read, at every size of network.
class LegibilityTest : public QObject {
    Q_OBJECT

    /// Each name is nearest to its own node among those that can have a name, or has a leader from it.
    static void checkLabels(const DiagramView& view, std::size_t leastNames) {
        const Scene& scene = view.scene();
        std::size_t names = 0;
        for (const Label& label : scene.labels) {
            names += label.owner.isDot && label.text.startsWith(view.diagram().dotName(label.owner.index)) ? 1 : 0;
            if (label.insideDot)
                continue;
            for (const Label& other : scene.labels)
                QVERIFY2(&other == &label || other.insideDot || !other.box.intersects(label.box),
                         qPrintable(label.text));
            if (!label.owner.isDot)
                continue;
            const QPointF centre = scene.centres[label.owner.index];
            if (label.leader) {
                QVERIFY(lengthOf(label.leader->p1() - centre) <= scene.radius + kRingGap + 1);
                QVERIFY(distanceToBox(label.leader->p2(), label.box) < 1);
                continue;
            }
            for (const std::uint32_t dot : scene.dots)
                if (dot != label.owner.index && scene.radiusOf(view.diagram().dots[dot]) == scene.radius)
                    QVERIFY2(distanceToBox(centre, label.box) < distanceToBox(scene.centres[dot], label.box),
                             qPrintable(label.text));
        }
        QVERIFY2(names >= leastNames, qPrintable(QString("%1 names at %2 nodes").arg(names).arg(scene.dots.size())));
    }
    static Network placed(Network network) {
        placeNodes(network, completeLayout(network));
        return network;
    }
    static Network town() { return generate(EvacuationParameters{6, 5, 900}, 1); }
    /// All five pass the narrow road, two at a time, so that three wait at first.
    static Network queue() {
        return networkFrom(
            "'horizon': 5, 'nodes': [{'id': 'camp', 'x': 400, 'y': 0, 'supply': -5}, {'id': 'hill', 'x': 200, 'y': 90},"
            "{'id': 'town', 'x': 0, 'y': 0, 'supply': [{'amount': 5, 'from': 0, 'to': 0}]}],"
            "'arcs': [{'from': 'town', 'to': 'hill', 'capacity': 2}, {'from': 'hill', 'to': 'camp', 'capacity': 10},"
            "{'from': 'town', 'to': 'camp', 'cost1': 99, 'cost2': 99}, {'from': 'town', 'to': 'town', 'cost1': 1}]");
    }

    static QString colourScaleOf(Driver& user) {
        QStringList texts;
        for (const LegendEntry& entry : user.canvas().diagram().legend)
            if (entry.stroke && entry.stroke->ink != Ink::Muted)
                texts << entry.text;
        return texts.join(" / ");
    }

private slots:
    void cleanup() { QLocale::setDefault(QLocale::system()); }

    void namesStandByTheirOwnNodes() {
        Driver user;
        for (int example = 0; example < std::ssize(examples()); ++example) {
            user.openExample(example);
            user.choose("Network");
            if (!isMap(user.network())) // A map names its streets instead.
                checkLabels(user.canvas(), user.network().nodes.size());
        }
        user.window.workspace().solver.setOptions({PointSet::Extreme});
        for (const auto& [network, leastNames] :
             {std::pair(loadCase("real/freight-small.json"), 11U), std::pair(loadCase("real/pallets.json"), 15U),
              std::pair(loadCase("real/freight-medium.json"), 14U), std::pair(town(), 39U),
              std::pair(generate(EvacuationParameters{20, 36, 2000}, 1), 20U),
              std::pair(loadCase("netgen/N12-1.min"), 80U), std::pair(loadCase("large/netgen-2000.min"), 10U)}) {
            user.show(placed(network));
            checkLabels(user.canvas(), leastNames);
        }
        QVERIFY(user.canvas().scene().radius < 4);
    }

    void widthIsFlowAndColourIsLoadUntilAnotherIsChosen() {
        Driver user;
        user.show(queue());
        const auto arrow = [&](std::size_t arc) { return user.canvas().diagram().arrows.at(arc); };
        QCOMPARE(arrow(0).stroke.width, arrow(1).stroke.width);
        QVERIFY(arrow(0).stroke.ink == inkOfLoad(5.0 / 6) || arrow(0).stroke.ink == inkOfLoad(1));
        QVERIFY(arrow(1).stroke.ink == inkOfLoad(0.1) && arrow(0).stroke.ink != arrow(1).stroke.ink);
        QVERIFY(arrow(2).stroke.ink == Ink::Line && arrow(2).kind == Arrow::Kind::Line);
        QVERIFY(arrow(3).kind == Arrow::Kind::Hidden && user.canvas().diagram().dots[2].ring);
        VERIFY_CONTAINS(user.canvas().diagram().dotNote(2), "3");
        user.canvas().setFocus();
        user.press("U");
        QVERIFY(arrow(2).kind == Arrow::Kind::Hidden);
        user.window.findChild<QAction*>("Arc width: Capacity")->trigger();
        QVERIFY(arrow(0).stroke.width < arrow(1).stroke.width);
        user.window.findChild<QAction*>("Arc labels: Load")->trigger();
        VERIFY_CONTAINS(user.canvas().diagram().arrowLabel(0), "%");
    }

    void tokensThatWouldCoverEachOtherShowTheirSum() {
        const Diagram diagram{
            .dots = {{{0, 0}}, {{1, 0}}}, .arrows = {{0, 1}}, .tokens = {{0, 0.9, 4}, {0, 0.11, 159}, {0, 0.1, 41}}};
        const QRectF area(0, 0, 600, 400);
        const Scene scene(diagram, {{400, 400}}, area, Look::current());
        const std::vector<PlacedToken> tokens = placeTokens(diagram, scene, Look::current());
        QCOMPARE(tokens.size(), 2U);
        QCOMPARE(tokens[0].text + " " + tokens[1].text, "200 4");
    }

    void theLoadChartHasABarForEachTimeInUse() {
        Driver user;
        user.show(queue());
        user.press("Ctrl+5");
        const DiagramView& view = user.find<DiagramView>("Load chart");
        QVERIFY(view.isVisible());
        VERIFY_CONTAINS(view.diagram().grid->rows.at(0), "town");
        std::vector<double> heights;
        for (const Bar& bar : view.diagram().bars)
            if (bar.at.y() == 0)
                heights.push_back(bar.height);
        QCOMPARE(heights, (std::vector{1.0, 1.0, 0.5}));
    }

    void theExpansionFollowsTheSelectionWithRowsAlongTheFlow() {
        Driver user;
        user.show(queue());
        user.choose("Side by side");
        QVERIFY(!user.find<QCheckBox>("Follow the selection").isChecked());
        user.click("Follow the selection");
        QCOMPARE(user.expanded().diagram().grid->rows, (QStringList{"town", "hill", "camp"}));

        user.show(town());
        QVERIFY(user.find<QCheckBox>("Follow the selection").isChecked());
        const QStringList route = user.expanded().diagram().grid->rows;
        QVERIFY(route.size() < std::ssize(user.network().nodes) / 2);
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, user.node(14));
        const QStringList around = user.expanded().diagram().grid->rows;
        QVERIFY(around != route && around.contains(user.network().nodes[14].id.c_str()));
    }

    void aGraphThatWasSeenWholeStaysSoBesideItsExpansion() {
        Driver user;
        user.choose("Network");
        user.canvas().zoom(0.99);
        user.press("Ctrl+3");
        VERIFY_SOON(user.canvas().width() < user.window.width() / 2);
        for (const QPointF& centre : user.canvas().scene().centres)
            QVERIFY(user.canvas().rect().contains(centre.toPoint()));
    }

    void theOverviewAppearsOnZoomingInAndMovesTheView() {
        Driver user;
        user.show(town());
        user.choose("Network");
        QVERIFY(user.canvas().overview().box().isNull());
        user.canvas().zoom(4);
        const QRectF box = user.canvas().overview().box();
        const QPoint before = user.node(0);
        const Network network = user.network();
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, (box.center() - QPointF(box.width() / 4, 0)).toPoint());
        QVERIFY(user.node(0).x() > before.x() + 100 && user.network() == network);
    }

    void numbersAreGroupedRoundedAndLocal() {
        QLocale::setDefault(QLocale(QLocale::English));
        QCOMPARE(shown(Fraction(192718053837, 24734)), "7,791,625.04");
        QCOMPARE(shown(*Decimal::parse("2717001.87")), "2,717,001.87");
        QCOMPARE(shown(*Decimal::parse("-0.0000123")), "−0.0000123");
        QCOMPARE(shown(Fraction(2, 11)), "2/11");
        QCOMPARE(shown(-0.01, 1), "0.0");
        QCOMPARE(shownBriefly(999'950), "1M");
        QCOMPARE(shownShare(0.999), "99%");
        QCOMPARE(AxisTicks(0, 2.9e9, 3).labels.back().second, "2 G");
        QCOMPARE(AxisTicks(1e9, 1e9 + 3, 3).labels.back().second, "1,000,000,003");
        for (int from = 500'000; from < 520'000; from += 700)
            for (const double most : {1.0, 2.0, 3.5, 6.0})
                QVERIFY(AxisTicks(from, from + 8'300, most).labels.size() >= 2);
        QLocale::setDefault(QLocale(QLocale::German));
        QCOMPARE(shownPair(shown(*Decimal::parse("12345.5")), "7"), "(12.345,5; 7)");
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

    void noExampleHasALabelThatCoversAnythingOrIsLeftOut() {
        Driver user;
        for (const Example& example : examples()) {
            if (isMap(example.load())) // It shows as many names as have room, and one route of its expansion.
                continue;
            user.show(example.load());
            user.press("Ctrl+1");
            checkThatLabelsAreClear(user.canvas().scene(), example.file);
            user.press("Ctrl+2");
            checkThatLabelsAreClear(user.expanded().scene(), example.file);
        }
    }
};

FLOWFRONT_TEST(LegibilityTest)
#include "legibility_test.moc"
