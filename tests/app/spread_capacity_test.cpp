#include "app/canvas/network_diagram.h"
#include "app/style/data_table.h"
#include "solver/model/retiming.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QLineEdit>
#include <QSpinBox>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// A capacity that is spread over the steps, as the editor shows and changes it.
class SpreadCapacityTest : public QObject {
    Q_OBJECT

    /// A road that takes a step and a half to travel, and admits 25/3 in each step.
    static Network spreadRoad() {
        Network network =
            networkFrom("'horizon': 5, 'nodes': [{'id': 'home', 'x': 0, 'y': 0, 'supply': 3},"
                        "{'id': 'safe', 'x': 300, 'y': 0, 'supply': [{'exit': true}]}],"
                        "'arcs': [{'from': 'home', 'to': 'safe', 'capacity': 1}, {'from': 'home', 'to': 'home'}]");
        network.step = TimeStep{};
        network.rounding = {TimeRounding::Up, Rounding::Spread};
        Arc& road = network.arcs[0];
        road.transit = 2;
        road.trueTransit = TrueTransit{{{0, Fraction(3, 2)}}, 2};
        setTrueCapacity(network, road, {{0, Fraction(25, 3)}});
        return network;
    }

    static QString capacitiesOfRoad(Driver& user) {
        QStringList capacities;
        for (Time time = 0; time <= *user.network().horizon; ++time)
            capacities << QString::fromStdString(user.network().arcs[0].capacity.at(time)->toString());
        return capacities.join(' ');
    }

private slots:
    void aSpreadCapacityIsShownAndEditedAsItsRate() {
        Driver user;
        user.show(spreadRoad());
        QCOMPARE(capacitiesOfRoad(user), "8 8 9 8 8 9");
        QCOMPARE(cellOf(user, "Arcs table", 0, 4), "8.333333");
        VERIFY_CONTAINS(user.canvas().diagram().arrowDetails(0), "transit: 2 (truly 1 min 30 s)");
        VERIFY_CONTAINS(user.canvas().diagram().arrowLabel(0), "≤8.333");
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 0));
        QCOMPARE(user.find<QLineEdit>("transit").toolTip(), "Truly 1 min 30 s");
        user.find<QLineEdit>("capacity").setFocus();
        user.press("Alt+Down");
        user.click("OK");
        QVERIFY(!user.window.isWindowModified());

        user.find<QSpinBox>("Horizon").setFocus();
        user.press("Up; Up; Up");
        QCOMPARE(capacitiesOfRoad(user), "8 8 9 8 8 9 8 8 9");
        user.press("Alt+0; C");
        user.type("7\n");
        QCOMPARE(cellOf(user, "Arcs table", 0, 4), "0: 8.333333; 7: 0");
        fill(user, "capacity", "0: 8.333333; 3: 2.5");
        user.press("Return");
        QCOMPARE(capacitiesOfRoad(user), "8 8 9 3 2 3 2 3 2");
        user.press("Alt+0; Ctrl+C; Ctrl+V");
        QCOMPARE(cellOf(user, "Arcs table", 1, 4), "0: 8.333333; 3: 2.5");
    }
};

FLOWFRONT_TEST(SpreadCapacityTest)
#include "spread_capacity_test.moc"
