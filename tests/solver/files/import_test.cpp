#include "solver/io/files.h"
#include "solver/io/syntax/zip_archive.h"
#include "tests/support/cases.h"
#include "tests/support/fuzz_readers.h"
#include "tests/support/registry.h"

#include <QStringEncoder>

using namespace flowfront;
using namespace flowfront::test;

class ImportTest : public QObject {
    Q_OBJECT

    static constexpr const char* kFront = "complete: (9,12) (18,3)";

    static ImportOptions ends(const char* source = "Müller") {
        return {.source = source, .sink = "Zürich", .amount = 3};
    }
    static QString frontOfCsv(const QByteArray& bytes, const ImportOptions& options = ends()) {
        try {
            return summaryOf(solve(readNetwork(bytes.toStdString(), Format::Csv, options).network));
        } catch (const InputError& error) {
            return error.what();
        }
    }
    static QString clean() {
        return "from,to,capacity,cost1,cost2\nMüller,b,2,1,4.5\nb,Zürich,,0.5,1\nMüller,Zürich,3,6,1\n";
    }
    static QByteArray encoded(const QString& text, QStringConverter::Encoding encoding, bool mark) {
        return QStringEncoder(encoding,
                              mark ? QStringConverter::Flag::WriteBom : QStringConverter::Flag::Default)(text);
    }

private slots:
    void aTableAsPeopleSaveIt_data() {
        QTest::addColumn<QByteArray>("bytes");
        const auto add = [](const char* name, const QString& text) { QTest::newRow(name) << text.toUtf8(); };
        add("clean", clean());
        QTest::newRow("UTF-8 with a mark") << encoded(clean(), QStringConverter::Utf8, true);
        QTest::newRow("UTF-16 with tabs") << encoded(clean().replace(',', '\t'), QStringConverter::Utf16LE, true);
        QTest::newRow("UTF-16 without a mark") << encoded(clean(), QStringConverter::Utf16BE, false);
        QTest::newRow("Windows-1252") << clean().toLatin1();
        add("accents decomposed", clean().normalized(QString::NormalizationForm_D));
        add("accents spelt both ways", clean().replace("b,Zü", "b,Zu\u0308"));
        add("CR LF", clean().replace("\n", "\r\n"));
        add("CR", clean().replace("\n", "\r"));
        add("decimal commas", clean().replace(',', ';').replace('.', ','));
        add("quoted decimal commas", clean().replace("4.5", "\"4,5\"").replace("0.5", "\"0,5\""));
        add("separator line", "sep=;\n" + clean().replace(',', ';'));
        add("title and blank rows", "Roads; spring, 2026\n,,,,\n\n" + clean().replace("\nb", "\n,,,,\n\nb"));
        add("synonyms", clean().replace("from,to,capacity,cost1,cost2", " SOURCE ,Head,Cap (t/h),Cost 1,COST_2"));
        add("extra columns", "remark," + clean().trimmed().replace("\n", "\n\"a, \"\"b\"\"\nc\","));
        add("padding", clean().replace(",", " , "));
    }
    void aTableAsPeopleSaveIt() {
        QFETCH(QByteArray, bytes);
        QCOMPARE(frontOfCsv(bytes), kFront);
    }

    void anAmbiguousNumberIsAskedAbout() {
        const QByteArray table = "from;to;cost1\nMüller;Zürich;1,250\n";
        VERIFY_CONTAINS(frontOfCsv(table), "line 2, column \"cost1\": \"1,250\" could be 1250 or 1.25");
        QVERIFY_THROWS_EXCEPTION(AmbiguousNumber, readNetwork("from;to;cost1\na;b;1.250\n", Format::Csv));
        ImportOptions options = ends();
        options.decimalMark = DecimalMark::Comma;
        QCOMPARE(frontOfCsv(table, options), "complete: (3.75,0)");
        QCOMPARE(frontOfCsv("from;to;cost1;cost2\nMüller;Zürich;1.250;0,5\n"), "complete: (3750,1.5)");
        QCOMPARE(frontOfCsv("from,to,cost1\nMüller,Zürich,1.250\n"), "complete: (3.75,0)");
    }

    void aBadTableNamesThePlaceAndCause() {
        QCOMPARE(frontOfCsv("from,to,cost1\na,b,1\na,b,cheap\n"),
                 "line 3, column \"cost1\": \"cheap\" is not a number");
        QCOMPARE(frontOfCsv("from,to,capacity\na,b,5 kg\n"), "line 2, column \"capacity\": \"5 kg\" is not a number");
        VERIFY_CONTAINS(frontOfCsv("from,to,cost1\na,b,1,5\n"), "line 2: 4 values under 3 headers");
        VERIFY_CONTAINS(frontOfCsv("from,to\n\"a,b\n"), "line 2: a quotation mark is never closed");
        VERIFY_CONTAINS(frontOfCsv("from,to\nMill,\n"), "line 2, column \"to\": the node's name is missing");
        VERIFY_CONTAINS(frontOfCsv("from,to,cost1,Cost1\na,b,1,2\n"), "two columns are headed");
        VERIFY_CONTAINS(frontOfCsv("a,b,1\n"), "no header names both ends");
        VERIFY_CONTAINS(frontOfCsv(clean().toUtf8(), ends("Meier")), "the source \"Meier\" is not a node");
    }

    void anArcsNameDoesNotSettleTheDecimalMark() {
        VERIFY_CONTAINS(frontOfCsv("from;to;cost1;cost2;name\nMüller;Zürich;1,200;1;2.5\n"), "could be");
    }

    void whatMayBeAMistakeIsNoted() {
        const auto notesOf = [](const QString& csv, const ImportOptions& options) {
            QString all;
            for (const std::string& note : readNetwork(csv.toStdString(), Format::Csv, options).notes)
                all += note.c_str();
            return all;
        };
        QCOMPARE(notesOf(clean(), ends()), QString());
        VERIFY_CONTAINS(notesOf(clean().replace("0.5", ""), ends()), "\"cost1\" is empty in line 3");
        VERIFY_CONTAINS(notesOf(clean(), {.nodesFile = dataPath("formats/nodes.csv")}), "is spelt: \"Łódź\"");
        VERIFY_CONTAINS(frontOfCsv(clean().toUtf8().replace("0.5", "\x81")), "line 3: a byte that is not UTF-8");
    }

    void columnsCanBeReassigned() {
        ImportOptions options = ends();
        options.columns = {
            {Column::From, "von"}, {Column::To, "Nach"}, {Column::Cost1, "Minutes"}, {Column::Cost2, "Risk"}};
        const Network network =
            readNetwork(clean().replace("from,to", "Von,Nach").replace("cost1,cost2", "Minutes,Risk").toStdString(),
                        Format::Csv, options)
                .network;
        QCOMPARE(summaryOf(solve(network)), kFront);
        QCOMPARE(network.objectiveName(Objective::Second), "Risk");
    }

    void otherProgramsFilesGiveTheSameFront() {
        for (const char* name : {"formats/networkx.graphml", "formats/yed.graphml", "formats/openpyxl.xlsx"}) {
            const Network network = loadCase(name);
            QCOMPARE(summaryOf(solve(network)), kFront);
            QCOMPARE(network.nodes[0].id, "Łódź");
        }
        QVERIFY(loadCase("formats/yed.graphml").nodes[0].position == (Position{100, 0}));
        QCOMPARE(summaryOf(solve(
                     loadNetwork(dataPath("formats/arcs.csv"), {.nodesFile = dataPath("formats/nodes.csv")}).network)),
                 kFront);
    }

    void anUndirectedEdgeIsTwoArcs() {
        const auto loaded = readNetwork(
            R"(<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>)",
            Format::GraphMl);
        QCOMPARE(loaded.network.arcName(ArcId(1)), "b → a");
        VERIFY_CONTAINS(loaded.notes.front().c_str(), "undirected");
        const LoadedNetwork mixed =
            readNetwork(R"(<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b" directed="false"/>)"
                        R"(<edge source="a" target="b"/></graph></graphml>)",
                        Format::GraphMl, {.twoWay = true});
        QCOMPARE(mixed.network.arcs.size(), 4U);
    }

    void roadsAreRoundedOpenlyAndZonesAreNotCrossed() {
        ImportOptions options{.source = "1", .sink = "2", .amount = 4, .horizon = 4, .timeStep = 2};
        const LoadedNetwork loaded = loadNetwork(dataPath("formats/village_net.tntp"), options);
        QCOMPARE(summaryOf(solve(loaded.network)),
                 "complete: (16,68) (32,20)"); // Elapsed, in whole steps of 2 minutes.
        options.columns[Column::Cost1] = "free_flow_time";
        QCOMPARE(summaryOf(solve(loadNetwork(dataPath("formats/village_net.tntp"), options).network)),
                 "complete: (14,68) (29,20)");
        QVERIFY(loaded.network.arcs[2].capacity.initial() == 4);
        QCOMPARE(loaded.network.arcs[5].transit.initial(), 2);
        QVERIFY(loaded.network.nodes[3].position->y < loaded.network.nodes[4].position->y);
        QStringList notes;
        for (const std::string& note : loaded.notes)
            notes << note.c_str();
        VERIFY_CONTAINS(notes.join(' '), "4 of the transit times were rounded up");
        VERIFY_CONTAINS(notes.join(' '), "1 of the capacities were rounded down, by at most 0.35");
    }

    void typedValuesAreReadAndWrittenBack() {
        QCOMPARE(formatField(parseField("2, 5: Unlimited, 7:0,5", ArcField::Capacity)), "0: 2; 5: unlimited; 7: 0.5");
        QCOMPARE(formatField(parseField("[1,1,5]", ArcField::Cost1)), "0: 1; 2: 5");
        QCOMPARE(formatSupply(parseSupply("40 AT 0;up to −6 from 2 to 5; 1 000 by 3")),
                 "40 at 0; up to -6 from 2 to 5; 1000 by 3");
        VERIFY_CONTAINS(errorOf([] { parseField("3: 1", ArcField::Cost1); }), "must start at time 0");
        VERIFY_CONTAINS(errorOf([] { parseField("unlimited", ArcField::Cost1); }), "only a capacity");
        VERIFY_CONTAINS(errorOf([] { parseSupply("4 at"); }), "is not a supply");
    }

    void sizeAndNestingLimitsRefuse() {
        VERIFY_CONTAINS(errorOf([] { readNetwork(std::string(20'000, ',') + "\n", Format::Csv); }), "limit of 16384");
        VERIFY_CONTAINS(errorOf([] {
                            readNetwork((QString("<a>").repeated(5000) + QString("</a>").repeated(5000)).toStdString(),
                                        Format::GraphMl);
                        }),
                        "limit of 100");
        VERIFY_CONTAINS(errorOf([] { readFile(dataPath("large/netgen-2000.min"), 1000); }), "larger than the limit");
        QVERIFY(!readFile(dataPath("formats/arcs.csv"), std::numeric_limits<std::size_t>::max()).empty());
        std::string archive = writeZip({{"xl/workbook.xml", "<workbook/>"}});
        archive.replace(archive.find("PK\x01\x02") + 24, 4,
                        "\xFF\xFF\xFF\x7F"); // The unpacked size that the archive claims.
        VERIFY_CONTAINS(errorOf([&] { readNetwork(archive, Format::Xlsx); }), "unpacks to more than the limit");
    }

    void fuzzersFindingsAreRefusedOrRead() {
        int files = 0;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(dataPath("fuzz"))) {
            if (entry.is_regular_file()) {
                QVERIFY_THROWS_NO_EXCEPTION(
                    fuzzReaders().at(entry.path().parent_path().filename().string())(readFile(entry.path())));
                ++files;
            }
        }
        QVERIFY(files > 0);
    }

    void fullWidthBracketsInAHeaderReadAsPlainOnes() {
        const auto read = [](const std::string& header) {
            ImportOptions options;
            options.horizon = 9;
            options.timeUnit = TimeUnit::Minute;
            options.timeStep = Decimal(1);
            options.roundsTransits = true;
            return readNetwork("from,to," + header + ",cost1,cost2\na,b,180,1,2\n", Format::Csv, options).network;
        };
        QCOMPARE(read("time （s）").arcs.at(0).transit.initial(), 3);
        QVERIFY(read("time （s）") == read("time (s)"));
    }
};

FLOWFRONT_TEST(ImportTest)
#include "import_test.moc"
