#pragma once

#include "app/document/document.h"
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

    void accept() override;

private:
    void suggestRange();

    Document& document_;
    QComboBox* varied_;
    QLineEdit* from_;
    QLineEdit* to_;
    QLineEdit* step_;
    PlainLabel* status_;
};

} // namespace flowfront::app
