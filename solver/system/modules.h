#pragma once

#include <string>

namespace flowfront {

/// Loads one of Flowfront's modules for the rest of the process, and returns the address of a symbol in it. The module
/// is looked for beside the running program's folder, and then where the library was built to be installed. Throws
/// std::runtime_error with the reason.
void* symbolOfModule(const std::string& fileName, const char* symbol);

} // namespace flowfront
