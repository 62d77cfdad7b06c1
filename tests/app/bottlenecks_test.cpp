#include "app/style/data_table.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// The pane of bottlenecks, with limits at nodes and under a budget.
class BottlenecksTest : public QObject {
    Q_OBJECT

    static QString firstRow(Driver& user) {
        const QAbstractItemModel& model = *user.find<DataTable>("Bottleneck table").model();
        return model.index(0, 0).data().toString() + "|" + model.index(0, 1).data().toString();
    }

private slots:
    void aThroughLimitIsRankedAndSelected() {
        Driver user(dataPath("planning/bottleneck-through.json").c_str());
        user.choose("Go to Bottlenecks");
        COMPARE_SOON(firstRow(user), "through limit at gate|25");
        Driver::clickCell(user.find<DataTable>("Bottleneck table"), 0, 0);
        QVERIFY(user.canvas().diagram().dots[1].halo && !user.canvas().diagram().dots[0].halo);
    }

    void thePaneKeepsTheBudgetThatChoseThePlan() {
        Network network = loadCase("planning/bottleneck-budget.json");
        putStudy(network, {Budget{Objective::Second, 15, true}});
        Driver user;
        user.show(network);
        user.choose("Go to Bottlenecks");
        COMPARE_SOON(firstRow(user), "a → b (fast)|5");
        VERIFY_CONTAINS(user.text("Bottleneck summary"), "while cost2 stays at most 15");
    }
};

FLOWFRONT_TEST(BottlenecksTest)
#include "bottlenecks_test.moc"
