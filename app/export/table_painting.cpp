#include "app/export/table_painting.h"

#include "app/style/typesetting.h"

#include <numeric>

namespace flowfront::app {
namespace {

constexpr double kColumnGap = 9;
constexpr double kRowGap = 2;
constexpr double kTitleHeight = 20;
constexpr int kCellFlags = Qt::AlignLeft | Qt::AlignTop | Qt::TextWordWrap;

QString printed(const std::string& cell) {
    return leftToRight(stepText(cell).simplified());
}

} // namespace

PrintedTable::PrintedTable(StepTable table, Look look, const QRectF& area)
    : table_(std::move(table)), look_(std::move(look)), area_(area), metrics_(look_.smallFont()) {
    for (std::size_t column = 0; column < table_.headers.size(); ++column) {
        double width = metrics_.horizontalAdvance(printed(table_.headers[column]));
        for (const TableRow& row : table_.rows)
            width = std::max(width, metrics_.horizontalAdvance(printed(row[column])));
        widths_.push_back(width + kColumnGap + 2);
    }
    const double most = widestThatFits(widths_, area.width());
    for (double& width : widths_)
        width = std::min(width, most);
}

double PrintedTable::heightFor(std::size_t rows, const Look& look) {
    return kTitleHeight + static_cast<double>(rows + 1) * (QFontMetricsF(look.smallFont()).height() + kRowGap);
}

double PrintedTable::width() const {
    return std::accumulate(widths_.begin(), widths_.end(), -kColumnGap);
}

double PrintedTable::height() const {
    return std::accumulate(table_.rows.begin(), table_.rows.end(), kTitleHeight + heightOf(table_.headers),
                           [this](double sum, const TableRow& row) { return sum + heightOf(row); });
}

double PrintedTable::heightOf(const TableRow& row) const {
    double height = metrics_.height();
    for (std::size_t column = 0; column < row.size(); ++column)
        height = std::max(
            height,
            metrics_.boundingRect({0, 0, widths_[column] - kColumnGap, 0}, kCellFlags, printed(row[column])).height());
    return height + kRowGap;
}

std::size_t PrintedTable::firstOfLastRows() const {
    std::size_t first = rowCount();
    for (double left = area_.height() - kTitleHeight - heightOf(table_.headers);
         first > 0 && ((left -= heightOf(table_.rows[first - 1])) >= 0 || first == rowCount());)
        --first;
    return first;
}

void PrintedTable::paintRow(QPainter& painter, const TableRow& row, double top) const {
    double left = area_.left();
    for (std::size_t column = 0; column < row.size(); left += widths_[column++])
        painter.drawText(QRectF(left, top + 1, widths_[column] - kColumnGap, area_.bottom() - top), kCellFlags,
                         printed(row[column]));
}

std::size_t PrintedTable::paint(QPainter& painter, std::size_t first) const {
    painter.setFont(look_.font);
    painter.setPen(look_[Ink::Muted]);
    painter.drawText(area_, Qt::AlignLeft, textOf(table_.title) + (first > 0 ? ", continued" : ""));
    painter.setFont(look_.smallFont());
    double top = area_.top() + kTitleHeight;
    paintRow(painter, table_.headers, top);
    top += heightOf(table_.headers);
    painter.drawLine(QPointF(area_.left(), top), QPointF(area_.left() + width(), top));
    painter.setPen(look_[Ink::Text]);
    std::size_t row = first;
    for (; row < rowCount() && (row == first || top + heightOf(table_.rows[row]) <= area_.bottom() + 0.01); ++row) {
        paintRow(painter, table_.rows[row], top);
        top += heightOf(table_.rows[row]);
    }
    return row;
}

} // namespace flowfront::app
