#include <fmt/format.h>

#include "model/io/scenario/shipped.hpp"
#include "model/io/text/encoding.hpp"
#include "sim/study/format/format.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/new_file.hpp"

namespace quaysim {
namespace {

struct InitOptions {
    std::string folder = ".";
    bool overwrite = false;
};

void write_starter_files(const InitOptions& options) {
    const std::filesystem::path folder = options.folder;
    std::vector<NewFile> files;
    for (const char* name : {"layout.yaml", "scenario.yaml", "jobs.csv"}) {
        files.push_back(
            {folder / name, read_bytes(shipped_file(std::filesystem::path("scenarios/starter") / name))});
    }
    write_new_files(files, options.overwrite);
    for (const NewFile& file : files) {
        fmt::print("Wrote {}\n", file.path.string());
    }
    fmt::print("Edit them, then: quaysim run {}\n", study::shell_line({(folder / "scenario.yaml").string()}));
}

}  // namespace

void add_init_command(Command& program) {
    Command command = program.subcommand("init", "Write a commented layout and scenario to start from");
    auto& options = command.keep<InitOptions>();
    command.text({"DIR", "", "The folder, which is made if need be (default: the current one)"},
                 options.folder);
    command.flag("--overwrite", "Replace layout.yaml, scenario.yaml and jobs.csv if they exist",
                 options.overwrite);
    command.on_run([&options] { write_starter_files(options); });
}

}  // namespace quaysim
