#include "sim/study/workers/ranks.hpp"
#include "sim/study/workers/signals.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/exit_status.hpp"

namespace quaysim {
namespace {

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

}  // namespace
}  // namespace quaysim

int main(int argc, char** argv) {
    quaysim::study::stop_at_signals();
    const auto status = quaysim::run_and_explain([=] { quaysim::run_program({argv + 1, argv + argc}); });
    quaysim::study::dismiss_other_ranks(static_cast<int>(status));
    return static_cast<int>(status);
}
