#pragma once

#include "app/document/live_solver.h"

namespace flowfront::app {

/// Keeps the frontier of each scenario up to date, off the GUI thread, once the live solver has that of the active one.
class ScenarioSolver : public QObject {
    Q_OBJECT

public:
    ScenarioSolver(Document& document, const LiveSolver& live);

    /// Whether some frontier may still be out of date.
    bool isBusy() const { return isBusy_; }
    /// For each scenario that has no frontier, by its name: the reason.
    const std::map<std::string, QString>& faults() const { return faults_; }

signals:
    void progressed();

private:
    void outdate();
    void startIfReady();

    Document& document_;
    const LiveSolver& live_;
    bool isOutdated_ = false;
    bool isBusy_ = false;
    std::map<std::string, QString> faults_;
    LatestJob job_;
};

/// A name that no scenario has: `wanted`, with a number after it if need be.
std::string freeScenarioName(const Study& study, const std::string& wanted);

} // namespace flowfront::app
