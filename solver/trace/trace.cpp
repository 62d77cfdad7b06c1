#include "solver/trace/trace.h"

#include "solver/methods/method.h"
#include "solver/model/stop.h"

namespace flowfront {

const Script& scriptOf(Algorithm algorithm) {
    return publishedMethod(algorithm).script;
}

Frontier trace(const Stage& stage, const EventSink& sink, const std::stop_token& stop) {
    static constexpr StepType kUnsolvable{Action::Unsolvable, 0, 0, "{reason}"};
    const Method& method = stage.method();
    const PointSet points = method.findsUpTo;
    if (points != PointSet::Extreme)
        requireWholeAmounts(stage.network(), stage.scaled());

    GraphTracer tracer(stage, sink, stage.start(), stage.choices());
    Collector results(stage.scaled(), points);
    Frontier frontier = runScreened(method.run, stage.network(), {stage.scaled(), results, stop, 1, &tracer});
    try {
        if (frontier.diagnosis)
            tracer.step(kUnsolvable, {{"reason", frontier.diagnosis->reason}});
    } catch (const Stopped&) { // The result stands without its last step.
    }
    return frontier;
}

} // namespace flowfront
