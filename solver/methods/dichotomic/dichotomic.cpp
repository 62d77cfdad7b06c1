// How the dichotomic search is shown and asked about.

#include "solver/methods/dichotomic/dichotomic.h"

#include "solver/methods/dichotomic/corners.h"
#include "solver/methods/dichotomic/script.h"
#include "solver/methods/residual_steps.h"

namespace flowfront::dichotomic {
namespace {

using Sign = Notation::Sign;
using Tone = Structure::Tone;

Outcome run(const Job& job) {
    return findCorners(job, expand(job.network, Pruning::KeepUsable, job.stop)).empty() ? Outcome::Infeasible
                                                                                        : Outcome::Solved;
}

constexpr std::array kNodeColumns{kSupplyColumn};
constexpr std::array kArcColumns{kFlowColumn, kForcedColumn, kUpperColumn, kCostsColumn, kWeightedColumn};
constexpr auto kTables = std::to_array<TableHeading>({{"iterations", "The cycles that are cancelled", kHeaders}});
constexpr auto kKey = std::to_array<Notation::KeyEntry>({{Sign::Plain, "has residual capacity"},
                                                         {Sign::Reverse, "reverse arc"},
                                                         {Sign::Full, "full"},
                                                         {Sign::Walk, "cycle"},
                                                         {Sign::Text, "w weighted cost"}});
constexpr Notation kNotation{noNote, residualLabel, kKey, true};
constexpr std::array kQuizzes{kPairQuiz, kNegativeCycleQuiz};

} // namespace

Structure treeOfPairs(const StepMoment& moment) {
    Structure tree = treeOf(*moment.state.search, "The pairs of neighbouring points");
    tree.key = {{Tone::Waiting, "open"}, {Tone::Current, "at hand"}, {Tone::Plain, "split"}, {Tone::Done, "an edge"}};
    tree.emptyText = "The first pair is that of the frontier's two ends.";
    return tree;
}

constinit const Method kMethod{.name = "dichotomic",
                               .title = "Dichotomic search",
                               .findsUpTo = PointSet::Extreme,
                               .run = run,
                               .script = kScript,
                               .graph = {},
                               .start = StartNeed::FeasibleFlow,
                               .nodeColumns = kNodeColumns,
                               .arcColumns = kArcColumns,
                               .tables = kTables,
                               .notation = throughout<kNotation>,
                               .structure = treeOfPairs,
                               .quizzes = kQuizzes};

} // namespace flowfront::dichotomic
