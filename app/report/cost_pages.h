#pragma once

// The pages of a plan's report that explain its costs, and show its scenarios side by side.

#include "app/report/curves.h"
#include "app/report/printed_text.h"
#include "solver/report/plan_tables.h"

namespace flowfront::app {

/// There are none unless the network is a supply plan.
class CostPages {
public:
    CostPages(const PlanReport& report, const Look& look, const QRectF& area);

    int count() const { return isUsed_ ? text_.pageCount() : 0; }
    void paint(QPainter& painter, int page);

private:
    Look look_;
    QRectF area_;
    bool isUsed_;
    Curves stock_;
    PrintedText summary_;
    PrintedText text_;
};

} // namespace flowfront::app
