#include "tools/cli/saved_answers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/study/format/format.hpp"
#include "sim/study/results/result_changes.hpp"
#include "sim/study/store/file.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim::study {

void print_saved_answer(const SavedStudy& saved) {
    const std::string folder = saved.folder.string();
    if (!saved.is_of_this_release()) {
        fmt::print(stderr, "This is the stored answer of quaysim {}. For that of {}:\n  {} --out NEW\n",
                   saved.record.version, QUAYSIM_VERSION, shell_line({"quaysim", "rerun", folder}));
    }
    if (!saved.is_intact()) {
        print_warnings({{{folder}, "some of its results have since been removed or changed"}});
    }
    std::vector<std::string> files = saved.record.files;
    std::erase_if(files, [&saved](const std::string& name) { return !is_there(saved.folder / name); });
    fmt::print("{}\nResults are in {}: {}\n", saved.answer(), folder, fmt::join(files, ", "));
}

void tell_how_results_compare(const SavedStudy& earlier, const std::filesystem::path& again) {
    if (std::error_code missing;
        !earlier.is_finished() || std::filesystem::equivalent(earlier.folder, again, missing)) {
        return;
    }
    const auto [tables, change] = compare_tables(earlier, again);
    const std::string& version = earlier.record.version;
    if (change) {
        const std::string answer = earlier.answer();
        fmt::print(stderr,
                   "warning: the results differ from those that quaysim {} saved. The first change is at {}\n"
                   "The saved answer was: {}\n",
                   version, describe(*change), answer.substr(0, answer.find("\n\n")));
    } else if (!earlier.is_of_this_release() && tables == 0) {
        print_warnings(
            {{{earlier.folder.string()},
              "no table of quaysim " + version + " is left to compare, so the results may differ"}});
    } else if (!earlier.is_of_this_release()) {
        fmt::print(stderr, "The results are the same as those that quaysim {} saved.\n", version);
    }
}

}  // namespace quaysim::study
