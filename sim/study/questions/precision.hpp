#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>

namespace quaysim::study {

/// The widest margin (half a 95% interval) that will do.
struct Precision {
    double amount = 0;
    /// Whether the amount is a share of the mean, and not in the measure's unit.
    bool relative = false;
};

/// How many runs a case gets. With a precision, `most` is only a limit.
struct RunBudget {
    std::uint32_t most = 1;
    std::optional<Precision> precision;
};

/// An answer's widest margin, and the mean that a relative precision refers to.
struct Sharpness {
    double margin = 0;
    double mean = 0;
    bool random = true;

    /// The widest margin counts, and one that is unknown is the widest.
    void widen(double other) { margin = std::isnan(margin) || other <= margin ? margin : other; }
};

struct PrecisionOutcome {
    double wanted = 0;
    double margin = 0;

    bool reached() const { return margin <= wanted; }
};

/// Calls `answer` with ever more runs until it is sharp enough; without a precision, once. The numbers of
/// runs depend on the results alone, so it stops at the same point with any number of workers.
std::optional<PrecisionOutcome> run_until_precise(const RunBudget& budget,
                                                  const std::function<Sharpness(std::uint32_t runs)>& answer);

}  // namespace quaysim::study
