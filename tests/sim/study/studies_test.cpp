#include "sim/study/studies/studies.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "sim/study/format/case_words.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/results/results.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim::study {
namespace {

Scenario quick_default(Overrides overrides = {}) {
    overrides.insert(overrides.begin(), {"dispatch.policy=fifo", "runs=12"});
    return shipped("default", overrides);
}

Variants fleets_of(std::vector<std::string> sizes) {
    return load_variants(
        {{"fleet.size", std::move(sizes)}},
        [](std::size_t /*which*/, const Overrides& varied) { return quick_default(varied); });
}

/// What `work` prints, when it is run in an empty folder. Any file that it leaves there fails the test.
std::string printed_by(const std::function<void()>& work) {
    namespace fs = std::filesystem;
    const fs::path before = fs::current_path();
    const fs::path folder = fs::temp_directory_path() / ("quaysim-quiet-" + std::to_string(::getpid()));
    fs::create_directory(folder);
    fs::current_path(folder);
    std::FILE* sink = std::tmpfile();
    std::fflush(nullptr);
    const std::array<int, 2> own = {::dup(STDOUT_FILENO), ::dup(STDERR_FILENO)};
    ::dup2(::fileno(sink), STDOUT_FILENO);
    ::dup2(::fileno(sink), STDERR_FILENO);
    CHECK_NOTHROW(work());
    std::fflush(nullptr);
    ::dup2(own[0], STDOUT_FILENO);
    ::dup2(own[1], STDERR_FILENO);
    ::close(own[0]);
    ::close(own[1]);
    std::string printed(4096, '\0');
    std::rewind(sink);
    printed.resize(std::fread(printed.data(), 1, printed.size(), sink));
    std::fclose(sink);
    fs::current_path(before);
    CHECK(fs::is_empty(folder));
    fs::remove_all(folder);
    return printed;
}

std::vector<void (*)(int)> signal_handlers() {
    std::vector<void (*)(int)> handlers;
    for (int signal = 1; signal < NSIG; ++signal) {
        struct sigaction action {};
        ::sigaction(signal, nullptr, &action);
        handlers.push_back(action.sa_handler);
    }
    return handlers;
}

/// The mean over the vehicles of one run, straight from the simulator.
double blocked_seconds(const Scenario& scenario, std::uint32_t run) {
    double sum = 0;
    for (const VehicleMeasures& vehicle : Simulation(scenario).run(run, EngineKind::calendar).vehicles) {
        sum += in_seconds(vehicle.spent(Activity::blocked));
    }
    return sum / scenario.fleet.size;
}

struct Listener : Progress {
    void show(std::uint64_t done, std::uint64_t total) override { shown = {done, total}; }
    void warn(const Problem& warning) override { warnings.push_back(warning.what); }

    std::pair<std::uint64_t, std::uint64_t> shown;
    std::vector<std::string> warnings;
};

TEST_CASE("without a store and a display, a study prints nothing, writes nothing and takes no signal") {
    const Scenario scenario = quick_default();
    const Variants variants = fleets_of({"1", "4"});
    const auto handlers = signal_handlers();
    CHECK(printed_by([&] {
              CHECK(run(scenario).summary.featured_case().stats.runs == 12);
              CHECK(replay(scenario, 7).summary.mean_makespan() ==
                    in_seconds(Simulation(scenario).run(7, EngineKind::calendar).makespan));
              CHECK(compare(variants, {}, {{.workers = 2}}).summary.best == 1);
              // Twelve runs are too few for a deadline, which is worth a warning.
              CHECK(size(scenario, {.goal = {.deadline = 1e6}}).summary.scenario.fleet.size == 1);
              CHECK(attribute(scenario).summary.attribution->delay.value > 0);
          }) == "");
    CHECK(signal_handlers() == handlers);
}

TEST_CASE("a display hears of the runs and the warnings") {
    Listener listener;
    size(quick_default(), {.goal = {.deadline = 1e6}, .fleets = {3}}, {.progress = &listener});
    CHECK(listener.shown == std::pair<std::uint64_t, std::uint64_t>{59, 59});
    REQUIRE(listener.warnings.size() == 1);
    CHECK(listener.warnings.front().starts_with("12 runs cannot show"));
}

TEST_CASE("a study can be about another measure than the makespan") {
    const Scenario scenario = quick_default();
    const StudyResult blocked = run(scenario, {"agv_blocked_s"});
    const std::vector<double> values = blocked.runner->values({0, {0, 12}});
    for (std::uint32_t number = 0; number < 12; ++number) {
        CHECK(std::abs(values[number] - blocked_seconds(scenario, number)) < 0.001);
    }
    const Summary& summary = blocked.summary;
    CHECK(summary.featured_case().stats.mean.value == mean_of(values));
    CHECK(summary.featured_case().stats.sd > 0);
    CHECK(values[summary.replays.back().run] == summary.featured_case().stats.max);
    CHECK(summary.mean_makespan() == run(scenario).summary.featured_case().stats.mean.value);
    CHECK(format_answer(summary).starts_with("The mean AGV blocked time is"));
    CHECK(summary_json(summary, "").find("\"agv_blocked_s\": {") != std::string::npos);

    // One vehicle has the longest call, but nothing blocks it.
    CHECK(compare(fleets_of({"4", "1"}), {"agv_blocked_s"}).summary.best == 1);
    CHECK(size(scenario, {"agv_blocked_s", {}, {1, 2, 3, 4}}).summary.scenario.fleet.size == 1);
    CHECK(size(scenario, {makespan_column, {}, {1, 2, 3, 4}}).summary.scenario.fleet.size > 1);
    const Attribution distance = *attribute(scenario, {"agv_loaded_m"}).summary.attribution;
    CHECK(distance.baseline > 0);
    // Without delays for each edge, edges are joined into lanes, whose lengths are rounded.
    CHECK(std::abs(distance.delay.value) < 0.01);
}

TEST_CASE("the bounds of a fleet are those that its runs report, and hold for smaller fleets") {
    const Variants variants = fleets_of({"1", "2", "5"});
    const StudyResult bounds = compare(variants, {"lower_bound_s"});
    const StudyResult makespans = compare(variants);
    for (std::size_t which = 0; which < 3; ++which) {
        const std::vector<double> own = makespans.runner->lower_bounds({which, {0, 12}});
        CHECK(own == bounds.runner->values({which, {0, 12}}));
        for (std::size_t smaller = 0; smaller <= which; ++smaller) {
            CHECK(std::ranges::equal(own, makespans.runner->values({smaller, {0, 12}}), std::less_equal<>{}));
        }
    }
    CHECK(bounds.runner->lower_bounds({0, {0, 12}}).empty());
}

TEST_CASE("size cuts the runs of a long call only") {
    Scenario scenario = quick_default({"runs=5000"});
    CHECK(usual_runs_of_size(scenario, 0.95) == 5000);
    scenario.jobs.resize(3000);
    CHECK(usual_runs_of_size(scenario, 0.95) == 1000);
    scenario.jobs.resize(100'000);
    CHECK(usual_runs_of_size(scenario, 0.95) == 300);
    CHECK(usual_runs_of_size(scenario, 0.99) == 1500);
}

TEST_CASE("long times are in hours and minutes, and values in words") {
    CHECK(format_time(612.44) == "612.4 s");
    CHECK(format_time(1400.4) == "23 min 20 s");
    CHECK(format_time(3599.7) == "1 h");
    CHECK(format_time(556'900) == "154 h 42 min");
    CHECK(format_time(-3753.25, 0.001) == "-1 h 2 min 33.25 s");
    CHECK(key_in_words("layout.generate.block.gantry_cranes") == "block gantry cranes");
    using Texts = std::vector<std::string>;
    CHECK(values_in_words("k", {"[]", "plans/north.yaml", "{dist: uniform, min: 1, max: 2}",
                                "[" + std::string(50, '1') + "]"}) ==
          Texts{"none", "north", "uniform, min 1, max 2", "variant 4"});
    CHECK(values_in_words("k", {"a/x.yaml", "b/x.yaml"}) == Texts{"a/x.yaml", "b/x.yaml"});
}

TEST_CASE("a measure that the study lacks is refused before the store is opened") {
    const Resources unopened{
        .open_journal = []() -> std::unique_ptr<Journal> { throw std::logic_error("opened"); }};
    CHECK_THROWS_AS(run(quick_default(), {"agv_bloked_s"}, unopened), InputError);
    CHECK_THROWS_AS(run(quick_default(), {"agv_charging_s"}, unopened), InputError);
}

TEST_CASE("results are worded in the measure's own unit") {
    const std::string answer = format_answer(run(quick_default(), {"agv_loaded_m"}).summary);
    CHECK(answer.find("AGV loaded distance is") != std::string::npos);
    CHECK(answer.find(" m") != std::string::npos);
}

}  // namespace
}  // namespace quaysim::study
