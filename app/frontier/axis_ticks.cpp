#include "app/frontier/axis_ticks.h"

#include "app/style/marks.h"
#include "app/style/numbers.h"

#include <cmath>

namespace flowfront::app {

AxisTicks::AxisTicks(double from, double to, double most) : step(roundStep(to - from, most)) {
    // One tick alone gives no scale. A span of five steps or fewer, with the least round step, holds at least two.
    constexpr double kStepsForTwoTicks = 5;
    const bool isRefined = std::floor(to / step) - std::ceil(from / step) < 1 && most < kStepsForTwoTicks;
    if (isRefined) {
        most = kStepsForTwoTicks;
        step = roundStep(to - from, most);
    }
    // Large values are given in millions and so on, if that takes no more than two decimals.
    constexpr double kMillion = 1e6, kThousand = 1e3, kFinestShare = 0.01;
    const std::array suffixes{"", " M", " G", " T", " P", " E"};
    const double largest = std::max(std::abs(from), std::abs(to));
    double unit = 1;
    std::size_t power = 0;
    for (double next = kMillion; power + 1 < suffixes.size() && largest >= next && step >= 0.999 * kFinestShare * next;
         next *= kThousand)
        unit = next, ++power;
    const double first = std::ceil(from / step);
    for (int count = 0; count <= most + 1 && (first + count) * step <= to; ++count) {
        const double value = (first + count) * step;
        labels.emplace_back(value, value == 0 ? shown(0.0, power == 0 ? decimalsOf(step) : 0)
                                              : shown(value / unit, decimalsOf(step / unit)) + suffixes[power]);
    }
    if (isRefined && labels.size() > 2)
        labels.erase(labels.begin() + 1, labels.end() - 1);
}

} // namespace flowfront::app
