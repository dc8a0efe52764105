#include "tools/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/scenario/scenario_file.hpp"
#include "model/terminal/bodies.hpp"
#include "tools/report/embedded_page.hpp"
#include "tools/report/markup.hpp"
#include "tools/report/ranked_runs.hpp"
#include "tools/report/replay_data.hpp"
#include "tools/report/site_plan.hpp"
#include "tools/report/timeline.hpp"

// The JSON written here is typed in page/data.ts.

namespace quaysim::report {
namespace {

// The content security policy makes the browser refuse any request that the page might make.
constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{name} - quaysim report</title>
<style>{style}</style>
</head>
<body>
<main>
<h1>{name}</h1>
<p class="answer">{answer}</p>
<p class="note">For the charts and the replay, open this file in a web browser that runs scripts.</p>
</main>
<footer><details><summary>Licences of the libraries in this page</summary><pre>{notices}</pre></details></footer>
<script type="application/json" id="report-data">)";
constexpr std::string_view page_end = R"(</script>
<script>{script}</script>
</body>
</html>
)";

std::string point_json(Point point) {
    return fmt::format("[{},{}]", point.x.value, point.y.value);
}

std::string box_json(const Box& box) {
    return fmt::format("[{:.3f},{:.3f},{:.3f},{:.3f}]", box.left, box.bottom, box.right, box.top);
}

std::string node_list_json(const std::vector<NodeId>& nodes) {
    return json_array(nodes, [](NodeId node) { return std::to_string(node.index()); });
}

std::string station_fields(const Station& station) {
    return fmt::format(R"("id":{},"nodes":{})", json_string(station.id), node_list_json(station.nodes));
}

std::string site_json(const Scenario& scenario) {
    const Layout& layout = scenario.layout;
    const SitePlan plan = plan_site(layout, !scenario.vessels().empty());
    const auto node = [](const Node& one) {
        return fmt::format("[{},{}]", json_string(one.id), point_json(one.position));
    };
    const auto edge = [](const Edge& one) {
        return fmt::format("[{},{},{},{:.3f},{}]", json_string(one.id), one.from.index(), one.to.index(),
                           one.length.value, json_array(one.via, point_json));
    };
    const auto crane = [&](QuayCraneId id) {
        return fmt::format(R"({{{},"box":{}}})", station_fields(layout.quay_cranes[id]),
                           box_json(plan.quay_cranes[id]));
    };
    const auto block = [&](YardBlockId id) {
        return fmt::format(R"({{{},"box":{}}})", station_fields(layout.yard_blocks[id]),
                           box_json(plan.yard_blocks[id]));
    };
    const auto charger = [](const Charger& one) { return "{" + station_fields(one) + "}"; };
    return fmt::format(R"({{"bounds":{},"water":{},"nodes":{},"edges":{},"quay_cranes":{},"yard_blocks":{},)"
                       R"("chargers":{},"parking":{},"moorings":{}}})",
                       box_json(plan.bounds), plan.water ? box_json(*plan.water) : "null",
                       json_array(layout.nodes, node), json_array(layout.edges, edge),
                       json_array(layout.quay_cranes.ids(), crane),
                       json_array(layout.yard_blocks.ids(), block), json_array(layout.chargers, charger),
                       node_list_json(layout.parking), json_array(plan.moorings, box_json));
}

std::string battery_json(const Scenario& scenario) {
    const std::optional<Battery>& battery = scenario.fleet.battery;
    if (!battery) {
        return "null";
    }
    std::int64_t places = 0;
    for (const Charger& charger : scenario.layout.chargers) {
        for (const NodeId node : charger.nodes) {
            places += scenario.layout.nodes[node].capacity;
        }
    }
    return fmt::format(R"({{"capacity_kwh":{},"reserve":{},"charging_places":{}}})", battery->capacity.value,
                       battery->reserve, places);
}

std::string equipment_json(const Scenario& scenario) {
    const Fleet& fleet = scenario.fleet;
    const IdVector<PlaceId, bool> is_roomy = roomy_places(scenario);
    std::vector<PlaceId> roomy;
    for (const PlaceId place : is_roomy.ids()) {
        if (is_roomy[place]) {
            roomy.push_back(place);
        }
    }
    return fmt::format(
        R"({{"length_m":{},"speed_m_s":{},"roomy_places":{},"gantry_cranes":{},"battery":{}}})",
        fleet.length.value, fleet.speed.value,
        json_array(roomy, [](PlaceId place) { return std::to_string(place.index()); }),
        json_array(scenario.layout.yard_blocks,
                   [](const YardBlock& block) { return std::to_string(block.gantry_cranes); }),
        battery_json(scenario));
}

std::string inputs_json(const Scenario& scenario, std::size_t most_bytes) {
    std::string text = scenario_yaml(scenario);
    const bool is_whole = text.size() <= most_bytes;
    if (!is_whole) {
        text.resize(text.rfind('\n', std::min(text.find("\nlayout:\n"), most_bytes)));
    }
    // The seed is text, as a script's numbers have too few digits.
    return fmt::format(R"({{"seed":"{}","yaml":{},"whole":{}}})", scenario.seed, json_string(text), is_whole);
}

std::string ranked_runs_json(std::vector<double> values) {
    return json_array(ranked_runs(std::move(values)), [](const RankedRun& run) {
        return fmt::format("[{},{},{:.4f}]", run.rank, run.value, run.normal_score);
    });
}

void write_replays(const Study& study, std::size_t most_bytes, const Writer& write) {
    // In the page an edge and its node take at least 5 bytes, unless they are crossed in an instant.
    constexpr std::size_t bytes_per_two_entries = 5;
    std::vector<TracedRun> runs;
    for (const TracedRun& run : study.replays) {
        const auto is_same = [&run](const TracedRun& other) { return other.run == run.run; };
        if ((run.trace == nullptr || !run.trace->vehicles.empty()) &&
            std::none_of(runs.begin(), runs.end(), is_same)) {
            runs.push_back(run);
        }
    }
    for (const TracedRun& run : runs) {
        const std::size_t share = most_bytes / runs.size();
        const Trace made =
            run.trace == nullptr ? study.trace_of(run.run, 2 * share / bytes_per_two_entries) : Trace{};
        write(&run == runs.data() ? "" : ",");
        write(replay_json(*study.scenario, {run.run, run.makespan, run.trace == nullptr ? &made : run.trace},
                          share));
    }
}

}  // namespace

void write_report(Study study, const Writer& write, const Limits& limits) {
    const Scenario& scenario = *study.scenario;
    const std::string site = site_json(scenario);
    const bool is_drawn = site.size() <= limits.site_bytes;
    const std::string start =
        fmt::format(page_start, fmt::arg("name", markup_text(scenario.name)),
                    fmt::arg("answer", markup_text(study.answer)), fmt::arg("style", page_style),
                    fmt::arg("notices", markup_text(page_notices))) +
        fmt::format(
            R"({{"summary":{},"ranked_runs":{},"inputs":{},"equipment":{},"port":{},"site":{},"replays":)",
            json_for_script(study.summary_json), ranked_runs_json(std::move(study.values)),
            inputs_json(scenario, limits.inputs_bytes), equipment_json(scenario), port_json(scenario),
            is_drawn ? site : "null");
    const std::string end = fmt::format(page_end, fmt::arg("script", page_script));
    constexpr std::size_t punctuation = 16;
    const std::size_t taken = std::min(start.size() + end.size() + punctuation, limits.page_bytes);
    write(start);
    write("[");
    if (is_drawn) {
        write_replays(study, limits.page_bytes - taken, write);
    }
    write("]}");
    write(end);
}

}  // namespace quaysim::report
