#include <fmt/core.h>

#include <cstdio>
#include <exception>

#include "sim/run/simulation.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim {
namespace {

enum class ExitStatus { done = 0, internal_fault = 1, bad_input = 2, run_stuck = 3 };

void run_program(const std::vector<std::string>& arguments) {
    Command program("quaysim", "Simulates AGVs and cranes in an automated container terminal.",
                    QUAYSIM_VERSION);
    program.footer("'quaysim COMMAND --help' describes a command.");

    // In the order of `--help`.
    add_solve_command(program);
    add_export_command(program);

    add_init_command(program);
    Command layout = program.subcommand("layout", "Make, convert or draw a layout");
    add_generate_command(layout);
    add_import_command(layout);

    program.run(arguments);
}

ExitStatus run_and_explain(const std::vector<std::string>& arguments) {
    try {
        run_program(arguments);
        return ExitStatus::done;
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems()) {
            fmt::print(stderr, "error: {}\n", describe(problem));
        }
        return ExitStatus::bad_input;
    } catch (const RunStuck& error) {
        fmt::print(stderr, "error: {}\n", error.what());
        return ExitStatus::run_stuck;
    } catch (const std::exception& error) {
        fmt::print(stderr, "internal fault: {}\n", error.what());
        return ExitStatus::internal_fault;
    }
}

}  // namespace

void print_warnings(const std::vector<Problem>& warnings) {
    for (const Problem& warning : warnings) {
        fmt::print(stderr, "warning: {}\n", describe(warning));
    }
}

}  // namespace quaysim

int main(int argc, char** argv) {
    return static_cast<int>(quaysim::run_and_explain({argv + 1, argv + argc}));
}
