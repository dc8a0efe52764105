#include "tools/cli/carry_out.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim::study {

void add_replay_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    auto& run = program.keep<std::uint32_t>();
    Command command =
        options.add_command(program, rerun, "replay", "Simulate one run on SimGrid, and write its trace");
    options.add_question(command, {"--run", "K", "The run, as numbered in runs.csv (default 0)"},
                         [&run](const std::string& given) {
                             run = static_cast<std::uint32_t>(Command::parse_whole_number(
                                 "--run", given, 0, RandomStreams::first_planning_run - 1));
                         });
    options.add_shared(command);
    command.footer("Example: quaysim replay terminal.yaml --run 17 --out results/run17");
    command.on_run([&options, &run] {
        const Scenario scenario = options.load();
        carry_out(options,
                  {StudyKind::replay, {&scenario, 1}, {{}, {{&scenario}}, true}, [run](Runner& runner) {
                       return study_one_run(runner, run);
                   }});
    });
}

}  // namespace quaysim::study
