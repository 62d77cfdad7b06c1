#include "app/document/recovery.h"
#include "solver/io/files.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QComboBox>
#include <QDockWidget>
#include <QDropEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMimeData>
#include <QProcess>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>
#include <QTabBar>
#include <QTextBrowser>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

class FilesTest : public QObject {
    Q_OBJECT

    static void addNamedNode(Driver& user, const QString& name) {
        QTest::mouseDClick(&user.canvas(), Qt::LeftButton, {}, {30, 30});
        user.type(name + "\n");
    }
    static void drop(Driver& user, const QString& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter({100, 100}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent release({100, 100}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&user.window, &enter);
        QCoreApplication::sendEvent(&user.window, &release);
        user.settle();
    }
    static void showTable(QWidget& dialog, int index) {
        auto* tabs = dialog.findChild<QTabBar*>("Tables");
        QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(index).center());
    }

private slots:
    void cleanup() { QSettings().clear(); }

    void aHalfDrawnNetworkSavesAndReopensAsItIs() {
        Driver user;
        const QString path = user.folder.filePath("draft.json");
        QTest::mouseDClick(&user.canvas(), Qt::LeftButton, {}, {30, 30});
        user.type("50%_a&b\t7"); // Typed, but not yet entered.
        user.answerFileDialog(path);
        user.press("Ctrl+S");
        const Network saved = user.network();
        QVERIFY(saved.nodes.back().supply.front().amount == 7 && !user.window.isWindowModified());
        user.press("Ctrl+N");
        const auto menus = user.window.findChildren<QMenu*>();
        (*std::find_if(menus.begin(), menus.end(), [](const QMenu* menu) { return menu->title() == "Open &recent"; }))
            ->actions()
            .front()
            ->trigger();
        QVERIFY(user.network() == saved);
        QCOMPARE(user.frontier(), "infeasible:");
    }

    void unsavedWorkIsNotDiscardedUnasked() {
        Driver user;
        addNamedNode(user, "kept");
        user.answerQuestion("Cancel");
        user.press("Ctrl+N");
        user.answerQuestion("Cancel");
        QVERIFY(!user.window.close());
        QCOMPARE(user.network().nodes.back().id, "kept");
        user.settle();
        user.answerQuestion("Discard");
        user.press("Ctrl+N");
        QVERIFY(user.network().nodes.empty());
    }

    void aBadFileOrAFailedSaveLosesNothing() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("gone/n.json"), bad = folder.filePath("bad.json");
        QDir(folder.path()).mkdir("gone");
        saveNetwork(loadCase("papers/primal-dual.json"), path.toStdString());
        writeFileAtomically(bad.toStdString(), "{\n\"nodes\": [}");
        Driver user(path);
        drop(user, bad);
        VERIFY_CONTAINS(user.banner(), "bad.json: line 2");
        addNamedNode(user, "kept");
        QDir(folder.filePath("gone")).removeRecursively();
        VERIFY_SOON(user.banner().contains("no longer on disk"));
        user.press("Ctrl+S");
        VERIFY_CONTAINS(user.banner(), "No such file or directory");
        QVERIFY(user.window.isWindowModified() && user.network().nodes.size() == 6);
    }

    void aStudyThatIsNotReadIsToldOfBesideOtherNotes() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("n.json");
        writeFileAtomically(path.toStdString(),
                            R"({"format": "flowfront-network", "version": 1, "flowfront_study": 1, )"
                            R"("nodes": [{"id": "a"}], "arcs": [{"from": "a", "to": "a", "capacty": 1}]})");
        Driver user(path);
        VERIFY_CONTAINS(user.banner(), "the scenarios were not read");
        VERIFY_CONTAINS(user.banner(), "capacty");
    }

    void aChangeOnDiskIsNoticed() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("n.json");
        saveNetwork(loadCase("papers/primal-dual.json"), path.toStdString());
        Driver user(path);
        saveNetwork(loadCase("papers/zero-cost-cycles.json"), path.toStdString());
        VERIFY_SOON(user.banner().contains("has changed on disk"));
        user.answerQuestion("Cancel");
        user.press("Ctrl+S");
        user.click("Reload, dropping this version");
        QCOMPARE(user.frontier(), knownSummary("papers/zero-cost-cycles.json", PointSet::All));
    }

    void workIsRecoveredAfterAKill() {
        if (qEnvironmentVariableIsSet("FLOWFRONT_TEST_VICTIM")) {
            Driver victim;
            addNamedNode(victim, "Łódź");
            QTest::mousePress(&victim.canvas(), Qt::LeftButton, {}, victim.node(0));
            QTest::qWait(120'000);
            QFAIL("it should have been killed in the middle of this drag");
        }
        QProcess victim;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("FLOWFRONT_TEST_VICTIM", "1");
        victim.setProcessEnvironment(environment);
        victim.start(QCoreApplication::applicationFilePath(), {"files", "workIsRecoveredAfterAKill"});
        const QDir drafts(qEnvironmentVariable("XDG_DATA_HOME") + "/flowfront/drafts", "*.json");
        const auto drafted = [&] {
            drafts.refresh();
            return drafts.count() == 1 &&
                   readFile(drafts.entryInfoList().front().filePath().toStdString()).find("Łódź") != std::string::npos;
        };
        VERIFY_SOON(drafted());
        QVERIFY(!Autosave::findLostWork());
        victim.kill();
        victim.waitForFinished();
        {
            Driver user;
            VERIFY_CONTAINS(user.banner(), "ended unexpectedly");
            user.click("Recover");
            QCOMPARE(user.network().nodes.back().id, "Łódź");
            QVERIFY(user.window.isWindowModified() && drafted());
        }
        QVERIFY(!Autosave::findLostWork());
    }

    void aDroppedTableIsPreviewedAndAnAmbiguousNumberAskedAbout() {
        Driver user;
        const QString path = user.folder.filePath("roads.csv");
        writeFileAtomically(path.toStdString(), "Roads\nVon;Nach;Minuten;Risk\na;b;1,250;2\na;b;3;1\n");
        user.onDialog([&](QWidget& dialog) {
            for (const auto& [column, header] :
                 {std::pair{"From", "Von"}, {"To", "Nach"}, {"Cost1", "Minuten"}, {"Cost2", "Risk"}})
                pick(dialog, column, header);
            VERIFY_SOON(user.text("Import status").contains("could be 1250 or 1.25"));
            QVERIFY(!user.find<QPushButton>("Import").isEnabled());
            pick(dialog, "Decimal mark", "Comma: 1,5");
            VERIFY_SOON(user.text("Import status").contains("2 arcs"));
            pick(dialog, "Source", "a");
            pick(dialog, "Sink", "b");
            user.click("Import", &dialog);
        });
        drop(user, path);
        user.choose("Extreme points");
        QCOMPARE(user.frontier(), "complete: (12.5,20) (30,10)");
        QCOMPARE(user.plot().plot().xTitle, "Minuten");
    }

    void aRoadNetworkIsImportedWithItsRoundingTold() {
        Driver user;
        user.answerFileDialog(dataPath("formats/village_net.tntp").c_str());
        user.onDialog([&](QWidget& dialog) {
            pick(dialog, "Cost2", "links");
            pick(dialog, "Source", "1");
            pick(dialog, "Sink", "2");
            auto* amount = dialog.findChild<QWidget*>("Amount");
            VERIFY_SOON(amount->isEnabled());
            QTest::keyClick(amount, Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(amount, "10");
            QTest::keyClick(dialog.findChild<QSpinBox*>("Horizon"), Qt::Key_PageUp);
            VERIFY_SOON(user.text("Import warning").contains("does not say what unit"));
            QVERIFY(!user.find("Import", &dialog).isEnabled());
            pick(dialog, "Travel times are in", "minutes");
            VERIFY_SOON(user.text("Import status").contains("so that the errors cancel along a route"));
            user.click("Import", &dialog);
        });
        user.press("Ctrl+O");
        // Two a minute arrive at 4, 5, 6 and 7 by the quick road, and two at 7 by the one of 7.25 minutes.
        QCOMPARE(user.frontier(), "complete: (58,20)");
        QVERIFY(user.canvas().scene().radius > 10);
    }

    void aPlannersWorkbookIsImportedWithoutRetyping() {
        Driver user;
        user.onDialog([&](QWidget& dialog) {
            VERIFY_CONTAINS(user.text("Import status"), "15 nodes and 60 arcs, over the times 0 to 10.");
            QCOMPARE(user.find<DiagramView>("Network preview").diagram().arrows.size(), 60U);
            showTable(dialog, 1);
            pick(dialog, "Holding cost", "(none)");
            COMPARE_SOON(user.find<DiagramView>("Network preview").diagram().arrows.size(), 56U);
            pick(dialog, "Holding cost", "Holding cost (€/pallet/week)");
            VERIFY_SOON(user.text("Import status").contains("60 arcs"));
            showTable(dialog, 2);
            pick(dialog, "Read as", "Not used");
            VERIFY_SOON(user.text("Import warning").contains("Nothing flows yet"));
            pick(dialog, "Read as", "Demands");
            user.click("Import", &dialog);
        });
        user.choose("Extreme points");
        drop(user, dataPath("files/weekly-demand.xlsx").c_str());
        QVERIFY(user.frontier().startsWith("complete: (7434248.1,3848851.22) "));
        QVERIFY(user.node(user.network().findNode("Hamburg")->index()).y() <
                user.node(user.network().findNode("Roma")->index()).y());
    }

    void aRangeOfCellsBecomesATable() {
        Driver user;
        user.onDialog([&](QWidget& dialog) {
            auto* cells = dialog.findChild<QLineEdit*>("Cells");
            QTest::mouseClick(cells, Qt::LeftButton);
            QTest::keyClicks(cells, "a3:e7");
            QTest::keyClick(cells, Qt::Key_Return);
            VERIFY_SOON(user.text("Import status").contains("4 nodes and 4 arcs"));
            user.click("Import", &dialog);
        });
        drop(user, dataPath("files/tables-side-by-side.xlsx").c_str());
        QCOMPARE(user.frontier(), "complete: (16,0)");
    }

    void aGraphWithoutCostsOrSuppliesIsAskedAbout() {
        Driver user;
        user.onDialog([&](QWidget& dialog) {
            pick(dialog, "Cost1", "label");
            user.click("Import", &dialog);
        });
        drop(user, dataPath("files/yed-labels.graphml").c_str());
        QVERIFY(user.network().arcs[2].cost1.initial() == 9);
        VERIFY_CONTAINS(user.text("Status"), "No node has a supply or a demand");
        drop(user, dataPath("files/igraph-names.graphml").c_str());
        QCOMPARE(user.network().arcName(ArcId(0)), "s → a");
    }

    void aGeneratorMakesANewNetwork() {
        Driver user;
        user.onDialog([&](QWidget& dialog) {
            Driver::clickCell(*dialog.findChild<QListWidget*>(), 30, 0);
            user.click("OK", &dialog);
        });
        user.choose("New from generator");
        QCOMPARE(user.network().arcs.size(), 62U);
        QVERIFY(user.frontier().startsWith("complete: ("));
    }

    void theLayoutIsRememberedAndCanBeReset() {
        {
            Driver first;
            first.find<QDockWidget>("Frontier pane").close();
            first.window.close();
        }
        Driver user;
        QVERIFY(!user.plot().isVisible());
        user.choose("Reset the layout");
        QVERIFY(user.plot().isVisible());
        QVERIFY(user.window.minimumSizeHint().width() <= 1366 && user.window.minimumSizeHint().height() <= 700);
    }

    void aFileWhoseNameIsNotUtf8OpensAndIsSavedInPlace() {
        const QTemporaryDir folder;
        const std::string file = folder.path().toStdString() + "/K\xf6ln.json";
        saveNetwork(loadCase("papers/primal-dual.json"), file);
        const std::size_t arcs = loadNetwork(file).network.arcs.size();
        {
            Driver user(QString::fromStdString(file));
            QCOMPARE(user.network().arcs.size(), arcs);
            user.canvas().setFocus();
            user.press("Ctrl+A; Del; Ctrl+S");
        }
        QVERIFY(loadNetwork(file).network.arcs.empty());
        std::filesystem::remove(file); // Qt cannot.
    }

    void helpShowsEveryPageOfTheManual() {
        Driver user;
        user.choose("Tutorial and manual");
        auto& contents = user.find<QListWidget>("Contents");
        QCOMPARE(contents.count(), QDir(FLOWFRONT_SOURCE_DIR "/resources/docs", "*.md").count());
        for (int page = 0; page < contents.count(); ++page) {
            Driver::clickCell(contents, page, 0);
            QVERIFY(!contents.item(page)->text().isEmpty() &&
                    user.find<QTextBrowser>("Page").toPlainText().startsWith(contents.item(page)->text()));
        }
    }
};

FLOWFRONT_TEST(FilesTest)
#include "files_test.moc"
