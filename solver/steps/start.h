#pragma once

// Where a run starts, if not where its method would.

#include "solver/flow/pivot_rules.h"
#include "solver/model/flow.h"
#include "solver/steps/step_graph.h"

namespace flowfront {

/// A starting solution, in the ids of one StepGraph. A tree together with its full links fixes a flow, and takes
/// precedence over `flow`.
struct Start {
    /// The links of the spanning tree. The thread visits a node's children in this order.
    std::vector<LinkId> tree{};
    std::vector<LinkId> full{};
    std::optional<VertexId> root{};
    std::optional<Flow> flow{};
    /// The duals by vertex, in scaled units. Without them, the primal-dual method takes the potentials of the tree or
    /// the flow.
    std::vector<CostPair> duals{};
    /// The numbers of the solutions that the method of zero-cost cycles examines first.
    std::vector<std::int64_t> order{};
    /// Whether λ weighs cost1 instead of cost2, as in the primal-dual paper. The other methods ignore this.
    bool lambdaWeighsFirst = false;

    /// Whether the start names any link as in the tree or as full.
    bool hasTree() const { return !tree.empty() || !full.empty(); }
};

/// Swaps a pair if λ weighs cost1. This converts both to and from the order in which the run weighs the objectives.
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

/// Checks a start, and converts it to the form that the method needs. Throws InputError, which says in the user's names
/// what is wrong with the start.
CheckedStart checkStart(const StepGraph& graph, const Start& start, StartNeed need);

/// A state as a start: its tree, if it has one of real arcs; else its flow and any duals, rounded down.
Start startAt(const StepGraph& graph, const TraceState& state, StartNeed need);

} // namespace flowfront
