#include "solver/io/csv.h"
#include "solver/io/files.h"
#include "solver/io/network_json.h"
#include "solver/io/syntax/xlsx.h"
#include "solver/model/stop.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

#include <QDir>
#include <QTemporaryDir>
#include <QXmlStreamReader>
#include <csignal>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

using namespace flowfront;
using namespace flowfront::test;

class NetworkFilesTest : public QObject {
    Q_OBJECT

    static QString jsonError(const std::string& members) {
        return errorOf([&] { networkFrom(members); });
    }
    static QString arcError(const std::string& arc) {
        return jsonError("'nodes': [{'id': 'a'}], 'arcs': [{'from': 'a', " + arc + "}]");
    }
    static QString dimacsError(const char* text) {
        return errorOf([&] { readNetwork(text, Format::Dimacs); });
    }
    static Network withoutExtras(Network network) {
        network.extras.clear();
        for (Node& node : network.nodes) {
            node.extras.clear();
            for (SupplyTerm& term : node.supply)
                term.extras.clear();
        }
        for (Arc& arc : network.arcs)
            arc.extras.clear();
        return network;
    }

private slots:
    void aVersionOneFileOpensWholeAndSavesUnchanged() {
        const LoadedNetwork loaded = loadNetwork(dataPath("formats/version-1.json"));
        QVERIFY(loaded.notes.empty());
        QCOMPARE(writeNetworkJson(loaded.network), readFile(dataPath("formats/version-1.json")));
        QVERIFY(loaded.network.arcs[0].capacity.at(3) == Capacity());
        QCOMPARE(loaded.network.arcs[0].cost2.at(6).toString(), "3");
    }

    void everyWritableFormatRoundTripsWhatItHolds() {
        const QTemporaryDir folder;
        const std::filesystem::path base = folder.path().toStdString();
        for (int seed = 0; seed < 40; ++seed) {
            Network network = seed == 0 ? withoutExtras(loadCase("formats/version-1.json")) : tinyNetwork(seed);
            network.arcs.front().name = seed % 2 == 0 ? "" : "=A1, <old> road";
            for (const char* name : {"n.json", "n.xlsx", "n.graphml", "n.geojson"}) {
                // A map tells that these nodes have no place on it.
                QCOMPARE(saveNetwork(network, base / name).size(), formatOfEnding(name) == Format::GeoJson ? 1U : 0U);
                QCOMPARE(writeNetworkJson(loadNetwork(base / name).network), writeNetworkJson(network));
            }
            for (const std::string ending : {".csv", ".tsv"}) {
                saveNetwork(network, base / ("a" + ending), base / ("n" + ending));
                Network back =
                    loadNetwork(base / ("a" + ending), {.nodesFile = base / ("n" + ending), .horizon = network.horizon})
                        .network;
                back.name = network.name, back.description = network.description;
                QCOMPARE(writeNetworkJson(back), writeNetworkJson(network));
            }
            saveNetwork(network, base / "n.min");
            QCOMPARE(summaryOf(solve(loadNetwork(base / "n.min").network, {PointSet::All})),
                     summaryOf(solve(network, {PointSet::All})));
        }
    }

    void convertingSaysWhatIsDropped() {
        const auto notesOf = [](Format format) {
            Notes notes;
            writeNetwork(loadCase("formats/version-1.json"), format, notes);
            return QString::fromStdString(notes.empty() ? "" : notes.front());
        };
        QCOMPARE(notesOf(Format::Json), QString());
        QCOMPARE(notesOf(Format::Xlsx), "This format drops the unknown keys.");
        VERIFY_CONTAINS(notesOf(Format::Csv), "the horizon, the supplies, the nodes without arcs, the positions");
        VERIFY_CONTAINS(notesOf(Format::Dimacs), "the time expansion is written");
    }

    void namesStayTextInSpreadsheetsAndDot() {
        Notes notes;
        VERIFY_CONTAINS(writeNetwork(loadCase("formats/version-1.json"), Format::Csv, notes).c_str(),
                        "\n'=1+1,Łódź,0,0,,-0.5,1\n");
        VERIFY_CONTAINS(writeNetwork(loadCase("formats/version-1.json"), Format::Dot, notes).c_str(),
                        "label=\"a,b;\\\"c\\\" \\\\ {$#^~}\"");
    }

    void aCellThatHoldsTheSeparatorIsQuoted() { QCOMPARE(writeCsvRow({{"a|b"}, {"c"}}, '|'), "\"a|b\"|c\n"); }

    void aLocationReplacesUnknownKeysOfItsName() {
        Network network = networkFrom("'nodes': [{'id': 'a', 'lon': 500, 'lat': 1}], 'arcs': []");
        network.nodes[0].location = Location{8, 49};
        Notes notes;
        QVERIFY(readNetworkJson(writeNetworkJson(network), notes).nodes[0].location == (Location{8, 49}));
    }

    void malformedJsonNamesThePlaceAndCause() {
        VERIFY_CONTAINS(errorOf([] { readNetwork("{\n  \"nodes\": [,]}", Format::Json); }),
                        "line 2, column 13: not valid JSON");
        VERIFY_CONTAINS(errorOf([] { readNetwork(R"({"format": "flowfront-network", "version": 4})", Format::Json); }),
                        "version 4");
        VERIFY_CONTAINS(errorOf([] { readNetwork(std::string(100'000, '['), Format::Json); }), "limit of 100");
        VERIFY_CONTAINS(errorOf([] { loadNetwork("/nowhere/n.json"); }), "/nowhere/n.json: cannot be opened");
        QCOMPARE(arcError("'to': 'b'"), "arcs[0].to: there is no node \"b\"");
        QCOMPARE(arcError("'cost1': 1"), "arcs[0]: \"to\" is missing");
        QCOMPARE(arcError("'to': 'a', 'capacity': 'six'"),
                 "arcs[0].capacity: expected a number, found the text \"six\"");
        QCOMPARE(arcError("'to': 'a', 'capacity': -1"), "arcs[0].capacity: -1 is negative");
        QCOMPARE(arcError("'to': 'a', 'cost1': 1, 'cost1': 2"), "arcs[0].cost1 is given twice");
        VERIFY_CONTAINS(arcError("'to': 'a', 'transit': 1.5"), "arcs[0].transit: 1.5 is not a whole number");
        VERIFY_CONTAINS(arcError("'to': 'a', 'cost2': {'3': 1}"), "must start at time \"0\"");
        VERIFY_CONTAINS(arcError("'to': 'a', 'cost2': []"), "arcs[0].cost2: it is empty");
        QCOMPARE(jsonError("'nodes': [{'id': 'a', 'x': -1e400}], 'arcs': []"),
                 "nodes[0].x: -1e400 is past the limit of 10^9 for a coordinate");
        VERIFY_CONTAINS(jsonError("'nodes': [{'id': 'a'}, {'id': 'a'}], 'arcs': []"),
                        "nodes[1].id: \"a\" is a duplicate");
        VERIFY_CONTAINS(jsonError("'nodes': [{'id': 'a', 'supply': [{'amount': 1, 'from': 3, 'to': 2}]}], 'arcs': []"),
                        "nodes[0].supply[0]: the window");
    }

    void aMisspeltKeyIsKeptWithAWarning() {
        const LoadedNetwork loaded = readNetwork(
            R"({"nodes": [{"id": 1, "supply": 1}], "arcs": [{"from": 1, "to": 1, "capactiy": 2, "Cost1": 3, "road": 1}]})",
            Format::Json);
        QCOMPARE(loaded.notes.size(), 2U);
        VERIFY_CONTAINS(loaded.notes[0].c_str(), "Did you mean \"capacity\"?");
        QCOMPARE(loaded.network.arcs[0].extras.size(), 2U);
        QVERIFY(loaded.network.arcs[0].cost1.initial() == 3);
    }

    void dimacsIsReadAsDefined() {
        const Network network =
            readNetwork("My title\r\nc remark\r\nP MIN 2 2\r\n\r\nn 1 2\r\nn 2 -2\r\na 1 2 1 -1 0.5\r\nA\t1 2 0 4 0 3",
                        Format::Dimacs)
                .network;
        QCOMPARE(summaryOf(solve(network)), "complete: (0.5,3) (1,0)");
        QCOMPARE(dimacsError("p min 2 1\na 1 3 0 1 1\n"), "line 2: there is no node 3; the nodes are 1 to 2");
        VERIFY_CONTAINS(dimacsError("p min 2 2\na 1 2 0 1 1\n"), "ends after 1 arcs");
        VERIFY_CONTAINS(dimacsError("p min 2 1\na 1 2 0 x 1\n"), "line 2: \"x\" is not a number");
        VERIFY_CONTAINS(dimacsError("p min 99999999999 1\n"), "limit of 10000000");
        VERIFY_CONTAINS(dimacsError("a 1 2 0 1 1\n"), "line 1: the problem line");
    }

    void theNodeTableHasItsOwnFileAndEnding() {
        const QTemporaryDir folder;
        const std::filesystem::path base = folder.path().toStdString();
        const Network network = loadCase("formats/networkx.graphml");
        VERIFY_CONTAINS(errorOf([&] { saveNetwork(network, base / "a.csv", base / "." / "a.csv"); }),
                        "cannot hold both");
        VERIFY_CONTAINS(errorOf([&] { saveNetwork(network, base / "a.csv", base / "n.json"); }),
                        "is written as .xlsx, .csv or .tsv");
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, saveNetwork(network, base / "gone" / "a.csv", base / "n.csv"));
        QVERIFY(std::filesystem::is_empty(base));
        saveNetwork(network, base / "a.csv", base / "n.xlsx");
        QVERIFY(readFile(base / "n.xlsx").starts_with("PK"));
        QCOMPARE(summaryOf(solve(loadNetwork(base / "a.csv", {.nodesFile = base / "n.xlsx"}).network)),
                 summaryOf(solve(network)));
    }

    void aWorkbookStaysWithinWhatExcelOpens() {
        std::array sheets{Table{"Arcs", std::vector<Row>(1'048'577)}};
        VERIFY_CONTAINS(errorOf([&] { writeWorkbook(sheets); }), "Excel's limit is 1048576");
        sheets[0].rows = {{1, {{std::string(32'768, 'x')}}}};
        VERIFY_CONTAINS(errorOf([&] { writeWorkbook(sheets); }), "32767 characters");
        sheets[0].rows = {{1, {{"a\ab _x0041_"}}}};
        QCOMPARE(readWorkbook(writeWorkbook(sheets))[0].table.rows[0][0].text, "a\ab _x0041_");
    }

    void xmlIsWellFormedWhateverTheNames() {
        Network network;
        network.name = "]]> \xFF\xED\xA0\x80";
        network.addNode({"<a & \x01\"b\" \xEF\xBF\xBE\xEF\xBF\xBF>"});
        Notes notes;
        QXmlStreamReader reader(QByteArray::fromStdString(writeNetwork(network, Format::GraphMl, notes)));
        while (!reader.atEnd())
            reader.readNext();
        QVERIFY2(!reader.hasError(), qPrintable(reader.errorString()));
    }

    void savingKeepsLinksAndOwner() {
        const QTemporaryDir folder;
        const std::filesystem::path base = folder.path().toStdString();
        create_symlink("real", base / "soft");
        writeFileAtomically(base / "soft", "first");
        QVERIFY(is_symlink(base / "soft"));
        std::ignore = chown((base / "real").c_str(), 1234, 1234); // Only the superuser can, and then it must last.
        chmod((base / "real").c_str(), 0640);
        const auto ownership = [&] {
            struct stat status {};
            stat((base / "real").c_str(), &status);
            return std::tuple(status.st_uid, status.st_gid, status.st_mode);
        };
        const auto before = ownership();
        writeFileAtomically(base / "real", "a longer second");
        QVERIFY(ownership() == before);
        create_hard_link(base / "real", base / "hard");
        writeFileAtomically(base / "soft", "third");
        QCOMPARE(readFile(base / "hard"), "third");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 3);
    }

    void aStoppedSaveLeavesTheOldFile() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("n.json").toStdString();
        writeFileAtomically(path, "old");
        const std::stop_source source;
        source.request_stop();
        QVERIFY_THROWS_EXCEPTION(Stopped, renderNetwork({}, path).write(source.get_token()));
        QCOMPARE(readFile(path), "old");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"n.json"});
    }

    void aFailedSaveLeavesTheOldFile() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("n.json").toStdString();
        writeFileAtomically(path, "old");
        // A limit on file size stands in for a full disk.
        rlimit before{};
        getrlimit(RLIMIT_FSIZE, &before);
        const rlimit small{100, before.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        QString message;
        try {
            writeFileAtomically(path, std::string(1000, 'x'));
        } catch (const std::runtime_error& error) {
            message = error.what();
        }
        setrlimit(RLIMIT_FSIZE, &before);
        std::signal(SIGXFSZ, handler);
        VERIFY_CONTAINS(message, "n.json cannot be written: ");
        QCOMPARE(readFile(path), "old");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"n.json"});
    }
};

FLOWFRONT_TEST(NetworkFilesTest)
#include "network_files_test.moc"
