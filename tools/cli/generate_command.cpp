#include <fmt/format.h>

#include <array>

#include "model/io/layout/layout_file.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/new_file.hpp"

namespace quaysim {
namespace {

struct GenerateOptions {
    /// The flags are the keys of a layout's `generate`, so its reader checks them.
    Overrides recipe;
    std::string out;
    bool overwrite = false;
};

struct RecipeFlag {
    const char* flag;
    const char* value;
    const char* key;
    const char* help;
};

constexpr std::array<RecipeFlag, 15> recipe_flags{{
    {"--quay-cranes", "N", "quay_cranes", "Quay cranes (default 4)"},
    {"--yard-blocks", "N", "yard_blocks", "Yard blocks (default 10)"},
    {"--lanes", "N", "lanes", "Highway lanes, in alternate directions (default 4)"},
    {"--quay-transfer-points", "N", "quay_transfer_points", "Under each quay crane (default 2)"},
    {"--yard-transfer-points", "N", "yard_transfer_points", "At each block (default 4)"},
    {"--buffers", "N", "buffers", "Holding places before each quay crane (default 4)"},
    {"--parking", "N", "parking", "Parking places in all (default 12 for each quay crane)"},
    {"--quay-length", "M", "quay_length", "Default: 90 m a crane or 39 m a block, whichever is longer"},
    {"--vehicle-spacing", "M", "vehicle_spacing", "The vehicles' length and gap (default 20)"},
    {"--gantry-cranes", "N", "block.gantry_cranes", "On each block (default 2)"},
    {"--bays", "N", "block.bays", "Of each block (default 1)"},
    {"--racks", "N", "block.racks", "For lift-AGVs, at each block (default 0)"},
    {"--chargers", "N", "chargers", "They need --charger-power or --swap-time (default 0)"},
    {"--charger-power", "KW", "charger.power", "Of each charger"},
    {"--swap-time", "S", "charger.swap_time", "Makes the chargers swap batteries"},
}};

Layout layout_from_flags(const GenerateOptions& options) {
    try {
        LoadedLayout loaded =
            parse_layout("generate: {}", options.out.empty() ? "generated" : options.out, options.recipe);
        print_warnings(loaded.findings.warnings);
        return std::move(loaded.layout);
    } catch (const InputError& error) {
        std::vector<Problem> problems = error.problems();
        for (Problem& problem : problems) {
            problem.origin = {"", 0, problem.origin.key};
            if (problem.origin.key == "generate.chargers" && problem.remedy.starts_with("Add")) {
                problem.remedy = "Add --charger-power or --swap-time";
            }
            for (const RecipeFlag& flag : recipe_flags) {
                if (problem.origin.key == std::string("generate.") + flag.key) {
                    problem.origin.key = flag.flag;
                }
            }
        }
        throw InputError(problems);
    }
}

void write_generated_layout(const GenerateOptions& options) {
    const Layout layout = layout_from_flags(options);
    write_new_file(options.out, layout_yaml(layout), options.overwrite);
    if (!options.out.empty()) {
        fmt::print("Wrote {}: {} quay cranes, {} yard blocks, {} nodes and {} edges.\n", options.out,
                   layout.quay_cranes.size(), layout.yard_blocks.size(), layout.nodes.size(),
                   layout.edges.size());
    }
}

}  // namespace

void add_generate_command(Command& layout) {
    Command command =
        layout.subcommand("generate", "Make a terminal with blocks at right angles to the quay");
    auto& options = command.keep<GenerateOptions>();
    for (const RecipeFlag& flag : recipe_flags) {
        command.option({flag.flag, flag.value, flag.help},
                       [&options, key = flag.key](const std::string& value) {
                           options.recipe.push_back(fmt::format("generate.{}={}", key, value));
                       });
    }
    command.texts({"--set", "KEY=VALUE", "Any key of the layout, such as generate.block.capacity=1800"},
                  options.recipe);
    command.text({"--out", "FILE", "Where to write it (default: standard output)"}, options.out);
    command.flag("--overwrite", "Replace FILE if it exists", options.overwrite);
    command.footer("Example:\n  quaysim layout generate --quay-cranes 5 --yard-blocks 12 --out berth.yaml");
    command.on_run([&options] { write_generated_layout(options); });
}

}  // namespace quaysim
