#include <fmt/format.h>

#include <cstdio>
#include <exception>

#include "sim/simulation/simulation.hpp"
#include "sim/study/store/file.hpp"
#include "sim/study/workers/ranks.hpp"
#include "sim/study/workers/signals.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim {
namespace {

/// Ctrl-C gives study::interrupted_status.
enum class ExitStatus { done = 0, fault = 1, bad_input = 2, run_stuck = 3 };

void run_program(const std::vector<std::string>& arguments) {
    Command program("quaysim", "Simulates AGVs and cranes in an automated container terminal.",
                    QUAYSIM_VERSION);
    program.footer("'quaysim COMMAND --help' describes a command.");

    // In the order of `--help`.
    study::add_study_commands(program);
    add_calibrate_command(program);
    add_check_command(program);
    add_solve_command(program);
    add_export_command(program);

    add_init_command(program);
    Command layout = program.subcommand("layout", "Make, convert or draw a layout");
    add_generate_command(layout);
    add_import_command(layout);
    add_draw_command(layout);

    program.run(arguments);
}

ExitStatus run_and_explain(const std::vector<std::string>& arguments) {
    try {
        run_program(arguments);
        if (std::fflush(stdout) != 0) {
            throw study::StudyStopped("cannot write to standard output.");
        }
        return ExitStatus::done;
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems()) {
            fmt::print(stderr, "error: {}\n", describe(problem));
        }
        return ExitStatus::bad_input;
    } catch (const RunStuck& error) {
        fmt::print(stderr, "error: {}\n", error.what());
        return ExitStatus::run_stuck;
    } catch (const study::StudyStopped& error) {
        fmt::print(stderr, "error: {}\n", error.what());
        return ExitStatus::fault;
    } catch (const std::bad_alloc&) {
        fmt::print(stderr, "error: out of memory.\n");
        return ExitStatus::fault;
    } catch (const std::exception& error) {
        fmt::print(stderr, "internal fault: {}\n", error.what());
        return ExitStatus::fault;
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
    quaysim::study::stop_at_signals();
    const auto status = quaysim::run_and_explain({argv + 1, argv + argc});
    quaysim::study::dismiss_other_ranks(static_cast<int>(status));
    return static_cast<int>(status);
}
