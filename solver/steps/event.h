#pragma once

#include "solver/steps/script.h"
#include "solver/steps/state.h"

#include <variant>

namespace flowfront {

/// An amount of flow in scaled units, which may be unlimited.
struct Units {
    Amount amount = 0;
};
/// The function (1−λ)·first + λ·second.
struct CostLine {
    CostPair cost;
    bool halved = false; ///< The line stands for half of `cost`.
};
/// The value of (1−λ)·first + λ·second at one λ.
struct WeightedCost {
    Totals cost;
    Fraction lambda;
    bool perUnit = true; ///< The cost is for one unit; else it is for a whole flow, which has another scale.
    /// Weights in the proportion of 1−λ to λ, to be used in their place.
    std::optional<Totals> wholeWeights{};
};

/// The value of a fact. Costs are in scaled units: a CostPair is for one unit of flow, and Totals are for a whole flow.
/// describe() puts any of these in words.
using FactValue = std::variant<std::int64_t, Fraction, LambdaRange, Units, CostPair, Totals, CostLine, WeightedCost,
                               VertexId, LinkId, std::vector<VertexId>, std::vector<LinkId>, Walk, std::string>;

/// One of the numbers or places that justify a step.
struct Fact {
    std::string_view name;
    FactValue value;
};

/// One of the things among which a step chooses, where those are neither nodes nor arcs.
struct Option {
    std::string text;
    bool isAllowed = true;
    std::string reason{};                    ///< Why the option is allowed, or is not.
    Walk walk{};                             ///< The option's cycle, where the options are cycles.
    std::optional<std::size_t> searchNode{}; ///< Its position in Search::nodes or TraceState::intervals.
};
/// A position in Focus::options.
using OptionId = Id<struct OptionTag>;
/// What a step can choose.
using Answer = std::variant<VertexId, LinkId, OptionId>;

/// What a step points at.
struct Focus {
    std::optional<Edge> edge{}; ///< The edge that enters, is relaxed or is branched on.
    std::optional<LinkId> leaving{};
    std::optional<VertexId> vertex{};
    Walk walk{};
    std::vector<LinkId> candidates{};
    std::vector<CostPair> lines{}; ///< Cost lines that are being compared.
    bool linesAreHalved = false;   ///< Each of `lines` stands for half of its value.
    std::vector<VertexId> vertices{};
    std::vector<NodeCopy> prunedCopies{};   ///< Node copies that were pruned, and so have no vertex.
    std::vector<std::size_t> searchNodes{}; ///< Positions in Search::nodes.
    std::vector<Option> options{};
    std::optional<OptionId> taken{};
};

/// One step of a run. Applying its change to the state before it gives the state after it.
struct Event {
    const StepType* type = nullptr; ///< Never null in a run, and outlives the event.
    std::vector<Fact> facts;
    Focus focus;
    Change change;
    /// The number of the step that stands for this one, if it is folded away.
    std::optional<std::size_t> fold{};

    /// The kind of step.
    Action action() const { return type->action; }
    /// The value of the fact with this name; null if the step has no such fact of that type.
    template <class Value>
    const Value* fact(std::string_view name) const {
        for (const Fact& candidate : facts)
            if (candidate.name == name)
                return std::get_if<Value>(&candidate.value);
        return nullptr;
    }
};

} // namespace flowfront
