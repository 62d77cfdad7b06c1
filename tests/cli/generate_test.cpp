#include "solver/generate/generate.h"
#include "solver/io/files.h"
#include "solver/io/network_json.h"
#include "tests/cli/command_line.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

using namespace flowfront;
using namespace flowfront::test;

Q_DECLARE_METATYPE(GeneratorParameters)

/// The flags of the command "generate".
class GenerateTest : public QObject {
    Q_OBJECT

    /// Only the nodes, the arcs and the horizon, since the command adds a name of its own.
    static Json contentOf(const std::string& file) {
        Json network = Json::parse(file);
        return {network["nodes"], network["arcs"], network["horizon"]};
    }
    static Json generatedBy(const QString& arguments) {
        return contentOf(run("generate " + arguments).out.toStdString());
    }

private slots:
    /// No two numbers of a row are alike or the default, so a flag that is lost or mixed up gives another network.
    void eachSizeFlagSetsItsParameter_data() {
        QTest::addColumn<QString>("flags");
        QTest::addColumn<GeneratorParameters>("parameters");
        const auto row = [](const char* kind, const char* flags, const GeneratorParameters& parameters) {
            QTest::newRow(kind) << flags << parameters;
        };
        row("netgen", "--nodes 30 --arcs 90 --sources 4 --sinks 6 --supply 77 --max-cost 9 --max-capacity 21",
            NetgenParameters{.nodes = 30,
                             .arcs = 90,
                             .sources = 4,
                             .sinks = 6,
                             .supply = 77,
                             .transshipmentSources = 2,
                             .transshipmentSinks = 3,
                             .mostCost = 9,
                             .mostCapacity = 21});
        row("grid", "--height 3 --width 7 --supply 41 --max-cost 6 --max-capacity 90",
            GridParameters{.height = 3, .width = 7, .mostCost = 6, .mostCapacity = 90, .supply = 41});
        row("street", "--size 5 --amount 3 --horizon 17", StreetParameters{.size = 5, .amount = 3, .horizon = 17});
        row("freight", "--plants 2 --depots 3 --customers 5 --horizon 6",
            FreightParameters{.plants = 2, .depots = 3, .customers = 5, .horizon = 6});
        row("evacuation", "--size 6 --zones 4 --amount 120 --horizon 50",
            EvacuationParameters{.size = 6, .zones = 4, .people = 120, .horizon = 50});
    }
    void eachSizeFlagSetsItsParameter() {
        QFETCH(QString, flags);
        QFETCH(GeneratorParameters, parameters);
        QVERIFY(generatedBy(QTest::currentDataTag() + QString(" --seed 8 ") + flags) ==
                contentOf(writeNetworkJson(generate(parameters, 8))));
    }

    void aSizeFlagOfAnotherKindIsRefused() {
        const Run result = run("generate grid --depots 3");
        QCOMPARE(result.code, 2);
        VERIFY_CONTAINS(result.err, "--depots");
    }

    void aPresetCanBeGivenAsAFlag() {
        const Json flagged = generatedBy("grid --preset G04");
        QCOMPARE(flagged[1].size(), 284U);
        QVERIFY(flagged == generatedBy("grid G04"));
    }

    void theOutputGoesToAFileInTheFormatOfItsEnding() {
        const QTemporaryDir folder;
        const Run result = run("generate grid G04 --output " + folder.filePath("grid.min"));
        QVERIFY(result.code == 0 && result.out.isEmpty());
        VERIFY_CONTAINS(readFile(folder.filePath("grid.min").toStdString()).c_str(), "p min 80 284\n");
    }
};

FLOWFRONT_TEST(GenerateTest)
#include "generate_test.moc"
