#pragma once

#include "app/style/data_table.h"
#include "app/style/widgets.h"
#include "solver/io/formats.h"

#include <QDialog>
#include <QTimer>

class QComboBox;
class QLineEdit;
class QPushButton;
class QSpinBox;

namespace flowfront::app {

/// Shows a table or a road network as it will be read, and asks for what the file does not say.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// `arcs` is the file's preview, and is not empty.
    ImportDialog(const QString& path, const Table& arcs, QWidget* parent);

    /// After it was accepted.
    LoadedNetwork take() { return std::move(loaded_.value()); }
    void accept() override;

private:
    QWidget* buildColumns(const Table& arcs);
    QWidget* buildProblem();
    void showPreview(const Table& arcs);
    /// Throws InputError.
    ImportOptions fileOptions() const;
    void reload();
    void offerNodes(const Network& network);

    std::filesystem::path path_;
    bool isRoads_;
    std::optional<LoadedNetwork> loaded_;
    DataTable* preview_;
    std::map<Column, QComboBox*> columns_;
    std::map<Column, int> guessed_;
    QStringList offered_;
    QComboBox* mark_;
    QLineEdit* nodesFile_;
    QComboBox* source_;
    QComboBox* sink_;
    QLineEdit* amount_;
    QSpinBox* horizon_;
    QLineEdit* timeStep_;
    QLineEdit* period_;
    QComboBox* rounding_;
    PlainLabel* status_;
    QPushButton* import_ = nullptr;
    QTimer soon_;
};

} // namespace flowfront::app
