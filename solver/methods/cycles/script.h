#pragma once

#include "solver/methods/dichotomic/script.h"

#include <algorithm>

namespace flowfront::cycles {

inline constexpr auto kLines = [] {
    constexpr auto own = std::to_array<std::string_view>({
        "for each edge: keep the arcs of reduced cost 0",
        "  while a zero-cost cycle may give a new point",
        "    push one unit round it; record the point",
        "    split the flows on an arc of the cycle",
        "  go back to the other side of the last split",
    });
    std::array<std::string_view, dichotomic::kLines.size() + own.size()> lines{};
    std::copy(own.begin(), own.end(), std::copy(dichotomic::kLines.begin(), dichotomic::kLines.end(), lines.begin()));
    return lines;
}();
inline constexpr Script kScript{"Eusébio and Figueira, A note on the computation of supported non-dominated solutions "
                                "for bi-criteria network flow problems",
                                kLines};

inline constexpr StepType kOpen{
    Action::SetWeights, 9, 0,
    "The flows on the edge from {left} to {right} are those that are optimal at λ = {lambda}. They differ by cycles of "
    "weighted cost 0, which can use only {arcs}."};
inline constexpr StepType kCycle{Action::FindCycle, 10, 1,
                                 "The cycle {cycle} weighs 0, and moves the flow along the edge by {change}."};
inline constexpr StepType kNewPoint{Action::NewPoint, 11, 1,
                                    "One unit round the cycle gives {point}, a new supported point."};
inline constexpr StepType kKnownPoint{Action::KnownPoint, 11, 2,
                                      "One unit round the cycle gives {point}, which is known."};
inline constexpr StepType kPartition{
    Action::Partition, 12, 2,
    "So that no flow is met twice, {arc} now carries {side} {amount}. The other flows wait for their turn."};
inline constexpr StepType kBack{
    Action::Backtrack, 13, 1,
    "No cycle within these bounds can give a new point. Back to {point}, with the bound on {arc} the other way round."};
inline constexpr StepType kClose{Action::CloseEdge, 9, 0,
                                 "No other point can lie on this edge. Points between its ends: {count}."};
inline constexpr StepType kFinish{Action::Finish, 9, 0,
                                  "Every edge is searched, so the supported points are complete: {count}."};

} // namespace flowfront::cycles
