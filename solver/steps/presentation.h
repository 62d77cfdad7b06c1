#pragma once

// How a method is shown, apart from any window: its tables, what it writes on the graph, and what it asks.

#include "solver/steps/describe.h"
#include "solver/steps/structure.h"

namespace flowfront {

/// A step with the state after it or, for a question, the state before it.
struct StepMoment {
    const StepGraph& graph;
    const TraceState& state;
    const Event& event;

    /// A value in words, as describe() gives it.
    std::string text(const FactValue& value) const { return describe(graph, value); }
};

/// A column of the table of nodes or of arcs. `text` gives a cell, which is empty where there is no value.
template <class SomeId>
struct StateColumn {
    std::string_view header;
    std::string_view explanation;
    std::string (*text)(const StepGraph&, const TraceState&, SomeId);
    bool needsLowerBounds = false; ///< The column is left out for a network without lower bounds.
};
using NodeColumn = StateColumn<VertexId>;
using ArcColumn = StateColumn<LinkId>;

/// What one of a method's iteration tables is called, and its columns.
struct TableHeading {
    std::string_view name; ///< The name on the command line.
    std::string_view title;
    std::span<const std::string_view> headers;
};

/// What a method writes on the graph.
struct Notation {
    /// The ways in which a part of the graph can be marked.
    enum class Sign {
        Text,
        Plain,
        Strong,
        Lower,
        Upper,
        Reverse,
        Full,
        Bounded,
        Artificial,
        Focus,
        Leaving,
        Walk,
        Candidate,
        MarkedNode,
        FocusNode
    };
    /// A line of the legend.
    struct KeyEntry {
        Sign sign;
        std::string_view text;
    };
    /// An arc that is drawn although it is not a link of the graph.
    struct ArtificialArc {
        VertexId tail;
        VertexId head;
        std::string label;
    };

    /// nodeNote and arcLabel give the text at a node and on an arc. It is plain, and may be empty or have several
    /// lines.
    std::string (*nodeNote)(const StepMoment&, VertexId);
    std::string (*arcLabel)(const StepMoment&, Edge);
    std::span<const KeyEntry> key;
    /// Flow that can be taken back is drawn as an arc of its own.
    bool isResidual = false;
    /// Predecessors are marked, and an arc is not known before its tail has a label.
    bool isLabelling = false;
    /// Gives the artificial arcs to draw at a step. Null if the method draws none.
    std::vector<ArtificialArc> (*artificialArcs)(const StepMoment&) = nullptr;
};

/// What a student is asked before a step.
struct Question {
    std::string text;
    bool asksForNode = false; ///< The answer is a node; else it is an arc or, if the step has options, one of them.
};

/// Whether an answer is allowed, and a sentence that says why.
struct Verdict {
    bool right = false;
    std::string reason;
};

/// The choice that steps of one kind make: of a node or an arc, or among the step's options.
struct Quiz {
    Action action;
    /// Gives the question before a step; empty where the step leaves nothing to choose.
    std::optional<Question> (*ask)(const StepGraph&, const Event& next) = nullptr;
    /// Judges an answer, which is always of the kind that was asked for.
    Verdict (*judge)(const StepMoment&, const Answer&) = nullptr;
    /// Used in place of `ask` and `judge`: the question for a step with several options, which carry their own
    /// verdicts.
    std::string_view question{};
};

/// The quiz for steps that choose among their options.
constexpr Quiz amongOptions(Action action, std::string_view question) {
    return {.action = action, .question = question};
}

/// A Method::notation for a method whose notation is the same at every step.
template <const Notation& notation>
const Notation& throughout(const TraceState& /*state*/) {
    return notation;
}

/// A verdict whose reason is `text` with each {} replaced by a value in words. The text must have one {} for each
/// value.
Verdict verdict(const StepMoment& moment, bool right, std::string_view text, std::initializer_list<FactValue> values);

/// Judges whether the answer, which must be a link, has the least residual capacity on the step's cycle. The step's
/// fact "amount" must hold that least value.
Verdict judgeLeastRoom(const StepMoment& moment, const Answer& answer);

/// A link's flow and capacity as "7 of 10", or "7" for an unlimited link. Empty for an idle link of a super node.
std::string loadOf(const StepMoment& moment, LinkId link);
/// The edge by which the step's path or cycle uses the link, if it does.
std::optional<Edge> onWalk(const StepMoment& moment, LinkId link);

// The columns that several methods have, and their cells. Amounts include the arc's lower bound, and the weighted cost
// is empty while the state has no λ.
std::string supplyCell(const StepGraph& graph, const TraceState& state, VertexId vertex);
std::string predecessorCell(const StepGraph& graph, const TraceState& state, VertexId vertex);
std::string flowCell(const StepGraph& graph, const TraceState& state, LinkId link);
std::string lowerCell(const StepGraph& graph, const TraceState& state, LinkId link);
std::string upperCell(const StepGraph& graph, const TraceState& state, LinkId link);
std::string costsCell(const StepGraph& graph, const TraceState& state, LinkId link);
std::string weightedCell(const StepGraph& graph, const TraceState& state, LinkId link);

inline constexpr NodeColumn kSupplyColumn{"supply", "Negative for a demand", supplyCell};
inline constexpr ArcColumn kFlowColumn{"flow", "The amount on it", flowCell};
inline constexpr ArcColumn kLowerColumn{"lower", "The lower bound now in force", lowerCell};
inline constexpr ArcColumn kForcedColumn{"lower", "The lower bound", lowerCell, true};
inline constexpr ArcColumn kUpperColumn{"upper", "The upper bound now in force", upperCell};
inline constexpr ArcColumn kCostsColumn{"costs", "For one unit, in both objectives", costsCell};

} // namespace flowfront
