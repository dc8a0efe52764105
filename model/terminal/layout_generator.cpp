#include "model/terminal/layout_generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace quaysim {
namespace {

// Metres from the quay edge, for an apron about 125 m deep with four highway lanes.
constexpr double lane_spacing = 5;
constexpr double least_buffer_depth = 48;
constexpr double least_setback = 20;
constexpr double highway_spacing = 6;

/// Columns cross the highway in pairs, the first towards the quay and the second towards the yard.
/// Each crane and each block hangs between two columns, as a fan of lanes that part and join again.
class PerpendicularTerminal {
public:
    explicit PerpendicularTerminal(const LayoutRecipe& recipe)
        : recipe_(recipe),
          pairs_(std::max(recipe.quay_cranes, recipe.yard_blocks)),
          column_spacing_(
              recipe.quay_length
                  .value_or(Metres{std::max(90.0 * recipe.quay_cranes, 39.0 * recipe.yard_blocks)})
                  .value /
              (2 * pairs_)),
          setback_(std::max(least_setback, std::ceil(recipe.vehicle_spacing.value))),
          buffer_depth_(std::max(least_buffer_depth, 2 * setback_)),
          quay_siding_(
              siding_depth((2 * part(pairs_, 1, recipe.quay_cranes) - 1) * column_spacing_, lane_spacing)),
          yard_siding_(siding_depth(column_spacing_, 2 * lane_spacing)),
          quay_depth_(quay_siding_ + lane_spacing * (recipe.quay_transfer_points + 1)),
          highway_start_(quay_depth_ + buffer_depth_ + setback_),
          yard_start_(highway_start_ + highway_spacing * (recipe.lanes - 1) + setback_) {}

    Layout build() && {
        layout_.name = "generated";
        add_highway();
        for (int crane = 0; crane < recipe_.quay_cranes; ++crane) {
            add_quay_crane(crane);
        }
        for (int block = 0; block < recipe_.yard_blocks; ++block) {
            add_yard_block(block);
        }
        for (int berth = 0; berth < recipe_.berths.value_or(0); ++berth) {
            add_berth(berth);
        }
        return std::move(layout_);
    }

private:
    static int part(int total, int index, int parts) {
        return static_cast<int>(std::int64_t{total} * index / parts);
    }
    /// A block's part of something that is spread evenly along the yard, away from its ends.
    int share(int total, int block) const {
        const auto up_to = [&](int end) { return (part(2 * total, end, recipe_.yard_blocks) + 1) / 2; };
        return up_to(block + 1) - up_to(block);
    }
    /// How far the nearest stand lies from the line between a fan's fork and join, so that a vehicle in it is
    /// clear of the fork.
    double siding_depth(double fan_width, double least) const {
        const double spacing = recipe_.vehicle_spacing.value + 0.1;
        return std::max(least,
                        std::ceil(std::sqrt(std::max(0.0, spacing * spacing - fan_width * fan_width / 4))));
    }

    static std::string name_of(const std::vector<std::string>& names, const char* prefix, int index) {
        return names.empty() ? fmt::format("{}{}", prefix, index + 1)
                             : names[static_cast<std::size_t>(index)];
    }

    double column_x(int column) const { return (column + 0.5) * column_spacing_; }
    NodeId crossing(int lane, int column) const {
        return NodeId{static_cast<std::size_t>(lane * 2 * pairs_ + column)};
    }

    NodeId add_node(std::string id, double x, double y, int capacity = 1) {
        const auto to_centimetre = [](double value) { return Metres{std::round(value * 100) / 100}; };
        return layout_.nodes.add({std::move(id), {to_centimetre(x), to_centimetre(y)}, capacity});
    }

    void add_edge(NodeId from, NodeId to, const char* tag) {
        const Node& start = layout_.nodes[from];
        const Node& end = layout_.nodes[to];
        layout_.edges.add(
            {start.id + "->" + end.id, from, to, distance(start.position, end.position), {}, {}, {tag}});
    }

    NodeId add_siding(NodeId fork, NodeId siding, NodeId join, const char* tag) {
        add_edge(fork, siding, tag);
        add_edge(siding, join, tag);
        return siding;
    }

    void add_highway() {
        for (int lane = 0; lane < recipe_.lanes; ++lane) {
            for (int column = 0; column < 2 * pairs_; ++column) {
                add_node(fmt::format("h{}_{}", lane + 1, column + 1), column_x(column),
                         highway_start_ + lane * highway_spacing);
            }
        }
        const auto link = [this](NodeId a, NodeId b, bool forward, const char* tag) {
            add_edge(forward ? a : b, forward ? b : a, tag);
        };
        for (int lane = 0; lane < recipe_.lanes; ++lane) {
            for (int column = 0; column + 1 < 2 * pairs_; ++column) {
                link(crossing(lane, column), crossing(lane, column + 1), lane % 2 == 0, "highway");
            }
        }
        for (int column = 0; column < 2 * pairs_; ++column) {
            for (int lane = 0; lane + 1 < recipe_.lanes; ++lane) {
                link(crossing(lane, column), crossing(lane + 1, column), column % 2 == 1, "crossing");
            }
        }
    }

    void add_berth(int index) {
        Berth& berth = layout_.berths.emplace_back(Berth{"Berth" + std::to_string(index + 1)});
        for (int crane = part(recipe_.quay_cranes, index, *recipe_.berths);
             crane < part(recipe_.quay_cranes, index + 1, *recipe_.berths); ++crane) {
            berth.quay_cranes.emplace_back(crane);
        }
    }

    void add_quay_crane(int crane) {
        const std::string id = name_of(recipe_.names.quay_cranes, "QC", crane);
        const int in_column = 2 * part(pairs_, crane, recipe_.quay_cranes);
        const int out_column = 2 * part(pairs_, crane + 1, recipe_.quay_cranes) - 1;
        const double in_x = column_x(in_column);
        const double out_x = column_x(out_column);
        const NodeId gate = add_node(id + "_gate", in_x, quay_depth_ + buffer_depth_);
        const NodeId in = add_node(id + "_in", in_x, quay_depth_);
        const NodeId out = add_node(id + "_out", out_x, quay_depth_);
        add_edge(crossing(0, in_column), gate, "quay");
        add_edge(gate, in, "quay");
        add_edge(out, crossing(0, out_column), "quay");

        const double spacing = std::min(lane_spacing, (out_x - in_x) / (recipe_.buffers + 1));
        for (int buffer = 1; buffer <= recipe_.buffers; ++buffer) {
            const NodeId node = add_node(fmt::format("{}_buffer{}", id, buffer), in_x + buffer * spacing,
                                         quay_depth_ + buffer_depth_ / 2);
            layout_.holding.push_back(add_siding(gate, node, in, "quay"));
        }
        Station station{id};
        for (int point = 1; point <= recipe_.quay_transfer_points; ++point) {
            const NodeId node = add_node(fmt::format("{}_{}", id, point), (in_x + out_x) / 2,
                                         quay_depth_ - quay_siding_ - (point - 1) * lane_spacing);
            station.nodes.push_back(add_siding(in, node, out, "quay"));
        }
        layout_.quay_cranes.add(station);
    }

    void add_yard_block(int index) {
        YardBlock block = recipe_.block;
        block.id = name_of(recipe_.names.yard_blocks, "B", index);
        const int out_column = 2 * (part(pairs_, 2 * index + 1, recipe_.yard_blocks) / 2);
        const NodeId in = add_node(block.id + "_in", column_x(out_column + 1), yard_start_);
        const NodeId out = add_node(block.id + "_out", column_x(out_column), yard_start_);
        add_edge(crossing(recipe_.lanes - 1, out_column + 1), in, "yard");
        add_edge(out, crossing(recipe_.lanes - 1, out_column), "yard");

        double y = yard_start_ + yard_siding_ - lane_spacing;
        const auto add_stand = [&](std::string id, int capacity) {
            y += lane_spacing;
            const double x = column_x(out_column) + column_spacing_ / 2;
            return add_siding(in, add_node(std::move(id), x, y, capacity), out, "yard");
        };
        for (int point = 1; point <= recipe_.yard_transfer_points; ++point) {
            block.nodes.push_back(add_stand(fmt::format("{}_{}", block.id, point), 1));
        }
        for (int left = share(recipe_.chargers, index); left > 0; --left) {
            Charger charger = recipe_.charger;
            charger.id = fmt::format("C{}", layout_.chargers.size() + 1);
            charger.nodes = {add_stand(charger.id + "_1", 1)};
            layout_.chargers.add(charger);
        }
        if (const int places = share(recipe_.parking.value_or(12 * recipe_.quay_cranes), index); places > 0) {
            layout_.parking.push_back(add_stand(block.id + "_parking", places));
        }
        layout_.yard_blocks.add(block);
    }

    const LayoutRecipe& recipe_;
    int pairs_;
    double column_spacing_;
    double setback_;
    double buffer_depth_;
    double quay_siding_;
    double yard_siding_;
    double quay_depth_;
    double highway_start_;
    double yard_start_;
    Layout layout_;
};

/// Reorders so that any number of the first nodes is spread along the yard: a small fleet fills only those.
void spread_out(std::vector<NodeId>& nodes) {
    std::vector<NodeId> order;
    std::vector<std::pair<std::size_t, std::size_t>> gaps{{0, nodes.size()}};
    for (std::size_t next = 0; next < gaps.size(); ++next) {
        const auto [begin, end] = gaps[next];
        if (begin < end) {
            const std::size_t middle = (begin + end) / 2;
            order.push_back(nodes[middle]);
            gaps.insert(gaps.end(), {{begin, middle}, {middle + 1, end}});
        }
    }
    nodes = order;
}

/// Nodes and edges are named after their stations, and users' names may make two of them alike, or too long.
bool has_usable_ids(const Layout& layout) {
    std::set<std::string_view> ids;
    const auto is_usable = [&ids](const auto& part) {
        return part.id.size() <= 200 && ids.insert(part.id).second;
    };
    return std::all_of(layout.nodes.begin(), layout.nodes.end(), is_usable) &&
           std::all_of(layout.edges.begin(), layout.edges.end(), is_usable);
}

Layout with_numbered_nodes(LayoutRecipe recipe) {
    const StationNames names = std::exchange(recipe.names, {});
    Layout layout = PerpendicularTerminal(recipe).build();
    for (std::size_t index = 0; index < names.quay_cranes.size(); ++index) {
        layout.quay_cranes.at(index).id = names.quay_cranes[index];
    }
    for (std::size_t index = 0; index < names.yard_blocks.size(); ++index) {
        layout.yard_blocks.at(index).id = names.yard_blocks[index];
    }
    return layout;
}

}  // namespace

Layout generate_layout(const LayoutRecipe& recipe) {
    Layout layout = PerpendicularTerminal(recipe).build();
    if (!(recipe.names.quay_cranes.empty() && recipe.names.yard_blocks.empty()) && !has_usable_ids(layout)) {
        layout = with_numbered_nodes(recipe);
    }
    spread_out(layout.parking);
    return layout;
}

}  // namespace quaysim
