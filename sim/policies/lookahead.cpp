#include <algorithm>
#include <limits>

#include "sim/dispatch/arrival_estimates.hpp"
#include "sim/dispatch/assignment.hpp"

namespace quaysim {
namespace {

// Halving or doubling any of these moves the makespan by less than 1%.
constexpr std::size_t jobs_ahead = 3;
constexpr std::size_t vehicles_ahead = 6;
/// What a second of a crane's time is worth in seconds of a vehicle's: with ample slack, and with none.
constexpr double least_urgency = 1;
constexpr double most_urgency = 4;
/// Slack is ample at this share of the time that the last crane still needs.
constexpr double ample_share = 0.1;
/// A job that gets none of the vehicles in view is taken to wait for this many moves of its crane.
constexpr double moves_until_fallback = 6;

/// Rules a match out.
constexpr double out_of_turn = std::numeric_limits<double>::infinity();

/// Matches the free vehicle, and those about to be free, with the cranes' next jobs, and keeps only the free
/// one's match. A match costs the time that the vehicle drives empty or waits, which pairs a discharge with
/// a load from a block nearby. It gains the waiting that it saves a crane, the more so the later that crane
/// is set to finish.
class Lookahead final : public Policy {
public:
    explicit Lookahead(const JobBoard& board)
        : Policy(board),
          estimates_(board),
          fetching_takes_time_(fetching_takes_time(board.terminal().scenario())),
          last_finish_(std::max<std::size_t>(1, board.terminal().layout().berths.size())) {}

    void note_listed(JobId job) override { estimates_.note_listed(job); }

    JobId choose(const FreeVehicle& vehicle) override {
        estimates_.update(vehicle.now);
        list_openings(vehicle);
        list_vehicles(vehicle);
        costs_.clear();
        for (const ArrivalEstimates::Vehicle& next : vehicles_) {
            for (const Opening& opening : openings_) {
                const bool allowed = opening.is_candidate || &next != vehicles_.data();
                costs_.push_back(allowed ? cost(next, opening).count() : out_of_turn);
            }
        }
        return openings_[assignment_.solve(costs_, openings_.size()).front()].job;
    }

private:
    struct Opening {
        JobId job;
        bool is_candidate;
        /// When its crane is ready for it, and when it would get a vehicle if it gets none of these.
        Seconds due;
        Seconds fallback;
        double urgency;
    };

    Seconds finish(QuayCraneId crane, Seconds now) const {
        return std::max(now, estimates_.free_at(crane)) + estimates_.quay_move() * board().jobs_left(crane);
    }

    void list_openings(const FreeVehicle& vehicle) {
        const Seconds now = vehicle.now;
        std::fill(last_finish_.begin(), last_finish_.end(), now);
        for (const QuayCraneId crane : board().cranes()) {
            Seconds& last = last_finish_[board().berth_of(crane)];
            last = std::max(last, finish(crane, now));
        }
        openings_.clear();
        for (const QuayCraneId crane : board().cranes()) {
            if (board().open_jobs(crane) > 0) {
                const Seconds last_finish = last_finish_[board().berth_of(crane)];
                const Seconds ample_slack =
                    ample_share * (last_finish - now) + 2 * estimates_.quay_move() + Seconds{1};
                const double slack = std::min(1.0, (last_finish - finish(crane, now)) / ample_slack);
                add_openings(vehicle, crane, most_urgency - slack * (most_urgency - least_urgency));
            }
        }
    }

    void add_openings(const FreeVehicle& vehicle, QuayCraneId crane, double urgency) {
        const Terminal& terminal = board().terminal();
        const auto add = [&](JobId job, bool is_candidate, Seconds due) {
            const Seconds fallback = vehicle.now + moves_until_fallback * estimates_.quay_move() +
                                     estimates_.work_before_crane(job);
            openings_.push_back({job, is_candidate, due, fallback, urgency});
        };
        const bool queues = terminal.scenario().crane_queues;
        const JobId first = next_in_list(board(), crane);
        // Out of the list's order, a container is fetched only once its job has a vehicle.
        for (const JobId job : fetching_takes_time_ ? std::span<const JobId>{} : board().candidates(crane)) {
            if (job != first || !queues) {
                add(job, true, queues ? estimates_.due(job, estimates_.free_at(crane)) : Seconds{});
            }
        }
        const std::span<const JobId> rest =
            std::span(board().queue_at(crane).jobs).subspan(board().work_queues().turn(first).served);
        Seconds free_at = std::max<Seconds>(estimates_.free_at(crane), vehicle.now - estimates_.quay_move());
        for (const JobId job : rest.first(queues ? std::min(rest.size(), jobs_ahead) : 0)) {
            if (board().progress(job).stage != JobStage::open) {
                break;
            }
            const Seconds due = estimates_.due(job, free_at);
            add(job, job == first, due);
            // The jobs behind it are put off if no vehicle can be there by then.
            const Seconds soonest =
                vehicle.now + estimates_.quay_move() / 2 + estimates_.work_before_crane(job);
            free_at += estimates_.quay_move() + std::max(Seconds{}, soonest - due);
        }
    }

    void list_vehicles(const FreeVehicle& vehicle) {
        vehicles_.assign(1, {vehicle.now, vehicle.node});
        vehicles_.insert(vehicles_.end(), estimates_.busy_vehicles().begin(),
                         estimates_.busy_vehicles().end());
        const auto kept =
            static_cast<std::ptrdiff_t>(std::min({vehicles_.size(), openings_.size(), vehicles_ahead}));
        // Names break ties, as the order of the layout's list is no part of the model.
        const auto& nodes = board().terminal().layout().nodes;
        std::partial_sort(vehicles_.begin() + 1, vehicles_.begin() + kept, vehicles_.end(),
                          [&nodes](const ArrivalEstimates::Vehicle& a, const ArrivalEstimates::Vehicle& b) {
                              return a.free_at != b.free_at ? a.free_at < b.free_at
                                                            : nodes[a.node].id < nodes[b.node].id;
                          });
        vehicles_.erase(vehicles_.begin() + kept, vehicles_.end());
    }

    Seconds cost(const ArrivalEstimates::Vehicle& vehicle, const Opening& opening) const {
        const Seconds handover = std::max(estimates_.arrival_at_crane(opening.job, vehicle), opening.due);
        const Seconds wasted = handover - vehicle.free_at - estimates_.work_before_crane(opening.job);
        return wasted - opening.urgency * std::max(Seconds{}, opening.fallback - handover);
    }

    ArrivalEstimates estimates_;
    bool fetching_takes_time_;
    IdVector<BerthId, Seconds> last_finish_;
    Assignment assignment_;
    std::vector<Opening> openings_;
    std::vector<ArrivalEstimates::Vehicle> vehicles_;
    std::vector<double> costs_;
};

}  // namespace

PolicyDefinition lookahead_policy() {
    return live_policy<Lookahead>();
}

}  // namespace quaysim
