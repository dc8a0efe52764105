#include <doctest/doctest.h>

#include "model/calibration/backtest.hpp"
#include "tests/model/calibration/made_logs.hpp"

namespace quaysim::test {
namespace {

CraneFit fit_of(const LogRecipe& recipe) {
    const MoveLog log = made_log(recipe);
    return fit_cranes(log, all_calls(log)).value();
}

bool is_near(double value, double truth, double share) {
    return std::abs(value - truth) <= share * truth;
}

TEST_CASE("the mean cycle comes through rounding, pauses and twin lifts") {
    for (const LogRecipe& recipe :
         std::vector<LogRecipe>{{},
                                {.resolution = Millis{1000}},
                                {.cycle = Distribution(100)},
                                {.cycle = Distribution::lognormal(50, 12)},
                                {.cycle = Distribution::gamma(90, 50)},
                                {.cycle = Distribution::triangular(70, 90, 200), .pause_chance = 0},
                                // A cut-off at ten minutes would put this cycle a quarter too high.
                                {.pause_chance = 0.15, .pause = Distribution::exponential(300)},
                                {.twin_chance = 0.25},
                                {.twin_chance = 0.1, .tells_sizes = true}}) {
        const CraneFit fit = fit_of(recipe);
        CAPTURE(recipe.cycle.mean());
        CAPTURE(recipe.twin_chance);
        CHECK(is_near(fit.cycle.count(), recipe.cycle.mean(), 0.02));
        const double lifts = fit.cycles + fit.pauses.count;
        CHECK(std::abs(fit.twin_lifts / lifts - recipe.twin_chance) < 0.02);
        const double paused = recipe.pause_chance * recipe.pause.mean();
        CHECK(std::abs(fit.pauses.total / fit.crane_time - paused / (paused + recipe.cycle.mean())) < 0.04);
        CHECK(fit.breaks.list().empty());
        CHECK(fit.crane_factors.at(0) == 1);
        CHECK(fit.kind_factors[0] == 1);
    }
    // Rounding alone would add 60 * 60 / 6 to the variance, and make 35 s of it.
    CHECK(is_near(fit_of({}).cycle_spread * 110, 25, 0.06));
}

TEST_CASE("cranes and kinds of move differ only if the log shows it") {
    const CraneFit fit = fit_of({.first_crane = 1.3, .loads = 1.25});
    CHECK(is_near(fit.cycle_of(QuayCraneId{0}, JobKind::load).count(), 110 * 1.3 * 1.25, 0.03));
    CHECK(is_near(fit.cycle_of(QuayCraneId{1}, JobKind::discharge).count(), 110, 0.03));
    const CraneFit by_call = fit_of({.calls = 60, .pace = Distribution::lognormal(1, 0.1)});
    CHECK(is_near(by_call.call_spread, 0.1, 0.3));
    CHECK(by_call.crane_factors.at(0) == 1);
}

TEST_CASE("loads that are stamped at the vehicle, among discharges, change no cycle") {
    MoveLog log = made_log({.cycle = Distribution::lognormal(110, 10), .resolution = Millis{1000}});
    Draws draws = RandomStreams(1, 0).draws(Purpose::job_list, 1);
    for (LoggedCall& call : log.calls) {
        for (Stint& stint : call.stints) {
            for (LoggedMove& move : std::span(stint.moves).subspan(1, stint.moves.size() - 2)) {
                move.kind = draws.uniform() < 0.5 ? JobKind::load : JobKind::discharge;
                move.time -= Millis{move.kind == JobKind::load ? 70'000 : 0};
            }
        }
    }
    const CraneFit fit = fit_cranes(log, all_calls(log)).value();
    CHECK(is_near(fit.cycle.count(), 110, 0.01));
    CHECK(is_near(fit.cycle_spread * 110, 10, 0.1));
    CHECK(fit.kind_factors[1] == 1);
}

TEST_CASE("gaps between shifts and stops of all cranes are no pauses") {
    const CraneFit fit = fit_of({.calls = 40, .twin_chance = 0.2, .shift_break = 2400});
    CHECK(is_near(fit.cycle.count(), 110, 0.02));
    REQUIRE(fit.breaks.list().size() == 3);
    for (std::size_t shift = 0; shift < 3; ++shift) {
        CHECK(std::chrono::abs(fit.breaks.list()[shift].start - std::chrono::hours{6 + 8 * shift}) <=
              std::chrono::minutes{2});
        CHECK(is_near(in_seconds(fit.breaks.list()[shift].length), 2400, 0.1));
    }
    // A day's work from 05:00 meets all three.
    Millis breaks{};
    for (const DailyBreaks::Break& each : fit.breaks.list()) {
        breaks += each.length;
    }
    constexpr std::chrono::hours five{5};
    CHECK(fit.breaks.finish(five, DailyBreaks::day - breaks) == five + DailyBreaks::day);
    CHECK(fit.breaks.working_time(five, five + 2 * DailyBreaks::day) == 2 * (DailyBreaks::day - breaks));

    const CraneFit stopped = fit_of({.pause_chance = 0.005, .stoppage = 10000});
    // Now and then the cranes' own pauses coincide too.
    CHECK((stopped.stoppages.count >= 10 && stopped.stoppages.count <= 12));
    CHECK(is_near(stopped.stoppages.total.count(), 10 * 10000, 0.02));
}

TEST_CASE("the 90% intervals hold about 90% of the calls") {
    for (const LogRecipe& recipe :
         std::vector<LogRecipe>{{.calls = 300, .moves = Distribution::uniform(60, 200)},
                                {.calls = 300,
                                .moves = Distribution::uniform(60, 200),
                                .pace = Distribution::lognormal(1, 0.1),
                                .pause_chance = 0.005,
                                .twin_chance = 0.2,
                                .shift_break = 1800}}) {
        const MoveLog log = made_log(recipe);
        const BacktestScore score = score_of(backtest(log, 1));
        // 270 are expected, with a standard deviation of 5.2.
        CHECK(score.predicted == 300);
        CHECK(score.within >= 255);
        CHECK(score.within <= 285);
    }
}

TEST_CASE("pauses of a crane with time to spare do not lengthen the predictions") {
    // The first crane never pauses and takes 300 * 110 s. The second has a third of that work, and pauses
    // for 1.3 times as long as it works.
    MoveLog log = made_log({.calls = 8, .cranes = 1, .moves = Distribution(300), .pause_chance = 0});
    const MoveLog helpers = made_log({.calls = 8,
                                      .cranes = 1,
                                      .moves = Distribution(100),
                                      .pause_chance = 0.1,
                                      .pause = Distribution(1430)});
    log.cranes.add("QC2");
    for (std::size_t index = 0; index < log.calls.size(); ++index) {
        LoggedCall& call = log.calls[index];
        call.stints.push_back({QuayCraneId{1}, helpers.calls[index].stints.front().moves});
        call = {call.vessel, call.stints, std::min(call.first, helpers.calls[index].first),
                std::max(call.last, helpers.calls[index].last), 400};
    }
    // Spread over all 400 moves, the pauses would add a third to the first crane's time.
    CHECK(fit_calls(log, all_calls(log)).value().pause_scale < 0.3);
    CHECK(score_of(backtest(log, 1)).median_error < 0.1);
    const MoveLog at_random = made_log({});
    CHECK(fit_calls(at_random, all_calls(at_random)).value().pause_scale == 1);
}

TEST_CASE("a call's own times do not reach its prediction") {
    MoveLog log = made_log({.calls = 3, .cranes = 2, .moves = Distribution(150), .twin_chance = 0.2});
    const std::vector<BacktestRow> before = backtest(log, 1);
    LoggedCall& call = log.calls[1];
    for (Stint& stint : call.stints) {
        for (LoggedMove& move : stint.moves) {
            move.time += move.time - call.first;
        }
    }
    call.last += call.last - call.first;
    const std::vector<BacktestRow> after = backtest(log, 1);
    CHECK(after[1].prediction.value().median == before[1].prediction.value().median);
    CHECK(after[1].prediction.value().high == before[1].prediction.value().high);
    CHECK(after[0].prediction.value().median > before[0].prediction.value().median * 1.2);
}

TEST_CASE("steady cranes are predicted by arithmetic, and a lone call not at all") {
    const LogRecipe steady{
        .calls = 2, .moves = Distribution(41), .cycle = Distribution(120), .pause_chance = 0};
    const MoveLog log = made_log(steady);
    const CallPrediction prediction = backtest(log, 1).front().prediction.value();
    CHECK(is_near(prediction.median.count(), 40 * 120, 0.001));
    CHECK(is_near(prediction.high.count(), 40 * 120, 0.001));
    const MoveLog lone = made_log({.calls = 1});
    CHECK_FALSE(backtest(lone, 1).front().prediction);
}

}  // namespace
}  // namespace quaysim::test
