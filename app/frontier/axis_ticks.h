#pragma once

#include <QString>

#include <vector>

namespace flowfront::app {

/// Round values along an axis, with as many digits as tell them apart.
struct AxisTicks {
    /// Chooses ticks with at most `most` steps from end to end, unless that would leave fewer than two labels.
    AxisTicks(double from, double to, double most);

    double step;
    std::vector<std::pair<double, QString>> labels;
};

} // namespace flowfront::app
