#include "tools/cli/commands.hpp"
#include "tools/cli/study_options.hpp"

namespace quaysim::study {
namespace {

void add_recordable_commands(Command& program, const Rerun* rerun) {
    add_run_command(program, rerun);
    add_replay_command(program, rerun);
    add_compare_command(program, rerun);
    add_size_command(program, rerun);
    add_attribute_command(program, rerun);
}

void run_again(Rerun& rerun) {
    const std::optional<Record> record = read_record(rerun.folder);
    if (!record) {
        throw InputError(Problem{{rerun.folder.string()},
                                 "this is not a result folder, as it has no " + record_file("").string(),
                                 "Name the folder that a study's --out named"});
    }
    rerun.record = *record;
    if (record->version != QUAYSIM_VERSION) {
        print_warnings(
            {{{rerun.folder.string()},
              "the study was made with quaysim " + record->version + ", so its results may differ"}});
    }
    Command recorded("quaysim", "", QUAYSIM_VERSION);
    add_recordable_commands(recorded, &rerun);
    recorded.run(record->question);
}

}  // namespace

void add_study_commands(Command& program) {
    add_recordable_commands(program, nullptr);
    Command command = program.subcommand("rerun", "Do a study again from what its result folder records");
    auto& rerun = command.keep<Rerun>();
    command.option({"folder", "DIR", "The result folder", true},
                   [&rerun](const std::string& given) { rerun.folder = given; });
    rerun.execution.add_to(command);
    command.footer("Example: quaysim rerun results/compare-001 --out results/again");
    command.on_run([&rerun, command] {
        rerun.arguments = command.arguments();
        run_again(rerun);
    });
}

}  // namespace quaysim::study
