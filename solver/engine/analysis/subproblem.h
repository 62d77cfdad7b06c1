#pragma once

// Some links of an expansion as a flow problem of their own, in which the flow on all other links is fixed.

#include "solver/expand/expansion.h"

#include <functional>

namespace flowfront::engine {

/// Flows and link ids are always those of the whole expansion, which is in the order by time.
class Subproblem {
public:
    using LinkCosts = std::function<CostPair(LinkId)>;

    /// The subproblem on these links, which must be sorted.
    Subproblem(const Expansion& whole, std::vector<LinkId> links);
    /// The subproblem on those of `links` whose flow a circulation within `links` can change, starting from `flow`.
    static Subproblem onCycles(const Expansion& whole, std::span<const Amount> flow, const std::vector<LinkId>& links);

    bool isEmpty() const { return links_.empty(); }
    void setCosts(const LinkCosts& costOf);
    Totals costOf(std::span<const Amount> flow) const;

    /// Replaces the flow on the subproblem's links by one that is least in the first cost, and then in the second. It
    /// starts from nothing, so the result depends only on what the other links carry. Returns the links whose reduced
    /// costs are both zero. Throws Stopped, and then leaves the flow as it was.
    std::vector<LinkId> minimise(std::span<Amount> flow, const std::stop_token& stop) const;
    /// Puts a flow on the subproblem's links that takes each vertex's `excess` away. False if there is none. Throws
    /// Stopped.
    bool balance(std::span<const Wide> excess, std::span<Amount> flow, const std::stop_token& stop) const;

private:
    Cost penalty() const;

    Expansion graph_;           // Without supplies.
    std::vector<LinkId> links_; // links_ and vertices_ map the ids of graph_ to those of the whole expansion.
    std::vector<VertexId> vertices_;
};

} // namespace flowfront::engine
