#include "tools/report/ranked_runs.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace quaysim::report {
namespace {

double normal_quantile(double probability) {
    double low = -8;
    double high = 8;
    for (int step = 0; step < 40; ++step) {
        const double middle = (low + high) / 2;
        (std::erfc(-middle / std::numbers::sqrt2) / 2 < probability ? low : high) = middle;
    }
    return high;
}

}  // namespace

std::vector<RankedRun> ranked_runs(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    const std::size_t runs = values.size();
    const std::size_t longest_step = runs <= 1000 ? 1 : runs / 500 + 1;
    std::vector<RankedRun> points;
    for (std::size_t rank = 1; rank <= runs;) {
        const double share = (static_cast<double>(rank) - 0.5) / static_cast<double>(runs);
        points.push_back({rank, values[rank - 1], normal_quantile(share)});
        rank += std::clamp<std::size_t>(std::min(rank, runs - rank) / 15, 1, longest_step);
    }
    return points;
}

}  // namespace quaysim::report
