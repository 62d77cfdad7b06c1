#pragma once

#include "solver/methods/dichotomic/script.h"

#include <algorithm>

namespace flowfront::cycles {

inline constexpr Pseudocode kCode{[] {
    constexpr auto own = std::to_array<CodeLine>({
        {"§2 4, 6", "for each edge: weigh the costs so that its ends tie"},
        {"§2 5", "  while a cycle-adjacent solution waits, take one"},
        {"§2 5", "    list its residual cycles of cost zero"},
        {"Def. 6", "    for each: δ ← its least residual capacity"},
        {"§3", "      record the solutions at 1, 2, …, δ units"},
        {"", "  examine the intermediate solutions likewise"},
        {"Thm. 3", "  if they are too many, search by partitions:"},
        {"Thm. 3", "    push one unit round a cycle; split on an arc"},
        {"Thm. 3", "    go back to the other side of the last split"},
    });
    std::array<CodeLine, dichotomic::kLines.size() + own.size()> lines{};
    std::copy(own.begin(), own.end(), std::copy(dichotomic::kLines.begin(), dichotomic::kLines.end(), lines.begin()));
    return lines;
}()};
inline constexpr Script kScript =
    kCode.script("Eusébio and Figueira, A note on the computation of supported non-dominated solutions for bi-criteria "
                 "network flow problems. §2 5 is step 5 of its section 2, and F1 its Figure 1.");

enum Table : std::size_t { Iterations, Corners };
inline constexpr auto kHeaders =
    std::to_array<std::string_view>({"solution", "x", "cycle", "δ", "intermediate", "adjacent"});
inline constexpr auto kTables =
    std::to_array<TableHeading>({{"iterations", "The cycles of cost zero", kHeaders},
                                 {"extreme-points", "The cycles that are cancelled", dichotomic::kHeaders}});

inline constexpr StepType kOpen{
    Action::SetWeights, kCode.line("for each edge"), 0,
    "The flows on the edge from {left} to {right} are those that are optimal at λ = {lambda}. They differ by cycles of "
    "weighted cost 0, which can use only {arcs}. Solutions are numbered {numbering}."};
inline constexpr StepType kExamine{Action::ExamineSolution, kCode.line("while a cycle-adj"), 1,
                                   "Examine solution {solution}, x = {x}, which costs {point}."};
inline constexpr StepType kExamineIntermediate{Action::ExamineSolution, kCode.line("examine"), 2,
                                               "Also examine solution {solution}, x = {x}, which costs {point}."};
inline constexpr StepType kIntermediates{
    Action::ExamineSolution, kCode.line("examine"), 1,
    "Every cycle-adjacent solution is examined, which is where the paper stops. Some flows can be reached only from "
    "intermediate solutions, so those are examined too.",
    true};
inline constexpr StepType kList{Action::ListCycles, kCode.line("list"), 2,
                                "The residual network of solution {solution} has these cycles of cost zero: {cycles}."};
inline constexpr StepType kZeroCycle{
    Action::FindCycle, kCode.line("for each:"), 2,
    "From solution {solution}, the cycle {cycle} moves the flow along the edge by {change} a unit."};
inline constexpr StepType kResiduals{Action::FindRoom, kCode.line("for each:"), 3,
                                     "The arcs of the cycle have the residual capacities {rooms}, so δ = {amount}."};
inline constexpr StepType kNewSolution{Action::NewPoint, kCode.line("record the sol"), 3,
                                       "An amount of {units} round the cycle gives solution {solution}, which is "
                                       "{relation}. It costs {point}, a new supported point."};
inline constexpr StepType kKnownSolution{
    Action::KnownPoint, kCode.line("record the sol"), 3,
    "An amount of {units} round the cycle gives solution {solution}, which is {relation}. Its point {point} is known."};

inline constexpr StepType kTooMany{
    Action::SearchCycles, kCode.line("if they"), 1,
    "This edge has too many cycles or solutions to list. Its other points are found by splitting its flows into parts, "
    "as in the proof of the paper's Theorem 3, and dropping the parts that can give no new point."};
inline constexpr StepType kCycle{Action::FindCycle, kCode.line("push one"), 2,
                                 "The cycle {cycle} weighs 0, and moves the flow along the edge by {change}."};
inline constexpr StepType kNewPoint{Action::NewPoint, kCode.line("push one"), 3,
                                    "One unit round the cycle gives {point}, a new supported point."};
inline constexpr StepType kKnownPoint{Action::KnownPoint, kCode.line("push one"), 3,
                                      "One unit round the cycle gives {point}, which is known."};
inline constexpr StepType kPartition{
    Action::Partition, kCode.line("push one"), 3,
    "So that no flow is met twice, {arc} now carries {side} {amount}. The other flows wait for their turn."};
inline constexpr StepType kBack{
    Action::Backtrack, kCode.line("go back"), 2,
    "No cycle within these bounds can give a new point. Back to {point}, with the bound on {arc} the other way round."};
inline constexpr StepType kClose{Action::CloseEdge, kCode.line("for each edge"), 0,
                                 "No other point can lie on this edge. Points between its ends: {count}."};
inline constexpr StepType kFinish{Action::Finish, kCode.line("for each edge"), 0,
                                  "Every edge is searched, so the supported points are complete: {count}."};

} // namespace flowfront::cycles
