#include <fmt/format.h>

#include "model/io/scenario/scenario_file.hpp"
#include "model/terminal/policy_choice.hpp"
#include "sim/simulation/simulation.hpp"
#include "sim/study/format/format.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim {
namespace {

struct CheckOptions {
    std::string file;
    Overrides settings;
};

std::string contents_of_layout(const Layout& layout) {
    using study::counted;
    return fmt::format("{}, {}, {} and {}", counted(layout.nodes.size(), "node"),
                       counted(layout.edges.size(), "edge"), counted(layout.quay_cranes.size(), "quay crane"),
                       counted(layout.yard_blocks.size(), "yard block"));
}

void report_check(const CheckOptions& options, const LoadedLayout& loaded) {
    print_warnings(loaded.findings.warnings);
    fmt::print("{} is a valid layout of {}.\n", options.file, contents_of_layout(loaded.layout));
}

void report_check(const CheckOptions& options, const LoadedScenario& loaded) {
    const auto& [scenario, warnings] = loaded;
    const Findings dispatch = check_dispatch(scenario);
    print_warnings(warnings);
    print_warnings(dispatch.warnings);
    dispatch.throw_errors();
    fmt::print(
        "{} is a valid scenario: {} and {} on a layout of {}.\n", options.file,
        (scenario.vessels().empty() ? "" : study::counted(scenario.vessels().size(), "vessel") + ", ") +
            study::counted(box_count(scenario.jobs), "job"),
        study::counted(static_cast<std::size_t>(scenario.fleet.size), "AGV"),
        contents_of_layout(scenario.layout));
    if (const std::string choice = explain_policy(scenario); !choice.empty()) {
        fmt::print("{}\n", choice);
    }
}

}  // namespace

void add_check_command(Command& program) {
    Command command = program.subcommand("check", "Validate a layout or a scenario without simulating");
    auto& options = command.keep<CheckOptions>();
    command.text({"file", "FILE", "The layout or scenario", true}, options.file);
    command.texts({"--set", "KEY=VALUE", "Change a setting first. May be repeated"}, options.settings);
    command.on_run([&options] {
        std::visit([&options](const auto& loaded) { report_check(options, loaded); },
                   load_layout_or_scenario(options.file, options.settings));
    });
}

}  // namespace quaysim
