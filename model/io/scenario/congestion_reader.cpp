#include <fmt/core.h>

#include <set>

#include "model/io/keys/fields.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/scenario/sections.hpp"

namespace quaysim {
namespace {

/// Finds the edges that `edges` and `tags` name.
class EdgePicker {
public:
    explicit EdgePicker(const Layout* layout) : layout_(layout) {
        if (layout == nullptr) {
            return;
        }
        for (const EdgeId edge : layout->edges.ids()) {
            ids_.add(layout->edges[edge].id);
            for (const std::string& tag : layout->edges[edge].tags) {
                if (tags_.add(tag)) {
                    tagged_.emplace_back();
                }
                tagged_[*tags_.find(tag)].push_back(edge);
            }
        }
    }

    /// In the layout's order. With neither key, all edges.
    std::vector<EdgeId> pick(const Value& map) {
        if (layout_ == nullptr || covered_ > limits::covered_edges) {
            return {};
        }
        const std::size_t errors_before = map.error_count();
        const bool names_some = map["edges"] || map["tags"];
        std::vector<EdgeId> edges = names_some ? named(map) : all();
        if (names_some && edges.empty() && map.error_count() == errors_before) {
            map.error("this names no edge", "List at least one id under edges or one tag under tags");
        }
        covered_ += edges.size();
        if (covered_ > limits::covered_edges) {
            map.error(fmt::format("overrides and incidents cover more edges than the limit of {} in all",
                                  limits::covered_edges),
                      "Give fewer of them");
        }
        return edges;
    }

private:
    std::vector<EdgeId> all() const {
        std::vector<EdgeId> edges;
        for (const EdgeId edge : layout_->edges.ids()) {
            edges.push_back(edge);
        }
        return edges;
    }

    std::vector<EdgeId> named(const Value& map) const {
        std::set<EdgeId> edges;
        for (const Value item : map["edges"].items()) {
            if (const auto index = ids_.resolve(item.text(), item)) {
                const Edge& edge = layout_->edges[EdgeId{*index}];
                edges.emplace(*index);
                // A two-way lane's name stands for both ways.
                if (edge.opposite.valid() &&
                    layout_->edges[edge.opposite].id == edge.id + std::string(back_suffix)) {
                    edges.insert(edge.opposite);
                }
            }
        }
        std::set<std::size_t> seen;
        for (const Value item : map["tags"].items()) {
            if (const auto index = tags_.resolve(item.name(), item); index && seen.insert(*index).second) {
                edges.insert(tagged_[*index].begin(), tagged_[*index].end());
            }
        }
        return {edges.begin(), edges.end()};
    }

    const Layout* layout_;
    Names ids_{"edge"};
    Names tags_{"tag"};
    std::vector<std::vector<EdgeId>> tagged_;
    std::size_t covered_ = 0;
};

std::optional<Distribution> read_factor(const Value& value) {
    auto factor = read_distribution(value, measures::factor);
    if (factor && factor->mean() == 0) {
        value.warn("with a factor of 0, driving takes no time", "For no congestion, give 1");
    }
    return factor;
}

std::optional<RandomStop> read_stop(const Value& value) {
    const Value map = value.with_keys({"probability", "duration"});
    if (!map) {
        return std::nullopt;
    }
    RandomStop stop;
    read(map.required("probability"), stop.probability, measures::share);
    stop.duration = read_time(stop.probability > 0 ? map.required("duration") : map["duration"]);
    return stop;
}

CongestionOverride read_override(const Value& map, EdgePicker& picker) {
    if (!map["edges"] && !map["tags"]) {
        map.error("the override does not say where it applies", "Add edges: [ids] or tags: [tags]");
    }
    if (!map["factor"] && !map["stop"]) {
        map.error("the override changes nothing", "Add factor or stop");
    }
    return {picker.pick(map), read_factor(map["factor"]), read_stop(map["stop"])};
}

Incident read_incident(const Value& map, EdgePicker& picker) {
    Incident incident{picker.pick(map), read_period(map.required("time_between")),
                      read_time(map.required("duration"))};
    read(map["factor"], incident.factor, measures::factor);
    if (incident.factor == 0.0) {
        map["factor"].error("a factor of 0 would make driving take no time",
                            "Give more than 1 to slow the edges, or leave factor out to close them");
    }
    return incident;
}

}  // namespace

Congestion read_congestion(const Value& value, const Layout* layout) {
    const Value map = value.with_keys({"factor", "stop", "overrides", "incidents"});
    Congestion congestion;
    congestion.factor = read_factor(map["factor"]).value_or(congestion.factor);
    congestion.stop = read_stop(map["stop"]).value_or(congestion.stop);
    EdgePicker picker(map["overrides"] || map["incidents"] ? layout : nullptr);
    for (const Value item : map["overrides"].items(limits::edges)) {
        if (item.with_keys({"edges", "tags", "factor", "stop"})) {
            congestion.overrides.push_back(read_override(item, picker));
        }
    }
    for (const Value item : map["incidents"].items(limits::stations)) {
        if (item.with_keys({"edges", "tags", "time_between", "duration", "factor"})) {
            congestion.incidents.push_back(read_incident(item, picker));
        }
    }
    return congestion;
}

}  // namespace quaysim
