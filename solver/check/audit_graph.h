#pragma once

// The verifier's own reading of a network. It is deliberately plain, and shares no code with the expansion or the
// methods, so that a fault in those cannot hide itself here. Every copy is kept, and overflow throws.

#include "solver/model/network.h"

#include <boost/multiprecision/cpp_int.hpp>

namespace flowfront::audit {

using Big = boost::multiprecision::checked_int256_t;

/// Any claim that does not hold.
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

    /// Empties the graph's flow, then sets these amounts and assigns them to supply terms. Returns the costs in units
    /// of 10^-totalPlaces(). Throws Rejection if the flow is infeasible.
    Costs load(const std::vector<std::pair<ArcCopy, Decimal>>& flow);
    int totalPlaces() const { return amountPlaces_ + costPlaces_; }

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
    };

    std::size_t vertexOf(NodeCopy copy) const { return copy.node.index() * times_ + copy.time; }
    std::string nameOf(std::size_t vertex) const;
    void addArcs();
    void addTerms();
    std::optional<std::size_t> balance(std::size_t firstMovable);
    template <class Length>
    std::optional<std::size_t> shorten(std::vector<std::optional<Big>>& distance, const std::vector<bool>& fixed,
                                       Length length) const;

    const Network& network_;
    std::size_t times_;
    int amountPlaces_ = 0;
    int costPlaces_ = 0;
    std::vector<Pipe> pipes_;
    std::vector<ArcCopy> copies_; // The origins of the first pipes; sorted.
    /// By vertex: each pipe that leaves it, and whether that is taken forwards.
    std::vector<std::vector<std::pair<std::size_t, bool>>> exits_;
};

/// value × 10^places. Throws Rejection if that is not whole.
Big unitsOf(const Decimal& value, int places);

} // namespace flowfront::audit
