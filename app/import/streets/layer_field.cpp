#include "app/import/streets/layer_field.h"

#include "app/style/native_path.h"
#include "app/style/text.h"
#include "app/style/widgets.h"

#include <QComboBox>
#include <QDir>
#include <QFormLayout>
#include <QLineEdit>
#include <QToolButton>

namespace flowfront::app {
namespace {

struct LayerTexts {
    const char* title;
    const char* hint;
    const char* columnTitle;
    const char* withoutColumn;
};

LayerTexts textsOf(LayerKind kind) {
    if (kind == LayerKind::People)
        return {"People", "points or areas, such as census blocks", "Counted by", "(no column: one at each point)"};
    if (kind == LayerKind::Exits)
        return {"Exits", "points, or areas that are safe", "Limited by", "(no column: no limit)"};
    return {"Hazard", "areas, such as the outlines of a fire", "From the minute", "(no column: from the start)"};
}

} // namespace

LayerField::LayerField(LayerKind kind, std::filesystem::path folder, QFormLayout& form)
    : QObject(&form), kind_(kind), folder_(std::move(folder)), file_(named(new QLineEdit, textsOf(kind).title)),
      column_(named(new QComboBox, textsOf(kind).columnTitle)) {
    const QString title = "Choose the file of " + file_->accessibleName().toLower();
    QToolButton* browse = toolButton("open", title);
    file_->setPlaceholderText(textsOf(kind).hint);
    file_->setClearButtonEnabled(true);
    column_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    form.addRow(file_->accessibleName(), rowOf({file_, browse}, 0));
    form.addRow(column_->accessibleName(), column_);
    forgetColumns();

    connect(browse, &QToolButton::clicked, this, [this, title] {
        const QString path = askOpenPath(file_->window(), title,
                                         "Layers (*.shp *.zip *.gpkg *.geojson *.json *.kml *.kmz *.fgb *.csv *.tsv)");
        const QString beside = QDir(textOf(folder_.string())).relativeFilePath(path);
        if (!path.isEmpty())
            file_->setText(beside.startsWith("..") ? path : beside);
    });
    connect(file_, &QLineEdit::textChanged, this, [this] {
        forgetColumns();
        emit changed();
    });
    connect(column_, &QComboBox::currentIndexChanged, this, &LayerField::changed);
}

std::optional<LayerFile> LayerField::chosen() const {
    const QString name = file_->text().trimmed();
    if (name.isEmpty())
        return std::nullopt;
    LayerFile file{nativePath(QDir(textOf(folder_.string())).filePath(name))};
    if (column_->isEnabled())
        file.column = column_->currentIndex() == 0 ? "" : column_->currentText().toStdString();
    return file;
}

bool LayerField::lacksColumns() const {
    return !file_->text().trimmed().isEmpty() && !column_->isEnabled();
}

void LayerField::forgetColumns() {
    const QSignalBlocker quiet(column_);
    column_->clear();
    column_->setEnabled(false);
}

void LayerField::showColumns(const LayerColumns& columns) {
    const QSignalBlocker quiet(column_);
    column_->clear();
    column_->addItem(textsOf(kind_).withoutColumn);
    for (const std::string& name : columns.names)
        column_->addItem(textOf(name));
    if (columns.usual)
        column_->setCurrentText(textOf(*columns.usual));
    column_->setEnabled(true);
}

void LayerField::focusColumn() {
    // Taking the focus from a field in which the user is still typing would lose their keys.
    if (!qobject_cast<QLineEdit*>(file_->window()->focusWidget()))
        column_->setFocus();
}

} // namespace flowfront::app
