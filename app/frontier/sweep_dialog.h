#pragma once

#include "app/document/document.h"
#include "app/document/latest_job.h"
#include "app/style/widgets.h"

#include <QDialog>

class QComboBox;
class QLineEdit;

namespace flowfront::app {

/// Adds a scenario for each horizon or amount in a range.
class SweepDialog : public QDialog {
    Q_OBJECT

public:
    SweepDialog(Document& document, QWidget* parent);

    /// Makes the scenarios off the GUI thread. The dialog stays open until they are made.
    void accept() override;
    void reject() override;
    bool isBusy() const { return isBusy_; }

private:
    void suggestRange();
    void add(const std::vector<StudyScenario>& scenarios);
    void refuse(const QString& reason);

    Document& document_;
    QComboBox* varied_;
    QLineEdit* from_;
    QLineEdit* to_;
    QLineEdit* step_;
    PlainLabel* status_;
    bool isBusy_ = false;
    LatestJob job_;
};

} // namespace flowfront::app
