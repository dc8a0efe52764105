#pragma once

#include <functional>
#include <map>

#include "sim/study/questions/fleet_size.hpp"

namespace quaysim::study {

/// The runs that the candidates of a search have had, and what these and the lower bound show.
class Trials {
public:
    /// Positions of candidates.
    using Field = std::vector<std::size_t>;
    /// What is to be made least. It must not fall as the value rises.
    using Score = std::function<double(std::size_t which, double value)>;
    enum class Verdict { passes, undecided, fails };

    Trials(Sampler& sampler, const FleetQuestion& question);

    const std::vector<Candidate>& candidates() const { return candidates_; }
    bool is_random() const { return any_is_random_; }
    std::uint32_t most_runs() const { return most_runs_; }
    /// Each then has at least that many, or all.
    void give_runs(const Field& field, std::uint32_t runs);
    /// Signed so that less is better. The first `most` of the runs that it has had.
    std::vector<double> values(std::size_t which,
                               std::uint32_t most = std::numeric_limits<std::uint32_t>::max()) const;
    /// What a mean is multiplied by to make it worse by that share.
    double worse_by(double share) const { return 1 + sign_ * share; }

    /// Gives the first few runs, to all at once, and drops those that are then sure to miss the goal.
    void screen(Field& field);
    /// Whether it keeps the deadline or reaches the mean. It gets runs only while they can change that.
    Verdict judge(std::size_t which);
    /// Whether the runs that it has had leave open that it meets the goal.
    bool may_pass(std::size_t which) const;
    /// Whether its mean is within the tolerance of that of `fastest`. `doubt` is set if the runs cannot tell.
    bool is_near(std::size_t which, std::size_t fastest, bool& doubt);

    /// The one whose score has the lowest mean. One leaves the race once it is clear that it cannot beat the
    /// leader by the share `slack`. `field` keeps those that stayed to the end. If the leader `must_pass`,
    /// the race ends early with one that does not.
    std::size_t race(Field& field, const Score& score, double slack, bool must_pass = false);

    std::vector<RunSlice> tried() const;
    std::size_t dropped_by_bound() const;

private:
    bool is_random(std::size_t which) const { return random_[candidates_[which].design]; }
    Estimate percentage(std::size_t which, double risk) const;
    std::size_t late_runs(Sample sample) const;
    bool is_surely_late(Sample sample, bool random) const;
    bool is_surely_behind(Sample own, Sample other, double weight) const;
    bool is_hopeless(std::size_t which) const;
    bool can_still_pass(std::size_t which) const;
    /// The next candidate of the design, from this one on, whose fleet is one of a few spread over the range.
    std::size_t landmark_of(std::size_t which) const;
    const std::vector<double>& bounds(std::size_t which);
    std::size_t leader_of(const Field& field, const Score& score, std::uint32_t runs) const;
    void drop_by_bound(Field& field, const Score& score);

    Sampler& sampler_;
    const FleetQuestion& question_;
    std::vector<Candidate> candidates_;
    /// By design.
    std::vector<bool> random_;
    bool any_is_random_ = false;
    double sign_;
    std::uint32_t most_runs_;
    std::map<std::size_t, std::uint32_t> runs_;
    /// By landmark.
    std::map<std::size_t, std::vector<double>> bounds_;
    std::vector<bool> is_below_bound_;
};

}  // namespace quaysim::study
