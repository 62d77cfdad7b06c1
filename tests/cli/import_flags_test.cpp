#include "solver/io/files.h"
#include "tests/cli/command_line.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <QRegularExpression>
#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

/// The flags that say how a file is read.
class ImportFlagsTest : public QObject {
    Q_OBJECT

    /// A flag of a family, a table that needs it, and the value that the network file must then have.
    struct Case {
        const char* name; ///< Of the column or the role, as in the flag.
        const char* table;
        const char* place; ///< A JSON pointer.
        const char* value;
    };

    // In each of these tables the flag names the column Z, whose header means nothing.
    static constexpr auto kArcColumns = std::to_array<Case>({
        {"from", "from,to,Z\na,b,c", "/arcs/0/from", R"("c")"},
        {"to", "from,to,Z\na,b,c", "/arcs/0/to", R"("c")"},
        {"transit", "from,to,Z\na,b,3", "/arcs/0/transit", "3"},
        {"lower", "from,to,Z\na,b,3", "/arcs/0/lower", "3"},
        {"capacity", "from,to,Z\na,b,3", "/arcs/0/capacity", "3"},
        {"cost1", "from,to,Z\na,b,3", "/arcs/0/cost1", "3"},
        {"cost2", "from,to,Z\na,b,3", "/arcs/0/cost2", "3"},
        {"name", "from,to,Z\na,b,ford", "/arcs/0/name", R"("ford")"},
        {"direction", "from,to,Z\na,b,both", "/arcs/1/from", R"("b")"},
        {"lanes", "from,to,capacity,Z\na,b,4,3", "/arcs/0/capacity", "12"},
        {"period", "from,to,capacity,Z\na,b,4,0\na,b,7,2", "/arcs/0/capacity", R"({"0": 4, "2": 7})"},
    });
    static constexpr auto kNodeColumns = std::to_array<Case>({
        {"id", "id,Z,supply\na,b,3", "/nodes/0/id", R"("b")"},
        {"supply", "id,Z\na,3", "/nodes/0/supply", "3"},
        {"demand", "id,Z\na,3", "/nodes/0/supply", "-3"},
        {"x", "id,x,y,Z\na,1,2,3", "/nodes/0/x", "3"},
        {"y", "id,x,y,Z\na,1,2,3", "/nodes/0/y", "3"},
        {"lon", "id,lon,lat,Z\na,1,2,3", "/nodes/0/lon", "3"},
        {"lat", "id,lon,lat,Z\na,1,2,3", "/nodes/0/lat", "3"},
        {"supply-limit", "id,Z\na,3", "/nodes/0/supply", R"([{"amount": 3, "up_to": true}])"},
        {"supply-rate", "id,Z\na,3", "/nodes/0/supply/2", R"({"amount": 3, "from": 2, "to": 2, "up_to": true})"},
        {"demand-limit", "id,Z\na,3", "/nodes/0/supply", R"([{"amount": -3, "up_to": true}])"},
        {"holding", "id,Z\na,3", "/arcs/1", R"({"from": "a", "to": "a", "transit": 1, "cost1": 3})"},
        {"through-limit", "id,Z\na,3", "/nodes/0/through_limit", "3"},
        {"production-cost", "id,Z\na,3", "/nodes/0/production_cost/cost1", "3"},
        {"production-cost2", "id,Z\na,3", "/nodes/0/production_cost/cost2", "3"},
        {"opening-stock", "id,Z\na,3", "/nodes/0/supply", R"([{"amount": 3, "from": 0, "to": 0, "stock": true}])"},
        {"storage-limit", "id,Z\na,3", "/arcs/1/capacity", "3"},
        {"holding2", "id,Z\na,3", "/arcs/1/cost2", "3"},
        {"shortage-cost", "id,demand,Z\na,2,3", "/nodes/0/shortage_cost/cost1", "3"},
        {"shortage-cost2", "id,demand,Z\na,2,3", "/nodes/0/shortage_cost/cost2", "3"},
    });
    // Here the table is the flag that names the layer, which is an area with the columns Y and Z.
    static constexpr auto kLayerColumns = std::to_array<Case>({
        {"people", "--people", "/map_people/0/count", "3"},
        {"exit-capacity", "--exits", "/map_exits/0/capacity", "3"},
        {"hazard-time", "--hazard", "/map_hazards/0/from_minute", "3"},
    });
    // Each of these is the second sheet of a workbook, whose first sheet has the arc from a to b.
    static constexpr auto kRoles = std::to_array<Case>({
        {"unused", "id,supply\na,3", "/nodes/0", R"({"id": "a"})"},
        {"arcs", "from,to\nc,d", "/arcs/0/from", R"("c")"},
        {"nodes", "label,tons\nc,3", "/nodes/0/id", R"("c")"},
        {"supplies", "label,tons\na,3", "/nodes/0/supply", "3"},
        {"demands", "label,tons\na,3", "/nodes/0/supply", "-3"},
        {"cost1", "from,to,Z\na,b,3", "/arcs/0/cost1", "3"},
        {"cost2", "from,to,Z\na,b,3", "/arcs/0/cost2", "3"},
        {"transit", "from,to,Z\na,b,3", "/arcs/0/transit", "3"},
        {"lower", "from,to,Z\na,b,3", "/arcs/0/lower", "3"},
        {"capacity", "from,to,Z\na,b,3", "/arcs/0/capacity", "3"},
        {"settings", "key,value\nname,Harbour", "/name", R"("Harbour")"},
    });

    QTemporaryDir folder_;
    int files_ = 0;

    QString fileWith(const char* name, const std::string& bytes) const {
        writeFileAtomically(folder_.filePath(name).toStdString(), bytes);
        return folder_.filePath(name);
    }
    /// A new file whose name says nothing. One called supply.csv would be taken for a table of supplies.
    QString numberedFile(const char* ending, const std::string& bytes) {
        return fileWith(qPrintable(QString::number(++files_) + ending), bytes);
    }
    Run convert(const QString& arguments) const {
        return run("convert " + arguments + " " + folder_.filePath("out.json"));
    }
    /// What the converted network has at a JSON pointer, or the error if the file is refused.
    QString valueAt(const char* place, const QString& arguments) const {
        if (const Run result = convert(arguments); result.code != 0)
            return result.err;
        const Json network = Json::parse(readFile(folder_.filePath("out.json").toStdString()));
        const Json::json_pointer pointer(place);
        return network.contains(pointer) ? QString::fromStdString(network[pointer].dump()) : "nothing";
    }
    static void addRow(const Case& each, const QString& input, const QString& flag) {
        QTest::newRow(qPrintable(flag)) << input << flag << QByteArray(each.place)
                                        << QString::fromStdString(Json::parse(each.value).dump());
    }
    static void addColumns() {
        QTest::addColumn<QString>("input");
        QTest::addColumn<QString>("flag");
        QTest::addColumn<QByteArray>("place");
        QTest::addColumn<QString>("value");
    }
    void checkThatTheFlagGivesTheValue() const {
        QFETCH(QString, input);
        QFETCH(QString, flag);
        QFETCH(QByteArray, place);
        QFETCH(QString, value);
        QCOMPARE(valueAt(place, input + " --horizon 2 " + flag), value);
        QVERIFY(valueAt(place, input + " --horizon 2") != value);
    }
    static QStringList namesInHelp(const QString& family) {
        QStringList names;
        for (const auto& match : QRegularExpression("--(\\S+)-" + family + " ").globalMatch(run("convert --help").out))
            names << match.captured(1);
        return names;
    }
    static QStringList namesOf(std::span<const Case> cases) {
        QStringList names;
        for (const Case& each : cases)
            names << each.name;
        return names;
    }

private slots:
    void aColumnFlagGivesItsColumnThatMeaning_data() {
        addColumns();
        for (const Case& each : kArcColumns)
            addRow(each, numberedFile(".csv", each.table), QString("--%1-column Z").arg(each.name));
        const QString arcs = fileWith("arcs.csv", "from,to\na,b");
        for (const Case& each : kNodeColumns)
            addRow(each, arcs + " --nodes " + numberedFile(".csv", each.table),
                   QString("--%1-column Z").arg(each.name));
        const QString map = arcs + " --nodes " + numberedFile(".csv", "id,lon,lat\na,0,0\nb,0.01,0");
        const QString layer = fileWith("area.geojson", R"({"type": "Feature", "properties": {"Y": 5, "Z": 3},
            "geometry": {"type": "Polygon", "coordinates": [[[-1, -1], [1, -1], [0, 1], [-1, -1]]]}})");
        for (const Case& each : kLayerColumns)
            addRow(each, map + " " + each.table + " " + layer, QString("--%1-column Z").arg(each.name));
    }
    void aColumnFlagGivesItsColumnThatMeaning() { checkThatTheFlagGivesTheValue(); }

    void aTableFlagGivesItsSheetThatRole_data() {
        addColumns();
        for (const Case& each : kRoles)
            addRow(each, numberedFile(".xlsx", workbookOf({{"First", "from,to\na,b"}, {"Second", each.table}})),
                   QString("--%1-table Second").arg(each.name));
    }
    void aTableFlagGivesItsSheetThatRole() { checkThatTheFlagGivesTheValue(); }

    void noFlagOfTheTwoFamiliesLacksACase() {
        QCOMPARE(namesInHelp("column"), namesOf(kLayerColumns) + namesOf(kArcColumns) + namesOf(kNodeColumns));
        QCOMPARE(namesInHelp("table"), namesOf(kRoles));
    }

    void theTimeStepDividesTravelTimes() {
        const QString road = fileWith("road.csv", "from,to,time (min)\na,b,11") + " --horizon 9 --time-unit minute";
        QCOMPARE(valueAt("/arcs/0/transit", road + " --time-step 5"), "3");
        QCOMPARE(valueAt("/arcs/0/transit", road + " --time-step 2"), "6");
        QCOMPARE(valueAt("/time_step", road + " --time-step 2"), R"("2 minutes")");
    }

    void theStartTimeNamesTimeZero() {
        const QString trip = fileWith("trip.csv", "from,to,time (min)\na,b,10") +
                             " --source a --sink b --amount 1 --time-unit minute --time-step 5";
        VERIFY_CONTAINS(run("quickest " + trip + " --start-time 14:30").out, "14:40");
    }

    void theEncodingDecidesTheLetters() {
        const QString file = fileWith("latin2.csv", "from,to\n\xA3\xF3"
                                                    "d\xBC,b");
        QCOMPARE(valueAt("/nodes/0/id", file + " --encoding ISO-8859-2"), "\"Łódź\"");
        QCOMPARE(valueAt("/nodes/0/id", file), "\"£ód¼\"");
    }

    void theDecimalMarkSettlesANumberWithTwoReadings() {
        const QString file = fileWith("marks.csv", "from,to,cost1\na,b,\"1,234\"");
        QCOMPARE(valueAt("/arcs/0/cost1", file + " --decimal comma"), "1.234");
        QCOMPARE(valueAt("/arcs/0/cost1", file + " --decimal point"), "1234");
    }

    void anOriginKeepsOnlyItsOwnTrips() {
        const QString roads = "formats/village_net.tntp --trips " +
                              fileWith("trips.tntp", "<NUMBER OF ZONES> 3\n<END OF METADATA>\n"
                                                     "Origin 1\n 2 : 4; 3 : 5;\nOrigin 3\n 2 : 7;\n");
        QCOMPARE(valueAt("/nodes/1/supply", roads), "-11");
        QCOMPARE(valueAt("/nodes/1/supply", roads + " --origin 1"), "-4");
        QCOMPARE(valueAt("/nodes/1/supply", roads + " --origin 3"), "-7");
    }

    void streetsTakeAModeClassesAndAnArea() {
        const QString town = "files/maps/town.osm.gz";
        QCOMPARE(valueAt("/arcs/0/capacity", town), "3000");
        QCOMPARE(valueAt("/arcs/0/capacity", town + " --by foot"), "7200");
        QCOMPARE(valueAt("/arcs/0/name", town + " --area 10.015,-1,11,1"), "\"Oak Lane\"");
        const QString classes = run("road-classes").out.replace("\nprimary,60,1,1500", "\nprimary,60,1,700");
        QCOMPARE(valueAt("/arcs/0/capacity", town + " --road-classes " + fileWith("classes.csv", qPrintable(classes))),
                 "1400");
        VERIFY_CONTAINS(run("road-classes --by foot").out, "steps,2,1,2400");
        QCOMPARE(convert(town + " --area 1,2,3").code, 2);
        VERIFY_CONTAINS(convert(town + " --area 1,2,3,4").err, "in degrees (--area)\n");
        VERIFY_CONTAINS(convert(town + " --road-classes none.csv").err, "none.csv: ");
        VERIFY_CONTAINS(convert("files/arcs.csv --by foot").err, "--by has no effect");
    }

    void anErrorAboutASettingEndsWithItsFlag() {
        const QString file = fileWith("marks.csv", "from,to,cost1\na,b,\"1,234\"");
        const Run ambiguous = convert(file);
        QCOMPARE(ambiguous.code, 1);
        VERIFY_CONTAINS(ambiguous.err, "when importing (--decimal point or --decimal comma)\n");
        VERIFY_CONTAINS(convert(file + " --decimal point --horizon 3 --start-time 14:30").err,
                        "a start needs a unit of time (--time-unit)\n");
    }

    void aNoteAboutASettingHasItsFlagBeforeTheFullStop() {
        const Run result = convert(fileWith("tolls.csv", "from,to,Z\na,b,3"));
        QCOMPARE(result.code, 0);
        VERIFY_CONTAINS(result.err, "there are numbers in \"Z\" (--cost1-column).\n");
    }
};

FLOWFRONT_TEST(ImportFlagsTest)
#include "import_flags_test.moc"
