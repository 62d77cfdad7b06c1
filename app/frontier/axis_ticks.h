#pragma once

#include <QString>

#include <vector>

namespace flowfront::app {

/// Round values along an axis, with as many digits as tell them apart.
struct AxisTicks {
    /// At most `most` steps from one end to the other, unless that would leave fewer than two labels.
    AxisTicks(double from, double to, double most);

    double step;
    std::vector<std::pair<double, QString>> labels;
};

} // namespace flowfront::app
