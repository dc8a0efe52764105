#include "tools/cli/carry_out.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim::study {

void add_run_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    Command command = options.add_command(program, rerun, "run", "Simulate a scenario many times");
    options.add_deadline(command, "Also give the chance of ending after S seconds");
    options.add_precision(command, "the mean is");
    options.add_details(command);
    options.add_shared(command);
    command.footer("Example: quaysim run terminal.yaml --set fleet.size=6 --deadline 10h --out results/six");
    command.on_run([&options] {
        const Scenario scenario = options.load();
        const bool details =
            options.wants_details(detail_rows(scenario) * static_cast<double>(scenario.runs));
        carry_out(options,
                  {StudyKind::run, {&scenario, 1}, {{}, {{&scenario}}, details}, [&](Runner& runner) {
                       return study_cases(runner, options.budget(scenario), options.deadline());
                   }});
    });
}

}  // namespace quaysim::study
