#pragma once

// The one step from all that a network can say to the plain model, which is all that the methods know.
//
//   an exit          becomes a demand of up to all that is supplied;
//   a through limit  splits its node in two, with an arc of that capacity from where flow arrives to where it leaves;
//   elapsed time     costs each arc its transit time, and a supply that may leave later starts at a node of its own,
//                    where it waits at that cost.
//
// The network's own nodes and arcs keep their ids, and the inner ones follow. Nothing here depends on the horizon.

#include "solver/model/network.h"

namespace flowfront {

/// Whether the network has no exit, no through limit and no elapsed time.
bool isPlain(const Network& network);
/// The most that all supplies together can send, and so all that an exit could take. Throws InputError past 38 digits.
Decimal totalSupply(const Network& network);

/// The network without through limits, and with elapsed time charged on the arcs only, so that lowering it adds no
/// inner nodes. Every flow of the original is a flow of the result.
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

private:
    NodeId addInnerNode(NodeId owner, const char* what);
    void limitExits();
    void splitNodes();
    void chargeTime(Objective objective);

    const Network& network_;
    Names names_;
    std::optional<Network> plain_; // Empty if the network is plain already.
    std::vector<NodeId> owners_;   // For each inner node, the node that it serves.
};

} // namespace flowfront
