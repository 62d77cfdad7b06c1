#include "solver/analysis/study.h"
#include "solver/io/files.h"
#include "solver/io/network_json.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

class SavedPlanTest : public QObject {
    Q_OBJECT

private slots:
    void aPlanBetweenCornersReopensWithItsRoutes() {
        const Network roads = networkFrom("'nodes': [{'id': 'a', 'supply': 2}, {'id': 'b', 'supply': -2}], 'arcs': ["
                                          "{'from': 'a', 'to': 'b', 'cost2': 1}, {'from': 'a', 'to': 'b', 'cost2': 1},"
                                          "{'from': 'a', 'to': 'b', 'cost1': 1}]");
        // The solver would show only one of these two flows.
        for (const int cheap : {0, 1}) {
            const Flow flow{{{ArcId(cheap)}, 1}, {{ArcId(2)}, 1}};
            Network network = roads;
            putStudy(network, {Budget{Objective::First, 1, false, {std::make_shared<const Flow>(flow)}}});
            Driver user;
            user.show(network);
            const QString path = user.folder.filePath("roads.json");
            user.answerFileDialog(path);
            user.choose("Save as");
            Driver later(path);
            later.settle();
            QVERIFY(*savedFlowOf(*later.window.workspace().choice.plan()).flow == flow);
            QVERIFY(!later.window.isWindowModified());
        }
    }

    void theFlowIsSavedOnlyForAPointThatIsNoCorner() {
        Driver user;
        user.show(loadCase("papers/parametric-paths.json"));
        const app::Choice& choice = user.window.workspace().choice;
        const QString path = user.folder.filePath("paths.json");
        user.answerFileDialog(path);
        user.choose("Save as");
        std::set<PointKind> kinds;
        for (int row = 1; row < 5; ++row) {
            user.window.workspace().choice.choosePoint(row);
            user.settle();
            user.press("Ctrl+S");
            Notes notes;
            Network saved = readNetworkJson(readFile(path.toStdString()), notes);
            const SavedFlow kept = savedFlowOf(takeStudy(saved).choice);
            kinds.insert(choice.chosen().value().kind);
            QVERIFY(choice.chosen()->kind == PointKind::Extreme
                        ? !kept.flow
                        : kept.flow && *kept.flow == *savedFlowOf(*choice.plan()).flow);
        }
        QVERIFY(kinds.contains(PointKind::Extreme) && kinds.size() > 1);
    }
};

FLOWFRONT_TEST(SavedPlanTest)
#include "saved_plan_test.moc"
