#include "sim/rolling/expected_work.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/terminal/handling_times.hpp"

namespace quaysim::rolling {
namespace {

Time from_ticks(double ticks) {
    return static_cast<Time>(ticks / 1000);
}

/// The standard deviation of what decides when a vehicle and a crane meet.
Time deviation_of_moves(const Terminal& terminal) {
    constexpr std::uint32_t samples = 200;
    const Scenario& scenario = terminal.scenario();
    const RandomStreams streams(0, RandomStreams::first_planning_run);
    double variance = 0;
    for (const Distribution* time :
         {&scenario.quay_cranes.cycle, &scenario.quay_cranes.handover, &scenario.yard_cranes.handover}) {
        for (std::uint32_t sample = 0; sample < samples; ++sample) {
            const double error = time->sample(streams.draws(Purpose::planning, sample)) - time->mean();
            variance += error * error / samples;
        }
    }
    return static_cast<Time>(std::sqrt(variance));
}

}  // namespace

ExpectedWork::ExpectedWork(const Terminal& terminal)
    : usual_quay_move(as_time(quaysim::usual_quay_move(terminal.scenario()))),
      rows_(terminal.layout().nodes.size()) {
    for (const YardBlock& block : terminal.layout().yard_blocks) {
        gantries_.add(static_cast<std::uint32_t>(block.gantry_cranes));
    }
    list_rows(terminal);
    list_jobs(terminal);
    time_empty_drives(terminal);
    find_prices();

    // Traffic, the yard and the model's own errors add to the cranes' deviation.
    spread = 1.6F * deviation_of_moves(terminal) + 0.065F * usual_job;
}

void ExpectedWork::list_rows(const Terminal& terminal) {
    const auto add = [this](const std::vector<NodeId>& points) {
        for (const NodeId node : points) {
            if (!rows_[node]) {
                rows_[node] = row_nodes_.size();
                row_nodes_.push_back(node);
            }
        }
    };
    for (const QuayCraneId crane : terminal.layout().quay_cranes.ids()) {
        add(terminal.points(crane));
    }
    for (const YardBlockId block : terminal.layout().yard_blocks.ids()) {
        add(terminal.points(block));
    }
}

void ExpectedWork::list_jobs(const Terminal& terminal) {
    const planning::TimeSets expected(terminal);
    const planning::Sites sites(terminal);
    DriveTimes drives(terminal);
    solvers::KeyIndex<std::uint32_t> columns;
    Seconds free_flow{};
    Seconds usual{};
    for (const JobId id : terminal.jobs().ids()) {
        const quaysim::Job& job = terminal.jobs()[id];
        const NodeId pickup = terminal.pickup_node(id);
        const std::uint32_t column = columns.insert(pickup.index());
        if (column == pickups_.size()) {
            pickups_.push_back(pickup);
            examples_.push_back(id);
            other_drops_.emplace_back();
        }
        const planning::JobTimes& times = expected.job(id, 0);
        const auto move = [&](planning::Step step) {
            const double buffer = sites.of_handover[planning::handover_of(id, step)].buffer;
            return Move{from_ticks(times.handover.at(step)), from_ticks(times.cycle.at(step)),
                        from_ticks(buffer * (times.handover.at(step) + times.cycle.at(step)))};
        };
        const auto drop_by = [&](YardBlockId block) {
            const NodeId node = terminal.drop_node(id, block);
            drives.set_off({id.index(), Cargo::loaded});
            return Drop{block, *rows_[node],
                        as_time(drives.arrival(pickup, node, {}, [](auto... /*lane*/) {}))};
        };
        jobs_.add({job.kind == JobKind::load,
                   column,
                   {job.yard_block, *rows_[terminal.drop_node(id)], from_ticks(times.loaded)},
                   move(planning::quay_step(job)),
                   move(planning::yard_step(job))});
        if (job.has_choice && other_drops_[column].empty()) {
            for (const YardBlockId block : terminal.layout().yard_blocks.ids()) {
                other_drops_[column].add(drop_by(block));
            }
        }
        free_flow += terminal.router().time(pickup, terminal.drop_node(id), Cargo::loaded);
        usual += Seconds{jobs_.back().drop.loaded};
    }
    drive_factor_ = free_flow > Seconds{} ? static_cast<float>(usual / free_flow) : 1;
}

void ExpectedWork::time_empty_drives(const Terminal& terminal) {
    DriveTimes drives(terminal);
    empty_.resize(row_nodes_.size() * pickups_.size());
    const bool chooses_points =
        terminal.scenario().traffic == TrafficModel::zones && terminal.scenario().fleet.size > 1;
    for (std::size_t column = 0; column < pickups_.size(); ++column) {
        for (std::size_t row = 0; row < row_nodes_.size(); ++row) {
            empty_[row * pickups_.size() + column] =
                as_time(drives.empty_leg(row_nodes_[row], examples_[column]));
        }
        const quaysim::Job& job = terminal.jobs()[examples_[column]];
        for (const NodeId point :
             job.kind == JobKind::load ? terminal.points(job.yard_block) : terminal.points(job.quay_crane)) {
            // There a vehicle stays at the transfer point at which it is.
            empty_[*rows_[point] * pickups_.size() + column] *= chooses_points ? 0 : 1;
        }
    }
}

/// The prices of the transportation problem from the jobs' ends to their beginnings, by Sinkhorn's scaling.
/// It is softened, as a dispatcher seldom has the very best job to choose.
void ExpectedWork::find_prices() {
    std::vector<double> supply(row_nodes_.size());
    std::vector<double> demand(pickups_.size());
    const double share = 1.0 / static_cast<double>(std::max<std::size_t>(1, jobs_.size()));
    for (const Job& job : jobs_) {
        supply[job.drop.row] += share;
        demand[job.column] += share;
        usual_job += static_cast<Time>(job.work() * share);
    }
    double at_random = 0;
    for (std::uint32_t row = 0; row < supply.size(); ++row) {
        at_random += supply[row] * std::inner_product(demand.begin(), demand.end(), empty_from(row), 0.0);
    }
    const double softness = 0.3 * at_random + 1;
    std::vector<double> ease(empty_.size());
    std::transform(empty_.begin(), empty_.end(), ease.begin(),
                   [softness](Time drive) { return std::exp(-std::min(drive / softness, 50.0)); });
    std::vector<double> row_scale(supply.size());
    std::vector<double> column_scale(demand.size(), 1);
    constexpr int rounds = 30;
    for (int round = 0; round < rounds; ++round) {
        std::vector<double> inflow(demand.size());
        for (std::size_t row = 0; row < supply.size(); ++row) {
            const double* const eases = &ease[row * demand.size()];
            double outflow = 0;
            for (std::size_t column = 0; column < demand.size(); ++column) {
                outflow += eases[column] * demand[column] * column_scale[column];
            }
            row_scale[row] = 1 / outflow;
            for (std::size_t column = 0; column < demand.size(); ++column) {
                inflow[column] += eases[column] * supply[row] * row_scale[row];
            }
        }
        std::transform(inflow.begin(), inflow.end(), column_scale.begin(),
                       [](double flow) { return 1 / flow; });
    }
    // Rounded, so that the last digits of a machine's logarithm decide nothing.
    const auto price = [softness](double scale) {
        return as_time(Seconds{std::round(softness * std::log(scale) * 10) / 10});
    };
    std::transform(row_scale.begin(), row_scale.end(), std::back_inserter(row_prices_), price);
    std::transform(column_scale.begin(), column_scale.end(), std::back_inserter(column_prices_), price);
    usual_empty_drive =
        static_cast<Time>(std::inner_product(supply.begin(), supply.end(), row_prices_.begin(), 0.0) +
                          std::inner_product(demand.begin(), demand.end(), column_prices_.begin(), 0.0));
    usual_job += usual_empty_drive;
}

}  // namespace quaysim::rolling
