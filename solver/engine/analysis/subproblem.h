#pragma once

// Some links of an expansion as a flow problem of their own, in which the flow on all other links is fixed.

#include "solver/expand/expansion.h"

#include <functional>

namespace flowfront::engine {

/// Flows and link ids are always those of the whole expansion, which is in the order by time and must outlive this.
/// Only the list of links is held, so a subproblem is cheap to keep.
class Subproblem {
public:
    using LinkCosts = std::function<CostPair(LinkId)>;

    /// The subproblem on these links, which must be sorted.
    Subproblem(const Expansion& whole, std::vector<LinkId> links) : whole_(&whole), links_(std::move(links)) {}
    /// The subproblem on those of `links` whose flow a circulation within `links` can change, starting from `flow`.
    static Subproblem onCycles(const Expansion& whole, std::span<const Amount> flow, const std::vector<LinkId>& links);

    bool isEmpty() const { return links_.empty(); }
    Totals costOf(std::span<const Amount> flow, const LinkCosts& costs) const;

    /// Replaces the flow on the subproblem's links by one that is least in the first cost, and then in the second. It
    /// starts from nothing, so the result depends only on what the other links carry. Returns the links on which other
    /// such flows may differ. Throws Stopped, and then leaves the flow as it was.
    std::vector<LinkId> minimise(std::span<Amount> flow, const LinkCosts& costs, const std::stop_token& stop) const;
    /// Puts a flow on the subproblem's links that takes each vertex's `excess` away. False if there is none. Throws
    /// Stopped.
    bool balance(std::span<const Wide> excess, std::span<Amount> flow, const std::stop_token& stop) const;

private:
    /// The links as an expansion without supplies. Its link i is links_[i], and its vertex i is vertices[i].
    struct Extract {
        Expansion graph;
        std::vector<VertexId> vertices;
    };
    Extract extract() const;

    const Expansion* whole_;
    std::vector<LinkId> links_;
};

} // namespace flowfront::engine
