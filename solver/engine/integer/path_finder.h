#pragma once

#include "solver/engine/integer/neighbourhood.h"
#include "solver/flow/adjacency.h"

#include <algorithm>
#include <cassert>

namespace flowfront::engine {

/// Paths of least height in a neighbourhood, by Dijkstra's method. As flow is pushed along them, potentials of its own
/// keep the length of every usable edge, its height plus the potential of its tail less that of its head, from turning
/// negative. Shifts of the potentials can be undone.
template <class Number>
class PathFinder {
public:
    explicit PathFinder(const Neighbourhood& near) : vertices_(near.vertexCount()), settled_(near.vertexCount() + 1) {
        // Later links first, so that a scan ends at the first frozen one.
        edges_ = {near.vertexCount(), [&](auto add) {
                      for (auto index = static_cast<std::uint32_t>(near.links.size()); index-- > 0;) {
                          const NearLink& link = near.links[index];
                          add(link.tail, OutEdge{static_cast<Number>(link.height), link.head, 2 * index});
                          add(link.head, OutEdge{static_cast<Number>(-link.height), link.tail, 2 * index + 1});
                      }
                  }};
    }

    Number potential(std::uint32_t vertex) const { return vertices_[vertex].potential; }
    Number lengthOf(const Neighbourhood& near, std::uint32_t edge) const {
        const NearLink& link = near.links[edge / 2];
        const Number length = static_cast<Number>(link.height) + potential(link.tail) - potential(link.head);
        return edge % 2 == 0 ? length : -length;
    }

    /// Finds a shortest path of length at most `limit`, over the edges from `firstEdge` on that have residual capacity.
    /// False if there is none. Ties, which are most edges, bypass the heap. Adds its effort to `work`.
    bool find(std::uint32_t from, std::uint32_t to, const std::vector<Amount>& residual, std::uint32_t firstEdge,
              Number limit, std::int64_t& work) {
        const std::uint64_t search = ++search_;
        heap_.clear();
        vertices_[from].distance = 0;
        vertices_[from].seenIn = search;
        settled_[0] = from;
        target_ = to;
        settledCount_ = 1;
        std::size_t next = 0;
        for (Number distance = 0; from != to;) {
            for (; next < settledCount_; ++next) {
                const std::uint32_t tail = settled_[next];
                const Number base = distance + vertices_[tail].potential;
                work += kWorkOfAVertex;
                for (const OutEdge& edge : edges_[tail]) {
                    if (edge.edge < firstEdge)
                        break;
                    Vertex& head = vertices_[edge.head];
                    const Number offer = base + edge.height - head.potential;
                    if (offer > limit || residual[edge.edge] == 0 || (head.seenIn == search && head.distance <= offer))
                        continue;
                    assert(offer >= distance);
                    head = {head.potential, offer, search, edge.edge, tail};
                    if (edge.head == to) {
                        if (offer == distance)
                            return true;
                        limit = offer - 1;
                    } else if (offer == distance) {
                        settled_[settledCount_++] = edge.head;
                    } else {
                        heap_.emplace_back(offer, edge.head);
                        std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
                    }
                }
            }
            for (; next == settledCount_; heap_.pop_back()) {
                if (heap_.empty() || heap_.front().first > limit)
                    return vertices_[to].seenIn == search;
                std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
                distance = heap_.back().first;
                if (vertices_[heap_.back().second].distance == distance)
                    settled_[settledCount_++] = heap_.back().second;
            }
        }
        return true;
    }

    // length(), forEachEdge() and shiftPotentials() refer to the path that find() found last.
    Number length() const { return vertices_[target_].distance; }
    template <class Visit>
    void forEachEdge(Visit visit) const {
        for (std::uint32_t at = target_; at != settled_[0]; at = vertices_[at].parent)
            visit(vertices_[at].via);
    }
    /// Shifts the potentials so that the edges of the last path, and so their reverses, have length zero.
    void shiftPotentials() {
        for (std::size_t place = 0; place < settledCount_ && vertices_[settled_[place]].distance < length(); ++place) {
            Vertex& vertex = vertices_[settled_[place]];
            shifts_.emplace_back(settled_[place], vertex.potential);
            vertex.potential += vertex.distance - length();
        }
    }

    std::size_t shiftCount() const { return shifts_.size(); }
    void undoShifts(std::size_t count) {
        for (; shifts_.size() > count; shifts_.pop_back())
            vertices_[shifts_.back().first].potential = shifts_.back().second;
    }

private:
    /// The estimated cost of scanning one vertex, in units of work.
    static constexpr std::int64_t kWorkOfAVertex = 4;

    struct OutEdge {
        Number height;
        std::uint32_t head;
        std::uint32_t edge;
    };
    struct Vertex {
        Number potential = 0;
        Number distance = 0;
        std::uint64_t seenIn = 0;
        std::uint32_t via = 0;
        std::uint32_t parent = 0;
    };

    Adjacency<OutEdge> edges_;
    std::vector<Vertex> vertices_;
    std::vector<std::pair<Number, std::uint32_t>> heap_;
    std::vector<std::uint32_t> settled_; // The vertices in the order in which they were settled.
    std::size_t settledCount_ = 0;
    std::uint32_t target_ = 0;
    std::uint64_t search_ = 0;
    std::vector<std::pair<std::uint32_t, Number>> shifts_;
};

} // namespace flowfront::engine
