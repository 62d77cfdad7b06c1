#include "app/export/export_dialog.h"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFontComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>

namespace flowfront::app {
namespace {

struct SizePreset {
    const char* name;
    QSizeF millimetres;
    double fontPoints;
};
constexpr std::array<SizePreset, 6> kSizePresets{{{"One column (84 mm)", {84, 66}, 8},
                                                  {"One column, IEEE (3.5 in)", {88.9, 68}, 8},
                                                  {"One and a half columns (129 mm)", {129, 90}, 9},
                                                  {"Two columns (174 mm)", {174, 105}, 9},
                                                  {"Two columns, IEEE (7.16 in)", {181.9, 110}, 9},
                                                  {"Slide (16:9)", {254, 142.9}, 15}}};
constexpr double kLeastSideMillimetres = 30, kMostSideMillimetres = 1200;

} // namespace

ExportDialog::ExportDialog(Figure figure, QString suggestedName, QWidget* parent)
    : QDialog(parent), figure_(std::move(figure)), suggestedName_(std::move(suggestedName)),
      preview_(named(new QLabel, "Preview")), status_(named(new PlainLabel(Ink::Muted), "Export status")),
      format_(named(new QComboBox, "Format")), preset_(named(new QComboBox, "Size")),
      width_(named(new QDoubleSpinBox, "Width")), height_(named(new QDoubleSpinBox, "Height")),
      unit_(named(new QComboBox, "Unit")), dpi_(named(new QSpinBox, "Resolution")),
      font_(named(new QFontComboBox, "Font")), fontSize_(named(new QDoubleSpinBox, "Font size")),
      title_(named(new QLineEdit, "Title")), xTitle_(named(new QLineEdit, "Label across")),
      yTitle_(named(new QLineEdit, "Label upwards")), legend_(named(new QCheckBox("&Legend"), "Legend")),
      pointLabels_(named(new QCheckBox("&Point labels"), "Point labels")),
      chosen_(named(new QCheckBox("Chosen plan"), "Chosen plan in the figure")),
      budget_(named(new QCheckBox("Budget"), "Budget in the figure")),
      scenarios_(named(new QCheckBox("Scenarios"), "Scenarios in the figure")),
      grey_(named(new QCheckBox("&Greyscale"), "Greyscale")) {
    setWindowTitle("Export a figure");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close, this);
    QPushButton* saveButton = named(buttons->addButton("&Save…", QDialogButtonBox::ActionRole), "Save");
    saveButton->setDefault(true);
    connect(saveButton, &QPushButton::clicked, this, &ExportDialog::save);
    connect(named(buttons->addButton("Cop&y", QDialogButtonBox::ActionRole), "Copy"), &QPushButton::clicked, this,
            &ExportDialog::copy);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    preview_->setAlignment(Qt::AlignCenter);
    preview_->setMinimumSize(520, 400);
    preview_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    preview_->setBackgroundRole(QPalette::Mid);
    preview_->setAutoFillBackground(true);
    auto* layout = new QGridLayout(this);
    layout->addWidget(preview_, 0, 0);
    layout->addLayout(buildForm(), 0, 1);
    layout->addWidget(status_, 1, 0);
    layout->addWidget(buttons, 1, 1);
    layout->setColumnStretch(0, 1);
    layout->setRowStretch(0, 1);
    resize(980, 520);

    restoreChoices();
    connectSize();
    for (QLineEdit* edit : {title_, xTitle_, yTitle_})
        connect(edit, &QLineEdit::textChanged, this, &ExportDialog::refresh);
    for (QCheckBox* box : {legend_, pointLabels_, chosen_, budget_, scenarios_, grey_})
        connect(box, &QCheckBox::toggled, this, &ExportDialog::refresh);
    for (QComboBox* box : std::initializer_list<QComboBox*>{format_, font_})
        connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
    connect(fontSize_, &QDoubleSpinBox::valueChanged, this, &ExportDialog::refresh);
    connect(this, &QDialog::finished, this, &ExportDialog::rememberChoices);
}

QFormLayout* ExportDialog::buildForm() {
    const auto* plot = std::get_if<Plot>(&figure_.content);
    format_->addItems({"PDF", "SVG", "PNG", plot ? "LaTeX (pgfplots)" : "LaTeX (TikZ)"});
    if (figure_.csv)
        format_->addItem("CSV (the points)");
    for (const SizePreset& preset : kSizePresets)
        preset_->addItem(preset.name);
    preset_->addItem("Custom");
    unit_->addItems({"mm", "in"});
    dpi_->setRange(50, 2400);
    dpi_->setSuffix(" dpi");
    fontSize_->setRange(4, 40);
    fontSize_->setDecimals(1);
    fontSize_->setSuffix(" pt");
    font_->setMaximumWidth(190);
    auto* form = new QFormLayout;
    form->addRow("&Format", format_);
    form->addRow("&Resolution", dpi_);
    form->addRow("Si&ze", preset_);
    form->addRow("", rowOf({width_, new QLabel("×"), height_, unit_}, 0));
    form->addRow("Font", rowOf({font_, fontSize_}, 0));
    form->addRow("&Title", title_);
    form->addRow("Label &across", xTitle_);
    form->addRow("Label &upwards", yTitle_);
    for (QCheckBox* box : {legend_, pointLabels_, grey_})
        form->addRow("", box);
    for (QWidget* field : std::initializer_list<QWidget*>{xTitle_, yTitle_, pointLabels_})
        form->setRowVisible(field, plot != nullptr);
    xTitle_->setPlaceholderText(plot ? plot->xTitle : "");
    yTitle_->setPlaceholderText(plot ? plot->yTitle : "");
    QWidget* marks = rowOf({chosen_, budget_, scenarios_}, 0);
    form->addRow("Show", marks);
    form->setRowVisible(marks, plot != nullptr);
    budget_->setChecked(true);
    scenarios_->setChecked(true);
    chosen_->setChecked(plot && !plot->rules.empty()); // A budget or a weight is there to show a choice.
    scenarios_->setEnabled(plot && !plot->overlays.empty());
    return form;
}

void ExportDialog::connectSize() {
    connect(preset_, &QComboBox::activated, this, [this](int index) {
        if (index < std::ssize(kSizePresets)) {
            fontSize_->setValue(kSizePresets[index].fontPoints);
            showSize(kSizePresets[index].millimetres);
        }
    });
    connect(unit_, &QComboBox::currentIndexChanged, this, [this] { showSize(millimetres_); });
    for (QDoubleSpinBox* box : {width_, height_}) {
        box->setKeyboardTracking(false);
        connect(box, &QDoubleSpinBox::valueChanged, this,
                [this] { showSize(QSizeF(width_->value(), height_->value()) * millimetresPerUnit()); });
    }
}

double ExportDialog::millimetresPerUnit() const {
    return unit_->currentIndex() == 0 ? 1 : kMillimetresPerInch;
}

void ExportDialog::showSize(QSizeF millimetres) {
    millimetres_ = millimetres;
    const double unit = millimetresPerUnit();
    for (QDoubleSpinBox* box : {width_, height_}) {
        const QSignalBlocker quiet(box);
        box->setDecimals(unit == 1 ? 1 : 2);
        box->setRange(kLeastSideMillimetres / unit, kMostSideMillimetres / unit);
        box->setSingleStep(unit == 1 ? 1 : 0.1);
        box->setValue((box == width_ ? millimetres.width() : millimetres.height()) / unit);
    }
    const auto* preset = std::find_if(kSizePresets.begin(), kSizePresets.end(),
                                      [&](const SizePreset& one) { return one.millimetres == millimetres; });
    preset_->setCurrentIndex(static_cast<int>(preset - kSizePresets.begin()));
    refresh();
}

void ExportDialog::restoreChoices() {
    const bool isPlot = std::holds_alternative<Plot>(figure_.content);
    const SizePreset& usual = kSizePresets[isPlot ? 2 : 3];
    QSettings settings;
    settings.beginGroup(isPlot ? "plot" : "graph");
    format_->setCurrentIndex(std::clamp(settings.value("format").toInt(), 0, format_->count() - 1));
    unit_->setCurrentIndex(settings.value("inches").toBool() ? 1 : 0);
    dpi_->setValue(settings.value("dpi", 300).toInt());
    font_->setCurrentFont(QFont(settings.value("font", QFontInfo(QApplication::font()).family()).toString()));
    fontSize_->setValue(settings.value("points", usual.fontPoints).toDouble());
    legend_->setChecked(settings.value("legend", true).toBool());
    grey_->setChecked(settings.value("grey").toBool());
    showSize(settings.value("size", usual.millimetres)
                 .toSizeF()
                 .expandedTo({kLeastSideMillimetres, kLeastSideMillimetres})
                 .boundedTo({kMostSideMillimetres, kMostSideMillimetres}));
}

void ExportDialog::rememberChoices() const {
    QSettings settings;
    settings.beginGroup(std::holds_alternative<Plot>(figure_.content) ? "plot" : "graph");
    settings.setValue("format", format_->currentIndex());
    settings.setValue("inches", unit_->currentIndex() == 1);
    settings.setValue("dpi", dpi_->value());
    settings.setValue("font", font_->currentFont().family());
    settings.setValue("points", fontSize_->value());
    settings.setValue("legend", legend_->isChecked());
    settings.setValue("grey", grey_->isChecked());
    settings.setValue("size", millimetres_);
}

FigureStyle ExportDialog::figureStyle() const {
    return {{millimetres_, font_->currentFont().family(), fontSize_->value(), grey_->isChecked()},
            dpi_->value(),
            title_->text(),
            xTitle_->text(),
            yTitle_->text(),
            legend_->isChecked(),
            pointLabels_->isChecked(),
            chosen_->isChecked(),
            budget_->isChecked(),
            scenarios_->isChecked()};
}

FigureFormat ExportDialog::format() const {
    return static_cast<FigureFormat>(format_->currentIndex());
}

void ExportDialog::resizeEvent(QResizeEvent* /*event*/) {
    refresh();
}

void ExportDialog::refresh() {
    const FigureStyle chosen = figureStyle();
    const QSizeF room = QSizeF(preview_->size().expandedTo(preview_->minimumSize())) - QSizeF(24, 24);
    const double dpi = kMillimetresPerInch *
                       std::min(room.width() / millimetres_.width(), room.height() / millimetres_.height()) *
                       devicePixelRatio();
    QPixmap picture = QPixmap::fromImage(
        imageOf(chosen.page, dpi, [&](QPainter& painter) { paintFigure(painter, figure_, chosen); }));
    picture.setDevicePixelRatio(devicePixelRatio());
    preview_->setPixmap(picture);
    dpi_->setEnabled(format() == FigureFormat::Png);

    if (omitsLabels(figure_, chosen))
        showStatus("Some labels have no room and are left out. A larger size or a smaller font makes room.");
    else
        showStatus(format() == FigureFormat::Tex ? "LaTeX sets the text in the document's font." : "");
}

void ExportDialog::showStatus(const QString& text, Ink ink) {
    status_->setInk(ink);
    status_->setText(text);
}

void ExportDialog::save() {
    QStringList endings = kFigureEndings.mid(0, format_->count());
    endings.move(format_->currentIndex(), 0);
    const QString path = askSavePath(this, "Save the figure", suggestedName_, endings);
    if (path.isEmpty())
        return;
    try {
        saveBytes(path, renderFigure(figure_, figureStyle(), *figureFormatOf(path)));
        emit saved(path);
        accept();
    } catch (const std::runtime_error& error) {
        showStatus(QString("Not saved: %1.").arg(error.what()), Ink::Red);
    }
}

void ExportDialog::copy() {
    try {
        auto clip = std::make_unique<QMimeData>();
        if (format() == FigureFormat::Tex || format() == FigureFormat::Csv) {
            clip->setText(renderFigure(figure_, figureStyle(), format()));
        } else {
            clip->setImageData(QImage::fromData(renderFigure(figure_, figureStyle(), FigureFormat::Png)));
            clip->setData("image/svg+xml", renderFigure(figure_, figureStyle(), FigureFormat::Svg));
        }
        QApplication::clipboard()->setMimeData(clip.release());
        showStatus("Copied to the clipboard.");
    } catch (const std::runtime_error& error) {
        showStatus(QString("Not copied: %1.").arg(error.what()), Ink::Red);
    }
}

} // namespace flowfront::app
