#include "app/report/printed_text.h"

#include "app/style/numbers.h"
#include "app/style/text.h"

#include <QAbstractTextDocumentLayout>
#include <QPainter>
#include <QTextBlock>
#include <QTextFrame>

#include <cmath>

namespace flowfront::app {
namespace {

QString escaped(const QString& text) {
    return leftToRight(text.simplified()).toHtmlEscaped();
}

/// A section that takes less than this share of a page is not split.
constexpr double kShortSection = 0.8;
/// The anchor that marks a heading which is to stay with what follows it.
const QString kSectionMark = "section";

} // namespace

PrintedText::PrintedText(Look look) : look_(std::move(look)) {
    document_.setDefaultFont(look_.font);
    document_.setUseDesignMetrics(true);
    document_.setDocumentMargin(0);
}

void PrintedText::addTitle(const QString& text) {
    html_ += "<p style='font-size:24px; margin:0 0 2px'>" + escaped(text) + "</p>";
}

void PrintedText::addHeading(const QString& text, bool startsPage) {
    html_ += QString("<p style='font-size:16px; margin:16px 0 4px; page-break-before:%1'>%2</p>")
                 .arg(startsPage ? "always" : "auto", escaped(text));
}

void PrintedText::addParagraph(const QString& text, Ink ink) {
    if (!text.isEmpty())
        html_ += QString("<p style='margin:6px 0; color:%1'>%2</p>").arg(colourOf(ink), escaped(text));
}

void PrintedText::addList(const std::vector<std::string>& items) {
    html_ += "<table cellspacing='0' cellpadding='2'>";
    for (const std::string& item : items)
        html_ += "<tr><td width='12'>•</td><td style='font-size:11px'>" + escaped(textOf(item)) + "</td></tr>";
    html_ += "</table>";
}

void PrintedText::addFigures(const std::vector<std::pair<QString, QString>>& figures) {
    html_ += "<table width='100%' cellspacing='0' style='margin:10px 0'><tr>";
    for (const auto& [name, value] : figures)
        html_ += QString("<td><span style='color:%1'>%2</span><br><span style='font-size:21px'>%3</span></td>")
                     .arg(colourOf(Ink::Muted), escaped(name), escaped(value));
    html_ += "</tr></table>";
}

void PrintedText::addTable(const Table& table, const std::vector<int>& widths) {
    const auto isOfNumbers = [&](std::size_t column) {
        return std::ranges::any_of(table.rows, [column](const Row& row) { return row[column].isNumber; });
    };
    html_ += "<table width='100%' cellspacing='0' cellpadding='3' style='margin:4px 0'>";
    for (std::size_t index = 0; index < table.rows.size(); ++index) {
        const Row& row = table.rows[index];
        html_ += index == 0 ? "<thead><tr>"
                            : QString("<tr bgcolor='%1'>").arg(look_.tint(Ink::Line, index % 2 == 1 ? 0.08 : 0).name());
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            const Cell& cell = row[column];
            const bool isRight = isOfNumbers(column);
            html_ +=
                QString("<td align='%1'%2 style='font-size:11px; padding-right:%3px; color:%4'>%5</td>")
                    .arg(isRight ? "right" : "left", widths.empty() ? "" : QString(" width='%1%'").arg(widths[column]),
                         isRight ? "14" : "6", colourOf(index == 0 ? Ink::Muted : Ink::Text),
                         escaped(cell.isNumber ? shown(Decimal::parse(cell.text).value()) : textOf(cell.text)));
        }
        html_ += index == 0 ? "</tr></thead>" : "</tr>";
    }
    html_ += "</table>";
}

void PrintedText::addSection(const QString& heading, const QString& summary, const Table& table,
                             const std::vector<int>& widths) {
    html_ +=
        QString("<p style='margin:14px 0 0'><a name='%1'></a><span style='font-size:14px; font-weight:600'>%2</span>"
                "&nbsp;&nbsp;&nbsp;<span style='color:%3'>%4</span></p>")
            .arg(kSectionMark, escaped(heading), colourOf(Ink::Muted), escaped(summary));
    addTable(table, widths);
}

void PrintedText::layOut(const QSizeF& size, double firstTop) {
    document_.setHtml("<p style='margin:0'>&nbsp;</p>" + html_);
    QTextBlockFormat space;
    space.setLineHeight(std::max(firstTop, 1.0), QTextBlockFormat::FixedHeight);
    QTextCursor(document_.firstBlock()).setBlockFormat(space);
    document_.setPageSize(size);
    for (QTextBlock block = document_.begin(); block.isValid(); block = block.next()) {
        if (block.begin().atEnd() || !block.begin().fragment().charFormat().anchorNames().contains(kSectionMark))
            continue;
        const QAbstractTextDocumentLayout& layout = *document_.documentLayout();
        const double top = layout.blockBoundingRect(block).top(),
                     bottom = layout.frameBoundingRect(QTextCursor(block.next()).currentFrame()).bottom();
        // A long table may start where a good part of a page is left.
        const double used = std::fmod(top, size.height());
        if (used + bottom - top > size.height() &&
            (bottom - top < kShortSection * size.height() || used > kShortSection * size.height())) {
            QTextBlockFormat format = block.blockFormat();
            format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
            QTextCursor(block).setBlockFormat(format);
        }
    }
}

double PrintedText::bottom() const {
    return document_.documentLayout()->blockBoundingRect(document_.lastBlock()).bottom() -
           (pageCount() - 1) * document_.pageSize().height();
}

void PrintedText::paint(QPainter& painter, int page, const QPointF& topLeft) {
    QAbstractTextDocumentLayout::PaintContext context;
    context.clip = {QPointF(0, page * document_.pageSize().height()), document_.pageSize()};
    context.palette.setColor(QPalette::Text, look_[Ink::Text]);
    painter.save();
    painter.translate(topLeft - context.clip.topLeft());
    painter.setClipRect(context.clip);
    document_.documentLayout()->draw(&painter, context);
    painter.restore();
}

} // namespace flowfront::app
