#include "tools/cli/carry_out.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim::study {

void add_attribute_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    Command command =
        options.add_command(program, rerun, "attribute", "Find what each source of uncertainty costs");
    options.add_precision(command, "each source's delay is");
    options.add_shared(command);
    command.footer(
        "It takes up to 31 times as long as 'run', as it also simulates with sources switched off.\n"
        "Example: quaysim attribute terminal.yaml --runs 1000");
    command.on_run([&options] {
        const Scenario scenario = options.load();
        carry_out(options,
                  {StudyKind::attribute, {&scenario, 1}, source_cases(scenario), [&](Runner& runner) {
                       return study_sources(runner, options.budget(scenario));
                   }});
    });
}

}  // namespace quaysim::study
