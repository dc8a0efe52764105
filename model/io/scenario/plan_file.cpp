#include <fmt/ranges.h>

#include <unordered_map>

#include "model/io/scenario/sections.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/units.hpp"
#include "model/terminal/work_queues.hpp"

namespace quaysim {
namespace {

class PlanReader {
public:
    explicit PlanReader(const Scenario& scenario) : scenario_(scenario), mentions_(scenario.jobs.size()) {
        for (const JobId job : scenario.jobs.ids()) {
            by_name_.emplace(name(job), job);
        }
    }

    JobRoutes read(const Value& plan) && {
        const std::size_t errors_before = plan.error_count();
        plan.with_keys({"format", "makespan", "lower_bound", "optimal", "routes", "starts"}).check_format();
        const Value routes = plan.required("routes");
        for (const Value route : routes.items(limits::vehicles)) {
            routes_.emplace_back();
            for (const Value item : route.items(limits::jobs)) {
                add(item);
            }
        }
        if (plan.error_count() == errors_before) {
            report_missing(routes);
        }
        if (plan.error_count() == errors_before && scenario_.works_in_listed_order()) {
            check_order();
        }
        return std::move(routes_);
    }

private:
    const std::string& name(JobId job) const { return scenario_.jobs[job].id; }

    /// A number is always a position, as `solve` prints it, even where jobs have numbers for ids.
    JobId job_named(const Value& item) const {
        const std::optional<std::string> text = item.text();
        if (text && parse_number(*text)) {
            const auto position = item.natural(0, scenario_.jobs.size() - 1);
            return position ? JobId{*position} : JobId{};
        }
        const auto found = by_name_.find(text.value_or(""));
        if (found == by_name_.end()) {
            item.error(fmt::format("there is no job '{}'", text.value_or("")),
                       "Give a job's id, or its position in the job list from 0");
            return {};
        }
        return found->second;
    }

    void add(const Value& item) {
        const JobId job = job_named(item);
        if (job.valid() && mentions_[job]) {
            item.error(fmt::format("the plan has job {} twice", name(job)), "Give each job to one vehicle");
        } else if (job.valid()) {
            mentions_[job] = item;
            routes_.back().push_back(job);
        }
    }

    void report_missing(const Value& routes) const {
        constexpr std::size_t most_named = 10;
        std::vector<std::string> missing;
        for (const JobId job : mentions_.ids()) {
            if (!mentions_[job]) {
                missing.push_back(name(job));
            }
        }
        if (const std::size_t named = std::min(missing.size(), most_named); named > 0) {
            routes.error(
                fmt::format(
                    "the plan misses job {}{}", fmt::join(std::span(missing).first(named), ", "),
                    named < missing.size() ? fmt::format(" and {} more", missing.size() - named) : ""),
                "Give each job to one vehicle");
        }
    }

    /// Does the jobs that are next both for their vehicle and for their crane, until none is.
    void check_order() const {
        const WorkQueues queues(scenario_);
        IdVector<JobId, VehicleId> vehicle_of(scenario_.jobs.size());
        std::vector<VehicleId> to_try;
        for (const VehicleId vehicle : routes_.ids()) {
            to_try.push_back(vehicle);
            for (const JobId job : routes_[vehicle]) {
                vehicle_of[job] = vehicle;
            }
        }
        IdVector<VehicleId, std::size_t> done(routes_.size());
        IdVector<WorkQueueId, std::uint32_t> served(queues.size());
        const auto next_of = [&](VehicleId vehicle) {
            return done[vehicle] < routes_[vehicle].size() ? routes_[vehicle][done[vehicle]] : JobId{};
        };
        const auto due_at_crane_of = [&](JobId job) {
            const WorkQueueId queue = queues.turn(job).queue;
            return served[queue] < queues[queue].jobs.size() ? queues[queue].jobs[served[queue]] : job;
        };
        while (!to_try.empty()) {
            const VehicleId vehicle = to_try.back();
            to_try.pop_back();
            if (const JobId job = next_of(vehicle); job.valid() && due_at_crane_of(job) == job) {
                ++done[vehicle];
                ++served[queues.turn(job).queue];
                to_try.insert(to_try.end(), {vehicle, vehicle_of[due_at_crane_of(job)]});
            }
        }
        const auto first_stuck = std::find_if(vehicle_of.begin(), vehicle_of.end(),
                                              [&](VehicleId vehicle) { return next_of(vehicle).valid(); });
        if (first_stuck == vehicle_of.end()) {
            return;
        }
        // Following who waits for whom leads into the circle, past vehicles that are only held up by it.
        JobId early = next_of(*first_stuck);
        for (std::size_t step = 0; step < routes_.size(); ++step) {
            early = next_of(vehicle_of[due_at_crane_of(early)]);
        }
        const JobId awaited = due_at_crane_of(early);
        mentions_[early]->error(
            fmt::format(
                "the plan contradicts the order of quay crane {}: job {} must wait for job {}, which {} "
                "can only do after it",
                scenario_.layout.quay_cranes[scenario_.jobs[early].quay_crane].id, name(early), name(awaited),
                vehicle_name(vehicle_of[awaited])),
            "Keep to each crane's listed order, or set quay_cranes.order: any");
    }

    const Scenario& scenario_;
    std::unordered_map<std::string_view, JobId> by_name_;
    IdVector<JobId, std::optional<Value>> mentions_;
    JobRoutes routes_;
};

}  // namespace

Findings read_plan(const Value& dispatch, Scenario& scenario) {
    const Value plan = dispatch["plan"];
    const std::string& policy = scenario.dispatch.policy;
    const bool asks_for_plan =
        policy == "plan" || (plan.is_override() && (policy == "auto" || policy == "schedule"));
    // So that --vary dispatch.policy=plan,fifo compares the plan with a rule.
    const bool is_overruled = dispatch["policy"].is_override() && !asks_for_plan;
    if (plan && is_overruled && plan.is_override()) {
        plan.warn("is not followed under the policy " + policy, "To follow it, use the policy plan");
    }
    if (!plan || is_overruled) {
        return {};
    }
    if (!plan.is_scalar()) {
        scenario.dispatch.plan = PlanReader(scenario).read(plan);
        return {};
    }
    try {
        const auto path = plan.path();
        if (!path) {
            return {};
        }
        const Document document = Document::from_text(read_bytes(*path, plan.origin()), *path);
        scenario.dispatch.plan = PlanReader(scenario).read(document.root());
        return document.findings();
    } catch (const InputError& refusal) {
        return {refusal.problems()};
    }
}

std::string plan_yaml(const JobRoutes& plan) {
    std::vector<std::string> routes;
    for (const std::vector<JobId>& route : plan) {
        std::vector<std::uint32_t> positions(route.size());
        std::transform(route.begin(), route.end(), positions.begin(), [](JobId job) { return job.index(); });
        routes.push_back(fmt::format("[{}]", fmt::join(positions, ", ")));
    }
    return fmt::format("{{routes: [{}]}}", fmt::join(routes, ", "));
}

}  // namespace quaysim
