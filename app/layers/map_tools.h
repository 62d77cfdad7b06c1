#pragma once

#include "app/canvas/diagram_view.h"
#include "app/document/workspace.h"
#include "app/layers/layer_edits.h"

class QAction;

namespace flowfront::app {

/// Draws, selects, drags and deletes the features of the map in a view. A sketch or a drag is only previewed while it
/// lasts, and is one edit when it ends. Features are never selected together with nodes or arcs.
class MapTools : public QObject {
    Q_OBJECT

public:
    struct Tool {
        LayerKind kind = LayerKind::People;
        bool drawsArea = false;
        friend bool operator==(const Tool&, const Tool&) = default;
    };

    MapTools(Workspace& workspace, DiagramView& view);

    /// What a click on the map adds; empty if it selects. A tool is put down once its feature is added.
    const std::optional<Tool>& tool() const { return tool_; }
    void setTool(std::optional<Tool> tool);
    const std::vector<FeatureId>& selection() const { return selection_; }
    void select(std::vector<FeatureId> features);
    /// Pans to the first selected feature if none of it is in view.
    void revealSelection();
    /// One sentence on what to do next.
    QString advice() const;

    /// They act on the selection, and have their keys in each widget to which they are added.
    QAction* editAction() const { return edit_; }
    QAction* deleteAction() const { return delete_; }

    // The view passes its events on while it shows a map. Each function returns whether it has used the event.
    bool press(QPointF pixel);
    bool move(QPointF pixel);
    /// Ends a drag. It is not used if the pointer never left, so that the view takes it for a click.
    bool release();
    /// A press and release without a drag between them.
    bool click(QPointF pixel);
    bool isDragging() const { return drag_.has_value(); }
    bool doubleClick(QPointF pixel);
    bool pressKey(int key);
    void paint(QPainter& painter, const Look& look) const;

signals:
    /// The tool, the sketch or the selection has changed.
    void changed();
    void toolTaken();
    void failed(const QString& message);

private:
    struct Drag {
        FeatureId feature;
        /// The position of the dragged corner among all of the area's; empty if the whole feature moves.
        std::optional<std::size_t> corner{};
        QPointF start{}; ///< In the diagram's coordinates, so that zooming meanwhile does no harm.
        QPointF now{};
        bool hasLeft = false;
    };

    const MapGround& ground() const { return *view_.diagram().map->ground; }
    const MapLayers& layers() const { return workspace_.document.network().layers; }
    void followDocument(Extent extent);
    void announce();

    void addCorner(QPointF pixel);
    void finishSketch();
    void editSelected();
    void deleteSelected();
    void edit(const QString& name, const std::function<void(MapLayers&)>& change);

    std::optional<Drag> dragAt(QPointF pixel) const;
    MapPlace draggedPlace(const Drag& drag) const;

    Workspace& workspace_;
    DiagramView& view_;
    QAction* edit_;
    QAction* delete_;
    std::optional<Tool> tool_;
    QPolygonF sketch_;               // The point or the corners so far, in the diagram's coordinates.
    std::optional<QPointF> pointer_; // In pixels, while a tool follows it.
    std::vector<FeatureId> selection_;
    std::array<std::size_t, kLayerKinds.size()> counts_{}; // The selection holds while these stay.
    std::optional<Drag> drag_;
};

} // namespace flowfront::app
