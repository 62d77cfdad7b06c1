#pragma once

// What a method says about itself: its pseudocode, and the kinds of step that it reports.

#include <array>
#include <span>
#include <stdexcept>
#include <string_view>

namespace flowfront {

/// The kinds of step, of all methods together. A new one goes at the end, so that the others keep their numbers.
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
    Unsolvable,
    FirstOptimum,
    FindDistances,
    FindTimes,
    Prune,
    RootTree,
    KeepBasis,
    FindEligible,
    LeastRatio,
    CompareLabels,
    CompareSinks,
    AddArtificialArcs,
    FindRatios,
    ExamineSolution,
    ListCycles,
    SearchCycles,
    TryArc,
    DropPartition,
    TakePartition,
    SeekPath,
    FindRoom
};

/// The action's name in a trace, such as "choose-entering".
std::string_view toString(Action action);

/// What all steps of one kind at one line of a method have in common.
struct StepType {
    Action action;
    int line;  ///< The line of the pseudocode, from 1; 0 for none.
    int level; ///< The depth of nesting, from 0. A step belongs to the last one before it with a lower level.
    /// Each {name} stands for the step's fact of that name; {cost1} and {cost2} for the objectives.
    std::string_view sentence;
    /// Whether the step stands for the steps that belong to it, which are shown only to someone who steps into it.
    bool folds = false;
};

/// A copy of a step type, at another line and level of pseudocode.
constexpr StepType moved(StepType step, int line, int level) {
    return {step.action, line, level, step.sentence, step.folds};
}

/// The pseudocode of a method.
struct Script {
    std::string_view source;                 ///< The paper.
    std::span<const std::string_view> lines; ///< Leading spaces indent.
    /// By line: where the paper has it, such as "T3 11" for line 11 of Table 3. Empty for a line that it lacks.
    std::span<const std::string_view> places{};
};

/// A line of pseudocode, with its place as in Script::places.
struct CodeLine {
    std::string_view place;
    std::string_view text;
};

/// Holds what a Script points to.
template <std::size_t count>
class Pseudocode {
public:
    constexpr explicit Pseudocode(const std::array<CodeLine, count>& code) {
        for (std::size_t index = 0; index < count; ++index)
            places_[index] = code[index].place, lines_[index] = code[index].text;
    }

    /// The Script of the first `length` lines. It points into this object.
    constexpr Script script(std::string_view source, std::size_t length = count) const {
        return {source, std::span(lines_).first(length), std::span(places_).first(length)};
    }
    /// The number of the first line that starts with these words. If there is none it throws, which in a constant is a
    /// compile error.
    constexpr int line(std::string_view words) const {
        for (std::size_t index = 0; index < count; ++index)
            if (lines_[index].substr(lines_[index].find_first_not_of(' ')).starts_with(words))
                return static_cast<int>(index) + 1;
        throw std::logic_error("the pseudocode has no such line");
    }

private:
    std::array<std::string_view, count> places_{};
    std::array<std::string_view, count> lines_{};
};

} // namespace flowfront
