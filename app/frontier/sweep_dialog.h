#pragma once

#include "app/document/live_solver.h"
#include "app/frontier/plot.h"
#include "app/style/widgets.h"
#include "solver/analysis/scenarios.h"

#include <QDialog>

class QComboBox;
class QLineEdit;
class QPushButton;

namespace flowfront::app {

/// Solves a family of networks in the background, and hands each frontier over as it is found.
class SweepDialog : public QDialog {
    Q_OBJECT

public:
    SweepDialog(Snapshot network, const Options& options, QWidget* parent);
    ~SweepDialog() override;

signals:
    void started();
    void found(const flowfront::app::Scenario& scenario);

private:
    void suggestRange();
    void start();
    void solveAll(Varied varied, const std::vector<Decimal>& values, Options options);

    Snapshot network_;
    Options options_;
    QComboBox* varied_;
    QLineEdit* from_;
    QLineEdit* to_;
    QLineEdit* step_;
    QComboBox* points_;
    PlainLabel* status_;
    QPushButton* run_;
    std::stop_source stop_;
    QThreadPool pool_;
};

} // namespace flowfront::app
