#include <algorithm>
#include <set>

#include "model/io/text/text.hpp"
#include "sim/study/runs/csv.hpp"
#include "sim/study/runs/recorder.hpp"

namespace quaysim::study {

Columns::Columns(const Cases& cases) : cases_(cases) {
    std::set<std::string> known;
    const Scenario* previous = nullptr;
    ascii_labels_ = std::all_of(cases.keys.begin(), cases.keys.end(), is_ascii);
    for (const Case& one : cases.list) {
        ascii_labels_ = ascii_labels_ && std::all_of(one.values.begin(), one.values.end(), is_ascii);
        if (one.base == previous) {
            continue;
        }
        previous = one.base;
        features_ |= features_of(*one.base);
        for (const Group group : {Group::quay_cranes, Group::yard_blocks}) {
            for (const std::string& id : member_ids(*one.base, group)) {
                ascii_ids_[group] = ascii_ids_[group] && is_ascii(id);
                if (group == Group::quay_cranes && known.insert(id).second) {
                    quay_cranes_.push_back(id);
                }
            }
        }
    }
}

RowFormat Columns::format(std::size_t which) const {
    const Case& one = cases_.list[which];
    RowFormat format{one.measured, cases_.details, features_};
    for (const std::string& value : one.values) {
        format.label += ',' + value_cell(value);
    }
    std::map<std::string_view, QuayCraneId> by_name;
    for (const QuayCraneId crane : one.base->layout.quay_cranes.ids()) {
        by_name[one.base->layout.quay_cranes[crane].id] = crane;
    }
    for (const std::string& id : quay_cranes_) {
        format.quay_cranes.push_back(by_name[id]);
    }
    return format;
}

std::string Columns::runs_header() const {
    std::vector<std::string> cells = {"run", "makespan_s", "fingerprint"};
    if ((features_ & feature::hindsight) != 0) {
        cells.emplace_back("optimal");
    }
    std::transform(cases_.keys.begin(), cases_.keys.end(), std::back_inserter(cells), name_cell);
    for (const Group group : groups) {
        for (const Measure& measure : measures_of(group, features_)) {
            if (measure.overall != Measure::Overall::none) {
                cells.push_back(column_in_runs(group, measure));
            }
        }
    }
    for (const std::string& id : quay_cranes_) {
        cells.push_back(name_cell("moves_per_h_" + id));
    }
    return std::string(ascii_labels_ && ascii_ids_[Group::quay_cranes] ? "" : utf8_mark) + csv_row(cells);
}

std::string Columns::group_header(Group group) const {
    std::vector<std::string> cells = {"run"};
    std::transform(cases_.keys.begin(), cases_.keys.end(), std::back_inserter(cells), name_cell);
    cells.emplace_back(member_names[group]);
    for (const Measure& measure : measures_of(group, features_)) {
        cells.emplace_back(measure.name);
    }
    return std::string(ascii_labels_ && ascii_ids_[group] ? "" : utf8_mark) + csv_row(cells);
}

}  // namespace quaysim::study
