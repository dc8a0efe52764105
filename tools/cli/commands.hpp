#pragma once

#include <vector>

#include "model/base/problem.hpp"
#include "tools/cli/command.hpp"

// Each subcommand has one function that adds it to its parent:
//
//     void add_greet_command(Command& program) {
//         Command command = program.subcommand("greet", "Say hello");
//         auto& options = command.keep<GreetOptions>();
//         command.text({"name", "", "Whom to greet", true}, options.name);
//         command.whole_number({"--times", "N", "How often"}, options.times, 1, 10);
//         command.on_run([&options] { greet(options); });
//     }

namespace quaysim {

/// To standard error, a line each.
void print_warnings(const std::vector<Problem>& warnings);

namespace study {
/// Adds run, replay, compare, size, attribute and rerun.
void add_study_commands(Command& program);
}  // namespace study

// Subcommands of `quaysim`.
void add_check_command(Command& program);
void add_calibrate_command(Command& program);
void add_solve_command(Command& program);
void add_export_command(Command& program);
void add_init_command(Command& program);

// Subcommands of `quaysim layout`.
void add_generate_command(Command& layout);
void add_import_command(Command& layout);
void add_draw_command(Command& layout);

}  // namespace quaysim
