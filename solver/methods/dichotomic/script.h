#pragma once

#include "solver/trace/script.h"

#include <array>

namespace flowfront::dichotomic {

/// The method of zero-cost cycles starts with these same lines.
inline constexpr auto kLines = std::to_array<std::string_view>({
    "find any feasible flow, by maximum flow",
    "Optimise for λ = 0 and for λ = 1",
    "for neighbouring points not yet joined",
    "  Optimise for the λ at which they tie",
    "  if nothing is better, join them by an edge",
    "  else record the new point between them",
    "Optimise: while a residual cycle is negative",
    "  push all that it can take",
});
inline constexpr Script kScript{
    "Dichotomic search with cycle cancelling, as in Eusébio and Figueira, A note on the "
    "computation of supported non-dominated solutions for bi-criteria network flow problems",
    kLines};

inline constexpr StepType kStart{Action::Start, 1, 0,
                                 "A maximum flow delivers all supply, without regard to costs. It costs {point}."};
inline constexpr StepType kEnd{Action::SetWeights, 2, 0,
                               "At λ = {lambda} only {objective} counts; the other objective breaks ties."};
inline constexpr StepType kBetween{Action::SetWeights, 4, 0,
                                   "{left} and {right} tie at λ = {lambda}, so any point below their line is better "
                                   "there. Start from the flow of {left}."};
inline constexpr StepType kCycle{
    Action::FindCycle, 7, 1,
    "The residual cycle {cycle} changes the costs by {change} a unit, which weighs {weighted}: a gain."};
inline constexpr StepType kTieCycle{
    Action::FindCycle, 7, 1,
    "The residual cycle {cycle} changes the costs by {change} a unit. That weighs 0, and wins the tie-break."};
inline constexpr StepType kPush{Action::PushFlow, 8, 2, "The cycle has room for {amount}. The flow now costs {point}."};
inline constexpr StepType kEndPoint{Action::NewPoint, 2, 0,
                                    "No negative cycle is left: {point} is an end of the frontier."};
inline constexpr StepType kSamePoint{Action::KnownPoint, 2, 0,
                                     "No negative cycle is left: {point} is best in both objectives."};
inline constexpr StepType kNewPoint{Action::NewPoint, 6, 0,
                                    "No negative cycle is left, and {point} lies below the line: a new extreme point."};
inline constexpr StepType kEdge{
    Action::CloseEdge, 5, 0,
    "There is no negative cycle, so nothing lies below the line: {left} to {right} is an edge of the frontier."};
inline constexpr StepType kFinish{Action::Finish, 3, 0,
                                  "All neighbours are joined, so the extreme points are complete: {count}."};

} // namespace flowfront::dichotomic
