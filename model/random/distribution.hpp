#pragma once

#include <cmath>
#include <span>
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
    /// No draw is below this.
    double least() const;
    bool is_random() const { return random_; }

    double sample(Draws draws) const { return next(draws); }
    double sample(const DrawBatch& batch, std::size_t index) const {
        if (!random_) {
            return mean_;
        }
        return takes_one_number() ? from_uniform(batch.first_uniform(index)) : sample(batch.draws(index));
    }
    /// For the batch's first keys.
    void sample(const DrawBatch& batch, std::span<double> values) const;
    /// For several values from one key.
    double next(Draws& draws) const { return random_ ? draw(draws) : mean_; }

private:
    Distribution(Kind kind, std::vector<double> parameters);
    double draw(Draws& draws) const;

    bool takes_one_number() const {
        return kind_ == Kind::uniform || kind_ == Kind::triangular || kind_ == Kind::exponential;
    }
    double exponential_at(double u) const { return -mean_ * std::log(u); }
    double from_uniform(double u) const {
        const std::vector<double>& p = parameters_;
        if (kind_ == Kind::exponential) {
            return exponential_at(u);
        }
        if (kind_ == Kind::uniform) {
            return p[0] + (p[1] - p[0]) * u;
        }
        // Picking from both sides of the mode is quicker than a branch that goes by chance.
        const double width = p[2] - p[0];
        const std::size_t above_mode = u * width < p[1] - p[0] ? 0 : 1;
        const double root =
            std::sqrt(std::array{u * width * (p[1] - p[0]), (1 - u) * width * (p[2] - p[1])}[above_mode]);
        return std::array{p[0] + root, p[2] - root}[above_mode];
    }

    Kind kind_;
    std::vector<double> parameters_;
    double mean_ = 0;
    bool random_ = false;
    /// Lognormal: deviation and mean of the logarithm. Gamma: shape and scale.
    double shape_ = 0;
    double scale_ = 0;
};

}  // namespace quaysim
