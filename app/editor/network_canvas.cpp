#include "app/editor/network_canvas.h"

#include "app/canvas/map/polylines.h"
#include "app/canvas/network_diagram.h"
#include "app/canvas/painting.h"

#include <QBoxLayout>
#include <QMenu>
#include <QMouseEvent>

namespace flowfront::app {
namespace {

/// In pixels. A node that is drawn smaller than the second has no rim.
constexpr double kRimWidth = 9, kLeastRadiusWithRim = 6;
/// How many pixels the pointer must go for a press to become a drag. One that pulls an arc could end as a loop.
constexpr double kLeastDrag = 4, kLeastPull = 24;

/// The position of the node or arc that was added last. What the layers add comes after it.
template <class Item>
std::size_t lastAddedIn(const std::vector<Item>& items) {
    return std::ranges::count_if(items, [](const Item& item) { return !item.layerPart; }) - 1;
}

} // namespace

NetworkCanvas::NetworkCanvas(Workspace& workspace)
    : workspace_(workspace), mapTools_(new MapTools(workspace, *this)),
      editor_(named(new QFrame(this), "Values on the spot")),
      nodeForm_(new AttributeForm(workspace.document, Subject::Nodes, true)),
      arcForm_(new AttributeForm(workspace.document, Subject::Arcs, true)) {
    setSource([this] { return build(); });
    setMouseTracking(true);
    editor_->setFrameShape(QFrame::StyledPanel);
    editor_->setAutoFillBackground(true);
    editor_->setAttribute(Qt::WA_NoMousePropagation);
    editor_->setCursor(Qt::ArrowCursor);
    stackIn(editor_, {nodeForm_, arcForm_}, 10)->setSizeConstraint(QLayout::SetFixedSize);
    editor_->hide();
    for (AttributeForm* form : {nodeForm_, arcForm_}) {
        form->setFixedWidth(230);
        // Queued, so that the key that accepts the form does not also reach the canvas and open it again.
        connect(form, &AttributeForm::accepted, this, &NetworkCanvas::closeEditor, Qt::QueuedConnection);
    }
    connect(&workspace.document, &Document::changed, this, [this](Extent extent) {
        gesture_.reset();
        hovered_.reset();
        if (extent >= Extent::Structure)
            closeEditor();
        if (extent == Extent::Everything)
            fit();
        invalidate();
    });
    connect(&workspace.selection, &Selection::changed, this, [this] {
        closeEditor();
        invalidate();
    });
    connect(&workspace.choice, &Choice::changed, this, &DiagramView::invalidate);
    connect(&workspace.cautions, &CautionFinder::changed, this, &DiagramView::invalidate);
    connect(&workspace.moment, &Moment::changed, this, &DiagramView::invalidate);
}

void NetworkCanvas::setTool(Tool tool) {
    tool_ = tool;
    mapTools_->setTool(std::nullopt);
    showCursor();
}

void NetworkCanvas::showCursor() {
    setCursor(tool_ == Tool::Select && !mapTools_->tool() ? Qt::ArrowCursor : Qt::CrossCursor);
}

void NetworkCanvas::setSnapping(bool snapping) {
    snapping_ = snapping;
    update();
}

void NetworkCanvas::setArcStyle(const ArcStyle& style) {
    arcStyle_ = style;
    invalidate();
}

Diagram NetworkCanvas::build() const {
    Overlay overlay = Overlay::of(workspace_);
    if (!whatMapLacks(workspace_.document.network()).isEmpty()) // No place is at fault while it is being set up.
        overlay.problem = {};
    Diagram result = networkDiagram(workspace_.document.snapshot(), overlay, arcStyle_);
    if (gesture_ && gesture_->kind == Gesture::Kind::Move && gesture_->left && !gesture_->target) {
        const Position shift = shiftOf(*gesture_);
        for (const NodeId node : workspace_.selection.items().nodes)
            result.dots[node.index()].at += QPointF(shift.x, shift.y);
    }
    return result;
}

std::optional<QPointF> NetworkCanvas::pointOf(NodeId node) const {
    if (showsMap()) // Not by diagram(), since build() comes here.
        return MapGround::of(workspace_.document.snapshot())->junctions[node.index()];
    const Position at = workspace_.document.network().node(node).position.value_or(Position{});
    return QPointF(at.x, at.y);
}

std::optional<QPointF> NetworkCanvas::middleOfSelection() const {
    const Items& items = workspace_.selection.items();
    if (items.arcs.empty())
        return items.nodes.empty() ? std::nullopt : pointOf(*items.nodes.begin());
    const ArcId id = *items.arcs.begin();
    if (const std::optional<MapContent>& map = diagram().map; map && map->ground->roadOfArc[id.index()]) {
        const QPolygonF& line = map->ground->roads[*map->ground->roadOfArc[id.index()]].line;
        return stationAt(line, lengthAlong(line) / 2).at;
    }
    const Arc& arc = workspace_.document.network().arc(id);
    const std::optional<QPointF> from = pointOf(arc.from), to = pointOf(arc.to);
    return from && to ? (*from + *to) / 2 : from;
}

std::optional<NodeId> NetworkCanvas::nodeAt(QPointF pixel, bool rim, std::optional<NodeId> except) const {
    const Network& network = workspace_.document.network();
    std::optional<NodeId> nearest;
    double least = std::max(scene().radius + 1, 4.0) + (rim && scene().radius >= kLeastRadiusWithRim ? kRimWidth : 0);
    for (const NodeId id : network.nodeIds())
        if (const std::optional<QPointF> at = pointOf(id); at && id != except)
            if (const double distance = lengthOf(camera().toPixels(*at) - pixel); distance <= least)
                least = distance, nearest = id;
    return nearest;
}

Position NetworkCanvas::placeFor(QPointF at) const {
    return snapping_ ? snapped({at.x(), at.y()}) : Position{std::round(at.x()), std::round(at.y())};
}

Position NetworkCanvas::shiftOf(const Gesture& gesture) const {
    const QPointF from = *pointOf(gesture.node);
    const Position to = placeFor(from + gesture.now - gesture.start);
    return {to.x - from.x(), to.y - from.y()};
}

void NetworkCanvas::pick(const Hit& hit, bool toggles) {
    Items items = workspace_.selection.items();
    const auto choose = [&](auto& ids, auto id) {
        if (toggles && ids.erase(id) > 0)
            return;
        if (!toggles && !ids.contains(id))
            items = {};
        ids.insert(id);
    };
    if (hit.isDot)
        choose(items.nodes, NodeId(hit.index));
    else
        choose(items.arcs, ArcId(hit.index));
    workspace_.selection.set(items);
}

bool NetworkCanvas::isForMap(Qt::KeyboardModifiers modifiers) const {
    return showsMap() && (mapTools_->tool() ||
                          (tool_ == Tool::Select && !modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier)));
}

void NetworkCanvas::clickOnMap(QPointF pixel) {
    if (mapTools_->click(pixel))
        return;
    const std::optional<Hit> hit = scene().hitAt(pixel);
    if (!hit || hit->isDot)
        return workspace_.selection.set(hit ? Items{{NodeId(hit->index)}, {}} : Items());
    // A further click on a two-way street selects its other direction.
    const std::optional<std::uint32_t> opposite = diagram().map->ground->oppositeOf(hit->index);
    const Items clicked{{}, {ArcId(hit->index)}};
    workspace_.selection.set(opposite && workspace_.selection.items() == clicked ? Items{{}, {ArcId(*opposite)}}
                                                                                 : clicked);
}

void NetworkCanvas::mousePressEvent(QMouseEvent* event) {
    if (!finishEditing())
        return;
    if (event->button() == Qt::MiddleButton || event->modifiers().testFlag(Qt::AltModifier)) {
        DiagramView::mousePressEvent(event);
        return;
    }
    if (event->button() != Qt::LeftButton)
        return;
    if (isForMap(event->modifiers())) {
        if (!mapTools_->press(event->position()))
            DiagramView::mousePressEvent(event);
        return;
    }
    const QPointF at = camera().fromPixels(event->position());
    const bool adds = event->modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    const std::optional<NodeId> body = nodeAt(event->position(), false), rim = nodeAt(event->position(), true);
    const std::optional<Hit> hit = scene().hitAt(event->position());
    if (rim && !adds && (tool_ == Tool::Arc || !body)) {
        gesture_ = {Gesture::Kind::Connect, at, at, *rim};
    } else if (!hit && tool_ == Tool::Node) {
        addNodeAt(at);
    } else if (!hit) {
        gesture_ = {Gesture::Kind::Band, at, at, {}, {}, false, adds};
    } else {
        pick(*hit, adds);
        if (hit->isDot && !adds && !showsMap())
            gesture_ = {Gesture::Kind::Move, at, at, NodeId(hit->index)};
    }
}

void NetworkCanvas::mouseMoveEvent(QMouseEvent* event) {
    if (isPanning()) {
        DiagramView::mouseMoveEvent(event);
    } else if (!gesture_ && (mapTools_->isDragging() || isForMap({}))) {
        mapTools_->move(event->position());
    } else if (!gesture_) {
        if (const auto node = nodeAt(event->position(), true); std::exchange(hovered_, node) != node)
            update();
    } else {
        Gesture& gesture = *gesture_;
        const bool connects = gesture.kind == Gesture::Kind::Connect;
        gesture.now = camera().fromPixels(event->position());
        gesture.left |=
            lengthOf(event->position() - camera().toPixels(gesture.start)) > (connects ? kLeastPull : kLeastDrag);
        if (connects || (gesture.kind == Gesture::Kind::Move && workspace_.selection.items().nodes.size() == 1))
            gesture.target = nodeAt(event->position(), connects,
                                    connects && gesture.left ? std::nullopt : std::optional(gesture.node));
        if (gesture.kind == Gesture::Kind::Move && gesture.left) {
            holdCamera();
            invalidate();
        }
        update();
    }
}

void NetworkCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (isPanning()) {
        const bool isClick = !hasPanned() && event->button() == Qt::LeftButton;
        DiagramView::mouseReleaseEvent(event);
        showCursor();
        if (isClick && isForMap({}))
            clickOnMap(event->position());
    } else if (mapTools_->isDragging() && event->button() == Qt::LeftButton) {
        mapTools_->move(event->position());
        if (!mapTools_->release())
            clickOnMap(event->position());
    } else if (gesture_ && event->button() == Qt::LeftButton) {
        mouseMoveEvent(event);
        finish(*std::exchange(gesture_, std::nullopt));
        invalidate();
    }
}

void NetworkCanvas::finish(const Gesture& gesture) {
    const Network& network = workspace_.document.network();
    if (gesture.kind == Gesture::Kind::Band) {
        const QRectF band = QRectF(gesture.start, gesture.now).normalized();
        Items items = gesture.adds ? workspace_.selection.items() : Items();
        const auto inside = [&](NodeId node) { return pointOf(node) && band.contains(*pointOf(node)); };
        for (const NodeId id : network.nodeIds())
            if (inside(id))
                items.nodes.insert(id);
        for (const ArcId id : network.arcIds())
            if (!network.arc(id).layerPart && inside(network.arc(id).from) && inside(network.arc(id).to))
                items.arcs.insert(id);
        workspace_.selection.set(items);
    } else if (gesture.target) {
        addArc(gesture.node, *gesture.target);
    } else if (!gesture.left) {
        workspace_.selection.set({{gesture.node}, {}});
    } else if (gesture.kind == Gesture::Kind::Move) {
        const Position shift = shiftOf(gesture);
        workspace_.document.edit(
            "Move", [&](Network& edited) { moveNodes(edited, workspace_.selection.items().nodes, shift); });
    } else {
        holdCamera();
        workspace_.document.edit("Add node and arc", [&](Network& edited) {
            edited.addArc({gesture.node, addNodeTo(edited, gesture.now)});
        });
        workspace_.selection.set({{}, {ArcId(lastAddedIn(workspace_.document.network().arcs))}});
        editSelection();
    }
}

void NetworkCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || (tool_ == Tool::Node && !mapTools_->tool()) || !finishEditing())
        return;
    if (showsMap() && (mapTools_->doubleClick(event->position()) || !scene().hitAt(event->position())))
        return;
    if (const std::optional<Hit> hit = scene().hitAt(event->position())) {
        workspace_.selection.set({});
        pick(*hit, false);
    } else {
        addNodeAt(camera().fromPixels(event->position()));
    }
    editSelection();
}

NodeId NetworkCanvas::addNodeTo(Network& network, QPointF at) const {
    if (!diagram().map)
        return app::addNodeAt(network, placeFor(at));
    // A map draws the node by its location. Its position serves other drawings, and need only be in the right area.
    const auto distanceOf = [&](NodeId id) {
        return pointOf(id) ? lengthOf(*pointOf(id) - at) : std::numeric_limits<double>::infinity();
    };
    NodeId nearest(0);
    for (const NodeId id : network.nodeIds())
        nearest = distanceOf(id) < distanceOf(nearest) ? id : nearest;
    const Position beside = network.node(nearest).position.value_or(Position{});
    const NodeId added = app::addNodeAt(network, {beside.x + kGridStep, beside.y + kGridStep});
    network.node(added).location = diagram().map->ground->locationAt(at);
    return added;
}

void NetworkCanvas::addNodeAt(QPointF at) {
    holdCamera();
    workspace_.document.edit("Add node", [&](Network& network) { addNodeTo(network, at); });
    workspace_.selection.set({{NodeId(lastAddedIn(workspace_.document.network().nodes))}, {}});
}

void NetworkCanvas::addNode() {
    QPointF pixel = mapFromGlobal(QCursor::pos());
    // Along a spiral from the middle, to the first place with room.
    constexpr double kRoom = 70, kSpiralStep = 30, kGoldenAngle = 2.4;
    constexpr int kMostTurns = 200;
    const auto crowded = [&] {
        return std::any_of(scene().centres.begin(), scene().centres.end(),
                           [&](QPointF centre) { return lengthOf(centre - pixel) < kRoom; });
    };
    for (int turn = 0; turn < kMostTurns && (!rect().contains(pixel.toPoint()) || crowded()); ++turn)
        pixel = QRectF(rect()).center() +
                kSpiralStep * std::sqrt(turn) *
                    QPointF(1.5 * std::cos(kGoldenAngle * turn), 0.7 * std::sin(kGoldenAngle * turn));
    addNodeAt(camera().fromPixels(pixel));
    editSelection();
}

void NetworkCanvas::addArc(NodeId from, NodeId to) {
    holdCamera();
    workspace_.document.edit("Add arc", [&](Network& network) { network.addArc({from, to}); });
    workspace_.selection.set({{}, {ArcId(lastAddedIn(workspace_.document.network().arcs))}});
    editSelection();
}

void NetworkCanvas::editSelection() {
    const Items& items = workspace_.selection.items();
    if (items.empty())
        return;
    const bool arcs = !items.arcs.empty();
    AttributeForm* form = arcs ? arcForm_ : nodeForm_;
    form->setItems(positionsIn(items, arcs ? Subject::Arcs : Subject::Nodes));
    nodeForm_->setVisible(!arcs);
    arcForm_->setVisible(arcs);
    editor_->show();
    editor_->layout()->activate();
    const std::optional<QPointF> middle = middleOfSelection();
    const QPoint pixel = middle ? camera().toPixels(*middle).toPoint() : rect().center();
    const int below = pixel.y() + 28,
              top = below + editor_->height() + 40 > height() ? pixel.y() - 28 - editor_->height() : below;
    editor_->move(std::max(0, std::min(pixel.x() - editor_->width() / 2, width() - editor_->width())),
                  std::max(0, std::min(top, height() - editor_->height() - 40)));
    form->focusFirst();
}

bool NetworkCanvas::finishEditing() {
    if (editor_->isVisible() && !(arcForm_->isVisible() ? arcForm_ : nodeForm_)->commit())
        return false;
    closeEditor();
    return true;
}

void NetworkCanvas::closeEditor() {
    nodeForm_->setItems({});
    arcForm_->setItems({});
    if (editor_->isAncestorOf(window()->focusWidget()))
        setFocus();
    editor_->hide();
}

void NetworkCanvas::revealSelection() {
    const Items& items = workspace_.selection.items();
    if (items.empty())
        return;
    const Network& network = workspace_.document.network();
    if (const auto at = pointOf(items.nodes.empty() ? network.arc(*items.arcs.begin()).from : *items.nodes.begin()))
        reveal(*at);
}

void NetworkCanvas::keyPressEvent(QKeyEvent* event) {
    const std::map<int, Position> nudges{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    const std::set<NodeId>& nodes = workspace_.selection.items().nodes;
    if (showsMap() && mapTools_->pressKey(event->key()))
        return;
    if (event->key() == Qt::Key_Escape) {
        if (!editor_->isVisible() && !gesture_)
            workspace_.selection.set({});
        gesture_.reset();
        closeEditor();
        invalidate();
    } else if (editor_->isVisible()) {
        event->accept(); // A key that the form passed on.
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        editSelection();
    } else if (nudges.contains(event->key()) && !nodes.empty() && !showsMap()) {
        const double size = event->modifiers().testFlag(Qt::ShiftModifier) ? 1 : kGridStep;
        holdCamera();
        workspace_.document.edit(
            "Nudge",
            [&](Network& network) {
                moveNodes(network, nodes, {nudges.at(event->key()).x * size, nudges.at(event->key()).y * size});
            },
            true);
    } else {
        DiagramView::keyPressEvent(event);
    }
}

void NetworkCanvas::leaveEvent(QEvent* /*event*/) {
    hovered_.reset();
    update();
}

void NetworkCanvas::contextMenuEvent(QContextMenuEvent* event) {
    if (mapTools_->tool())
        return;
    const bool isByMouse = event->reason() == QContextMenuEvent::Mouse;
    if (showsMap() && (isByMouse ? mapTools_->click(event->pos()) : !mapTools_->selection().empty())) {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addActions({mapTools_->editAction(), mapTools_->deleteAction()});
        menu->popup(event->globalPos());
        return;
    }
    if (isByMouse) {
        if (const std::optional<Hit> hit = scene().hitAt(event->pos()))
            pick(*hit, false);
        else
            workspace_.selection.set({});
    }
    DiagramView::contextMenuEvent(event);
}

void NetworkCanvas::paintUnder(QPainter& painter, const Look& look) {
    const double step = kGridStep * camera().scale.x();
    if (!snapping_ || !gesture_ || gesture_->kind == Gesture::Kind::Band || !gesture_->left || step < 9)
        return;
    const QPointF first(std::fmod(camera().origin.x(), step), std::fmod(camera().origin.y(), step));
    for (int column = 0; column * step < width() + step; ++column)
        for (int row = 0; row * step < height() + step; ++row)
            painter.fillRect(QRectF(first + step * QPointF(column, row), QSizeF(1, 1)), look[Ink::Line]);
}

void NetworkCanvas::paintOver(QPainter& painter, const Look& look) {
    const auto centreOf = [&](NodeId node) { return camera().toPixels(*pointOf(node)); };
    const auto ring = [&](NodeId node) {
        QColor colour = look[Ink::Sky];
        colour.setAlpha(90);
        painter.setPen(QPen(colour, kRimWidth - 3));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(centreOf(node), scene().radius + kRimWidth / 2 + 2, scene().radius + kRimWidth / 2 + 2);
    };
    if (diagram().map)
        mapTools_->paint(painter, look);
    if (!gesture_) {
        if (hovered_ && scene().radius >= kLeastRadiusWithRim)
            ring(*hovered_);
    } else if (gesture_->kind == Gesture::Kind::Band) {
        QColor fill = look[Ink::Blue];
        fill.setAlpha(25);
        painter.setPen(look[Ink::Blue]);
        painter.setBrush(fill);
        painter.drawRect(QRectF(camera().toPixels(gesture_->start), camera().toPixels(gesture_->now)));
    } else if (gesture_->target || (gesture_->kind == Gesture::Kind::Connect && gesture_->left)) {
        const QPointF from = centreOf(gesture_->node),
                      to = gesture_->target ? centreOf(*gesture_->target) : camera().toPixels(gesture_->now);
        const QPointF rim = scene().radius * unitOf(to - from);
        if (gesture_->target)
            ring(*gesture_->target);
        if (from != to)
            drawArrow(painter, look, {{from + rim, {}, {}, gesture_->target ? to - rim : to}},
                      {Ink::Blue, 2, Qt::DashLine}, 11);
    }
}

} // namespace flowfront::app
