#pragma once

#include "sim/rolling/snapshot.hpp"

namespace quaysim::rolling {

/// One job of a plan, which goes to the vehicle that is free first.
struct Step {
    std::uint16_t crane;
    std::uint8_t opening;
    std::uint8_t drop;
    /// When that vehicle sets off.
    Time given;

    const Snapshot::Opening& in(const Snapshot& snapshot) const {
        return snapshot.cranes[crane].openings[opening];
    }
};

struct HorizonPlan {
    std::vector<Step> steps;
    /// The vehicles' wasted time and the cranes' weighted idle time. Plans of one snapshot compare by it.
    Time cost = 0;
};

/// Plans the next stretch of work by a beam search: job by job, it goes on with the drafts that cost least.
class HorizonSearch {
public:
    HorizonSearch(const ExpectedWork& work, const Scenario& scenario);

    /// It has at least one step. The plan begins with the given jobs, as far as their cranes' orders allow.
    void plan(const Snapshot& snapshot, std::span<const JobId> beginning, HorizonPlan& best);

private:
    struct CraneState {
        Time free;
        Time last_given;
        /// A bit for each opening that is given out, the first that must go next, and the jobs left.
        std::uint32_t given;
        std::uint32_t next;
        std::uint32_t jobs_left;
    };
    struct Draft {
        /// The one that is free first is last.
        std::vector<Vacancy> vehicles;
        std::vector<CraneState> cranes;
        std::vector<YardMove> yard_moves;
        Time waste = 0;
        Time cost = 0;
        /// Of the jobs given out and the places of the vehicles. Of drafts that agree in it, one is enough.
        std::uint64_t signature = 0;
        std::uint32_t last_step = 0;
    };
    /// What a job is expected to do to its vehicle and its two cranes.
    struct Passage {
        Time vehicle_free;
        Time crane_free;
        YardMove yard_move;
    };
    struct Extension {
        Time cost;
        Time waste;
        std::uint32_t draft;
        Step step;
        Passage passage;
    };
    struct Link {
        Step step;
        std::uint32_t before;
    };

    void start();
    Time finish(std::size_t crane, const CraneState& state, Time next_vehicle) const;
    static CraneState after(CraneState state, const Snapshot::Crane& crane, const Step& step,
                            Time crane_free);
    Passage play(const Draft& draft, const CraneState& crane, const Snapshot::Opening& opening,
                 bool is_in_turn, const ExpectedWork::Drop& drop) const;
    void list_extensions(std::uint32_t number, JobId only);
    void keep_best(std::size_t width);

    const ExpectedWork& work_;
    LightModel model_;

    double effort_;

    const Snapshot* snapshot_ = nullptr;
    /// Only the first `draft_count_` are in use. The others keep their memory.
    std::vector<Draft> drafts_;
    std::vector<Draft> next_drafts_;
    std::size_t draft_count_ = 0;
    std::vector<Extension> extensions_;
    std::vector<std::pair<Time, std::uint32_t>> ranking_;
    std::vector<Time> finishes_;
    std::vector<Link> links_;
};

}  // namespace quaysim::rolling
