#pragma once

#include "solver/io/import/layer_files.h"

#include <QWidget>

class QComboBox;
class QFormLayout;
class QLineEdit;

namespace flowfront::app {

/// The fields in which the file of a layer is chosen, and the column that is read of it.
class LayerField : public QObject {
    Q_OBJECT

public:
    /// Adds two rows to the form. A name that is typed without a folder is looked for in `folder`.
    LayerField(LayerKind kind, std::filesystem::path folder, QFormLayout& form);

    LayerKind kind() const { return kind_; }
    /// Empty if no file is named. It has no column until the user or showColumns() has chosen one.
    std::optional<LayerFile> chosen() const;
    /// Whether a file is named whose columns have not been shown yet.
    bool lacksColumns() const;
    /// Offers the file's columns, with the usual one chosen.
    void showColumns(const LayerColumns& columns);
    void focusColumn();

signals:
    void changed();

private:
    void forgetColumns();

    LayerKind kind_;
    std::filesystem::path folder_;
    QLineEdit* file_;
    QComboBox* column_;
};

} // namespace flowfront::app
