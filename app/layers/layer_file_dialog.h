#pragma once

#include "app/layers/layer_edits.h"
#include "app/style/widgets.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace flowfront::app {

/// Asks which column of a file holds the counts, capacities or times, and then adds the file's features to the map.
class LayerFileDialog : public QDialog {
    Q_OBJECT

public:
    /// Throws std::runtime_error if the file cannot be read.
    LayerFileDialog(Document& document, LayerKind kind, const QString& path, QWidget* parent);

    void accept() override;

signals:
    /// The features were added. `notes` says what was assumed of them, and may be empty.
    void added(const QString& notes);

private:
    LayerFileDialog(Document& document, LayerKind kind, std::filesystem::path path, const LayerColumns& columns,
                    QWidget* parent);

    Document& document_;
    LayerKind kind_;
    std::filesystem::path path_;
    QComboBox* column_;
    QCheckBox* clipsPeople_;
    QCheckBox* fillsHazard_;
    QSpinBox* hazardMargin_;
    QCheckBox* closesRoads_;
    QCheckBox* replaces_;
    PlainLabel* error_;
};

} // namespace flowfront::app
