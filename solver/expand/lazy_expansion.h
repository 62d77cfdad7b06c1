#pragma once

#include "solver/expand/expansion.h"
#include "solver/flow/adjacency.h"
#include "solver/flow/residual.h"

#include <unordered_map>

namespace flowfront {

/// A residual network over time that holds only the node-time pairs reached so far, and the arc copies that leave
/// those that were opened. Supply terms and lower bounds are in place from the start, as in Expansion.
class LazyExpansion {
public:
    explicit LazyExpansion(const ScaledNetwork& network);

    Residual& graph() { return graph_; }
    const Residual& graph() const { return graph_; }
    /// The supply of each vertex. The list grows with the graph.
    const std::vector<Amount>& supply() const { return supply_; }
    /// Adds the arc copies that leave the vertex, and the pairs that they reach, unless that has been done.
    void open(VertexId vertex);
    VertexId vertexOf(NodeCopy copy);
    /// The node copy that a vertex stands for; null for a super node.
    const NodeCopy* copyOf(VertexId vertex) const { return std::get_if<NodeCopy>(&origins_[vertex.index()]); }

    Totals totals() const;
    std::vector<FlowChange> networkFlow() const;
    /// The id that a vertex or a link has in the whole, unpruned expansion.
    VertexId locate(VertexId vertex, const Expansion& whole) const;
    LinkId locate(LinkId link, const Expansion& whole) const;

private:
    struct Builder;
    VertexId addVertex(const VertexOrigin& origin);

    const ScaledNetwork& network_;
    Adjacency<ArcId> arcsFrom_;
    Residual graph_;
    std::vector<Amount> supply_;
    std::vector<VertexOrigin> origins_;
    std::vector<bool> opened_;
    std::unordered_map<std::int64_t, VertexId> vertices_;
    std::size_t termLinks_ = 0;   // The number of links of supply terms, which come first.
    std::vector<ArcCopy> copies_; // The origins of the links after those of the terms.
    std::vector<FlowChange> forced_;
    Totals fixedCost_;
};

} // namespace flowfront
