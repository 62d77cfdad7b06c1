#pragma once

#include <cstdint>
#include <string>

namespace flowfront {

/// The memory available, in bytes: that of the machine, or less where a limit is set on this process or its container.
std::uint64_t memoryLimit();

/// Throws InputError ("`what` needs about…") if work that takes `bytes` would not fit in memory, so that it is refused
/// at once and does not fail slowly.
void requireMemory(std::uint64_t bytes, const std::string& what);

} // namespace flowfront
