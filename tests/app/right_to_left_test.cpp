#include "app/style/data_table.h"
#include "app/style/text.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QClipboard>
#include <QRegularExpression>
#include <QTextLayout>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

/// Names in scripts that run from right to left keep their places in routes.
class RightToLeftTest : public QObject {
    Q_OBJECT

    /// Whether Qt sets these parts of the text from left to right.
    static bool standInOrder(const QString& text, const QStringList& parts) {
        QTextLayout layout(text);
        layout.beginLayout();
        const QTextLine line = layout.createLine();
        layout.endLayout();
        std::vector<double> places;
        for (const QString& part : parts)
            places.push_back(line.cursorToX(static_cast<int>(text.indexOf(part)) + 1));
        return std::is_sorted(places.begin(), places.end());
    }

private slots:
    void namesFromRightToLeftKeepTheirPlaces() {
        const QString route = "תל אביב → 12 → القاهرة (כביש 6): 40";
        const QStringList parts{"אביב", "תל", "12", "القاهرة", "כביש", "40"}; // A name's own words run leftwards.
        QVERIFY(!standInOrder(route, parts) && standInOrder(leftToRight(route), parts));
        QCOMPARE(leftToRight(leftToRight(route)), leftToRight(route));
        QCOMPARE(leftToRight("Łódź → 東京"), "Łódź → 東京");

        Driver user(dataPath("planning/rtl.json").c_str());
        QTest::mouseClick(&user.canvas(), Qt::LeftButton, {}, Driver::onArrow(user.canvas(), 0));
        const auto labels = user.window.findChildren<QLabel*>();
        QVERIFY(std::any_of(labels.begin(), labels.end(), [](const QLabel* label) {
            return label->text().contains("Arc ח") && standInOrder(label->text(), {"חיפה", "נתניה"});
        }));
        user.choose("Go to Schedule");
        VERIFY_SOON(cellOf(user, "Schedule table", 0, 0).startsWith("חיפה → "));
        Driver::clickCell(user.find<DataTable>("Schedule table"), 0, 0);
        user.press("Ctrl+C");
        QVERIFY(QApplication::clipboard()->text().startsWith("חיפה → "));
    }

    void aReportsRoutesReadFromOriginToDestination() {
        const QTemporaryDir folder;
        const QString pdf = folder.filePath("rtl.pdf");
        outputOf(FLOWFRONT_BIN_DIR "/flowfront", {dataPath("planning/rtl.json").c_str(), "--export-report", pdf});
        // Each name is known by a letter that only it has, since a PDF's letters may come in either order.
        std::map<QString, std::map<double, QChar>> lines;
        const QRegularExpression word("xMin=.([0-9.]+). yMin=.([0-9]+)[^>]*>[^<]*([חנל])");
        for (const auto& match : word.globalMatch(outputOf("pdftotext", {"-f", "2", "-bbox", pdf, "-"})))
            lines[match.captured(2)][match.captured(1).toDouble()] = match.captured(3).front();
        QStringList routes;
        for (const auto& line : lines)
            for (QString& route = routes.emplace_back(); const auto& name : line.second)
                if (!route.endsWith(name.second))
                    route += name.second;
        QVERIFY2(routes.contains("חנל") && routes.contains("חל"), qPrintable(routes.join(' ')));
    }
};

FLOWFRONT_TEST(RightToLeftTest)
#include "right_to_left_test.moc"
