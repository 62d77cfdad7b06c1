#include "solver/engine/strategies/cycle_types.h"

#include "solver/flow/graph_tools.h"

#include <queue>
#include <utility>

namespace flowfront::engine {
namespace {

constexpr std::uint32_t kNone = ~std::uint32_t{0};
/// Estimated, in units of work.
constexpr std::int64_t kWorkOfAnEdge = 12;
constexpr std::int64_t kWorkOfALabel = 25;

/// An arc of the contracted graph.
struct Bundle {
    std::uint32_t tail = 0;
    std::uint32_t head = 0;
    Wide length = 0;
    CostPair cost;
    std::uint32_t first = 0; ///< Its edges, in CycleTypes::edges.
    std::uint32_t count = 0;

    auto key() const { return std::tie(tail, length, head, cost); }
};

/// By tail and then length. Arcs on no cycle are left out.
std::vector<Bundle> contract(const Circulation& circulation, const PathFinder<Wide>& potentials, Wide mostHeight,
                             std::vector<std::uint32_t>& edges) {
    const Neighbourhood& near = circulation.near();
    const auto edgeCount = static_cast<std::uint32_t>(circulation.residualCapacities().size());
    std::vector<IndexPair> ends;
    for (auto edge = static_cast<std::uint32_t>(2 * near.variableCount); edge < edgeCount; ++edge)
        if (circulation.residualCapacity(edge) > 0)
            ends.emplace_back(near.tail(edge), near.head(edge));
    const std::vector<std::uint32_t> component = strongComponents(near.vertexCount(), ends);

    std::vector<Bundle> singles;
    ends.clear();
    for (std::uint32_t edge = 0; edge < edgeCount; ++edge) {
        if (circulation.residualCapacity(edge) == 0)
            continue;
        const std::uint32_t tail = component[near.tail(edge)], head = component[near.head(edge)];
        const Wide length = potentials.lengthOf(near, edge);
        assert(length >= 0);
        if (length > mostHeight || (tail == head && edge / 2 >= near.variableCount))
            continue;
        singles.push_back({tail, head, length, near.cost(edge), edge, 1});
        ends.emplace_back(tail, head);
    }
    const std::vector<std::uint32_t> cluster = strongComponents(near.vertexCount(), ends);
    std::erase_if(singles, [&](const Bundle& single) { return cluster[single.tail] != cluster[single.head]; });
    std::stable_sort(singles.begin(), singles.end(),
                     [](const Bundle& a, const Bundle& b) { return a.key() < b.key(); });

    std::vector<Bundle> bundles;
    for (const Bundle& single : singles) {
        if (bundles.empty() || bundles.back().key() != single.key())
            bundles.push_back(
                {single.tail, single.head, single.length, single.cost, static_cast<std::uint32_t>(edges.size()), 0});
        ++bundles.back().count;
        edges.push_back(single.first);
    }
    return bundles;
}

class TypeFinder {
public:
    TypeFinder(std::vector<Bundle> bundles, std::size_t vertexCount, const Period& period, Wide mostHeight,
               CycleTypes& result, Effort& effort)
        : bundles_(std::move(bundles)), period_(period), mostHeight_(mostHeight), result_(result), effort_(effort),
          vertices_(vertexCount), out_(adjacency(true)), in_(adjacency(false)) {
        for (const Bundle& bundle : bundles_)
            if (bundle.tail != bundle.head)
                ++vertices_[bundle.tail].exits, ++vertices_[bundle.head].entries;
    }

    void run() {
        for (const Bundle& bundle : bundles_)
            if (bundle.tail == bundle.head)
                addType(period_.place(times(bundle.cost, 1), bundle.length), kNone, bundle);
        // The busiest vertices lie on most cycles, so little is left once they are out.
        std::vector<std::pair<std::int64_t, std::uint32_t>> order;
        for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex)
            if (vertices_[vertex].exits > 0)
                order.emplace_back(-std::int64_t{vertices_[vertex].exits} * vertices_[vertex].entries, vertex);
        std::sort(order.begin(), order.end());
        for (const auto& entry : order) {
            if (!vertices_[entry.second].isOut) {
                searchFrom(entry.second);
                takeOut(entry.second);
            }
        }
    }

private:
    struct Vertex {
        std::uint32_t exits = 0;
        std::uint32_t entries = 0;
        bool isOut = false;
        std::uint32_t lastSettled = kNone;
    };
    struct Label {
        PeriodicOffset place;
        std::uint32_t parent;
        std::uint32_t bundle;
        std::uint32_t settledBefore = kNone; ///< At the same vertex.
    };

    Adjacency<std::uint32_t> adjacency(bool outwards) const {
        return {vertices_.size(), [&](auto add) {
                    for (std::uint32_t index = 0; index < bundles_.size(); ++index)
                        if (const Bundle& bundle = bundles_[index]; bundle.tail != bundle.head)
                            add(outwards ? bundle.tail : bundle.head, index);
                }};
    }

    /// With it go the vertices that are left without an entry or an exit, and so on no cycle.
    void takeOut(std::uint32_t start) {
        std::vector<std::uint32_t> pending{start};
        vertices_[start].isOut = true;
        const auto lose = [&](std::uint32_t vertex, std::uint32_t Vertex::*degree) {
            if (--(vertices_[vertex].*degree) == 0 && !std::exchange(vertices_[vertex].isOut, true))
                pending.push_back(vertex);
        };
        while (!pending.empty()) {
            const std::uint32_t vertex = pending.back();
            pending.pop_back();
            for (const std::uint32_t index : out_[vertex])
                lose(bundles_[index].head, &Vertex::entries);
            for (const std::uint32_t index : in_[vertex])
                lose(bundles_[index].tail, &Vertex::exits);
        }
    }

    bool isDominatedAt(std::uint32_t vertex, const PeriodicOffset& place) {
        for (std::uint32_t label = vertices_[vertex].lastSettled; label != kNone; label = labels_[label].settledBefore)
            if (++work_, period_.dominates(labels_[label].place, place))
                return true;
        return false;
    }

    void extend(std::uint32_t vertex, std::uint32_t label, std::uint32_t start) {
        const PeriodicOffset from = label == kNone ? PeriodicOffset{} : labels_[label].place;
        for (const std::uint32_t index : out_[vertex]) {
            const Bundle& bundle = bundles_[index];
            if (from.height + bundle.length > mostHeight_)
                break;
            if (++work_, vertices_[bundle.head].isOut)
                continue;
            const PeriodicOffset place =
                period_.place(from.offset + times(bundle.cost, 1), from.height + bundle.length);
            work_ += kWorkOfALabel;
            if (bundle.head == start) {
                addType(place, label, bundle);
            } else if (!isDominatedAt(bundle.head, place)) {
                queue_.emplace(place.height, period_.distance(place.offset), labels_.size());
                labels_.push_back({place, label, index});
            }
        }
    }

    void searchFrom(std::uint32_t start) {
        for (extend(start, kNone, start); !queue_.empty(); effort_.spend(std::exchange(work_, 0))) {
            const std::uint32_t label = std::get<2>(queue_.top());
            queue_.pop();
            const std::uint32_t vertex = bundles_[labels_[label].bundle].head;
            if (isDominatedAt(vertex, labels_[label].place))
                continue;
            labels_[label].settledBefore = std::exchange(vertices_[vertex].lastSettled, label);
            extend(vertex, label, start);
            if (labels_.size() + result_.types.size() > kMostLabels)
                throw Effort::Exhausted();
        }
        for (const Label& label : labels_)
            vertices_[bundles_[label.bundle].head].lastSettled = kNone;
        labels_.clear();
    }

    void addType(const PeriodicOffset& place, std::uint32_t label, const Bundle& last) {
        if (period_.dominates({}, place))
            return;
        const auto edgesOf = [&](const Bundle& bundle) {
            return ParallelEdges(result_.edges).subspan(bundle.first, bundle.count);
        };
        CycleType type{place, {edgesOf(last)}};
        for (; label != kNone; label = labels_[label].parent)
            type.parts.push_back(edgesOf(bundles_[labels_[label].bundle]));
        work_ += std::ssize(type.parts);
        result_.types.push_back(std::move(type));
    }

    using Entry = std::tuple<Wide, Wide, std::uint32_t>;

    std::vector<Bundle> bundles_;
    const Period& period_;
    Wide mostHeight_;
    CycleTypes& result_;
    Effort& effort_;
    std::vector<Vertex> vertices_;
    Adjacency<std::uint32_t> out_;
    Adjacency<std::uint32_t> in_;
    std::vector<Label> labels_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
    std::int64_t work_ = 0;
};

} // namespace

PeriodicOffset Period::place(const Totals& offset, Wide height) const {
    if (!rightwards && !leftwards)
        return {offset, height, 0, offset};
    const auto narrow = static_cast<Cost>(offset.first); // A division of words is several times as quick.
    const Wide periods =
        narrow == offset.first ? floorDivide(narrow, step.first) : floorDivide<Wide>(offset.first, step.first);
    return {offset, height, periods, offset - pairOf<Wide>(step) * periods};
}

CycleTypes findCycleTypes(const Circulation& circulation, const PathFinder<Wide>& potentials, const Period& period,
                          Wide mostHeight, Effort& effort) {
    effort.spend(kWorkOfAnEdge * std::ssize(circulation.residualCapacities()));
    CycleTypes result;
    TypeFinder(contract(circulation, potentials, mostHeight, result.edges), circulation.near().vertexCount(), period,
               mostHeight, result, effort)
        .run();
    const auto rank = [&](const CycleType& type) {
        return std::tuple(type.place.height, period.distance(type.place.offset), type.parts.size());
    };
    std::stable_sort(result.types.begin(), result.types.end(),
                     [&](const CycleType& a, const CycleType& b) { return rank(a) < rank(b); });
    return result;
}

} // namespace flowfront::engine
