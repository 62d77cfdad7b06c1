#include "app/document/recovery.h"
#include "app/style/data_table.h"
#include "solver/io/files.h"
#include "solver/io/formats.h"
#include "solver/io/values.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

/// Nothing that the user entered is overwritten or dropped on the side.
class LostWorkTest : public QObject {
    Q_OBJECT

    /// The storage loop stands between the lanes.
    static Network depot() {
        return networkFrom(
            "'horizon': 4, 'nodes': [{'id': 'plant', 'x': 0, 'y': 0, 'supply': [{'amount': 6, 'from': 0, 'to': 0}]},"
            "{'id': 'depot', 'x': 200, 'y': 200}, {'id': 'shop', 'x': 400, 'y': 0, 'supply': -6}], 'arcs': ["
            "{'from': 'plant', 'to': 'depot', 'cost1': 1}, {'from': 'depot', 'to': 'depot', 'capacity': 50},"
            "{'from': 'depot', 'to': 'shop', 'cost1': 2}, {'from': 'plant', 'to': 'shop', 'cost1': 9}]");
    }
    static QString capacitiesOf(const Network& network) {
        QStringList arcs;
        for (const ArcId id : network.arcIds())
            arcs << QString::fromStdString(network.arcName(id) + " " + formatField(network.arc(id).capacity));
        return arcs.join(", ").replace("unlimited", "∞");
    }
    /// Into the rows from the first to the last.
    static void paste(Driver& user, const char* table, const char* block, int column, int first, int last) {
        QApplication::clipboard()->setText(block);
        Driver::clickCell(user.find<DataTable>(table), first, column);
        Driver::clickCell(user.find<DataTable>(table), last, column, Qt::ShiftModifier);
        user.press("Ctrl+V");
    }
    /// Leaves the draft of an edit behind, as a window that is killed would.
    static void crashWhileEditing(const QString& path, bool asVersion11) {
        const QDir drafts(qEnvironmentVariable("XDG_DATA_HOME") + "/flowfront/drafts");
        Driver victim(path);
        fill(victim, "Name", "drafted");
        victim.press("Return");
        VERIFY_SOON(!drafts.entryList({"*.json"}).isEmpty());
        const QString draft = drafts.filePath(drafts.entryList({"*.json"}).front());
        for (const QString ending : {"", ".origin", ".digest"})
            QVERIFY((asVersion11 && ending == ".digest") ||
                    QFile::copy(draft + ending, drafts.filePath("left.json" + ending)));
    }

private slots:
    void aRecoveredDraftAsksBeforeOverwritingAChangedFile_data() {
        QTest::addColumn<bool>("isChanged");
        QTest::addColumn<bool>("isOld");
        QTest::newRow("unchanged") << false << false;
        QTest::newRow("changed") << true << false;
        QTest::newRow("a draft of version 1.1") << true << true;
    }
    void aRecoveredDraftAsksBeforeOverwritingAChangedFile() {
        QFETCH(bool, isChanged);
        QFETCH(bool, isOld);
        const QTemporaryDir folder;
        const QString path = folder.filePath("n.json");
        const auto savedName = [&] { return loadNetwork(path.toStdString()).network.name; };
        Network network = depot();
        saveNetwork(network, path.toStdString());
        crashWhileEditing(path, isOld);
        network.name = "a colleague's";
        if (isChanged)
            saveNetwork(network, path.toStdString());
        Driver user;
        user.click("Recover");
        QCOMPARE(user.banner().contains("changed on disk"), isChanged);
        if (isChanged) {
            user.answerQuestion("Cancel");
            user.press("Ctrl+S");
            QCOMPARE(savedName(), "a colleague's");
            user.answerQuestion("Save");
        }
        user.press("Ctrl+S");
        QCOMPARE(savedName(), "drafted");
    }

    void anExitKeepsItsSuppliesAndDemands() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("n.json");
        saveNetwork(depot(), path.toStdString());
        const auto tickBothEnds = [](Driver& user) {
            clickNode(user, 0);
            clickNode(user, 2, Qt::ShiftModifier);
            user.click("Exit");
        };
        {
            Driver user(path);
            QCOMPARE(user.frontier(), "complete: (18,0)");
            tickBothEnds(user);
            QCOMPARE(formatSupply(user.network().nodes[0].supply), "exit; 6 at 0");
            QCOMPARE(user.frontier(), "complete: (0,0)"); // They are out already, and the shop no longer draws them.
            user.press("Ctrl+S");
        }
        Driver user(path);
        QCOMPARE(user.banner(), "");
        tickBothEnds(user);
        QVERIFY(user.network().nodes == depot().nodes);
    }

    void pastedLanesGoToTheArcsWithTheirEnds() {
        Driver user;
        user.show(depot());
        paste(user, "Arcs table", "depot\tshop\t1\t0\t7\nshop\tplant\t1\t0\t8\nplant\tdepot\t1\t0\t9\n", 0, 0, 0);
        QCOMPARE(capacitiesOf(user.network()),
                 "plant → depot 9, depot → depot 50, depot → shop 7, plant → shop ∞, shop → plant 8");
        VERIFY_CONTAINS(user.text("Table remark"), "2 updated, 1 added");
        user.press("Ctrl+Z");
        paste(user, "Arcs table", "From\tTo\tCapacity\nshop\tdepot\t3\nshop\tplant\t4\ndepot\tdepot\t60\n", 0, 0, 1);
        QCOMPARE(capacitiesOf(user.network()),
                 "plant → depot ∞, depot → depot 60, depot → shop ∞, plant → shop ∞, shop → depot 3, shop → plant 4");
        user.press("Ctrl+Z");
        paste(user, "Arcs table", "From\tTo\tCapacity\nshop\tdepot\t3\nshop\tplant\t4\n", 0, 0, 1);
        QCOMPARE(capacitiesOf(user.network()), "shop → depot 3, depot → depot 50, shop → plant 4, plant → shop ∞");
    }

    void pastedValuesStayOffStorage() {
        Driver user;
        user.show(depot());
        paste(user, "Arcs table", "7\n8\n9\n", 4, 0, 0);
        QCOMPARE(capacitiesOf(user.network()), "plant → depot 7, depot → depot 50, depot → shop 8, plant → shop 9");
        paste(user, "Arcs table", "7", 4, 0, 1);
        QCOMPARE(capacitiesOf(user.network()), "plant → depot 7, depot → depot 50, depot → shop 7, plant → shop 9");
        paste(user, "Arcs table", "4\n\n5\n", 4, 0, 0);
        QCOMPARE(capacitiesOf(user.network()), "plant → depot 4, depot → depot 50, depot → shop 7, plant → shop 5");

        auto& table = user.find<DataTable>("Arcs table");
        QApplication::clipboard()->setText("2\n3\n");
        Driver::clickCell(table, 0, 4);
        Driver::clickCell(table, 2, 4, Qt::ControlModifier);
        user.press("Ctrl+V");
        QCOMPARE(capacitiesOf(user.network()), "plant → depot 2, depot → depot 50, depot → shop 7, plant → shop 3");

        QApplication::clipboard()->setText("5");
        user.press("Ctrl+A; Ctrl+V");
        VERIFY_CONTAINS(user.text("Table error"), "cannot fill whole rows");
        fill(user, "capacity", "9");
        user.press("Return");
        QCOMPARE(capacitiesOf(user.network()), "plant → depot 9, depot → depot 50, depot → shop 9, plant → shop 9");
    }

    void pastedNodesGoByTheirNames() {
        Driver user;
        user.show(depot());
        user.choose("Go to Nodes");
        paste(user, "Nodes table", "shop\t-4\nkiosk\t-2\n", 0, 0, 0);
        QStringList nodes;
        for (const Node& node : user.network().nodes)
            nodes << QString::fromStdString(node.id + " " + formatSupply(node.supply));
        QCOMPARE(nodes.join(", "), "plant 6 at 0, depot , shop -4, kiosk -2");
    }

    void copiesOfAnArcAreOtherArcs() {
        Driver user;
        Network network = depot();
        for (const ArcId id : network.arcIds())
            network.arc(id).serial = static_cast<ArcSerial>(id.index());
        user.show(network);
        user.press("Alt+0; Ctrl+A; Ctrl+D; Ctrl+C; Ctrl+V; T");
        QCOMPARE(user.network().arcs.size(), 15U);
        std::set<ArcSerial> serials;
        for (const Arc& arc : user.network().arcs)
            QVERIFY(!arc.serial || serials.insert(*arc.serial).second);
    }
};

FLOWFRONT_TEST(LostWorkTest)
#include "lost_work_test.moc"
