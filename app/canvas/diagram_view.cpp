#include "app/canvas/diagram_view.h"

#include "app/canvas/painting.h"
#include "app/style/text.h"

#include <QElapsedTimer>
#include <QMouseEvent>
#include <QToolTip>

namespace flowfront::app {
namespace {

/// A map that takes longer to draw would pan by jerks.
constexpr std::chrono::milliseconds kSlowFrame(25);
constexpr std::chrono::milliseconds kTimeToRest(120);

} // namespace

DiagramView::DiagramView(Source source) : source_(std::move(source)) {
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(160, 120);
    inMotion_.setSingleShot(true);
    inMotion_.setInterval(kTimeToRest);
    connect(&inMotion_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
}

void DiagramView::setSource(Source source) {
    source_ = std::move(source);
    invalidate();
}

void DiagramView::invalidate() {
    diagram_.reset();
    picture_.reset();
    scene_.reset();
    update();
}

const Diagram& DiagramView::diagram() const {
    return diagram_ ? *diagram_ : diagram_.emplace(source_ ? source_() : Diagram());
}

const Camera& DiagramView::camera() const {
    if (fitsAlways_ && !scene_)
        camera_ = cameraToFit(diagram(), regions().graph);
    return camera_;
}

const Scene& DiagramView::scene() const {
    return scene_ ? *scene_ : scene_.emplace(diagram(), camera(), regions().graph, Look::current());
}

void DiagramView::fit() {
    fitsAlways_ = true;
    scene_.reset();
    update();
}

void DiagramView::holdCamera() {
    camera();
    fitsAlways_ = false;
}

void DiagramView::pan(QPointF by) {
    holdCamera();
    camera_.origin += by;
    if (picture_ && picture_->isSlow)
        inMotion_.start();
    scene_.reset();
    update();
}

void DiagramView::zoomAt(double factor, QPointF fixed) {
    const double fitted = cameraToFit(diagram(), regions().graph).scale.x(), now = camera().scale.x();
    const double closest = std::max(4 * fitted, diagram().grid ? 400.0 : 6.0);
    holdCamera();
    camera_.zoom(std::clamp(now * factor, std::min(now, fitted / 5), std::max(now, closest)) / now, fixed);
    pan({});
}

void DiagramView::zoom(double factor) {
    zoomAt(factor, regions().graph.center());
}

void DiagramView::reveal(QPointF at) {
    if (const QRectF area = regions().graph; !area.adjusted(10, 10, -10, -10).contains(camera().toPixels(at)))
        pan(area.center() - camera().toPixels(at));
}

/// A press in the overview, and the drag after it, move the view there.
bool DiagramView::steersOverview(const QEvent& event) {
    const auto* mouse = dynamic_cast<const QMouseEvent*>(&event);
    if (!mouse || fitsAlways_)
        return false;
    if (event.type() == QEvent::MouseButtonPress || event.type() == QEvent::MouseButtonDblClick)
        isInOverview_ = mouse->button() == Qt::LeftButton && overview().box().contains(mouse->position());
    if (!isInOverview_)
        return false;
    if (const Overview small = overview(); !small.box().isNull())
        pan(regions().graph.center() - camera().toPixels(small.placeAt(mouse->position())));
    isInOverview_ = event.type() != QEvent::MouseButtonRelease;
    return true;
}

bool DiagramView::event(QEvent* event) {
    if (event->type() == QEvent::NativeGesture) {
        const auto* gesture = static_cast<QNativeGestureEvent*>(event);
        if (gesture->gestureType() == Qt::ZoomNativeGesture)
            zoomAt(1 + gesture->value(), gesture->position());
    }
    if (steersOverview(*event))
        return true;
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), asLiteralHtml(detailsAt(help->pos())), this,
                       QRect(help->pos() - QPoint(6, 6), QSize(12, 12)));
    return true;
}

QString DiagramView::detailsAt(QPointF pixel) const {
    if (const std::optional<FeatureId> feature = scene().map ? scene().map->featureAt(pixel) : std::nullopt)
        return diagram().map->ground->feature(*feature).details;
    const std::optional<Hit> hit = scene().hitAt(pixel);
    const Diagram::Text& details = hit && hit->isDot ? diagram().dotDetails : diagram().arrowDetails;
    return hit && details ? details(hit->index) : QString();
}

void DiagramView::paintMapFromPicture(QPainter& painter, const Look& look) {
    const Regions parts = regions();
    const Camera& now = camera();
    const bool isUsable =
        picture_ && picture_->paper == look[Ink::Paper] && picture_->pixels.size() == size() * devicePixelRatio();
    const bool isInPlace = isUsable && picture_->camera.origin == now.origin && picture_->camera.scale == now.scale;
    if (isUsable && !isInPlace && inMotion_.isActive()) {
        const auto moved = [&](QPointF pixel) { return now.toPixels(picture_->camera.fromPixels(pixel)); };
        parts.legend.paint(painter, parts.legendCorner());
        painter.save();
        painter.setClipRect(parts.graph);
        painter.drawPixmap(QRectF(moved(parts.graph.topLeft()), moved(parts.graph.bottomRight())), picture_->pixels,
                           QRectF({}, parts.graph.size() * devicePixelRatio()));
        painter.restore();
        return;
    }
    if (!isInPlace) {
        QElapsedTimer clock;
        clock.start();
        picture_ = {QPixmap(size() * devicePixelRatio()), now, look[Ink::Paper]};
        picture_->pixels.setDevicePixelRatio(devicePixelRatio());
        picture_->pixels.fill(look[Ink::Paper]);
        QPainter onPicture(&picture_->pixels);
        paintDiagram(onPicture, diagram(), scene(), now, parts, look);
        picture_->isSlow = clock.hasExpired(kSlowFrame.count());
    }
    painter.drawPixmap(0, 0, picture_->pixels);
}

void DiagramView::paintEvent(QPaintEvent* /*event*/) {
    const Look look = Look::current();
    QPainter painter(this);
    painter.fillRect(rect(), look[Ink::Paper]);
    paintUnder(painter, look);
    if (diagram().map)
        paintMapFromPicture(painter, look);
    else
        paintDiagram(painter, diagram(), scene(), camera(), regions(), look);
    painter.setRenderHint(QPainter::Antialiasing);
    paintOver(painter, look);
    if (!fitsAlways_)
        overview().paint(painter, look);
}

void DiagramView::resizeEvent(QResizeEvent* event) {
    // A graph that was seen whole stays so when another takes room beside it. A banner, which takes only height and
    // comes in the middle of drawing, must not move it.
    const auto isAllWithin = [this](QSize size) {
        return std::ranges::all_of(diagram().dots, [&](const Dot& dot) {
            return (dot.hidden && diagram().map) || QRectF({}, size).contains(camera_.toPixels(dot.at));
        });
    };
    if (!fitsAlways_ && event->size().width() < event->oldSize().width())
        fitsAlways_ = isAllWithin(event->oldSize()) && !isAllWithin(event->size());
    scene_.reset();
}

void DiagramView::wheelEvent(QWheelEvent* event) {
    // A touchpad's two fingers pan; a wheel zooms.
    if (event->phase() != Qt::NoScrollPhase && !event->modifiers().testFlag(Qt::ControlModifier))
        pan(event->pixelDelta());
    else
        zoomAt(std::pow(1.2, event->angleDelta().y() / 120.0), event->position());
}

void DiagramView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton)
        return;
    pressedAt_ = event->position();
    dragged_ = false;
}

void DiagramView::mouseMoveEvent(QMouseEvent* event) {
    if (!pressedAt_ || (!dragged_ && lengthOf(event->position() - *pressedAt_) < 4))
        return;
    dragged_ = true;
    setCursor(Qt::ClosedHandCursor);
    pan(event->position() - *std::exchange(pressedAt_, event->position()));
}

void DiagramView::mouseReleaseEvent(QMouseEvent* event) {
    unsetCursor();
    if (std::exchange(pressedAt_, std::nullopt) && !dragged_ && event->button() == Qt::LeftButton)
        emit clicked(scene().hitAt(event->position()), event->modifiers());
}

void DiagramView::keyPressEvent(QKeyEvent* event) {
    const QPointF direction((event->key() == Qt::Key_Left ? 1 : 0) - (event->key() == Qt::Key_Right ? 1 : 0),
                            (event->key() == Qt::Key_Up ? 1 : 0) - (event->key() == Qt::Key_Down ? 1 : 0));
    if (direction.isNull())
        QWidget::keyPressEvent(event);
    else
        pan(60 * direction);
}

void DiagramView::contextMenuEvent(QContextMenuEvent* event) {
    emit menuRequested(event->reason() == QContextMenuEvent::Mouse ? scene().hitAt(event->pos()) : std::nullopt,
                       event->globalPos());
}

} // namespace flowfront::app
