#pragma once

#include "solver/expand/expansion.h"
#include "solver/methods/algorithm.h"
#include "solver/trace/state.h"

namespace flowfront {

/// The graph on which a method's steps play, with names in the user's terms.
///
/// It is the network's expansion; unpruned for the path method, which may label any copy. For the simplex, the
/// artificial root and one artificial link for each vertex follow the expansion's own, as in Basis.
class Stage {
public:
    /// Throws InputError and Stopped.
    Stage(Network network, Algorithm algorithm, const std::stop_token& stop = {});

    const Network& network() const { return network_; }
    const ScaledNetwork& scaled() const { return scaled_; }
    const Expansion& expansion() const { return expansion_; }
    Algorithm algorithm() const { return algorithm_; }

    std::size_t vertexCount() const { return expansion_.problem.vertexCount() + (hasRoot() ? 1 : 0); }
    std::size_t linkCount() const { return expansion_.problem.links.size() + (hasRoot() ? vertexCount() - 1 : 0); }
    bool hasRoot() const { return algorithm_ == Algorithm::Simplex; }
    bool isRoot(VertexId vertex) const { return vertex.index() == expansion_.problem.vertexCount(); }
    bool isArtificial(LinkId link) const { return link.index() >= expansion_.problem.links.size(); }
    Link link(LinkId id) const;
    VertexId head(Edge edge) const { return edge.forward() ? link(edge.link()).head : link(edge.link()).tail; }
    VertexId tail(Edge edge) const { return head(edge.reversed()); }

    /// The cost1 of an artificial link from the root, which is written M.
    Cost penalty() const { return penaltyOf(scaled_); }
    static Cost penaltyOf(const ScaledNetwork& scaled);

    /// "town@3", or "town" in a static network; "town*" for a super source or sink.
    std::string name(VertexId vertex) const;
    std::string name(LinkId link) const;

    /// Before the first step.
    TraceState initialState() const;
    /// cost − value(tail) + value(head); empty while either end has no value.
    std::optional<CostPair> reducedCost(const TraceState& state, LinkId id) const;

private:
    Network network_;
    ScaledNetwork scaled_;
    Expansion expansion_;
    Algorithm algorithm_;
};

/// The name that Stage gives to a vertex of an expansion.
std::string vertexName(const Network& network, const ScaledNetwork& scaled, const VertexOrigin& origin);

} // namespace flowfront
