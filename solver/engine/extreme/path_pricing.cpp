#include "solver/engine/extreme/path_pricing.h"

#include "solver/flow/weights.h"
#include "solver/model/stop.h"

#include <queue>
#include <unordered_set>

namespace flowfront::engine {
namespace {

/// Above every potential, and safe to add a path's cost to.
template <class Number>
constexpr Number kFar = Number{1} << (8 * sizeof(Number) - 2);

/// Paths between copies of one moment are corrected first in, first out, which is quickest for the few that a road
/// network has. Past this many corrections for each copy, Dijkstra's order bounds the rest.
constexpr std::size_t kMostCorrectionsPerCopy = 2;
/// A route that improves the flow at one time usually does at the next too, but the potentials show that only after a
/// pivot. Adding its copies at once saves a round for each.
constexpr std::size_t kMostShifts = 48;

} // namespace

PathPricing::PathPricing(const TimeOrdered& graph, Cost mostPathCost)
    : graph_(&graph), mostPathCost_(mostPathCost), marks_(graph.placeCount()), next_(graph.placeCount(), kNoArc) {}

/// A potential is the cost of a tree path with one artificial link, and a dormant path may be added to it.
bool PathPricing::fitsWords(CostPair weights) const {
    return weightedCost(weights, {mostPathCost_, mostPathCost_}) <= kMaxPathCost;
}

bool PathPricing::findImprovingPaths(const WorkingSet& set, const Basis& basis, CostPair weights,
                                     const std::stop_token& stop) {
    if (fitsWords(weights))
        price(set, basis, weights, potentials_, stop);
    else
        price(set, basis, weights, widePotentials_, stop);
    return !entries_.empty();
}

template <class Number>
void PathPricing::price(const WorkingSet& set, const Basis& basis, CostPair weights, std::vector<Number>& potentials,
                        const std::stop_token& stop) {
    std::vector<Number> costs;
    costs.reserve(graph_->costs().size());
    for (const CostPair cost : graph_->costs())
        costs.push_back(Number{weights.first} * cost.first + Number{weights.second} * cost.second);
    potentials.resize(graph_->placeCount());
    std::ranges::fill(marks_, Mark::Dormant);
    set.weighAnchors(basis, weights, std::span(potentials), anchors_);
    for (const VertexId anchor : anchors_)
        marks_[anchor.index()] = Mark::Anchor;
    entries_.clear();
    for (std::size_t moment = graph_->momentCount(); moment-- > 0;) {
        throwIfStopped(stop);
        priceMoment(moment, costs.data(), potentials.data());
        settleInstantArcs(moment, costs.data(), potentials.data());
        findEntries(graph_->firstPlace(moment), graph_->firstPlace(moment + 1), set, costs.data(), potentials.data());
    }
    findEntries(graph_->firstPlace(graph_->momentCount()), static_cast<Place>(graph_->placeCount()), set, costs.data(),
                potentials.data());
}

template <class Number>
void PathPricing::priceMoment(std::size_t moment, const Number* costs, Number* potentials) {
    const TimeOrdered& graph = *graph_;
    const Place first = graph.firstPlace(moment), end = graph.firstPlace(moment + 1);
    const Mark* const marks = marks_.data();
    std::uint32_t* const next = next_.data();
    for (Place place = first; place < end; ++place)
        potentials[place] = marks[place] == Mark::Anchor ? potentials[place] : kFar<Number>;
    for (Place place = first; place < end; ++place) {
        if (marks[place] == Mark::Anchor)
            continue;
        Number least = kFar<Number>;
        std::uint32_t best = kNoArc;
        for (std::uint32_t index = graph.firstArc(place), last = graph.firstArc(place + 1); index < last; ++index) {
            const Number offer = potentials[graph.arc(index).head] + costs[graph.arc(index).costIndex];
            best = offer < least ? index : best;
            least = std::min(least, offer);
        }
        potentials[place] = least;
        next[place] = best;
    }
}

template <class Number>
void PathPricing::settleInstantArcs(std::size_t moment, const Number* costs, Number* potentials) {
    const TimeOrdered& graph = *graph_;
    const auto improves = [&](const TimeOrdered::InstantArc& instant) {
        const TimeOrdered::Arc& arc = graph.arc(instant.arc);
        const Number offer = potentials[arc.head] + costs[arc.costIndex];
        if (offer >= potentials[instant.tail] || marks_[instant.tail] == Mark::Anchor)
            return false;
        next_[instant.tail] = instant.arc;
        potentials[instant.tail] = offer;
        return true;
    };
    std::vector<Place>& queue = scratch_;
    const auto correct = [&](std::span<const TimeOrdered::InstantArc> arcs) {
        for (const TimeOrdered::InstantArc& instant : arcs)
            if (improves(instant) && std::exchange(marks_[instant.tail], Mark::Queued) != Mark::Queued)
                queue.push_back(instant.tail);
    };
    queue.clear();
    correct(graph.instantArcsAt(moment));
    const std::size_t most = kMostCorrectionsPerCopy * (graph.firstPlace(moment + 1) - graph.firstPlace(moment));
    std::size_t taken = 0;
    for (; taken < std::min(queue.size(), most); ++taken) {
        marks_[queue[taken]] = Mark::Dormant;
        correct(graph.instantArcsInto(queue[taken]));
    }
    std::priority_queue<std::pair<Number, Place>, std::vector<std::pair<Number, Place>>, std::greater<>> heap;
    for (const Place place : std::span(queue).subspan(taken)) {
        marks_[place] = Mark::Dormant;
        heap.emplace(potentials[place], place);
    }
    while (!heap.empty()) {
        const auto [distance, place] = heap.top();
        heap.pop();
        if (distance == potentials[place])
            for (const TimeOrdered::InstantArc& instant : graph.instantArcsInto(place))
                if (improves(instant))
                    heap.emplace(potentials[instant.tail], instant.tail);
    }
}

template <class Number>
void PathPricing::findEntries(Place first, Place end, const WorkingSet& set, const Number* costs,
                              const Number* potentials) {
    const TimeOrdered& graph = *graph_;
    for (Place place = first; place < end; ++place) {
        if (marks_[place] != Mark::Anchor)
            continue;
        for (std::uint32_t index = graph.firstArc(place), last = graph.firstArc(place + 1); index < last; ++index) {
            const TimeOrdered::Arc& arc = graph.arc(index);
            const Number reduced = potentials[arc.head] + costs[arc.costIndex] - potentials[place];
            // A member between two anchors that has a negative reduced cost is full.
            if (reduced < 0 && !(marks_[arc.head] == Mark::Anchor && set.contains(graph.linkOf(index))))
                entries_.push_back({static_cast<double>(reduced), place, index});
        }
    }
}

std::optional<LinkId> PathPricing::nextLinkOf(VertexId vertex) const {
    const std::uint32_t arc = next_[vertex.index()];
    return arc == kNoArc ? std::nullopt : std::optional(graph_->linkOf(arc));
}

std::vector<LinkId> PathPricing::tightLinks(CostPair weights) const {
    const auto tightFor = [&](const auto& potentials) {
        std::vector<LinkId> tight;
        for (const LinkId id : graph_->problem().linkIds())
            if (const Link& link = graph_->problem().link(id);
                link.capacity > 0 &&
                potentials[link.head.index()] + weightedCost(weights, link.cost) == potentials[link.tail.index()])
                tight.push_back(id);
        return tight;
    };
    return fitsWords(weights) ? tightFor(potentials_) : tightFor(widePotentials_);
}

std::uint32_t PathPricing::lastArcOf(const Entry& entry) {
    std::uint32_t last = entry.arc;
    scratch_.clear();
    for (Place place = graph_->arc(last).head; marks_[place] != Mark::Anchor; place = graph_->arc(last).head) {
        last = lastArcs_[place] != kNoArc ? lastArcs_[place] : next_[place];
        scratch_.push_back(place);
    }
    for (const Place place : scratch_)
        lastArcs_[place] = last;
    return last;
}

/// Paths that end on the same link compete for it, so only the best of them is kept.
void PathPricing::chooseEntries(std::size_t mostPaths) {
    std::ranges::stable_sort(entries_, {}, &Entry::reducedCost);
    lastArcs_.assign(graph_->placeCount(), kNoArc);
    std::unordered_set<std::uint32_t> taken;
    std::size_t kept = 0;
    for (std::size_t index = 0; index < entries_.size() && kept < mostPaths; ++index)
        if (taken.insert(lastArcOf(entries_[index])).second)
            entries_[kept++] = entries_[index];
    entries_.resize(kept);
}

void PathPricing::addPaths(WorkingSet& set, std::size_t mostPaths) {
    chooseEntries(mostPaths);
    const bool isOverTime = graph_->momentCount() > 1;
    const auto shifts = static_cast<Time>(isOverTime ? std::min(kMostShifts, mostPaths / entries_.size() - 1) : 0);
    std::vector<std::uint32_t> path;
    for (const Entry& entry : entries_) {
        path.assign(1, entry.arc);
        // Unless it is to be shifted whole, a path can end where it joins an earlier one.
        for (Place place = graph_->arc(entry.arc).head;
             marks_[place] == Mark::Dormant || (shifts > 0 && marks_[place] == Mark::OnAddedPath);
             place = graph_->arc(next_[place]).head) {
            marks_[place] = Mark::OnAddedPath;
            path.push_back(next_[place]);
        }
        addPath(set, path);
        for (Time count = 1; count <= shifts; ++count)
            addShiftedPath(set, entry.tail, path, count % 2 == 1 ? (count + 1) / 2 : -count / 2);
    }
}

/// Both ends of the path are in the set. Each vertex that is new to the set hangs on the path's next link.
void PathPricing::addPath(WorkingSet& set, std::span<const std::uint32_t> arcs) const {
    WorkingSet::Hanging hanging = WorkingSet::Hanging::Neither;
    for (const std::uint32_t arc : arcs) {
        const bool isHeadNew = !set.contains(VertexId(graph_->arc(arc).head));
        if (!set.contains(graph_->linkOf(arc)))
            set.add(graph_->linkOf(arc), hanging);
        hanging = isHeadNew ? WorkingSet::Hanging::Tail : WorkingSet::Hanging::Neither;
    }
}

/// Follows the same arcs from a later or earlier copy of the start, if that begins and ends in the set.
void PathPricing::addShiftedPath(WorkingSet& set, Place start, std::span<const std::uint32_t> arcs, Time shift) {
    const Expansion& expansion = graph_->expansion();
    if (start >= expansion.nodeCopies.size() || expansion.arcCopies.empty())
        return;
    const NodeCopy origin = expansion.nodeCopies[start];
    const std::optional<VertexId> first = expansion.find(NodeCopy{origin.node, origin.time + shift});
    if (!first || !set.contains(*first))
        return;
    const auto networkArcOf = [&](std::uint32_t arc) {
        const std::size_t link = graph_->linkOf(arc).index();
        return link < expansion.arcCopies.size() ? expansion.arcCopies[link].arc.index() : kNoArc;
    };
    // With other transit times the copy could pass a vertex twice, and its vertices would then hang in a cycle.
    const auto isShiftOf = [&](Place copy, Place original) {
        return std::max(copy, original) >= expansion.nodeCopies.size()
                   ? copy == original
                   : expansion.nodeCopies[copy].time == expansion.nodeCopies[original].time + shift;
    };
    scratch_.clear();
    Place place = first->index();
    for (const std::uint32_t arc : arcs) {
        const std::uint32_t wanted = networkArcOf(arc), end = graph_->firstArc(place + 1);
        std::uint32_t index = graph_->firstArc(place);
        while (index < end && networkArcOf(index) != wanted)
            ++index;
        if (index == end || !isShiftOf(graph_->arc(index).head, graph_->arc(arc).head))
            break;
        scratch_.push_back(index);
        place = graph_->arc(index).head;
    }
    if (set.contains(VertexId(place)))
        addPath(set, scratch_);
}

} // namespace flowfront::engine
