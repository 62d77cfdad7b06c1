#include "solver/layout/layout.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <cmath>

using namespace flowfront;
using namespace flowfront::test;

/// The positions that the layouts give to nodes.
class LayoutTest : public QObject {
    Q_OBJECT

private slots:
    void layoutsKeepNodesApart() {
        for (const char* name :
             {"hard/uncapacitated-tree.json", "hard/zero-transit.json", "netgen/N01-1.min", "netgen/G09-1.min"}) {
            const Network network = loadCase(name);
            for (const auto& positions : {forceLayout(network), layeredLayout(network), completeLayout(network)})
                for (std::size_t a = 0; a < network.nodes.size(); ++a)
                    for (std::size_t b = 0; b < a; ++b)
                        QVERIFY2(std::hypot(positions[a].x - positions[b].x, positions[a].y - positions[b].y) > 60,
                                 name);
        }
        const auto layers = layeredLayout(loadCase("papers/primal-dual.json"));
        QVERIFY(layers[0].x < layers[1].x && layers[1].x < layers[3].x && layers[3].x < layers[4].x);
    }

    void springsUnfoldALargeGrid() {
        const Network network = loadCase("large/rush-20.json");
        const auto positions = forceLayout(network);
        for (const Arc& arc : network.arcs) {
            const Position from = positions[arc.from.index()], to = positions[arc.to.index()];
            const double length = std::hypot(from.x - to.x, from.y - to.y);
            QVERIFY(arc.from == arc.to || (length > kArcLength / 2 && length < 2 * kArcLength));
        }
    }
};

FLOWFRONT_TEST(LayoutTest)
#include "layout_test.moc"
