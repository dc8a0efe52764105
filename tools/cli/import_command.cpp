#include <fmt/format.h>

#include "model/io/import/import.hpp"
#include "model/io/keys/value_types.hpp"
#include "model/io/layout/layout_file.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/text.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/import_advice.hpp"
#include "tools/cli/new_file.hpp"

namespace quaysim {
namespace {

Kilowatts parse_charger_power(const std::string& given) {
    const auto power = parse_quantity(given, Dimension::power);
    if (!power || *power < types::charging_power.range.min || *power > types::charging_power.range.max) {
        throw InputError({{"", 0, "--charger-power"},
                          in_quotes(given) + " is not a power above 0",
                          quantity_advice(Dimension::power)});
    }
    return {*power};
}

/// What `check` will say of the new file. The file is written all the same, so that it can be mended.
std::vector<Problem> doubts_about_import(const std::string& text, const std::string& name) {
    try {
        return parse_layout(text, name).findings.warnings;
    } catch (const InputError& error) {
        return error.problems();
    }
}

std::string import_summary(const ImportedLayout& imported) {
    const Layout& layout = imported.layout;
    std::string text =
        fmt::format("{} nodes, {} edges, {} quay cranes, {} yard blocks, {} chargers and {} parking nodes.\n",
                    layout.nodes.size(), layout.edges.size(), layout.quay_cranes.size(),
                    layout.yard_blocks.size(), layout.chargers.size(), layout.parking.size());
    text += imported.unassigned.empty() ? "" : "Stations left to assign:\n";
    for (const ForeignStation& station : imported.unassigned) {
        text += "  " + station.id + (station.label.empty() ? "" : " (" + station.label + ")") + "\n";
    }
    return text;
}

void import_and_write(const ImportArguments& arguments) {
    std::error_code different;
    if (std::filesystem::equivalent(arguments.file, arguments.out, different)) {
        throw InputError({{arguments.out}, "this is the file being imported", "Give --out another name"});
    }
    const std::string bytes = read_bytes(arguments.file);
    const ImportedLayout imported = import_layout(bytes, arguments.file, arguments.options);
    const std::string text = imported_yaml(imported);
    write_new_file(arguments.out, text, arguments.overwrite);
    const std::string name = arguments.out.empty() ? "the layout" : arguments.out;
    print_warnings(imported.warnings);
    print_warnings(doubts_about_import(text, name));
    fmt::print(arguments.out.empty() ? stderr : stdout, "Wrote {}: {}{}", name, import_summary(imported),
               next_steps(arguments, bytes, imported));
}

}  // namespace

void add_import_command(Command& layout) {
    Command command = layout.subcommand("import", "Convert a VDMA LIF or openTCS layout");
    auto& arguments = command.keep<ImportArguments>();
    ImportOptions& options = arguments.options;
    command.text({"FILE", "", "LIF JSON or openTCS plant-model XML", true}, arguments.file);
    command.text({"--out", "FILE", "Where to write the layout (default: standard output)"}, arguments.out);
    command.flag("--overwrite", "Replace that file if it exists", arguments.overwrite);
    command.texts({"--quay-cranes", "PATTERN", "The stations that are quay cranes"}, options.quay_cranes);
    command.texts({"--yard-blocks", "PATTERN", "The stations that are yard blocks"}, options.yard_blocks);
    command.texts({"--chargers", "PATTERN", "The stations that are chargers"}, options.chargers);
    command.texts({"--parking", "PATTERN", "Where the fleet parks (default: openTCS park positions)"},
                  options.parking);
    command.texts({"--holding", "PATTERN", "Where vehicles wait for a quay crane"}, options.holding);
    command.option(
        {"--charger-power", "KW", "Of each charger (default 150)"},
        [&options](const std::string& given) { options.charger_power = parse_charger_power(given); });
    command.text({"--vehicle-type", "ID", "Only what this LIF vehicle type or openTCS routing group may use"},
                 options.vehicle_type);
    command.text({"--level", "ID", "LIF: only the layouts with this layoutId or originId"}, options.level);
    command.flag("--separate-lanes", "Opposite edges along one course are two lanes, not one",
                 options.separate_lanes);
    command.footer(
        "A pattern has * and ?, and matches a station's id, name or type, or else node ids.\n"
        "NAME=PATTERN joins all matches into one station. Patterns may be repeated.\n\n"
        "Example:\n  quaysim layout import plant.xml --quay-cranes 'STS*' --yard-blocks 'Block*' --out "
        "berth.yaml");
    command.on_run([&arguments] { import_and_write(arguments); });
}

}  // namespace quaysim
