#pragma once

#include "app/document/document.h"
#include "app/editor/time_fields.h"
#include "app/style/widgets.h"

#include <QDialog>

class QCheckBox;
class QLineEdit;

namespace flowfront::app {

/// Sets the length of a time step, and whether an objective is elapsed time. It previews what will be rescaled.
class TimeDialog : public QDialog {
    Q_OBJECT

public:
    TimeDialog(Document& document, QWidget* parent);

    void accept() override;

private:
    /// Sets the step and the rounding, which all scenarios share. Returns what it rescaled. Throws InputError.
    std::vector<std::string> retime(Network& network) const;
    std::optional<TimeStep> step() const;
    void preview();
    void showStatus(const QString& text, bool works);

    Document& document_;
    QLineEdit* length_;
    QComboBox* unit_;
    QLineEdit* start_;
    QCheckBox* rescale_;
    RoundingFields rounding_;
    StepRounding roundingAtStart_;
    QLineEdit* span_;
    QComboBox* elapsed_;
    PlainLabel* status_;
    QPushButton* accept_ = nullptr;
};

} // namespace flowfront::app
