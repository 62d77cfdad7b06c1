#include "solver/io/files.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QSpinBox>

using namespace flowfront;
using namespace flowfront::app;
using namespace flowfront::test;

/// Steps, structures and tables of a run as files.
class StepperExportTest : public QObject {
    Q_OBJECT

private slots:
    void stepsExportAsSlidesWithTheStructureAndTheTables() {
        Driver user;
        user.press("F5; PgDown; Right; Right; Right");
        const QString svg = user.folder.filePath("step.svg"), pdf = user.folder.filePath("handout.pdf");
        user.answerFileDialog(svg);
        user.choose("Export this step");
        VERIFY_CONTAINS(readFile(svg.toStdString()).c_str(), "Its ratio −3");
        user.onDialog([&](QWidget& dialog) {
            dialog.findChild<QSpinBox*>("To step")->setValue(static_cast<int>(stepOf(user)) + 5);
            user.click("OK", &dialog);
        });
        user.answerFileDialog(pdf);
        user.choose("Export a handout");
        const QStringList pages = outputOf("pdftotext", {pdf, "-"}).split('\f', Qt::SkipEmptyParts);
        QCOMPARE(pages.size(), 5 + 1);
        for (const char* part : {"(62, 58)", "\n70\n", "The basis B", "The nodes", "The iterations of BiNS", "T3 11"})
            VERIFY_CONTAINS(pages[3], part);
        VERIFY_CONTAINS(pages[5], "the times of the nodes");
    }

    void theStructureAndTheTableExportAsLatexThatCompiles() {
        Driver user;
        user.openExample(2);
        user.press("F5; End");
        user.answerFileDialog(user.folder.filePath("table.tex"));
        user.choose("Export the iteration table");
        user.answerFileDialog(user.folder.filePath("table.csv"));
        user.choose("Export the iteration table");
        VERIFY_CONTAINS(readFile(user.folder.filePath("table.csv").toStdString()).c_str(), "2,\"[0, 2/11]\"");
        for (const char* name : {"tree.tex", "tree.svg"}) {
            user.onDialog([&](QWidget& dialog) { user.click("Save", &dialog); });
            user.answerFileDialog(user.folder.filePath(name));
            user.choose("Export the structure");
            VERIFY_SOON(QFile::exists(user.folder.filePath(name)));
        }
        VERIFY_CONTAINS(readFile(user.folder.filePath("tree.svg").toStdString()).c_str(), "[1/22, 2/11]");
        for (const QString name : {"table", "tree"}) {
            outputOf("pdflatex", {"-halt-on-error", name + ".tex"}, user.folder.path());
            const QString text = outputOf("pdftotext", {user.folder.filePath(name + ".pdf"), "-"});
            VERIFY_CONTAINS(text, "[0, 1/22]");
            QVERIFY(!text.contains("[U+"));
        }
    }
};

FLOWFRONT_TEST(StepperExportTest)
#include "stepper_export_test.moc"
