// The first phase of the push-relabel method, first in, first out. It ends with a maximum preflow: what cannot reach a
// demand stays where it is. A vertex's label is at most the number of residual edges between it and an unmet demand.

#include "solver/flow/preflow.h"

#include "solver/model/stop.h"

#include <algorithm>
#include <deque>

namespace flowfront {
namespace {

/// All labels are recomputed after relabelling has scanned one in so many edges. In a network over time, flow climbs
/// along a queue one relabelling at a time, so this pays to be more frequent than usual.
constexpr std::size_t kEdgesPerScanBetweenSearches = 6;

class Preflow {
public:
    Preflow(const Problem& problem, std::span<const LinkAmount> start, const std::stop_token& stop)
        : stop_(stop), unreachable_(static_cast<std::uint32_t>(problem.vertexCount())), excess_(problem.supply),
          first_(problem.vertexCount() + 2), labels_(problem.vertexCount()) {
        const auto isUsable = [](const Link& link) { return link.capacity > 0 && link.tail != link.head; };
        // A counting sort. Each count starts two places on, and so ends where its group begins.
        for (const Link& link : problem.links)
            if (isUsable(link))
                ++first_[link.tail.index() + 2], ++first_[link.head.index() + 2];
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        throwIfStopped(stop);
        edges_.resize(first_.back());
        backward_.resize(problem.links.size(), kNoEdge);
        for (const LinkId id : problem.linkIds()) {
            const Link& link = problem.link(id);
            if (!isUsable(link))
                continue;
            throwIfStopped(stop);
            const std::uint32_t forward = first_[link.tail.index() + 1]++, backward = first_[link.head.index() + 1]++;
            edges_[forward] = {link.capacity, link.head.index(), backward & kIndexMask, 0};
            edges_[backward] = {0, link.tail.index(), forward & kIndexMask, 1};
            backward_[id.index()] = backward;
        }
        for (const auto& [id, amount] : start)
            if (const Link& link = problem.link(id); isUsable(link) && amount > 0)
                send(link.tail.index(), edges_[edges_[backward_[id.index()]].reverse], std::min(amount, link.capacity));
    }

    MaximumPreflow maximise() {
        do {
            relabelAll();
            for (scanned_ = 0; !active_.empty() && scanned_ <= edges_.size() / kEdgesPerScanBetweenSearches;
                 active_.pop_front())
                discharge(active_.front());
        } while (!active_.empty());
        Amount surplus = 0, deficit = 0;
        for (const Amount left : excess_)
            (left > 0 ? surplus : deficit) += std::abs(left);
        MaximumPreflow result{{}, std::max(surplus, deficit)};
        for (const LinkId id : Ids<LinkId>(backward_.size()))
            if (const std::uint32_t edge = backward_[id.index()]; edge != kNoEdge && edges_[edge].capacity > 0)
                result.amounts.push_back({id, edges_[edge].capacity});
        return result;
    }

private:
    static constexpr std::uint32_t kIndexMask = (std::uint32_t{1} << 31) - 1;
    static constexpr std::uint32_t kNoEdge = ~std::uint32_t{0};

    struct ResidualEdge {
        Amount capacity;
        std::uint32_t head;
        std::uint32_t reverse : 31;
        std::uint32_t isReverseOpen : 1; ///< It spares the search a cache miss for each edge.
    };

    /// A breadth-first search back from the unmet demands, which ends once it has reached all excess.
    void relabelAll() {
        distances_.assign(excess_.size(), unreachable_);
        reached_.clear();
        active_.clear();
        std::size_t withExcess = 0;
        for (std::uint32_t vertex = 0; vertex < excess_.size(); ++vertex) {
            withExcess += excess_[vertex] > 0 ? 1 : 0;
            if (excess_[vertex] < 0)
                distances_[vertex] = 0, reached_.push_back(vertex);
        }
        std::size_t next = 0;
        for (; next < reached_.size() && active_.size() < withExcess; ++next) {
            throwIfStopped(stop_);
            prefetchAfter(next);
            const std::uint32_t vertex = reached_[next];
            for (const ResidualEdge& edge : edgesOf(vertex)) {
                if (edge.isReverseOpen == 0 || distances_[edge.head] != unreachable_)
                    continue;
                distances_[edge.head] = distances_[vertex] + 1;
                reached_.push_back(edge.head);
                if (excess_[edge.head] > 0)
                    active_.push_front(edge.head);
            }
        }
        // The vertices that were not reached are at least this far away. No label may fall, or the method might not
        // end.
        const std::uint32_t beyond = next < reached_.size() ? distances_[reached_[next]] + 1 : unreachable_;
        for (std::size_t vertex = 0; vertex < labels_.size(); ++vertex)
            labels_[vertex] = std::max(labels_[vertex], std::min(distances_[vertex], beyond));
        current_.assign(first_.begin(), first_.end());
    }

    void prefetchAfter(std::size_t position) const {
        constexpr std::size_t kAhead = 4;
        if (position + 2 * kAhead >= reached_.size())
            return;
        __builtin_prefetch(&first_[reached_[position + 2 * kAhead]]);
        __builtin_prefetch(edges_.data() + first_[reached_[position + kAhead]]);
        __builtin_prefetch(edges_.data() + first_[reached_[position + kAhead] + 1]);
    }

    std::span<const ResidualEdge> edgesOf(std::uint32_t vertex) const {
        return {edges_.data() + first_[vertex], edges_.data() + first_[vertex + 1]};
    }

    void discharge(std::uint32_t vertex) {
        throwIfStopped(stop_);
        while (excess_[vertex] > 0 && labels_[vertex] < unreachable_) {
            std::uint32_t& index = current_[vertex];
            if (index == first_[vertex + 1])
                relabel(vertex);
            else if (edges_[index].capacity > 0 && labels_[edges_[index].head] < labels_[vertex])
                push(vertex, edges_[index]);
            else
                ++index;
        }
    }

    void push(std::uint32_t tail, ResidualEdge& edge) {
        const Amount amount = std::min(edge.capacity, excess_[tail]);
        if (excess_[edge.head] <= 0 && excess_[edge.head] + amount > 0)
            active_.push_back(edge.head);
        send(tail, edge, amount);
    }

    void send(std::uint32_t tail, ResidualEdge& edge, Amount amount) {
        ResidualEdge& reverse = edges_[edge.reverse];
        edge.capacity -= amount;
        reverse.capacity += amount;
        edge.isReverseOpen = 1;
        reverse.isReverseOpen = edge.capacity > 0 ? 1 : 0;
        excess_[tail] -= amount;
        excess_[edge.head] += amount;
    }

    void relabel(std::uint32_t vertex) {
        labels_[vertex] = unreachable_;
        for (std::uint32_t index = first_[vertex]; index < first_[vertex + 1]; ++index) {
            if (const ResidualEdge& edge = edges_[index];
                edge.capacity > 0 && labels_[edge.head] + 1 < labels_[vertex]) {
                labels_[vertex] = labels_[edge.head] + 1;
                current_[vertex] = index;
            }
        }
        scanned_ += edgesOf(vertex).size();
    }

    const std::stop_token& stop_;
    std::uint32_t unreachable_;
    std::vector<ResidualEdge> edges_;     // By their tails.
    std::vector<std::uint32_t> backward_; // By link: the edge whose capacity is its flow.
    std::vector<Amount> excess_;          // By vertex, as are the next four.
    std::vector<std::uint32_t> first_;    // The first of its edges.
    std::vector<std::uint32_t> current_;  // No edge before this one can be pushed on until the vertex is relabelled.
    std::vector<std::uint32_t> labels_;
    std::vector<std::uint32_t> distances_;
    std::vector<std::uint32_t> reached_; // In the order of the search.
    std::deque<std::uint32_t> active_;   // The vertices with an excess that may yet reach a demand.
    std::size_t scanned_ = 0;
};

} // namespace

MaximumPreflow maximumPreflow(const Problem& problem, std::span<const LinkAmount> start, const std::stop_token& stop) {
    return Preflow(problem, start, stop).maximise();
}

} // namespace flowfront
