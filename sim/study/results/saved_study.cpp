#include "sim/study/results/saved_study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/store/file.hpp"

namespace quaysim::study {
namespace {

std::string contents_of(const std::filesystem::path& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

InputChange first_change(const std::string& then, const std::string& now) {
    const auto at = static_cast<std::size_t>(
        std::mismatch(then.begin(), then.end(), now.begin(), now.end()).first - then.begin());
    const std::size_t start = at == 0 ? 0 : then.rfind('\n', at - 1) + 1;
    const auto line_of = [start](const std::string& text) {
        return text.substr(start, text.find('\n', start) - start);
    };
    return {line_of(then), line_of(now)};
}

std::string without_layout(std::string scenario) {
    const std::size_t start = scenario.find("\nlayout:");
    return start == std::string::npos ? scenario
                                      : scenario.erase(start, scenario.find("\njobs:", start) - start);
}

/// Another release writes other keys for the same scenario.
std::string as_this_release_writes(const std::string& scenario) {
    try {
        return scenario_yaml(parse_scenario(scenario).scenario);
    } catch (const InputError&) {
        return scenario;
    }
}

/// 0.1.0 did not read a job list's vessels, hatches, sizes and containers, nor did its `size` cut the runs of
/// a long call.
Scenario as_first_release_reads(Scenario scenario, const std::string& saved, bool may_have_more_runs) {
    constexpr std::string_view runs = "\nruns: ";
    if (const std::size_t at = saved.find(runs); may_have_more_runs && at != std::string::npos) {
        scenario.runs = std::max<std::uint64_t>(scenario.runs,
                                                std::strtoull(saved.c_str() + at + runs.size(), nullptr, 10));
    }
    for (Job& job : scenario.jobs) {
        job.vessel = {};
        job.hatch.reset();
        job.size = Job{}.size;
        job.container.clear();
    }
    return scenario;
}

}  // namespace

std::optional<SavedStudy> SavedStudy::in(const std::filesystem::path& folder) {
    std::optional<Record> record = read_record(folder);
    return record ? std::optional(SavedStudy{folder, std::move(*record)}) : std::nullopt;
}

bool SavedStudy::is_of_this_release() const {
    return record.version == QUAYSIM_VERSION;
}

bool SavedStudy::is_finished() const {
    return is_there(record_folder(folder) / answer_name);
}

std::string SavedStudy::answer() const {
    return contents_of(record_folder(folder) / answer_name);
}

std::string SavedStudy::sizes() const {
    std::string sizes;
    for (const std::string& name : record.files) {
        std::error_code missing;
        sizes += fmt::format("{} {}\n", name, std::filesystem::file_size(folder / name, missing));
    }
    return sizes;
}

bool SavedStudy::is_intact() const {
    return is_finished() && contents_of(record_folder(folder) / sizes_name) == sizes();
}

std::optional<InputChange> SavedStudy::change_to(const Record& wanted,
                                                 std::span<const Scenario> scenarios) const {
    if (record.question != wanted.question || record.scenarios != wanted.scenarios) {
        return InputChange{shell_line(record.question), shell_line(wanted.question)};
    }
    std::optional<InputChange> in_layout;
    for (std::size_t index = 0; index < scenarios.size(); ++index) {
        std::string then = contents_of(record_folder(folder) / record.scenarios[index]);
        if (!is_of_this_release()) {
            then = as_this_release_writes(then);
        }
        const std::string now =
            record.version == "0.1.0"
                ? scenario_yaml(as_first_release_reads(
                      scenarios[index], then,
                      record.command == wanted.command && record.question.front() == "size"))
                : scenario_yaml(scenarios[index]);
        if (then == now) {
            continue;
        }
        if (without_layout(then) != without_layout(now)) {
            return first_change(without_layout(then), without_layout(now));
        }
        if (!in_layout) {
            in_layout = first_change(then, now);
            in_layout->is_only_in_layout = true;
        }
    }
    return in_layout;
}

// The marks of completion go first and the scenarios last, so a crash halfway leaves a consistent folder.
void SavedStudy::remove() const {
    const std::filesystem::path own = record_folder(folder);
    for (const char* name : progress_names) {
        remove_if_there(own / name);
    }
    for (const std::string& name : record.files) {
        remove_if_there(folder / name);
        remove_if_there(own / (name + staged_ending));
    }
    remove_if_there(record_file(folder));
    for (const std::string& name : record.scenarios) {
        remove_if_there(own / name);
    }
}

}  // namespace quaysim::study
