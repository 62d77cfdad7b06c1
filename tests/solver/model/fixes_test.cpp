#include "solver/check/mends.h"
#include "tests/support/cases.h"
#include "tests/support/planning_network.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

using namespace flowfront;
using namespace flowfront::test;

/// The changes that are offered to make an infeasible network feasible.
class FixesTest : public QObject {
    Q_OBJECT

    static QString fixesOf(const Network& network) {
        QStringList texts;
        const Frontier frontier = solve(network);
        for (const Fix& fix : frontier.diagnosis.value().mends)
            texts << fix.text.c_str();
        return texts.join("; ");
    }

private slots:
    void theUsualFixesAreTried() {
        QCOMPARE(fixesOf(bridgeQueue()), "let flow wait at town");
        const Diagnosis why = solve(bridgeQueue()).diagnosis.value();
        VERIFY_CONTAINS(why.reason.c_str(), "flow cannot wait");
        QVERIFY(why.arcs.empty());
        QCOMPARE(fixesOf(bridgeQueue("-6", 2)), "let flow wait at town and set the horizon to 3");
        Network waiting = bridgeQueue("[{'amount': -4, 'up_to': true}]");
        QCOMPARE(fixesOf(waiting), "let flow wait at town and let camp take any amount");
        waiting.addArc({});
        QCOMPARE(fixesOf(waiting), "let camp take any amount");
        waiting.nodes[1].supply = {{-9}};
        QCOMPARE(fixesOf(waiting), "make the demands limits");
    }

    void everyFixThatIsOfferedWorks() {
        int offered = 0;
        for (std::uint64_t seed = 0; seed < 1500; ++seed) {
            const Network network = tinyNetwork(seed);
            const Frontier frontier = solve(network);
            for (const Fix& fix : frontier.diagnosis.value_or(Diagnosis()).mends) {
                Network fixed = network;
                applyFix(fixed, fix);
                QVERIFY2(solve(fixed).status != Status::Infeasible, qPrintable(QString::number(seed)));
                ++offered;
            }
        }
        QVERIFY(offered > 100);
    }

    void everyFixOfAPlanningNetworkWorks() {
        int lifted = 0;
        for (std::uint64_t seed = 0; seed < 600; ++seed) {
            const Network network = planningNetwork(seed);
            const Frontier frontier = solve(network);
            for (const Fix& fix : frontier.diagnosis.value_or(Diagnosis()).mends) {
                Network fixed = network;
                applyFix(fixed, fix);
                QVERIFY2(solve(fixed).status == Status::Complete, qPrintable(QString::number(seed)));
                lifted += fix.unlimited.empty() ? 0 : 1;
            }
        }
        QVERIFY(lifted > 10);
    }
};

FLOWFRONT_TEST(FixesTest)
#include "fixes_test.moc"
