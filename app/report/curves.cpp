#include "app/report/curves.h"

#include "app/frontier/plot.h"
#include "app/style/numbers.h"
#include "app/style/text.h"
#include "solver/analysis/schedule.h"

#include <cmath>

namespace flowfront::app {
namespace {

constexpr Stroke kFirstCurve{Ink::Blue, 2.2};
constexpr double kLeastLineGap = 34, kLeastTickGap = 74, kAxisLabelHeight = 18;
/// The stocks of further nodes are added up in one curve.
constexpr std::size_t kMostStockCurves = 5;

} // namespace

void Curves::paint(QPainter& painter, const QRectF& page, const Look& look) const {
    double most = leastTop, last = 1;
    std::vector<LegendEntry> entries;
    for (const Curve& curve : curves) {
        most = std::max(most, curve.points.boundingRect().bottom());
        last = std::max(last, curve.points.boundingRect().right());
        entries.push_back(
            {curve.name.simplified(), {}, entries.empty() ? kFirstCurve : styleOfOverlay(entries.size() - 1).stroke});
    }
    const Legend legend(entries, look, page.width());
    legend.paint(painter, page.topLeft());
    QRectF area = page.adjusted(0, legend.height() + 12, -kLeastTickGap / 2, -kAxisLabelHeight);
    const double line = std::max(roundStep(most, area.height() / kLeastLineGap), 1.0),
                 top = std::ceil(most / line) * line;
    painter.setFont(look.smallFont());
    area.setLeft(page.left() + QFontMetricsF(look.smallFont()).horizontalAdvance(shown(top, 0)) + 10);
    const double mostTicks = std::max(area.width() / kLeastTickGap, 1.0);
    const auto fitting = std::ranges::find_if(tickSteps, [&](double step) { return last / step <= mostTicks; });
    const double tick =
        fitting != tickSteps.end() ? *fitting : tickSteps.back() * roundStep(last / tickSteps.back(), mostTicks);
    const auto at = [&](QPointF point) {
        return QPointF(area.left() + area.width() * point.x() / last, area.bottom() - area.height() * point.y() / top);
    };
    for (int index = 0; index * line <= top; ++index) {
        const QPointF left = at({0, index * line});
        painter.setPen(look[index == 0 ? Ink::Line : Ink::Grid]);
        painter.drawLine(left, at({last, index * line}));
        painter.setPen(look[Ink::Muted]);
        painter.drawText(QRectF(page.left(), left.y() - 8, area.left() - page.left() - 6, 16),
                         Qt::AlignRight | Qt::AlignVCenter, shown(index * line, 0));
    }
    for (int index = 0; index * tick <= last; ++index)
        painter.drawText(
            QRectF(at({index * tick, 0}) + QPointF(-kLeastTickGap / 2, 4), QSizeF(kLeastTickGap, kAxisLabelHeight)),
            Qt::AlignHCenter, timeName(index * tick));
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t index = curves.size(); index-- > 0;) {
        QPolygonF points = curves[index].points;
        std::ranges::transform(points, points.begin(), at);
        painter.setPen(entries[index].stroke->pen(look));
        painter.drawPolyline(points);
    }
    painter.restore();
}

Curves evacuationCurves(const std::vector<ComparedPlan>& plans) {
    Curves chart{.tickSteps = {1, 2, 5, 10, 15, 30, 60}, .timeName = [](double minute) {
                     return minute == 0 ? "0" : textOf(minutesName(std::llround(minute)));
                 }};
    for (const ComparedPlan& plan : plans) {
        if (!plan.figures)
            continue;
        chart.leastTop = std::max(chart.leastTop, (plan.figures->out + plan.figures->left).toDouble());
        QPolygonF points{QPointF()};
        for (const auto& [minute, amount] : plan.figures->arrivals) {
            const double before = points.back().y();
            points << QPointF(minute.toDouble(), before) << QPointF(minute.toDouble(), before + amount.toDouble());
        }
        chart.curves.push_back({textOf(plan.name), points});
    }
    return chart;
}

Curves stockCurves(const Network& network, const Plan& plan) {
    std::vector<std::pair<QString, std::map<Time, double>>> stocks;
    for (const auto& [node, amounts] : stocksOf(network, plan))
        for (auto& own = stocks.emplace_back(textOf(network.node(node).id), std::map<Time, double>()).second;
             const auto& entry : amounts)
            own[entry.first] = entry.second.toDouble();
    std::ranges::stable_sort(stocks, std::greater(), [](const auto& stock) {
        return std::ranges::max_element(stock.second, {}, &std::pair<const Time, double>::second)->second;
    });
    if (stocks.size() > kMostStockCurves + 1) {
        for (const auto& stock : std::span(stocks).subspan(kMostStockCurves + 1))
            for (const auto& [time, amount] : stock.second)
                stocks[kMostStockCurves].second[time] += amount;
        stocks[kMostStockCurves].first = QString("%L1 others").arg(stocks.size() - kMostStockCurves);
        stocks.resize(kMostStockCurves + 1);
    }
    Curves chart{
        .timeName = [step = network.step](double time) { return textOf(timeName(step, static_cast<Time>(time))); }};
    for (const auto& [name, amounts] : stocks) {
        QPolygonF points{QPointF()};
        for (const auto& [time, amount] : amounts) {
            if (amounts.contains(time - 1))
                points.pop_back();
            else
                points << QPointF(time, 0);
            points << QPointF(time, amount) << QPointF(time + 1, amount) << QPointF(time + 1, 0);
        }
        chart.curves.push_back({name, points << QPointF(*network.horizon, 0)});
    }
    return chart;
}

} // namespace flowfront::app
