#include "solver/analysis/network_edits.h"
#include "solver/analysis/refresh.h"
#include "solver/analysis/study/options_json.h"
#include "solver/analysis/study/own_values.h"
#include "solver/analysis/study/scenario_upkeep.h"
#include "solver/generate/generate.h"
#include "solver/io/network_json.h"
#include "solver/io/tables/attribute_values.h"
#include "tests/support/imports.h"
#include "tests/support/map_networks.h"
#include "tests/support/registry.h"

using namespace flowfront;
using namespace flowfront::test;

/// Bringing a changed source into a network with edits and scenarios.
class RefreshTest : public QObject {
    Q_OBJECT

    const Network old_ = loadNetwork(sampleFile("supply-plan.xlsx")).network;
    const Network fresh_ = loadNetwork(sampleFile("supply-plan-updated.xlsx")).network;

    static QString joined(const Notes& notes) {
        QStringList all;
        for (const std::string& note : notes)
            all << QString::fromStdString(note);
        return all.join('\n');
    }
    static Network withValue(Network network, std::size_t item, Column column, const std::string& text) {
        setValueText(network, item, column, text);
        return network;
    }
    static Network withMoreDemand(Network network) {
        for (std::size_t node = 0; node < network.nodes.size(); ++node)
            setValueText(network, node, Column::Demand,
                         scaledText(Column::Demand, valueText(network, node, Column::Demand), *factorIn("+10%")));
        return network;
    }
    std::size_t node(const char* name) const { return old_.findNode(name)->index(); }
    static Refreshed refreshed(const Network& last, const Network& own, const Network& next, const Study& study = {},
                               Preference preference = Preference::Own) {
        return refresh(own, study, sourceOf("last", {}, last), sourceOf("next", {}, next), next, preference);
    }
    static QString differences(const Network& a, const Network& b) { return joined(describeChanges(a, b)); }

private slots:
    void changesReadAsSentences() {
        const QString changes = differences(old_, fresh_);
        for (const char* part :
             {"Hamburg: the demand is 110 in week 4, not 90.",
              "Poznan → Kassel (Road): the Cost (EUR/pallet) is 44, not 38.", "Poznan → Berlin (Road) is added."})
            VERIFY_CONTAINS(changes, part);
        QCOMPARE(changes.count('\n'), 6);
        QCOMPARE(differences(old_, withMoreDemand(old_)), "The demand is 10% higher at all 5 nodes that have one.");
        QCOMPARE(differences(old_, withValue(old_, 0, Column::Capacity, "0")), "Poznan → Kassel (Road) is closed.");
        QCOMPARE(differences(old_, withValue(old_, old_.arcs.size() - 1, Column::Capacity, "50")),
                 "The storage at Ulm: the capacity is 50, not 700.");
    }

    void ownEditsAndTheLayoutStay() {
        const auto edited = [&](const Network& network) {
            Network own = withValue(withValue(network, 1, Column::Cost1, "1"), node("Ulm"), Column::OpeningStock, "7");
            own.addArc({.from = NodeId(node("Lille")), .to = own.addNode({"Paris", Position{5, 5}, {{-9, 3, 3}}})});
            return own;
        };
        Network own = edited(old_);
        own.nodes[0].position = {123, 456};
        const Refreshed result = refreshed(old_, own, fresh_);
        QCOMPARE(differences(edited(fresh_), result.base), "");
        QCOMPARE(joined(result.conflicts), "");
        QVERIFY((result.base.nodes[0].position == Position{123, 456}));
        QCOMPARE(summaryOf(solve(result.base)), summaryOf(solve(edited(fresh_))));
    }

    void changesToDifferentPeriodsAreBothKept() {
        const auto edited = [&](const Network& network) {
            std::string demand = valueText(network, node("Hamburg"), Column::Demand);
            return withValue(network, node("Hamburg"), Column::Demand, demand.replace(0, 2, "11"));
        };
        const Refreshed result = refreshed(old_, edited(old_), fresh_);
        QCOMPARE(differences(edited(fresh_), result.base), "");
        QCOMPARE(joined(result.conflicts), "");
    }

    void aConflictIsListedWhoeverIsPreferred() {
        const Network own = withValue(old_, 0, Column::Cost1, "40");
        for (const auto& [preference, value] : {std::pair{Preference::Own, "40"}, {Preference::Source, "44"}}) {
            const Refreshed result = refreshed(old_, own, fresh_, {}, preference);
            QCOMPARE(valueText(result.base, 0, Column::Cost1), value);
            VERIFY_CONTAINS(
                joined(result.conflicts),
                "Poznan → Kassel (Road): the Cost (EUR/pallet) was \"38\"; it is \"40\" here and now \"44\"");
        }
    }

    void anEditOfWhatIsGoneIsAConflict() {
        Network without = old_;
        without.arcs.erase(without.arcs.begin());
        VERIFY_CONTAINS(joined(refreshed(old_, without, fresh_).conflicts),
                        "was removed or renamed here, and the source has changed it");
        VERIFY_CONTAINS(joined(refreshed(old_, withValue(old_, 0, Column::Cost2, "1"), without).conflicts),
                        "the source no longer has it");
        QCOMPARE(joined(refreshed(old_, old_, without).conflicts), "");
    }

    void aScenarioOfMoreDemandFollowsTheNewDemand() {
        Network next = fresh_, base = old_;
        next.addArc({.from = NodeId(node("Ulm")), .to = next.addNode({"Basel", {}, {{-30, 5, 5}}}), .transit = 0});
        Study study{Budget{Objective::Second, 250'000}};
        study.scenarios.push_back({"More", editsBetween(old_, withMoreDemand(old_))});
        study.scenarios.push_back({"No rail", editsBetween(old_, withValue(old_, 1, Column::Capacity, "0"))});
        bindScenarios(base, study);
        const Refreshed result = refreshed(old_, base, next, study);
        QCOMPARE(differences(withMoreDemand(next), withEdits(result.base, result.study.scenarios[1].edits)), "");
        QCOMPARE(differences(result.base, withEdits(result.base, result.study.scenarios[2].edits)),
                 "Poznan → Kassel (Rail) is closed.");
        VERIFY_CONTAINS(joined(result.carried), "Scenario \"More\": The demand stays 10% higher than the new one");
        QVERIFY(result.study.choice == study.choice && result.conflicts.empty());
        QVERIFY(result.base.node(*result.base.findNode("Basel")).position.has_value());
    }

    void aMapsLayersAreMergedOneByOne() {
        const Network town = generate(EvacuationParameters{.size = 5, .zones = 4, .people = 300, .isMap = true}, 1);
        MapLayers own = town.layers, next = town.layers;
        own.exits.pop_back();
        next.hazards.back().fromMinute = 1;
        const Refreshed result = refreshed(town, withLayers(town, own), withLayers(town, next));
        own.hazards = next.hazards;
        QCOMPARE(summaryOf(solve(result.base)), summaryOf(solve(withLayers(town, own))));
        QCOMPARE(joined(result.changes), "The hazard Fire is changed.");
        next.exits.front().capacity = 5;
        VERIFY_CONTAINS(joined(refreshed(town, withLayers(town, own), withLayers(town, next)).conflicts),
                        "The layer of exits changed both");
    }

    void theSourceSurvivesTheFileAndAMoveOfItsFolder() {
        const Source source =
            sourceOf(sampleFile("supply-plan.xlsx"), {.nodesFile = sampleFile("arcs.csv"), .horizon = 9}, old_);
        Network saved = withValue(old_, 0, Column::Cost1, "40");
        putSource(saved, source, sampleFile(""));
        Network read = readNetwork(writeNetworkJson(saved), Format::Json).network;
        const Source back = takeSource(read, "/elsewhere").value();
        QVERIFY(back.file == "/elsewhere/supply-plan.xlsx" && back.options.nodesFile == "/elsewhere/arcs.csv");
        QVERIFY(back.imported == source.imported && back.digest == source.digest && read.extras.empty());
        QVERIFY(source.digest != sourceOf(sampleFile("supply-plan-updated.xlsx"), source.options, old_).digest);
    }

    void optionsAreKeptAsTheyWere() {
        const ImportOptions options{.amount = 3,
                                    .decimalMark = DecimalMark::Comma,
                                    .columns = {{Column::ShortageCost1, "Fine"}},
                                    .capacityRounding = Rounding::Spread,
                                    .tables = {{"A!B2:C3", {TableRole::Demands, {{Column::Id, "#1"}}}}},
                                    .exits = {"x"},
                                    .timeUnit = TimeUnit::Week,
                                    .roadClasses = {{"track", 5, 1, 90}},
                                    .area = BoundingBox{{1.5, 2}, {3, 4}},
                                    .people = LayerFile{"p.shp", ""}};
        const std::string json = optionsJson(options).dump();
        const ImportOptions back = readOptions(parseJson(json));
        QCOMPARE(optionsJson(back).dump(), json);
        QVERIFY(back.columns == options.columns && back.tables.at("A!B2:C3").role == TableRole::Demands &&
                back.area == options.area && back.people->column == "" && back.roadClasses == options.roadClasses &&
                back.capacityRounding == Rounding::Spread);
        VERIFY_CONTAINS(errorOf([] { readOptions(parseJson(R"({"later": 1})")); }), "a newer Flowfront is needed");
    }
};

FLOWFRONT_TEST(RefreshTest)
#include "refresh_test.moc"
