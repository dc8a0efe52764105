#include <fmt/format.h>

#include <set>

#include "model/io/layout/layout_parts.hpp"
#include "model/io/scenario/sections.hpp"

namespace quaysim {
namespace {

/// Finds the edges that `edges` and `tags` name.
class EdgePicker {
public:
    explicit EdgePicker(const Layout* layout) : layout_(layout) {}

    /// The edges that a map names, in the layout's order. With neither key, all edges.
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
    /// Most scenarios name no edge, so the index of a large layout is made only when it is needed.
    void index_edges() {
        if (std::exchange(is_indexed_, true)) {
            return;
        }
        for (const EdgeId edge : layout_->edges.ids()) {
            ids_.add(layout_->edges[edge].id);
            for (const std::string& tag : layout_->edges[edge].tags) {
                if (tags_.add(tag)) {
                    tagged_.emplace_back();
                }
                tagged_[*tags_.find(tag)].push_back(edge);
            }
        }
    }

    std::vector<EdgeId> all() const {
        std::vector<EdgeId> edges;
        for (const EdgeId edge : layout_->edges.ids()) {
            edges.push_back(edge);
        }
        return edges;
    }

    std::vector<EdgeId> named(const Value& map) {
        index_edges();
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
    bool is_indexed_ = false;
    Names ids_{"edge"};
    Names tags_{"tag"};
    std::vector<std::vector<EdgeId>> tagged_;
    std::size_t covered_ = 0;
};

using SharedPicker = std::shared_ptr<EdgePicker>;

void check_factor(const Value& value, const Distribution& factor) {
    if (factor.mean() == 0) {
        value.warn("with a factor of 0, driving takes no time", "For no congestion, give 1");
    }
}

constexpr types::Number fixed_factor{Dimension::ratio, {0, limits::factor}};
constexpr types::Random random_factor{fixed_factor, check_factor};

/// A factor above 0.
struct IncidentFactor {
    static bool read(const Value& value, double& factor) {
        const bool is_read = fixed_factor.read(value, factor);
        if (is_read && factor == 0) {
            value.error("a factor of 0 would make driving take no time",
                        "Give more than 1 to slow the edges, or leave factor out to close them");
        }
        return is_read;
    }
    static Schema schema() { return schemas::defined("positive"); }
};

/// Two keys of a map, which must have exactly one of them.
struct Alternatives {
    std::string_view first;
    std::string_view second;
    std::string_view advice;

    /// One that comes from the command line takes the place of the other in the file.
    bool is_replaced(const Value& map, std::string_view name) const {
        const Value other = map[name == first ? second : first];
        return other && other.is_override() && !map[name].is_override();
    }

    void check(const Value& map) const {
        if (!map[first] && !map[second]) {
            map.error(fmt::format("the key '{}' or '{}' is missing", first, second),
                      fmt::format("Add {}", advice));
        } else if (map[first] && map[second] && map[first].is_override() == map[second].is_override()) {
            map[second].error(fmt::format("'{}' and '{}' are both given", first, second),
                              fmt::format("Keep only one: {}", advice));
        }
    }

    /// Makes a key one of the two.
    template <class Struct>
    KeyDeclaration<Struct, 1> among(KeyDeclaration<Struct, 1> declared) const {
        const Key<Struct> own = declared.keys.back();
        return declared.default_is("").read_by([*this, own](const Value& map, Struct& target) {
            if (!is_replaced(map, own.about.name)) {
                own.read(map, target);
            }
            if (own.about.name == second) {
                check(map);
            }
        });
    }
};

/// The value type of a map with alternatives, which its schema states too.
template <class Struct>
struct KeysWithChoice : Keys<Struct> {
    Alternatives choice;

    Schema schema(const Struct& defaults) const {
        return schemas::with_either(Keys<Struct>::schema(defaults), choice.first, choice.second);
    }
};

KeysWithChoice<RandomStop> stop_keys() {
    constexpr Alternatives how_often{
        "probability", "per_km", "probability for a chance on each edge, or per_km for stops by distance"};
    constexpr types::Number rate{Dimension::ratio, {0, limits::stops_per_km}};
    return {
        {how_often
             .among(key("probability", &RandomStop::probability, types::share, "Of each edge traversal."))
             .written_if([](const RandomStop& stop) { return stop.per_km == 0; }),
         how_often
             .among(key("per_km", &RandomStop::per_km, rate,
                        "In place of probability: the mean number of stops in a kilometre driven."))
             .omitted_at_default(),
         key("duration", &RandomStop::duration, types::random_time, "Of one stop.")
             .required_if([](const RandomStop& stop) { return stop.probability > 0 || stop.per_km > 0; })},
        how_often};
}

/// `edges` reads `tags` too, and is written in place of both.
template <class Struct>
KeyDeclaration<Struct, 0> edges_key(const Layout* layout, const SharedPicker& picker) {
    return custom_key<Struct>("edges", schemas::defined("ids"), "The ids of edges on which it applies.")
        .read_by([picker](const Value& map, Struct& target) { target.edges = picker->pick(map); })
        .written_by([layout](const Struct& source) { return yaml_ids(source.edges, layout->edges); });
}

template <class Struct>
KeyDeclaration<Struct, 0> tags_key() {
    return custom_key<Struct>("tags", schemas::defined("ids"), "The tags of edges on which it applies.");
}

void check_override(const Value& map, CongestionOverride& /*local*/) {
    if (!map["edges"] && !map["tags"]) {
        map.error("the override does not say where it applies", "Add edges: [ids] or tags: [tags]");
    }
    if (!map["factor"] && !map["stop"]) {
        map.error("the override changes nothing", "Add factor or stop");
    }
}

Keys<CongestionOverride> override_keys(const Layout* layout, const SharedPicker& picker) {
    using Local = CongestionOverride;
    return {edges_key<Local>(layout, picker).then(check_override), tags_key<Local>(),
            key("factor", &Local::factor, random_factor, "In place of congestion.factor."),
            key("stop", &Local::stop, stop_keys(), "In place of congestion.stop."),
            other_members(&Local::edges)};
}

KeysWithChoice<Incident> incident_keys(const Layout* layout, const SharedPicker& picker) {
    constexpr Alternatives when{
        "time_between", "start",
        "time_between for an incident that recurs, or start for one that happens once"};
    return {{edges_key<Incident>(layout, picker).written_if([layout](const Incident& incident) {
                 return incident.edges.size() != layout->edges.size();
             }),
             tags_key<Incident>(),
             when.among(key("time_between", &Incident::time_between, types::period,
                            "From the end of one to the next."))
                 .written_if([](const Incident& incident) { return !incident.start; }),
             when.among(key("start", &Incident::start, types::time,
                            "In place of time_between: it happens once, at this time.")),
             key("duration", &Incident::duration, types::random_time, "Of one incident.").required(),
             key("factor", &Incident::factor, IncidentFactor{},
                 "Multiplies driving times. Without it, edges close."),
             other_members(&Incident::edges)},
            when};
}

}  // namespace

Keys<Congestion> congestion_keys(const Layout* layout) {
    const auto picker = std::make_shared<EdgePicker>(layout);
    return {
        key("factor", &Congestion::factor, random_factor, "Multiplies the time of each edge traversal."),
        key("stop", &Congestion::stop, stop_keys(), "A hold on an edge traversal, such as traffic control."),
        key("overrides", &Congestion::overrides,
            types::List<Keys<CongestionOverride>>{override_keys(layout, picker), limits::edges},
            "Other congestion on some edges. Where two overlap, the later one counts."),
        key("incidents", &Congestion::incidents,
            types::List<KeysWithChoice<Incident>>{incident_keys(layout, picker), limits::stations},
            "Disruptions that last for a time, on all edges unless some are named.")};
}

}  // namespace quaysim
