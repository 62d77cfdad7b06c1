#pragma once

#include "solver/steps/presentation.h"

namespace flowfront::dichotomic {

/// The lines of the pseudocode. That of the method of zero-cost cycles starts with them too.
inline constexpr auto kLines = std::to_array<CodeLine>({
    {"F1 2", "find any feasible flow"},
    {"§2 1", "Optimise it for cost1"},
    {"§2 2", "Optimise the same flow for cost2"},
    {"§2 3", "for two neighbours: Optimise where they tie"},
    {"§2 3", "  if nothing is better, join them by an edge"},
    {"§2 3", "  else record the new point between them"},
    {"F1 3–5", "Optimise: while a residual cycle W is negative"},
    {"F1 6–7", "  push δ ← its least residual capacity round W"},
});
inline constexpr Pseudocode kCode{kLines};
inline constexpr Script kScript =
    kCode.script("Steps 1 to 3 of Eusébio and Figueira, A note on the computation of supported non-dominated solutions "
                 "for bi-criteria network flow problems. F1 2 is line 2 of its Figure 1.");

inline constexpr auto kHeaders = std::to_array<std::string_view>({"λ", "from", "W", "cost of W", "δ", "to"});

inline constexpr StepType kStart{Action::Start, kCode.line("find"), 0,
                                 "A maximum flow delivers all supply, without regard to costs. It costs {point}."};
inline constexpr StepType kGiven{Action::Start, kCode.line("find"), 0,
                                 "The run starts from the given feasible flow, which costs {point}."};
inline constexpr StepType kFirstEnd{Action::SetWeights, kCode.line("Optimise it"), 0,
                                    "At λ = {lambda} only {objective} counts, and the other objective breaks ties. "
                                    "Cancelling negative cycles leads to the first optimum.",
                                    true};
inline constexpr StepType kSecondEnd{Action::SetWeights, kCode.line("Optimise the same"), 0,
                                     "At λ = {lambda} only {objective} counts, and the other objective breaks ties. "
                                     "Start again from the feasible flow."};
inline constexpr StepType kBetween{Action::SetWeights, kCode.line("for two"), 0,
                                   "{left} and {right} tie at λ = {lambda}, so any point below their line is better "
                                   "there. Start from the flow of {left}."};
inline constexpr StepType kCycle{
    Action::FindCycle, kCode.line("Optimise:"), 1,
    "The residual cycle {cycle} changes the costs by {change} a unit, which weighs {weighted}: a gain."};
inline constexpr StepType kTieCycle{
    Action::FindCycle, kCode.line("Optimise:"), 1,
    "The residual cycle {cycle} changes the costs by {change} a unit. That weighs 0, and wins the tie-break."};
inline constexpr StepType kPush{
    Action::PushFlow, kCode.line("push δ"), 2,
    "The cycle's arcs have the residual capacities {rooms}, so δ = {amount}. The flow now costs {point}."};
inline constexpr StepType kFirstPoint{Action::NewPoint, kCode.line("Optimise it"), 0,
                                      "No negative cycle is left: {point} is an end of the frontier."};
inline constexpr StepType kLastPoint = moved(kFirstPoint, kCode.line("Optimise the same"), 0);
inline constexpr StepType kSamePoint{Action::KnownPoint, kCode.line("Optimise the same"), 0,
                                     "No negative cycle is left: {point} is best in both objectives."};
inline constexpr StepType kNewPoint{Action::NewPoint, kCode.line("else"), 0,
                                    "No negative cycle is left, and {point} lies below the line: a new extreme point."};
inline constexpr StepType kEdge{
    Action::CloseEdge, kCode.line("if nothing"), 0,
    "There is no negative cycle, so nothing lies below the line: {left} to {right} is an edge of the frontier."};
inline constexpr StepType kFinish{Action::Finish, kCode.line("for two"), 0,
                                  "All neighbours are joined, so the extreme points are complete: {count}."};

} // namespace flowfront::dichotomic
