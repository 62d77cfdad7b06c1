#pragma once

#include "solver/model/network.h"

namespace flowfront {

/// What verifyResult() has found.
struct Verification {
    /// The first claim that was found false; empty if the result is accepted.
    std::optional<std::string> fault;
    /// For an accepted result: what the check has proven, and what it cannot prove, as one phrase for each claim.
    std::vector<std::string> proven;
    std::vector<std::string> notProven;
};

/// Re-checks a result that was written as JSON with flows, using nothing that the methods use.
/// Throws InputError if the text is no such result.
Verification verifyResult(const Network& network, std::string_view resultJson);

} // namespace flowfront
