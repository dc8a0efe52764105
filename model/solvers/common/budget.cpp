#include "model/solvers/common/budget.hpp"

#include <algorithm>
#include <ctime>

namespace quaysim::solvers {

Budget::Budget(const Limit& limit) : limit_(limit), start_(now()) {}

Seconds Budget::now() const {
    if (limit_.time.count() == Limit::none) {
        return {};
    }
    if (limit_.clock == Limit::Clock::processor) {
        return Seconds{static_cast<double>(std::clock()) / CLOCKS_PER_SEC};
    }
    return std::chrono::steady_clock::now().time_since_epoch();
}

Budget Budget::part(double share, double most_work) {
    Budget part({.time = (limit_.time - (now() - start_)) * share,
                 .work = std::min(most_work, (limit_.work - spent_) * share),
                 .clock = limit_.clock});
    part.whole_ = this;
    return part;
}

double Budget::progress() {
    constexpr double work_between_looks = 50'000;
    const Seconds elapsed = now() - start_;
    if (spent_ >= limit_.work || elapsed >= limit_.time) {
        next_look_ = 0;
        return 1;
    }
    next_look_ = std::min(spent_ + work_between_looks, limit_.work);
    return std::max(spent_ / limit_.work, elapsed / limit_.time);
}

}  // namespace quaysim::solvers
