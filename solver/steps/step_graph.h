#pragma once

#include "solver/expand/expansion.h"
#include "solver/steps/state.h"

namespace flowfront {

/// The graph on which a method's steps play, with names in the user's terms: the network's expansion and, for a
/// simplex, the artificial root and one artificial link for each vertex after it, as in Basis. Copies share their data.
class StepGraph {
public:
    /// Which copies the graph has, and whether it has the artificial root.
    struct Shape {
        Pruning pruning = Pruning::KeepUsable;
        bool hasRoot = false;
    };

    /// Throws InputError as solve() does, and Stopped.
    StepGraph(Network network, Shape shape, const std::stop_token& stop = {});

    /// network() is the lowered network, with its inner nodes and arcs. scaled(), expansion() and problem() give it in
    /// whole numbers, expanded over time, and as a static problem.
    const Network& network() const { return parts_->network; }
    const ScaledNetwork& scaled() const { return parts_->scaled; }
    const Expansion& expansion() const { return parts_->expansion; }
    const Problem& problem() const { return expansion().problem; }
    /// Whether this and `other` are copies of one graph, so that their ids agree.
    bool sharesGraphWith(const StepGraph& other) const { return parts_ == other.parts_; }
    /// Whether the copies that no feasible flow can use are left out.
    bool isPruned() const { return shape_.pruning == Pruning::KeepUsable; }

    /// The numbers of vertices and links, including the artificial root and its links, which follow the problem's own.
    std::size_t vertexCount() const { return problem().vertexCount() + (hasRoot() ? 1 : 0); }
    std::size_t linkCount() const { return problem().links.size() + (hasRoot() ? problem().vertexCount() : 0); }
    bool hasRoot() const { return shape_.hasRoot; }
    bool isRoot(VertexId vertex) const { return vertex.index() == problem().vertexCount(); }
    bool isArtificial(LinkId link) const { return link.index() >= problem().links.size(); }
    /// The ends, capacity and costs of any link, and those of an edge in its direction. Ids are not checked.
    Link link(LinkId id) const;
    VertexId head(Edge edge) const { return edge.forward() ? link(edge.link()).head : link(edge.link()).tail; }
    VertexId tail(Edge edge) const { return head(edge.reversed()); }
    CostPair cost(Edge edge) const { return edge.forward() ? link(edge.link()).cost : -link(edge.link()).cost; }

    /// The cost1 of an artificial link from the root, in scaled units, which is written M. It exceeds that of any path.
    Cost penalty() const { return penaltyOf(scaled()); }
    static Cost penaltyOf(const ScaledNetwork& scaled);

    /// A vertex's name: "town@3", or "town" in a static network; "town*" for a super source or sink.
    std::string name(VertexId vertex) const;
    /// A link's name: "town@3 → camp@4", followed by its distinction().
    std::string name(LinkId link) const;
    /// What tells a link from a parallel one: " (bridge)" or " #2". Empty if there is none.
    std::string distinction(LinkId link) const;

    /// The state before the first step.
    TraceState initialState() const;
    /// The reduced cost of a link: cost − value(tail) + value(head); empty while either end has no value.
    std::optional<CostPair> reducedCost(const TraceState& state, LinkId id) const;

private:
    struct Parts {
        Network network;
        ScaledNetwork scaled;
        Expansion expansion;
        std::vector<std::string> distinctions; ///< By arc.
    };

    Shape shape_;
    std::shared_ptr<const Parts> parts_;
};

/// The name that a StepGraph gives to a vertex of an expansion.
std::string vertexName(const Network& network, const ScaledNetwork& scaled, const VertexOrigin& origin);

} // namespace flowfront
