#include "solver/analysis/routes/local_deliveries.h"

#include "solver/flow/pivot_rules.h"

namespace flowfront {
namespace {

/// A node with both supplies and demands.
struct TradingNode {
    std::vector<ScaledTerm> terms;
    std::map<Time, Amount> sent; ///< Outflow less inflow, at the times that matter.
};

std::map<NodeId, TradingNode> tradingNodesOf(const ScaledNetwork& network) {
    std::map<NodeId, TradingNode> nodes;
    for (const ScaledTerm& term : network.terms) {
        if (term.from > term.to)
            continue;
        nodes[term.node].terms.push_back(term);
        nodes[term.node].sent[term.from] = 0; // Two windows first overlap where one of them starts.
    }
    std::erase_if(nodes, [](const auto& entry) {
        const auto [least, most] = std::ranges::minmax(entry.second.terms, {}, &ScaledTerm::amount);
        return least.amount > 0 || most.amount < 0;
    });
    return nodes;
}

/// A transportation problem between the node's terms and its times, which are the first vertices.
Problem tradeAt(const TradingNode& node) {
    Problem problem;
    std::vector<Time> times;
    for (const auto& [time, amount] : node.sent) {
        times.push_back(time);
        problem.supply.push_back(-amount);
    }
    const VertexId outside(times.size() + node.terms.size());
    for (const ScaledTerm& term : node.terms) {
        const VertexId terminal(problem.supply.size());
        problem.supply.push_back(term.upTo ? 0 : term.amount);
        if (term.upTo)
            problem.links.push_back(term.amount > 0 ? Link{outside, terminal, term.amount, {}}
                                                    : Link{terminal, outside, -term.amount, {}});
        for (auto time = std::ranges::lower_bound(times, term.from); time != times.end() && *time <= term.to; ++time) {
            const VertexId copy(time - times.begin());
            problem.links.push_back(term.amount > 0 ? Link{terminal, copy, kUnlimited, {1, *time}}
                                                    : Link{copy, terminal, kUnlimited, {}});
        }
    }
    problem.supply.push_back(-std::accumulate(problem.supply.begin(), problem.supply.end(), Amount{0}));
    return problem;
}

} // namespace

std::map<NodeCopy, Fraction> localDeliveries(const ScaledNetwork& network, const Flow& flow) {
    std::map<NodeId, TradingNode> nodes = tradingNodesOf(network);
    for (const auto& [copy, inUnits] : flow) {
        const ScaledArc& arc = network.arcs[copy.arc.index()];
        const auto amount = static_cast<Amount>(inUnits.unitsAt(network.scale.amountPlaces).value());
        if (const auto tail = nodes.find(arc.from); tail != nodes.end())
            tail->second.sent[copy.time] += amount;
        if (const auto head = nodes.find(arc.to); head != nodes.end())
            head->second.sent[copy.time + arc.transit.at(copy.time)] -= amount;
    }
    std::map<NodeCopy, Fraction> deliveries;
    for (const auto& [id, node] : nodes) {
        const Problem problem = tradeAt(node);
        Basis basis(problem, {kMaxPathCost, kMaxPathCost});
        pivotToOptimum(basis, {});
        std::vector<Amount> supplied(problem.vertexCount());
        for (const LinkId link : problem.linkIds())
            supplied[problem.link(link).head.index()] += basis.flow(link);
        std::size_t vertex = 0;
        for (const auto& [time, sent] : node.sent)
            if (const Amount kept = supplied[vertex++] - std::max<Amount>(sent, 0); kept > 0)
                deliveries[{id, time}] = Fraction(network.scale.amount(kept));
    }
    return deliveries;
}

} // namespace flowfront
