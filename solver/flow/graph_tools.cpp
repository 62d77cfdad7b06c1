#include "solver/flow/graph_tools.h"

#include "solver/model/stop.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <boost/range/iterator_range.hpp>

namespace flowfront {
namespace {

template <class EdgeData>
using RowGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, EdgeData, boost::no_property,
                                                    std::uint32_t, std::uint32_t>;

struct LengthEdge {
    std::int64_t length = 0;
};

struct PipeEdge {
    Amount capacity = 0;
    Amount residual = 0;
    std::uint32_t number = 0; ///< Before sorting. Edges 2k and 2k+1 are each other's reverse.
};
using PipeGraph = RowGraph<PipeEdge>;

/// The problem's links, then one pipe for each vertex from the source or to the sink, the last two vertices.
PipeGraph pipesOf(const Problem& problem) {
    const auto source = static_cast<std::uint32_t>(problem.vertexCount());
    std::vector<IndexPair> ends;
    std::vector<PipeEdge> data;
    const auto add = [&](std::uint32_t tail, std::uint32_t head, Amount capacity) {
        const auto number = static_cast<std::uint32_t>(ends.size());
        ends.insert(ends.end(), {{tail, head}, {head, tail}});
        data.insert(data.end(), {{capacity, 0, number}, {0, 0, number + 1}});
    };
    for (const Link& link : problem.links)
        add(link.tail.index(), link.head.index(), link.tail == link.head ? 0 : link.capacity);
    for (std::uint32_t vertex = 0; vertex < source; ++vertex) {
        if (problem.supply[vertex] > 0)
            add(source, vertex, problem.supply[vertex]);
        else if (problem.supply[vertex] < 0)
            add(vertex, source + 1, -problem.supply[vertex]);
    }
    return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), data.begin(), source + 2};
}

std::vector<bool> reachedFrom(std::uint32_t source, const PipeGraph& graph) {
    std::vector<bool> reached(num_vertices(graph));
    reached[source] = true;
    for (std::vector<std::uint32_t> open{source}; !open.empty();) {
        const std::uint32_t vertex = open.back();
        open.pop_back();
        for (const auto edge : boost::make_iterator_range(out_edges(vertex, graph))) {
            if (graph[edge].residual > 0 && !reached[target(edge, graph)]) {
                reached[target(edge, graph)] = true;
                open.push_back(target(edge, graph));
            }
        }
    }
    return reached;
}

} // namespace

std::vector<std::uint32_t> strongComponents(std::size_t vertexCount, std::span<const IndexPair> edges) {
    std::vector<std::uint32_t> component(vertexCount);
    if (vertexCount > 0) {
        const RowGraph<boost::no_property> graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(),
                                                 static_cast<std::uint32_t>(vertexCount));
        boost::strong_components(graph,
                                 boost::make_iterator_property_map(component.begin(), get(boost::vertex_index, graph)));
    }
    return component;
}

std::vector<std::int64_t> distancesFrom(std::uint32_t start, std::size_t vertexCount, std::span<const IndexPair> edges,
                                        std::span<const std::int64_t> lengths) {
    std::vector<LengthEdge> data;
    data.reserve(lengths.size());
    for (const std::int64_t length : lengths)
        data.push_back({length});
    const RowGraph<LengthEdge> graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(), data.begin(),
                                     static_cast<std::uint32_t>(vertexCount));
    std::vector<std::int64_t> distance(vertexCount);
    boost::dijkstra_shortest_paths_no_color_map(
        graph, start, boost::weight_map(get(&LengthEdge::length, graph)).distance_map(distance.data()));
    return distance;
}

MaximumFlow maximumFlow(const Problem& problem, const std::stop_token& stop) {
    using Descriptor = PipeGraph::edge_descriptor;
    PipeGraph graph = pipesOf(problem);
    std::vector<Descriptor> byNumber(num_edges(graph));
    for (const Descriptor edge : boost::make_iterator_range(edges(graph)))
        byNumber[graph[edge].number] = edge;

    // Boost offers no visitor here, so the look-up that every push makes is where a stop is noticed.
    const auto reverse = boost::make_function_property_map<Descriptor>([&](Descriptor edge) {
        throwIfStopped(stop);
        return byNumber[graph[edge].number ^ 1];
    });
    const auto source = static_cast<std::uint32_t>(problem.vertexCount());
    boost::push_relabel_max_flow(graph, source, source + 1, get(&PipeEdge::capacity, graph),
                                 get(&PipeEdge::residual, graph), reverse, get(boost::vertex_index, graph));

    MaximumFlow result{{}, problem.supply, reachedFrom(source, graph)};
    for (std::size_t index = 0; index < problem.links.size(); ++index) {
        const PipeEdge& pipe = graph[byNumber[2 * index]];
        result.flow.push_back(pipe.capacity - pipe.residual);
        result.leftover[problem.links[index].tail.index()] -= result.flow.back();
        result.leftover[problem.links[index].head.index()] += result.flow.back();
    }
    Amount surplus = 0, deficit = 0;
    for (const Amount left : result.leftover)
        (left > 0 ? surplus : deficit) += std::abs(left);
    result.shortfall = std::max(surplus, deficit);
    result.cutOff.resize(source);
    return result;
}

} // namespace flowfront
