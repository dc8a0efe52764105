#include "model/terminal/bodies.hpp"
#include "sim/study/format/csv.hpp"
#include "sim/study/results/tables.hpp"

namespace quaysim::study {
namespace {

std::string time_cell(Millis time) {
    std::string cell;
    append_thousandths(cell, time.count());
    return cell.substr(1);
}

std::string job_cell(const Scenario& scenario, JobId job) {
    return job.valid() ? name_cell(scenario.jobs[job].id) : "";
}

std::string places_table(const Scenario& scenario) {
    const Layout& layout = scenario.layout;
    std::string table = csv_row({"place", "from", "to", "length_m", "capacity"});
    for (const Node& node : layout.nodes) {
        table += csv_row({name_cell(node.id), "", "", "", std::to_string(node.capacity)});
    }
    for (const EdgeId id : layout.edges.ids()) {
        const Edge& edge = layout.edges[id];
        table += csv_row({name_cell(edge.id), name_cell(layout.nodes[edge.from].id),
                          name_cell(layout.nodes[edge.to].id), number_cell(edge.length.value),
                          std::to_string(place_capacity(scenario, layout.place(id)))});
    }
    return table;
}

std::string occupancy_table(const Layout& layout, const Trace& trace) {
    std::string table = csv_row({"vehicle", "place", "enter_s", "leave_s"});
    for (const VehicleId vehicle : trace.vehicles.ids()) {
        for (const Stay& stay : trace.vehicles[vehicle].stays.list()) {
            table += csv_row({vehicle_name(vehicle), name_cell(layout.name_of(stay.place)),
                              time_cell(stay.enter), stay.leave ? time_cell(*stay.leave) : ""});
        }
    }
    return table;
}

std::string jobs_table(const Scenario& scenario, const Trace& trace) {
    std::vector<std::string> cells = {"id", "kind", "quay_crane", "yard_block"};
    const bool has_boxes = !scenario.vessels().empty() || scenario.quay_cranes.twin_share > 0;
    if (has_boxes) {
        cells.insert(cells.end(), {"vessel", "hatch", "boxes"});
    }
    std::string table = csv_row(cells);
    for (const JobId id : scenario.jobs.ids()) {
        const Job& job = scenario.jobs[id];
        cells = {name_cell(job.id), job.kind == JobKind::discharge ? "discharge" : "load",
                 name_cell(scenario.layout.quay_cranes[trace.crane_of(id, scenario.jobs)].id),
                 name_cell(scenario.layout.yard_blocks[trace.block_of(id, scenario.jobs)].id)};
        if (has_boxes) {
            cells.insert(cells.end(),
                         {job.vessel.valid() ? name_cell(scenario.vessels()[job.vessel].id) : "",
                          job.hatch ? std::to_string(*job.hatch) : "", std::to_string(job.boxes)});
        }
        table += csv_row(cells);
    }
    return table;
}

std::string stock_table(const Layout& layout, const Trace& trace) {
    std::string table = csv_row({"time_s", "yard_block", "change", "stock", "yard_stock"});
    IdVector<YardBlockId, std::int64_t> stock;
    std::int64_t whole = 0;
    for (const YardBlock& block : layout.yard_blocks) {
        whole += stock.emplace_back(block.stock);
    }
    for (const auto& [time, block, boxes] : trace.stock) {
        table += csv_row({time_cell(time), name_cell(layout.yard_blocks[block].id), std::to_string(boxes),
                          std::to_string(stock[block] += boxes), std::to_string(whole += boxes)});
    }
    return table;
}

std::string handovers_table(const Scenario& scenario, const Trace& trace) {
    std::string table = csv_row({"job", "vehicle", "step", "crane", "place", "start_s", "end_s"});
    for (const Handover& handover : trace.handovers) {
        table += csv_row({job_cell(scenario, handover.job), vehicle_name(handover.vehicle),
                          handover.step == HandoverStep::pickup ? "pickup" : "drop",
                          name_cell(handover.crane), name_cell(scenario.layout.nodes[handover.node].id),
                          time_cell(handover.start), time_cell(handover.end)});
    }
    return table;
}

std::string spells_table(const Scenario& scenario, const Trace& trace) {
    std::string table = csv_row({"vehicle", "activity", "start_s", "end_s", "job", "carrying", "waits_for"});
    for (const VehicleId vehicle : trace.vehicles.ids()) {
        const std::vector<Spell>& spells = trace.vehicles[vehicle].spells;
        for (std::size_t index = 0; index < spells.size(); ++index) {
            const Spell& spell = spells[index];
            table += csv_row(
                {vehicle_name(vehicle), std::string(activity_names[static_cast<std::size_t>(spell.activity)]),
                 time_cell(spell.start), index + 1 < spells.size() ? time_cell(spells[index + 1].start) : "",
                 job_cell(scenario, spell.job), spell.carrying ? "true" : "false",
                 name_cell(spell.waits_for)});
        }
    }
    return table;
}

std::string crane_work_table(const Scenario& scenario, const Trace& trace) {
    constexpr std::array kinds = {"cycle", "handover", "landside", "broken", "cover", "travel"};
    std::string table = csv_row({"crane", "activity", "start_s", "end_s", "job"});
    for (const CraneWork& work : trace.crane_work) {
        table += csv_row({name_cell(work.crane), kinds.at(static_cast<std::size_t>(work.kind)),
                          time_cell(work.start), time_cell(work.end), job_cell(scenario, work.job)});
    }
    return table;
}

}  // namespace

void stage_trace(ResultFolder& folder, const Scenario& scenario, const Trace& trace) {
    stage_csv(folder, "places.csv", places_table(scenario));
    stage_csv(folder, "occupancy.csv", occupancy_table(scenario.layout, trace));
    stage_csv(folder, "jobs.csv", jobs_table(scenario, trace));
    stage_csv(folder, "handovers.csv", handovers_table(scenario, trace));
    stage_csv(folder, "spells.csv", spells_table(scenario, trace));
    stage_csv(folder, "crane_work.csv", crane_work_table(scenario, trace));
    if (scenario.uses_berths()) {
        stage_csv(folder, stock_table_name, stock_table(scenario.layout, trace));
    }
}

}  // namespace quaysim::study
