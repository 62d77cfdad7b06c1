#pragma once

#include "app/canvas/overview.h"
#include "app/canvas/scene.h"

#include <QTimer>
#include <QWidget>

namespace flowfront::app {

/// Shows a diagram, with pan, zoom and details on hover. It keeps the whole in view until the user moves it.
class DiagramView : public QWidget {
    Q_OBJECT

public:
    using Source = std::function<Diagram()>;

    explicit DiagramView(Source source = {});

    void setSource(Source source);
    /// Drops the diagram. The source is asked for a new one only when it is next needed, so hidden views cost nothing.
    void invalidate();
    const Diagram& diagram() const;
    const Scene& scene() const;
    const Camera& camera() const;

    Overview overview() const { return {diagram(), camera(), regions().graph}; }

    void fit();
    /// Stops fitting the view to the diagram, so that the diagram may change without the view moving.
    void holdCamera();
    void zoom(double factor);
    /// Pans to a place in the diagram if it is out of view.
    void reveal(QPointF at);

signals:
    void clicked(std::optional<flowfront::app::Hit> hit, Qt::KeyboardModifiers modifiers);
    void menuRequested(std::optional<flowfront::app::Hit> hit, QPoint globalPosition);

protected:
    virtual void paintUnder(QPainter& /*painter*/, const Look& /*look*/) {}
    virtual void paintOver(QPainter& /*painter*/, const Look& /*look*/) {}
    bool isPanning() const { return pressedAt_.has_value(); }
    /// Whether the pointer has moved the view since it was last pressed.
    bool hasPanned() const { return dragged_; }

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    Regions regions() const { return {diagram(), Look::current(), rect()}; }
    bool steersOverview(const QEvent& event);
    void pan(QPointF by);
    void zoomAt(double factor, QPointF fixed);
    QString detailsAt(QPointF pixel) const;
    void paintMapFromPicture(QPainter& painter, const Look& look);

    /// A map as it was last drawn. It is shown again under whatever paintOver() adds, and a map that is slow to draw is
    /// moved as a picture until the view comes to rest.
    struct Picture {
        QPixmap pixels;
        Camera camera;
        QColor paper;
        bool isSlow = false;
    };

    Source source_;
    mutable std::optional<Diagram> diagram_;
    mutable std::optional<Scene> scene_;
    mutable Camera camera_;
    std::optional<Picture> picture_;
    QTimer inMotion_; // Runs from each pan or zoom until the view counts as at rest.
    bool fitsAlways_ = true;
    std::optional<QPointF> pressedAt_;
    bool dragged_ = false;
    bool isInOverview_ = false;
};

} // namespace flowfront::app
