#include "app/style/data_table.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

#include <QApplication>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// The pane of scenarios.
class ScenariosTest : public QObject {
    Q_OBJECT

    /// The one arc's first cost is 1 in the base, 20 in "Flood", and 30 in "Storm", which is then shown.
    static void addTwoScenarios(Driver& user) {
        user.show(parallelArcs({{1, 2}}));
        for (const auto& [name, cost] : {std::pair{"Flood\n", "20"}, {"Storm\n", "30"}}) {
            user.choose("New scenario");
            user.type(name);
            QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 0));
            fill(user, "cost1", cost);
            user.type("\n");
        }
    }
    static void selectRow(Driver& user, int row) {
        user.choose("Go to Scenarios");
        Driver::clickCell(user.find<DataTable>("Scenario table"), row, 0);
    }
    static QString namesOf(Driver& user) {
        QStringList names;
        for (int row = 0; row < user.find<DataTable>("Scenario table").model()->rowCount(); ++row)
            names << cellOf(user, "Scenario table", row, 0);
        return names.join(", ");
    }

private slots:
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

    void aRenamedScenarioKeepsItsEditsAndTakesNoOthersName() {
        Driver user;
        addTwoScenarios(user);
        selectRow(user, 1);
        user.click("Rename…");
        user.type("Toll\n");
        QCOMPARE(namesOf(user), "Base, Toll, Storm");
        VERIFY_CONTAINS(cellOf(user, "Scenario table", 1, 4), "cost1 is 20, not 1");
        QCOMPARE(cellOf(user, "Scenario table", 1, 2), "20");
        QCOMPARE(user.frontier(), "complete: (30,2)"); // Storm is still the one that is shown.

        selectRow(user, 1);
        user.choose("Rename the scenario");
        user.type("Storm\n");
        QCOMPARE(namesOf(user), "Base, Storm (2), Storm");
        user.press("Ctrl+Z; Ctrl+Z");
        QCOMPARE(namesOf(user), "Base, Flood, Storm");
    }

    void deletingAnotherScenarioKeepsTheOneThatIsShown() {
        Driver user;
        addTwoScenarios(user);
        selectRow(user, 1);
        user.choose("Delete the scenario");
        QCOMPARE(namesOf(user), "Base, Storm");
        QCOMPARE(cellOf(user, "Scenario table", 1, 1), "● being edited");
        QCOMPARE(user.frontier(), "complete: (30,2)");
        QCOMPARE(user.plot().plot().overlays.size(), 1U);
    }

    void deletingTheShownScenarioReturnsToTheBaseAndCanBeUndone() {
        Driver user;
        addTwoScenarios(user);
        selectRow(user, 2);
        user.choose("Delete the scenario");
        QCOMPARE(namesOf(user), "Base, Flood");
        QCOMPARE(user.frontier(), "complete: (1,2)");
        user.press("Ctrl+Z");
        QCOMPARE(namesOf(user), "Base, Flood, Storm");
        QCOMPARE(user.frontier(), "complete: (30,2)");
    }

    void theBaseCannotBeDeleted() {
        Driver user;
        addTwoScenarios(user);
        selectRow(user, 0);
        user.click("Delete", user.find("Scenario table").parentWidget());
        QCOMPARE(namesOf(user), "Base, Flood, Storm");
    }
};

FLOWFRONT_TEST(ScenariosTest)
#include "scenarios_test.moc"
