#include "solver/analysis/scenarios.h"
#include "solver/generate/generate.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

/// The generators of random networks.
class GeneratorsTest : public QObject {
    Q_OBJECT

private slots:
    void generatorsAreSeededAndHaveThePapersSizes() {
        for (const Preset& preset : presets()) {
            QVERIFY(generate(preset.parameters, 5) == generate(preset.parameters, 5));
            QVERIFY(generate(preset.parameters, 5).arcs != generate(preset.parameters, 6).arcs);
        }
        QCOMPARE(generate(findPreset("g04")->parameters, 1).arcs.size(), 284U);
        QCOMPARE(totalAmount(generate(findPreset("N12")->parameters, 1)).toString(), "350");
        VERIFY_CONTAINS(errorOf([] { generate(NetgenParameters{40, 5000}, 1); }), "the number of arcs must be");
    }
};

FLOWFRONT_TEST(GeneratorsTest)
#include "generators_test.moc"
