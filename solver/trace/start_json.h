#pragma once

// A start as JSON, in the names that the steps use. In that form it passes from one method's stage to another's.

#include "solver/trace/stage.h"

namespace flowfront {

/// Reads a start, or a point of a result with its flow. Throws InputError, naming the key and the cause. Whether a
/// method can use it is for Stage::startingFrom to say.
Start readStart(const StepGraph& graph, std::string_view json);
/// For one that takes the place of the saved start. It keeps that one's direction of λ, unless it names its own.
Start readGivenStart(const Stage& stage, std::string_view json);
/// On one line. The ids must be this graph's. Throws std::invalid_argument for flow on a copy that it lacks.
std::string writeStart(const StepGraph& graph, const Start& start);

/// What the network's key "starts" holds for this method. Empty if nothing.
std::optional<std::string> savedStart(const Network& network, Algorithm algorithm);
/// An empty start is taken out. Throws InputError if the text is no JSON, or if "starts" holds something else.
void saveStart(Network& network, Algorithm algorithm, const std::optional<std::string>& json);

} // namespace flowfront
