#include "tools/cli/import_advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

#include "model/io/keys/yaml_text.hpp"
#include "model/io/layout/layout_file.hpp"
#include "model/io/text/text.hpp"
#include "model/terminal/checks.hpp"
#include "model/terminal/guide_path.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/store/file.hpp"

namespace quaysim {
namespace {

/// The largest fleet, up to a few for each crane, that the layout can be simulated with. Throws an InputError
/// if not even one vehicle will do.
int fleet_that_fits(const ImportedLayout& imported) {
    Scenario scenario;
    scenario.layout = parse_layout(imported_yaml(imported)).layout;
    scenario.jobs = generate_jobs({.count = 120}, scenario.layout);
    const std::size_t most =
        std::min({scenario.layout.parking.size(), 3 * scenario.layout.quay_cranes.size(), std::size_t{9}});
    for (scenario.fleet.size = static_cast<int>(most);; scenario.fleet.size /= 2) {
        Scenario tried = scenario;
        const Findings findings = complete_scenario(tried);
        if (findings.errors.empty()) {
            return scenario.fleet.size;
        }
        if (scenario.fleet.size == 1) {
            findings.throw_errors();
        }
    }
}

std::string unused_name(const std::string& stem, const std::string& ending) {
    std::string name = stem + ending;
    for (int number = 2; study::is_there(name); ++number) {
        name = fmt::format("{}{}{}", stem, number, ending);
    }
    return name;
}

std::string import_line(const ImportArguments& arguments, const ImportOptions& options) {
    std::string line = "  quaysim layout import " + study::shell_line({arguments.file});
    const auto add = [&line](const char* flag, const std::string& value) {
        line += value.empty()
                    ? ""
                    : fmt::format(" {}{}{}", flag, value[0] == '-' ? '=' : ' ', study::shell_line({value}));
    };
    for (const auto& [flag, patterns] : {std::pair{"--quay-cranes", &options.quay_cranes},
                                         {"--yard-blocks", &options.yard_blocks},
                                         {"--chargers", &options.chargers},
                                         {"--parking", &options.parking},
                                         {"--holding", &options.holding}}) {
        for (const std::string& pattern : *patterns) {
            add(flag, pattern);
        }
    }
    add("--charger-power", options.charger_power ? yaml(*options.charger_power) : "");
    add("--vehicle-type", options.vehicle_type);
    add("--level", options.level);
    line += options.separate_lanes ? " --separate-lanes" : "";
    add("--out", arguments.out.empty() ? unused_name("layout", ".yaml") : arguments.out);
    return line + (arguments.out.empty() ? "\n" : " --overwrite\n");
}

/// Picks stations and nodes for the roles that an import lacks, from where vehicles can drive round.
class TrialRoles {
public:
    explicit TrialRoles(const ImportedLayout& imported) : layout_(imported.layout) {
        // Without stations every plain node would be joined into a lane, and be in no circuit.
        Layout graph = layout_;
        graph.holding.clear();
        for (const NodeId node : graph.nodes.ids()) {
            graph.holding.push_back(node);
        }
        const auto circuits = GuidePath(graph).circuits(NodeSet(graph.nodes.size()));
        std::map<std::size_t, std::size_t> weights;
        for (const NodeId node : layout_.nodes.ids()) {
            weights[circuits[node]] += 1;
        }
        const auto take = [&](const auto& stations) {
            for (const Station& station : stations) {
                weights[circuits[station.nodes.front()]] += layout_.nodes.size();
                taken_.insert(taken_.end(), station.nodes.begin(), station.nodes.end());
            }
        };
        take(layout_.quay_cranes);
        take(layout_.yard_blocks);
        taken_.insert(taken_.end(), layout_.parking.begin(), layout_.parking.end());
        const std::size_t main =
            std::max_element(weights.begin(), weights.end(), [](const auto& a, const auto& b) {
                return a.second < b.second;
            })->first;
        for (const ForeignStation& station : imported.unassigned) {
            if (circuits[station.nodes.front()] == main) {
                places_.push_back(station);
            }
        }
        for (const NodeId node : layout_.nodes.ids()) {
            if (circuits[node] == main) {
                places_.push_back({{layout_.nodes[node].id, {node}}});
            }
        }
    }

    /// Each `attempt` parks elsewhere. Only the first keeps the file's own parking.
    ImportOptions completed(ImportOptions options, std::size_t attempt) const {
        std::vector<NodeId> taken = taken_;
        if (layout_.quay_cranes.empty()) {
            options.quay_cranes = pick({"sts", "qc", "quay", "crane"}, taken);
        }
        if (layout_.yard_blocks.empty()) {
            options.yard_blocks = pick({"block", "yard", "stack", "storage"}, taken);
        }
        if (options.parking.empty() && (layout_.parking.empty() || attempt > 0) && attempt < places_.size()) {
            const auto is_used = [&taken](const ForeignStation& place) { return is_taken(place, taken); };
            std::vector<ForeignStation> places(places_.rbegin(), places_.rend());
            std::stable_partition(places.begin(), places.end(), std::not_fn(is_used));
            options.parking = {places[attempt].id};
        }
        return options;
    }

private:
    static bool is_taken(const Station& place, const std::vector<NodeId>& taken) {
        return std::find(taken.begin(), taken.end(), place.nodes.front()) != taken.end();
    }

    /// The first free place whose name has one of the words, or else the first free one.
    Patterns pick(const Words& words, std::vector<NodeId>& taken) const {
        const ForeignStation* best = nullptr;
        for (const ForeignStation& place : places_) {
            if (is_taken(place, taken) || place.id.find('=') != std::string::npos) {
                continue;
            }
            best = best == nullptr ? &place : best;
            const std::string name = lower_case(place.id + " " + place.label + " " + place.type);
            if (std::any_of(words.begin(), words.end(), [&name](std::string_view word) {
                    return name.find(word) != std::string::npos;
                })) {
                best = &place;
                break;
            }
        }
        if (best == nullptr) {
            return {};
        }
        taken.insert(taken.end(), best->nodes.begin(), best->nodes.end());
        return {best->id};
    }

    const Layout& layout_;
    /// The stations, and then the nodes.
    std::vector<ForeignStation> places_;
    std::vector<NodeId> taken_;
};

std::vector<std::string_view> missing_roles(const Layout& layout) {
    std::vector<std::string_view> missing;
    for (const auto& [is_missing, flag] : {std::pair{layout.quay_cranes.empty(), "--quay-cranes"},
                                           {layout.yard_blocks.empty(), "--yard-blocks"},
                                           {layout.parking.empty(), "--parking"}}) {
        if (is_missing) {
            missing.emplace_back(flag);
        }
    }
    return missing;
}

std::string advice_on_roles(const ImportArguments& arguments, std::string_view bytes,
                            const ImportedLayout& imported) {
    const TrialRoles roles(imported);
    // Each attempt reads the file again.
    const std::size_t attempts = std::clamp<std::size_t>((std::size_t{4} << 20U) / bytes.size(), 2, 20);
    for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
        const ImportOptions options = roles.completed(arguments.options, attempt);
        try {
            if (const ImportedLayout trial = import_layout(bytes, arguments.file, options);
                missing_roles(trial.layout).empty() && fleet_that_fits(trial) > 0) {
                return fmt::format(
                    "To simulate it, give patterns for {}. These guesses will do for a trial:\n{}",
                    listed(missing_roles(imported.layout), "and"), import_line(arguments, options));
            }
        } catch (const InputError&) {
            continue;
        }
    }
    return "To simulate it, it needs a quay crane, a yard block and parking, with edges that lead from each "
           "to the "
           "others. No such places were found, so add them to the file.\n";
}

}  // namespace

std::string next_steps(const ImportArguments& arguments, std::string_view bytes,
                       const ImportedLayout& imported) {
    if (!missing_roles(imported.layout).empty()) {
        return advice_on_roles(arguments, bytes, imported);
    }
    try {
        const int fleet = fleet_that_fits(imported);
        if (arguments.out.empty()) {
            return "To simulate it, write it to a file:\n" + import_line(arguments, arguments.options);
        }
        const std::string folder = unused_name("study", "");
        return fmt::format(
            "For a first result, with made-up jobs and times:\n  quaysim init {0}\n"
            "  quaysim run {0}/scenario.yaml --set {1} --set fleet.size={2}\n",
            folder, study::shell_line({"layout=" + yaml(arguments.out)}), fleet);
    } catch (const InputError& refusal) {
        const Problem& first = refusal.problems().front();
        return fmt::format("It cannot be simulated yet: {}\n", describe({{}, first.what, first.remedy}));
    }
}

}  // namespace quaysim
