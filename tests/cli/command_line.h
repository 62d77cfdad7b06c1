#pragma once

// Runs flowfront-cli in tests/data.

#include "tests/support/cases.h"

#include <QProcess>
#include <nlohmann/json.hpp>

namespace flowfront::test {

using Json = nlohmann::json;

/// How a command ended. The code is -1 if it crashed or did not end.
struct Run {
    int code;
    QString out;
    QString err;
    Json json() const { return Json::parse(out.toStdString()); }
};

inline void start(QProcess& process, const QString& arguments) {
    process.setWorkingDirectory(dataPath("").c_str());
    process.start(FLOWFRONT_BIN_DIR "/flowfront-cli", QProcess::splitCommand(arguments));
}

inline Run finish(QProcess& process) {
    const bool ended = process.waitForFinished(longestWait()) || process.state() == QProcess::NotRunning;
    return {ended && process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            QString::fromUtf8(process.readAllStandardOutput()), QString::fromUtf8(process.readAllStandardError())};
}

inline Run run(const QString& arguments) {
    QProcess process;
    start(process, arguments);
    return finish(process);
}

} // namespace flowfront::test
