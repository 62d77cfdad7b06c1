#pragma once

// A start as JSON, in the names that the steps use. In that form it passes from one method's stage to another's.

#include "solver/trace/stage.h"

namespace flowfront {

/// Reads a start, or a point of a result with its flow. Throws InputError, naming the key and the cause. Whether a
/// method can use it is for Stage::startingFrom to say.
Start readStart(const StepGraph& graph, std::string_view json);
/// Reads a start that replaces the one saved in the network. The saved start's direction of λ is kept, unless the new
/// one names its own.
Start readGivenStart(const Stage& stage, std::string_view json);
/// Writes a start as JSON on one line. The ids must be this graph's. Throws std::invalid_argument for flow on a copy
/// that it lacks.
std::string writeStart(const StepGraph& graph, const Start& start);

/// What the network's key "starts" holds for this method. Empty if nothing.
std::optional<std::string> savedStart(const Network& network, Algorithm algorithm);
/// Saves this method's start under the network's key "starts", or removes it if `json` is empty. Throws InputError if
/// the text is no JSON, or if "starts" holds something else.
void saveStart(Network& network, Algorithm algorithm, const std::optional<std::string>& json);

} // namespace flowfront
