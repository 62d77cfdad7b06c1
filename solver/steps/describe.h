#pragma once

// Numbers and places in words, with the user's names and decimals. All of it is plain text.
//
// One notation for one thing: a pair in round brackets is a value in both objectives, a stroke is a fraction, and
// anything else carries its symbol, as in "π = 7, τ = 8" or "7 of 10".

#include "solver/steps/event.h"
#include "solver/steps/step_graph.h"

#include <functional>

namespace flowfront {

/// A fact in words. The value is in scaled units. Its ids must be those of this graph. Long lists and walks are cut.
std::string describe(const StepGraph& stage, const FactValue& value);
/// A cost in the first objective, with multiples of the simplex's penalty written as M: "7−M".
std::string describeCost1(const StepGraph& stage, Cost cost);
/// How fast a cost line grows with λ.
std::string describeSlope(const StepGraph& stage, CostPair cost);
/// "π = 7, τ = 8": the value of a cost line at λ, and its slope.
std::string describeLabel(const StepGraph& stage, CostPair cost, const Fraction& lambda);
/// An amount on a link as the user counts it, with the lower bound.
std::string describeFlow(const StepGraph& stage, LinkId link, Amount aboveLowerBound);
/// For print: the hyphens in "-3", "2-3λ" and "7-2M" become minus signs. Those in names such as "A1-2" stay.
std::string withMinusSigns(std::string_view text);

/// A list as "{a, b}", or "∅". Items are asked for in order, and of a long list only the first ones. `brackets` is two
/// ASCII characters.
std::string describeList(std::size_t count, const std::function<std::string(std::size_t)>& item,
                         std::string_view brackets = "{}");
/// The residual capacities of a cycle's edges, as a list in the form of describeList().
std::string describeRooms(const StepGraph& stage, const TraceState& state, const Walk& cycle);
/// The links' names, as a list in the form of describeList().
std::string describeSet(const StepGraph& stage, std::span<const LinkId> links);

} // namespace flowfront
