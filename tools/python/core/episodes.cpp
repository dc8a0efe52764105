#include "tools/python/core/episodes.hpp"

#include "sim/simulation/pilot_runs.hpp"
#include "sim/simulation/policy_registry.hpp"

namespace quaysim::python {

/// Gives the agent's answer. The adviser's other decisions, on blocks, fetching ahead and charging, count
/// only while the agent takes its advice. Otherwise the run is that of the same agent in a study.
class Episodes::AgentsPolicy final : public Policy {
public:
    AgentsPolicy(const JobBoard& board, std::unique_ptr<Policy> adviser)
        : Policy(board), adviser_(std::move(adviser)) {}

    /// A policy is asked once for each request.
    JobId advice(const FreeVehicle& vehicle) {
        if (!advice_) {
            advice_ = adviser_->choose(vehicle);
        }
        return *advice_;
    }
    const std::optional<JobId>& advice_given() const { return advice_; }
    void answer(JobId job) {
        answer_ = job;
        is_advised_ = std::exchange(advice_, {}) == job;
    }

    JobId choose(const FreeVehicle& /*vehicle*/) override { return answer_; }
    void note_listed(JobId job) override {
        if (adviser_) {
            adviser_->note_listed(job);
        }
    }
    YardBlockId block_for(JobId job) const override {
        return is_advised_ ? adviser_->block_for(job) : Policy::block_for(job);
    }
    std::span<const JobId> coming_jobs() override {
        return is_advised_ ? adviser_->coming_jobs() : Policy::coming_jobs();
    }
    bool sends_to_charge(const FreeVehicle& vehicle) override {
        return is_advised_ && adviser_->sends_to_charge(vehicle);
    }
    std::optional<KilowattHours> charge_needed(Millis now) const override {
        return is_advised_ ? adviser_->charge_needed(now) : std::nullopt;
    }

private:
    std::unique_ptr<Policy> adviser_;
    std::optional<JobId> advice_;
    JobId answer_;
    bool is_advised_ = false;
};

struct Episodes::Episode {
    Observation observation;
    AgentsPolicy* policy = nullptr;
    std::unique_ptr<Run> run;
    std::optional<FreeVehicle> asker;
    /// The rewards so far are minus `cost`, which counts the time up to `counted`.
    double cost = 0;
    Millis counted{};
    RunResult result;
};

Episodes::Episodes(Scenario scenario_given, const std::string& measure, bool may_wait, std::size_t count)
    : rewards(count),
      are_over(count),
      were_masked(count),
      prepared_(std::move(scenario_given)),
      measure_(study::measure_in_column(measure.empty() ? study::usual_measure(scenario()) : measure,
                                        study::features_of(scenario()), scenario().layout)),
      is_turnaround_(measure_.column() == "vessel_turnaround_s" && scenario().uses_berths()),
      shape_(prepared_.terminal, may_wait),
      episodes_(count) {
    if (scenario().jobs.empty()) {
        throw InputError(
            Problem{{scenario().file}, "there is no job to dispatch", "Give the vessels some cargo"});
    }
    observations.resize(count * shape_.size());
    masks.resize(count * shape_.actions());
    const PolicyDefinition& own = *find_policy(scenario().dispatch.policy);
    const PolicyMaker live =
        (own.fixes_plan ? *find_policy("inventory") : own).prepare(prepared_.terminal, {});
    make_adviser_ = own.fixes_plan ? PolicyMaker{} : live;
    if (prepared_.roads && scenario().routing == Routing::congestion) {
        choose_routing_style(prepared_, live);
    }
}

Episodes::~Episodes() = default;

void Episodes::reset(std::size_t which, std::uint64_t seed, std::uint32_t run) {
    episodes_.at(which) = std::make_unique<Episode>(Episode{shape_});
    Episode& episode = *episodes_[which];
    const auto make_policy = [&](const JobBoard& board, std::uint32_t number) {
        auto policy =
            std::make_unique<AgentsPolicy>(board, make_adviser_ ? make_adviser_(board, number) : nullptr);
        episode.policy = policy.get();
        return policy;
    };
    episode.run = std::make_unique<Run>(prepared_, make_policy, Run::Settings{.number = run, .seed = seed});
    were_masked[which] = 0;
    advance(which);
    // The time before the first decision goes with that.
    episode.cost = rewards[which] = 0;
    episode.counted = {};
}

Episodes::Episode& Episodes::under_way(std::size_t which) {
    if (!episodes_.at(which) || !episodes_[which]->asker) {
        throw ResetNeeded();
    }
    return *episodes_[which];
}

void Episodes::step(std::size_t which, std::int64_t action) {
    Episode& episode = under_way(which);
    const auto slot = static_cast<std::size_t>(action);
    // In any order, an adviser may choose a job that is behind its slot's candidate.
    const std::optional<JobId>& advised = episode.policy->advice_given();
    const bool is_advised = advised && slot == shape_.action_for(episode.run->board(), *advised);
    were_masked[which] = is_advised || episode.observation.allows(slot) ? 0 : 1;
    episode.policy->answer(is_advised ? *advised : episode.observation.job_for(slot));
    advance(which);
}

std::size_t Episodes::advice(std::size_t which) {
    if (!make_adviser_) {
        throw InputError(Problem{scenario().origin_of("dispatch.policy"),
                                 "policy " + scenario().dispatch.policy +
                                     " plans the whole call, and has no advice for one request",
                                 "Name a live policy, such as lookahead"});
    }
    Episode& episode = under_way(which);
    return shape_.action_for(episode.run->board(), episode.policy->advice(*episode.asker));
}

/// Other measures are only known at the end.
double Episodes::cost_of_time(const Episode& episode, Millis time) const {
    if (is_turnaround_) {
        return in_seconds(time) * static_cast<double>(episode.observation.vessels_in_port()) /
               static_cast<double>(scenario().vessels().size());
    }
    return measure_.name == study::makespan_column ? in_seconds(time) : 0;
}

void Episodes::advance(std::size_t which) {
    Episode& episode = *episodes_[which];
    // A run that throws cannot go on.
    episode.asker.reset();
    episode.asker = episode.run->step();
    are_over[which] = episode.asker ? 0 : 1;
    const double before = episode.cost;
    const std::span mask = std::span(masks).subspan(which * shape_.actions(), shape_.actions());
    if (episode.asker) {
        episode.observation.write(episode.run->board(), *episode.asker,
                                  std::span(observations).subspan(which * shape_.size(), shape_.size()),
                                  mask);
        episode.cost +=
            cost_of_time(episode, episode.asker->now - std::exchange(episode.counted, episode.asker->now));
    } else {
        episode.result = episode.run->finish();
        episode.cost = measure_.better == study::Measure::Better::more ? -measured(which) : measured(which);
        // Agents that normalise over the mask need an action in it.
        std::fill(mask.begin(), mask.end(), 0);
        mask.back() = 1;
    }
    rewards[which] = before - episode.cost;
}

const RunResult& Episodes::result(std::size_t which) const {
    return episodes_.at(which)->result;
}

double Episodes::measured(std::size_t which) const {
    return static_cast<double>(measure_.of_run(result(which))) / 1000;
}

}  // namespace quaysim::python
