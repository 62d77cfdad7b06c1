#pragma once

// A depth-first walk over the circulations of a neighbourhood whose excess is within a limit.
//
// A step takes a variable j, freezes it and all before it, and moves it by one unit along the cheapest cycle that
// the later links allow. Below that step only j, in the same direction, and later variables may move. So each
// assignment of the variables is met exactly once, excess never falls on the way down, and memory is linear in the
// depth. Potentials keep reduced excesses non-negative for Dijkstra's method, and are undone from a trail.

#include "solver/engine/neighbourhood.h"
#include "solver/engine/visit_limit.h"
#include "solver/flow/adjacency.h"
#include "solver/result/staircase.h"

#include <algorithm>

namespace flowfront::engine {

template <class Number>
class Enumeration {
public:
    using Offset = Pair<Number>;

    /// `visits`, if not zero, makes this a sample: quick, but no proof.
    Enumeration(Neighbourhood near, Number cap, int visits)
        : near_(std::move(near)), cap_(cap), vertices_(near_.vertexCount()), frames_(1),
          level_(near_.vertexCount() + 1) {
        if (visits > 0)
            visits_.emplace(visits);
        for (const NearLink& link : near_.links)
            room_.insert(room_.end(), {link.rise, link.fall});
        // Later links first, so that a scan ends at the first frozen one.
        edges_ = {near_.vertexCount(), [&](auto add) {
                      for (auto index = static_cast<std::uint32_t>(near_.links.size()); index-- > 0;) {
                          const NearLink& link = near_.links[index];
                          add(link.tail, OutEdge{static_cast<Number>(link.excess), link.head, 2 * index});
                          add(link.head, OutEdge{static_cast<Number>(-link.excess), link.tail, 2 * index + 1});
                      }
                  }};
        variables_.resize(near_.variableCount);
        Offset reach;
        for (std::size_t index = near_.variableCount; index-- > 0;) {
            const NearLink& link = near_.links[index];
            const Offset cost{link.cost.first, link.cost.second};
            const Number units =
                static_cast<Number>(link.excess > 0 ? std::min<Wide>(link.rise, cap / link.excess) : link.rise);
            reach += {std::min<Number>(cost.first, 0) * units, std::min<Number>(cost.second, 0) * units};
            reach = {std::max(reach.first, kFarthest), std::max(reach.second, kFarthest)};
            variables_[index] = {static_cast<Number>(link.excess), link.tail, link.head, link.rise, cost, reach};
        }
        frames_[0].next = static_cast<std::int32_t>(2 * near_.variableCount);
    }

    /// Walks on until the end, and then returns true, or until `budget` is used up. Calls found(offset) at each
    /// point that is open in `known`; that must insert it.
    template <class Found>
    bool run(std::int64_t& budget, const Staircase<Number>& known, Found found) {
        limit_ = std::min(cap_, known.gap());
        for (work_ = 0; !frames_.empty() && work_ < budget;) {
            if (!descend(known)) {
                ascend();
            } else if (known.isOpen(frames_.back().offset)) {
                found(frames_.back().offset);
                limit_ = std::min(cap_, known.gap());
                work_ += 100;
            }
        }
        budget -= work_;
        return frames_.empty();
    }

    /// The circulation at hand, as changes to the flow of the expansion.
    std::vector<LinkAmount> changes() const {
        std::vector<LinkAmount> result;
        for (std::size_t index = 0; index < near_.links.size(); ++index) {
            const NearLink& link = near_.links[index];
            if (const Amount rise = link.rise - room_[2 * index]; rise != 0)
                result.push_back({link.origin.link(), link.origin.forward() ? rise : -rise});
        }
        return result;
    }

private:
    static constexpr Number kFarthest = -(Number{1} << (8 * sizeof(Number) - 3));

    // Edge 2i raises link i, and edge 2i + 1 lowers it.
    struct OutEdge {
        Number excess;
        std::uint32_t head;
        std::uint32_t edge;
    };
    struct Variable {
        Number excess;
        std::uint32_t tail;
        std::uint32_t head;
        Amount rise;
        Offset cost;
        Offset reach; ///< The most that this variable and the later ones can take off each cost.
    };
    struct Vertex {
        Number potential = 0;
        Number distance = 0;
        std::uint64_t seenIn = 0;
        std::uint32_t via = 0;
        std::uint32_t parent = 0;
    };
    struct Frame {
        std::int32_t edge = -1; ///< That led here.
        std::int32_t next = 0;  ///< Edges below this are still to be tried, downwards.
        Number excess = 0;
        Offset offset;
        Offset unfrozen; ///< The share in `offset` of the variables that have been tried.
        std::size_t pushes = 0;
        std::size_t shifts = 0;
    };

    /// Takes the top frame's next possible step. False if it has none.
    bool descend(const Staircase<Number>& known) {
        Frame& frame = frames_.back();
        const Number left = limit_ - frame.excess;
        const std::int32_t lowest = std::max(frame.edge, 0) & ~1;
        while (left >= 0 && frame.next > lowest) {
            const auto edge = static_cast<std::uint32_t>(--frame.next);
            const Variable& variable = variables_[edge / 2];
            const bool rising = edge % 2 == 0;
            const Amount value = variable.rise - room_[edge & ~1U];
            if (!rising && value == 0) {
                continue;
            }
            ++work_;
            const Offset share{variable.cost.first * value, variable.cost.second * value};
            const Offset frozen = frame.offset - frame.unfrozen;
            if (rising)
                frame.unfrozen += share;
            const Number reduced =
                variable.excess + vertices_[variable.tail].potential - vertices_[variable.head].potential;
            const Number own = rising ? reduced : -reduced;
            if (own > left || room_[edge] == 0 ||
                (frame.edge >= 0 && edge == (static_cast<std::uint32_t>(frame.edge) ^ 1)))
                continue;
            if (known.isCovered(rising ? frozen + variable.cost + variable.reach : frozen - share + variable.reach))
                continue;
            if (findPath(rising ? variable.head : variable.tail, rising ? variable.tail : variable.head, edge | 1,
                         left - own)) {
                step(edge, own);
                return true;
            }
        }
        return false;
    }

    /// Dijkstra's method over the edges after `frozen`. Ties, which are most edges, bypass the heap.
    bool findPath(std::uint32_t from, std::uint32_t to, std::uint32_t frozen, Number limit) {
        const std::uint64_t search = ++search_;
        heap_.clear();
        vertices_[from].distance = 0;
        vertices_[from].seenIn = search;
        level_[0] = from;
        std::size_t next = 0;
        settled_ = 1;
        for (Number distance = 0; from != to;) {
            for (; next < settled_; ++next) {
                const std::uint32_t tail = level_[next];
                const Number base = distance + vertices_[tail].potential;
                for (const OutEdge& edge : edges_[tail]) {
                    if (edge.edge <= frozen)
                        break;
                    ++work_;
                    Vertex& head = vertices_[edge.head];
                    const Number offer = base + edge.excess - head.potential;
                    if (offer > limit || room_[edge.edge] == 0 || (head.seenIn == search && head.distance <= offer))
                        continue;
                    head = {head.potential, offer, search, edge.edge, tail};
                    if (edge.head == to) {
                        if (offer == distance)
                            return true;
                        limit = offer - 1;
                    } else if (offer == distance) {
                        level_[settled_++] = edge.head;
                    } else {
                        heap_.emplace_back(offer, edge.head);
                        std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
                    }
                }
            }
            for (; next == settled_; heap_.pop_back()) {
                if (heap_.empty() || heap_.front().first > limit)
                    return vertices_[to].seenIn == search;
                std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
                distance = heap_.back().first;
                if (vertices_[heap_.back().second].distance == distance)
                    level_[settled_++] = heap_.back().second;
            }
        }
        return true;
    }

    /// Pushes a unit along `edge` and back by the path just found.
    void step(std::uint32_t edge, Number own) {
        const Variable& variable = variables_[edge / 2];
        const std::uint32_t to = edge % 2 == 0 ? variable.tail : variable.head,
                            from = to ^ variable.tail ^ variable.head;
        const Number length = vertices_[to].distance;
        Frame frame{static_cast<std::int32_t>(edge),
                    static_cast<std::int32_t>(2 * variables_.size()),
                    frames_.back().excess + own + length,
                    frames_.back().offset,
                    {},
                    pushed_.size(),
                    shifted_.size()};
        const auto push = [&](std::uint32_t along) {
            --room_[along];
            ++room_[along ^ 1];
            pushed_.push_back(along);
            if (along / 2 < variables_.size())
                frame.offset += along % 2 == 0 ? variables_[along / 2].cost : -variables_[along / 2].cost;
        };
        push(edge);
        for (std::uint32_t at = to; at != from; at = vertices_[at].parent)
            push(vertices_[at].via);
        for (std::size_t place = 0; place < settled_ && vertices_[level_[place]].distance < length; ++place) {
            Vertex& vertex = vertices_[level_[place]];
            shifted_.emplace_back(level_[place], vertex.potential);
            vertex.potential += vertex.distance - length;
        }
        if (visits_ && !visits_->admit(static_cast<std::uint64_t>(variable.cost.first) ^
                                           (static_cast<std::uint64_t>(variable.cost.second) << 32),
                                       static_cast<std::uint64_t>(frame.offset.first),
                                       static_cast<std::uint64_t>(frame.offset.second)))
            frame.next = 0;
        frames_.push_back(frame);
        work_ += 10;
    }

    void ascend() {
        for (; pushed_.size() > frames_.back().pushes; pushed_.pop_back()) {
            ++room_[pushed_.back()];
            --room_[pushed_.back() ^ 1];
        }
        for (; shifted_.size() > frames_.back().shifts; shifted_.pop_back())
            vertices_[shifted_.back().first].potential = shifted_.back().second;
        frames_.pop_back();
    }

    Neighbourhood near_;
    Number cap_;
    Number limit_ = 0;
    std::optional<VisitLimit> visits_;
    Adjacency<OutEdge> edges_;
    std::vector<Variable> variables_;
    std::vector<Amount> room_; // By edge.
    std::vector<Vertex> vertices_;
    std::vector<Frame> frames_;
    std::vector<std::uint32_t> pushed_;
    std::vector<std::pair<std::uint32_t, Number>> shifted_;
    std::vector<std::pair<Number, std::uint32_t>> heap_;
    std::vector<std::uint32_t> level_; // Vertices in the order of settling.
    std::size_t settled_ = 0;
    std::uint64_t search_ = 0;
    std::int64_t work_ = 0;
};

} // namespace flowfront::engine
