#pragma once

#include <QTest>

#include <map>
#include <memory>
#include <string>

namespace flowfront::test {

using TestFactory = std::unique_ptr<QObject> (*)();

/// The test classes of this program, by the NAME of their NAME_test.cpp.
std::map<std::string, TestFactory>& registry();
bool registerTest(const char* file, TestFactory factory);

} // namespace flowfront::test

/// Stands once at the end of each NAME_test.cpp, before the include of NAME_test.moc.
#define FLOWFRONT_TEST(Class)                                                                                          \
    static const bool registered##Class = flowfront::test::registerTest(                                               \
        __FILE__, []() -> std::unique_ptr<QObject> { return std::make_unique<Class>(); });
