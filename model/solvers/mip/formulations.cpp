#include "model/solvers/mip/formulations.hpp"

#include <fmt/format.h>

#include <algorithm>

// Names and numbers in brackets are the paper's: f is the makespan, x an arc, y a task's vehicle, z a start.

namespace quaysim::solvers {
namespace {

class Formulator {
public:
    Formulator(const SolverState& work, double unit)
        : work_(work),
          instance_(work.instance),
          tasks_(instance_.task_count()),
          unit_(unit),
          horizon_(work.best.makespan * (1 + 1e-9)),
          between_(std::size_t{tasks_} * tasks_) {}

    RoutingModel paper() {
        model().add_real("f", 0, Limit::none);
        add_routes([](Index, Index, Index) { return true; });
        const double k = paper_big_number() / unit_;
        for (Index task = 0; task < tasks_; ++task) {
            starts_.push_back(model().add_real(fmt::format("z_{}", task),
                                               instance_.tasks[task].release / unit_,
                                               Limit::none));  // (4), (11)
        }
        add_ends();
        for (const ArcVariable& arc : result_.arcs) {
            add_paper_arc_row(arc, k);
        }
        add_paper_pair_rows();
        add_order_rows();
        return std::move(result_);
    }

    RoutingModel tight() {
        model().add_real("f", std::min(work_.best.lower_bound, horizon_) / unit_, horizon_ / unit_);
        add_routes([&](Index vehicle, Index from, Index to) { return fits(vehicle, from, to); });
        add_load_rows();
        add_order_rows();
        add_symmetry_rows();
        if (depends_on_clock(instance_)) {
            add_tight_starts();
        }
        return std::move(result_);
    }

private:
    static constexpr Index f = 0;

    LinearModel& model() { return result_.model; }
    std::vector<Term>& between(Index from, Index to) { return between_[std::size_t{from} * tasks_ + to]; }
    /// A leg that stands for "never" would make K too large for a solver's tolerances.
    double capped(double leg) const { return std::min(leg, 10 * horizon_ + unit_); }
    double first_start(Index vehicle, Index task) const {
        return std::max(capped(instance_.vehicles[vehicle].ready + instance_.approach(vehicle, task)),
                        instance_.tasks[task].release);
    }
    double latest_start(Index task) const {
        return horizon_ - work_.windows.least_after[task] - instance_.tasks[task].duration;
    }
    /// From the start of one task to the earliest start of the next.
    double step(Index from, Index to) const {
        return instance_.tasks[from].duration + capped(instance_.empty(from, to));
    }

    bool fits(Index vehicle, Index from, Index to) const {
        if (from == tasks_) {
            return to == tasks_ || first_start(vehicle, to) <= latest_start(to);
        }
        const double start = std::max(work_.windows.earliest_start[from], instance_.vehicles[vehicle].ready);
        return to == tasks_
                   ? start + instance_.tasks[from].duration + instance_.tasks[from].closing() <= horizon_
                   : start + step(from, to) <= latest_start(to);
    }

    /// (6), (7) and (9), from which (10) follows. The arc from the first to the last task leaves a vehicle
    /// idle.
    template <class Allowed>
    void add_routes(const Allowed& allowed) {
        result_.does.resize(tasks_);
        for (Index vehicle = 0; vehicle < instance_.vehicle_count(); ++vehicle) {
            std::vector<std::vector<Term>> out(tasks_ + 1);
            std::vector<std::vector<Term>> in(tasks_ + 1);
            for (Index from = 0; from <= tasks_; ++from) {
                for (Index to = 0; to <= tasks_; ++to) {
                    if ((from != to || from == tasks_) && allowed(vehicle, from, to)) {
                        const Index x = add_arc(vehicle, from, to);
                        out[from].push_back({x, 1});
                        in[to].push_back({x, 1});
                    }
                }
            }
            for (Index task = 0; task < tasks_; ++task) {
                const Index y = model().add_binary(fmt::format("y_{}_{}", task, vehicle));
                result_.does[task].push_back(y);
                in[task].push_back({y, -1});
                out[task].push_back({y, -1});
                model().add_row(fmt::format("into_{}_{}", task, vehicle), in[task], Sense::equal, 0);
                model().add_row(fmt::format("out_of_{}_{}", task, vehicle), out[task], Sense::equal, 0);
            }
            model().add_row(fmt::format("sets_out_{}", vehicle), out[tasks_], Sense::equal, 1);
        }
        for (Index task = 0; task < tasks_; ++task) {
            std::vector<Term> vehicles;
            for (const Index y : result_.does[task]) {
                vehicles.push_back({y, 1});
            }
            model().add_row(fmt::format("once_{}", task), vehicles, Sense::equal, 1);
        }
    }

    Index add_arc(Index vehicle, Index from, Index to) {
        const Index x =
            model().add_binary(fmt::format("x_{}_{}_{}", from == tasks_ ? "first" : std::to_string(from),
                                           to == tasks_ ? "last" : std::to_string(to), vehicle));
        result_.arcs.push_back({vehicle, from, to, x});
        if (from != tasks_ && to != tasks_) {
            between(from, to).push_back({x, 1});
        }
        return x;
    }

    /// Appends a multiple of "some vehicle does `to` straight after `from`".
    void append_between(std::vector<Term>& terms, Index from, Index to, double coefficient) {
        for (const Term& arc : between(from, to)) {
            terms.push_back({arc.variable, coefficient});
        }
    }

    /// Miller, Tucker and Zemlin's positions, lifted. They rule out loops even of tasks that take no time.
    void add_order_rows() {
        const double count = tasks_;
        const auto first = static_cast<Index>(model().variables.size());
        for (Index task = 0; task < tasks_; ++task) {
            model().add_real(fmt::format("position_{}", task), 1, count);
        }
        for (Index from = 0; from < tasks_; ++from) {
            for (Index to = 0; to < tasks_; ++to) {
                if (!between(from, to).empty()) {
                    std::vector<Term> terms{{first + from, 1}, {first + to, -1}};
                    append_between(terms, from, to, count);
                    append_between(terms, to, from, count - 2);
                    model().add_row(fmt::format("order_{}_{}", from, to), terms, Sense::at_most, count - 1);
                }
            }
        }
    }

    /// (2), with the tail and the return leg.
    void add_ends() {
        std::vector<std::vector<Term>> rows(tasks_);
        for (const ArcVariable& arc : result_.arcs) {
            if (arc.to == tasks_ && arc.from != tasks_) {
                const Task& task = instance_.tasks[arc.from];
                rows[arc.from].push_back({arc.variable, (task.tail - capped(task.closing())) / unit_});
            }
        }
        for (Index task = 0; task < tasks_; ++task) {
            rows[task].insert(rows[task].begin(), {{f, 1}, {starts_[task], -1}});
            model().add_row(fmt::format("ends_{}", task), rows[task], Sense::at_least,
                            (instance_.tasks[task].duration + instance_.tasks[task].tail) / unit_);
        }
    }

    /// The paper's K, the sum of all times, and besides the latest that any route can begin.
    double paper_big_number() const {
        double sum = 0;
        double latest_begin = 0;
        for (Index to = 0; to < tasks_; ++to) {
            sum += instance_.tasks[to].duration;
            for (Index from = 0; from < tasks_; ++from) {
                sum += from == to ? 0 : capped(instance_.empty(from, to));
            }
            for (Index vehicle = 0; vehicle < instance_.vehicle_count(); ++vehicle) {
                latest_begin = std::max(latest_begin, first_start(vehicle, to));
            }
        }
        return sum + latest_begin;
    }

    /// (3), and (5) for the vehicle's first task alone: a detour may reach another sooner than its approach.
    void add_paper_arc_row(const ArcVariable& arc, double k) {
        if (arc.to == tasks_) {
            return;
        }
        std::vector<Term> terms{{starts_[arc.to], 1}, {arc.variable, -k}};
        if (arc.from == tasks_) {
            model().add_row(fmt::format("arrives_{}_{}", arc.to, arc.vehicle), terms, Sense::at_least,
                            first_start(arc.vehicle, arc.to) / unit_ - k);
            return;
        }
        terms.push_back({starts_[arc.from], -1});
        model().add_row(fmt::format("follows_{}_{}_{}", arc.from, arc.to, arc.vehicle), terms,
                        Sense::at_least, step(arc.from, arc.to) / unit_ - k);
    }

    /// (8)
    void add_paper_pair_rows() {
        for (Index from = 0; from < tasks_; ++from) {
            for (Index to = from + 1; to < tasks_; ++to) {
                for (Index vehicle = 0; vehicle < instance_.vehicle_count(); ++vehicle) {
                    model().add_row(fmt::format("one_way_{}_{}_{}", from, to, vehicle),
                                    {between(from, to)[vehicle], between(to, from)[vehicle]}, Sense::at_most,
                                    1);
                }
            }
        }
    }

    /// The makespan is at least the sum of each vehicle's legs and tasks.
    void add_load_rows() {
        std::vector<std::vector<Term>> rows(instance_.vehicles.size(), {{f, 1}});
        for (const ArcVariable& arc : result_.arcs) {
            double time = 0;
            if (arc.from == tasks_) {
                time = arc.to == tasks_ ? work_.best.lower_bound : first_start(arc.vehicle, arc.to);
            } else {
                const Task& task = instance_.tasks[arc.from];
                time = arc.to == tasks_ ? task.duration + task.closing() : step(arc.from, arc.to);
            }
            rows[arc.vehicle].push_back({arc.variable, -time / unit_});
        }
        for (Index vehicle = 0; vehicle < instance_.vehicle_count(); ++vehicle) {
            model().add_row(fmt::format("load_{}", vehicle), rows[vehicle], Sense::at_least, 0);
        }
    }

    /// Alike vehicles are ordered by their lowest task.
    void add_symmetry_rows() {
        for (const auto& alike : alike_vehicles(instance_)) {
            for (std::size_t rank = 1; rank < alike.size(); ++rank) {
                std::vector<Term> earlier;
                for (Index task = 0; task < tasks_; ++task) {
                    std::vector<Term> terms = earlier;
                    terms.push_back({result_.does[task][alike[rank]], 1});
                    model().add_row(fmt::format("alike_{}_{}", task, alike[rank]), terms, Sense::at_most, 0);
                    earlier.push_back({result_.does[task][alike[rank - 1]], -1});
                }
            }
        }
    }

    /// (2) to (5) summed over the vehicles, each with the least K that the windows allow.
    void add_tight_starts() {
        const std::vector<double>& earliest = work_.windows.earliest_start;
        std::vector<std::vector<Term>> arrivals;
        for (Index task = 0; task < tasks_; ++task) {
            starts_.push_back(model().add_real(fmt::format("z_{}", task), earliest[task] / unit_,
                                               std::max(earliest[task], latest_start(task)) / unit_));
            arrivals.push_back({{starts_.back(), 1}});
        }
        add_ends();
        for (const ArcVariable& arc : result_.arcs) {
            if (arc.to != tasks_) {
                const double start =
                    arc.from == tasks_
                        ? first_start(arc.vehicle, arc.to)
                        : std::max(earliest[arc.to], earliest[arc.from] + step(arc.from, arc.to));
                arrivals[arc.to].push_back({arc.variable, -start / unit_});
            }
        }
        for (Index to = 0; to < tasks_; ++to) {
            model().add_row(fmt::format("arrives_{}", to), arrivals[to], Sense::at_least, 0);
            for (Index from = 0; from < tasks_; ++from) {
                const double k = latest_start(from) + step(from, to) - earliest[to];
                if (!between(from, to).empty() && k > 0) {
                    std::vector<Term> terms{{starts_[to], 1}, {starts_[from], -1}};
                    append_between(terms, from, to, -k / unit_);
                    model().add_row(fmt::format("follows_{}_{}", from, to), terms, Sense::at_least,
                                    (step(from, to) - k) / unit_);
                }
            }
        }
    }

    const SolverState& work_;
    const Instance& instance_;
    Index tasks_;
    double unit_;
    double horizon_;
    RoutingModel result_;
    /// By pair of tasks: the arcs of all vehicles.
    std::vector<std::vector<Term>> between_;
    std::vector<Index> starts_;
};

}  // namespace

Routes RoutingModel::routes_in(const std::vector<double>& values, const Instance& instance) const {
    const Index tasks = instance.task_count();
    std::vector<Index> first(instance.vehicles.size(), tasks);
    std::vector<Index> next(tasks, tasks);
    for (const ArcVariable& arc : arcs) {
        if (values[arc.variable] > 0.5) {
            (arc.from == tasks ? first[arc.vehicle] : next[arc.from]) = arc.to;
        }
    }
    Routes routes(first.size());
    for (Index vehicle = 0; vehicle < first.size(); ++vehicle) {
        for (Index task = first[vehicle]; task != tasks && routes[vehicle].size() <= tasks;
             task = next[task]) {
            routes[vehicle].push_back(task);
        }
    }
    return routes;
}

RoutingModel formulate(const SolverState& work, Formulation formulation, double unit) {
    Formulator formulator(work, unit);
    return formulation == Formulation::paper ? formulator.paper() : formulator.tight();
}

}  // namespace quaysim::solvers
