#include "tools/calibrate/charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tools/report/markup.hpp"

namespace quaysim::calibrate {
namespace {

/// Two linear axes from 0, and the marks between them.
class Chart {
public:
    struct Axis {
        double most;
        std::string_view title;
    };

    Chart(Axis across, Axis up) : across_(across), up_(up) {
        across_.most = std::max(across.most, 1e-3);
        up_.most = std::max(up.most, 1e-3) * 1.04;
        for (const double tick : ticks(up_.most)) {
            line({0, tick}, {across_.most, tick}, "#dde2e7");
            label(left - 6, y(tick) + 4, "end", fmt::format("{:g}", tick));
        }
        for (const double tick : ticks(across_.most)) {
            label(x(tick), bottom + 17, "middle", fmt::format("{:g}", tick));
        }
        label((left + right) / 2, bottom + 36, "middle", across.title);
        label(4, 12, "start", up.title);
    }

    using Point = std::array<double, 2>;
    void line(Point from, Point to, std::string_view colour) {
        marks_ += fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="{}" stroke-width="1.5"/>)",
                              x(from[0]), y(from[1]), x(to[0]), y(to[1]), colour);
    }
    void box(Point low, Point high, std::string_view colour) {
        marks_ += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)",
                              x(low[0]), y(high[1]), x(high[0]) - x(low[0]), y(low[1]) - y(high[1]), colour);
    }
    void dot(Point at, std::string_view colour, const std::string& title) {
        marks_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" fill="{}"><title>{}</title></circle>)",
                              x(at[0]), y(at[1]), colour, report::markup_text(title));
    }

    std::string svg() const {
        return fmt::format(
            R"(<svg viewBox="0 0 540 340" role="img" aria-label="{} against {}" font-size="12">{}</svg>)",
            up_.title, across_.title, marks_);
    }

private:
    static constexpr double left = 52;
    static constexpr double right = 520;
    static constexpr double top = 24;
    static constexpr double bottom = 296;

    static std::vector<double> ticks(double most) {
        const double power = std::pow(10, std::floor(std::log10(most / 4)));
        const double ratio = most / power;
        const double step = power * (ratio <= 8 ? 1 : (ratio <= 16 ? 2 : 5));
        std::vector<double> values;
        for (int count = 0; count * step <= most; ++count) {
            values.push_back(count * step);
        }
        return values;
    }
    double x(double value) const { return std::lerp(left, right, value / across_.most); }
    double y(double value) const { return std::lerp(bottom, top, value / up_.most); }
    void label(double at_x, double at_y, std::string_view anchor, std::string_view text) {
        marks_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" fill="#5b6773">{}</text>)",
                              at_x, at_y, anchor, text);
    }

    Axis across_;
    Axis up_;
    std::string marks_;
};

double in_hours(Seconds time) {
    return time.count() / 3600;
}

}  // namespace

std::string backtest_chart(const std::vector<BacktestRow>& rows) {
    Seconds longest{};
    Seconds highest{};
    for (const BacktestRow& row : rows) {
        longest = std::max(longest, row.actual() * 1.05);
        highest = std::max({highest, longest, row.prediction.value_or(CallPrediction{}).high});
    }
    Chart chart({in_hours(longest), "Hours that it took"}, {in_hours(highest), "Hours predicted"});
    chart.line({0, 0}, {in_hours(longest), in_hours(longest)}, "#5b6773");
    // More would hide each other.
    const std::size_t stride = rows.size() / 500 + 1;
    for (std::size_t index = 0; index < rows.size(); index += stride) {
        if (const BacktestRow& row = rows[index]; row.prediction) {
            const double actual = in_hours(row.actual());
            const char* colour = row.is_within() ? "#0072b2" : "#d55e00";
            chart.line({actual, in_hours(row.prediction->low)}, {actual, in_hours(row.prediction->high)},
                       row.is_within() ? "#0072b266" : colour);
            chart.dot({actual, in_hours(row.prediction->median)}, colour, row.call->vessel);
        }
    }
    return chart.svg();
}

std::string gap_chart(const GapMixture& mixture) {
    const std::span<const GapMixture::Bin> bins(mixture.bins().data(), mixture.bins().size() - 1);
    const double width = mixture.bin_width().count() / 60;
    double highest = 0;
    for (const auto& [observed, expected] : bins) {
        highest = std::max({highest, observed, expected.twin + expected.cycle + expected.pause});
    }
    Chart chart({width * static_cast<double>(bins.size()), "Minutes from a crane's move to its next"},
                {highest, "Gaps"});
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        const auto& [observed, expected] = bins[bin];
        const double middle = width * static_cast<double>(bin);
        double below = 0;
        for (const auto& [count, colour] : {std::pair{expected.pause, pause_colour},
                                            {expected.cycle, cycle_colour},
                                            {expected.twin, twin_colour}}) {
            chart.box({middle - (bin == 0 ? 0 : 0.45 * width), below}, {middle + 0.45 * width, below + count},
                      colour);
            below += count;
        }
        chart.dot({middle, observed}, "#1c2733",
                  fmt::format("{:.0f} in the log, {:.0f} by the fit", observed, below));
    }
    return chart.svg();
}

std::string length_chart(const Interruptions& interruptions) {
    const std::vector<double>& lengths = interruptions.lengths;
    const double total = std::accumulate(lengths.begin(), lengths.end(), 0.0);
    Chart chart({lengths.back() / 60 * 1.02, "Minutes that it lasts, at most"}, {100, "Percent"});
    Chart::Point before{};
    double held = 0;
    for (const double length : lengths) {
        const double minutes = length / 60;
        const double count = before[1] + 100 / static_cast<double>(lengths.size());
        chart.line(before, {minutes, count}, "#5b6773");
        chart.line({before[0], held}, {minutes, held + 100 * length / total}, pause_colour);
        held += 100 * length / total;
        before = {minutes, count};
    }
    return chart.svg();
}

}  // namespace quaysim::calibrate
