#pragma once

#include "app/document/latest_job.h"
#include "app/import/network_preview.h"
#include "app/import/streets/layer_field.h"
#include "app/import/streets/road_class_table.h"
#include "app/import/table_chooser.h"

#include <QDialog>
#include <QTimer>

class QCheckBox;
class QPushButton;
class QSpinBox;

namespace flowfront::app {

/// Imports a map of streets, with the layers of an evacuation. The files are read again after each change, off the GUI
/// thread.
class StreetDialog : public QDialog {
    Q_OBJECT

public:
    StreetDialog(const QString& path, QWidget* parent);

    /// Hands over the imported network. Call it only after the dialog was accepted.
    LoadedNetwork take() { return std::move(*loaded_); }
    /// The import options that the dialog's fields give. Throws InputError.
    ImportOptions fileOptions() const;
    /// While the files are being read, the dialog closes once they are.
    void accept() override;

private:
    QWidget* buildSetup();
    QWidget* buildClasses();
    void connectFields();
    void enableLayerOptions(const ImportOptions& options);
    /// Whether the file is so large that it is not read whole unless the user insists.
    bool waitsForArea() const;
    void reloadSoon();
    void reload();
    void read(ImportOptions options);
    void showLoaded(std::shared_ptr<LoadedNetwork> loaded, const QStringList& notes);
    void showFailure(const QString& message, std::optional<Setting> setting);

    std::filesystem::path path_;
    std::shared_ptr<LoadedNetwork> loaded_; // Null unless it is what the fields now say.
    bool acceptsOnceRead_ = false;
    bool isReading_ = false;
    QTabWidget* pages_;
    QComboBox* mode_;
    QLineEdit* area_;
    QSpinBox* minutes_;
    QLineEdit* step_;
    LayerField* people_ = nullptr;
    LayerField* exits_ = nullptr;
    LayerField* hazard_ = nullptr;
    QCheckBox* clipsPeople_;
    QCheckBox* fillsHazard_;
    QSpinBox* margin_;
    QCheckBox* closesRoads_;
    RoadClassTable* classes_;
    TableChooser* tables_;
    NetworkPreview* preview_;
    PlainLabel* status_;
    PlainLabel* warning_;
    QPushButton* import_ = nullptr;
    QTimer soon_;
    LatestJob job_;
};

} // namespace flowfront::app
