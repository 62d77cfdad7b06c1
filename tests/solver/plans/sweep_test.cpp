#include "solver/analysis/scenarios.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

/// The networks and values of a sweep.
class SweepTest : public QObject {
    Q_OBJECT

private slots:
    void aVariedAmountKeepsTheBalance() {
        const Network network = networkFrom(
            "'nodes': [{'id': 'a', 'supply': 1}, {'id': 'b', 'supply': 2}, {'id': 'c', 'supply': -3}], 'arcs': []");
        const Network scaled = variedNetwork(network, Varied::Amount, 10);
        QCOMPARE(formatSupply(scaled.nodes[0].supply) + formatSupply(scaled.nodes[1].supply) +
                     formatSupply(scaled.nodes[2].supply),
                 "37-10");
        QCOMPARE(sweepValues(1, 2, Decimal::scaled(25, 2)).size(), 5U);
        VERIFY_CONTAINS(errorOf([] { sweepValues(0, 100000, 1); }), "limit of 1000");
    }
};

FLOWFRONT_TEST(SweepTest)
#include "sweep_test.moc"
