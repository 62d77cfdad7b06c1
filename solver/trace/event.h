#pragma once

#include "solver/trace/script.h"
#include "solver/trace/state.h"

#include <variant>

namespace flowfront {

struct Units {
    Amount amount = 0;
};
/// The function (1−λ)·first + λ·second.
struct CostLine {
    CostPair cost;
};
/// That function's value at one λ.
struct WeightedCost {
    Totals cost;
    Fraction lambda;
    bool perUnit = true; ///< Else that of a whole flow, which has another scale.
};

using FactValue = std::variant<std::int64_t, Fraction, LambdaRange, Units, CostPair, Totals, CostLine, WeightedCost,
                               VertexId, LinkId, std::vector<VertexId>, std::vector<LinkId>, Walk, std::string>;

/// One of the numbers or places that justify a step.
struct Fact {
    std::string_view name;
    FactValue value;
};

/// What a step points at.
struct Focus {
    std::optional<Edge> edge{}; ///< Entering, relaxed or branched on.
    std::optional<LinkId> leaving{};
    std::optional<VertexId> vertex{};
    Walk walk{};
    std::vector<LinkId> candidates{};
    std::vector<CostPair> lines{}; ///< Cost lines that are being compared.
};

struct Event {
    const StepType* type = nullptr;
    std::vector<Fact> facts;
    Focus focus;
    Change change;

    Action action() const { return type->action; }
    /// Null if the step has no such fact of that type.
    template <class Value>
    const Value* fact(std::string_view name) const {
        for (const Fact& candidate : facts)
            if (candidate.name == name)
                return std::get_if<Value>(&candidate.value);
        return nullptr;
    }
};

} // namespace flowfront
