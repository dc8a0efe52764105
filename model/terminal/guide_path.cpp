#include "model/terminal/guide_path.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace quaysim {
namespace {

struct Arc {
    LaneId lane;
};
using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc>;

Graph make_graph(const Lanes& lanes, std::size_t nodes, GuidePath::Direction direction) {
    std::vector<std::pair<std::size_t, std::size_t>> ends;
    std::vector<Arc> arcs;
    for (const LaneId id : lanes.ids()) {
        ends.emplace_back(lanes[id].from.index(), lanes[id].to.index());
        if (direction == GuidePath::Direction::to) {
            std::swap(ends.back().first, ends.back().second);
        }
        arcs.push_back({id});
    }
    return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), arcs.begin(), nodes};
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

GuidePath::GuidePath(Lanes lanes, std::size_t nodes)
    : lanes_(std::move(lanes)),
      graphs_(
          new Graphs{make_graph(lanes_, nodes, Direction::from), make_graph(lanes_, nodes, Direction::to)}),
      exits_(nodes) {
    for (const LaneId lane : lanes_.ids()) {
        exits_[lanes_[lane].from].push_back(lane);
    }
}

GuidePath::~GuidePath() = default;

IdVector<NodeId, RouteCost> GuidePath::least_costs(Direction direction, NodeId node,
                                                   const IdVector<LaneId, RouteCost>& costs,
                                                   const NodeSet& closed) const {
    const Graph& graph = direction == Direction::from ? graphs_->forward : graphs_->backward;
    IdVector<NodeId, RouteCost> least(exits_.size(), no_route);
    least[node] = {};
    const auto cost = boost::make_function_property_map<Graph::edge_descriptor>(
        [&](Graph::edge_descriptor lane) { return costs[graph[lane].lane]; });
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDelete): it misreads the reference count in Boost's heap.
    boost::dijkstra_shortest_paths_no_color_map_no_init(
        OpenGraph(graph, {&graph, &closed, node}), node.index(), boost::dummy_property_map{}, least.data(),
        cost, boost::identity_property_map{}, std::less<>{}, std::plus<>{}, no_route, RouteCost{},
        boost::default_dijkstra_visitor{});
    return least;
}

NodeSet GuidePath::reachable(Direction direction, NodeId node, const NodeSet& closed) const {
    const IdVector<LaneId, RouteCost> no_cost(boost::num_edges(graphs_->forward));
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
