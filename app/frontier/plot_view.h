#pragma once

#include "app/frontier/chart.h"

#include <QWidget>

namespace flowfront::app {

/// A plot to explore: hover, pick, walk with the arrow keys, zoom and pan, and drag a limit.
class PlotView : public QWidget {
    Q_OBJECT

public:
    PlotView();

    const Plot& plot() const { return plot_; }
    void setPlot(Plot plot);
    /// Sets the vertical or horizontal line that the user can drag, if any.
    void setHandle(std::optional<Rule> rule) { handle_ = std::move(rule); }
    /// Sets the function that gives the tooltip for a point or, with `onEdge`, for the edge that starts at that point.
    void setDetails(std::function<QString(std::size_t point, bool onEdge)> details) { details_ = std::move(details); }

    void fit();
    void zoom(double factor) { zoomAt(factor, chart().area().center()); }
    /// Fits the view if it is zoomed in on a place that the frontier does not cross.
    void keepFrontierInView();
    void reveal(QPointF at);
    QPointF pixelOf(QPointF at) { return chart().content().toPixels(at); }
    QRectF range() { return chart().range(); }
    /// The size of the area between the axes, in pixels.
    QSizeF areaSize() { return chart().area().size(); }

signals:
    /// The view was zoomed, panned or resized.
    void viewChanged();
    void picked(std::size_t point, Qt::KeyboardModifiers modifiers);
    /// The user asked to move the choice by `steps` points. With `cornersOnly`, only extreme points count.
    void walked(int steps, bool cornersOnly);
    /// The draggable line was moved to `value`. `precision` is the size of a pixel in the same units.
    void handleDragged(double value, double precision);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Drag { None, Undecided, Pan, Handle };

    Chart& chart();
    void setRange(const QRectF& range);
    QPointF anchorNear(QPointF pixel);
    void zoomAt(double factor, QPointF pixel);
    /// The nearest point within `reach` of a pixel, among all points of the front and not only those that were drawn.
    std::optional<std::size_t> pointNear(QPointF pixel, double reach);
    bool isOnHandle(QPointF pixel);
    QString detailsAt(QPointF pixel);

    Plot plot_;
    Chart chart_;
    bool arranged_ = false;
    QRectF zoomed_; // Null while all is in view.
    std::optional<Rule> handle_;
    std::function<QString(std::size_t, bool)> details_;
    Drag drag_ = Drag::None;
    QPointF last_;
};

} // namespace flowfront::app
