#include "solver/check/spread_rates.h"

#include "solver/model/retiming.h"
#include "solver/model/rounding/rate_rounding.h"

namespace flowfront {

Profile<Capacity> peakCapacityOf(const Network& network, const Arc& arc) {
    if (!arc.trueCapacity || roundingOf(network).capacities != Rounding::Spread || !network.horizon)
        return arc.capacity;
    Arc peak = arc;
    setTrueCapacity({.rounding = StepRounding{.capacities = Rounding::Up}}, peak, trueCapacityOf(network, arc));
    return peak.capacity;
}

} // namespace flowfront
