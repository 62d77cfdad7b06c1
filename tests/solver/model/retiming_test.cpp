#include "solver/analysis/quickest.h"
#include "solver/check/cautions.h"
#include "solver/io/files.h"
#include "solver/model/retiming.h"
#include "tests/support/imports.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>

#include <random>

using namespace flowfront;
using namespace flowfront::test;

/// Travel times and rates in whole steps, against the figures of the file that they came from.
class RetimingTest : public QObject {
    Q_OBJECT

    static constexpr int kSeeds = 60, kFar = 1'000'000'000;

    struct Road {
        int from;
        int to;
        int seconds;
        int perHour;
    };
    /// A ring with chords. Its nodes are 0 to `count` − 1, of which the first two are the exits.
    struct Town {
        int count = 0;
        std::vector<Road> roads;

        explicit Town(std::uint64_t seed) {
            std::mt19937_64 random(seed);
            const auto upTo = [&](int most) { return 1 + static_cast<int>(random() % static_cast<unsigned>(most)); };
            count = 10 + upTo(30);
            for (int road = 0; road < 2 * count; ++road) {
                const int from = road % count, to = (from + (road < count ? 1 : upTo(4))) % count;
                roads.push_back({from, to, upTo(200), 100 + upTo(2000)});
            }
        }
        Network imported(int secondsInStep, int horizon) const {
            std::string text = "from,to,time (s),capacity (veh/h),cost2\n";
            for (const Road& road : roads)
                text += std::to_string(road.from) + "," + std::to_string(road.to) + "," + std::to_string(road.seconds) +
                        "," + std::to_string(road.perHour) + ",1\n";
            ImportOptions options;
            options.horizon = horizon;
            options.exits = {"0", "1"};
            options.timeStep = secondsInStep;
            options.roundsTransits = true;
            options.timeUnit = TimeUnit::Second;
            options.timeRounding = TimeRounding::Routes;
            options.capacityRounding = Rounding::Spread;
            return readNetwork(text, Format::Csv, options).network;
        }
        /// Bellman-Ford, with a length for each road.
        template <class Length>
        std::vector<int> distancesToExit(Length lengthOf) const {
            std::vector<int> distances(count, kFar);
            distances[0] = distances[1] = 0;
            for (int round = 0; round < count; ++round)
                for (std::size_t road = 0; road < roads.size(); ++road)
                    distances[roads[road].from] =
                        std::min(distances[roads[road].from], distances[roads[road].to] + lengthOf(road));
            return distances;
        }
    };

    static TimeStep seconds(int length) { return {length, TimeUnit::Second}; }
    static bool haveSameSteps(const Network& a, const Network& b) {
        return std::ranges::equal(a.arcs, b.arcs, [](const Arc& one, const Arc& other) {
            return one.transit == other.transit && one.capacity == other.capacity;
        });
    }
    static ImportOptions hourlyRoad() {
        ImportOptions options = sending("1", "2", 3600);
        options.horizon = 200;
        return options;
    }

private slots:
    void theQuickestRouteIsWithinAStepOfTheTruth() {
        for (int seed = 0; seed < kSeeds; ++seed) {
            const Town town(seed);
            for (const int step : {10, 60, 300}) {
                const Network network = town.imported(step, 30);
                const auto truly = town.distancesToExit([&](std::size_t road) { return town.roads[road].seconds; }),
                           rounded =
                               town.distancesToExit([&](std::size_t road) { return network.arcs[road].transit.at(0); });
                for (int node = 0; node < town.count; ++node)
                    QVERIFY2(std::abs(rounded[node] * step - truly[node]) < step, qPrintable(QString::number(seed)));
            }
        }
    }

    void aSpreadRateIsNeverAUnitAheadOrBehind() {
        const Town town(1);
        const Network network = town.imported(10, 360);
        for (std::size_t road = 0; road < town.roads.size(); ++road) {
            Fraction carried;
            for (Time time = 0; time < 360; ++time) {
                carried = carried + Fraction(*network.arcs[road].capacity.at(time));
                const Fraction lag = Fraction(town.roads[road].perHour * (time + 1), 360) - carried;
                QVERIFY(lag >= 0 && lag < 1);
            }
            QVERIFY(carried == town.roads[road].perHour);
        }
    }

    void anyChainOfStepsGivesWhatTheLastAloneWould() {
        for (int seed = 0; seed < kSeeds; ++seed) {
            const Town town(seed);
            Network network = town.imported(60, 30);
            for (const int step : {300, 20, 900, 30}) {
                Notes unused;
                network = readNetwork(writeNetwork(network, Format::Json, unused), Format::Json).network;
                changeStep(network, seconds(step));
                QVERIFY2(haveSameSteps(network, town.imported(step, 1800 / step)), qPrintable(QString::number(seed)));
            }
        }
    }

    void aClosureNeverStartsLaterOrEndsSooner() {
        for (Time closes = 0; closes < 14; ++closes)
            for (Time opens = closes + 1; opens < 15; ++opens)
                for (const int ratio : {2, 3, 5, 7}) {
                    Network network =
                        networkFrom("'horizon': 20, 'nodes': [{'id': 'a'}, {'id': 'b'}], 'arcs': [{'from': "
                                    "'a', 'to': 'b', 'capacity': 4}]");
                    network.arcs[0].capacity.setFrom(closes, Decimal(0));
                    network.arcs[0].capacity.setFrom(opens, Decimal(4));
                    rescaleSteps(network, ratio);
                    for (Time step = 0; step <= *network.horizon; ++step) {
                        const bool isTouched = step * ratio < opens && (step + 1) * ratio > closes;
                        QVERIFY(network.arcs[0].capacity.at(step) == Decimal(isTouched ? 0 : 4 * ratio));
                    }
                }
    }

    void aLongerStepRescalesRatesAndTimesButNotStocks() {
        Network network = networkFrom(
            "'horizon': 11, 'nodes': [{'id': 'a', 'supply': [{'amount': 9, 'from': 3, 'to': 10}]}, {'id': 'b'}], "
            "'arcs': [{'from': 'a', 'to': 'b', 'transit': 7, 'capacity': 3, 'cost1': 2}, {'from': 'a', 'to': 'a', "
            "'capacity': 8, 'cost1': 1}]");
        rescaleSteps(network, 5);
        const Arc &road = network.arcs[0], &store = network.arcs[1];
        QCOMPARE(network.horizon, 3);
        QVERIFY(road.transit == 2 && road.capacity == Capacity(15) && road.cost1 == Decimal(2));
        QVERIFY(store.transit == 1 && store.capacity == Capacity(8) && store.cost1 == Decimal(5));
        QCOMPARE(formatSupply(network.nodes[0].supply), "9 from 1 to 2");
        VERIFY_CONTAINS(rescaleSteps(network, Fraction(1, 5)).back().c_str(), "Times were multiplied by 5");
        QVERIFY(road.transit == 7 && road.capacity == Capacity(3));
    }

    void anEditedTransitReplacesTheTrueOne() {
        Network network = Town(2).imported(60, 30);
        network.arcs[0].transit = 50;
        changeStep(network, seconds(30));
        QVERIFY(network.arcs[0].transit == 100);
    }

    void gmnsCapacitiesAreHourly() {
        // 3,600 cars at 60 a minute enter in the minutes 0 to 59, and drive for 5.
        for (const char* file : {"gmns-hourly/link.csv", "gmns-hourly/same_net.tntp"})
            QCOMPARE(quickest(importedFile(file, hourlyRoad()).network).horizon, 64);
    }

    void gmnsTimesFollowFromTheUnitsOfItsConfiguration() {
        const QTemporaryDir folder;
        const auto write = [&](const char* name, const char* text) {
            writeFileAtomically(folder.filePath(name).toStdString(), text);
        };
        write("link.csv", "link_id,from_node_id,to_node_id,directed,length,capacity,free_speed\n1,1,2,true,3,600,36\n");
        for (const auto& [units, minutes] : {std::pair{"long_length,speed\nkm,kph\n", 5},
                                             {"long_length,speed\nmile,kph\n", 8},
                                             {"LONG_LENGTH;Speed\nkm;mph\n", 3}}) {
            write("config.csv", units);
            const Imported roads = importedFile(folder.filePath("link.csv").toStdString(), hourlyRoad());
            QCOMPARE(roads.network.arcs.at(0).transit.at(0), minutes);
            QVERIFY2(!roads.notes.contains("\"free_speed\""), qPrintable(roads.notes));
        }
    }

    void aFileWithoutAUnitIsNotTakenSilentlyToBeInMinutes() {
        ImportOptions options = hourlyRoad();
        const std::filesystem::path file = sampleFile("gmns-hourly/same_net.tntp");
        QVERIFY(loadNetwork(file, options).assumesTimeUnit);
        options.travelTimeUnit = TimeUnit::Hour;
        options.timeUnit = TimeUnit::Minute;
        const LoadedNetwork inHours = loadNetwork(file, options);
        QVERIFY(!inHours.assumesTimeUnit && inHours.network.arcs[0].transit == 300);
        QVERIFY(inHours.network.arcs[0].capacity == Capacity(60));
    }

    void roundingEachArcUpIsCautionedAbout() {
        ImportOptions options = sending("a", "e", 1);
        options.horizon = 9;
        options.roundsTransits = true;
        Network network =
            imported("from,to,time (min)\na,b,0.25\nb,c,0.25\nc,d,0.25\nd,e,0.25\n", Format::Csv, options).network;
        QCOMPARE(quickest(network).horizon, 4);
        const std::vector<Caution> cautions = findCautions(network);
        QVERIFY(cautions.size() == 1 && cautions[0].kind == Caution::Kind::RoutesDistorted);
        applyFix(network, cautions[0]);
        QCOMPARE(quickest(network).horizon, 1);
        QVERIFY(findCautions(network).empty());
    }

    void roadsGetTheSameRatesHoweverTheHorizonComes() {
        const std::filesystem::path roads = dataPath("formats/village_net.tntp");
        ImportOptions timed;
        timed.horizon = 30;
        Network later = loadNetwork(roads).network;
        VERIFY_CONTAINS(setHorizon(later, 30).front().c_str(), "multiplied by 1/60");
        QVERIFY(later == loadNetwork(roads, timed).network && later.timeObjective == Objective::First);
        const std::vector<Arc> arcs = later.arcs;
        setHorizon(later, std::nullopt);
        QVERIFY(!later.timeObjective && setHorizon(later, 30).empty() && later.arcs == arcs);
    }
};

FLOWFRONT_TEST(RetimingTest)
#include "retiming_test.moc"
