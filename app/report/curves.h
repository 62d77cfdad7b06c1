#pragma once

// A small chart of amounts over time, for a report or a pane.

#include "app/style/look.h"
#include "solver/report/evacuation_report.h"

#include <QPainter>

namespace flowfront::app {

struct Curves {
    struct Curve {
        QString name;
        /// Times across and amounts up, both from 0 on.
        QPolygonF points;
    };

    /// The first is drawn strongest, and on top.
    std::vector<Curve> curves{};
    /// The axis of amounts reaches at least this far.
    double leastTop = 1;
    /// The times from which a round distance between ticks is chosen, in rising order.
    std::vector<double> tickSteps{1};
    std::function<QString(double)> timeName{};

    void paint(QPainter& painter, const QRectF& page, const Look& look) const;
};

/// How many are out over time, with one curve for each plan that has figures.
Curves evacuationCurves(const std::vector<ComparedPlan>& plans);
/// What the nodes that store most hold from each period to the next.
Curves stockCurves(const Network& network, const Plan& plan);

} // namespace flowfront::app
