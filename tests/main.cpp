#include "tests/support/registry.h"

#include <QTemporaryDir>
#ifdef QT_WIDGETS_LIB
#include "app/style/look.h"
#include <QApplication>
#endif

#include <cstdio>

// Usage: PROGRAM NAME [Qt Test options], where NAME_test.cpp holds the test class.
int main(int argc, char** argv) {
    // Settings, drafts and recent files of a test never mix with the user's. A test's child process shares its own.
    const QTemporaryDir home;
    if (!qEnvironmentVariableIsSet("FLOWFRONT_TEST_HOME"))
        for (const char* variable :
             {"FLOWFRONT_TEST_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"})
            qputenv(variable, home.path().toUtf8());
    QCoreApplication::setOrganizationName("flowfront");
#ifdef QT_WIDGETS_LIB
    const QApplication application(argc, argv);
    flowfront::app::applyTheme(false);
#else
    const QCoreApplication application(argc, argv);
#endif
    QStringList arguments = QCoreApplication::arguments();
    const auto& tests = flowfront::test::registry();
    const auto test = arguments.size() > 1 ? tests.find(arguments.takeAt(1).toStdString()) : tests.end();
    if (test == tests.end()) {
        std::fputs("Name one of these tests:\n", stderr);
        for (const auto& entry : tests)
            std::fprintf(stderr, "  %s\n", entry.first.c_str());
        return 2;
    }
    return QTest::qExec(test->second().get(), arguments);
}
