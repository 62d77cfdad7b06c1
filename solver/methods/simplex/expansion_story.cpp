#include "solver/methods/simplex/expansion_story.h"

#include "solver/expand/usable_copies.h"
#include "solver/flow/graph_tools.h"
#include "solver/methods/simplex/script.h"

namespace flowfront::simplex {
namespace {

std::string timesText(const std::vector<Time>& times) {
    return describeList(times.size(), [&](std::size_t index) { return std::to_string(times[index]); });
}

std::string distanceText(std::int64_t distance) {
    return distance == kUnreachable ? "∞" : std::to_string(distance);
}

class ExpansionStory {
public:
    ExpansionStory(GraphTracer& tracer, const std::stop_token& stop)
        : tracer_(tracer), network_(tracer.graph().network()), scaled_(tracer.graph().scaled()),
          kept_(tracer.graph().expansion()), distances_(UsableCopies::distancesOf(scaled_)),
          usable_(scaled_, Pruning::KeepUsable, stop) {}

    void tell() {
        tellDistances(kFromSource, "h", distances_.fromStart);
        tellDistances(kToSink, "h̄", distances_.toEnd);
        for (const NodeId node : network_.nodeIds())
            tellTimes(node);
        for (const ArcId arc : network_.arcIds())
            tellTimes(arc);
        for (const NodeId node : network_.nodeIds()) {
            tellDeleted(node, false, "no route from a supply arrives at just those times");
            tellDeleted(node, true, "no route leads on from them to a demand");
        }
        tracer_.step(kExpanded);
        tracer_.clearVariables();
    }

private:
    void tellDistances(const StepType& step, std::string_view symbol, const std::vector<std::int64_t>& distances) {
        const std::string text = describeList(network_.nodes.size(), [&](std::size_t node) {
            return network_.nodes[node].id + ": " + distanceText(distances[node]);
        });
        tracer_.set(symbol, text);
        tracer_.step(step, {{"h", text}});
    }

    void tellTimes(NodeId node) {
        const UsableCopies::Window window = usable_.window(node);
        std::vector<Time> times;
        Focus focus;
        for (Time time = 0; time <= scaled_.horizon; ++time) {
            if (window.holds(time))
                times.push_back(time);
            else
                focus.prunedCopies.push_back({node, time});
        }
        const std::string& name = network_.node(node).id;
        tracer_.addRow(NodeTimes, {name, distanceText(distances_.fromStart[node.index()]),
                                   distanceText(distances_.toEnd[node.index()]), timesText(times)});
        tracer_.step(times.empty() ? kNoTimes : kNodeTimes,
                     {{"node", name},
                      {"first", std::int64_t{window.first}},
                      {"last", std::int64_t{window.last}},
                      {"times", timesText(times)}},
                     std::move(focus));
    }

    void tellTimes(ArcId id) {
        const ScaledArc& arc = scaled_.arcs[id.index()];
        std::vector<Time> times;
        Focus focus;
        for (Time time = usable_.window(arc.from).first; time <= usable_.window(arc.from).last; ++time) {
            if (time + arc.transit.at(time) <= usable_.window(arc.to).last)
                times.push_back(time);
            if (const std::optional<LinkId> link = kept_.find(ArcCopy{id, time}))
                focus.candidates.push_back(*link);
        }
        tracer_.addRow(ArcTimes, {network_.arcName(id), timesText(times)});
        tracer_.step(kArcTimes, {{"arc", network_.arcName(id)}, {"times", timesText(times)}}, std::move(focus));
    }

    void tellDeleted(NodeId node, bool reached, const std::string& why) {
        std::vector<Time> times;
        Focus focus;
        for (Time time = usable_.window(node).first; time <= usable_.window(node).last; ++time) {
            if (const NodeCopy copy{node, time}; !kept_.find(copy) && usable_.isReached(copy) == reached) {
                times.push_back(time);
                focus.prunedCopies.push_back(copy);
            }
        }
        if (times.empty())
            return;
        const std::string& name = network_.node(node).id;
        tracer_.addRow(Deleted, {name, timesText(times), why});
        tracer_.step(kDelete, {{"node", name}, {"times", timesText(times)}, {"why", why}}, std::move(focus));
    }

    GraphTracer& tracer_;
    const Network& network_;
    const ScaledNetwork& scaled_;
    const Expansion& kept_;
    UsableCopies::Distances distances_;
    UsableCopies usable_;
};

} // namespace

void tellExpansion(GraphTracer& tracer, const std::stop_token& stop) {
    const Problem& problem = tracer.graph().problem();
    const bool overTime = tracer.graph().scaled().overTime;
    tracer.step(overTime ? kExpand : kStatic,
                {{"nodes", std::ssize(problem.supply)}, {"arcs", std::ssize(problem.links)}});
    if (overTime)
        ExpansionStory(tracer, stop).tell();
}

} // namespace flowfront::simplex
