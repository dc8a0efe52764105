#include "model/solvers/exact/partition.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <tuple>

#include "model/solvers/common/key_index.hpp"

namespace quaysim::solvers {
namespace {

/// A route as the search sees it.
struct Choice {
    TaskSet tasks;
    /// In its VehicleGroup.
    Index route;
    /// How much lighter it is than the heaviest route of its vehicle.
    double waste;
    double finish;
};

/// The routes of alike vehicles.
struct Menu {
    const VehicleGroup* group = nullptr;
    Index free = 0;
    /// What one of these vehicles adds to the code of a state when it is taken.
    Index code = 0;
    double heaviest = 0;
    /// Listed under the first of their tasks in the order of branching, each list by rising waste.
    std::vector<Choice> choices;
    std::vector<Index> list_start;
    KeyIndex<TaskSet> index;
};

/// Depth-first branch and bound that remembers its dead ends. The routes must carry the weight of all
/// tasks, so their wastes share a fixed slack.
///
/// Covering the scarcest task next visits each partition once, but a state must then say which vehicles
/// are taken. So only a pool of few kinds is searched that way. The other vehicles choose first, in turn.
class Partitioner {
public:
    Partitioner(const SolverState& work, const RouteTable& table, Budget& budget)
        : work_(work), table_(table), budget_(budget) {}

    Partition solve() {
        const TaskSet all = ~TaskSet{0} >> (32 - work_.instance.task_count());
        if (!order_tasks()) {
            return {.complete = true};
        }
        double slack = -std::accumulate(table_.weights.begin(), table_.weights.end(), 0.0);
        for (const VehicleGroup& group : table_.groups) {
            if (!group.routes.empty()) {
                const Menu& menu = menus_.emplace_back(make_menu(group));
                slack += menu.heaviest * menu.free;
            }
        }
        form_pool();
        const double margin = 1e-10 * work_.best.makespan * work_.instance.vehicle_count();
        choose_in_turn(0, all, slack + margin);
        best_.complete = !stopped_;
        return std::move(best_);
    }

private:
    static constexpr Index most_pool_codes = 300;
    static constexpr Index most_dead_ends = 10'000'000;

    /// False if a task is in no route.
    bool order_tasks() {
        std::vector<std::pair<std::size_t, Index>> counts;
        for (Index task = 0; task < work_.instance.task_count(); ++task) {
            counts.emplace_back(0, task);
        }
        for (const VehicleGroup& group : table_.groups) {
            for (const TabledRoute& route : group.routes) {
                for (TaskSet tasks = route.tasks; tasks != 0; tasks &= tasks - 1) {
                    ++counts[static_cast<Index>(std::countr_zero(tasks))].first;
                }
            }
        }
        std::sort(counts.begin(), counts.end());
        rank_.resize(counts.size());
        for (Index rank = 0; rank < counts.size(); ++rank) {
            rank_[counts[rank].second] = rank;
        }
        return counts.front().first > 0;
    }

    Menu make_menu(const VehicleGroup& group) {
        Menu menu{&group, std::min(static_cast<Index>(group.vehicles.size()), work_.instance.task_count())};
        for (const TabledRoute& route : group.routes) {
            menu.heaviest = std::max(menu.heaviest, route.weight);
        }
        menu.list_start.resize(rank_.size() + 1);
        for (Index number = 0; number < group.routes.size(); ++number) {
            const TabledRoute& route = group.routes[number];
            TaskSet ranked = 0;
            for (TaskSet tasks = route.tasks; tasks != 0; tasks &= tasks - 1) {
                ranked |= TaskSet{1} << rank_[static_cast<Index>(std::countr_zero(tasks))];
            }
            menu.choices.push_back({ranked, number, menu.heaviest - route.weight, route.finish});
            ++menu.list_start[static_cast<Index>(std::countr_zero(ranked)) + 1];
        }
        std::partial_sum(menu.list_start.begin(), menu.list_start.end(), menu.list_start.begin());
        std::sort(menu.choices.begin(), menu.choices.end(), [](const Choice& a, const Choice& b) {
            return std::tuple(std::countr_zero(a.tasks), a.waste, a.route) <
                   std::tuple(std::countr_zero(b.tasks), b.waste, b.route);
        });
        for (const Choice& choice : menu.choices) {
            menu.index.insert(choice.tasks);
        }
        budget_.spend(menu.choices.size() * 40);
        return menu;
    }

    void form_pool() {
        std::stable_sort(menus_.begin(), menus_.end(),
                         [](const Menu& a, const Menu& b) { return a.free > b.free; });
        Index codes = 1;
        for (Menu& menu : menus_) {
            if (codes * (menu.free + 1) <= most_pool_codes) {
                menu.code = codes;
                codes *= menu.free + 1;
                pool_.push_back(&menu);
                pool_size_ += menu.free;
            } else {
                in_turn_.insert(in_turn_.end(), menu.free, &menu);
            }
        }
    }

    /// Calls `go_on` with each route of a list that fits. False once the routes above are no longer good.
    template <class GoOn>
    bool try_list(Menu& menu, Index list, TaskSet rest, double slack, const GoOn& go_on) {
        const Choice* const first = menu.choices.data() + menu.list_start[list];
        const Choice* const end = menu.choices.data() + menu.list_start[list + 1];
        const Choice* choice = first;
        bool good = true;
        for (; good && choice != end && choice->waste <= slack; ++choice) {
            if ((choice->tasks & ~rest) == 0 && choice->finish <= limit_) {
                taken_.emplace_back(&menu, choice);
                go_on(rest & ~choice->tasks, slack - choice->waste);
                taken_.pop_back();
                good = !stopped_ && taken_.size() < first_too_late_;
                first_too_late_ = good ? ~std::size_t{0} : first_too_late_;
            }
        }
        budget_.spend(static_cast<std::size_t>(choice - first) + 10);
        return good;
    }

    void choose_in_turn(Index turn, TaskSet rest, double slack) {
        if (turn == in_turn_.size() || rest == 0) {
            cover_scarcest(0, pool_size_, rest, slack);
            return;
        }
        const std::uint64_t state = std::uint64_t{most_pool_codes + turn} << 32U | rest;
        if (slack < 0 || is_dead_end(state)) {
            return;
        }
        const auto go_on = [&](TaskSet left, double slack_left) {
            choose_in_turn(turn + 1, left, slack_left);
        };
        for (TaskSet lists = rest; lists != 0; lists &= lists - 1) {
            if (!try_list(*in_turn_[turn], static_cast<Index>(std::countr_zero(lists)), rest, slack, go_on)) {
                return;
            }
        }
        go_on(rest, slack - in_turn_[turn]->heaviest);
        if (!stopped_ && taken_.size() < first_too_late_) {
            mark_dead_end(state);
        }
    }

    void cover_scarcest(Index code, Index free, TaskSet rest, double slack) {
        if (rest == 0) {
            record();
            return;
        }
        if (free == 1) {
            give_to_last_vehicle(rest);
            return;
        }
        const std::uint64_t state = std::uint64_t{code} << 32U | rest;
        if (slack < 0 || is_dead_end(state)) {
            return;
        }
        for (Menu* menu : pool_) {
            const auto go_on = [&](TaskSet left, double slack_left) {
                --menu->free;
                cover_scarcest(code + menu->code, free - 1, left, slack_left);
                ++menu->free;
            };
            if (menu->free > 0 &&
                !try_list(*menu, static_cast<Index>(std::countr_zero(rest)), rest, slack, go_on)) {
                return;
            }
        }
        mark_dead_end(state);
    }

    void give_to_last_vehicle(TaskSet rest) {
        Menu* menu =
            *std::find_if(pool_.begin(), pool_.end(), [](const Menu* some) { return some->free > 0; });
        const Index found = menu->index.find(rest);
        if (found != KeyIndex<TaskSet>::absent && menu->choices[found].finish <= limit_) {
            taken_.emplace_back(menu, &menu->choices[found]);
            record();
            taken_.pop_back();
        }
    }

    bool is_dead_end(std::uint64_t state) {
        budget_.spend(10);
        stopped_ = stopped_ || budget_.exhausted();
        return stopped_ || dead_ends_.find(state) != KeyIndex<std::uint64_t>::absent;
    }

    void mark_dead_end(std::uint64_t state) {
        if (dead_ends_.size() < most_dead_ends) {
            dead_ends_.insert(state);
        }
    }

    void record() {
        best_ = {.routes = Routes(work_.instance.vehicles.size())};
        for (const auto& [menu, choice] : taken_) {
            const auto& vehicles = menu->group->vehicles;
            const Index vehicle = *std::find_if(vehicles.begin(), vehicles.end(),
                                                [&](Index some) { return best_.routes[some].empty(); });
            best_.routes[vehicle] = table_.order_of(menu->group->routes[choice->route]);
            best_.finish = std::max(best_.finish, choice->finish);
        }
        limit_ = std::min(work_.resolution.below(best_.finish), std::nextafter(best_.finish, -1.0));
        const auto late = std::find_if(taken_.begin(), taken_.end(),
                                       [&](const auto& taken) { return taken.second->finish > limit_; });
        first_too_late_ = static_cast<std::size_t>(late - taken_.begin()) + 1;
    }

    const SolverState& work_;
    const RouteTable& table_;
    Budget& budget_;
    /// By task: its place in the order of branching, which is its bit in a Choice.
    std::vector<Index> rank_;
    std::vector<Menu> menus_;
    std::vector<Menu*> in_turn_;
    std::vector<Menu*> pool_;
    Index pool_size_ = 0;

    std::vector<std::pair<Menu*, const Choice*>> taken_;
    /// How many of those taken must stay for one to finish after the limit.
    std::size_t first_too_late_ = ~std::size_t{0};
    KeyIndex<std::uint64_t> dead_ends_;
    double limit_ = Limit::none;
    bool stopped_ = false;
    Partition best_;
};

}  // namespace

Partition best_partition(const SolverState& work, const RouteTable& table, Budget& budget) {
    return Partitioner(work, table, budget).solve();
}

}  // namespace quaysim::solvers
