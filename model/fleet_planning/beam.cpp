#include "model/fleet_planning/beam.hpp"

#include <bit>

#include <tuple>

namespace quaysim::planning {
namespace {

/// How many of a crane's open jobs are in view.
std::uint32_t jobs_in_view(const Terminal& terminal) {
    return terminal.scenario().works_in_listed_order() ? 1 : 8;
}

/// Odd multipliers scatter the parts of a draft's signature.
std::uint64_t scatter(std::uint64_t value) {
    value = (value + 1) * 0x9E3779B97F4A7C15;
    return (value ^ value >> 29U) * 0xBF58476D1CE4E5B9;
}

class Beam {
public:
    Beam(const Terminal& terminal, const solvers::Instance& instance, const TimeSets& times, BeamStyle style)
        : terminal_(terminal), instance_(instance), times_(times), sites_(terminal), style_(style) {
        Draft& first = drafts_.emplace_back();
        for (const VehicleId vehicle : terminal.vehicles()) {
            const solvers::Vehicle& start = instance.vehicles[vehicle.index()];
            first.vehicles.push_back({start.ready, start.start, vehicle});
        }
        std::make_heap(first.vehicles.begin(), first.vehicles.end(), is_free_later);
        first.crane_free.resize(sites_.cranes);
        for (const WorkQueueId queue : terminal.work_queues().ids()) {
            std::vector<JobId>& list = lists_.emplace_back(terminal.work_queues()[queue].jobs);
            if (!terminal.scenario().works_in_listed_order()) {
                std::stable_sort(list.begin(), list.end(), [&](JobId a, JobId b) {
                    return terminal.jobs()[a].release < terminal.jobs()[b].release;
                });
            }
            first.lists.emplace_back();
        }
        for (const solvers::Task& task : instance.tasks) {
            usual_job_ += task.duration / instance.task_count();
        }
    }

    JobRoutes plan(std::size_t width) {
        const std::size_t jobs = terminal_.jobs().size();
        for (std::size_t given = 0; given < jobs; ++given) {
            const double usual_left = static_cast<double>(jobs - given) / static_cast<double>(lists_.size());
            moves_.clear();
            for (std::uint32_t draft = 0; draft < drafts_.size(); ++draft) {
                list_moves(draft, style_.urgency * usual_job_ / (2 * usual_left + 2));
            }
            keep_best(width);
        }
        const auto best =
            std::min_element(drafts_.begin(), drafts_.end(),
                             [](const Draft& a, const Draft& b) { return a.makespan < b.makespan; });
        JobRoutes routes(instance_.vehicles.size());
        for (std::size_t at = best->last_choice; at != no_choice; at = choices_[at].before) {
            routes[choices_[at].vehicle].push_back(choices_[at].job);
        }
        for (auto& route : routes) {
            std::reverse(route.begin(), route.end());
        }
        return routes;
    }

private:
    static constexpr std::size_t no_choice = ~std::size_t{0};

    struct FreeVehicle {
        double time;
        solvers::Index row;
        VehicleId id;
        QuayCraneId last_crane;
    };
    struct ListState {
        /// The first open job, and a bit for each job from there on that is given out.
        std::uint32_t first_open = 0;
        std::uint32_t given = 0;
        double last_set_out = 0;

        std::size_t count() const { return first_open + static_cast<std::size_t>(std::popcount(given)); }
    };
    /// The beginning of a plan. Cranes are reserved in the order in which jobs are given out.
    struct Draft {
        /// A heap.
        std::vector<FreeVehicle> vehicles;
        std::vector<double> crane_free;
        IdVector<QuayCraneId, ListState> lists;
        double waste = 0;
        double makespan = 0;
        /// Of the jobs given out and the places of the vehicles. Of drafts that agree in it, one is enough.
        std::uint64_t signature = 0;
        std::size_t last_choice = no_choice;
    };
    struct Choice {
        std::size_t before;
        VehicleId vehicle;
        JobId job;
    };
    struct Move {
        double score;
        std::uint32_t draft;
        QuayCraneId crane;
        std::uint32_t offset;
    };
    struct Reservation {
        std::array<std::size_t, 2> crane;
        std::array<Meeting, 2> meeting;
        double waste;
    };

    static bool is_free_later(const FreeVehicle& a, const FreeVehicle& b) {
        return std::tie(a.time, a.id) > std::tie(b.time, b.id);
    }
    JobId job_for(const Draft& draft, const Move& move) const {
        return lists_[move.crane][draft.lists[move.crane].first_open + move.offset];
    }
    std::uint64_t signature_after(const Draft& draft, JobId job) const {
        const auto place = [](solvers::Index row) { return scatter(std::uint64_t{row} << 32U | ~0U); };
        return draft.signature + scatter(job.index()) + place(instance_.tasks[job.index()].destination) -
               place(draft.vehicles.front().row);
    }

    /// The crane that has stood free for the shortest time by then, or else the first to come free.
    static std::size_t crane_for(const Draft& draft, const Site& site, double wanted) {
        std::size_t best = site.first_crane;
        for (std::size_t crane = best + 1; crane < site.first_crane + site.cranes; ++crane) {
            const double free = draft.crane_free[crane];
            const double held = draft.crane_free[best];
            best = (std::max(free, held) <= wanted ? free > held : free < held) ? crane : best;
        }
        return best;
    }

    Reservation reserve(const Draft& draft, QuayCraneId list, JobId job) const {
        const FreeVehicle& vehicle = draft.vehicles.front();
        const JobTimes& times = times_.job(job, 0);
        const double empty = instance_.travel(vehicle.row, instance_.tasks[job.index()].origin);
        const double arrival = std::max(vehicle.time + empty, ticks(terminal_.jobs()[job].release));
        Reservation reservation{};

        const Site& giver = sites_.of_handover[handover_of(job, pickup)];
        const double told = giver.herald.valid() ? draft.lists[list].last_set_out : vehicle.time;
        const bool knows = giver.listed || !terminal_.scenario().crane_queues;
        reservation.crane[pickup] = crane_for(draft, giver, arrival - times.cycle[pickup]);
        reservation.meeting[pickup] =
            meet(giver, times, pickup, arrival,
                 std::max(draft.crane_free[reservation.crane[pickup]], knows ? 0 : told));

        const Site& taker = sites_.of_handover[handover_of(job, drop)];
        const double delivery = reservation.meeting[pickup].end + times.loaded;
        reservation.crane[drop] = crane_for(draft, taker, delivery);
        reservation.meeting[drop] =
            meet(taker, times, drop, delivery, draft.crane_free[reservation.crane[drop]]);

        const double waiting = reservation.meeting[pickup].start - vehicle.time - empty +
                               reservation.meeting[drop].start - delivery;
        reservation.waste = empty + style_.waiting * waiting;
        if (vehicle.last_crane.valid() && vehicle.last_crane != list) {
            reservation.waste += style_.loyalty * usual_job_;
        }
        return reservation;
    }

    /// A draft is scored by its waste and by the squares of the cranes' numbers of open jobs.
    void list_moves(std::uint32_t number, double price_of_squares) {
        const Draft& draft = drafts_[number];
        const auto open = [&](QuayCraneId crane) {
            return static_cast<double>(lists_[crane].size() - draft.lists[crane].count());
        };
        double squares = 0;
        for (const QuayCraneId crane : lists_.ids()) {
            squares += open(crane) * open(crane);
        }
        const std::uint32_t in_view = jobs_in_view(terminal_);
        for (const QuayCraneId crane : lists_.ids()) {
            const ListState& list = draft.lists[crane];
            const double base = draft.waste + price_of_squares * (squares - 2 * open(crane));
            for (std::uint32_t offset = 0;
                 offset < in_view && list.first_open + offset < lists_[crane].size(); ++offset) {
                if ((list.given >> offset & 1U) == 0) {
                    Move& move = moves_.emplace_back(Move{base, number, crane, offset});
                    move.score += reserve(draft, crane, job_for(draft, move)).waste;
                }
            }
        }
    }

    void keep_best(std::size_t width) {
        const auto worse = [](const Move& a, const Move& b) {
            return std::tie(a.score, a.draft, a.crane, a.offset) >
                   std::tie(b.score, b.draft, b.crane, b.offset);
        };
        std::make_heap(moves_.begin(), moves_.end(), worse);
        seen_.clear();
        for (; !moves_.empty() && seen_.size() < width; moves_.pop_back()) {
            std::pop_heap(moves_.begin(), moves_.end(), worse);
            const Move& move = moves_.back();
            const Draft& parent = drafts_[move.draft];
            const std::size_t kept = seen_.size();
            if (seen_.insert(signature_after(parent, job_for(parent, move))) == kept) {
                next_drafts_.resize(std::max(next_drafts_.size(), kept + 1));
                next_drafts_[kept] = parent;
                apply(next_drafts_[kept], move);
            }
        }
        next_drafts_.resize(seen_.size());
        std::swap(drafts_, next_drafts_);
    }

    void apply(Draft& draft, const Move& move) {
        const JobId job = job_for(draft, move);
        const Reservation reservation = reserve(draft, move.crane, job);
        draft.signature = signature_after(draft, job);
        draft.waste += reservation.waste;
        draft.makespan = std::max(draft.makespan, reservation.meeting[drop].crane_free);
        if (terminal_.scenario().crane_queues) {
            draft.crane_free[reservation.crane[pickup]] = reservation.meeting[pickup].crane_free;
            draft.crane_free[reservation.crane[drop]] = reservation.meeting[drop].crane_free;
        }
        ListState& list = draft.lists[move.crane];
        list.last_set_out = draft.vehicles.front().time;
        for (list.given |= 1U << move.offset; list.given % 2 == 1; list.given /= 2) {
            ++list.first_open;
        }
        std::pop_heap(draft.vehicles.begin(), draft.vehicles.end(), is_free_later);
        FreeVehicle& vehicle = draft.vehicles.back();
        choices_.push_back({std::exchange(draft.last_choice, choices_.size()), vehicle.id, job});
        vehicle = {reservation.meeting[drop].end, instance_.tasks[job.index()].destination, vehicle.id,
                   move.crane};
        std::push_heap(draft.vehicles.begin(), draft.vehicles.end(), is_free_later);
    }

    const Terminal& terminal_;
    const solvers::Instance& instance_;
    const TimeSets& times_;
    Sites sites_;
    BeamStyle style_;
    IdVector<QuayCraneId, std::vector<JobId>> lists_;
    double usual_job_ = 0;
    std::vector<Draft> drafts_;
    std::vector<Draft> next_drafts_;
    std::vector<Move> moves_;
    std::vector<Choice> choices_;
    solvers::KeyIndex<std::uint64_t> seen_;
};

}  // namespace

JobRoutes plan_by_beam(const Terminal& terminal, const solvers::Instance& instance, const TimeSets& expected,
                       BeamStyle style, std::size_t width) {
    return Beam(terminal, instance, expected, style).plan(width);
}

double beam_work(const Terminal& terminal) {
    const std::size_t moves = terminal.layout().quay_cranes.size() * jobs_in_view(terminal);
    const auto vehicles = static_cast<std::size_t>(terminal.scenario().fleet.size);
    const std::size_t work_per_job = 10 * moves + vehicles / 4 + 50;
    return static_cast<double>(terminal.jobs().size() * work_per_job);
}

}  // namespace quaysim::planning
