#include "app/layers/layer_file_dialog.h"

#include "app/layers/feature_dialog.h"
#include "app/style/native_path.h"
#include "app/style/text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>
#include <QSpinBox>

namespace flowfront::app {
namespace {

constexpr int kLayerFileDialogWidth = 440;
constexpr int kWidestMarginMetres = 10'000, kMarginStepMetres = 50;

struct LayerFileWording {
    const char* what;
    const char* column;
    const char* noColumn;
};
/// By LayerKind.
constexpr std::array<LayerFileWording, kLayerKinds.size()> kLayerFileWordings{
    {{"people", "&Column that counts them", "none: each point is one"},
     {"exits", "&Column of capacities", "none: each takes any number"},
     {"hazard", "Column of &times, in minutes", "none: dangerous from the start"}}};

template <class LayerFeature>
void takeFeatures(std::vector<LayerFeature>& own, const std::vector<LayerFeature>& read, bool replaces) {
    if (replaces)
        own.clear();
    own.insert(own.end(), read.begin(), read.end());
}

} // namespace

LayerFileDialog::LayerFileDialog(Document& document, LayerKind kind, const QString& path, QWidget* parent)
    : LayerFileDialog(document, kind, nativePath(path), layerColumnsOf(nativePath(path), kind), parent) {}

LayerFileDialog::LayerFileDialog(Document& document, LayerKind kind, std::filesystem::path path,
                                 const LayerColumns& columns, QWidget* parent)
    : QDialog(parent), document_(document), kind_(kind), path_(std::move(path)),
      column_(named(new QComboBox, "Column")),
      clipsPeople_(named(new QCheckBox("Count only the &part of an area that is among the streets"), "Clip")),
      fillsHazard_(named(new QCheckBox("&Fill in between its areas, as for sightings of a fire"), "Fill in")),
      hazardMargin_(named(new QSpinBox, "Margin")), closesRoads_(closesRoadsBox()),
      replaces_(named(new QCheckBox, "Replace")), error_(named(new PlainLabel(Ink::Red), "Error")) {
    const LayerFileWording& wording = kLayerFileWordings[static_cast<std::size_t>(kind)];
    const QString name = QString("Add %1 from a file").arg(kind == LayerKind::Hazard ? "a hazard" : wording.what);
    setWindowTitle(name);
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(kLayerFileDialogWidth);
    column_->addItem(wording.noColumn);
    for (const std::string& column : columns.names) {
        column_->addItem(textOf(column));
        if (column == columns.usual)
            column_->setCurrentIndex(column_->count() - 1);
    }
    replaces_->setText(QString("&Replace the %1 on the map").arg(wording.what));
    hazardMargin_->setRange(0, kWidestMarginMetres);
    hazardMargin_->setSingleStep(kMarginStepMetres);
    hazardMargin_->setSuffix(" m");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText("Add");
    auto* form = new QFormLayout(this);
    form->addRow("File", new PlainLabel(Ink::Text, textOf(path_.filename().string())));
    form->addRow(wording.column, column_);
    form->addRow("&Widen it by", hazardMargin_);
    for (QCheckBox* box : {clipsPeople_, fillsHazard_, closesRoads_, replaces_})
        form->addRow(box);
    for (QWidget* field : std::initializer_list<QWidget*>{hazardMargin_, fillsHazard_, closesRoads_})
        form->setRowVisible(field, kind == LayerKind::Hazard);
    form->setRowVisible(clipsPeople_, kind == LayerKind::People);
    form->setRowVisible(replaces_, countOf(document.network().layers, kind) > 0);
    form->addRow(error_);
    form->addRow(buttons);
    error_->hide();
    connect(buttons, &QDialogButtonBox::accepted, this, &LayerFileDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    resize(kLayerFileDialogWidth, form->totalHeightForWidth(kLayerFileDialogWidth));
}

void LayerFileDialog::accept() {
    ImportOptions options;
    (kind_ == LayerKind::People  ? options.people
     : kind_ == LayerKind::Exits ? options.exitLayer
                                 : options.hazard) =
        LayerFile{path_, column_->currentIndex() == 0 ? "" : column_->currentText().toStdString()};
    options.clipsPeople = clipsPeople_->isChecked();
    options.fillsHazard = fillsHazard_->isChecked();
    options.hazardMargin = hazardMargin_->value();
    options.closesRoads = closesRoads_->isChecked();
    Notes notes;
    try {
        editLayers(document_, windowTitle(), [&](MapLayers& layers) {
            const MapLayers read = readLayerFiles(document_.network(), options, notes);
            if (kind_ == LayerKind::People)
                takeFeatures(layers.people, read.people, replaces_->isChecked());
            else if (kind_ == LayerKind::Exits)
                takeFeatures(layers.exits, read.exits, replaces_->isChecked());
            else
                takeFeatures(layers.hazards, read.hazards, replaces_->isChecked());
        });
    } catch (const std::runtime_error& error) {
        error_->showText(capitalised(error.what()) + '.');
        return;
    }
    QStringList sentences;
    for (const std::string& note : notes)
        sentences << textOf(note);
    emit added(sentences.join('\n'));
    QDialog::accept();
}

} // namespace flowfront::app
