#include "solver/engine/extreme/greedy_start.h"

#include "solver/model/stop.h"

#include <queue>

namespace flowfront::engine {
namespace {

class GreedyRouter {
public:
    GreedyRouter(const TimeOrdered& graph, CostPair weights, WorkingSet& set)
        : graph_(graph), set_(set), labels_(graph.placeCount(), kUnreached), excess_(graph.problem().supply) {
        for (const CostPair cost : graph.costs())
            costs_.push_back(weights.first * cost.first + weights.second * cost.second);
    }

    void run(const std::stop_token& stop) {
        const Place copies = graph_.firstPlace(graph_.momentCount());
        for (Place place = 0; place < graph_.placeCount(); ++place)
            if (excess_[place] < 0)
                labels_[place] = {};
        // A super sink with a limit leads on to the outside, which is the last vertex.
        for (Place place = copies; place < graph_.placeCount(); ++place)
            labelFromOwnArcs(place);
        for (std::size_t moment = graph_.momentCount(); moment-- > 0;) {
            throwIfStopped(stop);
            labelMoment(moment);
        }
        for (std::size_t moment = 0; moment < graph_.momentCount(); ++moment) {
            throwIfStopped(stop);
            dischargeMoment(moment);
        }
        for (Place place = copies; place < graph_.placeCount(); ++place)
            if (excess_[place] > 0 && labels_[place] != kUnreached)
                discharge(place, 0);
    }

private:
    using Place = TimeOrdered::Place;
    /// The distance to a sink, and then the number of links. It falls strictly along a shortest path.
    using Label = std::pair<Cost, std::uint32_t>;
    static constexpr Label kUnreached{Cost{1} << 62, 0};

    Label labelVia(std::uint32_t arc) const {
        const Label& beyond = labels_[graph_.arc(arc).head];
        return {beyond.first + costs_[graph_.arc(arc).costIndex], beyond.second + 1};
    }

    void labelFromOwnArcs(Place place) {
        for (std::uint32_t arc = graph_.firstArc(place); arc < graph_.firstArc(place + 1); ++arc)
            labels_[place] = std::min(labels_[place], labelVia(arc));
    }

    void labelMoment(std::size_t moment) {
        for (Place place = graph_.firstPlace(moment); place < graph_.firstPlace(moment + 1); ++place)
            labelFromOwnArcs(place);
        std::queue<Place> corrected;
        const auto correct = [&](std::span<const TimeOrdered::InstantArc> arcs) {
            for (const TimeOrdered::InstantArc& instant : arcs) {
                if (const Label offer = labelVia(instant.arc); offer < labels_[instant.tail]) {
                    labels_[instant.tail] = offer;
                    corrected.push(instant.tail);
                }
            }
        };
        // The labels only steer, so corrections may end early.
        std::size_t left = kMostCorrectionsPerArc * graph_.instantArcsAt(moment).size();
        for (correct(graph_.instantArcsAt(moment)); !corrected.empty() && left-- > 0; corrected.pop())
            correct(graph_.instantArcsInto(corrected.front()));
    }

    /// By falling label, so that a copy has received all that it will before it sends.
    void dischargeMoment(std::size_t moment) {
        const Place end = graph_.firstPlace(moment + 1);
        for (Place place = graph_.firstPlace(moment); place < end; ++place)
            if (excess_[place] > 0)
                waiting_.emplace(labels_[place], place);
        while (!waiting_.empty()) {
            const Place place = waiting_.top().second;
            waiting_.pop();
            discharge(place, end);
        }
    }

    /// The places before `momentEnd` are those of this moment and earlier ones.
    void discharge(Place place, Place momentEnd) {
        ways_.clear();
        for (std::uint32_t arc = graph_.firstArc(place); arc < graph_.firstArc(place + 1); ++arc) {
            const Place head = graph_.arc(arc).head;
            if (labels_[head] != kUnreached && (head < momentEnd ? labels_[head] < labels_[place] : head > place))
                ways_.emplace_back(labelVia(arc), arc);
        }
        std::ranges::sort(ways_);
        for (auto way = ways_.begin(); way != ways_.end() && excess_[place] > 0; ++way) {
            const LinkId link = graph_.linkOf(way->second);
            const Place head = graph_.arc(way->second).head;
            const Amount amount = std::min(graph_.problem().link(link).capacity, excess_[place]);
            excess_[place] -= amount;
            set_.add(link, excess_[place] == 0 ? WorkingSet::Hanging::Tail : WorkingSet::Hanging::Neither, amount);
            if (head < momentEnd && excess_[head] <= 0 && excess_[head] + amount > 0)
                waiting_.emplace(labels_[head], head);
            excess_[head] += amount;
        }
    }

    static constexpr std::size_t kMostCorrectionsPerArc = 4;

    const TimeOrdered& graph_;
    WorkingSet& set_;
    std::vector<Cost> costs_;
    std::vector<Label> labels_; // By place, as is the next.
    std::vector<Amount> excess_;
    std::priority_queue<std::pair<Label, Place>> waiting_;
    std::vector<std::pair<Label, std::uint32_t>> ways_;
};

} // namespace

bool suitsGreedyStart(const TimeOrdered& graph) {
    const std::vector<NodeCopy>& copies = graph.expansion().nodeCopies;
    const auto isNotNegative = [](CostPair cost) { return weaklyDominates({}, cost); };
    if (graph.momentCount() < 2 || !std::ranges::all_of(graph.costs(), isNotNegative))
        return false;
    std::size_t waits = 0;
    for (TimeOrdered::Place place = 0; place < copies.size(); ++place) {
        for (std::uint32_t arc = graph.firstArc(place); arc < graph.firstArc(place + 1); ++arc)
            if (const std::size_t head = graph.arc(arc).head; head < copies.size())
                waits += copies[head].node == copies[place].node ? 1 : 0;
    }
    return 2 * waits > copies.size();
}

void addGreedyStart(const TimeOrdered& graph, CostPair weights, WorkingSet& set, const std::stop_token& stop) {
    GreedyRouter(graph, weights, set).run(stop);
}

} // namespace flowfront::engine
