#pragma once

// A start as JSON, in the names that the steps use. In that form it passes from one method's stage to another's.

#include "solver/trace/stage.h"

namespace flowfront {

/// Throws InputError, naming the key and the cause.
Start readStart(const StepGraph& graph, std::string_view json);
/// For one that takes the place of the saved start. It keeps that one's direction of λ, unless it names its own.
Start readGivenStart(const Stage& stage, std::string_view json);
std::string writeStart(const StepGraph& graph, const Start& start);

/// What the network's key "starts" holds for this method. Empty if nothing.
std::optional<std::string> savedStart(const Network& network, Algorithm algorithm);
/// An empty start is taken out.
void saveStart(Network& network, Algorithm algorithm, const std::optional<std::string>& json);

} // namespace flowfront
