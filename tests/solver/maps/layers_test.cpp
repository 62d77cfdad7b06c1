#include "solver/analysis/network_edits.h"
#include "solver/analysis/quickest.h"
#include "solver/analysis/scenarios.h"
#include "solver/analysis/study/scenario_upkeep.h"
#include "solver/generate/generate.h"
#include "solver/io/network_json.h"
#include "solver/map/geodesy.h"
#include "solver/map/layers.h"
#include "solver/model/retiming.h"
#include "tests/support/cases.h"
#include "tests/support/map_networks.h"
#include "tests/support/registry.h"

#include <random>

using namespace flowfront;
using namespace flowfront::test;

/// What people, exits and hazards do to a network, against cases that are worked by hand.
class LayersTest : public QObject {
    Q_OBJECT

    static QString frontOf(const Network& network) { return summaryOf(solve(network)).remove("complete: "); }
    static QString suppliesOf(const Network& network) {
        QStringList supplies;
        for (const Node& node : network.nodes)
            supplies << QString::fromStdString(formatSupply(node.supply));
        return supplies.join(" | ");
    }
    static QString notesOf(const Network& network) {
        QString notes;
        for (const std::string& note : describeLayers(network))
            notes += QString::fromStdString(note) + '\n';
        return notes;
    }
    static QString exposureOf(const Network& network, std::size_t arc) {
        return QString::fromStdString(formatField(fieldOf(network.arcs[arc], ArcField::Cost2)));
    }
    static Network smallValley(std::uint64_t seed) {
        return generate(EvacuationParameters{.size = 5, .zones = 4, .people = 300, .isMap = true}, seed);
    }

    /// The minutes inside rectangular hazards, by looking at where the unit is at many moments.
    static double sampledExposure(const MapLine& line, const std::vector<HazardFeature>& hazards, double start,
                                  double minutes) {
        constexpr int kSamples = 4000;
        int inside = 0;
        for (int sample = 0; sample < kSamples; ++sample) {
            const double share = (sample + 0.5) / kSamples;
            double rest = share * metresAlong(line);
            std::size_t next = 1;
            for (; next + 1 < line.size() && rest > metresBetween(line[next - 1], line[next]); ++next)
                rest -= metresBetween(line[next - 1], line[next]);
            const double part = rest / metresBetween(line[next - 1], line[next]);
            const Location at{std::lerp(line[next - 1].longitude, line[next].longitude, part),
                              std::lerp(line[next - 1].latitude, line[next].latitude, part)};
            inside += std::ranges::any_of(hazards,
                                          [&](const HazardFeature& hazard) {
                                              const MapLine& corners = hazard.area.polygons()[0][0];
                                              return start + share * minutes >= hazard.fromMinute.toDouble() &&
                                                     BoundingBox{corners[0], corners[2]}.contains(at);
                                          })
                          ? 1
                          : 0;
        }
        return minutes * inside / kSamples;
    }

private slots:
    void exposureIsTheTimeOnTheDangerousPartOfAStreet() {
        // A unit that enters at t is in the middle half from t + 1 to t + 3.
        const auto exposure = [](std::vector<HazardFeature> hazards) {
            return exposureOf(withLayers(straightRoad({{4, {}}}, 10), {.hazards = std::move(hazards)}), 0);
        };
        QCOMPARE(exposure({{"", areaOver(0.25, 0.75), 0}}), "2");
        QCOMPARE(exposure({{"", areaOver(0.25, 0.75), 4}}), "0: 0; 2: 1; 3: 2");
        QCOMPARE(exposure({{"", areaOver(0.25, 0.75), *Decimal::parse("2.5")}}), "0: 0.5; 1: 1.5; 2: 2");
        // Where hazards overlap, the time counts once.
        QCOMPARE(exposure({{"", areaOver(0.25, 0.75), 0}, {"", areaOver(0.5, 2), 0}}), "3");
        const MapPolygon withHole{areaOver(-1, 2).polygons()[0][0], areaOver(0.25, 0.5, -0.5, 0.5).polygons()[0][0]};
        QCOMPARE(exposure({{"", MapArea({withHole}), 0}}), "3");
        // A ring that crosses itself, as one drawn by hand may, covers both of its loops.
        QCOMPARE(exposure({{"", MapArea({{{placeAt(0, -1), placeAt(1, 1), placeAt(1, -1), placeAt(0, 1)}}}), 0}}), "4");
    }

    void exposureCountsThoseAtHome() {
        // One leaves at each of the minutes 0, 1 and 2, and takes 4. The first quarter of the street and the home are
        // dangerous from minute 1. The first is through it by then, the second drives in it for 1, and the third waits
        // for 1 and drives for 1.
        const Network network = withLayers(straightRoad({{4, 1}}, 10),
                                           {{{"", placeAt(0), 3}}, {{"", placeAt(1)}}, {{"", areaOver(-1, 0.25), 1}}});
        QCOMPARE(frontOf(network), "(15,3)");
        QCOMPARE(network.objectiveName(Objective::Second), "Exposure (min)");
    }

    void exposureIsInMinutesWhateverTheStep() {
        Network network = straightRoad({{4, {}}}, 10);
        changeStep(network, {30, TimeUnit::Second});
        network = withLayers(network, {{{"", placeAt(0), 3}}, {{"", placeAt(1)}}, {{"", areaOver(0.25, 0.75), 0}}});
        QCOMPARE(frontOf(network), "(720,6)");
    }

    void aStreetThatRoundsToNoTimeStillExposes() {
        Network network = straightRoad({{0, {}}}, 5);
        network.arcs[0].trueTransit = {{{0, Fraction(1, 4)}}, 0};
        QCOMPARE(exposureOf(withLayers(network, {.hazards = {{"", areaOver(-1, 2), 0}}}), 0), "0.25");
    }

    void exposureAgreesWithSampling() {
        std::mt19937_64 dice(1);
        const auto between = [&](double least, double most) {
            return least + (most - least) * static_cast<double>(dice() % 1000) / 1000;
        };
        int partly = 0;
        for (int trial = 0; trial < 60; ++trial) {
            Network network = straightRoad({{static_cast<Time>(1 + dice() % 5), {}}}, 8);
            network.arcs[0].street =
                Street{{placeAt(between(-1, 2), between(-1, 1)), placeAt(between(-1, 2), between(-1, 1))}};
            MapLayers layers;
            for (int count = 0; count < 3; ++count) {
                const double west = between(-1, 1), south = between(-1, 0.5);
                layers.hazards.push_back({"",
                                          areaOver(west, west + between(0.2, 1.5), south, south + between(0.2, 1.5)),
                                          Decimal::scaled(dice() % 70, 1)});
            }
            network = withLayers(network, layers);
            const Arc& arc = network.arcs[0];
            for (Time time = 0; time <= 8; ++time) {
                const double truth =
                    sampledExposure(shapeOf(network, arc), layers.hazards, time, arc.transit.initial());
                partly += truth > 0 && truth < arc.transit.initial() ? 1 : 0;
                QVERIFY2(std::abs(arc.cost2.at(time).toDouble() - truth) < 0.012, qPrintable(QString::number(trial)));
            }
        }
        QVERIFY(partly > 200);
    }

    void peopleGoToTheirJunctions() {
        const auto supplies = [](std::vector<PeopleFeature> people) {
            return suppliesOf(withLayers(straightRoad({{1, {}}, {1, {}}, {1, {}}}, 5), {std::move(people)}));
        };
        QCOMPARE(supplies({{"", placeAt(1.4, 0.2), 5}, {"", placeAt(0.6), 2}}), " | 7 at 0 |  | ");
        QCOMPARE(supplies({{"", areaOver(-0.5, 2.5), 10}}), "3 at 0 | 3 at 0 | 4 at 0 | ");
        QCOMPARE(supplies({{"", areaOver(-0.5, 3.5), 2}}), " | 1 at 0 |  | 1 at 0");
        // A block without a junction goes to the nearest one.
        QCOMPARE(supplies({{"", areaOver(1.7, 1.9, 0.1, 0.2), 6}}), " |  | 6 at 0 | ");
        const Decimal some = *Decimal::parse("0.4");
        QCOMPARE(supplies({{"", placeAt(0), some}, {"", placeAt(1), some}, {"", placeAt(2), some}}), " | 1 at 0 |  | ");
    }

    void nobodyLivesOnAMotorway() {
        Network network = straightRoad({{1, {}}, {1, {}}}, 5);
        network.arcs[1].street = Street{{}, 0, "motorway"};
        QCOMPARE(suppliesOf(withLayers(network, {{{"", areaOver(-1, 3), 6}}})), "3 at 0 | 3 at 0 | ");
    }

    void nobodyLivesOnAOneWayRoadThatTheMapCutsOff() {
        Network network = straightRoad({{1, {}}, {1, {}}}, 5);
        network.streets.emplace();
        network.arcs.push_back(network.arcs[0]);
        std::swap(network.arcs[2].from, network.arcs[2].to);
        QCOMPARE(suppliesOf(withLayers(network, {{{"", areaOver(-1, 3), 6}}})), "3 at 0 | 3 at 0 | ");
    }

    void whatIsFarFromTheStreetsIsSaid() {
        const Network network =
            withLayers(straightRoad({{1, {}}}, 5), {{{"Farm", placeAt(0, 2), 3}, {"Next town", areaOver(10, 12), 50}},
                                                    {{"Pass", placeAt(1, 1)}},
                                                    {{"", areaOver(0.9, 3), 2}}});
        QCOMPARE(suppliesOf(network), "3 at 0 | exit");
        for (const char* part : {"50 people are left out of the plan", "3 people are up to 2.2 km",
                                 "Exits are up to 1.1 km", "\"Pass\" from minute 2"})
            VERIFY_CONTAINS(notesOf(network), part);
    }

    void anExitOnADualRoadTakesTheOutboundCarriageway() {
        // From "a" the road leads out to "b". It leads in from "c", which is 22 m north of "b".
        Network road = straightRoad({{1, {}}, {1, {}}}, 5);
        road.arcs[1].from = NodeId(2), road.arcs[1].to = NodeId(0);
        road.nodes[2].location = placeAt(1, 0.02);
        const MapLayers layers{{{"", placeAt(0), 7}}, {{"", placeAt(1, 0.03)}}};
        QCOMPARE(suppliesOf(withLayers(road, layers)), "7 at 0 | exit | ");
    }

    void aShelterTakesOnlyItsCapacity() {
        const Network road = straightRoad({{1, {}}, {1, {}}, {5, {}}}, 10);
        const PeopleFeature people{"", placeAt(0), 10};
        // 4 arrive after 1 minute, and 6 after 7.
        QCOMPARE(frontOf(withLayers(road, {{people}, {{"", placeAt(1), 4}, {"", placeAt(3)}}})), "(46,0)");
        // The two junctions of an area share its capacity, and a safe area without one takes all.
        QCOMPARE(frontOf(withLayers(road, {{people}, {{"", areaOver(0.5, 2.5), 4}, {"", placeAt(3)}}})), "(46,0)");
        QCOMPARE(frontOf(withLayers(road, {{people}, {{"", areaOver(0.5, 2.5)}}})), "(10,0)");
        QCOMPARE(frontOf(withLayers(road, {{people}, {{"", areaOver(-1, 1)}}})), "(0,0)");
        VERIFY_CONTAINS(notesOf(withLayers(road, {{people}, {{"", placeAt(1), 4}}})), "The shelters take only 4");
    }

    void thePlanSavesTheMost() {
        // The flood covers the first half of the street from minute 3. Those who enter at 0, 1 and 2 are past it by
        // then. Six get out after 2, 3 and 4 minutes; four stay for 10 minutes, of which 7 in the flood.
        const Network network =
            withLayers(straightRoad({{2, 2}}, 10),
                       {{{"", placeAt(0), 10}}, {{"", placeAt(1)}}, {{"", areaOver(-1, 0.5), 3, true}}});
        QCOMPARE(formatField(fieldOf(network.arcs[0], ArcField::Capacity)), "0: 2; 3: 0");
        QCOMPARE(frontOf(network), "(58,28)");
        VERIFY_CONTAINS(notesOf(network), "4 of 10 cannot get out within 10 min");
        QVERIFY(quickest(network).status == Status::Infeasible);
    }

    void thoseWithoutAWayOutAreNamed() {
        const Network network =
            withLayers(straightRoad({{1, {}}, {1, {}}}, 5), {{{"", areaOver(-1, 3), 9}}, {{"", placeAt(1)}}});
        VERIFY_CONTAINS(notesOf(network), "3 of 9 cannot get out within 5 min");
        VERIFY_CONTAINS(notesOf(network), "They cannot reach an exit by any open street, at \"c\"");
    }

    void noFewerCouldBeLeftBehind() {
        int tried = 0;
        for (std::uint64_t seed = 0; seed < 40; ++seed) {
            std::mt19937_64 dice(seed);
            const auto upTo = [&](int most) { return static_cast<int>(dice() % (most + 1)); };
            Network network = withLayers(straightRoad({{upTo(1), 1 + upTo(1)}, {1, 1}}, 1 + upTo(1)),
                                         {{{"", placeAt(0), 1 + upTo(1)}, {"", placeAt(1), 1 + upTo(1)}},
                                          {{"", placeAt(2)}},
                                          {{"", areaOver(0.5, 1.5), upTo(3), true}}});
            if (network.nodes.back().layerPart != LayerPart::LeftBehind)
                continue;
            QCOMPARE(faultOf(network, solve(network)), "");
            Decimal& demand = network.nodes.back().supply[0].amount;
            demand = demand + 1;
            if (demand == 0)
                network.nodes.back().supply.clear();
            QVERIFY(solve(network).status == Status::Infeasible);
            QCOMPARE(faultOf(network, solve(network)), "");
            ++tried;
        }
        QVERIFY(tried > 15);
    }

    void aLongerHorizonLeavesFewerBehind() {
        const Network network = withLayers(straightRoad({{1, 2}}, 2), {{{"", placeAt(0), 8}}, {{"", placeAt(1)}}});
        VERIFY_CONTAINS(notesOf(network), "4 of 8");
        QCOMPARE(quickest(network).horizon, 4);
        VERIFY_CONTAINS(notesOf(variedNetwork(network, Varied::Horizon, 3)), "2 of 8");
        QCOMPARE(frontOf(variedNetwork(network, Varied::Horizon, 4)), "(20,0)");
        QCOMPARE(frontOf(variedNetwork(network, Varied::Amount, 4)), "(6,0)");
    }

    void layersCanBeAppliedAgainSavedAndTakenBack() {
        for (std::uint64_t seed = 0; seed < 5; ++seed) {
            const Network open = smallValley(seed);
            MapLayers layers = open.layers;
            for (HazardFeature& hazard : layers.hazards)
                hazard.closesRoads = true;
            const Network closed = withLayers(open, layers);
            QVERIFY(closed.arcs != open.arcs);
            Network again = closed;
            applyLayers(again);
            QVERIFY(again == closed);
            QVERIFY(readNetwork(writeNetworkJson(closed), Format::Json).network == closed);
            QVERIFY(withLayers(closed, open.layers) == open);
        }
    }

    void aFileWithoutItsLayersSolvesAlike() {
        // So it does in a release that leaves their keys unread.
        const Network network = smallValley(1);
        const std::string unread =
            QString::fromStdString(writeNetworkJson(network)).replace("\"map_", "\"other_").toStdString();
        const Network plain = readNetwork(unread, Format::Json).network;
        QVERIFY(plain.layers.empty());
        QCOMPARE(frontOf(plain), frontOf(network));
    }

    void aScenarioWithAnotherHazardFollowsTheBasesPeople() {
        const Network base = smallValley(2);
        MapLayers later = base.layers, crowded = base.layers;
        later.hazards.erase(later.hazards.begin());
        crowded.people[0].count = 200;
        crowded.exits.pop_back();
        const std::string edits = editsBetween(base, withLayers(base, later));
        QCOMPARE(describeEdits(edits), std::vector<std::string>{"other hazards"});
        MapLayers both = crowded;
        both.hazards = later.hazards;
        QVERIFY(withEdits(withLayers(base, crowded), edits) == withLayers(base, both));
    }

    void aScenarioThatClosesARoadIsThatOneEdit() {
        const Network base = smallValley(3);
        Network closed = base;
        std::ranges::find(closed.arcs, "Valley Highway", &Arc::name)->capacity = Capacity(0);
        applyLayers(closed);
        const std::string edits = editsBetween(base, closed);
        QCOMPARE(describeEdits(edits).size(), 1U);
        QCOMPARE(frontOf(withEdits(base, edits)), frontOf(closed));
        QVERIFY(frontOf(closed) != frontOf(base));
    }

    void anotherStepDerivesExposureAndClosuresAfresh() {
        const MapLayers layers{{{"", placeAt(0), 10}}, {{"", placeAt(1)}}, {{"", areaOver(-1, 0.5), 3, true}}};
        const auto halve = [](Network& network) { changeStep(network, {30, TimeUnit::Second}); };
        Network retimed = withLayers(straightRoad({{2, 2}}, 10), layers), fine = straightRoad({{2, 2}}, 10);
        Study study;
        retimeScenarios(retimed, study, halve);
        halve(fine);
        QVERIFY(retimed == withLayers(fine, layers));
    }

    void aValueThatTheLayersGiveCannotBeEdited() {
        const Network network = smallValley(1);
        const auto errorAfter = [&](const std::function<void(Network&)>& edit) {
            Network edited = network;
            edit(edited);
            return errorOf([&] { requireEditableValues(network, edited); });
        };
        VERIFY_CONTAINS(errorAfter([](Network& edited) { edited.nodes[0].supply = {{7}}; }), "layer of people");
        VERIFY_CONTAINS(errorAfter([](Network& edited) { edited.arcs[0].cost2 = Decimal(7); }), "layer of hazards");
        QCOMPARE(errorAfter([](Network& edited) { edited.arcs[0].capacity = Capacity(7); }), "");
    }

    void layersNeedAHorizonAndLocations() {
        Network network = straightRoad({{1, {}}}, 5);
        const MapLayers layers{{{"", placeAt(0), 1}}};
        network.nodes[0].location = network.nodes[1].location = std::nullopt;
        VERIFY_CONTAINS(errorOf([&] { withLayers(network, layers); }), "a longitude and a latitude");
        network.horizon.reset();
        VERIFY_CONTAINS(errorOf([&] { withLayers(network, layers); }), "give it a horizon");
    }
};

FLOWFRONT_TEST(LayersTest)
#include "layers_test.moc"
