#include "sim/simulation/pilot_runs.hpp"

#include <algorithm>
#include <cmath>

#include "sim/simulation/run.hpp"

namespace quaysim {
namespace {

/// For each style. A run that is longer than a pilot may be is stopped early.
constexpr std::size_t jobs_in_all = 8000;
constexpr std::size_t least_pilots = 4;
constexpr std::size_t most_pilots = 40;

class Pilots {
public:
    Pilots(PreparedTerminal& prepared, const PolicyMaker& make_policy)
        : prepared_(prepared), make_policy_(make_policy) {
        const std::size_t jobs = std::max<std::size_t>(1, prepared.terminal.jobs().size());
        pilots_ = std::clamp(jobs_in_all / jobs, least_pilots, most_pilots);
        jobs_ = jobs_in_all / pilots_;
    }

    /// The share of time that the style saves, less twice the standard error of that. Pilots are run until
    /// that is clear.
    double sure_gain(RoutingStyle style) {
        double sum = 0;
        double squares = 0;
        for (std::size_t count = 1;; ++count) {
            if (shortest_.size() < count) {
                shortest_.push_back(time_of(count - 1, {}));
            }
            const double gain =
                shortest_[count - 1] > 0 ? 1 - time_of(count - 1, style) / shortest_[count - 1] : 0;
            sum += gain;
            squares += gain * gain;
            const auto n = static_cast<double>(count);
            const double error =
                count < least_pilots ? 1 : std::sqrt(std::max(0.0, squares - sum * sum / n) / (n - 1) / n);
            if (count == pilots_ || std::abs(sum / n) >= 6 * error) {
                // The beginning of a run says less about the whole.
                return sum / n - 2 * error - (is_cut() ? 0.01 : 0);
            }
        }
    }

private:
    bool is_cut() const { return prepared_.terminal.jobs().size() > jobs_; }

    /// The makespan, or the time at which so many jobs have been given out.
    double time_of(std::size_t pilot, std::optional<RoutingStyle> style) const {
        prepared_.roads->routing = style;
        Run run(prepared_, make_policy_,
                {.number = RandomStreams::first_planning_run + static_cast<std::uint32_t>(pilot)});
        const std::size_t jobs = prepared_.terminal.jobs().size();
        while (const std::optional<FreeVehicle> asker = is_cut() ? run.step() : std::nullopt) {
            if (jobs - run.board().jobs_left() >= jobs_) {
                return in_seconds(asker->now);
            }
        }
        return in_seconds(run.finish().makespan);
    }

    PreparedTerminal& prepared_;
    const PolicyMaker& make_policy_;
    std::size_t pilots_;
    std::size_t jobs_;
    std::vector<double> shortest_;
};

}  // namespace

void choose_routing_style(PreparedTerminal& prepared, const PolicyMaker& make_policy) {
    std::optional<RoutingStyle> best;
    try {
        Pilots pilots(prepared, make_policy);
        double best_gain = 0;
        const Lanes& lanes = prepared.terminal.lanes();
        const bool has_two_way =
            std::any_of(lanes.begin(), lanes.end(), [](const Lane& lane) { return lane.opposite.valid(); });
        // The styles differ only on two-way lanes.
        for (const RoutingStyle& style :
             std::span(routing_styles).first(has_two_way ? routing_styles.size() : 1)) {
            if (const double gain = pilots.sure_gain(style); gain > best_gain) {
                best = style;
                best_gain = gain;
            }
        }
    } catch (const RunStuck&) {
        // The policy is at fault, which a run that can be replayed will show.
        best.reset();
    } catch (const InputError&) {
        // So will a yard that fills up.
        best.reset();
    }
    prepared.roads->routing = best;
}

}  // namespace quaysim
