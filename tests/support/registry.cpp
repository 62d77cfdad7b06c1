#include "tests/support/registry.h"

#include <filesystem>

namespace flowfront::test {

std::map<std::string, TestFactory>& registry() {
    static std::map<std::string, TestFactory> tests;
    return tests;
}

bool registerTest(const char* file, TestFactory factory) {
    const std::string stem = std::filesystem::path(file).stem().string();
    return registry().emplace(stem.substr(0, stem.rfind("_test")), factory).second;
}

} // namespace flowfront::test
