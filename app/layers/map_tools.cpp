#include "app/layers/map_tools.h"

#include "app/canvas/map/polylines.h"
#include "app/layers/feature_dialog.h"
#include "app/layers/tool_painting.h"
#include "app/style/actions.h"
#include "app/style/text.h"

namespace flowfront::app {
namespace {

constexpr qsizetype kFewestCorners = 3;
/// In pixels: how near the pointer must be to a corner, and how far it must go for a press to become a drag.
constexpr double kCornerReach = 7, kLeastFeatureDrag = 4;
/// More selected features are not outlined.
constexpr std::size_t kMostOutlined = 2000;

/// The location to about a decimetre, since further digits would only lengthen the file.
Location drawnLocation(const MapGround& ground, QPointF point) {
    constexpr double kStepsInDegree = 1e6;
    const Location exact = ground.locationAt(point);
    return {std::round(exact.longitude * kStepsInDegree) / kStepsInDegree,
            std::round(exact.latitude * kStepsInDegree) / kStepsInDegree};
}

QString nounOf(LayerKind kind) {
    return kind == LayerKind::People ? "people" : kind == LayerKind::Exits ? "exit" : "hazard";
}

QAction* featureAction(QObject& parent, const QString& text, const char* shortcuts) {
    auto* action = new QAction(text, &parent);
    action->setShortcuts(keys(shortcuts));
    action->setShortcutContext(Qt::WidgetShortcut);
    action->setEnabled(false);
    return action;
}

} // namespace

MapTools::MapTools(Workspace& workspace, DiagramView& view)
    : QObject(&view), workspace_(workspace), view_(view), edit_(featureAction(*this, "Edit…", "F2; Return; Enter")),
      delete_(featureAction(*this, "Delete", "Del; Backspace")) {
    view.addActions({edit_, delete_});
    connect(edit_, &QAction::triggered, this, &MapTools::editSelected);
    connect(delete_, &QAction::triggered, this, &MapTools::deleteSelected);
    connect(&workspace.document, &Document::changed, this, &MapTools::followDocument);
    connect(&workspace.selection, &Selection::changed, this, [this] {
        if (!workspace_.selection.items().empty())
            select({});
    });
}

void MapTools::followDocument(Extent extent) {
    const std::array counts{layers().people.size(), layers().exits.size(), layers().hazards.size()};
    const bool isGone = extent == Extent::Everything || !isMap(workspace_.document.network());
    if (std::exchange(counts_, counts) != counts || isGone)
        selection_.clear();
    if (isGone)
        setTool(std::nullopt);
    drag_.reset();
    announce();
}

void MapTools::announce() {
    edit_->setEnabled(selection_.size() == 1);
    delete_->setEnabled(!selection_.empty());
    view_.update();
    emit changed();
}

void MapTools::setTool(std::optional<Tool> tool) {
    sketch_.clear();
    pointer_.reset();
    if (std::exchange(tool_, tool) || tool)
        view_.setCursor(tool ? Qt::CrossCursor : Qt::ArrowCursor);
    if (tool) {
        selection_.clear();
        workspace_.selection.set({});
        emit toolTaken();
    }
    announce();
}

void MapTools::select(std::vector<FeatureId> features) {
    if (features == selection_)
        return;
    selection_ = std::move(features);
    if (!selection_.empty()) {
        workspace_.selection.set({});
        setTool(std::nullopt);
    }
    announce();
}

void MapTools::revealSelection() {
    if (selection_.empty())
        return;
    const MapGround::Feature& feature = ground().feature(selection_.front());
    const Camera& camera = view_.camera();
    if (!overlap({camera.toPixels(feature.bounds.topLeft()), camera.toPixels(feature.bounds.bottomRight())},
                 view_.rect()))
        view_.reveal(feature.anchor);
}

QString MapTools::advice() const {
    if (tool_ && !tool_->drawsArea)
        return QString("Click the map where %1. Esc cancels.")
            .arg(tool_->kind == LayerKind::People ? "the people are" : "the exit or shelter is");
    if (tool_ && sketch_.size() < kFewestCorners)
        return "Click the corners of the area, one after the other. Esc cancels.";
    if (tool_)
        return "Click further corners. Double-click or press Enter to end.";
    if (selection_.size() == 1)
        return "Drag it on the map to move it, or double-click to edit it.";
    if (const QString lack = whatMapLacks(workspace_.document.network()); !lack.isEmpty())
        return lack + '.';
    return layers().hazards.empty() ? "Add a hazard to weigh time against exposure."
                                    : "Click a feature here or on the map to change it.";
}

std::optional<MapTools::Drag> MapTools::dragAt(QPointF pixel) const {
    const QPointF at = view_.camera().fromPixels(pixel);
    if (selection_.size() == 1) {
        const QPolygonF corners = cornersOf(placeOf(layers(), selection_.front()), ground(), view_.camera());
        for (qsizetype corner = 0; corner < corners.size(); ++corner)
            if (lengthOf(corners[corner] - pixel) <= kCornerReach)
                return Drag{selection_.front(), corner, at, at};
    }
    const std::vector<MapScene::Handle>& handles = view_.scene().map->handles;
    const auto topmost = std::find_if(handles.rbegin(), handles.rend(), [&](const MapScene::Handle& handle) {
        return handle.box.contains(pixel) && (handle.isMark || selection_ == std::vector{handle.feature});
    });
    if (topmost != handles.rend())
        return Drag{topmost->feature, std::nullopt, at, at};
    // Any other drag pans, so an area moves only once it is selected.
    if (selection_.size() == 1 && ground().feature(selection_.front()).contains(at))
        return Drag{selection_.front(), std::nullopt, at, at};
    return std::nullopt;
}

MapPlace MapTools::draggedPlace(const Drag& drag) const {
    const auto moved = [&](const Location& location) {
        return drawnLocation(ground(), ground().pointOf(location) + drag.now - drag.start);
    };
    const MapPlace place = placeOf(layers(), drag.feature);
    if (const auto* point = std::get_if<Location>(&place))
        return moved(*point);
    std::vector<MapPolygon> polygons = std::get<MapArea>(place).polygons();
    std::size_t corner = 0;
    for (MapPolygon& polygon : polygons)
        for (MapLine& ring : polygon)
            for (Location& vertex : ring)
                if (!drag.corner || *drag.corner == corner++)
                    vertex = moved(vertex);
    return MapArea(std::move(polygons));
}

bool MapTools::press(QPointF pixel) {
    drag_ = tool_ ? std::nullopt : dragAt(pixel);
    return drag_.has_value();
}

bool MapTools::move(QPointF pixel) {
    if (drag_) {
        drag_->now = view_.camera().fromPixels(pixel);
        drag_->hasLeft |= lengthOf(pixel - view_.camera().toPixels(drag_->start)) > kLeastFeatureDrag;
    } else if (tool_) {
        pointer_ = pixel;
    }
    if (drag_ || tool_) {
        view_.update();
        return true;
    }
    view_.setCursor(dragAt(pixel) ? Qt::SizeAllCursor : Qt::ArrowCursor);
    return false;
}

bool MapTools::release() {
    const std::optional<Drag> drag = std::exchange(drag_, std::nullopt);
    if (!drag)
        return false;
    if (!drag->hasLeft)
        return drag->corner.has_value();
    const MapPlace place = draggedPlace(*drag);
    edit(drag->corner ? "Move a corner" : "Move " + nounOf(drag->feature.kind),
         [&](MapLayers& edited) { setPlace(edited, drag->feature, place); });
    select({drag->feature});
    return true;
}

bool MapTools::click(QPointF pixel) {
    if (tool_) {
        addCorner(pixel);
        return true;
    }
    const std::optional<FeatureId> feature = view_.scene().map->featureAt(pixel);
    select(feature ? std::vector{*feature} : std::vector<FeatureId>());
    return feature.has_value();
}

bool MapTools::doubleClick(QPointF pixel) {
    if (tool_) {
        if (!sketch_.empty() && lengthOf(view_.camera().toPixels(sketch_.back()) - pixel) > kCornerReach)
            addCorner(pixel);
        if (sketch_.size() >= kFewestCorners)
            finishSketch();
        return true;
    }
    if (!click(pixel))
        return false;
    editSelected();
    return true;
}

bool MapTools::pressKey(int key) {
    if (key == Qt::Key_Escape && (tool_ || drag_ || !selection_.empty())) {
        if (!std::exchange(drag_, std::nullopt))
            selection_.clear();
        setTool(std::nullopt);
    } else if (tool_ && (key == Qt::Key_Return || key == Qt::Key_Enter)) {
        if (sketch_.size() >= kFewestCorners)
            finishSketch();
    } else if (tool_ && key == Qt::Key_Backspace && !sketch_.empty()) {
        sketch_.removeLast();
        announce();
    } else if (tool_ && key == Qt::Key_Space) {
        addCorner(QRectF(view_.rect()).center()); // For the keyboard alone, whose arrows move the map.
    } else {
        return false;
    }
    return true;
}

void MapTools::addCorner(QPointF pixel) {
    const auto isAt = [&](QPointF corner) { return lengthOf(view_.camera().toPixels(corner) - pixel) <= kCornerReach; };
    const bool closes = sketch_.size() >= kFewestCorners && isAt(sketch_.front());
    if (!closes && (sketch_.empty() || !isAt(sketch_.back())))
        sketch_ << view_.camera().fromPixels(pixel);
    announce();
    if (closes || !tool_->drawsArea)
        finishSketch();
}

void MapTools::finishSketch() {
    MapLine ring;
    for (const QPointF corner : std::as_const(sketch_))
        ring.push_back(drawnLocation(ground(), corner));
    const MapPlace place = tool_->drawsArea ? MapPlace(MapArea({{ring}})) : ring.front();
    const LayerKind kind = tool_->kind;
    const auto add = [this, kind, place](const FeatureValues& values) {
        editLayers(workspace_.document, "Add " + nounOf(kind),
                   [&](MapLayers& edited) { addFeature(edited, kind, place, values); });
    };
    const FeatureValues first{freeFeatureName(layers(), kind),
                              kind == LayerKind::Hazard ? std::optional(Decimal()) : std::nullopt};
    auto* dialog = new FeatureDialog(kind, first, add, view_.window());
    connect(dialog, &QDialog::finished, this, [this] { setTool(std::nullopt); });
    pointer_.reset();
    view_.update();
    dialog->open();
}

void MapTools::editSelected() {
    const FeatureId id = selection_.front();
    const auto change = [this, id](const FeatureValues& values) {
        editLayers(workspace_.document, "Edit " + nounOf(id.kind),
                   [&](MapLayers& edited) { setValues(edited, id, values); });
    };
    (new FeatureDialog(id.kind, valuesOf(layers(), id), change, view_.window()))->open();
}

void MapTools::deleteSelected() {
    edit(selection_.size() == 1 ? "Delete " + nounOf(selection_.front().kind) : "Delete features",
         [this](MapLayers& edited) { removeFeatures(edited, selection_); });
}

void MapTools::edit(const QString& name, const std::function<void(MapLayers&)>& change) {
    try {
        editLayers(workspace_.document, name, change);
    } catch (const InputError& error) {
        view_.update();
        emit failed(QString("Nothing was changed: %1.").arg(error.what()));
    }
}

void MapTools::paint(QPainter& painter, const Look& look) const {
    const Camera& camera = view_.camera();
    if (drag_ && drag_->hasLeft) {
        paintSelectedPlace(painter, look, draggedPlace(*drag_), ground(), camera, true);
    } else {
        for (std::size_t index = 0; index < std::min(selection_.size(), kMostOutlined); ++index)
            paintSelectedPlace(painter, look, placeOf(layers(), selection_[index]), ground(), camera,
                               selection_.size() == 1);
    }
    if (tool_) {
        QPolygonF corners;
        for (const QPointF corner : sketch_)
            corners << camera.toPixels(corner);
        paintSketch(painter, look, inkOf(tool_->kind), corners, tool_->drawsArea ? pointer_ : std::nullopt);
        paintAdvice(painter, look, view_.rect(), advice(), pointer_);
    } else if (const QString lack = whatMapLacks(workspace_.document.network()); !lack.isEmpty()) {
        paintAdvice(painter, look, view_.rect(), lack + ". The Layers pane has the tools.");
    }
}

} // namespace flowfront::app
