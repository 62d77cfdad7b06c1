#include "solver/analysis/quickest.h"

#include "solver/check/horizon_search.h"
#include "solver/check/mends.h"
#include "solver/check/obstacles.h"
#include "solver/model/retiming.h"
#include "solver/model/stop.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

/// With lower bounds, the horizons up to the network's own are tried, and at least so many.
constexpr Time kLeastScanned = 256;

std::string lastingCause(const Network& network, const std::stop_token& stop) {
    std::optional<Diagnosis> diagnosis = screen(network, scaleNetwork(network), stop);
    if (!diagnosis || diagnosis->cause == Diagnosis::Cause::Bottleneck)
        diagnosis = explainBlockage(network, findBlockage(network, stop).value(), false);
    addFixes(network, *diagnosis, stop);
    return diagnosis->reason;
}

} // namespace

Quickest quickest(const Network& network, const std::stop_token& stop) {
    return quickest(network, {}, stop);
}

Quickest quickest(const Network& network, const std::function<void(double)>& progress, const std::stop_token& stop) {
    Network timed = network;
    for (Node& node : timed.nodes) // Nobody is to be left behind.
        if (node.layerPart == LayerPart::LeftBehind)
            node.supply.clear();
    setHorizon(timed, network.horizon.value_or(0));
    timed.timeObjective.reset(); // It has no bearing on what is feasible.
    try {
        const LeastHorizon least =
            findLeastHorizon(timed, 0, {kMaxCopies, std::max(*timed.horizon + 1, kLeastScanned), progress}, stop);
        if (least.horizon)
            return {Status::Complete, least.horizon};
        if (!least.isImpossible)
            return {Status::Partial,
                    {},
                    fmt::format("No horizon up to {} is enough, and longer ones are too many or too large to try.",
                                least.searched)};
        // With a shorter horizon, whatever is merely slow would be blamed too.
        setHorizon(timed, least.searched);
        return {Status::Infeasible, {}, "No horizon is enough. " + lastingCause(timed, stop)};
    } catch (const Stopped&) {
        return {Status::Partial, {}, "The search was stopped."};
    }
}

std::optional<Time> lastArrival(const Network& network, const Flow& flow) {
    std::optional<Time> last;
    for (const FlowEntry& entry : flow)
        if (const Arc& arc = network.arc(entry.copy.arc);
            network.horizon && arc.from != arc.to && arc.layerPart != LayerPart::LeftBehind)
            last = std::max(last.value_or(0), network.arrival(entry.copy));
    return last;
}

} // namespace flowfront
