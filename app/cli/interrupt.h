#pragma once

#include <stop_token>

namespace flowfront::cli {

/// A token that the first Ctrl-C or SIGTERM stops. The program ends at the second.
/// To be called once, before any other thread starts.
std::stop_token stopOnInterrupt();

} // namespace flowfront::cli
