#include <fmt/format.h>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/simulation/simulation.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/new_file.hpp"
#include "tools/report/layout_drawing.hpp"

namespace quaysim {
namespace {

struct DrawOptions {
    std::string file;
    Overrides overrides;
    std::string out;
    bool overwrite = false;
};

/// For a scenario, the findings include those that depend on its fleet and jobs.
LoadedLayout layout_with_findings(const DrawOptions& options) {
    const FileKind kind = Document::from_file(options.file).kind();
    if (kind == FileKind::instance) {
        throw InputError({{options.file},
                          "this is a scheduling instance, which has no layout",
                          "Give a layout or a scenario"});
    }
    LoadedLayout loaded = inspect_layout(options.file, options.overrides);
    if (kind == FileKind::scenario && loaded.findings.errors.empty()) {
        try {
            const auto [scenario, warnings] = load_scenario(options.file, options.overrides);
            loaded.findings = check_dispatch(scenario);
            loaded.findings.warnings.insert(loaded.findings.warnings.begin(), warnings.begin(),
                                            warnings.end());
        } catch (const InputError& error) {
            loaded.findings.errors = error.problems();
        }
    }
    return loaded;
}

void draw_layout(const DrawOptions& options) {
    const LoadedLayout loaded = layout_with_findings(options);
    print_warnings(loaded.findings.warnings);
    if (loaded.layout.nodes.empty()) {
        loaded.findings.throw_errors();
    }
    for (const Problem& problem : loaded.findings.errors) {
        fmt::print(stderr, "error: {}\n", describe(problem));
    }
    if (std::error_code missing; std::filesystem::equivalent(options.file, options.out, missing) ||
                                 std::filesystem::equivalent(loaded.layout.file, options.out, missing)) {
        throw InputError(
            {{options.out}, "the drawing would replace its own input", "Give --out another name"});
    }
    write_new_file(options.out, report::layout_svg(loaded.layout, loaded.findings), options.overwrite);
    if (!options.out.empty()) {
        fmt::print("Wrote {}{}\n", options.out,
                   loaded.findings.errors.empty() ? "" : ", with its errors marked");
    }
}

}  // namespace

void add_draw_command(Command& layout) {
    Command command = layout.subcommand("draw", "Draw a layout as SVG, and mark what is wrong with it");
    auto& options = command.keep<DrawOptions>();
    command.text({"FILE", "", "A layout, or a scenario that names one", true}, options.file);
    command.texts({"--set", "KEY=VALUE", "Change a key of the file"}, options.overrides);
    command.text({"--out", "FILE", "Where to write the SVG (default: standard output)"}, options.out);
    command.flag("--overwrite", "Replace that file if it exists", options.overwrite);
    command.footer("Example:\n  quaysim layout draw berth.yaml --out berth.svg");
    command.on_run([&options] { draw_layout(options); });
}

}  // namespace quaysim
