#pragma once

// Steps in words, with the user's names and decimals. All of it is plain text.

#include "solver/trace/event.h"
#include "solver/trace/stage.h"

namespace flowfront {

std::string describe(const Stage& stage, const FactValue& value);
/// A cost in the first objective, with multiples of the simplex's penalty written as M: "7−M".
std::string describeCost1(const Stage& stage, Cost cost);
/// "(π, τ)": the value of a cost line at λ, and its slope.
std::string describeLabel(const Stage& stage, CostPair cost, const Fraction& lambda);
std::string sentenceOf(const Stage& stage, const Event& event);

} // namespace flowfront
