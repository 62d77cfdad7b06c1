#pragma once

#include "app/layers/layer_edits.h"
#include "app/style/widgets.h"

#include <QDialog>

class QCheckBox;
class QLineEdit;

namespace flowfront::app {

/// Asks for the name and the count, capacity or start of one feature.
class FeatureDialog : public QDialog {
    Q_OBJECT

public:
    /// If it throws InputError, the dialog shows the message and stays open.
    using Apply = std::function<void(const FeatureValues&)>;

    FeatureDialog(LayerKind kind, const FeatureValues& values, Apply apply, QWidget* parent);

    void accept() override;

private:
    /// Throws InputError.
    std::optional<Decimal> typedAmount() const;

    LayerKind kind_;
    Apply apply_;
    QLineEdit* name_;
    QLineEdit* amount_;
    QCheckBox* closesRoads_;
    PlainLabel* error_;
};

/// The check box that says whether a hazard closes roads.
QCheckBox* closesRoadsBox();

} // namespace flowfront::app
