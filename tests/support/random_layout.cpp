#include "tests/support/random_layout.hpp"

#include <algorithm>

#include "model/terminal/layout_generator.hpp"

namespace quaysim {
namespace {

class LayoutDraft {
public:
    explicit LayoutDraft(Rng& rng)
        : rng_(rng),
          lengths_(rng.chance(0.3) ? std::vector<double>{0, 1, 2.5, 5, 5, 10, 19.999}
                                   : std::vector<double>{0, 5, 10, 20, 25, 40, 60, 100}),
          written_capacities_(rng.chance(0.2) ? 0.3 : 0),
          bridges_(rng.one_of<double>({0, 0.7, 1})) {}

    Layout build() && {
        const int shape = rng_.between(0, 2);
        if (shape == 0) {
            add_ring();
        } else if (shape == 1) {
            add_grid();
        } else {
            add_tree();
        }
        roads_ = layout_.nodes.size();
        add_stations();
        add_conflicts();
        return std::move(layout_);
    }

private:
    static std::string numbered(std::string name, std::size_t number) {
        return name += std::to_string(number);
    }

    NodeId add_node() {
        return layout_.nodes.add({numbered("n", layout_.nodes.size()),
                                  {Metres{10.0 * rng_.between(0, 30)}, Metres{10.0 * rng_.between(0, 30)}},
                                  rng_.chance(0.85) ? 1 : rng_.between(2, 3)});
    }

    EdgeId add_edge(NodeId from, NodeId to) {
        Edge edge{numbered("e", layout_.edges.size()), from, to, Metres{rng_.one_of<double>(lengths_)}};
        if (rng_.chance(written_capacities_)) {
            edge.capacity = rng_.between(1, 4);
        }
        edge.bridge = rng_.chance(bridges_);
        if (rng_.chance(0.1)) {
            edge.speed_limit = MetresPerSecond{2.5};
        }
        return layout_.edges.add(edge);
    }

    /// One lane for both directions, or two.
    void add_both_ways(NodeId a, NodeId b) {
        const EdgeId there = add_edge(a, b);
        const EdgeId back = add_edge(b, a);
        if (rng_.chance(0.7)) {
            layout_.edges[back].length = layout_.edges[there].length * (rng_.chance(0.9) ? 1 : 1.5);
            layout_.edges[back].capacity = layout_.edges[there].capacity;
            layout_.edges[back].bridge = layout_.edges[there].bridge;
            layout_.edges[there].opposite = back;
            layout_.edges[back].opposite = there;
        }
    }

    void add_ring() {
        const auto count = static_cast<std::size_t>(rng_.between(3, 12));
        for (std::size_t i = 0; i < count; ++i) {
            add_node();
        }
        for (std::size_t i = 0; i < count; ++i) {
            add_edge(NodeId{i}, NodeId{(i + 1) % count});
        }
        for (int chords = rng_.between(0, 4); chords > 0; --chords) {
            const NodeId from{rng_.below(count)};
            const std::size_t ahead = from.index() + 1 + rng_.below(count - 1);
            const NodeId to{ahead < count ? ahead : ahead - count};
            rng_.chance(0.3) ? add_both_ways(from, to) : static_cast<void>(add_edge(from, to));
        }
    }

    /// Streets and avenues in alternate directions, or all two-way.
    void add_grid() {
        const std::size_t rows = 2 + 2 * rng_.below(2);
        const std::size_t columns = 2 + 2 * rng_.below(3);
        const bool two_way = rng_.chance(0.3);
        for (std::size_t i = 0; i < rows * columns; ++i) {
            add_node();
        }
        const auto link = [&](std::size_t a, std::size_t b, bool forward) {
            two_way ? add_both_ways(NodeId{a}, NodeId{b})
                    : static_cast<void>(add_edge(NodeId{forward ? a : b}, NodeId{forward ? b : a}));
        };
        for (std::size_t i = 0; i < rows * columns; ++i) {
            if (i % columns + 1 < columns) {
                link(i, i + 1, i / columns % 2 == 0);
            }
            if (i / columns + 1 < rows) {
                link(i, i + columns, i % columns % 2 == 1);
            }
        }
    }

    void add_tree() {
        add_node();
        for (int left = rng_.between(1, 9); left > 0; --left) {
            const NodeId parent{rng_.below(layout_.nodes.size())};
            add_both_ways(parent, add_node());
        }
    }

    /// On the road itself, on a siding, or at the end of a spur.
    NodeId add_stand(double chance_on_road) {
        const NodeId road{rng_.below(roads_)};
        if (rng_.chance(chance_on_road)) {
            return road;
        }
        const NodeId stand = add_node();
        if (rng_.chance(0.4)) {
            add_both_ways(road, stand);
        } else {
            add_edge(road, stand);
            add_edge(stand, NodeId{rng_.below(roads_)});
        }
        return stand;
    }

    Station add_station(std::string id) {
        Station station{std::move(id)};
        for (int points = rng_.between(1, 3); points > 0; --points) {
            add_once(station.nodes, add_stand(0.5));
        }
        return station;
    }

    template <class Id>
    static void add_once(std::vector<Id>& ids, Id id) {
        if (std::find(ids.begin(), ids.end(), id) == ids.end()) {
            ids.push_back(id);
        }
    }

    void add_conflicts() {
        for (int left = rng_.between(-5, 3); left > 0; --left) {
            std::vector<EdgeId>& group = layout_.conflicts.emplace_back();
            for (int edges = rng_.between(1, 4); edges > 0; --edges) {
                add_once(group, EdgeId{rng_.below(layout_.edges.size())});
            }
        }
    }

    void add_stations() {
        for (int left = rng_.between(1, 3); left > 0; --left) {
            layout_.quay_cranes.add(add_station(numbered("QC", layout_.quay_cranes.size())));
        }
        for (int left = rng_.between(1, 4); left > 0; --left) {
            YardBlock block{add_station(numbered("B", layout_.yard_blocks.size())), rng_.between(1, 3),
                            rng_.between(1, 20)};
            block.racks = rng_.between(0, 3);
            layout_.yard_blocks.add(block);
        }
        for (int left = rng_.between(1, 2); left > 0; --left) {
            layout_.chargers.add({add_station(numbered("C", layout_.chargers.size())),
                                  rng_.chance(0.5) ? Charger::Kind::swap : Charger::Kind::charge,
                                  Kilowatts{200}, Seconds{60}});
        }
        for (int left = rng_.between(1, 5); left > 0; --left) {
            const NodeId node = add_stand(0.1);
            layout_.nodes[node].capacity = rng_.one_of<int>({1, 1, 2, 4, 12});
            add_once(layout_.parking, node);
        }
        for (int left = rng_.between(0, 4); left > 0; --left) {
            const NodeId node = add_stand(0.1);
            if (std::find(layout_.parking.begin(), layout_.parking.end(), node) == layout_.parking.end()) {
                add_once(layout_.holding, node);
            }
        }
    }

    Rng& rng_;
    std::vector<double> lengths_;
    /// The chances of each, for an edge. Nodes lie anywhere, so without bridges most lanes cross.
    double written_capacities_;
    double bridges_;
    Layout layout_;
    std::size_t roads_ = 0;
};

}  // namespace

Layout random_layout(Rng& rng) {
    if (rng.chance(0.85)) {
        return LayoutDraft(rng).build();
    }
    LayoutRecipe recipe{rng.between(1, 3), rng.between(1, 5), rng.between(2, 5), rng.between(1, 2),
                        rng.between(1, 3), rng.between(0, 3), rng.between(2, 40)};
    recipe.block.bays = 10;
    recipe.block.racks = rng.between(0, 2);
    recipe.chargers = rng.between(1, 2);
    recipe.charger.power = Kilowatts{300};
    return generate_layout(recipe);
}

}  // namespace quaysim
