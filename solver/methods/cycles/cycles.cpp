// All supported points, through cycles of weighted cost zero, and how that is shown and asked about.

#include "solver/methods/cycles/cycles.h"

#include "solver/methods/cycles/script.h"
#include "solver/methods/cycles/searches.h"
#include "solver/methods/dichotomic/corners.h"
#include "solver/methods/dichotomic/dichotomic.h"
#include "solver/methods/residual_steps.h"

namespace flowfront::cycles {
namespace {

using Sign = Notation::Sign;
using Tone = Structure::Tone;

Outcome run(const Job& job) {
    const Expansion expansion = expand(job.network, Pruning::KeepUsable, job.stop);
    const std::vector<CornerFlow> corners = dichotomic::findCorners(job, expansion, Corners);
    if (corners.empty())
        return Outcome::Infeasible;
    const auto allFlows = job.tracer ? allFlowsInOrder(expansion.problem, corners.front().flow, job.stop)
                                     : std::vector<std::vector<Amount>>();
    for (std::size_t right = 1; right < corners.size() && job.results.wanted() != PointSet::Extreme; ++right) {
        FrontierEdge edge(job, expansion, corners[right - 1], corners[right]);
        const auto story =
            job.tracer ? std::make_unique<Story>(*job.tracer, edge, corners[right - 1], allFlows) : nullptr;
        if (!followCycles(edge, story.get()))
            searchPartitions(edge, story.get());
        job.results.closeEdgeAfter(edge.left.totals);
        if (story)
            story->close();
    }
    if (job.tracer) {
        job.tracer->plane() = {};
        job.tracer->step(kFinish, {{"count", std::ssize(job.tracer->state().points)}});
    }
    return Outcome::Solved;
}

Structure graphOfSolutions(const StepMoment& moment) {
    const Search& search = *moment.state.search;
    if (search.isTree)
        return dichotomic::treeOfPairs(moment);
    Structure graph = boxesOf(search, "The solutions on this edge");
    graph.key = {{Tone::Waiting, "cycle-adjacent"},
                 {Tone::Current, "at hand"},
                 {Tone::Done, "examined"},
                 {Tone::Dropped, "intermediate"},
                 {Tone::Plain, "intermediate, examined"},
                 {Tone::Plain, "one unit round a cycle; an arrow fills it", true}};
    const std::vector<std::size_t>& run = moment.event.focus.searchNodes;
    for (const SearchMove& move : search.moves) {
        const auto from = std::find(run.begin(), run.end(), move.from), to = std::find(run.begin(), run.end(), move.to);
        const bool isOnRun = from != run.end() && to != run.end() && std::abs(to - from) == 1;
        graph.lines.push_back({move.from,
                               move.to,
                               {},
                               isOnRun ? Tone::Current : Tone::Plain,
                               move.fillsCycle,
                               {{}, linksOf(move.cycle)}});
    }
    return graph;
}

std::optional<Question> askLimit(const StepGraph& /*graph*/, const Event& /*next*/) {
    return Question{"Which arc limits δ? Look for the least residual capacity in the direction of the cycle."};
}

constexpr std::array kNodeColumns{kSupplyColumn};
constexpr std::array kArcColumns{kFlowColumn, kLowerColumn, kUpperColumn, kCostsColumn, kWeightedColumn};
constexpr auto kKey = std::to_array<Notation::KeyEntry>({{Sign::Plain, "has residual capacity"},
                                                         {Sign::Strong, "on a cycle of cost 0"},
                                                         {Sign::Reverse, "reverse arc"},
                                                         {Sign::Full, "full"},
                                                         {Sign::Walk, "cycle"},
                                                         {Sign::Leaving, "limits δ"},
                                                         {Sign::Bounded, "changed bounds"},
                                                         {Sign::Text, "w weighted cost"}});
constexpr Notation kNotation{noNote, residualLabel, kKey, true};
constexpr auto kQuizzes = std::to_array<Quiz>(
    {dichotomic::kPairQuiz,
     amongOptions(Action::ExamineSolution,
                  "Which solution is examined next? Any cycle-adjacent one that has not been examined will do."),
     dichotomic::kNegativeCycleQuiz,
     {Action::FindRoom, askLimit, judgeLeastRoom}});

} // namespace

constinit const Method kMethod{.name = "cycles",
                               .title = "Zero-cost cycles",
                               .findsUpTo = PointSet::Supported,
                               .run = run,
                               .script = kScript,
                               .graph = {},
                               .start = StartNeed::FeasibleFlow,
                               .nodeColumns = kNodeColumns,
                               .arcColumns = kArcColumns,
                               .tables = kTables,
                               .notation = throughout<kNotation>,
                               .structure = graphOfSolutions,
                               .quizzes = kQuizzes};

} // namespace flowfront::cycles
