#pragma once

// What a method says about itself: its pseudocode, and the kinds of step that it reports.

#include <span>
#include <string_view>

namespace flowfront {

enum class Action {
    Expand,
    Start,
    ChooseEntering,
    FindCycle,
    FindLeaving,
    PushFlow,
    UpdatePotentials,
    Optimal,
    SetWeights,
    StartLabels,
    SelectLabel,
    RelaxArc,
    TightenLambda,
    FindPath,
    Augment,
    OpenInterval,
    FindAdmissible,
    RestrictedPrimal,
    SplitInterval,
    DualStep,
    SkipInterval,
    CloseEdge,
    Partition,
    Backtrack,
    OpenTriangle,
    RankFlow,
    TightenBound,
    NewPoint,
    KnownPoint,
    Finish,
    Unsolvable
};

/// "choose-entering".
std::string_view toString(Action action);

struct StepType {
    Action action;
    int line;  ///< Of the pseudocode, from 1; 0 for none.
    int level; ///< Of nesting, from 0. A step belongs to the last one before it with a lower level.
    /// Each {name} stands for the step's fact of that name; {cost1} and {cost2} for the objectives.
    std::string_view sentence;
};

struct Script {
    std::string_view source;                 ///< The paper.
    std::span<const std::string_view> lines; ///< Leading spaces indent.
};

} // namespace flowfront
