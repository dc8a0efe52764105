#include <fmt/ranges.h>

#include <algorithm>

#include "model/fleet_planning/job_instance.hpp"
#include "model/io/instance/instance_file.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "model/io/text/limits.hpp"
#include "model/solvers/solve.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/new_file.hpp"

namespace quaysim {
namespace {

struct SolveRequest {
    std::string file;
    std::string solver = "auto";
    std::string formulation;
    std::optional<double> time_limit;
    std::uint64_t seed = 1;
    bool json = false;
    bool lp = false;
};

struct ExportRequest {
    std::string file;
    Overrides overrides;
    std::optional<std::uint32_t> run;
};

std::string solution_json(const solvers::Solution& solution) {
    std::string routes;
    for (const auto& route : solution.routes) {
        routes += fmt::format("{}[{}]", routes.empty() ? "" : ", ", fmt::join(route, ", "));
    }
    return fmt::format(
        "{{\n  \"format\": 1,\n  \"makespan\": {},\n  \"lower_bound\": {},\n  \"optimal\": {},\n"
        "  \"routes\": [{}],\n  \"starts\": [{}]\n}}\n",
        solution.makespan, solution.lower_bound, solution.optimal, routes, fmt::join(solution.starts, ", "));
}

std::string solution_text(const solvers::Solution& solution) {
    std::string text = fmt::format("Makespan {:.15g} s, ", solution.makespan);
    text += solution.optimal
                ? "proven optimal.\n"
                : fmt::format("not proven optimal. None is below {:.15g} s, which is {:.3g}% less.\n",
                              solution.lower_bound, 100 * (1 - solution.lower_bound / solution.makespan));
    for (std::size_t vehicle = 0; vehicle < solution.routes.size(); ++vehicle) {
        const auto& route = solution.routes[vehicle];
        text += fmt::format("Vehicle {}: {}\n", vehicle,
                            route.empty() ? "unused" : fmt::format("{}", fmt::join(route, " ")));
    }
    return text;
}

solvers::SolveOptions solve_options(const SolveRequest& request) {
    solvers::SolveOptions options{.solver = solvers::solver_named(request.solver).value(),
                                  .seed = request.seed};
    if (!request.formulation.empty() && !request.lp && options.solver != solvers::Solver::mip) {
        throw InputError(
            {{.key = "--formulation"}, "only the MIP has a formulation", "Add --solver mip or --lp"});
    }
    if (request.lp && request.json) {
        throw InputError(
            {{.key = "--lp"}, "it prints a model and solves nothing", "Leave out --json or --lp"});
    }
    options.formulation =
        request.formulation == "paper" ? solvers::Formulation::paper : solvers::Formulation::tight;
    const bool for_a_proof =
        options.solver == solvers::Solver::exact || options.solver == solvers::Solver::mip;
    options.limit.time = Seconds{request.time_limit.value_or(for_a_proof ? 60 : 10)};
    return options;
}

void solve_instance(const SolveRequest& request) {
    const auto begun = std::chrono::steady_clock::now();
    solvers::SolveOptions options = solve_options(request);
    const LoadedInstance loaded = load_instance(request.file);
    print_warnings(loaded.warnings);
    const solvers::Instance& instance = loaded.instance;
    if (const auto refusal = solvers::size_refusal(request.lp ? solvers::Solver::mip : options.solver,
                                                   instance.tasks.size(), instance.vehicles.size())) {
        throw InputError({{request.file}, *refusal, "Use --solver auto or --solver search"});
    }
    if (request.lp) {
        write_new_file("", solvers::lp_file(instance, options.formulation), false);
        return;
    }
    // Reading counts against the limit, but must not leave the solver with nothing.
    options.limit.time = std::max<Seconds>(options.limit.time - (std::chrono::steady_clock::now() - begun),
                                           options.limit.time / 10);
    const solvers::Solution solution = solvers::solve(instance, options);
    write_new_file("", request.json ? solution_json(solution) : solution_text(solution), false);
}

void export_instance(const ExportRequest& request) {
    LoadedScenario loaded = load_scenario(request.file, request.overrides);
    const Terminal terminal(std::move(loaded.scenario));
    const Scenario& scenario = terminal.scenario();
    if (scenario.crane_queues || scenario.traffic != TrafficModel::free) {
        loaded.warnings.push_back(
            {{request.file},
             "an instance has neither traffic nor crane queues, so its makespan is shorter",
             "To simulate the same, set traffic: free and crane_queues: false"});
    }
    print_warnings(loaded.warnings);
    const auto streams =
        request.run ? std::optional(RandomStreams(scenario.seed, *request.run)) : std::nullopt;
    write_new_file("", instance_yaml(job_instance(terminal, streams), Seconds{1} / Millis{1}), false);
}

}  // namespace

void add_solve_command(Command& program) {
    Command command =
        program.subcommand("solve", "Schedule one instance: tasks, vehicles and a matrix of times");
    auto& request = command.keep<SolveRequest>();
    command.text({"instance", "", "The instance file", true}, request.file);
    command.choice({"--solver", "NAME", "auto (default), exact, mip or search"}, request.solver,
                   {"auto", "exact", "mip", "search"});
    command.number({"--time-limit", "S", "Seconds by the clock. Default: 10, or 60 for exact and mip"},
                   request.time_limit, 0, limits::seconds);
    command.choice({"--formulation", "NAME", "Of the MIP: tight (default), or the paper's own, mended"},
                   request.formulation, {"tight", "paper"});
    command.whole_number({"--seed", "S", "For the search's random choices"}, request.seed, 0, UINT64_MAX);
    command.flag("--json", "Print the schedule as JSON, with each task's start", request.json);
    command.flag("--lp", "Print the MIP as an LP file for another solver, and solve nothing", request.lp);
    command.footer(
        "Examples:\n  quaysim solve instance.yaml --time-limit 5 --json\n"
        "  quaysim solve instance.yaml --lp --formulation paper > paper.lp");
    command.on_run([&request] { solve_instance(request); });
}

void add_export_command(Command& program) {
    Command command =
        program.subcommand("export", "Print a scenario's jobs and fleet as an instance for 'solve'");
    auto& request = command.keep<ExportRequest>();
    command.text({"scenario", "", "The scenario file", true}, request.file);
    command.whole_number({"--run", "K", "Use the times of run K, from 0, and not the expected ones"},
                         request.run, 0, limits::runs - 1);
    command.texts({"--set", "KEY=VALUE", "Change a setting of the scenario"}, request.overrides);
    command.footer(
        "Example:\n  quaysim export scenarios/paper_20.yaml --run 7 --set fleet.size=3 > instance.yaml");
    command.on_run([&request] { export_instance(request); });
}

}  // namespace quaysim
