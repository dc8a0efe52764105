#include "model/terminal/guide_path.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace quaysim {
namespace {

struct Lane {
    EdgeId edge;
};
using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Lane>;

Graph make_graph(const Layout& layout, GuidePath::Direction direction) {
    std::vector<std::pair<std::size_t, std::size_t>> ends;
    std::vector<Lane> lanes;
    for (const EdgeId id : layout.edges.ids()) {
        ends.emplace_back(layout.edges[id].from.index(), layout.edges[id].to.index());
        if (direction == GuidePath::Direction::to) {
            std::swap(ends.back().first, ends.back().second);
        }
        lanes.push_back({id});
    }
    return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), lanes.begin(),
            layout.nodes.size()};
}

/// Hides the lanes that lead on from a closed node, unless the search starts there.
struct LeavesOpenNode {
    const Graph* graph = nullptr;
    const NodeSet* closed = nullptr;
    NodeId start;

    bool operator()(Graph::edge_descriptor lane) const {
        const NodeId node{boost::source(lane, *graph)};
        return node == start || !(*closed)[node];
    }
};
using OpenGraph = boost::filtered_graph<Graph, LeavesOpenNode>;

}  // namespace

struct GuidePath::Graphs {
    Graph forward;
    Graph backward;
};

GuidePath::GuidePath(const Layout& layout)
    : graphs_(new Graphs{make_graph(layout, Direction::from), make_graph(layout, Direction::to)}),
      exits_(layout.nodes.size()) {
    for (const EdgeId edge : layout.edges.ids()) {
        exits_[layout.edges[edge].from].push_back(edge);
    }
}

GuidePath::~GuidePath() = default;

IdVector<NodeId, RouteCost> GuidePath::least_costs(Direction direction, NodeId node,
                                                   const IdVector<EdgeId, RouteCost>& costs,
                                                   const NodeSet& closed) const {
    const Graph& graph = direction == Direction::from ? graphs_->forward : graphs_->backward;
    IdVector<NodeId, RouteCost> least(exits_.size(), no_route);
    least[node] = {};
    const auto cost = boost::make_function_property_map<Graph::edge_descriptor>(
        [&](Graph::edge_descriptor lane) { return costs[graph[lane].edge]; });
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDelete): it misreads the reference count in Boost's heap.
    boost::dijkstra_shortest_paths_no_color_map_no_init(
        OpenGraph(graph, {&graph, &closed, node}), node.index(), boost::dummy_property_map{}, least.data(),
        cost, boost::identity_property_map{}, std::less<>{}, std::plus<>{}, no_route, RouteCost{},
        boost::default_dijkstra_visitor{});
    return least;
}

NodeSet GuidePath::reachable(Direction direction, NodeId node, const NodeSet& closed) const {
    const IdVector<EdgeId, RouteCost> no_cost(boost::num_edges(graphs_->forward));
    NodeSet found;
    for (const RouteCost cost : least_costs(direction, node, no_cost, closed)) {
        found.push_back(cost != no_route);
    }
    return found;
}

IdVector<NodeId, std::size_t> GuidePath::circuits(const NodeSet& closed) const {
    IdVector<NodeId, std::size_t> circuit(exits_.size());
    boost::strong_components(
        OpenGraph(graphs_->forward, {&graphs_->forward, &closed, {}}),
        boost::make_iterator_property_map(circuit.begin(), boost::identity_property_map{}));
    return circuit;
}

}  // namespace quaysim
