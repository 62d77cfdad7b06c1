#pragma once

#include "solver/steps/presentation.h"

namespace flowfront::primal_dual {

inline constexpr Pseudocode kCode{std::to_array<CodeLine>({
    {"A1 1–2", "choose duals π(λ); list the first intervals of λ"},
    {"A1 3", "while the list has an interval Λ, take one"},
    {"§4", "  sort the arcs into A<, A= and A>"},
    {"(11)", "  restricted primal: hang artificial arcs on the root"},
    {"(11)", "    move flow off them, along A="},
    {"A1 3a", "  if ẑ = 0, record the flow's point"},
    {"A1 3b", "  else take the restricted dual π̂"},
    {"A1 3b.i", "    if no arc has a ratio, stop: there is no flow"},
    {"(16)", "    θ(λ) ← the least ratio"},
    {"A1 3b.ii", "    split Λ where that changes; list the parts"},
    {"§4", "    π ← π + θ(λ)·π̂"},
    {"§5", "after a point: λ′ ← where its tree stops being optimal"},
    {"§5", "  skip every interval that ends by λ′"},
})};
inline constexpr std::string_view kSource = "Eusébio, Figueira and Ehrgott, A primal-dual algorithm for bi-criteria "
                                            "network flow problems. A1 3 is step 3 of its Algorithm 1.";
inline constexpr Script kScript = kCode.script(kSource);
inline constexpr Script kBasicScript = kCode.script(kSource, kCode.line("after a point") - 1);

inline constexpr auto kHeaders =
    std::to_array<std::string_view>({"iteration", "Λ", "π", "A=", "ẑ", "π̂", "θ(λ)", "point"});
inline constexpr auto kTables = std::to_array<TableHeading>({{"iterations", "The restricted primals", kHeaders}});

inline constexpr StepType kStart{
    Action::Start, kCode.line("choose"), 0,
    "Here λ weighs {objective}. Each dual is a linear function of λ. They start at {duals}, moved where an unlimited "
    "arc would undercut them. Intervals in which no reduced cost changes sign: {count}."};
inline constexpr StepType kOpen{Action::OpenInterval, kCode.line("while"), 0,
                                "Take the interval {interval}, with the duals that it was listed with."};
inline constexpr StepType kAdmissible{
    Action::FindAdmissible, kCode.line("sort"), 1,
    "Flow may change only on A=, the arcs whose reduced cost is 0 throughout {interval}: {arcs}. Those of A< cost "
    "more, and are empty; those of A> cost less, and are full."};
inline constexpr StepType kRestricted{
    Action::AddArtificialArcs, kCode.line("restricted"), 1,
    "What a node cannot send or get through A= goes on an artificial arc to or from the root {root}, at a cost of 1 a "
    "unit. These arcs now carry z = {z}, which is to be made least."};
inline constexpr StepType kAugment{Action::Augment, kCode.line("move"), 2,
                                   "The path {path} in A= takes {amount} off the artificial arcs. Now z = {z}."};
inline constexpr StepType kRestrictedDual{
    Action::RestrictedPrimal, kCode.line("else"), 1,
    "ẑ = {surplus} is the least, so the duals must change. π̂ is -1 where A= leads on to a deficit, 0 where it leads "
    "only to the root, and 1 elsewhere. Nodes with π̂ = 1: {nodes}."};
inline constexpr StepType kNoRatio{
    Action::FindRatios, kCode.line("if no arc"), 1,
    "No arc has residual capacity towards a lower π̂, so no change of the duals can help."};
inline constexpr StepType kRatios{Action::FindRatios, kCode.line("θ(λ)"), 1,
                                  "An arc with residual capacity towards a lower π̂ has a ratio: its reduced cost over "
                                  "π̂(tail) − π̂(head). θ(λ) is the least of "
                                  "{ratios}."};
inline constexpr StepType kSplit{
    Action::SplitInterval, kCode.line("split"), 1,
    "The least ratio is not the same throughout {interval}: {arcs} take turns. The interval splits into {count} parts, "
    "first at λ = {lambda}."};
inline constexpr StepType kDualStep{
    Action::DualStep, kCode.line("π ←"), 1,
    "On {interval} the least ratio is that of {arc}, θ(λ) = {theta}. Each dual moves by θ(λ)·π̂, which brings that arc "
    "into A=."};
inline constexpr StepType kNewPoint{
    Action::NewPoint, kCode.line("if ẑ"), 0,
    "ẑ = 0: no artificial arc is needed, so the flow is optimal on {interval}. It gives the extreme point {point}."};
inline constexpr StepType kKnownPoint{
    Action::KnownPoint, kCode.line("if ẑ"), 0,
    "ẑ = 0, so the flow is optimal on {interval}. Its point {point} was found before."};
inline constexpr StepType kExtend{
    Action::SkipInterval, kCode.line("after"), 1,
    "In the flow's spanning tree, {arc} has the reduced costs {reduced}, and is the first to change sign, at λ′ = "
    "{lambda}. Nothing up to there needs to be searched."};
inline constexpr StepType kExtendToEnd{Action::SkipInterval, kCode.line("after"), 1,
                                       "In the flow's spanning tree, no reduced cost changes sign before λ′ = "
                                       "{lambda}. Nothing more needs to be searched."};
inline constexpr StepType kSkip{Action::SkipInterval, kCode.line("skip"), 0,
                                "{interval} ends by λ′ = {lambda}, so it would give the same point, and is skipped."};
inline constexpr StepType kFinish{Action::Finish, kCode.line("while"), 0,
                                  "The list is empty, so the frontier is complete. Extreme points: {count}."};

} // namespace flowfront::primal_dual
