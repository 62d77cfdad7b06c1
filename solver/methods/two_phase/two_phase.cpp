// How the two-phase method is shown and asked about.

#include "solver/methods/two_phase/two_phase.h"

#include "solver/methods/residual_steps.h"
#include "solver/methods/simplex/presentation.h"
#include "solver/methods/two_phase/phases.h"
#include "solver/methods/two_phase/script.h"

namespace flowfront::two_phase {
namespace {

using Sign = Notation::Sign;
using Tone = Structure::Tone;

bool isInFirstPhase(const TraceState& state) {
    return state.search->nodes.empty();
}

constexpr auto kKey = std::to_array<Notation::KeyEntry>({{Sign::Plain, "has residual capacity"},
                                                         {Sign::Reverse, "reverse arc"},
                                                         {Sign::Full, "full"},
                                                         {Sign::Walk, "cycle"},
                                                         {Sign::Focus, "at hand"},
                                                         {Sign::Bounded, "changed bounds"},
                                                         {Sign::Text, "w = λ₁c¹ + λ₂c²"}});
constexpr Notation kNotation{noNote, residualLabel, kKey, true};

const Notation& notationOf(const TraceState& state) {
    return isInFirstPhase(state) ? simplex::notationOf(state) : kNotation;
}

Structure treeOfPartitions(const StepMoment& moment) {
    if (isInFirstPhase(moment.state))
        return simplex::treeOfBasis(moment);
    Structure tree = treeOf(*moment.state.search, "The partitions: next weight, bound and best flow");
    for (const Variable& variable : moment.state.variables)
        if (variable.name == "Partitions")
            tree.caption = "The queue: " + variable.value;
    tree.key = {{Tone::Waiting, "in the queue"},
                {Tone::Current, "at hand"},
                {Tone::Plain, "split"},
                {Tone::Dropped, "has no other flow"}};
    return tree;
}

std::optional<Question> askSplit(const StepGraph& /*graph*/, const Event& /*next*/) {
    return Question{"On which arc is the partition split? Any whose flow the cycle has raised will do."};
}

Verdict judgeSplit(const StepMoment& moment, const Answer& answer) {
    const LinkId link = std::get<LinkId>(answer);
    const std::optional<Edge> edge = onWalk(moment, link);
    if (!edge)
        return verdict(moment, false, "{} is not on the cycle, so a bound on it would not part the two flows.", {link});
    const std::vector<LinkId>& allowed = moment.event.focus.candidates;
    if (std::find(allowed.begin(), allowed.end(), link) != allowed.end())
        return verdict(moment, true, "The flow on {} {}, so a bound on it parts the two flows.",
                       {link, edge->forward() ? "rose" : "fell"});
    if (!edge->forward() && moment.event.focus.edge->forward())
        return verdict(moment, false, "The flow on {} fell. The paper splits on an arc whose flow rose.", {link});
    return verdict(moment, false,
                   "This network has cycles that cost nothing, whose flows are ranked as one. {} has the reduced costs "
                   "(0, 0), so a bound on it could part those.",
                   {link});
}

constexpr ArcColumn kWholeWeightedColumn{"w", "λ₁c¹ + λ₂c²",
                                         [](const StepGraph& graph, const TraceState& state, LinkId link) {
                                             return state.plane.wholeWeights ? weightedCell(graph, state, link) : "";
                                         }};
constexpr std::array kNodeColumns{kSupplyColumn, simplex::kFirstPotentialColumn, simplex::kSecondPotentialColumn};
constexpr std::array kArcColumns{kFlowColumn,
                                 kLowerColumn,
                                 kUpperColumn,
                                 kCostsColumn,
                                 kWholeWeightedColumn,
                                 simplex::kSetColumn,
                                 simplex::kReducedColumn,
                                 simplex::kRatioOfCostsColumn};
constexpr auto kQuizzes = std::to_array<Quiz>(
    {simplex::kFirstOfSQuiz,
     simplex::kEnteringQuiz,
     simplex::kLeavingQuiz,
     amongOptions(Action::TakePartition, "Which partition is taken? Look for the second best flow that weighs least."),
     amongOptions(Action::FindCycle, "Which is the proper minimal cycle? Add up the weighted costs w."),
     {Action::Partition, askSplit, judgeSplit}});

} // namespace

constinit const Method kMethod{.name = "two-phase",
                               .title = "Two-phase",
                               .findsUpTo = PointSet::All,
                               .run = runPhases,
                               .script = kScript,
                               .graph = {.hasRoot = true},
                               .start = StartNeed::Basis,
                               .nodeColumns = kNodeColumns,
                               .arcColumns = kArcColumns,
                               .tables = kTables,
                               .notation = notationOf,
                               .structure = treeOfPartitions,
                               .quizzes = kQuizzes};

} // namespace flowfront::two_phase
