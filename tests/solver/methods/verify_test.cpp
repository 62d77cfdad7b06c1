#include "solver/check/verify.h"
#include "solver/report/result_text.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"

#include <nlohmann/json.hpp>
#include <sstream>

using namespace flowfront;
using namespace flowfront::test;

class VerifyTest : public QObject {
    Q_OBJECT

    using Json = nlohmann::json;

    static Json resultOf(const Network& network, const Options& options) {
        std::ostringstream text;
        writeResult(text, network, solve(network, options), OutputFormat::Json, Detail::FlowsAndPotentials);
        return Json::parse(text.str());
    }
    template <class Tamper>
    static QString faultAfter(Tamper tamper) {
        const Network network = loadCase("papers/parametric-paths.json");
        Json result = resultOf(network, {PointSet::All});
        tamper(result["points"]);
        return QString::fromStdString(verifyResult(network, result.dump()).fault.value_or(""));
    }

private slots:
    void saysWhatItHasAndHasNotProven() {
        const Network network = loadCase("hard/shelters.json");
        Json result = resultOf(network, {PointSet::All});
        const Verification whole = verifyResult(network, result.dump());
        QVERIFY(!whole.fault);
        VERIFY_CONTAINS(whole.proven.back().c_str(), "no extreme point is missing");
        VERIFY_CONTAINS(whole.notProven.back().c_str(), "no integer point");
        for (Json& point : result["points"])
            point.erase("potentials");
        VERIFY_CONTAINS(verifyResult(network, result.dump()).notProven.front().c_str(), "holds no potentials");
    }

    void rejectsTampering() {
        QCOMPARE(faultAfter([](Json&) {}), QString());
        VERIFY_CONTAINS(faultAfter([](Json& points) { points[1]["cost2"] = 28.5; }), "decimal places");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points[0]["cost1"] = 23; }), "other costs");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points[0]["flow"][0]["amount"] = 3; }), "outside its bounds");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points[0]["flow"].erase(points[0]["flow"].size() - 1); }),
                        "not conserved");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points[0]["flow"][0]["time"] = 4; }), "does not exist");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points.erase(1); }), "does not follow on");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points.erase(0); }), "λ range");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points.erase(points.size() - 1); }), "end before 1");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points.push_back(points[0]); }), "dominated");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points[1].erase("potentials"); }), "potentials are missing");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points[1]["potentials"][0]["values"][0][2] = 999; }),
                        "do not prove");
        VERIFY_CONTAINS(faultAfter([](Json& points) { points[1]["kind"] = "unsupported", points[1].erase("lambda"); }),
                        "above its edge");
    }

    void rejectsAConsistentFrontierThatIsNotOptimal() {
        const Network network = loadCase("hard/parallel-arcs.json");
        Network poorer = network;
        poorer.arcs[3].capacity = Capacity(1);
        VERIFY_CONTAINS(verifyResult(network, resultOf(poorer, {PointSet::Extreme}).dump()).fault.value_or("").c_str(),
                        "do not prove");
    }

    void checksAGapWhereGeometryCan() {
        const Network freight = loadCase("real/freight-small.json");
        const Json result = resultOf(freight, {.points = PointSet::All, .tolerance = Decimal::scaled(1, 2)});
        const auto after = [&](auto tamper) {
            Json changed = result;
            tamper(changed);
            return verifyResult(freight, changed.dump());
        };
        VERIFY_CONTAINS(after([](Json&) {}).proven.back().c_str(), "every efficient point is within 0.");
        VERIFY_CONTAINS(after([](Json& json) { json["gap"] = 0.002; }).fault.value_or("").c_str(),
                        "further than the gap");
        VERIFY_CONTAINS(after([](Json& json) { json.erase("gap"); }).fault.value_or("").c_str(), "gives no gap");
        VERIFY_CONTAINS(after([](Json& json) { json["status"] = "complete"; }).fault.value_or("").c_str(),
                        "claims a gap");
        VERIFY_CONTAINS(after([](Json& json) { json["max_cost2"] = 80000; }).fault.value_or("").c_str(),
                        "beyond a limit");
        const auto keepCorners = [](Json& json) {
            std::erase_if(json["points"].get_ref<Json::array_t&>(),
                          [](const Json& point) { return point["kind"] != "extreme"; });
        };
        VERIFY_CONTAINS(after(keepCorners).fault.value_or("").c_str(), "further than the gap");

        // Here a search has shown that wide gaps are empty, which geometry cannot.
        const Network netgen = loadCase("netgen/N06-1.min");
        const Verification sparse = verifyResult(
            netgen, resultOf(netgen, {.points = PointSet::All, .tolerance = Decimal::scaled(2, 3)}).dump());
        QVERIFY(!sparse.fault);
        VERIFY_CONTAINS(sparse.notProven.front().c_str(), "the rest needs a search");
    }

    void checksClaimsOfNoFrontier() {
        const Network feasible = loadCase("hard/self-loop.json");
        VERIFY_CONTAINS(verifyResult(feasible, R"({"status": "infeasible", "points": []})").fault->c_str(),
                        "has a feasible flow");
        VERIFY_CONTAINS(verifyResult(feasible, R"({"status": "unbounded", "points": []})").fault->c_str(),
                        "no negative cycle");
        VERIFY_CONTAINS(errorOf([&] {
                            verifyResult(
                                feasible,
                                R"({"status": "complete", "points": [{"cost1": 1, "cost2": 2, "kind": "extreme"}]})");
                        }),
                        "with its flows");
    }
};

FLOWFRONT_TEST(VerifyTest)
#include "verify_test.moc"
