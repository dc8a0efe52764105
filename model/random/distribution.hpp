#pragma once

#include <vector>

#include "model/random/draws.hpp"

namespace quaysim {

/// A time or a factor that may be random. It is never negative.
class Distribution {
public:
    enum class Kind { constant, uniform, triangular, exponential, normal, lognormal, gamma, empirical };

    Distribution() : Distribution(0) {}
    explicit Distribution(double value) : Distribution(Kind::constant, {value}) {}

    // All arguments are finite and not negative, in rising order where they have one.
    static Distribution uniform(double min, double max) { return {Kind::uniform, {min, max}}; }
    static Distribution triangular(double min, double mode, double max) {
        return {Kind::triangular, {min, mode, max}};
    }
    static Distribution exponential(double mean) { return {Kind::exponential, {mean}}; }
    /// Mean and deviation before it is truncated at 0.
    static Distribution normal(double mean, double sd) { return {Kind::normal, {mean, sd}}; }
    /// For these two, mean and deviation are of the value itself, and the mean is above 0.
    static Distribution lognormal(double mean, double sd) { return {Kind::lognormal, {mean, sd}}; }
    static Distribution gamma(double mean, double sd) { return {Kind::gamma, {mean, sd}}; }
    /// Each of the values, of which there is at least one, is equally likely.
    static Distribution empirical(std::vector<double> values) { return {Kind::empirical, std::move(values)}; }

    Kind kind() const { return kind_; }
    /// As they were given, in that order.
    const std::vector<double>& parameters() const { return parameters_; }
    double mean() const { return mean_; }
    bool is_random() const { return random_; }

    double sample(Draws draws) const { return next(draws); }
    /// For several values from one key.
    double next(Draws& draws) const { return random_ ? draw(draws) : mean_; }

private:
    Distribution(Kind kind, std::vector<double> parameters);
    double draw(Draws& draws) const;

    Kind kind_;
    std::vector<double> parameters_;
    double mean_ = 0;
    bool random_ = false;
    /// Lognormal: deviation and mean of the logarithm. Gamma: shape and scale.
    double shape_ = 0;
    double scale_ = 0;
};

}  // namespace quaysim
