#pragma once

// Headings, paragraphs and tables for a report, which flow over as many pages as they need.

#include "app/style/look.h"
#include "solver/io/table.h"

#include <QTextDocument>

namespace flowfront::app {

/// Every function takes plain text, which is never read as markup.
class PrintedText {
public:
    explicit PrintedText(Look look);

    void addTitle(const QString& text);
    void addHeading(const QString& text, bool startsPage = false);
    void addParagraph(const QString& text, Ink ink = Ink::Text);
    void addList(const std::vector<std::string>& items);
    /// A row of large figures, each under its name.
    void addFigures(const std::vector<std::pair<QString, QString>>& figures);
    /// A table whose first row is its header, which each page repeats. Numbers are shown as people read them. `widths`
    /// are percentages of the page; without them the columns fit their cells.
    void addTable(const Table& table, const std::vector<int>& widths = {});
    /// A table under a heading, which is kept on one page unless it is long.
    void addSection(const QString& heading, const QString& summary, const Table& table, const std::vector<int>& widths);

    /// Lays the text out in pages of this size. Its first page starts `firstTop` lower than the others.
    void layOut(const QSizeF& size, double firstTop = 0);
    int pageCount() const { return document_.pageCount(); }
    /// Where the text ends on its last page.
    double bottom() const;
    void paint(QPainter& painter, int page, const QPointF& topLeft);

private:
    QString colourOf(Ink ink) const { return look_[ink].name(); }

    Look look_;
    QString html_;
    QTextDocument document_;
};

} // namespace flowfront::app
