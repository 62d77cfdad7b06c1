#pragma once

// The one step from all that a network can say to the plain model, which is all that the methods know.
//
//   an exit          becomes a demand of up to all that is supplied;
//   a through limit  splits its node in two, with an arc of that capacity from where flow arrives to where it leaves;
//   a production cost  moves the node's supplies to a node of their own, from which an arc of that cost leads to it;
//   a shortage cost  moves the node's demands to a node of their own, which an arc of that cost feeds from nowhere;
//   opening stock    gives each node that can keep it an arc to a node that takes what remains at the horizon;
//   elapsed time     costs each arc its transit time, and a supply that may leave later starts at a node of its own,
//                    where it waits at that cost.
//
// The network's own nodes and arcs keep their ids, and the inner ones follow. Only the time at which stock may
// remain depends on the horizon.

#include "solver/model/network.h"

#include <map>
#include <set>

namespace flowfront {

/// Whether the network has no exit, no through limit, no site values and no elapsed time.
bool isPlain(const Network& network);
/// The most that all supplies together can send, and so all that an exit could take. Throws InputError past 38 digits.
Decimal totalSupply(const Network& network);

/// The network without through limits and site values, and with elapsed time charged on the arcs only, so that lowering
/// it adds no inner nodes. Every flow of the original is a flow of the result.
Network withoutInnerParts(Network network);

/// A network in the plain model, and the way back from its ids.
class Lowering {
public:
    /// How inner nodes are named: each distinctly, or, for messages to the user, after the node that it serves.
    enum class Names { Distinct, Owners };

    /// The network must outlive this. Throws InputError.
    explicit Lowering(const Network& network, Names names = Names::Distinct);

    /// The lowered network, which is the original itself if that is plain already.
    const Network& plain() const { return plain_ ? *plain_ : network_; }
    /// Whether an arc of plain() is one of the network, and not an inner one.
    bool isOwn(ArcId arc) const { return arc.index() < network_.arcs.size(); }
    /// The original node that a node of plain() stands for: the node itself, or the one that an inner node serves.
    NodeId ownerOf(NodeId node) const;

    /// What the flow on an inner arc is to its site.
    enum class SiteFlow { Production, Shortage, ClosingStock };
    /// Empty for an arc of plain() that carries none of those.
    std::optional<SiteFlow> siteFlowOn(ArcId arc) const;
    /// Whether a node of plain() is where unmet demand comes from, or where closing stock goes.
    bool isOutside(NodeId node) const { return outside_.contains(node); }

private:
    NodeId addInnerNode(NodeId owner, const char* what);
    void limitExits();
    /// Returns, by node, where flow leaves it.
    std::vector<NodeId> splitNodes();
    void lowerSites(const std::vector<NodeId>& leavesFrom);
    void priceProduction(NodeId id, NodeId out);
    void priceShortage(NodeId id);
    void addSiteArc(SiteFlow flow, Arc arc);
    void chargeTime(Objective objective);

    const Network& network_;
    Names names_;
    std::optional<Network> plain_; // Empty if the network is plain already.
    std::vector<NodeId> owners_;   // For each inner node, the node that it serves.
    std::map<ArcId, SiteFlow> siteFlows_;
    std::set<NodeId> outside_;
};

} // namespace flowfront
