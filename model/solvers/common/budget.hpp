#pragma once

#include <cstdint>
#include <limits>

#include "model/base/quantities.hpp"

namespace quaysim::solvers {

/// When a solver must stop. A limit on work alone gives the same schedule on every machine.
struct Limit {
    static constexpr double none = std::numeric_limits<double>::infinity();
    enum class Clock { wall, processor };

    Seconds time{none};
    /// In steps of about the cost of looking at one arc: a few hundred million a second.
    double work = none;
    Clock clock = Clock::wall;
};

/// What is left of a limit. It reads the clock only now and then, and never without a time limit.
class Budget {
public:
    explicit Budget(const Limit& limit);

    /// A share of what is left, and no more than `most_work`. What it spends is spent here too.
    Budget part(double share, double most_work = Limit::none);

    void spend(std::size_t work) {
        for (Budget* budget = this; budget != nullptr; budget = budget->whole_) {
            budget->spent_ += static_cast<double>(work);
        }
    }
    bool exhausted() { return spent_ >= next_look_ && progress() >= 1; }
    /// From 0 to 1, by whichever of time and work runs out first.
    double progress();
    double spent() const { return spent_; }

private:
    Seconds now() const;

    Limit limit_;
    Seconds start_{};
    double spent_ = 0;
    double next_look_ = 0;
    Budget* whole_ = nullptr;
};

}  // namespace quaysim::solvers
