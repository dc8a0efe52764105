#include "model/random/distribution.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace quaysim {
namespace {

double truncated_normal_mean(double mean, double sd) {
    const double z = mean / sd;
    const double density = std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
    const double kept = std::erfc(-z / std::numbers::sqrt2) / 2;
    return mean + sd * density / kept;
}

// Marsaglia and Tsang's method, with their boost for shapes below 1.
double draw_gamma(double shape, Draws& draws) {
    if (shape < 1) {
        const double boost = std::pow(draws.uniform(), 1 / shape);
        return boost * draw_gamma(shape + 1, draws);
    }
    const double d = shape - 1.0 / 3;
    const double c = 1 / std::sqrt(9 * d);
    while (true) {
        const double x = draws.standard_normal();
        const double root = 1 + c * x;
        const double v = root * root * root;
        if (v > 0 && std::log(draws.uniform()) < x * x / 2 + d * (1 - v + std::log(v))) {
            return d * v;
        }
    }
}

}  // namespace

Distribution::Distribution(Kind kind, std::vector<double> parameters)
    : kind_(kind), parameters_(std::move(parameters)), mean_(parameters_.front()) {
    const std::vector<double>& p = parameters_;
    // A spread this small moves no tick of the clock, and would overflow the gamma's shape.
    const auto has_spread = [&p] { return p[1] > p[0] * 1e-15; };
    switch (kind) {
        case Kind::constant:
            break;
        case Kind::uniform:
        case Kind::triangular:
        case Kind::empirical:
            // The mean of each of these is the mean of its parameters.
            random_ = std::any_of(p.begin(), p.end(), [&p](double value) { return value != p[0]; });
            mean_ = random_ ? std::accumulate(p.begin(), p.end(), 0.0) / static_cast<double>(p.size()) : p[0];
            break;
        case Kind::exponential:
            random_ = mean_ > 0;
            break;
        case Kind::normal:
            random_ = has_spread();
            mean_ = random_ ? truncated_normal_mean(p[0], p[1]) : p[0];
            break;
        case Kind::lognormal:
            random_ = has_spread();
            shape_ = std::sqrt(std::log1p(p[1] / p[0] * (p[1] / p[0])));
            scale_ = std::log(p[0]) - shape_ * shape_ / 2;
            break;
        case Kind::gamma:
            random_ = has_spread();
            shape_ = p[0] / p[1] * (p[0] / p[1]);
            scale_ = p[1] / p[0] * p[1];
            break;
    }
}

double Distribution::least() const {
    if (!random_) {
        return mean_;
    }
    const bool is_bounded = kind_ == Kind::uniform || kind_ == Kind::triangular || kind_ == Kind::empirical;
    return is_bounded ? *std::min_element(parameters_.begin(), parameters_.end()) : 0;
}

void Distribution::sample(const DrawBatch& batch, std::span<double> values) const {
    // A loop of its own lets the logarithms overlap.
    if (random_ && kind_ == Kind::exponential) {
        for (std::size_t index = 0; index < values.size(); ++index) {
            values[index] = exponential_at(batch.first_uniform(index));
        }
        return;
    }
    for (std::size_t index = 0; index < values.size(); ++index) {
        values[index] = sample(batch, index);
    }
}

double Distribution::draw(Draws& draws) const {
    const std::vector<double>& p = parameters_;
    switch (kind_) {
        case Kind::constant:
            break;
        case Kind::uniform:
        case Kind::triangular:
        case Kind::exponential:
            return from_uniform(draws.uniform());
        case Kind::normal:
            while (true) {
                if (const double value = p[0] + p[1] * draws.standard_normal(); value >= 0) {
                    return value;
                }
            }
        case Kind::lognormal:
            return std::exp(scale_ + shape_ * draws.standard_normal());
        case Kind::gamma:
            return scale_ * draw_gamma(shape_, draws);
        case Kind::empirical:
            return p[draws.below(p.size())];
    }
    return mean_;
}

}  // namespace quaysim
