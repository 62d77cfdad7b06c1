#pragma once

#include "solver/flow/problem.h"

#include <algorithm>

namespace flowfront {

/// A flow within bounds, seen as the graph of the ways in which it can still change. It can grow while in use.
class Residual {
public:
    struct Bounded {
        Amount lower = 0;
        Amount flow = 0;
        Amount upper = 0;
    };

    Residual() = default;
    /// The residual graph of the problem's zero flow.
    explicit Residual(const Problem& problem) : edges_(problem.vertexCount()) {
        for (const Link& link : problem.links)
            addLink(link);
    }

    /// addVertex() and addLink() return the next free id. A new link carries no flow.
    VertexId addVertex() {
        edges_.emplace_back();
        return VertexId(edges_.size() - 1);
    }
    LinkId addLink(const Link& link) {
        const LinkId id(amounts_.size());
        amounts_.push_back({0, 0, link.capacity});
        ends_.insert(ends_.end(), {{link.head, link.cost}, {link.tail, -link.cost}});
        edges_[link.tail.index()].emplace_back(id, true);
        edges_[link.head.index()].emplace_back(id, false);
        return id;
    }

    std::size_t vertexCount() const { return edges_.size(); }
    std::size_t linkCount() const { return amounts_.size(); }
    Ids<VertexId> vertexIds() const { return Ids<VertexId>(vertexCount()); }
    Ids<LinkId> linkIds() const { return Ids<LinkId>(linkCount()); }
    /// All edges that leave the vertex, including those without residual capacity.
    const std::vector<Edge>& edgesFrom(VertexId vertex) const { return edges_[vertex.index()]; }
    VertexId head(Edge edge) const { return ends_[edge.index()].head; }
    VertexId tail(Edge edge) const { return head(edge.reversed()); }
    CostPair cost(Edge edge) const { return ends_[edge.index()].cost; }

    Bounded& operator[](LinkId link) { return amounts_[link.index()]; }
    const Bounded& operator[](LinkId link) const { return amounts_[link.index()]; }
    /// How much more flow the edge can take. push() does not check this.
    Amount residualCapacity(Edge edge) const {
        const Bounded& amounts = (*this)[edge.link()];
        return edge.forward() ? amounts.upper - amounts.flow : amounts.flow - amounts.lower;
    }
    void push(Edge edge, Amount amount) { (*this)[edge.link()].flow += edge.forward() ? amount : -amount; }

    /// The least residual capacity along a walk, which must use no link twice.
    Amount residualCapacity(const Walk& walk) const {
        Amount least = kUnlimited;
        for (const Edge edge : walk)
            least = std::min(least, residualCapacity(edge));
        return least;
    }
    /// The former name of residualCapacity(), kept for compatibility.
    Amount room(Edge edge) const { return residualCapacity(edge); }
    Amount room(const Walk& walk) const { return residualCapacity(walk); }
    CostPair cost(const Walk& walk) const {
        CostPair sum;
        for (const Edge edge : walk)
            sum += cost(edge);
        return sum;
    }
    void push(const Walk& walk, Amount amount) {
        for (const Edge edge : walk)
            push(edge, amount);
    }

    /// Forbids any further move along the edge.
    void block(Edge edge) {
        Bounded& amounts = (*this)[edge.link()];
        (edge.forward() ? amounts.upper : amounts.lower) = amounts.flow;
    }

    std::vector<Amount> flows() const {
        std::vector<Amount> result;
        result.reserve(amounts_.size());
        for (const Bounded& amounts : amounts_)
            result.push_back(amounts.flow);
        return result;
    }
    void setFlows(std::span<const Amount> flows) {
        for (std::size_t index = 0; index < amounts_.size(); ++index)
            amounts_[index].flow = flows[index];
    }
    /// The non-zero flows.
    std::vector<LinkAmount> sparseFlows() const {
        std::vector<LinkAmount> result;
        for (const LinkId link : linkIds())
            if ((*this)[link].flow != 0)
                result.push_back({link, (*this)[link].flow});
        return result;
    }
    void setFlows(std::span<const LinkAmount> flows) {
        for (Bounded& amounts : amounts_)
            amounts.flow = 0;
        for (const LinkAmount& entry : flows)
            (*this)[entry.link].flow = entry.amount;
    }

private:
    struct End {
        VertexId head;
        CostPair cost;
    };
    std::vector<std::vector<Edge>> edges_;
    std::vector<End> ends_; // By edge.
    std::vector<Bounded> amounts_;
};

} // namespace flowfront
