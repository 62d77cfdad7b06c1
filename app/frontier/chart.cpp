#include "app/frontier/chart.h"

#include <QChart>
#include <QGraphicsLayout>
#include <QLegend>
#include <QValueAxis>

#include <cmath>

namespace flowfront::app {
namespace {

constexpr double kTitleHeight = 20;

/// Round ticks, with as many decimals as their step needs. Qt's own can read 0, 1, 2, 2, 3.
struct Ticks {
    Ticks(double from, double to, double most)
        : step(roundStep(to - from, most)),
          decimals(std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)))) {
        const double largest = std::max(std::abs(from), std::abs(to));
        const int digits = static_cast<int>(std::floor(std::log10(largest)) - std::floor(std::log10(step) + 1e-9));
        scientific = largest >= 1e9 && digits < 6;
        decimals = scientific ? std::max(digits, 0) : decimals;
        widest = QString(from < 0 ? "-" : "") + QString::number(largest, scientific ? 'e' : 'f', decimals);
    }

    void applyTo(QValueAxis& axis, double from, double to, const Look& look) const {
        // In this order, the axis never has to list the old range at the new step or the other way round.
        axis.setTickInterval(std::max(step, axis.tickInterval()));
        axis.setRange(from, to);
        axis.setTickAnchor(std::ceil(from / step) * step + 0.0);
        axis.setTickInterval(step);
        axis.setLabelFormat(QString("%.%1%2").arg(decimals).arg(scientific ? 'e' : 'f'));
        axis.setLabelsFont(look.smallFont());
        axis.setLabelsColor(look[Ink::Muted]);
        axis.setLinePen(QPen(look[Ink::Line], 1));
        axis.setGridLinePen(QPen(look[Ink::Grid], 1));
    }

    double step;
    int decimals;
    bool scientific = false;
    QString widest;
};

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
        axis->setTruncateLabels(false);
    }
}

void Chart::arrange(const Plot& plot, const Look& look, const QRectF& page, const QRectF& range) {
    plot_ = plot;
    look_ = look;
    page_ = page;
    range_ = range.isNull() ? plot.bounds() : range;
    legend_.emplace(plot.legend(), look, page.width() - 16);
    if (range_.isNull())
        return;
    const QFontMetricsF metrics(look.smallFont());
    area_ = page.adjusted(0, plot.title.isEmpty() ? 8 : kTitleHeight + 6, 0,
                          -legend_->height() - (plot.xTitle.isEmpty() ? 26 : 42));
    area_.setHeight(std::max(area_.height(), 20.0));
    const Ticks down(range_.top(), range_.bottom(), area_.height() / 30);
    const double labelWidth = metrics.horizontalAdvance(Ticks(range_.left(), range_.right(), 10).widest);
    area_.adjust(metrics.horizontalAdvance(down.widest) + (plot.yTitle.isEmpty() ? 16 : 32), 0,
                 -std::max(10.0, labelWidth / 2), 0);
    area_.setWidth(std::max(area_.width(), 20.0));
    down.applyTo(*yAxis_, range_.top(), range_.bottom(), look);
    Ticks(range_.left(), range_.right(), area_.width() / (labelWidth + 24))
        .applyTo(*xAxis_, range_.left(), range_.right(), look);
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
    content(resolution).paint(painter);
    legend_->paint(painter, {page_.left() + 8, page_.bottom() - legend_->height() - 2});

    // Drawn here, since Qt Charts would read a title as HTML.
    const auto drawTitle = [&](const QString& text, QPointF centre, double room, double angle) {
        painter.save();
        painter.translate(centre);
        painter.rotate(angle);
        const QFontMetricsF metrics(painter.font());
        const QString shown = metrics.elidedText(text.simplified(), Qt::ElideRight, room);
        painter.drawText(QPointF(-metrics.horizontalAdvance(shown) / 2, 4), shown);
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
