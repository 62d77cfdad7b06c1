#include "app/canvas/map/polylines.h"
#include "app/canvas/network_diagram.h"
#include "app/export/figure.h"
#include "solver/map/geodesy.h"
#include "tests/app/map_driver.h"
#include "tests/support/registry.h"

#include <QHelpEvent>
#include <QSlider>
#include <QTextDocument>
#include <QToolTip>
#include <QXmlStreamReader>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// How a network of streets is drawn and worked with.
class MapTest : public QObject {
    Q_OBJECT

    static MapLayers churchToGate(int people) {
        return {{{"Old town", inVillage(0, 0), people}}, {{"East gate", inVillage(4, 0)}}};
    }
    static const MapScene& mapOf(Driver& user) { return user.canvas().scene().map.value(); }
    static QStringList legendOf(const Diagram& diagram) {
        QStringList texts;
        for (const LegendEntry& entry : diagram.legend)
            texts << entry.text;
        return texts;
    }
    static QColor colourAt(Driver& user, double east, double north) {
        return user.canvas().grab().toImage().pixelColor(pixelOf(user, east, north));
    }
    static void setMinute(Driver& user, int minute) {
        auto& slider = user.find<QSlider>("Time");
        QTest::keyClick(&slider, Qt::Key_Home);
        for (int step = 0; step <= minute; ++step)
            QTest::keyClick(&slider, Qt::Key_Right);
    }

private slots:
    void theProjectionGoesBothWaysAndKeepsDistances() {
        for (const Location place : {Location{10.7, 59.9}, {-121.6, 39.8}, {179.999, -16.8}, {238.4, 39.8}}) {
            const MapProjection projection(Network{.nodes = {{.location = place}}});
            const Position at = projection.positionOf(place);
            const Location back = projection.locationAt(at), east = projection.locationAt({at.x + 500, at.y});
            QVERIFY(std::abs(back.longitude - place.longitude) + std::abs(back.latitude - place.latitude) < 1e-9);
            QVERIFY(east.isValid());
            QVERIFY(std::abs(metresBetween(place, east) - 500 * MapProjection::metresPerUnit(at)) < 0.01);
        }
    }

    void roadsFollowTheirShapesAndCarryTheirNames() {
        Driver user;
        user.show(village());
        QCOMPARE(mapOf(user).roads.size(), 4);
        const QColor paper = Look::current()[Ink::Paper];
        QVERIFY(colourAt(user, 0.5, 0.5) != paper);
        QCOMPARE(colourAt(user, 1, 0), paper);
        QVERIFY(mapOf(user).roads[0].reach > mapOf(user).roads[2].reach);
        for (const char* text : {"Main Street", "Mill Lane", "River Road", "© The village's surveyor"})
            QVERIFY2(textsOn(mapOf(user)).contains(text), text);
    }

    void theScaleBarIsAsLongAsItSays() {
        Driver user;
        user.show(village());
        const std::vector<MapScene::Item>& items = mapOf(user).items;
        const auto scale = std::ranges::find_if(
            items, [](const MapScene::Item& item) { return std::holds_alternative<MapScene::Text>(item); });
        const double metres = std::get<MapScene::Text>(*scale).text.section(' ', 0, 0).toDouble(),
                     pixels = std::get<MapScene::Lines>(*std::prev(scale)).paths[0].boundingRect().width(),
                     metresPerPixel = metresBetween(inVillage(0, 0), inVillage(4, 0)) /
                                      (pixelOf(user, 4, 0).x() - pixelOf(user, 0, 0).x());
        QVERIFY(metres > 0 && std::abs(pixels * metresPerPixel / metres - 1) < 0.01);
    }

    void eachDirectionOfAStreetCanBeSelected() {
        Driver user;
        user.show(village());
        const auto clickBeside = [&](int pixelsDown) {
            QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, pixelOf(user, 3, 0) + QPoint(0, pixelsDown));
            return user.window.workspace().selection.items().arcs;
        };
        QCOMPARE(clickBeside(4), std::set{ArcId(2)});
        QCOMPARE(clickBeside(-4), std::set{ArcId(3)});
        QCOMPARE(clickBeside(-4), std::set{ArcId(2)});
        QVERIFY(clickBeside(40).empty());
    }

    void oppositeFlowsRunSideBySide() {
        const auto network = std::make_shared<const Network>(villageWith({}));
        const auto plan = std::make_shared<const Plan>(Plan{0, 0, {{{ArcId(2), 0}, 10}, {{ArcId(3), 0}, 2}}});
        const Diagram diagram = networkDiagram(network, {.plan = plan});
        const QRectF page(0, 0, 800, 600);
        const MapScene map(diagram, cameraToFit(diagram, page), page, Look::light());
        QCOMPARE(map.lanes.size(), 2);
        const MapScene::Lane &east = map.lanes[0], &west = map.lanes[1];
        QVERIFY(east.width > 2 * west.width);
        const double apart = east.line[0].y() - west.line[0].y();
        QVERIFY(apart > (east.width + west.width) / 2 && apart < east.width + west.width);
    }

    void aDragPansAndNothingMovesAJunction() {
        Driver user;
        user.show(villageWith(churchToGate(30)));
        const Network before = user.network();
        const QPoint bridge = pixelOf(user, 2, 0);
        Driver::drag(user.canvas(), bridge, bridge + QPoint(60, 30));
        QVERIFY((pixelOf(user, 2, 0) - bridge - QPoint(60, 30)).manhattanLength() <= 2);
        user.press("Ctrl+A; Right");
        QCOMPARE(user.window.workspace().selection.items().arcs.size(), 7); // Not the loop on which people wait.
        QVERIFY(user.network() == before);
        for (const QMenu* menu : user.window.findChildren<QMenu*>())
            QVERIFY(menu->title() != "La&y out" || !menu->menuAction()->isEnabled());
    }

    void anAddedRoadIsWhereItWasDrawn() {
        Driver user;
        user.show(villageWith(churchToGate(30)));
        user.press("Alt+0; A");
        const QPoint end = pixelOf(user, 3.5, -1.8);
        Driver::drag(user.canvas(), pixelOf(user, 2, -2), end);
        user.press("Esc");
        QVERIFY(metresBetween(user.network().nodes[4].location.value(), inVillage(3.5, -1.8)) < 10);
        QCOMPARE(user.window.workspace().selection.items().arcs, std::set{ArcId(7)});
        QCOMPARE(user.network().arcs[7].to, NodeId(4));
    }

    void theHazardAndItsClosuresFollowTheSlider() {
        MapLayers layers = churchToGate(30);
        layers.hazards = {{"Flood", blockOf(2.4, -1.8, 3.6, -0.4), 10, true}, {"", blockOf(2.4, -1.8, 3.6, 0.9), 20}};
        Driver user;
        user.show(villageWith(layers));
        const QColor paper = Look::current()[Ink::Paper], early = colourAt(user, 3.4, -1.6),
                     late = colourAt(user, 2.6, 0.75);
        QVERIFY(early.lightness() < late.lightness() && late != paper);
        VERIFY_CONTAINS(legendOf(user.canvas().diagram()).join('|'), "hazard from 10 min|from 20 min");
        setMinute(user, 2);
        QCOMPARE(colourAt(user, 3.4, -1.6), paper);
        QVERIFY(!user.canvas().diagram().map->isClosed[5]);
        setMinute(user, 10);
        QVERIFY(colourAt(user, 3.4, -1.6) != paper);
        QCOMPARE(colourAt(user, 2.6, 0.75), paper);
        QVERIFY(user.canvas().diagram().map->isClosed[5] && !user.canvas().diagram().map->isClosed[2]);
    }

    void tokensFollowTheBends() {
        const auto network = std::make_shared<const Network>(villageWith({}));
        const auto plan = std::make_shared<const Plan>(Plan{0, 0, {{{ArcId(0), 0}, 10}}});
        const Diagram diagram = networkDiagram(network, {.plan = plan, .moment = 0.5});
        const QRectF page(0, 0, 800, 600);
        const MapScene map(diagram, cameraToFit(diagram, page), page, Look::light());
        const QPointF bend = map.camera.toPixels(map.ground->pointOf(inVillage(1, 1)));
        QVERIFY(std::ranges::any_of(map.items, [&](const MapScene::Item& item) {
            const auto* marks = std::get_if<MapScene::Marks>(&item);
            return marks && lengthOf(marks->centres[0] - bend) < 1;
        }));
    }

    void thoseLeftBehindAreShownAtHome() {
        Driver user;
        user.show(villageWith(churchToGate(100), 4)); // Three groups of 10 can pass Main Street by then.
        const Diagram& diagram = user.canvas().diagram();
        QVERIFY(legendOf(diagram).contains("70 left behind"));
        QVERIFY(textsOn(mapOf(user)).contains("70 left behind"));
        QCOMPARE(diagram.dots[0].mark, kLeftBehindMark);
        QVERIFY(user.network().nodes.back().layerPart && diagram.dots.back().hidden);
        for (const MapScene::Lane& lane : mapOf(user).lanes)
            QVERIFY(!user.network().arcs[lane.arrow].layerPart);
    }

    void aComparisonShowsMoreAndLess() {
        const auto network = std::make_shared<const Network>(villageWith({}));
        const Plan plan{0, 0, {{{ArcId(0), 0}, 10}, {{ArcId(0), 1}, 4}, {{ArcId(2), 1}, 5}}},
            other{0, 0, {{{ArcId(0), 3}, 4}, {{ArcId(2), 7}, 5}, {{ArcId(4), 0}, 3}, {{ArcId(99), 0}, 50}}};
        const Diagram diagram = networkDiagram(
            network, {.plan = std::make_shared<const Plan>(plan), .comparedWith = std::make_shared<const Plan>(other)});
        QCOMPARE(diagram.arrowLabel(0), "+10");
        QCOMPARE(diagram.arrows[2].stroke.width, 0);
        QVERIFY(diagram.arrows[0].stroke.ink != diagram.arrows[4].stroke.ink);
        QVERIFY(diagram.arrows[0].stroke.width > diagram.arrows[4].stroke.width && diagram.arrows[4].stroke.width > 0);
        VERIFY_CONTAINS(legendOf(diagram).join('|'), "more in this plan|less");
    }

    void aPageFitsTheStreetsAndCutsWhatReachesBeyond() {
        MapLayers layers = churchToGate(30);
        layers.hazards = {{"Fire", blockOf(3, -90, 200, 90), 5}};
        const Diagram diagram = networkDiagram(std::make_shared<const Network>(villageWith(layers)), {});
        const QRectF page(0, 0, 800, 600);
        const MapScene map(diagram, cameraToFit(diagram, page), page, Look::light());
        QVERIFY(map.metresPerPixel < 2);
        const QRectF fire = std::get<MapScene::Fill>(map.items.front()).rings.at(0).boundingRect();
        QCOMPARE(fire.bottomRight(), page.bottomRight());
        const QPolygonF& edge = std::get<MapScene::Lines>(map.items[1]).paths.at(0);
        QVERIFY(edge.size() == 2 && std::abs(edge[0].x() - edge[1].x()) < 1e-6);
    }

    void awkwardNamesStayText() {
        const QString name = "<b>x</b> 50%_a&b";
        MapLayers layers = churchToGate(30);
        layers.exits[0].name = "\\end{scope} $#";
        layers.hazards = {{name.toStdString(), blockOf(1, -1, 2.5, -0.3), 5, true}};
        Network network = villageWith(layers);
        network.arcs[5].name = network.arcs[6].name = "=1+1 {Łódź}";
        Driver user;
        user.show(network);
        const QPoint inHazard = pixelOf(user, 2.3, -0.9);
        QHelpEvent hover(QEvent::ToolTip, inHazard, user.canvas().mapToGlobal(inHazard));
        QCoreApplication::sendEvent(&user.canvas(), &hover);
        QTextDocument tip;
        tip.setHtml(QToolTip::text());
        VERIFY_CONTAINS(tip.toPlainText(), name);

        const Figure figure{user.canvas().diagram()};
        const FigureStyle style{.page = {{174, 140}}};
        const QByteArray svg = renderFigure(figure, style, FigureFormat::Svg);
        QVERIFY(!svg.contains("<image"));
        QXmlStreamReader reader(svg);
        QString inSvg;
        while (!reader.atEnd())
            inSvg += reader.readNext() == QXmlStreamReader::Characters ? reader.text().toString() : "";
        saveBytes(user.folder.filePath("map.tex"), renderFigure(figure, style, FigureFormat::Tex));
        outputOf("pdflatex", {"-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "map.tex"},
                 user.folder.path());
        for (const QString& text : {inSvg, outputOf("pdftotext", {"-raw", user.folder.filePath("map.pdf"), "-"})})
            for (const char* part : {"<b>x</b>", "50%_a&b", "\\end{scope}", "surveyor"})
                VERIFY_CONTAINS(text, part);
        VERIFY_CONTAINS(inSvg, "=1+1 {Łódź}");
    }
};

FLOWFRONT_TEST(MapTest)
#include "map_test.moc"
