#pragma once

#include "app/style/look.h"
#include "solver/report/evacuation_report.h"

#include <QPainter>

namespace flowfront::app {

/// Paints how many are out over time, with one curve for each plan that has figures.
void paintEvacuationCurves(QPainter& painter, const QRectF& page, const Look& look,
                           const std::vector<ComparedPlan>& plans);

} // namespace flowfront::app
