#include "tests/support/imports.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

/// Numbers as programs and people write them, in every format.
class ImportedNumbersTest : public QObject {
    Q_OBJECT

    /// Two units from 1 to 2, on an arc with these values or on another that costs 12.
    static std::vector<Imported> inEveryFormat(const QString& capacity, const QString& cost,
                                               ImportOptions options = {}) {
        options.source = "1", options.sink = "2", options.amount = 2;
        const auto read = [&](Format format, const QString& pattern) {
            return imported(pattern.arg(capacity, cost).toStdString(), format, options);
        };
        std::vector<Imported> all{
            read(Format::Csv, "from,to,capacity,cost1\n1,2,%1,%2\n1,2,,12\n"),
            read(Format::Dimacs, "p min 2 2\na 1 2 0 %1 %2\na 1 2 0 -1 12\n"),
            read(
                Format::Json,
                R"({"nodes": [{"id": 1}, {"id": 2}], "arcs": [{"from": 1, "to": 2, "capacity": %1, "cost1": %2}, {"from": 1, "to": 2, "cost1": 12}]})"),
            read(
                Format::GraphMl,
                R"(<graphml><key id="capacity"/><key id="cost"/><graph><node id="1"/><node id="2"/><edge source="1" target="2"><data key="capacity">%1</data><data key="cost">%2</data></edge><edge source="1" target="2"><data key="cost">12</data></edge></graph></graphml>)"),
            read(
                Format::GeoJson,
                R"({"features": [{"properties": {"from": 1, "to": 2, "capacity": %1, "cost": %2}}, {"properties": {"from": 1, "to": 2, "cost": 12}}]})")};
        options.columns = {{Column::Cost1, "length"}, {Column::Cost2, "b"}};
        all.push_back(read(Format::Tntp, "1 2 %1 %2 1 0\n1 2 9 12 1 0\n"));
        return all;
    }
    static Imported csv(const std::string& text, const ImportOptions& options = sending("a", "b", 1)) {
        return imported(text, Format::Csv, options);
    }

private slots:
    void floatingPointIsRoundedToWhatFitsAndToldOnce() {
        for (const char* cost : {"0.03333333333333333", "3.333333333333333e-2",
                                 "0.033333333333333332870740406406184774823486804962158203125"}) {
            for (const Imported& file : inEveryFormat("1", cost)) {
                QCOMPARE(file.front, "(12.0333333333333333,0)");
                QCOMPARE(file.notes.count("Rounded 1 cost to 16 decimal places"), 1);
            }
        }
        for (const Imported& file : inEveryFormat("1", "3.5E-400")) {
            QCOMPARE(file.front, "(12,0)");
            VERIFY_CONTAINS(file.notes, "Rounded");
        }
    }

    void whatFitsStaysExactUnlessDecimalsAreChosen() {
        for (const Imported& file : inEveryFormat("1", "0.3333333333333333")) {
            QCOMPARE(file.front, "(12.3333333333333333,0)");
            QVERIFY(!file.notes.contains("Rounded"));
        }
        for (const Imported& file : inEveryFormat("1", "0.3333333333333333", {.decimals = 2}))
            QCOMPARE(file.front, "(12.33,0)");
    }

    void intendedDigitsThatDoNotFitNameTheCulprit() {
        VERIFY_CONTAINS(csv("from,to,cost1\na,b,5000000000\na,b,0.000000000001\n").front,
                        "as the cost1 0.000000000001 of arcs[1]");
    }

    void standInsForInfinityAreUnlimited() {
        for (const char* capacity :
             {"Infinity", "NaN", "1e100", "1e400", "1.7976931348623157e+308", "9223372036854775807", "1e30"})
            for (const Imported& file : inEveryFormat(capacity, "1"))
                QCOMPARE(file.valueOf(0, ArcField::Capacity) + file.front, "unlimited(2,0)");
        QCOMPARE(csv("from;to;capacity\na;b;1,00E+100\n").valueOf(0, ArcField::Capacity), "unlimited");
        QCOMPARE(csv("from,to,capacity,cost\na,b,1e18,2\na,b,0.5,1\n").front, "(1.5,0)");
        QCOMPARE(importedFile("python-infinity.json").front, "(16,33) (24,19)");
        QCOMPARE(importedFile("largest-integer.graphml").front, "(16,33) (24,19)");
        QCOMPARE(csv("from,to,cost1\na,b,inf\na,b,4\n").front, "(4,0)");
        VERIFY_CONTAINS(csv("from,to,cost1\na,b,NaN\n").front, "line 2, column \"cost1\": \"NaN\" is not a number");
        const Imported json = inEveryFormat("1", "Infinity")[2];
        VERIFY_CONTAINS(json.front, "arcs[0].cost1: Infinity is allowed only as a capacity");
    }

    void aThroughLimitIsFittedLikeACapacity() {
        const auto withLimit = [](const std::string& limit) {
            return csv("from,to,cost\na,b,1\nb,c,1\na,c,5\n\nnode,supply,through_limit\na,1200\nb,," + limit +
                           "\nc,-1200\n",
                       {});
        };
        QCOMPARE(withLimit("1e30").front, "(2400,0)");
        QCOMPARE(withLimit("0.03333333333333333").front, "(5999.90000000000001,0)");
    }

    void suppliesThatMissByRoundingAreBalanced() {
        const Imported thirds = importedFile("float-supplies.graphml");
        QCOMPARE(thirds.front, "(1.9999999999999999,1)");
        QCOMPARE(thirds.supplyOf("p"), "1");
        VERIFY_CONTAINS(thirds.notes, "by 1e-16");
        QCOMPARE(importedFile("float-supplies.graphml", {.decimals = 2}).front, "(1.99,1)");
        QCOMPARE(imported("p min 2 1\nn 1 0.30000000000000004\nn 2 -0.3\na 1 2 0 5000 1\n", Format::Dimacs).front,
                 "(0.3,0)");
        QCOMPARE(imported("p min 2 1\nn 1 0.3001\nn 2 -0.3\na 1 2 0 5 1\n", Format::Dimacs).front, "infeasible:");
    }

    void twoAndTwoPointZeroAreOneNode() {
        const Imported file = importedFile("float-ids.csv", sending("1", "3.0", 2));
        QCOMPARE(file.front, "(6,20) (18,2)");
        QCOMPARE(file.arcs(), "1 → 2; 2 → 3; 1 → 3");
        QCOMPARE(csv("from,to\n1.1,1.10\n01,1\n", {}).network.nodes.size(), 4U);
    }

    void aTimeIsParsedOnlyForItsUse() {
        QCOMPARE(importedFile("time-as-cost.csv", sending("s", "t", 4, {{Column::Cost2, "time"}})).front,
                 "(16,10) (40,6)");
        QCOMPARE(csv("from,to,cost,duration\na,b,2,about a day\n").front, "(2,0)");
        const std::string table = "from,to,time\na,b,2.5\na,b,3.0000000000000004\na,b,1:30\n";
        VERIFY_CONTAINS(csv(table, {.horizon = 9}).front,
                        "line 2, column \"time\": 2.5 is not a whole number of time steps; "
                        "give the length of a step to have travel times rounded");
        const Imported stepped = csv(table, {.horizon = 9, .timeStep = Decimal::scaled(15, 1)});
        QCOMPARE(stepped.valueOf(0, ArcField::Transit) + stepped.valueOf(1, ArcField::Transit) +
                     stepped.valueOf(2, ArcField::Transit),
                 "2260");
    }

    void currenciesUnitsAndTotalsAreUnderstood() {
        const Imported file = csv("from,to,capacity,cost1,cost2\n,,t/day,[EUR],kg\na,c,5,\"€1,200.50\",1\nc,b,5,-€ "
                                  "0.5,2\nTotal,,10,1200,3\n");
        QCOMPARE(file.front, "(1200,3)");
        QCOMPARE(file.network.objectives, (std::array<std::string, 2>{"EUR", "kg"}));
        VERIFY_CONTAINS(file.notes, "A total, in line 5, was skipped");
        QCOMPARE(csv("from;to;cost\na;b;2,50 zł\n").front, "(2.5,0)");
        QCOMPARE(csv("from,to,cost\na,b,($3.00)\n", {}).valueOf(0, ArcField::Cost1), "-3");
        VERIFY_CONTAINS(csv("from,to,cost\na,b,$1\na,b,€1\n").front,
                        "line 3, column \"cost\": this value is in € and an earlier one in $");
        QCOMPARE(csv("from,to,cost\nTotal,b,2\n\nnode,supply\nTotal,3\nb,-3\nSum,0\n", {}).front, "(6,0)");
    }
};

FLOWFRONT_TEST(ImportedNumbersTest)
#include "imported_numbers_test.moc"
