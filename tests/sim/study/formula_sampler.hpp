#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <map>

#include "model/random/draws.hpp"
#include "sim/study/questions/sampler.hpp"

namespace quaysim::study {

/// Values from a formula, so that the right answer to a question is known.
class FormulaSampler : public Sampler {
public:
    /// Every case gets the same draws for the same run.
    using Formula = std::function<double(std::size_t which, Draws& draws)>;

    explicit FormulaSampler(Formula formula, std::uint64_t seed = 1, bool random = true)
        : formula_(std::move(formula)), seed_(seed), random_(random) {}

    void simulate(const std::vector<RunSlice>& wanted) override {
        for (const auto& [which, runs] : wanted) {
            std::vector<bool>& done = done_[which];
            done.resize(std::max<std::size_t>(done.size(), runs.end));
            for (std::uint32_t run = runs.first; run < runs.end; ++run) {
                runs_done_ += done[run] ? 0 : 1;
                done[run] = true;
            }
        }
    }

    std::vector<double> values(const RunSlice& slice) const override {
        const std::vector<bool>& done = done_.at(slice.which);
        std::vector<double> values;
        for (std::uint32_t run = slice.runs.first; run < slice.runs.end; ++run) {
            if (!done.at(run)) {
                FAIL("a run was read before it was simulated");
            }
            Draws draws = RandomStreams(seed_, run).draws(Purpose::quay_cycle, 0);
            values.push_back(formula_(slice.which, draws));
        }
        return values;
    }

    std::vector<double> lower_bounds(const RunSlice& slice) const override {
        return bound ? std::vector(slice.runs.count(), bound(slice.which)) : std::vector<double>{};
    }

    bool is_random(std::size_t /*which*/) const override { return random_; }
    std::size_t runs_done() const { return runs_done_; }

    /// The same for every run. It may be empty.
    std::function<double(std::size_t which)> bound;

private:
    Formula formula_;
    std::uint64_t seed_;
    bool random_;
    std::map<std::size_t, std::vector<bool>> done_;
    std::size_t runs_done_ = 0;
};

/// Uniform noise of its own for each case.
inline double own_noise(std::size_t which, Draws& draws) {
    for (std::size_t skipped = 0; skipped < which; ++skipped) {
        draws.uniform();
    }
    return draws.uniform();
}

}  // namespace quaysim::study
