#pragma once

#include <cstdint>
#include <string>

namespace flowfront {

/// In bytes: the machine's memory, or less where a limit is set on this process or its container.
std::uint64_t memoryLimit();

/// Refuses work before it starts, so that it does not fail slowly. Throws InputError: "`what` needs about…".
void requireMemory(std::uint64_t bytes, const std::string& what);

} // namespace flowfront
