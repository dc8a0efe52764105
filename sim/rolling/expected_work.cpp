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

Time usual_drive(const Terminal& terminal, NodeId from, NodeId to, Cargo cargo) {
    DriveTimes drives(terminal);
    drives.set_off({0, cargo});
    return as_time(drives.arrival(from, to, {}, [](auto... /*lane*/) {}));
}

/// The standard deviation of what decides when a vehicle and a crane meet.
Time deviation_of_moves(const Terminal& terminal) {
    constexpr std::uint32_t samples = 200;
    const Scenario& scenario = terminal.scenario();
    const RandomStreams streams(0, RandomStreams::first_planning_run);
    double variance = 0;
    // Where cranes differ, those of the first job stand for all.
    const Job first = scenario.jobs.empty() ? Job{.quay_crane = QuayCraneId{0}, .yard_block = YardBlockId{0}}
                                            : scenario.jobs.front();
    const auto quay = StationTimes(scenario.quay_cranes, scenario.layout.quay_cranes.size())
                          .of(first.quay_crane.index(), first.kind);
    const auto yard = StationTimes(scenario.yard_cranes, scenario.layout.yard_blocks.size())
                          .of(first.yard_block.index(), first.kind);
    for (const Distribution* time : {quay.cycle, quay.handover, yard.handover}) {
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
      rows_(terminal.layout().nodes.size()),
      columns_(rows_.size()) {
    for (const YardBlock& block : terminal.layout().yard_blocks) {
        gantries_.add(static_cast<std::uint32_t>(block.gantry_cranes));
    }
    list_rows(terminal);
    list_jobs(terminal);
    if (terminal.scenario().uses_berths()) {
        list_ways(terminal);
    }
    time_empty_drives(terminal);
    if (!jobs_.empty()) {
        find_prices();
    }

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

std::uint32_t ExpectedWork::column_at(NodeId pickup, const std::vector<NodeId>& station) {
    if (!columns_[pickup]) {
        columns_[pickup] = pickups_.size();
        pickups_.push_back(pickup);
        other_drops_.emplace_back();
        std::vector<std::uint32_t>& rows = station_rows_.emplace_back();
        std::transform(station.begin(), station.end(), std::back_inserter(rows),
                       [this](NodeId point) { return *rows_[point]; });
    }
    return *columns_[pickup];
}

ExpectedWork::Drop ExpectedWork::drop_at(const Terminal& terminal, Terminal::Ends ends,
                                         YardBlockId block) const {
    return {block, *rows_[ends.drop], usual_drive(terminal, ends.pickup, ends.drop, Cargo::loaded)};
}

void ExpectedWork::list_other_drops(const Terminal& terminal, std::uint32_t column) {
    const NodeId pickup = pickups_[column];
    for (std::size_t next = other_drops_[column].size(); next < gantries_.size(); ++next) {
        const YardBlockId block{next};
        other_drops_[column].add(drop_at(terminal, {pickup, terminal.nearest_point(block, pickup)}, block));
    }
}

void ExpectedWork::list_ways(const Terminal& terminal) {
    for (const QuayCraneId crane : terminal.layout().quay_cranes.ids()) {
        ways_.emplace_back();
        for (const YardBlockId block : gantries_.ids()) {
            const Terminal::Ends in = terminal.ends(JobKind::discharge, crane, block);
            const Terminal::Ends out = terminal.ends(JobKind::load, crane, block);
            const Way discharge{column_at(in.pickup, terminal.points(crane)), drop_at(terminal, in, block)};
            ways_[crane].add(
                {discharge, {column_at(out.pickup, terminal.points(block)), drop_at(terminal, out, block)}});
            list_other_drops(terminal, discharge.column);
        }
    }
}

void ExpectedWork::list_jobs(const Terminal& terminal) {
    const planning::TimeSets expected(terminal);
    const planning::Sites sites(terminal);
    Seconds free_flow{};
    Seconds usual{};
    for (const JobId id : terminal.jobs().ids()) {
        const quaysim::Job& job = terminal.jobs()[id];
        const NodeId pickup = terminal.pickup_node(id);
        const std::uint32_t column =
            column_at(pickup, job.kind == JobKind::load ? terminal.points(job.yard_block)
                                                        : terminal.points(job.quay_crane));
        const planning::JobTimes& times = expected.job(id, 0);
        const auto move = [&](planning::Step step) {
            const double buffer = sites.of_handover[planning::handover_of(id, step)].buffer;
            return Move{from_ticks(times.handover.at(step)), from_ticks(times.cycle.at(step)),
                        from_ticks(buffer * (times.handover.at(step) + times.cycle.at(step)))};
        };
        jobs_.add({job.kind == JobKind::load,
                   column,
                   {job.yard_block, *rows_[terminal.drop_node(id)], from_ticks(times.loaded)},
                   move(planning::quay_step(job)),
                   move(planning::yard_step(job))});
        if (job.has_choice) {
            list_other_drops(terminal, column);
        }
        free_flow += terminal.router().time(pickup, terminal.drop_node(id), Cargo::loaded);
        usual += Seconds{jobs_.back().drop.loaded};
    }
    drive_factor_ = free_flow > Seconds{} ? static_cast<float>(usual / free_flow) : 1;
}

void ExpectedWork::time_empty_drives(const Terminal& terminal) {
    empty_.resize(row_nodes_.size() * pickups_.size());
    const bool chooses_points =
        terminal.scenario().traffic == TrafficModel::zones && terminal.scenario().fleet.size > 1;
    for (std::size_t column = 0; column < pickups_.size(); ++column) {
        for (std::size_t row = 0; row < row_nodes_.size(); ++row) {
            empty_[row * pickups_.size() + column] =
                usual_drive(terminal, row_nodes_[row], pickups_[column], Cargo::empty);
        }
        for (const std::uint32_t row : station_rows_[column]) {
            // There a vehicle stays at the transfer point at which it is.
            empty_[row * pickups_.size() + column] *= chooses_points ? 0 : 1;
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
