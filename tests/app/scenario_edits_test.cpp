#include "app/document/edits.h"
#include "app/style/data_table.h"
#include "solver/io/formats.h"
#include "solver/model/retiming.h"
#include "tests/app/driver.h"
#include "tests/support/registry.h"

#include <random>

using namespace flowfront;
using namespace flowfront::test;
using namespace flowfront::app;

/// A scenario's edits stay on their arcs, whatever happens to the base network.
class ScenarioEditsTest : public QObject {
    Q_OBJECT

    /// Edits a document at random. No edit touches an arc's cost2, which is a mark that tells the arcs apart.
    class RandomEditor {
    public:
        explicit RandomEditor(std::uint64_t seed) : random_(seed) {
            Network network;
            network.horizon = 60;
            network.step = TimeStep{};
            for (int node = 0; node < 3; ++node)
                network.addNode({newName(), Position{100.0 * node, 0}});
            for (int arc = 0; arc < 10; ++arc)
                addArc(network);
            document.replace(network, {});
        }

        Document document;

        void addArc(Network& network) {
            const NodeId from(below(network.nodes.size())), to((from.index() + 1) % network.nodes.size());
            network.addArc({.from = from, .to = to, .capacity = Capacity(6), .cost2 = Decimal(++marks_)});
        }
        void editBase() {
            const std::size_t kind = below(kKindsOfEdit);
            const TimeStep step{1 + static_cast<int>(below(3)) * 2};
            if (kind == 0)
                return document.retime("Step", [&](Network& network) { changeStep(network, step); });
            if (kind == 1)
                return document.history().undo(), document.history().redo();
            if (kind == 2) {
                Notes unused;
                const std::string saved = writeNetwork(networkToSave(document.contents(), {}), Format::Json, unused);
                QCOMPARE(document.replace(readNetwork(saved, Format::Json).network, {}), "");
                return;
            }
            document.edit("Edit", [&](Network& network) { change(network, kind); });
        }
        std::size_t below(std::size_t count) { return random_() % count; }

    private:
        static constexpr std::size_t kKindsOfEdit = 10;

        std::string newName() { return "n" + std::to_string(++marks_); }
        void change(Network& network, std::size_t kind) {
            if (kind == 3 || network.arcs.empty())
                return addArc(network);
            const ArcId id(below(network.arcs.size()));
            Arc& arc = network.arc(id);
            if (kind == 4)
                removeItems(network, {{}, {id}});
            else if (kind == 5)
                std::swap(arc.from, arc.to);
            else if (kind == 6)
                arc.name = below(2) == 0 ? "" : "road";
            else if (kind == 7)
                network.node(arc.from).id = newName();
            else if (kind == 8)
                std::swap(arc, network.arcs.front());
            else
                arc.transit = 1 + static_cast<Time>(below(9));
        }

        std::mt19937_64 random_;
        int marks_ = 0;
    };

    static void activate(Document& document, std::size_t scenario) {
        document.editStudy("Switch", [scenario](Study& study) {
            study.scenarios.resize(2, {"Flood"});
            study.active = scenario;
        });
    }
    template <class Test>
    static std::set<Decimal> marksWhere(const Network& network, Test test) {
        std::set<Decimal> marks;
        for (const Arc& arc : network.arcs)
            if (test(arc))
                marks.insert(arc.cost2.at(0));
        return marks;
    }
    static void switchTo(Driver& user, int scenario) {
        user.choose("Go to Scenarios");
        Driver::clickCell(user.find<DataTable>("Scenario table"), scenario, 0);
        user.choose("Switch to this scenario");
    }

private slots:
    void deletingAParallelArcLeavesTheClosureOnItsOwn() {
        Driver user(dataPath("planning/twins.json").c_str());
        user.choose("Go to Arcs");
        Driver::clickCell(user.find<DataTable>("Arcs table"), 0, 0);
        user.press("Alt+0; Del");
        QCOMPARE(user.network().arcs.size(), 2U);
        switchTo(user, 1);
        QCOMPARE(user.frontier(), "complete: (28,4)");
    }

    void aNewStepLeavesTheClosureAtItsTime() {
        Driver user(dataPath("planning/step-scenario.json").c_str());
        user.onDialog([&](QWidget& dialog) {
            fill(user, "Length of a step", "5", &dialog);
            user.click("OK", &dialog);
        });
        user.choose("Time step and elapsed time");
        COMPARE_SOON(user.network().horizon, 12);
        switchTo(user, 1);
        const Arc& bridge = user.network().arcs[0];
        QVERIFY(bridge.transit == 1 && bridge.capacity.at(1) == Decimal(50) && bridge.capacity.at(2) == Decimal(0));
        QCOMPARE(user.frontier(), "complete: (600,600)"); // 100 cross the bridge at 1, and 100 go round at 5.
    }

    void scenariosSurviveRandomEditsOfTheBase() {
        constexpr int kSeeds = 40, kEdits = 25;
        const auto any = [](const Arc&) { return true; };
        for (int seed = 0; seed < kSeeds; ++seed) {
            RandomEditor editor(seed);
            Document& document = editor.document;
            activate(document, 1);
            Decimal removed, added;
            document.edit("Flood", [&](Network& network) {
                const ArcId gone(editor.below(network.arcs.size()));
                removed = network.arc(gone).cost2.at(0);
                removeItems(network, {{}, {gone}});
                for (int count = 0; count < 3; ++count)
                    network.arcs[editor.below(network.arcs.size())].capacity.setFrom(15, Decimal(0));
                editor.addArc(network);
                added = network.arcs.back().cost2.at(0);
            });
            const auto closesAtMinute15 = [&](const Arc& arc) {
                const auto step = static_cast<Time>(15 / document.network().step->length.units());
                return arc.capacity.at(step) == Decimal(0) && arc.capacity.at(step - 1) != Decimal(0);
            };
            std::set<Decimal> closed = marksWhere(document.network(), closesAtMinute15);
            activate(document, 0);
            for (int edit = 0; edit < kEdits; ++edit) {
                editor.editBase();
                std::set<Decimal> expected = marksWhere(document.network(), any);
                std::erase_if(closed, [&](const Decimal& mark) { return !expected.contains(mark); });
                expected.erase(removed);
                expected.insert(added);
                const Network flood = document.contents().networkOf(1);
                const QByteArray place = QString("seed %1, edit %2").arg(seed).arg(edit).toUtf8();
                QVERIFY2(marksWhere(flood, any) == expected && flood.arcs.size() == expected.size(), place);
                QVERIFY2(marksWhere(flood, closesAtMinute15) == closed, place);
            }
        }
    }
};

FLOWFRONT_TEST(ScenarioEditsTest)
#include "scenario_edits_test.moc"
