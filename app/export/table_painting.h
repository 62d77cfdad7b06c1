#pragma once

#include "app/style/look.h"
#include "solver/report/step_tables.h"

#include <QPainter>

namespace flowfront::app {

/// A table laid out for a box on a page. Long cells wrap.
class PrintedTable {
public:
    PrintedTable(StepTable table, Look look, const QRectF& area);

    /// The height of a table with so many rows, if no cell wraps.
    static double heightFor(std::size_t rows, const Look& look);

    std::size_t rowCount() const { return table_.rows.size(); }
    double width() const;
    /// The height of the table with all its rows.
    double height() const;
    /// The first row from which all the rest fit.
    std::size_t firstOfLastRows() const;
    /// Paints the title, the headers and as many rows from `first` on as fit. Returns the first row that does not fit.
    std::size_t paint(QPainter& painter, std::size_t first) const;

private:
    double heightOf(const TableRow& row) const;
    void paintRow(QPainter& painter, const TableRow& row, double top) const;

    StepTable table_;
    Look look_;
    QRectF area_;
    QFontMetricsF metrics_;
    std::vector<double> widths_;
};

} // namespace flowfront::app
