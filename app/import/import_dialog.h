#pragma once

#include "app/editor/time_fields.h"
#include "app/import/doubt_list.h"
#include "app/import/network_preview.h"
#include "app/import/table_chooser.h"

#include <QDialog>
#include <QTimer>

class QCheckBox;
class QPushButton;
class QSpinBox;

namespace flowfront::app {

/// Shows a file's tables and the network that they make, and asks for what the file does not say.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// `tables` is the file's preview, and is not empty.
    ImportDialog(const QString& path, std::vector<TablePreview> tables, QWidget* parent);

    /// Hands over the imported network. Call it only after the dialog was accepted.
    LoadedNetwork take() { return std::move(loaded_.value()); }
    /// The import options that the dialog's fields give. Throws InputError.
    ImportOptions fileOptions() const;
    void accept() override;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* buildProblem();
    QWidget* buildNumbers();
    void addTimeOptions(ImportOptions& options) const;
    void prepareEvacuation();
    void focusFieldOf(Setting setting);
    void enableFields();
    void reload();
    void showLoaded();
    void offerNodes(const Network& network);

    std::filesystem::path path_;
    bool isRoads_;
    bool tablesAreStale_ = false;
    std::optional<LoadedNetwork> loaded_;
    DoubtList* doubts_ = new DoubtList;
    TableChooser* tables_;
    NetworkPreview* preview_;
    QStringList offered_;
    QLineEdit* nodesFile_;
    QLineEdit* origin_;
    QComboBox* source_;
    QComboBox* sink_;
    QLineEdit* amount_;
    QLineEdit* exits_;
    QLineEdit* share_;
    QCheckBox* twoWay_;
    QSpinBox* horizon_;
    QComboBox* fileUnit_;
    QLineEdit* timeStep_;
    QComboBox* stepUnit_;
    QLineEdit* period_;
    RoundingFields rounding_;
    /// The unit of the travel times, once the file has been seen to tell it.
    std::optional<TimeUnit> statedUnit_;
    QComboBox* mark_;
    QSpinBox* decimals_;
    PlainLabel* status_;
    PlainLabel* warning_;
    QPushButton* import_ = nullptr;
    QTimer soon_;
};

/// A file dialog's filter for all the endings of some formats: "Tables (*.csv *.tsv)".
QString filterOf(const QString& title, const std::vector<FormatInfo>& formats);

} // namespace flowfront::app
