// Each paper's worked example, iteration by iteration, against the figures that it prints. Where a figure here differs
// from the paper's, resources/docs/methods.md says why.

#include "solver/methods/list_flows.h"
#include "solver/report/step_tables.h"
#include "solver/trace/narration.h"
#include "tests/support/cases.h"
#include "tests/support/registry.h"
#include "tests/support/runs.h"

using namespace flowfront;
using namespace flowfront::test;

class PapersTest : public QObject {
    Q_OBJECT

    static QString textOf(const std::string& text) { return QString::fromStdString(text); }
    /// One column of a state's table, in the order of the stage's nodes or arcs.
    static QString columnOf(const Stage& stage, const TraceState& state, StateTable::Subject subject,
                            const char* header) {
        const StepTable table = stateTable(stage, state, subject);
        QStringList cells;
        for (const TableRow& row : table.rows)
            cells << textOf(
                row.at(std::find(table.headers.begin(), table.headers.end(), header) - table.headers.begin()));
        return cells.join('|');
    }
    /// The named facts of each step of these kinds.
    static QStringList factsOf(const Stage& stage, std::span<const Event> events, std::initializer_list<Action> actions,
                               std::initializer_list<std::string_view> names) {
        QStringList found;
        for (const Event& event : events) {
            QStringList values;
            for (const std::string_view name : names)
                for (const Fact& fact : event.facts)
                    if (fact.name == name)
                        values << textOf(describe(stage, fact.value));
            if (std::find(actions.begin(), actions.end(), event.action()) != actions.end())
                found << values.join(' ');
        }
        return found;
    }
    static QString variableOf(const TraceState& state, std::string_view name) {
        for (const Variable& variable : state.variables)
            if (variable.name == name)
                return textOf(variable.value);
        return "unset";
    }
    static QString setOf(const Stage& stage, const TraceState& state, LinkRole role) {
        std::vector<LinkId> links;
        for (const LinkId link : stage.problem().linkIds())
            if (state[link].role == role)
                links.push_back(link);
        return textOf(describeSet(stage, links));
    }

    static constexpr auto kNodes = StateTable::Subject::Nodes;
    static constexpr auto kArcs = StateTable::Subject::Arcs;

private slots:
    void simplexExpandsByProcedureEn() {
        const Stage stage = exampleStage("simplex-over-time", Algorithm::Simplex);
        QCOMPARE(rowsOf(stage, "node-times", {"i", "h(i)", "h̄(i)", "T(i)"}),
                 (QStringList{"1 | 0 | 2 | {0, 1, 2}", "2 | 2 | 1 | {2, 3}", "3 | 2 | 1 | {2, 3}",
                              "4 | 1 | 1 | {1, 2, 3}", "5 | 2 | 0 | {2, 3, 4}"}));
        QCOMPARE(rowsOf(stage, "arc-times", {"T(i, j)"}),
                 (QStringList{"{0, 1}", "{0, 1}", "{0, 1, 2}", "{2}", "{2, 3}", "{2, 3}", "{1, 2}", "{1, 2, 3}"}));
        QCOMPARE(rowsOf(stage, "deleted", {"i", "times"}), (QStringList{"1 | {1, 2}", "2 | {3}", "4 | {2, 3}"}));
    }

    void simplexStartsAtTableSix() {
        const Stage stage = exampleStage("simplex-over-time", Algorithm::Simplex);
        const TraceState state = stateAfter(stage, eventsOf(stage, Action::Start));
        QCOMPARE(columnOf(stage, state, kNodes, "node"), "1@0|2@2|3@2|3@3|4@1|5@2|5@3|5@4|5*");
        QCOMPARE(columnOf(stage, state, kNodes, "π"), "|1@0|5@3|2@2|1@0|5*|2@2|5*|5@3");
        QCOMPARE(columnOf(stage, state, kNodes, "η"), "0|1|3|2|1|4|2|4|3");
        QCOMPARE(columnOf(stage, state, kNodes, "ω"), "4@1|5@3|5*|1@0|2@2|5@4|3@2|3@3|5@2");
        QCOMPARE(setOf(stage, state, LinkRole::Lower), "{3@3 → 5@4, 4@1 → 3@2}");
        QCOMPARE(setOf(stage, state, LinkRole::Upper), "{1@0 → 3@2, 4@1 → 5@2}");
        QVERIFY(rowsOf(stage, "first-optimum", {"enters"}).isEmpty());
    }

    void simplexMakesThePapersIterations() {
        const Stage stage = exampleStage("simplex-over-time", Algorithm::Simplex);
        QCOMPARE(rowsOf(stage, "iterations", {"Y"}), (QStringList{"(60, 64)", "(62, 58)", "(66, 53)", "(74, 47)"}));
        QCOMPARE(rowsOf(stage, "iterations", {"S_L", "S_U", "λ′", "enters", "W", "r(W)", "leaves"}).front(),
                 "{3@3 → 5@4: -3, 4@1 → 3@2: -1} | {4@1 → 5@2: -2/3} | -3 | 3@3 → 5@4 | "
                 "2@2 → 3@3 → 5@4 → 5* → 5@3 → 2@2 | 2 | 2@2 → 5@3");
        const std::vector<Event> first = eventsOf(stage, Action::FindLeaving);
        QCOMPARE(factsOf(stage, first, {Action::FindLeaving}, {"rooms"}), QStringList{"{3, 7, ∞, 5, 2}"});
        const TraceState pivoting = stateAfter(stage, first), last = stateAfter(stage, eventsOf(stage));
        QCOMPARE(variableOf(pivoting, "R") + variableOf(pivoting, "Q") + variableOf(pivoting, "S"), "∅1{3@3 → 5@4}");
        QCOMPARE(variableOf(last, "R") + variableOf(last, "Q") + variableOf(last, "S_L") + variableOf(last, "S_U"),
                 "∅0∅∅");
        QCOMPARE(setOf(stage, last, LinkRole::Lower), "{2@2 → 5@3, 4@1 → 5@2}");
        QCOMPARE(setOf(stage, last, LinkRole::Upper), "{1@0 → 3@2, 2@2 → 3@3}");
    }

    void pathsGivesTableFive() {
        const Stage stage = exampleStage("parametric-paths", Algorithm::Paths);
        QCOMPARE(rowsOf(stage, "iterations", {"k", "λₖ", "P", "δ", "Yₖ", "λₖ₊₁"}),
                 (QStringList{"0 | 0 | 1@0 → 3@1 → 4@3 → 5@4 | 2 | |",
                              "| | 1@1 → 3@2 → 4@3 → 3@1 → 5@2 | 1 | (24, 34) | 1/6",
                              "1 | 1/6 | 1@1 → 3@2 → 4@3 → 5@4 | 2 | |", "| | 1@0 → 3@1 → 5@2 | 1 | (25, 29) | 1/3",
                              "2 | 1/3 | 1@1 → 3@2 → 4@3 → 5@4 | 2 | |", "| | 1@0 → 2@2 → 5@3 | 1 | (27, 25) | 3/8",
                              "3 | 3/8 | 1@0 → 2@2 → 5@3 | 2 | |", "| | 1@1 → 3@2 → 4@3 → 5@4 | 1 | (30, 20) | 1/2",
                              "4 | 1/2 | 1@0 → 2@2 → 5@3 | 2 | |", "| | 1@0 → 3@1 → 5@2 | 1 | (31, 19) | 1"}));
    }

    void pathsLabelsAsInIterationOne() {
        const Stage stage = exampleStage("parametric-paths", Algorithm::Paths);
        const std::vector<Event> events = eventsOf(stage, Action::FindPath);
        QStringList lists;
        TraceState state = stage.initialState();
        for (const Event& event : events) {
            if (event.action() == Action::SelectLabel)
                lists << variableOf(state, "L");
            state.apply(event.change);
        }
        QCOMPARE(lists.at(0), "{1@0, 1@1, 1@2, 1@3, 1@4}");
        QCOMPARE(lists.at(5), "{2@2, 3@1, 3@2}");
        QCOMPARE(factsOf(stage, events, {Action::RelaxArc}, {"node", "label"}),
                 (QStringList{"2@2 π = 2, τ = 1", "3@1 π = 2, τ = 2", "3@2 π = 2, τ = 2", "4@3 π = 9, τ = -4",
                              "5@3 π = 11, τ = -6", "4@3 π = 6, τ = 4", "5@2 π = 9, τ = 0", "4@3 π = 7, τ = -2",
                              "5@4 π = 7, τ = 8"}));
        QCOMPARE(factsOf(stage, events, {Action::Prune}, {"node"}), (QStringList{"2@4", "3@4"}));
        QCOMPARE(factsOf(stage, events, {Action::TightenLambda, Action::CompareLabels}, {"node", "next", "crossing"}),
                 (QStringList{"4@3 3/8", "4@3 1/6", "5@2 1/4", "5@3 2/7"}));
        QCOMPARE(factsOf(stage, events, {Action::CompareSinks}, {"node", "label"}), QStringList{"5@4 π = 7, τ = 8"});
    }

    void primalDualSplitsAsInSectionSix() {
        const Stage basic = exampleStage("primal-dual", Algorithm::PrimalDualBasic);
        const std::vector<Event> events = eventsOf(basic);
        QCOMPARE(factsOf(basic, events, {Action::SplitInterval}, {"lambda"}),
                 (QStringList{"2/11", "1/22", "9/16", "6/17", "3/5"}));
        QStringList solved;
        TraceState state = basic.initialState();
        for (const Event& event : events) {
            state.apply(event.change);
            if (event.fact<Totals>("point"))
                solved << textOf(describe(basic, *state.plane.interval)) + " " + columnOf(basic, state, kArcs, "flow");
        }
        QCOMPARE(solved,
                 (QStringList{"[0, 1/22] 5|5|1|4|0|6|4", "[1/22, 2/11] 5|5|1|4|0|6|4", "[2/11, 6/17] 5|5|1|4|0|6|4",
                              "[6/17, 9/16] 5|5|0|5|0|5|5", "[9/16, 3/5] 5|5|0|5|3|2|8", "[3/5, 1] 7|3|0|7|1|2|8"}));
    }

    void primalDualSkipsAsInSectionFive() {
        const Stage stage = exampleStage("primal-dual", Algorithm::PrimalDual);
        const std::vector<Event> events = eventsOf(stage);
        QCOMPARE(factsOf(stage, events, {Action::SkipInterval}, {"interval", "reduced", "lambda"}).mid(0, 2),
                 (QStringList{"(11, -6) 6/17", "[1/22, 2/11] 6/17"}));
        QCOMPARE(factsOf(stage, events, {Action::NewPoint, Action::KnownPoint}, {"interval"}),
                 (QStringList{"[0, 1/22]", "[6/17, 9/16]", "[9/16, 3/5]", "[3/5, 1]"}));
        const Stage rising = stage.startingFrom({});
        QCOMPARE(factsOf(rising, eventsOf(rising), {Action::SplitInterval}, {"lambda"}).front(), "9/11");
    }

    /// The paper's Figure 2 is not needed: its tables give the costs, the lower bounds and the one capacity that binds.
    void primalDualGivesTablesOneAndTwo() {
        std::string arcs;
        for (const auto& [ends, cost, bounds] : {std::tuple{12, 10, ""},
                                                 {13, 10, ", 'lower': 2"},
                                                 {23, 20, ""},
                                                 {24, 70, ", 'lower': 2"},
                                                 {25, 50, ""},
                                                 {34, 25, ""},
                                                 {35, 20, ", 'lower': 3"},
                                                 {45, 10, ""},
                                                 {46, 50, ""},
                                                 {56, 20, ", 'lower': 4, 'capacity': 9"}})
            arcs += QString("%1{'from': '%2', 'to': '%3', 'cost1': %4, 'cost2': %4%5}")
                        .arg(arcs.empty() ? "" : ",")
                        .arg(ends / 10)
                        .arg(ends % 10)
                        .arg(cost)
                        .arg(bounds)
                        .toStdString();
        const Stage stage(
            networkFrom("'nodes': [{'id': '1', 'supply': 10}, {'id': '2'}, {'id': '3'}, {'id': '4'}, {'id': "
                        "'5'}, {'id': '6', 'supply': -10}], 'arcs': [" +
                        arcs + "]"),
            Algorithm::PrimalDualBasic);
        QCOMPARE(rowsOf(stage, "iterations", {"π", "A=", "π̂", "θ(λ)"}),
                 (QStringList{
                     "(0, 0, 0, 0, 0, 0) | ∅ | (0, -1, -1, 1, -1, -1) | 5",
                     "(0, -5, -5, 5, -5, -5) | {4 → 5} | (0, -1, -1, 1, 1, -1) | 5",
                     "(0, -10, -10, 10, 0, -10) | {1 → 2, 1 → 3, 4 → 5} | (0, 0, 0, 1, 1, -1) | 5",
                     "(0, -10, -10, 15, 5, -15) | {1 → 2, 1 → 3, 4 → 5, 5 → 6} | (0, 0, 0, -1, -1, -1) | 35",
                     "(0, -10, -10, -20, -30, -50) | {1 → 2, 1 → 3, 3 → 5, 4 → 5, 5 → 6} | (0, 0, 0, 0, 0, -1) | 20",
                     "(0, -10, -10, -20, -30, -70) | {1 → 2, 1 → 3, 3 → 5, 4 → 5, 4 → 6} | |"}));
        const TraceState first = stateAfter(stage, eventsOf(stage, Action::FindRatios));
        QCOMPARE(columnOf(stage, first, kNodes, "b′"), "8|-2|-1|2|-1|-6");
        QCOMPARE(columnOf(stage, first, kArcs, "π̂ᵢ−π̂ⱼ"), "1|1|0|-2|0|-2|0|2|2|0");
        QCOMPARE(columnOf(stage, first, kArcs, "ratio"), "10|10||||||5|25|");
        const TraceState last = stateAfter(stage, eventsOf(stage));
        QCOMPARE(columnOf(stage, last, kArcs, "flow"), "2|8|0|2|0|0|8|1|1|9");
        QCOMPARE(columnOf(stage, last, kArcs, "reduced"), "0|0|20|60|30|15|0|0|0|-20");
        QCOMPARE(describe(stage, *last.plane.current), "(640, 640)");
    }

    void cyclesCancelsAsInStepsOneAndTwo() {
        const Stage stage = exampleStage("zero-cost-cycles", Algorithm::Cycles);
        QCOMPARE(rowsOf(stage, "extreme-points", {"λ", "W", "δ", "to"}),
                 (QStringList{"0 | 1 → 3 → 5 → 4 → 2 → 1 | 2 | (390, 455)", "1 | 1 → 2 → 3 → 1 | 3 | (436, 432)",
                              "| 2 → 3 → 5 → 4 → 2 | 1 | (448, 426)", "2/3 | none | |"}));
        QCOMPARE(columnOf(stage, stateAfter(stage, eventsOf(stage, Action::ListCycles)), kArcs, "w"),
                 "19/3|64/3|15|10|67/3|22|27");
    }

    void cyclesReachesThePapersSolutions() {
        const Stage stage = exampleStage("zero-cost-cycles", Algorithm::Cycles);
        QStringList lists;
        for (const QString& row : rowsOf(stage, "iterations", {"solution", "cycle", "intermediate", "adjacent"})) {
            const QStringList cells = QString(row).remove(' ').remove(QChar(u'→')).split('|');
            if (!cells[0].isEmpty())
                lists << cells[0] + ":";
            lists.back() += " " + cells[1] + "=" + (cells[2].isEmpty() ? "" : cells[2] + ",") + cells[3];
        }
        // In Example 2.1, a) is 75 and b) is 85: a) is cycle-adjacent to b), and b) only intermediate from a).
        QCOMPARE(
            lists.mid(0, 11),
            (QStringList{"1: 1231=28,52,71,85 124531=25,47 23542=5", "5: 1231=32,56,75 124531=28,49,66 24532=1",
                         "47: 1231=66,80,89 135421=25,1 23542=49,52,56", "89: 1321=80,66,47 135421=82,71,56 23542=91",
                         "91: 1321=82,68,49,25 135421=85,75 24532=89", "75: 124531=85,91 1321=56,32,5 24532=71,68,66",
                         "85: 124531=91 1321=71,52,28,1 135421=75 24532=82,80",
                         "66: 1231=80,89 1321=47 135421=49,28,5 23542=68,71,75",
                         "80: 1231=89 1321=66,47 135421=68,52,32 23542=82,85",
                         "32: 1231=56,75 124531=52,68,80 1321=5 24532=28,25",
                         "25: 1231=49,68,82,91 124531=47 135421=1 23542=28,32"}));
        QCOMPARE(lists.size(), 18);
        QCOMPARE(listSupportedFlows(stage.network(), std::nullopt, [](const ListedFlow&) {}).count, 18U);
        QCOMPARE(rankFlows(stage.network(), Fraction(2, 3), 1000, [](const ListedFlow&) {}).count, 93U);
    }

    /// Two cycles that share no arc: the flow with one unit on each lies on no cycle between adjacent solutions.
    void cyclesFindsWhatOnlyIntermediateSolutionsReach() {
        const Stage stage(
            networkFrom("'nodes': [{'id': 'a'}], 'arcs': [{'from': 'a', 'to': 'a', 'capacity': 2, 'cost1': 1,"
                        "'cost2': -1}, {'from': 'a', 'to': 'a', 'capacity': 2, 'cost1': 10, 'cost2': -10}]"),
            Algorithm::Cycles);
        const std::vector<Event> events = eventsOf(stage);
        const auto middle = std::find_if(events.begin(), events.end(), [](const Event& event) {
            return event.action() == Action::NewPoint && *event.fact<Totals>("point") == Totals{11, -11};
        });
        QVERIFY(middle != events.end() && middle->fold);
    }

    /// The inner arcs of a node with a through limit, a supply and a demand close a cycle that costs nothing.
    void flowsThatDifferOnlyWithinANodeAreListedOnce() {
        Network network = networkFrom("'nodes': [{'id': 'a', 'supply': 1}, {'id': 'b', 'supply': -1}], 'arcs': ["
                                      "{'from': 'a', 'to': 'b', 'cost1': 1}, {'from': 'a', 'to': 'b', 'cost2': 1}]");
        network.nodes[0].supply = {SupplyTerm{2}, SupplyTerm{-1}};
        network.nodes[0].throughLimit = Decimal(3);
        QCOMPARE(listSupportedFlows(network, std::nullopt, [](const ListedFlow&) {}).count, 2U);
        QCOMPARE(rankFlows(network, Fraction(1, 3), 100, [](const ListedFlow&) {}).count, 2U);
    }

    /// Its paper works no example. These are its equations (6) and (9) and its Algorithm 2 on the primal-dual paper's.
    void twoPhaseWeighsAndRanksByItsEquations() {
        const Stage stage = exampleStage("primal-dual", Algorithm::TwoPhase);
        QCOMPARE(rowsOf(stage, "triangles", {"from", "to", "λ₁", "λ₂", "c at both", "uλ"}),
                 (QStringList{"(96, 144) | (104, 132) | 12 | 8 | 2304 | 2380",
                              "(104, 132) | (125, 105) | 27 | 21 | 5580 | 6099",
                              "(125, 105) | (136, 99) | 6 | 11 | 1905 | 1954"}));
        // The first triangle has every flow up to its last bound, best first, from that of its right end.
        QStringList ranked{"1 | 2304"}, all;
        for (const QString& row : rowsOf(stage, "iterations", {"i", "c(x̂)"}))
            if (row.startsWith("1 "))
                ranked << row;
        rankFlows(stage.network(), Fraction(2, 5), 1000, [&](const ListedFlow& flow) {
            if (const Decimal weight = flow.cost1 * 12 + flow.cost2 * 8; weight <= 12 * 99 + 8 * 143)
                all << "1 | " + textOf(weight.toString());
        });
        QCOMPARE(ranked, all);
        QCOMPARE(rowsOf(stage, "iterations", {"partition", "z(x̂)", "split on", "outcome", "uλ"}).front(),
                 "P1 | (100, 138) | 1 → 2 | new, supported | 2332");
    }

    void twoPhaseSaysWhereNoRoomIsLeft() {
        const Stage stage = exampleStage("evacuation", Algorithm::TwoPhase);
        int withoutRoom = 0;
        for (const Event& event : eventsOf(stage)) {
            withoutRoom += textOf(sentenceOf(stage, event)).startsWith("No room is left between") ? 1 : 0;
            if (event.action() == Action::OpenTriangle && event.fact<Totals>("corner"))
                QVERIFY(Decimal::parse(describe(stage, *event.fact<WeightedCost>("weighted"))).value() <=
                        Decimal::parse(describe(stage, *event.fact<WeightedCost>("bound"))).value());
        }
        QVERIFY(withoutRoom > 0);
    }
};

FLOWFRONT_TEST(PapersTest)
#include "papers_test.moc"
