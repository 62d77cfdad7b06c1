#include "app/frontier/chart.h"
#include "app/style/text.h"

#include <QChart>
#include <QGraphicsLayout>
#include <QLegend>
#include <QValueAxis>

#include <cmath>

namespace flowfront::app {
namespace {

constexpr double kTitleHeight = 20;

void setUp(QValueAxis& axis, const AxisTicks& ticks, double from, double to, const Look& look) {
    // In this order, the axis never has to list the old range at the new step or the other way round.
    axis.setTickInterval(std::max(ticks.step, axis.tickInterval()));
    axis.setRange(from, to);
    axis.setTickAnchor(std::ceil(from / ticks.step) * ticks.step);
    axis.setTickInterval(ticks.step);
    axis.setLinePen(QPen(look[Ink::Line], 1));
    axis.setGridLinePen(QPen(look[Ink::Grid], 1));
}

double widestOf(const AxisTicks& ticks, const QFontMetricsF& metrics) {
    double widest = 0;
    for (const auto& label : ticks.labels)
        widest = std::max(widest, metrics.horizontalAdvance(label.second));
    return widest;
}

} // namespace

Chart::Chart() : chart_(new QChart), xAxis_(new QValueAxis), yAxis_(new QValueAxis) {
    scene_.setItemIndexMethod(QGraphicsScene::NoIndex);
    scene_.addItem(chart_);
    chart_->legend()->hide();
    chart_->setBackgroundVisible(false);
    chart_->setMargins({});
    chart_->layout()->setContentsMargins(0, 0, 0, 0);
    chart_->addAxis(xAxis_, Qt::AlignBottom);
    chart_->addAxis(yAxis_, Qt::AlignLeft);
    for (QValueAxis* axis : {xAxis_, yAxis_}) {
        axis->setTickInterval(1);
        axis->setTickType(QValueAxis::TicksDynamic);
        axis->setLabelsVisible(false);
    }
}

void Chart::arrange(const Plot& plot, const Look& look, const QRectF& page, const QRectF& range) {
    plot_ = plot;
    look_ = look;
    page_ = page;
    range_ = range.isNull() ? plot.bounds() : range;
    marked_ = plot.kindsMarked(range_, page.width());
    legend_.emplace(plot.legend(marked_), look, page.width() - 16);
    if (range_.isNull())
        return;
    const QFontMetricsF metrics(look.smallFont());
    area_ = page.adjusted(0, plot.title.isEmpty() ? 8 : kTitleHeight + 6, 0,
                          -legend_->height() - (plot.xTitle.isEmpty() ? 26 : 42));
    area_.setHeight(std::max(area_.height(), 20.0));
    down_.emplace(range_.top(), range_.bottom(), area_.height() / 30);
    const double labelWidth = widestOf({range_.left(), range_.right(), 5}, metrics);
    area_.adjust(widestOf(*down_, metrics) + (plot.yTitle.isEmpty() ? 16 : 32), 0, -std::max(10.0, labelWidth / 2), 0);
    area_.setWidth(std::max(area_.width(), 20.0));
    across_.emplace(range_.left(), range_.right(), area_.width() / (labelWidth + 18));
    setUp(*yAxis_, *down_, range_.top(), range_.bottom(), look);
    setUp(*xAxis_, *across_, range_.left(), range_.right(), look);
    chart_->setGeometry({QPointF(), page.bottomRight()}); // The plot area counts from the chart's own corner.
    chart_->setPlotArea(area_);
}

void Chart::paint(QPainter& painter, double resolution) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, painter.transform().isScaling());
    painter.setFont(look_.font);
    painter.setPen(look_[Ink::Muted]);
    if (range_.isNull()) {
        painter.drawText(page_.adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap, plot_.emptyText);
        painter.restore();
        return;
    }
    chart_->layout()->invalidate();
    chart_->layout()->activate();
    scene_.render(&painter, page_, page_);
    painter.setRenderHint(QPainter::Antialiasing);
    const PlotPainter points = content(resolution);
    points.paint(painter);
    painter.setFont(look_.smallFont());
    painter.setPen(look_[Ink::Muted]);
    for (const auto& [value, text] : across_->labels)
        painter.drawText(QRectF(points.toPixels({value, 0}).x(), area_.bottom() + 6, 0, 0),
                         Qt::AlignHCenter | Qt::TextDontClip, text);
    for (const auto& [value, text] : down_->labels)
        painter.drawText(QRectF(area_.left() - 7, points.toPixels({0, value}).y(), 0, 0),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, text);
    legend_->paint(painter, {page_.left() + 8, page_.bottom() - legend_->height() - 2});

    // Drawn here, since Qt Charts would read a title as HTML.
    const auto drawTitle = [&](const QString& text, QPointF centre, double room, double angle) {
        painter.save();
        painter.translate(centre);
        painter.rotate(angle);
        const QFontMetricsF metrics(painter.font());
        const QString shown = metrics.elidedText(text.simplified(), Qt::ElideRight, room);
        painter.drawText(QPointF(-metrics.horizontalAdvance(shown) / 2, 4), leftToRight(shown));
        painter.restore();
    };
    painter.setFont(look_.font);
    painter.setPen(look_[Ink::Text]);
    drawTitle(plot_.xTitle, {area_.center().x(), area_.bottom() + 31}, area_.width(), 0);
    drawTitle(plot_.yTitle, {page_.left() + 11, area_.center().y()}, area_.height(), -90);
    QFont bold = look_.font;
    bold.setBold(true);
    painter.setFont(bold);
    drawTitle(plot_.title, {page_.center().x(), page_.top() + kTitleHeight / 2 + 2}, page_.width() - 10, 0);
    painter.restore();
}

} // namespace flowfront::app
