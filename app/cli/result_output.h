#pragma once

// Printing a result so that a stop can end it after any point.

#include "solver/report/result_text.h"
#include "solver/system/process/supervisor.h"

namespace flowfront::cli {

/// Writes to standard output as writeResult() does, and commits the command. If the supervisor ends it first, the
/// points so far are whole, and JSON is a valid partial result whose open ranges cover the others. For that, the status
/// of a long result in JSON comes after its points.
void printInterruptibly(const Network& network, const Frontier& frontier, OutputFormat format, Detail detail,
                        process::Supervisor& supervisor, const std::stop_token& stop);

/// Prints the JSON of a command that was stopped before it knew anything of its network.
void printEmptyPartialResult(const Limits& limits, bool isBudget);

} // namespace flowfront::cli
