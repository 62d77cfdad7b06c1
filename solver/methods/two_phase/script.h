#pragma once

#include "solver/trace/script.h"

#include <array>

namespace flowfront::two_phase {

inline constexpr auto kLines = std::to_array<std::string_view>({
    "phase 1: extreme points, by parametric simplex",
    "phase 2: for each triangle between neighbours",
    "  weigh the costs so that its two ends tie",
    "  while a flow within the bound is unranked",
    "    take the partition with the cheapest cycle",
    "    push one unit: the next best flow",
    "    split the partition on an arc of the cycle",
    "    if the flow is a new point, record it",
    "      lower the bound to the worst local nadir",
});
inline constexpr Script kScript{"Raith and Ehrgott's two-phase algorithm, with Hamacher's k best flows", kLines};

inline constexpr StepType kCorner{Action::NewPoint, 1, 0,
                                  "The parametric simplex finds the extreme point {point}, optimal on {interval}."};
inline constexpr StepType kOpen{
    Action::OpenTriangle, 3, 0,
    "Any point between {left} and {right} lies in their triangle. The two tie at λ = {lambda}, at a weighted cost of "
    "{weighted}. Flows are ranked from there up to {bound}, the cost of {corner}, the worst place for a new point."};
inline constexpr StepType kCycle{
    Action::FindCycle, 5, 1,
    "The cheapest proper cycle of all partitions is {cycle}, which changes this partition's best flow {point} by "
    "{change}. Other partitions waiting: {count}."};
inline constexpr StepType kRankNew{
    Action::RankFlow, 6, 2, "Flow number {rank} costs {point} and weighs {weighted}. No known point dominates it."};
inline constexpr StepType kRankOld{
    Action::RankFlow, 6, 2,
    "Flow number {rank} costs {point} and weighs {weighted}. It is known, dominated or outside the triangle."};
inline constexpr StepType kPartition{Action::Partition, 7, 2,
                                     "The partition splits on {arc}: the new flow stays with those that carry {side} "
                                     "{amount} there, the old flow with the rest."};
inline constexpr StepType kNewPoint{Action::NewPoint, 8, 1, "{point} is a new {kind} point."};
inline constexpr StepType kTighten{Action::TightenBound, 9, 2,
                                   "The worst place left for a new point is {corner}, so the bound falls to {bound}."};
inline constexpr StepType kClose{
    Action::CloseEdge, 4, 0,
    "No unranked flow weighs {bound} or less, so the triangle is complete. Flows ranked: {rank}."};
inline constexpr StepType kFinish{Action::Finish, 2, 0,
                                  "Every triangle is searched, so the front is complete. Points: {count}."};

} // namespace flowfront::two_phase
