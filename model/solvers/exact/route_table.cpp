#include "model/solvers/exact/route_table.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "model/solvers/common/key_index.hpp"
#include "model/solvers/exact/exact.hpp"

namespace quaysim::solvers {
namespace {

/// Room for the whole programme of exact_task_limit tasks: 22 * 2^21 states, 22 * C(21, 11) in a layer.
constexpr std::size_t most_steps = 48'000'000;
constexpr std::size_t most_labels = 8'000'000;
constexpr std::size_t most_routes = 8'000'000;
constexpr Index no_label = ~Index{0};

/// The earliest end of a set of tasks with a given last one.
struct Label {
    double end;
    /// As in RouteTable::steps.
    Index step;
    /// Another of the same set.
    Index sibling;
};

/// The sets of one size.
struct Layer {
    struct Set {
        double weight;
        Index label;
    };
    KeyIndex<TaskSet> index;
    std::vector<Set> sets;
    std::vector<Label> labels;

    void add(TaskSet tasks, double weight, double end, Index step) {
        const Index number = index.insert(tasks);
        if (number == sets.size()) {
            sets.push_back({weight, no_label});
        }
        labels.push_back({end, step, sets[number].label});
        sets[number].label = static_cast<Index>(labels.size() - 1);
    }
    void clear() {
        index.clear();
        sets.clear();
        labels.clear();
    }
};

/// The finishing times of all vehicles add up to the prices' total plus the excess of every leg. So under
/// a limit the excesses, the waits and each vehicle's time to spare share a fixed slack.
class Tabulator {
public:
    Tabulator(const SolverState& work, double limit, Budget& budget)
        : instance_(work.instance),
          budget_(budget),
          limit_(limit),
          prices_(find_prices(instance_, limit, limit, budget)) {
        const double margin = 1e-10 * limit * instance_.vehicle_count();
        slack_ = limit * instance_.vehicle_count() - prices_.total + margin;
        // It must not let in a schedule that is a whole step over the limit, or that would be found for ever.
        const double rounding = std::min(limit * 1e-14, (limit - work.resolution.below(limit)) / 2);
        table_.steps.push_back(0);
        for (Index task = 0; task < instance_.task_count(); ++task) {
            table_.weights.push_back(instance_.tasks[task].duration + prices_.enter[task] +
                                     prices_.leave[task]);
            latest_end_.push_back(limit - work.windows.least_after[task] + rounding);
            rank_successors(task);
        }
    }

    std::optional<RouteTable> tabulate() {
        for (auto& vehicles : alike_vehicles(instance_)) {
            table_.groups.push_back({std::move(vehicles), {}});
            if (slack_ >= 0 && !tabulate_group(table_.groups.back())) {
                return std::nullopt;
            }
        }
        return std::move(table_);
    }

private:
    /// The tasks that can follow one, by rising excess of the leg.
    struct Successors {
        std::array<double, exact_attempt_limit> excess;
        /// Entry k holds the first k.
        std::array<TaskSet, exact_attempt_limit> first;

        TaskSet within(double slack) const {
            Index count = 0;
            for (Index stride = exact_attempt_limit / 2; stride > 0; stride /= 2) {
                count += excess[count + stride - 1] <= slack ? stride : 0;
            }
            return first[count];
        }
    };

    void rank_successors(Index from) {
        std::array<std::pair<double, Index>, exact_attempt_limit> ranked;
        std::size_t count = 0;
        for (Index to = 0; to < instance_.task_count(); ++to) {
            const double excess = instance_.empty(from, to) - prices_.leave[from] - prices_.enter[to];
            if (to != from && excess <= slack_) {
                ranked[count++] = {excess, to};
            }
        }
        std::sort(ranked.begin(), ranked.begin() + count);
        Successors& successors = successors_.emplace_back();
        successors.excess.fill(Limit::none);
        for (std::size_t rank = 0; rank < count; ++rank) {
            successors.excess[rank] = ranked[rank].first;
            successors.first[rank + 1] = successors.first[rank] | TaskSet{1} << ranked[rank].second;
        }
    }

    bool tabulate_group(VehicleGroup& group) {
        const Index vehicle = group.vehicles.front();
        set_out_ = prices_.set_out[vehicle];
        next_.clear();
        for (Index task = 0; task < instance_.task_count(); ++task) {
            extend(0, 0, task, instance_.vehicles[vehicle].ready + instance_.approach(vehicle, task), 0);
        }
        while (!next_.sets.empty()) {
            std::swap(layer_, next_);
            next_.clear();
            for (Index set = 0; set < layer_.sets.size(); ++set) {
                expand(set, group);
                if (budget_.exhausted() || table_.steps.size() > most_steps ||
                    next_.labels.size() > most_labels || routes_ > most_routes) {
                    return false;
                }
            }
        }
        return true;
    }

    /// Tables the set as a whole route, and tries each further task after the best of its labels.
    void expand(Index set, VehicleGroup& group) {
        const TaskSet tasks = layer_.index.key(set);
        const double weight = layer_.sets[set].weight;
        TabledRoute route{tasks, 0, Limit::none, weight};
        TaskSet reached = 0;
        std::size_t legs = 0;
        for (Index at = layer_.sets[set].label; at != no_label; at = layer_.labels[at].sibling) {
            const Label& label = layer_.labels[at];
            const Index last = table_.steps[label.step] % (1U << RouteTable::task_bits);
            if (const double finish = label.end + instance_.tasks[last].closing(); finish < route.finish) {
                route.finish = finish;
                route.step = label.step;
            }
            const double* travel = instance_.travel.row(instance_.tasks[last].destination);
            TaskSet open = successors_[last].within(slack_ - excess(label.end, weight, last)) & ~tasks;
            for (; open != 0; open &= open - 1, ++legs) {
                const auto task = static_cast<Index>(std::countr_zero(open));
                const double arrival = label.end + travel[instance_.tasks[task].origin];
                if ((reached >> task & 1U) == 0 || arrival < arrivals_[task]) {
                    arrivals_[task] = arrival;
                    arrived_from_[task] = label.step;
                }
                reached |= TaskSet{1} << task;
            }
        }
        if (route.finish <= limit_ && limit_ - (set_out_ + weight + prices_.finish) <= slack_) {
            group.routes.push_back(route);
            ++routes_;
        }
        for (; reached != 0; reached &= reached - 1, legs += 4) {
            const auto task = static_cast<Index>(std::countr_zero(reached));
            extend(tasks, weight, task, arrivals_[task], arrived_from_[task]);
        }
        budget_.spend(legs + 10);
    }

    double excess(double end, double weight, Index last) const {
        return end - set_out_ - weight + prices_.leave[last];
    }

    void extend(TaskSet tasks, double weight, Index task, double arrival, Index step) {
        const double end = std::max(arrival, instance_.tasks[task].release) + instance_.tasks[task].duration;
        weight += table_.weights[task];
        if (end <= latest_end_[task] && excess(end, weight, task) <= slack_) {
            next_.add(tasks | TaskSet{1} << task, weight, end, static_cast<Index>(table_.steps.size()));
            table_.steps.push_back(step << RouteTable::task_bits | task);
        }
    }

    const Instance& instance_;
    Budget& budget_;
    double limit_;
    Prices prices_;
    double slack_ = 0;
    std::vector<double> latest_end_;
    std::vector<Successors> successors_;
    RouteTable table_;
    std::size_t routes_ = 0;

    double set_out_ = 0;
    Layer layer_;
    Layer next_;
    std::array<double, exact_attempt_limit> arrivals_{};
    std::array<Index, exact_attempt_limit> arrived_from_{};
};

}  // namespace

std::vector<Index> RouteTable::order_of(const TabledRoute& route) const {
    std::vector<Index> order;
    for (Index step = route.step; step != 0; step = steps[step] >> task_bits) {
        order.push_back(steps[step] % (1U << task_bits));
    }
    std::reverse(order.begin(), order.end());
    return order;
}

std::optional<RouteTable> tabulate_routes(const SolverState& work, double limit, Budget& budget) {
    return Tabulator(work, limit, budget).tabulate();
}

}  // namespace quaysim::solvers
