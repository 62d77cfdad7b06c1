#pragma once

// Where a run starts, if not where its method would.

#include "solver/flow/pivot_rules.h"
#include "solver/model/flow.h"
#include "solver/steps/step_graph.h"

namespace flowfront {

/// In the vertices and links of one StepGraph. A tree, with the links that are full, fixes a flow, and comes first.
struct Start {
    /// The thread visits a node's children in this order.
    std::vector<LinkId> tree{};
    std::vector<LinkId> full{};
    std::optional<VertexId> root{};
    std::optional<Flow> flow{};
    /// By vertex, in scaled units. Without them, the primal-dual method takes the potentials of the tree or the flow.
    std::vector<CostPair> duals{};
    /// The numbers of the solutions that the method of zero-cost cycles examines first.
    std::vector<std::int64_t> order{};
    /// As in the primal-dual paper. The other methods ignore it.
    bool lambdaWeighsFirst = false;

    /// Whether it names any link as in the tree or as full.
    bool hasTree() const { return !tree.empty() || !full.empty(); }
};

/// A pair in the order in which such a run weighs the objectives, or back from that.
constexpr CostPair inRunOrder(bool lambdaWeighsFirst, CostPair pair) {
    return seenGoing(lambdaWeighsFirst ? Direction::Falling : Direction::Rising, pair);
}

/// What a method can start from.
enum class StartNeed { Basis, FeasibleFlow, AnyFlow, Duals };

/// A start in the form that the method needs. What it does not need, or was not given, is empty.
struct CheckedStart {
    std::vector<Amount> flow{};            ///< By link.
    std::vector<std::optional<Edge>> up{}; ///< By vertex: the tree's edge to its parent.
    std::vector<LinkId> tree{};            ///< In the order given.
    std::vector<CostPair> duals{};
    std::vector<std::int64_t> order{};
    bool lambdaWeighsFirst = false;
};

/// Works out what the method needs. Throws InputError, which says in the user's names what is wrong with the start.
CheckedStart checkStart(const StepGraph& graph, const Start& start, StartNeed need);

/// The tree that a step shows, if it has one of real arcs; else its flow, and any duals, rounded down.
Start startAt(const StepGraph& graph, const TraceState& state, StartNeed need);

} // namespace flowfront
