#include "model/io/job_list/station_names.hpp"

#include <algorithm>
#include <numeric>

#include "model/io/job_list/move_cells.hpp"
#include "model/io/table/table_file.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {

std::size_t UsedNames::add(const std::string& name) {
    const auto [entry, is_new] = numbers_.try_emplace(loosely(name), names_.size());
    if (is_new) {
        names_.push_back(name);
    }
    return entry->second;
}

std::vector<std::size_t> UsedNames::natural_order() const {
    std::vector<std::pair<std::string, std::size_t>> entries(numbers_.begin(), numbers_.end());
    std::stable_sort(entries.begin(), entries.end(),
                     [](const auto& a, const auto& b) { return is_naturally_before(a.first, b.first); });
    std::vector<std::size_t> order(entries.size());
    std::transform(entries.begin(), entries.end(), order.begin(),
                   [](const auto& entry) { return entry.second; });
    return order;
}

std::vector<std::string> UsedNames::sorted() const {
    std::vector<std::string> names;
    for (const std::size_t number : natural_order()) {
        names.push_back(names_[number]);
    }
    return names;
}

NamedStations station_names_in(std::string_view bytes, const std::string& file, const JobListFormat& format) {
    const std::string key = "names";
    StationNames names;
    Findings findings = read_table(bytes, file, job_table(), format, [&](const TableText& table) {
        names = {};
        TableRows rows(table, job_table(), format);
        MoveCells cells(rows, format, nullptr);
        TableOutcome outcome;
        UsedNames cranes;
        UsedNames blocks;
        const auto add = [&](UsedNames& used, const std::string& name) {
            if (!is_placeholder(name) && !fault_as_name(name)) {
                used.add(name);
                if (!outcome.foreign_name && !is_ascii(name)) {
                    outcome.foreign_name = {{table.file, rows.line(), key}, name};
                }
            }
        };
        cells.for_each(limits::jobs, [&](std::optional<JobKind> kind) {
            add(cranes, rows.cell(Column::quay_crane));
            for (const std::string& name : cells.block_names(kind.value_or(JobKind::discharge))) {
                add(blocks, name);
            }
        });
        names = {cranes.sorted(), blocks.sorted()};
        outcome.findings = rows.log().findings();
        return outcome;
    });
    for (std::vector<Problem>* problems : {&findings.errors, &findings.warnings}) {
        std::erase_if(*problems, [&key](const Problem& problem) { return problem.origin.key != key; });
    }
    return {std::move(names), std::move(findings)};
}

}  // namespace quaysim
