#include "solver/expand/lowering.h"
#include "solver/io/network_json.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

using namespace flowfront;
using namespace flowfront::test;

/// Versions 1 and 2 of the network file.
class FileVersionsTest : public QObject {
    Q_OBJECT

private slots:
    void aFileIsVersionTwoOnlyIfVersionOneWouldMisreadIt() {
        Network network = townWithExit();
        network.step = parseTimeStep("5 min from 14:30");
        VERIFY_CONTAINS(writeNetworkJson(network).c_str(), "\"version\": 1");
        VERIFY_CONTAINS(writeNetworkJson(network).c_str(), R"({"amount": -4, "up_to": true, "exit": true})");
        for (const bool timed : {false, true}) {
            network.timeObjective = timed ? std::optional(Objective::Second) : std::nullopt;
            network.nodes[1].throughLimit = timed ? Capacity() : Capacity(2);
            VERIFY_CONTAINS(writeNetworkJson(network).c_str(), "\"version\": 2");
            for (const Format format : {Format::Json, Format::Xlsx, Format::GraphMl, Format::GeoJson}) {
                Notes notes;
                QVERIFY2(readNetwork(writeNetwork(network, format, notes), format).network == network,
                         qPrintable(QString::number(static_cast<int>(format))));
            }
            Notes notes;
            QCOMPARE(
                summaryOf(solve(readNetwork(writeNetwork(network, Format::Dimacs, notes), Format::Dimacs).network)),
                summaryOf(solve(network)));
        }
    }

    void whatVersionOneLeftUnreadStaysIdle() {
        const auto second = [](const std::string& keys) {
            return readNetwork(R"({"version": 2, "horizon": 2, "nodes": [], "arcs": [], )" + keys + "}", Format::Json);
        };
        QVERIFY(second(R"("Time_Objective": 2)").network.timeObjective == Objective::Second);
        VERIFY_CONTAINS(errorOf([&] { second(R"("time_objective": 1, "TIME_OBJECTIVE": 2)"); }), "is given twice");

        const Network old = networkFrom("'time_objective': 1, 'time_step': 5, 'nodes': [{'id': 'a', 'through_limit': 0,"
                                        "'supply': [{'amount': -3, 'up_to': true, 'exit': true}]}], 'arcs': []");
        QVERIFY(isPlain(old) && !old.step && old.extras.size() == 2);
        QVERIFY(readNetwork(writeNetworkJson(old), Format::Json).network == old);
        Network newer = old;
        newer.addNode({.id = "b", .throughLimit = 1});
        const Network again = readNetwork(writeNetworkJson(newer), Format::Json).network;
        QVERIFY(!again.timeObjective && !again.nodes[0].throughLimit && again.nodes[0].extras.size() == 1);
    }
};

FLOWFRONT_TEST(FileVersionsTest)
#include "file_versions_test.moc"
