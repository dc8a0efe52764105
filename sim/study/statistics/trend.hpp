#pragma once

#include <string_view>
#include <vector>

#include "sim/study/statistics/statistics.hpp"

namespace quaysim::study {

/// A curve of two parameters, fitted by least squares.
struct Fit {
    /// y = a + b x, y = a + b ln x and y = a x^b. The last is fitted as a line through the logarithms.
    enum class Form { linear, logarithmic, power };
    Form form = Form::linear;
    double a = 0;
    double b = 0;
    /// The share of the variance of y that it explains.
    double r_squared = 0;

    double at(double x) const;
    std::string_view name() const;
};

/// Every form that the points allow, the closest first. None with fewer than three different x.
std::vector<Fit> fit_curves(Sample x, Sample y);

}  // namespace quaysim::study
