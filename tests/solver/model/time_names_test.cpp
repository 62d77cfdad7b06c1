#include "solver/model/time_step.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace flowfront;
using namespace flowfront::test;

/// Durations and points in time, written as people say them and read back.
class TimeNamesTest : public QObject {
    Q_OBJECT

private slots:
    void durationsReadAsPeopleSayThem() {
        for (const auto& [step, steps, name] : {std::tuple{"30 seconds", 438, "3 h 39 min"},
                                                {"1 second", 59, "59 s"},
                                                {"1 second", 3601, "1 h 1 s"},
                                                {"0.25 seconds", 243, "1 min 0.75 s"},
                                                {"0.5 minutes", 3, "1 min 30 s"},
                                                {"5 minutes", 0, "0 min"},
                                                {"5 minutes", 24, "2 h"},
                                                {"1.5 hours", 33, "49 h 30 min"}}) {
            QCOMPARE(durationName(parseTimeStep(step), steps), name);
            QCOMPARE(timeName(parseTimeStep(step), steps), name);
        }
        QCOMPARE(durationName(parseTimeStep("1 week"), 3), "3 weeks");
    }

    void namesOfTimesReadBack() {
        for (const char* text : {"0.001 seconds", "7 seconds", "0.35 minutes", "5 minutes", "1.25 hours", "2 days"}) {
            const TimeStep step = parseTimeStep(text);
            for (Time time = 0; time < 100'000'000; time += 1 + time / 7) {
                QCOMPARE(parseTimeName(step, timeName(step, time)), time);
                QCOMPARE(parseTimeName(step, durationName(step, time)), time);
            }
        }
        for (const char* bad : {"", "1 h 5", "1 h -5 min", "h 5 min", "1 h 1 month"})
            VERIFY_CONTAINS(errorOf([&] { parseTimeName(parseTimeStep("1 minute"), bad); }), "is no time");
    }

    void meansAreRounded() {
        const TimeStep minute = parseTimeStep("1 minute");
        QCOMPARE(roundedDurationName(minute, Fraction(59, 5)), "11 min 48 s");
        QCOMPARE(roundedDurationName(minute, Fraction(1000, 7)), "2 h 23 min");
        QCOMPARE(roundedDurationName(minute, Fraction(59'999, 1000)), "1 h");
        QCOMPARE(roundedDurationName(minute, Fraction(1, 90)), "0.67 s");
        QCOMPARE(roundedDurationName(minute, Fraction(1, 90'000)), "0.00067 s");
        QCOMPARE(roundedDurationName(minute, 0), "0 min");
        QCOMPARE(roundedDurationName(parseTimeStep("2 days"), Fraction(7, 6)), "2.33 days");
        QCOMPARE(roundedDurationName(std::nullopt, Fraction(7, 2)), "3.5 steps");
    }

    void timesHaveNamesThatReadBack() {
        for (const auto& [step, time, name] : {std::tuple{"5 minutes from 14:30", 1, "14:35"},
                                               {"30 s from 8:00", 3, "08:01:30"},
                                               {"week", 3, "week 3"},
                                               {"1 week from 10", 3, "week 13"},
                                               {"2 h", 3, "6 h"},
                                               {"1 week from 2026-02-23", 1, "2026-03-02"}}) {
            QCOMPARE(timeName(parseTimeStep(step), time), name);
            QCOMPARE(parseTimeName(parseTimeStep(step), name), time);
        }
        QCOMPARE(timeName(parseTimeStep("1 hour from 23:00"), 2), "01:00 +1d");
        QCOMPARE(timeName(parseTimeStep("month from 2026-12-31"), 2), "2027-02");
        QCOMPARE(parseTimeName(parseTimeStep("5 min"), "minute 11"), 3);
        VERIFY_CONTAINS(errorOf([] { parseTimeStep("1 week from 14:30"); }), "neither a date");
        VERIFY_CONTAINS(errorOf([] { parseTimeStep("0 days"); }), "more than 0");
    }
};

FLOWFRONT_TEST(TimeNamesTest)
#include "time_names_test.moc"
