#include "app/style/data_table.h"
#include "app/style/numbers.h"
#include "app/style/typed_numbers.h"
#include "solver/generate/dice.h"
#include "solver/io/values.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QSpinBox>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

/// Numbers are typed as the locale shows them.
class LocaleTest : public QObject {
    Q_OBJECT

    static Network twoLanes() {
        return networkFrom("'horizon': 3, 'nodes': [{'id': 'a', 'x': 0, 'y': 0, 'supply': 2}, {'id': 'b', 'x': 300, "
                           "'y': 0, 'supply': -2}], 'arcs': [{'from': 'a', 'to': 'b', 'cost1': 1.125, 'cost2': 900}, "
                           "{'from': 'a', 'to': 'b', 'cost1': 2, 'cost2': 1}]");
    }

private slots:
    void cleanup() { QLocale::setDefault(QLocale::system()); }

    void aNumberWithTwoReadingsFollowsTheLocale() {
        for (const auto& [locale, typed, meant] : {std::tuple{"de_DE", "1.500", "1500"},
                                                   {"de_DE", "1,500", "1.5"},
                                                   {"de_DE", "1.5", "1.5"},
                                                   {"de_DE", "0.500", "0.5"},
                                                   {"de_DE", "−1.234.567,25", "-1234567.25"},
                                                   {"en_US", "1,500", "1500"},
                                                   {"en_US", "1.500", "1.5"},
                                                   {"fr_FR", "1 050,250", "1050.25"},
                                                   {"de_CH", "1’500.250", "1500.25"},
                                                   {"hi_IN", "12,34,567.5", "1234567.5"},
                                                   {"ar_EG", "١٬٥٠٠٫٢٥٠", "1500.25"}}) {
            QLocale::setDefault(QLocale(locale));
            QCOMPARE(typedNumber(typed).toString(), meant);
        }
        QLocale::setDefault(QLocale("fr_FR"));
        VERIFY_CONTAINS(errorOf([] { typedNumber("1.500"); }), "could be 1500 or 1,5");
        QLocale::setDefault(QLocale("de_DE"));
        QCOMPARE(formatField(parseField(withPlainNumbers("[1,1,5]"), ArcField::Cost1)), "0: 1; 2: 5");
        QCOMPARE(formatField(parseField(withPlainNumbers("[1,5; 1.000]"), ArcField::Cost1)), "0: 1.5; 1: 1000");
        QLocale::setDefault(QLocale("hi_IN"));
        QCOMPARE(shown(Decimal(4'149'030)), "41,49,030");
    }

    void whatIsShownReadsBackInEveryLocale() {
        Dice dice(1);
        for (const QLocale& locale :
             QLocale::matchingLocales(QLocale::AnyLanguage, QLocale::AnyScript, QLocale::AnyTerritory)) {
            QLocale::setDefault(locale);
            for (int places = 0; places <= 4; ++places) {
                const Decimal value = Decimal::scaled(dice.between(-999'999, 999'999), places);
                QVERIFY2(typedNumber(shown(value)) == value, qPrintable(locale.name() + " " + shown(value)));
                FieldProfile profile{value};
                profile.setFrom(1500, Decimal::scaled(dice.between(1000, 9999), 3));
                QVERIFY(parseField(withPlainNumbers(editable(formatField(profile))), ArcField::Cost1) == profile);
                const std::vector<SupplyTerm> supply{{value, 0, 1200, true}, exitTerm(3)};
                QVERIFY(parseSupply(withPlainNumbers(editable(formatSupply(supply)))) == supply);
            }
        }
    }

    void everyEditorReadsGerman() {
        QLocale::setDefault(QLocale("de_DE"));
        Driver user;
        user.show(twoLanes());
        QCOMPARE(cellOf(user, "Arcs table", 0, 5), "1,125");
        Driver::clickCell(user.find<DataTable>("Arcs table"), 1, 4);
        user.type("1.500\n");
        QCOMPARE(formatField(user.network().arcs[1].capacity), "1500");

        fill(user, "cost2", "0: 1,250; 2: 1.250");
        user.press("Return; Alt+Down");
        QCOMPARE(user.find<QLineEdit>("Values").text(), "0: 1,25; 2: 1250");
        user.click("OK");
        QCOMPARE(formatField(fieldOf(user.network().arcs[1], ArcField::Cost2)), "0: 1.25; 2: 1250");

        QTest::keyClick(&user.find<QComboBox>("Budget on"), Qt::Key_End);
        fill(user, "Budget", "1.500");
        QCOMPARE(user.window.workspace().choice.budget()->limit.toString(), "1500");

        clickNode(user, 0);
        fill(user, "Supply", "up to 2.000 at 0");
        user.press("Return");
        QCOMPARE(formatSupply(user.network().nodes[0].supply), "up to 2000 at 0");
        user.press("Alt+Down");
        fill(user, "Amount", "2,125");
        user.press("Return");
        QCOMPARE(formatSupply(user.network().nodes[0].supply), "up to 2.125 at 0");

        user.choose("Extreme points");
        user.find<QSpinBox>("Horizon").setFocus();
        user.press("Ctrl+A");
        user.type("1.500\n");
        QCOMPARE(user.network().horizon, 1500);
        user.choose("Automatic points");
    }

    void cellsAreCopiedAndPastedInGerman() {
        QLocale::setDefault(QLocale("de_DE"));
        Driver user;
        user.show(twoLanes());
        auto& table = user.find<DataTable>("Arcs table");
        Driver::clickCell(table, 0, 5);
        user.press("Ctrl+C");
        VERIFY_CONTAINS(QApplication::clipboard()->text(), "1,125");
        Driver::clickCell(table, 1, 5);
        user.press("Ctrl+V");
        QCOMPARE(user.network().arcs[1].cost1.initial().toString(), "1.125");
        // A block that shows its own mark overrules the locale.
        for (const auto& [block, meant] : {std::pair{"1.500\t7\n", "1500"}, {"1.500\t0.25\n", "1.5"}}) {
            QApplication::clipboard()->setText(block);
            user.press("Ctrl+V");
            QCOMPARE(user.network().arcs[1].cost1.initial().toString(), meant);
        }
    }
};

FLOWFRONT_TEST(LocaleTest)
#include "locale_test.moc"
