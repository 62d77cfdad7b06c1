#pragma once

#include "solver/model/ids.h"
#include "solver/model/units.h"

#include <numeric>
#include <span>
#include <vector>

namespace flowfront {

/// Positions in a Problem. It has vertices and links; the user's network has nodes and arcs.
using VertexId = Id<struct VertexTag>;
using LinkId = Id<struct LinkTag>;

struct Link {
    VertexId tail;
    VertexId head;
    Amount capacity = 0; ///< kUnlimited where there is none; never negative in a screened network.
    CostPair cost;
};

/// The greatest common divisor of the links' costs, in each objective.
template <class Links>
CostPair costStepOf(const Links& links) {
    CostPair step;
    for (auto link = links.begin(); link != links.end() && step != CostPair{1, 1}; ++link)
        step = {std::gcd(step.first, link->cost.first), std::gcd(step.second, link->cost.second)};
    return step;
}

/// A static flow problem without lower bounds: at each vertex, outflow − inflow = supply.
/// Loops, parallel links, negative costs, zero capacities and separate components all occur.
struct Problem {
    std::vector<Amount> supply;
    std::vector<Link> links;
    /// The costs of the flow that lower bounds force, to be added to those of any flow of this problem.
    Totals fixedCost;

    /// The number of vertices. Vertex and link ids count from 0, and no accessor checks them.
    std::size_t vertexCount() const { return supply.size(); }
    Ids<VertexId> vertexIds() const { return Ids<VertexId>(supply.size()); }
    Ids<LinkId> linkIds() const { return Ids<LinkId>(links.size()); }
    const Link& link(LinkId id) const { return links[id.index()]; }

    /// The costs of a flow with one amount for each link.
    Totals totals(std::span<const Amount> flow) const {
        Totals sum = fixedCost;
        for (std::size_t index = 0; index < links.size(); ++index)
            sum += times(links[index].cost, flow[index]);
        return sum;
    }
    /// The unit of each objective: all flows' costs differ by multiples of it.
    CostPair costStep() const { return costStepOf(links); }
};

/// An amount on a link, or a change of it.
struct LinkAmount {
    LinkId link;
    Amount amount = 0;
};

/// A link of a residual graph: forward to raise its flow, backward to lower it.
class Edge {
public:
    constexpr Edge() = default;
    constexpr Edge(LinkId link, bool forward) : index_(2 * link.index() + (forward ? 0 : 1)) {}
    constexpr LinkId link() const { return LinkId(index_ / 2); }
    constexpr bool forward() const { return index_ % 2 == 0; }
    constexpr Edge reversed() const { return {link(), !forward()}; }
    constexpr std::uint32_t index() const { return index_; }
    friend constexpr bool operator==(Edge, Edge) = default;

private:
    std::uint32_t index_ = 0;
};

/// A path or a cycle, in the order of travel.
using Walk = std::vector<Edge>;

} // namespace flowfront
