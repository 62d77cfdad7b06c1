#pragma once

#include "solver/trace/script.h"

#include <array>

namespace flowfront::primal_dual {

inline constexpr auto kLines = std::to_array<std::string_view>({
    "choose duals π(λ) for the interval [0, 1]",
    "take the leftmost waiting interval",
    "  admissible ← the arcs of reduced cost 0",
    "  restricted primal: ship all that they allow",
    "  if a surplus is left",
    "    θ(λ) ← the least reduced cost out of its reach",
    "    split the interval where that arc changes",
    "    raise the duals within its reach by θ(λ)",
    "  else record the flow's point",
    "    skip every λ for which it stays optimal",
});
inline constexpr std::string_view kSource =
    "Eusébio, Figueira and Ehrgott, A primal-dual algorithm for bi-criteria network flow problems";
inline constexpr Script kScript{kSource, kLines};
inline constexpr Script kBasicScript{kSource, std::span(kLines).first(kLines.size() - 1)};

inline constexpr StepType kStart{
    Action::Start, 1, 0,
    "Each dual is a linear function of λ. They start at values that no unlimited arc undercuts, zero where no cost is "
    "negative. Intervals in which no reduced cost changes sign: {count}."};
inline constexpr StepType kOpen{Action::OpenInterval, 2, 0,
                                "Take the interval {interval}. Throughout it, empty arcs have reduced costs of at "
                                "least 0, and full arcs of at most 0."};
inline constexpr StepType kAdmissible{
    Action::FindAdmissible, 3, 1,
    "Flow may change only on arcs whose reduced cost is 0 for the whole interval: {arcs}."};
inline constexpr StepType kAugment{Action::Augment, 4, 2,
                                   "The admissible path {path} takes {amount} from a surplus to a deficit."};
inline constexpr StepType kStuck{
    Action::RestrictedPrimal, 5, 1,
    "A surplus of {surplus} is left. By admissible arcs it reaches only {nodes}, so the duals must change."};
inline constexpr StepType kSplit{
    Action::SplitInterval, 7, 1,
    "The cheapest arc out of that set is not the same throughout {interval}: {arcs} take turns. The interval splits "
    "into {count} parts, first at λ = {lambda}."};
inline constexpr StepType kDualStep{
    Action::DualStep, 8, 1,
    "On {interval} the cheapest way out is {arc}, at θ = {theta}. The duals within reach rise by θ, which makes that "
    "arc admissible."};
inline constexpr StepType kNewPoint{
    Action::NewPoint, 9, 0, "Every node is balanced, so the flow is optimal on {interval}: the extreme point {point}."};
inline constexpr StepType kKnownPoint{Action::KnownPoint, 9, 0,
                                      "Every node is balanced on {interval}, but the point {point} was found before."};
inline constexpr StepType kExtend{
    Action::SkipInterval, 10, 1,
    "No cycle would improve this flow before λ = {lambda}, so nothing below that needs to be searched."};
inline constexpr StepType kSkip{Action::SkipInterval, 10, 0, "{interval} ends before λ = {lambda} and is skipped."};
inline constexpr StepType kFinish{Action::Finish, 2, 0,
                                  "No interval is waiting, so the frontier is complete. Extreme points: {count}."};

} // namespace flowfront::primal_dual
