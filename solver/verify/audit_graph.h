#pragma once

// The verifier's own reading of a network. It is deliberately plain, and shares no code with the lowering, the
// expansion or the methods, so that a fault in those cannot hide itself here. Every copy is kept, and overflow throws.
//
// A flow is a circulation through one more vertex, the world, with a vertex for each term between that and the node
// copies in the term's window. An exit is a term without an upper bound. A copy of a node with a through limit is two
// vertices: flow arrives at one and leaves from the other. Elapsed time is charged by its definition: each unit costs
// the time at which a demand takes it, less the start of its supply's window, and nothing on the arcs. A
// production cost lies between a supply's vertex and its node, a shortage cost between the world and a demand's vertex,
// and what remains of the stock goes from its node at the horizon to the world.

#include "solver/model/network.h"

#include <boost/multiprecision/cpp_int.hpp>

namespace flowfront::audit {

using Big = boost::multiprecision::checked_int256_t;

/// Thrown when a claim of the result that is being verified does not hold.
class Rejection : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class AuditGraph {
public:
    struct Costs {
        Big first;
        Big second;
    };

    /// Throws InputError for a network too large to check.
    explicit AuditGraph(const Network& network);

    /// Empties the graph's flow, then sets these amounts on the arcs and shares them among the terms so that the least
    /// time elapses. Returns the costs in units of 10^-totalPlaces(). Throws Rejection if the flow is infeasible, after
    /// which the graph is of no more use. Where a site can meet its demand in several ways, it takes the cheapest at λ.
    Costs load(const std::vector<std::pair<ArcCopy, Decimal>>& flow, const Fraction& lambda = {1, 2});
    /// Shares the loaded flow among the terms so that the most time elapses, and returns its costs then.
    Costs delay();
    int totalPlaces() const { return amountPlaces_ + costPlaces_; }

    /// A bound on the steps between the flow loaded at the previous call and the one loaded now: a chain of integer
    /// flows joins the two, and neighbours in it differ by at most this much cost1. Both flows must be whole. Empty at
    /// the first call, and if the flows are equal.
    std::optional<Big> longestStepFromLast();

    /// Throws Rejection unless the potentials extend to all other copies so that they prove the loaded flow optimal.
    void checkPotentials(const Fraction& lambda, const std::vector<std::pair<NodeCopy, Decimal>>& potentials) const;

    bool hasFeasibleFlow();
    bool hasUnlimitedNegativeCycle() const;

private:
    struct Pipe {
        std::size_t tail;
        std::size_t head;
        Wide lower = 0;
        std::optional<Wide> upper{};
        Wide cost1 = 0;
        Wide cost2 = 0;
        Wide flow = 0;

        bool canMove(bool forward) const { return forward ? !upper || flow < *upper : flow > lower; }
        /// The lesser of `amount` and the pipe's residual capacity in that direction.
        Wide fit(Wide amount, bool forward) const {
            return std::min(amount, forward ? upper.value_or(flow + amount) - flow : flow - lower);
        }
    };

    /// A half-open range of positions in `pipes_`.
    using PipeRange = std::pair<std::size_t, std::size_t>;

    std::size_t vertexOf(NodeCopy copy) const { return copy.node.index() * times_ + copy.time; }
    std::size_t departureOf(NodeCopy copy) const { return firstDeparture_[copy.node.index()] + copy.time; }
    Decimal costOf(const Arc& arc, Objective objective, Time time) const;
    Wide elapsed(Objective objective, Time steps) const;
    std::string nameOf(std::size_t vertex) const;
    void addArcs();
    void addNode(NodeId id, std::size_t world);
    void addClosingStock(NodeId id, std::size_t world);
    void addTerm(NodeId id, const SupplyTerm& term, std::size_t world);
    Costs costs() const;
    [[noreturn]] void rejectImbalance(std::size_t vertex);
    void shareAmongTerms(int sign);
    bool cancelCycle(PipeRange range, int sign);
    std::optional<std::size_t> balance(std::size_t firstMovable);
    template <class Length>
    std::optional<std::size_t> shorten(std::vector<std::optional<Big>>& distance, const std::vector<bool>& fixed,
                                       Length length) const;

    const Network& network_;
    std::size_t times_;
    int amountPlaces_ = 0;
    int costPlaces_ = 0;
    /// The time of one step, in units of cost, where an objective is elapsed time.
    Wide stepLength_ = 0;
    Wide openingStock_ = 0; ///< Of all nodes.
    /// By node, if there is opening stock: its waiting loops.
    std::vector<std::vector<const Arc*>> storage_;
    Costs weights_{1, 1}; ///< Those of the two costs in sharing a flow among the terms.
    /// By node: the vertex from which its arcs leave at time 0.
    std::vector<std::size_t> firstDeparture_;
    std::vector<Pipe> pipes_;
    std::vector<ArcCopy> copies_; ///< The arc copies that the first pipes stand for, sorted.
    /// The pipes that carry a through limit, with their node copies.
    std::vector<std::pair<std::size_t, NodeCopy>> throughPipes_;
    /// The pipes of each node at which the costs depend on which of its terms a unit belongs to.
    std::vector<PipeRange> sharedPipes_;
    std::vector<Wide> lastFlow_; ///< By pipe: the flow at the previous call of longestStepFromLast().
    /// By vertex: each pipe that leaves it, and whether that is taken forwards.
    std::vector<std::vector<std::pair<std::size_t, bool>>> pipesAt_;
};

/// value × 10^places. Throws Rejection if that is not whole.
Big unitsOf(const Decimal& value, int places);

} // namespace flowfront::audit
