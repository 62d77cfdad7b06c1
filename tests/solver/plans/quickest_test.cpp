#include "solver/analysis/quickest.h"
#include "tests/support/brute_force.h"
#include "tests/support/cases.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"
#include "tests/support/small_networks.h"

using namespace flowfront;
using namespace flowfront::test;

/// The least horizon at which a network is feasible.
class QuickestTest : public QObject {
    Q_OBJECT

private slots:
    void theQuickestHorizonIsTheFirstThatBruteForceAllows() {
        int found = 0, impossible = 0;
        for (std::uint64_t seed = 0; seed < 600; ++seed) {
            Network network = tinyNetwork(seed);
            const Quickest result = quickest(network);
            found += result.horizon > 0 ? 1 : 0, impossible += result.status == Status::Infeasible ? 1 : 0;
            for (Time horizon = 0; horizon <= std::min(result.horizon.value_or(4), 4); ++horizon) {
                network.horizon = horizon;
                if (const std::optional<BruteForce> truth = bruteForce(network))
                    QVERIFY2((truth->status != Status::Infeasible) == (horizon == result.horizon),
                             qPrintable(QString::number(seed)));
            }
        }
        QVERIFY(found > 30 && impossible > 30);
        QCOMPARE(quickest(townWithExit()).horizon, 3);
    }

    void aThroughLimitOnlyDelaysTheQuickestHorizon() {
        Network network = townWithExit();
        network.arcs.pop_back();
        network.nodes[1].throughLimit = 1;
        QCOMPARE(quickest(network).horizon, 5);
        network.nodes[1].throughLimit = 0;
        QVERIFY(quickest(network).status == Status::Infeasible);
    }
};

FLOWFRONT_TEST(QuickestTest)
#include "quickest_test.moc"
