#include "app/export/export_dialog.h"
#include "app/export/tex.h"
#include "app/style/text.h"
#include "solver/io/files.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QProcess>
#include <QTextDocument>
#include <QXmlStreamReader>
#include <csignal>
#include <sys/stat.h>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

class ExportTest : public QObject {
    Q_OBJECT

    static Network awkwardNetwork() {
        Network network = loadCase("formats/version-1.json");
        network.objectives = {"<b>x</b> 50%_a&b", "=1+1 Łódź ₂ 漢 \\end{axis} $#"};
        return network;
    }
    static QString svgText(const QByteArray& svg) {
        QXmlStreamReader reader(svg);
        QString text;
        while (!reader.atEnd())
            text += reader.readNext() == QXmlStreamReader::Characters ? reader.text().trimmed().toString() : "";
        return reader.hasError() ? reader.errorString() : text;
    }
    static QString compiled(const QTemporaryDir& folder, const QString& name) {
        outputOf("pdflatex", {"-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name + ".tex"},
                 folder.path());
        return outputOf("pdftotext", {folder.filePath(name + ".pdf"), "-"}).normalized(QString::NormalizationForm_C);
    }
    static void checkFigure(const Figure& figure, const FigureStyle& style) {
        const QTemporaryDir folder;
        const QByteArray svg = renderFigure(figure, style, FigureFormat::Svg);
        QVERIFY(!svg.contains("<image"));
        const QString pdf = folder.filePath("figure.pdf");
        saveBytes(pdf, renderFigure(figure, style, FigureFormat::Pdf));
        QCOMPARE(outputOf("pdfimages", {"-list", pdf}).count('\n'), 2);
        saveBytes(folder.filePath("alone.tex"), renderFigure(figure, style, FigureFormat::Tex));
        saveBytes(
            folder.filePath("paper.tex"),
            R"(\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,pgfplots}\begin{document}\input{alone}\par The end.\end{document})");
        QCOMPARE(compiled(folder, "alone").count('\f'), 1);
        VERIFY_CONTAINS(compiled(folder, "paper"), "The end.");
        for (const QString& text : {svgText(svg), outputOf("pdftotext", {pdf, "-"}), compiled(folder, "alone")})
            for (const char* name : {"<b>x</b>", "50%_a&b", "=1+1", "ódź"})
                VERIFY_CONTAINS(text, name);
    }

private slots:
    void cleanup() { applyTheme(false); }

    void figuresAreVectorsAndAwkwardNamesStayText() {
        Driver user;
        user.show(awkwardNetwork());
        for (const char* extra :
             {"Pin this frontier", "Ideal and nadir points", "Dominated region", "Point labels", "Side by side"})
            user.choose(extra);
        const FigureStyle style{.page = {{174, 110}}, .title = "A {title} ~^", .pointLabels = true};
        checkFigure({user.plot().plot()}, style);
        checkFigure({user.canvas().diagram()}, style);
        checkFigure({user.expanded().diagram()}, style);
        user.press("F5; Right; Right; Right");
        checkFigure({user.expanded().diagram()}, style);
    }

    void latexTellsCloseCostsApartAndTakesAnyLetter() {
        for (const auto& [least, tick] : {std::pair(100'000, "100,002"), std::pair(1'000'000'000, "1,000,000,002")}) {
            Driver user;
            user.show(networkFrom(QString("'objectives': ['ą « ð 日 €', 'Risk'], 'nodes': [{'id': 'a', 'supply': 1},"
                                          "{'id': 'b', 'supply': -1}], 'arcs': [{'from': 'a', 'to': 'b', 'cost1': %1,"
                                          "'cost2': 5}, {'from': 'a', 'to': 'b', 'cost1': %2, 'cost2': 2}]")
                                      .arg(least)
                                      .arg(least + 3)
                                      .toStdString()));
            const QTemporaryDir folder;
            saveBytes(folder.filePath("alone.tex"),
                      renderFigure({user.plot().plot()}, {.page = {{174, 110}}}, FigureFormat::Tex));
            saveBytes(folder.filePath("paper.tex"),
                      R"(\documentclass{article}\usepackage{pgfplots}\begin{document}\input{alone}\end{document})");
            for (const char* name : {"alone", "paper"})
                VERIFY_CONTAINS(compiled(folder, name), tick);
            VERIFY_CONTAINS(compiled(folder, "alone"), "« ð");
        }
    }

    void latexDrawsAllThatItsLegendNames() {
        const Plot plot{.ghost = plotPointsOf(std::vector{PlotPoint{{60, 64}}, PlotPoint{{66, 53}}}),
                        .ghostName = "to be found",
                        .ghostIsGoal = true};
        VERIFY_CONTAINS(pgfplotsOf(plot, {}), "(66,53)");

        const Diagram diagram{.dots = {{.at = {0, 0}, .halo = Ink::Green}, {.at = {100, 0}}},
                              .arrows = {{.from = 0, .to = 1}},
                              .tokens = {{0, 0.5, 17}},
                              .legend = {{.text = "examined", .area = Ink::Green}}};
        const QString tikz = tikzOf(diagram, {}, {});
        QCOMPARE(tikz.count("\\fill[" + texColour(Ink::Green)), 2);
        VERIFY_CONTAINS(tikz, "{17}");
    }

    void tooltipsKeepMarkupAsText() {
        QTextDocument shown;
        shown.setHtml(asLiteralHtml("<b>x</b>\na&amp;b"));
        QCOMPARE(shown.toPlainText(), "<b>x</b>\na&amp;b");
    }

    void theDialogSetsSizeResolutionAndGreyOnWhiteInAnyTheme() {
        Driver user;
        user.choose("Dark theme");
        QVERIFY(user.canvas().grab().toImage().pixelColor(2, 2).lightness() < 60);
        user.press("Ctrl+E");
        QTest::keyClick(&user.find<QComboBox>("Size"), Qt::Key_Home);
        QTest::keyClick(&user.find<QComboBox>("Unit"), Qt::Key_End);
        QCOMPARE(user.find<QDoubleSpinBox>("Width").value(), 3.31);
        const QImage before = user.find<QLabel>("Preview").pixmap().toImage();
        QTest::keyClicks(&user.find<QLineEdit>("Title"), "Trade-offs");
        QVERIFY(user.find<QLabel>("Preview").pixmap().toImage() != before);
        user.click("Greyscale");
        user.click("Copy");
        const QImage image = QApplication::clipboard()->image();
        QCOMPARE(image.width(), 992);
        QCOMPARE(image.pixelColor(1, 1), Qt::white);
        QVERIFY(image.allGray());
    }

    void theProgramExportsWithoutADisplay() {
        const QTemporaryDir folder;
        const auto exported = [&](const char* name) {
            outputOf("env",
                     {"-u", "DISPLAY", "-u", "QT_QPA_PLATFORM", QString(FLOWFRONT_BIN_DIR) + "/flowfront",
                      dataPath("papers/simplex-over-time.json").c_str(), "--export-frontier", name, "--points", "all"},
                     folder.path());
            return QByteArray::fromStdString(readFile(folder.filePath(name).toStdString()));
        };
        VERIFY_CONTAINS(svgText(exported("f.svg")), "unsupported");
        QVERIFY(exported("f.PDF").startsWith("%PDF"));
        QCOMPARE(QImage::fromData(exported("f.png")).dotsPerMeterX(), 11811);
        VERIFY_CONTAINS(exported("f.tex"), "(64,57)");
    }

    void anExportEndsAtCtrlCWhileReading() {
        const QTemporaryDir folder;
        const QString pipe = folder.filePath("in.json"), output = folder.filePath("out.pdf");
        QCOMPARE(mkfifo(qPrintable(pipe), 0600), 0);
        for (const char* option : {"--export-frontier", "--export-report"}) {
            QProcess process;
            process.start(FLOWFRONT_BIN_DIR "/flowfront", {pipe, option, output});
            QFile feed(pipe);
            QVERIFY(feed.open(QIODevice::WriteOnly)); // It returns once the program is reading.
            kill(static_cast<pid_t>(process.processId()), SIGINT);
            QVERIFY(process.waitForFinished(longestWait()) && process.exitCode() == 4 && !QFile::exists(output));
            VERIFY_CONTAINS(process.readAllStandardError(), "out.pdf was not written");
        }
    }
};

FLOWFRONT_TEST(ExportTest)
#include "export_test.moc"
