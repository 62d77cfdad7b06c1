#include "solver/expand/lowering.h"
#include "solver/generate/generate.h"
#include "tests/support/cases.h"
#include "tests/support/lemon_search.h"
#include "tests/support/random_network.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

class KnownAnswersTest : public QObject {
    Q_OBJECT

    /// Their integer points are too many to list, or there are none.
    static bool hasOnlyExtremePoints(const std::string& name) {
        return name.starts_with("large/") || name == "hard/huge-values.json" || name == "hard/decimal-capacities.json";
    }
    static void check(const std::string& name, Algorithm algorithm, bool withFlows) {
        const Network network = loadCase(name);
        for (const PointSet points : {PointSet::Extreme, PointSet::Supported, PointSet::All}) {
            if (points > (hasOnlyExtremePoints(name) ? PointSet::Extreme : infoOf(algorithm).findsUpTo))
                continue;
            const QString expected = knownSummary(name, points);
            QVERIFY2(!expected.isEmpty(), ("no answer beside " + name).c_str());
            const Frontier frontier = solve(network, {points, algorithm});
            QCOMPARE(summaryOf(frontier), expected);
            if (withFlows)
                QCOMPARE(faultOf(network, frontier), QString());
        }
    }
    static void addRows(const std::vector<std::string>& names) {
        QTest::addColumn<QString>("name");
        for (const std::string& name : names)
            QTest::newRow(name.c_str()) << QString::fromStdString(name);
    }
    static std::vector<std::string> casesInAll(std::initializer_list<const char*> folders,
                                               std::vector<std::string> names) {
        for (const char* folder : folders)
            for (const std::string& name : casesIn(folder))
                names.push_back(name);
        return names;
    }

private slots:
    void everyMethod_data() {
        addRows(casesInAll({"papers", "hard"}, {"netgen/N01-1.min", "over-time/varying-3.json"}));
    }
    void everyMethod() {
        QFETCH(QString, name);
        for (const AlgorithmInfo& info : algorithms())
            check(name.toStdString(), info.algorithm, true);
    }

    void engine_data() {
        addRows(casesInAll({"netgen", "over-time"}, {"large/P650-1.min", "large/netgen-2000.min", "large/rush-10.json",
                                                     "large/varying-10.json"}));
    }
    void engine() {
        QFETCH(QString, name);
        check(name.toStdString(), Algorithm::Auto, !name.startsWith("large"));
    }

    void primalDualSolvesItsPapersLargestClass() { check("large/P650-1.min", Algorithm::PrimalDual, false); }

    void cyclesFindSupportedPointsAmongCountlessFlows() {
        for (const char* name : {"over-time/steady-4.json", "over-time/steady-5.json"})
            check(name, Algorithm::Cycles, true);
    }

    void lambdaRangesAreThoseOfThePapers() {
        const auto ends = [](const char* name, Algorithm algorithm) {
            std::string text;
            for (const Point& point : solve(loadCase(name), {PointSet::Extreme, algorithm}).points)
                text += point.lambda->from.toString() + ".." + point.lambda->to.toString() + " ";
            return text;
        };
        for (const AlgorithmInfo& info : algorithms()) {
            QCOMPARE(ends("papers/parametric-paths.json", info.algorithm), "0..1/6 1/6..1/3 1/3..3/8 3/8..1/2 1/2..1 ");
            QCOMPARE(ends("papers/primal-dual.json", info.algorithm), "0..2/5 2/5..7/16 7/16..11/17 11/17..1 ");
        }
    }

    void generatedNetworksAgreeWithLemon() {
        for (const Preset& preset : presets()) {
            // A search over LEMON takes minutes on these; the benchmark has them.
            if (QStringList{"freight-medium", "freight-large", "town", "city", "suburb"}.contains(preset.name.c_str()))
                continue;
            const Network generated = generate(preset.parameters, 7);
            const bool hasDecimalCosts = preset.name == "freight-small" || preset.name == "valley";
            const Network network = withScaledCosts(Lowering(generated).plain(), hasDecimalCosts ? 100 : 1);
            const LemonFrontier expected = lemonFrontier(Circulation(network));
            QVERIFY2(!expected.points.empty(), preset.name.c_str());
            for (const Algorithm algorithm : {Algorithm::Auto, Algorithm::Simplex})
                QCOMPARE(summaryOf(solve(network, {PointSet::Extreme, algorithm})),
                         summaryOf(Status::Complete, expected.points));
        }
    }
};

FLOWFRONT_TEST(KnownAnswersTest)
#include "known_answers_test.moc"
