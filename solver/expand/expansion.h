#pragma once

// A network over time as a static problem, and the way back.
//
// Each node has a vertex for each time, and each arc a link for each time of entering. A supply term that is due at
// one time sits on that node copy. A term with a window gets a terminal vertex (a super source or sink) joined to
// each copy in the window. An up-to term draws on, or drains to, the one vertex "outside", which holds whatever the
// other terms leave unbalanced.
//
// Vertices are ordered: copies by node, then time; terminals; outside. Links are ordered: copies by arc, then time;
// then those of the terms. A static network is never pruned, so its vertex i is node i and its link j is arc j.

#include "solver/expand/scaled_network.h"
#include "solver/flow/problem.h"
#include "solver/model/flow.h"

#include <span>
#include <stop_token>
#include <variant>

namespace flowfront {

/// The super source or sink of ScaledNetwork::terms[term].
struct Terminal {
    std::uint32_t term = 0;
};
struct Outside {};
using VertexOrigin = std::variant<NodeCopy, Terminal, Outside>;

enum class Pruning { KeepAll, KeepUsable };

/// How an expansion numbers its copies. ByTime orders vertices by time and then node, and links by their tails, so that
/// what a pivot touches lies close together in memory.
enum class CopyOrder { ByNode, ByTime };

struct Expansion {
    Problem problem;
    std::vector<NodeCopy> nodeCopies; ///< The origins of the first vertices.
    std::vector<Terminal> terminals;  ///< The origins of the next vertices. A vertex after these is the outside.
    std::vector<ArcCopy> arcCopies;   ///< The origins of the first links. Later links belong to terms.
    /// The lower bounds that were taken out of the problem, where not zero; sorted.
    std::vector<FlowChange> forcedFlow;
    CopyOrder order = CopyOrder::ByNode;

    /// Whether one node copy has its vertex before the other's.
    bool precedes(NodeCopy a, NodeCopy b) const {
        return order == CopyOrder::ByNode ? a < b : std::pair(a.time, a.node) < std::pair(b.time, b.node);
    }
    VertexOrigin origin(VertexId vertex) const;
    /// The arc copy that a link stands for; empty for a link that belongs to a supply term.
    std::optional<ArcCopy> origin(LinkId link) const;
    /// The vertex of a node copy; empty if the copy was pruned or does not exist.
    std::optional<VertexId> find(NodeCopy copy) const;
    /// The link of an arc copy, if it has one. Works only with CopyOrder::ByNode.
    std::optional<LinkId> find(ArcCopy copy) const;
    Amount lowerBound(LinkId link) const;

    /// A flow of the problem, one amount a link, as a flow of the network: with lower bounds, without terms' links.
    std::vector<FlowChange> networkFlow(std::span<const Amount> linkFlow) const;
    /// A difference between two flows of the problem, as changes to the network's flow. The terms' links are left out.
    std::vector<FlowChange> networkChanges(std::span<const LinkAmount> changes) const;
};

/// Builds the time-expanded network. KeepUsable drops the copies that no feasible flow can use (procedure EN,
/// generalised), which never changes an answer. Throws Stopped.
Expansion expand(const ScaledNetwork& network, Pruning pruning = Pruning::KeepUsable, const std::stop_token& stop = {},
                 CopyOrder order = CopyOrder::ByNode);

} // namespace flowfront
