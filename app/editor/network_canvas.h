#pragma once

#include "app/canvas/arc_style.h"
#include "app/canvas/diagram_view.h"
#include "app/document/workspace.h"
#include "app/editor/attribute_form.h"
#include "app/layers/map_tools.h"

namespace flowfront::app {

enum class Tool { Select, Node, Arc };

/// Where the network is drawn and edited. A gesture is only previewed while it lasts, and is one edit when it ends.
/// On a map the junctions stay where they are, a drag pans, and the pointer goes to the MapTools first.
class NetworkCanvas : public DiagramView {
    Q_OBJECT

public:
    explicit NetworkCanvas(Workspace& workspace);

    void setTool(Tool tool);
    MapTools& mapTools() { return *mapTools_; }
    void setSnapping(bool snapping);
    const ArcStyle& arcStyle() const { return arcStyle_; }
    void setArcStyle(const ArcStyle& style);

    /// Opens a small form beside the selection.
    void editSelection();
    /// Adds a node under the pointer if that is on the canvas, and else at a free place in view.
    void addNode();
    void addArc(NodeId from, NodeId to);
    void revealSelection();
    /// Applies and closes the form that editSelection() opened. Returns false, and leaves it open, if it holds an
    /// error.
    bool finishEditing();

protected:
    void paintUnder(QPainter& painter, const Look& look) override;
    void paintOver(QPainter& painter, const Look& look) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    struct Gesture {
        enum class Kind { Band, Move, Connect };

        Kind kind;
        QPointF start; ///< In the diagram's coordinates, so that zooming meanwhile does no harm.
        QPointF now;
        NodeId node{};
        std::optional<NodeId> target{}; ///< A node dropped on another makes an arc instead of moving.
        bool left = false;              ///< The pointer has really moved.
        bool adds = false;
    };

    Diagram build() const;
    bool showsMap() const { return isMap(workspace_.document.network()); }
    /// Whether a press with these keys is for the map's tools or pans it, and does not draw or band the network.
    bool isForMap(Qt::KeyboardModifiers modifiers) const;
    void showCursor();
    void clickOnMap(QPointF pixel);
    /// Where a node is in the diagram, apart from a move that is under way; empty if a map does not show it.
    std::optional<QPointF> pointOf(NodeId node) const;
    /// The middle of the first selected arc or else node, if that is drawn.
    std::optional<QPointF> middleOfSelection() const;
    NodeId addNodeTo(Network& network, QPointF at) const;
    /// The node at a pixel. With `rim`, the band just outside a node counts too, from which an arc can be pulled.
    std::optional<NodeId> nodeAt(QPointF pixel, bool rim, std::optional<NodeId> except = {}) const;
    Position placeFor(QPointF at) const;
    Position shiftOf(const Gesture& gesture) const;
    void pick(const Hit& hit, bool toggles);
    void finish(const Gesture& gesture);
    void addNodeAt(QPointF at);
    void closeEditor();

    Workspace& workspace_;
    Tool tool_ = Tool::Select;
    bool snapping_ = true;
    ArcStyle arcStyle_;
    std::optional<Gesture> gesture_;
    std::optional<NodeId> hovered_;
    MapTools* mapTools_;
    QFrame* editor_;
    AttributeForm* nodeForm_;
    AttributeForm* arcForm_;
};

} // namespace flowfront::app
