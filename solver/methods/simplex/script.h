#pragma once

#include "solver/steps/presentation.h"

namespace flowfront::simplex {

inline constexpr Pseudocode kCode{std::to_array<CodeLine>({
    {"T5 3", "EN: expand the network"},
    {"T1 3", "  find the least transit times h(i) and h̄(i)"},
    {"T1 4, 6", "  T(i) ← the times at which i is of use"},
    {"T1 5", "  T(i, j) ← the same for each arc"},
    {"T1 7", "  delete the copies that no route passes"},
    {"T1 8–9", "  copy the arcs; add the super sink"},
    {"T3 3", "Network Simplex: get to the first optimum"},
    {"T2 3", "  take a first basis (B, L, U)"},
    {"T2 4–13", "  while an arc would lower the costs, Pivot"},
    {"", "  let go of the artificial root"},
    {"T3 4", "BiNS: work out both reduced costs"},
    {"T3 5", "put the basis into R"},
    {"T3 6–10", "while R has a basis: take it; record Y; Q ← 0"},
    {"T3 11", "  S_L, S_U ← the arcs that would lower y₂"},
    {"T3 12–14", "  λ′ ← their least ratio; S ← those at λ′; Q ← 1"},
    {"T3 15–18", "  while S has an arc, Pivot on it"},
    {"T3 20", "  if Q = 1, put the new basis into R"},
    {"T4 3–5", "Pivot: add the arc to B; find its cycle W"},
    {"T4 6", "  r(W) ← the least residual capacity on W"},
    {"T4 7", "  push r(W) round W"},
    {"T4 8–11", "  move a blocking arc out; renew p, π, η, ω"},
})};
inline constexpr Script kScript =
    kCode.script("Network simplex algorithm for the bi-criteria minimum cost flow over time problem. T3 11 is line 11 "
                 "of its Table 3.");

enum Table : std::size_t { Iterations, FirstOptimum, NodeTimes, ArcTimes, Deleted };

inline constexpr auto kIterationHeaders =
    std::to_array<std::string_view>({"iteration", "Y", "S_L", "S_U", "λ′", "enters", "W", "r(W)", "leaves"});
inline constexpr auto kStartHeaders =
    std::to_array<std::string_view>({"pivot", "reduced costs", "enters", "W", "δ", "leaves"});
inline constexpr auto kNodeTimeHeaders = std::to_array<std::string_view>({"i", "h(i)", "h̄(i)", "T(i)"});
inline constexpr auto kArcTimeHeaders = std::to_array<std::string_view>({"(i, j)", "T(i, j)"});
inline constexpr auto kDeletedHeaders = std::to_array<std::string_view>({"i", "times", "why"});
inline constexpr auto kTables = std::to_array<TableHeading>({
    {"iterations", "The iterations of BiNS", kIterationHeaders},
    {"first-optimum", "The pivots to the first optimum", kStartHeaders},
    {"node-times", "EN: the times of the nodes", kNodeTimeHeaders},
    {"arc-times", "EN: the times of the arcs", kArcTimeHeaders},
    {"deleted", "EN: the copies that are deleted", kDeletedHeaders},
});

inline constexpr StepType kStatic{
    Action::Expand, kCode.line("EN"), 0,
    "The network is static, so there is nothing to expand: {nodes} nodes and {arcs} arcs."};
inline constexpr StepType kExpand{
    Action::Expand, kCode.line("EN"), 0,
    "EN keeps only the copies that lie on a route from a supply to a demand within the horizon. With the super nodes, "
    "that makes {nodes} nodes and {arcs} arcs.",
    true};
inline constexpr StepType kFromSource{
    Action::FindDistances, kCode.line("find the least"), 1,
    "h(i) is the earliest time at which flow can be at i. Dijkstra's method, forwards from the supplies, gives {h}."};
inline constexpr StepType kToSink{
    Action::FindDistances, kCode.line("find the least"), 1,
    "h̄(i) is the least time that flow needs from i to a demand. Dijkstra's method, backwards, gives {h}."};
inline constexpr StepType kNodeTimes{
    Action::FindTimes, kCode.line("T(i) ←"), 1,
    "Flow cannot be at {node} before time {first}, and after time {last} it would not arrive within the horizon. So "
    "T({node}) = {times}, and its other copies are pruned."};
inline constexpr StepType kNoTimes{Action::FindTimes, kCode.line("T(i) ←"), 1,
                                   "No route from a supply to a demand passes {node} within the horizon. So T({node}) "
                                   "= ∅, and its copies are pruned."};
inline constexpr StepType kArcTimes{Action::FindTimes, kCode.line("T(i, j) ←"), 1,
                                    "Flow can enter {arc} once its tail is reached, and must still have time to go on "
                                    "from its head: at the times {times}."};
inline constexpr StepType kDelete{Action::Prune, kCode.line("delete"), 1,
                                  "The copies of {node} at the times {times} are in T({node}), but {why}. They are "
                                  "deleted with their arcs."};
inline constexpr StepType kExpanded{
    Action::Expand, kCode.line("copy the arcs"), 1,
    "Each arc is copied for its times, where both of its ends are left. The copies of a demand are joined to a super "
    "sink by unlimited arcs that cost nothing, and so is a supply that can leave at several times."};
inline constexpr StepType kFinish{Action::Finish, kCode.line("while R"), 0,
                                  "R is empty, so the frontier is complete. Extreme points: {count}."};

/// The steps of the simplex itself. The two-phase method reuses them at other lines of its own pseudocode.
struct SweepScript {
    StepType givenBasis, firstOptimum, artificialBasis, improving, untold, rooted, optimal;
    StepType firstPoint, nextPoint, samePoint, leastRatio, entering, noneEligible;
    StepType cycle, leaving, degenerate, push, pushAlong, flip, exchange;
    bool keepsList = true; ///< Whether the paper's R and Q are shown, with the steps about them.
    std::size_t iterationTable = Iterations;
    std::size_t startTable = FirstOptimum;
};

inline constexpr SweepScript kSweep{
    {Action::Start, kCode.line("take a first"), 0,
     "The run starts from the given basis B⁰, rooted at {root}, with L⁰ = {L} and U⁰ = {U}. Its flow costs {point}."},
    {Action::FirstOptimum, kCode.line("Network Simplex"), 0,
     "The network simplex pivots to the flow that is best in {cost1} and, among those, in {cost2}.", true},
    {Action::Start, kCode.line("take a first"), 1,
     "Every node hangs from an artificial root, and all supply passes through it at a prohibitive cost M. The real "
     "arcs are empty, in L."},
    {Action::ChooseEntering, kCode.line("while an arc"), 1,
     "{arc} is in {set} with reduced costs {reduced}. Moving it off its bound changes the costs by {change} a unit, "
     "which is a gain ({cost1} first, then {cost2}), so it enters."},
    {Action::PushFlow, kCode.line("while an arc"), 1,
     "In a network of this size the other pivots to the first optimum are not shown one by one. There are {count}."},
    {Action::RootTree, kCode.line("let go"), 1,
     "No artificial arc carries flow, so they all go. The tree now hangs from {root}, and the flow stays as it is. "
     "Arcs that join B so that it spans the network: {arcs}."},
    {Action::Optimal, kCode.line("BiNS"), 0,
     "The potentials p₁ and p₂ give every arc of B the reduced costs (0, 0). No other arc lowers {cost1}, or {cost2} "
     "at equal {cost1}, so {point} is the first optimum."},

    {Action::NewPoint, kCode.line("while R"), 0,
     "The basis is taken out of R. Its flow costs Y = {point}: the first extreme point, optimal from λ = {lambda}."},
    {Action::NewPoint, kCode.line("while R"), 0,
     "The basis is taken out of R. Its flow costs Y = {point}: the next extreme point, optimal from λ = {lambda}."},
    {Action::KnownPoint, kCode.line("while R"), 0,
     "The basis is taken out of R. No flow has moved, so Y = {point} again; it stays optimal past λ = {lambda}."},
    {Action::LeastRatio, kCode.line("λ′ ←"), 1,
     "The least ratio is λ′ = {least}: no arc saves more {cost2} for each unit of {cost1}. S holds {S}. Along this "
     "edge of the frontier the weight is λ = {lambda}."},
    {Action::ChooseEntering, kCode.line("while S"), 1,
     "{arc} is in {set} with reduced costs {reduced}. Its ratio {ratio} is the least of all, so it enters."},
    {Action::FindEligible, kCode.line("S_L"), 1,
     "No arc would lower {cost2}: S_L, S_U and S are empty. So Q stays 0, and nothing is put into R."},

    {Action::FindCycle, kCode.line("Pivot"), 2, "With the tree, {arc} closes the cycle {cycle}."},
    {Action::FindLeaving, kCode.line("r(W)"), 2,
     "The arcs of the cycle have the residual capacities {rooms}. The least is {amount}, on {arc}, which will leave."},
    {Action::PushFlow, kCode.line("push"), 2,
     "The cycle has no residual capacity, so no flow moves: a degenerate pivot."},
    {Action::PushFlow, kCode.line("push"), 2, "An amount of {amount} goes round the cycle, at {change} a unit."},
    {Action::PushFlow, kCode.line("push"), 2,
     "An amount of {amount} goes round the cycle, at {change} a unit. The flow now costs {point}."},
    {Action::UpdatePotentials, kCode.line("move a blocking"), 2,
     "{arc} blocked its own cycle and moves to {set}. The tree and the potentials stay."},
    {Action::UpdatePotentials, kCode.line("move a blocking"), 2,
     "{entering} joins B and {leaving} goes to {set}. The potentials of {nodes} shift, so that every tree arc has "
     "reduced costs (0, 0) again."},
};

inline constexpr StepType kKeepFirst{Action::KeepBasis, kCode.line("put the basis"), 0,
                                     "The flow, its potentials and its basis are put into the list R."};
inline constexpr StepType kEligible{
    Action::FindEligible, kCode.line("S_L"), 1,
    "{cost2} would fall if an arc of L with a negative second reduced cost rose, or one of U with a positive one fell. "
    "S_L holds {S_L}; S_U holds {S_U}."};
inline constexpr StepType kKeepNext{
    Action::KeepBasis, kCode.line("if Q"), 1,
    "No arc has that ratio any more, so S is empty. Q is 1, so the basis is put into R."};

} // namespace flowfront::simplex
