#pragma once

#include "solver/io/formats.h"
#include "solver/solve.h"
#include "tests/support/circulation.h"

#include <QStringList>

namespace flowfront::test {

/// Within tests/data.
std::string dataPath(const std::string& name);
Network loadCase(const std::string& name);
/// The networks in a folder of tests/data, as names for loadCase.
std::vector<std::string> casesIn(const std::string& folder);
/// A network file's content, with single quotes for double ones and without "format" and "version".
Network networkFrom(std::string members);

/// "complete: (24,34) (25,29)", for comparisons whose failures can be read.
QString summaryOf(const Frontier& frontier);
QString summaryOf(Status status, const std::vector<Costs>& points);
/// The same from the answer file beside a case; empty if that does not tell.
QString knownSummary(const std::string& name, PointSet points);

/// What the verifier objects to in the result; empty if nothing.
QString faultOf(const Network& network, const Frontier& frontier);

/// How many milliseconds a test waits for a program or a thread. It is 3/4 of Qt Test's limit for a function,
/// which QTEST_FUNCTION_TIMEOUT sets, so that the failure can still say what was waited for.
int longestWait();

/// The output of another program; a failure of the test if that fails.
QString outputOf(const QString& program, const QStringList& arguments, const QString& folder = {});

/// The message of the InputError that `work` throws; empty if it throws none.
template <class Work>
QString errorOf(Work work) {
    try {
        work();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

} // namespace flowfront::test

#define VERIFY_CONTAINS(text, part)                                                                                    \
    do {                                                                                                               \
        const QString& searched = text;                                                                                \
        QVERIFY2(searched.contains(part), qPrintable("\"" + searched + "\" lacks \"" + (part) + "\""));                \
    } while (false)
