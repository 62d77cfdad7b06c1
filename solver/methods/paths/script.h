#pragma once

#include "solver/steps/presentation.h"

namespace flowfront::paths {

inline constexpr Pseudocode kCode{std::to_array<CodeLine>({
    {"T3 3–5", "SPSP: k ← 0; λ₀ ← 0; β ← c₂ − c₁"},
    {"T3 6–13", "while λₖ < 1: empty the network; λₖ₊₁ ← 1"},
    {"", "  cancel any cycle of negative cost"},
    {"T3 14–22", "  while supply v′ is left, call PSDP"},
    {"T3 23", "    if it reaches no demand, stop"},
    {"T3 26", "    trace the path P by its predecessors"},
    {"T3 27–33", "    send δ ← min{v′, r(P)} along it"},
    {"T3 36–37", "  record Yₖ; k ← k + 1"},
    {"T1 3–11", "PSDP: label the source's copies; list them in L"},
    {"T1 12–14", "  while L has a pair, take one with the least π"},
    {"T1 15–26", "    offer a label along each arc with residual capacity"},
    {"T1 28–39", "    and back along each arc with flow"},
    {"T1 40", "  find the sink's copy with the least label"},
    {"T1 42–43", "  compare each other copy with it"},
    {"T2 4–7", "next_lambda: if two costs cross sooner, lower λₖ₊₁"},
})};
inline constexpr Script kScript = kCode.script(
    "Parpalea, A parametric approach to the bi-criteria minimum cost dynamic flow problem. T3 23 is line 23 of its "
    "Table 3.");

inline constexpr auto kRoundHeaders = std::to_array<std::string_view>({"k", "λₖ", "P", "δ", "Yₖ", "λₖ₊₁"});
inline constexpr auto kTables = std::to_array<TableHeading>({{"iterations", "The rounds of SPSP", kRoundHeaders}});

inline constexpr StepType kStart{
    Action::Start, kCode.line("SPSP"), 0,
    "An arc costs α + (λ − λₖ)·β: α is its weighted cost at λₖ, and the slope β is {cost2} less {cost1}. Nothing is "
    "expanded; a node at a time is met only when a label reaches it."};
inline constexpr StepType kRound{
    Action::SetWeights, kCode.line("while λₖ"), 0,
    "A round starts at λ = {lambda}, with {flow}. A label is a path's weighted cost π at this λ, and the slope τ with "
    "which that grows."};
inline constexpr StepType kCancel{Action::PushFlow, kCode.line("cancel"), 1,
                                  "The cycle {cycle} costs {change} a unit, a gain at this λ, so it is filled with "
                                  "{amount} before any path is sought."};
inline constexpr StepType kSeek{Action::SeekPath, kCode.line("while supply"), 1,
                                "v′ = {left} is still to be sent, so PSDP seeks a shortest path."};
inline constexpr StepType kLabels{
    Action::StartLabels, kCode.line("PSDP"), 2,
    "Flow can leave from {sources}. Each gets the label π = 0, τ = 0 and goes into L; all other labels are ∞."};
inline constexpr StepType kSelect{
    Action::SelectLabel, kCode.line("while L"), 2,
    "{node} has the least π in L, with {label}, so it is taken out and its arcs are examined."};
inline constexpr StepType kTighten{
    Action::TightenLambda, kCode.line("next_lambda"), 3,
    "At {node}, the way by {arc} costs {offer} and the known way {known}. The two lines cross at λ′ = {next}, where "
    "the choice could change, so this round holds only up to there."};
inline constexpr StepType kCrossing{
    Action::CompareLabels, kCode.line("next_lambda"), 3,
    "At {node}, the way by {arc} costs {offer} and the known way {known}. The two lines cross at λ′ = {crossing}, "
    "which is not strictly within {interval}, so λₖ₊₁ stays."};

/// The three outcomes of offering a label. There is one set for forward arcs, and one for arcs whose flow is taken
/// back.
struct OfferSteps {
    StepType first, better, noBetter;
};
constexpr OfferSteps offerSteps(int line) {
    return {
        {Action::RelaxArc, line, 3, "{way} reaches {node} for the first time. It gets the label {label} and joins L."},
        {Action::RelaxArc, line, 3,
         "{way} offers {node} {label}, better than its {known}. It takes that, and is in L."},
        {Action::RelaxArc, line, 3, "{way} offers {node} {label}, no better than its {known}."}};
}
inline constexpr OfferSteps kForward = offerSteps(kCode.line("offer"));
inline constexpr OfferSteps kBackward = offerSteps(kCode.line("and back"));
inline constexpr StepType kTooLate{
    Action::Prune, kCode.line("offer"), 3,
    "{way} leads to {node}, from which no path reaches a demand within the horizon. It gets no label."};

inline constexpr StepType kBestSink{Action::CompareSinks, kCode.line("find the sink"), 2,
                                    "L is empty. Flow can end at {sinks}. The least label is that of {node}: {label}."};
inline constexpr StepType kSinkTightens{
    Action::TightenLambda, kCode.line("compare"), 3,
    "Ending at {node} costs {offer}, against {known}. The two lines cross at λ′ = {next}, so this round holds only up "
    "to there."};
inline constexpr StepType kSinkCrossing{
    Action::CompareLabels, kCode.line("compare"), 3,
    "Ending at {node} costs {offer}, against {known}. The two lines cross at λ′ = {crossing}, which is not strictly "
    "within {interval}, so λₖ₊₁ stays."};
inline constexpr StepType kNoPath{Action::FindPath, kCode.line("if it reaches"), 1,
                                  "No demand has a label, so the supply that is left cannot arrive."};
inline constexpr StepType kPath{Action::FindPath, kCode.line("trace"), 1,
                                "The predecessors give the shortest path {path}, at {change} a unit."};
inline constexpr StepType kAugment{
    Action::Augment, kCode.line("send"), 1,
    "The path, its supply and its demand allow δ = {amount}, which is sent. Supply left: {left}."};
inline constexpr StepType kNewPoint{
    Action::NewPoint, kCode.line("record"), 0,
    "All supply has arrived, for {point}: an extreme point, optimal from λ = {lambda} to at least {next}."};
inline constexpr StepType kKnownPoint{
    Action::KnownPoint, kCode.line("record"), 0,
    "All supply has arrived, again for {point}: the crossing changed a label, but not "
    "the costs. This holds up to λ = {next}."};
inline constexpr StepType kFinish{Action::Finish, kCode.line("while λₖ"), 0,
                                  "λ has reached 1, so the frontier is complete. Extreme points: {count}."};

} // namespace flowfront::paths
