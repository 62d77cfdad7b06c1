#include "solver/generate/dice.h"
#include "solver/model/retiming.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <boost/multiprecision/cpp_int.hpp>

using namespace flowfront;
using namespace flowfront::test;

class NumbersTest : public QObject {
    Q_OBJECT

private slots:
    void decimalsAreExact() {
        const auto read = [](const char* text) { return Decimal::parse(text).value(); };
        QVERIFY(read("0.1") + read("0.2") == read("0.3"));
        QVERIFY(read("1e-3") * 1000 == 1);
        QCOMPARE(read("-0.0500").toString(), "-0.05");
        QCOMPARE(read("12E+2").toString(), "1200");
        QCOMPARE(read("99999999999999999999999999999999999999").toString(), std::string(38, '9'));
        QCOMPARE(read("-2.5").rounded(0).toString(), "-3");
        QVERIFY(read("0.00000000000000000000000000000000000001") < read("1e37"));
        for (const char* bad : {"", "-", ".", "1.2.3", "1e", "0x10", "1 ", "nan", "1e39", "1e-39", "1e99999999999"})
            QVERIFY2(!Decimal::parse(bad), bad);
        QVERIFY_THROWS_EXCEPTION(std::overflow_error, read("1e37") * 1000);
    }

    void fractionsCompareWithoutOverflow() {
        using Big = boost::multiprecision::int512_t;
        Dice dice(1);
        const auto large = [&] { return (Wide{dice.between(1, 1 << 30)} << dice.between(0, 95)) + dice.between(0, 2); };
        for (int round = 0; round < 20000; ++round) {
            const Wide a = large() * (round % 4 == 0 ? -1 : 1), b = large();
            const Wide c = round % 2 == 0 ? a + dice.between(-1, 1) : large(),
                       d = round % 2 == 0 ? b + dice.between(0, 1) : large();
            QCOMPARE(Fraction(a, b) < Fraction(c, d), Big(a) * Big(d) < Big(c) * Big(b));
            QCOMPARE(Fraction(a, b) > Fraction(c, d), Big(a) * Big(d) > Big(c) * Big(b));
        }
    }

    void fractionsAreReadAndReduced() {
        QCOMPARE(Fraction::parse("2/12")->toString(), "1/6");
        QCOMPARE(Fraction::parse("0.25")->toString(), "1/4");
        QCOMPARE((Fraction(1, 6) + Fraction(1, -3)).toString(), "-1/6");
        QVERIFY(!Fraction::parse("1/0"));
    }

    void laterDaysAndMonthsReadBack() {
        for (const char* text :
             {"1 hour from 23:00", "90 s from 23:58", "month from 2026-12-31", "2 years from 2026-03-02"}) {
            const TimeStep step = parseTimeStep(text);
            for (const Time time : {0, 1, 2, 10, 1000})
                QCOMPARE(parseTimeName(step, timeName(step, time)), time);
        }
        for (const char* bad : {"01:00 +", "01:00 +d", "01:00 +1", "01:00 +0d"})
            VERIFY_CONTAINS(errorOf([&] { parseTimeName(parseTimeStep("1 hour from 23:00"), bad); }), "is no time");
    }

    void capacitiesAreNeverForNoSteps() {
        Network network;
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, rescaleSteps(network, -1));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, spreadCapacities(network, 0));
        network.capacitySpan = 1;
        VERIFY_CONTAINS(errorOf([&] { rescaleSteps(network, 2'000'000); }), "too long");
        network.capacitySpan = 0;
        VERIFY_CONTAINS(errorOf([&] { setHorizon(network, 5); }), "more than 0");
    }

    void aProfileHoldsOnlyRealChanges() {
        Profile<int> profile(2);
        profile.setFrom(3, 2);
        QVERIFY(profile.isConstant());
        profile.setFrom(5, 7);
        QCOMPARE(profile.at(4), 2);
        QCOMPARE(profile.at(5), 7);
        QCOMPARE(profile.at(500), 7);
    }
};

FLOWFRONT_TEST(NumbersTest)
#include "numbers_test.moc"
