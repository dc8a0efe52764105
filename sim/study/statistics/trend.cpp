#include "sim/study/statistics/trend.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace quaysim::study {
namespace {

std::vector<double> logarithms(Sample values) {
    std::vector<double> result(values.size());
    std::transform(values.begin(), values.end(), result.begin(),
                   [](double value) { return std::log(value); });
    return result;
}

bool all_positive(Sample values) {
    return std::all_of(values.begin(), values.end(), [](double value) { return value > 0; });
}

Fit fit_line(Fit::Form form, Sample x, Sample y) {
    const double mean_x = mean_of(x);
    const double mean_y = mean_of(y);
    double products = 0;
    double squares = 0;
    for (std::size_t point = 0; point < x.size(); ++point) {
        products += (x[point] - mean_x) * (y[point] - mean_y);
        squares += (x[point] - mean_x) * (x[point] - mean_x);
    }
    return {form, mean_y - products / squares * mean_x, products / squares};
}

double share_explained(const Fit& fit, Sample x, Sample y) {
    double missed = 0;
    for (std::size_t point = 0; point < x.size(); ++point) {
        missed += std::pow(y[point] - fit.at(x[point]), 2);
    }
    const double total = variance_of(y) * static_cast<double>(y.size() - 1);
    return total > 0 ? 1 - missed / total : 1;
}

}  // namespace

double Fit::at(double x) const {
    if (form == Form::power) {
        return a * std::pow(x, b);
    }
    return a + b * (form == Form::linear ? x : std::log(x));
}

std::string_view Fit::name() const {
    constexpr std::array<std::string_view, 3> names = {"linear", "logarithmic", "power"};
    return names[static_cast<std::size_t>(form)];
}

std::vector<Fit> fit_curves(Sample x, Sample y) {
    if (std::set<double>(x.begin(), x.end()).size() < 3) {
        return {};
    }
    std::vector<Fit> fits = {fit_line(Fit::Form::linear, x, y)};
    if (all_positive(x)) {
        fits.push_back(fit_line(Fit::Form::logarithmic, logarithms(x), y));
    }
    if (all_positive(x) && all_positive(y)) {
        fits.push_back(fit_line(Fit::Form::power, logarithms(x), logarithms(y)));
        fits.back().a = std::exp(fits.back().a);
    }
    for (Fit& fit : fits) {
        fit.r_squared = share_explained(fit, x, y);
    }
    std::erase_if(fits, [](const Fit& fit) { return !std::isfinite(fit.r_squared); });
    std::stable_sort(fits.begin(), fits.end(),
                     [](const Fit& a, const Fit& b) { return a.r_squared > b.r_squared; });
    return fits;
}

}  // namespace quaysim::study
