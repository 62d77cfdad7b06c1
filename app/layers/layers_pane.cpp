#include "app/layers/layers_pane.h"

#include "app/layers/layer_file_dialog.h"
#include "app/style/text.h"

#include <QAction>
#include <QGridLayout>
#include <QHeaderView>
#include <QPlainTextEdit>
#include <QScopedValueRollback>
#include <QToolButton>

namespace flowfront::app {
namespace {

/// The order of the list. People come last, since a census has thousands of features.
constexpr std::array kListedKinds{LayerKind::Exits, LayerKind::Hazard, LayerKind::People};
constexpr int kWidestNameColumn = 170;
/// The list and the notes share the room in this ratio.
constexpr int kListStretch = 3, kNotesStretch = 2;
constexpr const char* kLayerFilter = "Layers (*.shp *.gpkg *.geojson *.json *.kml *.csv *.tsv *.txt *.xlsx)";

FeatureId featureInRow(const MapLayers& layers, std::size_t row) {
    for (const LayerKind kind : kListedKinds) {
        if (row < countOf(layers, kind))
            return {kind, row};
        row -= countOf(layers, kind);
    }
    throw std::out_of_range("the list of features has no such row");
}

int rowOfFeature(const MapLayers& layers, FeatureId id) {
    std::size_t row = id.index;
    for (auto kind = kListedKinds.begin(); *kind != id.kind; ++kind)
        row += countOf(layers, *kind);
    return static_cast<int>(row);
}

std::vector<FeatureId> featuresSelectedIn(const QTableView& table, const MapLayers& layers) {
    std::vector<FeatureId> features;
    for (const QItemSelectionRange& range : table.selectionModel()->selection())
        for (int row = range.top(); row <= range.bottom(); ++row)
            features.push_back(featureInRow(layers, row));
    return features;
}

QToolButton* layerButton(const QString& icon, const QString& text, const QString& layer) {
    QToolButton* button = toolButton(icon, layer + ": " + QString(text).remove("…"));
    button->setText(text);
    button->setToolTip({});
    button->setAutoRaise(false);
    button->setFocusPolicy(Qt::StrongFocus);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    return button;
}

} // namespace

LayersPane::LayersPane(Document& document, MapTools& tools)
    : document_(document), tools_(tools), advice_(named(new PlainLabel(Ink::Blue), "What to do next")),
      table_(named(new DataTable, "Features")), model_(new LazyTableModel(table_)),
      notes_(named(new QPlainTextEdit, "Notes on the layers")) {
    table_->setModel(model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setEmptyText("The people, exits and hazards that you add are listed here.");
    table_->addActions({tools.editAction(), tools.deleteAction()});
    table_->horizontalHeader()->hide();
    table_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    table_->setMinimumHeight(2 * table_->verticalHeader()->defaultSectionSize());
    notes_->setReadOnly(true);
    notes_->setTabChangesFocus(true);
    notes_->setFrameShape(QFrame::NoFrame);
    notes_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    notes_->setMinimumHeight(2 * fontMetrics().lineSpacing());
    notes_->viewport()->setBackgroundRole(QPalette::Window);
    QWidget* line = rowOf({advice_, toolButton(tools.editAction()), toolButton(tools.deleteAction())}, 6);
    static_cast<QBoxLayout*>(line->layout())->setStretch(0, 1);
    line->setFixedHeight(2 * fontMetrics().lineSpacing() + 8); // Or the list would jump with each sentence.
    QBoxLayout* layout = stackIn(this, {makeButtons(), line});
    layout->addWidget(table_, kListStretch);
    layout->addWidget(notes_, kNotesStretch);

    connect(&document, &Document::changed, this, &LayersPane::showFeatures);
    connect(&tools, &MapTools::changed, this, &LayersPane::showTools);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &LayersPane::takeSelectedRows);
    connect(table_, &QTableView::doubleClicked, tools.editAction(), &QAction::trigger);
}

QWidget* LayersPane::makeButtons() {
    auto* buttons = new QWidget;
    auto* grid = new QGridLayout(buttons);
    grid->setContentsMargins(6, 6, 6, 0);
    grid->setSpacing(4);
    for (const LayerKind kind : kLayerKinds) {
        const int row = static_cast<int>(kind);
        const QString layer = std::array{"People", "Exits", "Hazard"}[row];
        grid->addWidget(new QLabel(layer + ' '), row, 0);
        for (const bool drawsArea : {false, true}) {
            if (kind == LayerKind::Hazard && !drawsArea)
                continue;
            const MapTools::Tool tool{kind, drawsArea};
            QToolButton* button =
                drawsArea ? layerButton("area", "Draw an area", layer) : layerButton("place", "Place a point", layer);
            button->setCheckable(true);
            connect(button, &QToolButton::clicked, this,
                    [this, tool](bool isOn) { tools_.setTool(isOn ? std::optional(tool) : std::nullopt); });
            toolButtons_.emplace_back(button, tool);
            grid->addWidget(button, row, drawsArea ? 2 : 1);
        }
        QToolButton* file = layerButton("open", "Add from file…", layer);
        connect(file, &QToolButton::clicked, this, [this, kind] { addFromFile(kind); });
        grid->addWidget(file, row, 3);
    }
    return buttons;
}

void LayersPane::addFromFile(LayerKind kind) {
    tools_.setTool(std::nullopt);
    const QString path = askOpenPath(window(), "Add a layer", kLayerFilter);
    if (path.isEmpty())
        return;
    try {
        auto* dialog = new LayerFileDialog(document_, kind, path, window());
        connect(dialog, &LayerFileDialog::added, this, &LayersPane::fileAdded);
        dialog->open();
    } catch (const std::runtime_error& error) {
        emit failed(QString("Nothing was added: %1.").arg(error.what()));
    }
}

void LayersPane::showEvent(QShowEvent* /*event*/) {
    showFeatures();
}

void LayersPane::showFeatures() {
    const Snapshot network = document_.snapshot();
    const MapLayers& layers = network->layers;
    const auto textAt = [network](std::size_t row, int column) {
        const FeatureId id = featureInRow(network->layers, row);
        return column == 0   ? featureKind(network->layers, id)
               : column == 1 ? featureName(*network, id)
                             : featureValue(*network, id);
    };
    {
        const QScopedValueRollback following(isFollowingMap_, true);
        model_->show(LazyTableModel::Content{{"Kind", "Name", "Count, capacity or start"},
                                             layers.people.size() + layers.exits.size() + layers.hazards.size(),
                                             textAt});
    }
    showTools();
    if (!isVisible()) // The notes place all features again, which only a reader of them should wait for.
        return;
    table_->fitColumns();
    table_->setColumnWidth(1, std::min(table_->columnWidth(1), kWidestNameColumn));
    QStringList notes;
    for (const std::string& note : document_.layerNotes())
        notes << leftToRight(textOf(note));
    notes_->setPlainText(notes.join('\n'));
    notes_->setVisible(!notes.empty());
}

void LayersPane::showTools() {
    for (const auto& [button, tool] : toolButtons_)
        button->setChecked(tools_.tool() == tool);
    advice_->setText(tools_.advice());
    const MapLayers& layers = document_.network().layers;
    // The tools hear of an edit before the list does, which then calls this again.
    const std::size_t count = layers.people.size() + layers.exits.size() + layers.hazards.size();
    if (static_cast<std::size_t>(model_->rowCount({})) != count ||
        featuresSelectedIn(*table_, layers) == tools_.selection())
        return;
    const QScopedValueRollback following(isFollowingMap_, true);
    table_->clearSelection();
    if (!tools_.selection().empty()) { // The map selects one feature at a time.
        const QModelIndex first = model_->index(rowOfFeature(layers, tools_.selection().front()), 0);
        table_->selectionModel()->setCurrentIndex(first, QItemSelectionModel::Select | QItemSelectionModel::Rows);
        table_->scrollTo(first);
    }
}

void LayersPane::takeSelectedRows() {
    if (isFollowingMap_)
        return;
    tools_.select(featuresSelectedIn(*table_, document_.network().layers));
    tools_.revealSelection();
}

} // namespace flowfront::app
