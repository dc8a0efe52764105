#include "model/io/job_list/job_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "model/io/job_list/job_sequence.hpp"
#include "model/io/job_list/table_rows.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

class RowReader {
public:
    RowReader(std::string_view text, const std::string& file, const JobListFormat& format,
              const Layout& layout)
        : format_(format),
          layout_(layout),
          rows_(text, file, job_table, format),
          header_(rows_.header()),
          cranes_("quay crane", layout.quay_cranes),
          blocks_("yard block", layout.yard_blocks),
          releases_(rows_.time_column(Column::release)),
          ids_are_containers_(header_[Column::id] && !header_[Column::container] &&
                              is_container_header(header_.cell(header_.row, Column::id))) {
        if (!header_[Column::quay_crane] && !header_[Column::vessel]) {
            Problem problem =
                missing_column(job_table, "quay_crane", Words(header_.unused.begin(), header_.unused.end()));
            problem.origin = {file, header_.row.line, "quay_crane"};
            throw InputError(problem);
        }
        const bool has_bays = std::any_of(layout.yard_blocks.begin(), layout.yard_blocks.end(),
                                          [](const YardBlock& block) { return block.bays > 1; });
        if (header_[Column::bay] && !has_bays) {
            rows_.log().warn(
                {{file, header_.row.line, "bay"},
                 "the column is not read, as no yard block has bays",
                 "Give the blocks their bays in the layout, or list the column under jobs.ignore"});
            header_.columns.at(static_cast<std::size_t>(Column::bay)).reset();
        }
    }

    JobList read_all() {
        rows_.read_each([this](const CsvRow& row) { return likeness(row); }, [this] { read_job(); });
        const std::vector<Millis> releases = read_times(releases_, format_, rows_.log());
        for (std::size_t cell = 0; cell < releases.size(); ++cell) {
            jobs_[JobId{releases_.cells[cell].row}].release = releases[cell];
        }
        apply_sequence();
        return {std::move(jobs_), rows_.log().findings(), vessels_.list()};
    }

private:
    std::string cell(Column column) const { return rows_.cell(column); }
    void error(std::string_view key, Problem problem) { rows_.error(key, std::move(problem)); }

    std::optional<JobKind> kind_of(std::string_view typed) const {
        const auto own = format_.kinds.empty() ? format_.kinds.end() : format_.kinds.find(kind_word(typed));
        return own == format_.kinds.end() ? job_kind(typed) : own->second;
    }

    int likeness(const CsvRow& row) const {
        const bool has_kind = kind_of(header_.cell(row, Column::kind)).has_value();
        const bool has_crane =
            header_[Column::quay_crane]
                ? cranes_.find(std::string(header_.cell(row, Column::quay_crane))).has_value()
                : has_kind && !header_.cell(row, Column::vessel).empty();
        return (has_kind ? 1 : 0) + (has_crane ? 1 : 0);
    }

    void read_job() {
        const std::size_t errors_before = rows_.log().error_count();
        Job job{.id = header_[Column::id] ? cell(Column::id) : "J" + std::to_string(jobs_.size() + 1),
                .line = rows_.line()};
        read_kind(job);
        read_box(job);
        define_id(job);
        read_crane(job);
        read_blocks(job);
        read_bay(job);
        if (const auto fault = fault_in_job(job, layout_);
            fault && rows_.log().error_count() == errors_before) {
            error(fault->origin.key, *fault);
        }
        if (const std::string release = cell(Column::release); !is_placeholder(release)) {
            releases_.cells.push_back({jobs_.size(), job.line, release});
        }
        read_sequence();
        jobs_.add(std::move(job));
    }

    void define_id(Job& job) {
        if (const auto fault = fault_as_name(job.id)) {
            error("id", {{},
                         *fault,
                         "Give each job an id, or list the column under jobs.ignore to have them numbered"});
            return;
        }
        // A box that is discharged and then loaded is there twice.
        if (const auto first = ids_are_containers_ ? ids_.find(job.id) : std::nullopt;
            first && *first < jobs_.size() && jobs_[JobId{*first}].kind != job.kind) {
            job.id += job.kind == JobKind::load ? "/load" : "/discharge";
        }
        if (!ids_.add(job.id, job.line)) {
            error("id", ids_.duplicate(job.id));
        }
    }

    void read_kind(Job& job) {
        if (const auto kind = kind_of(cell(Column::kind))) {
            job.kind = *kind;
        } else {
            error("kind", {{},
                           cell(Column::kind).empty() ? "the cell is empty"
                                                      : "unknown kind " + in_quotes(cell(Column::kind)),
                           "Use discharge or load, or say what the word means under jobs.kinds"});
        }
    }

    void read_crane(Job& job) {
        const std::string crane = cell(Column::quay_crane);
        if (const auto index = cranes_.find(crane)) {
            job.quay_crane = QuayCraneId{*index};
        } else if (!job.vessel.valid() || !is_placeholder(crane)) {
            error("quay_crane",
                  crane.empty() ? Problem{{}, "the cell is empty", "Name the job's quay crane, or its vessel"}
                                : cranes_.unknown(crane));
        }
    }

    /// A list whose cranes are named runs without these columns, so a cell that is not understood only gets a
    /// warning, and of each column only the first.
    template <class Parse>
    auto extra(Column column, const char* expected, const Parse& parse) {
        const std::string text = header_[column] ? cell(column) : "";
        const auto value = is_placeholder(text) ? std::nullopt : parse(text);
        if (!value && !is_placeholder(text) && doubted_.insert(column).second) {
            rows_.log().warn(
                {{rows_.file(), rows_.line(),
                  std::string(job_table.columns[static_cast<std::size_t>(column)].name)},
                 fmt::format("{} is not {}, and such cells are not read", in_quotes(text), expected),
                 "Correct them, or list the column under jobs.ignore"});
        }
        return value;
    }

    void read_box(Job& job) {
        const auto name = [](const std::string& text) {
            return fault_as_name(text) ? std::nullopt : std::optional(text);
        };
        const auto hatch = [](const std::string& text) {
            const auto number = sequence_number(text);
            return number && *number >= 1 && *number <= limits::hatches
                       ? std::optional(static_cast<int>(*number))
                       : std::nullopt;
        };
        if (const auto vessel = extra(Column::vessel, "a name", name)) {
            job.vessel = vessels_.id_of(*vessel, job.line);
        }
        job.hatch = extra(Column::hatch, "a hatch's number from 1", hatch);
        job.size = extra(Column::size, "20, 40 or an ISO size code", box_size).value_or(job.size);
        job.container = ids_are_containers_ ? job.id : extra(Column::container, "a name", name).value_or("");
    }

    void read_blocks(Job& job) {
        const std::string text = cell(Column::yard_block);
        if (const auto index = blocks_.find(text)) {
            job.yard_block = YardBlockId{*index};
            return;
        }
        if (is_placeholder(text)) {
            return;
        }
        const char* separators = text.find_first_of("|;,/") == std::string::npos ? " " : "|;,/";
        std::vector<YardBlockId> blocks;
        for (std::size_t start = 0; start < text.size();) {
            const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
            const std::string id(trimmed(std::string_view(text).substr(start, end - start)));
            if (const auto index = blocks_.find(id)) {
                blocks.emplace_back(*index);
            } else if (!id.empty()) {
                error("yard_block", blocks_.unknown(*separators == ' ' && blocks.empty() ? text : id));
                return;
            }
            start = end + 1;
        }
        set_blocks(job, blocks);
    }

    void read_bay(Job& job) {
        const std::string text = cell(Column::bay);
        const auto bay = parse_number(replaced(narrowed(text), ",", "."));
        if (bay && *bay >= 1 && *bay <= limits::bays && *bay == std::floor(*bay)) {
            job.bay = static_cast<int>(*bay);
        } else if (!is_placeholder(text)) {
            error("bay", {{},
                          in_quotes(text) + " is not a bay",
                          "Give a whole number from 1, or leave the cell empty"});
        }
    }

    void read_sequence() {
        const std::string text = cell(Column::sequence);
        if (is_placeholder(text)) {
            unsequenced_line_ = unsequenced_line_ == 0 ? rows_.line() : unsequenced_line_;
        } else if (const auto number = sequence_number(text)) {
            sequence_.push_back(*number);
        } else {
            error("sequence", {{},
                               in_quotes(text) + " is not a whole number",
                               "Give digits alone, or list the column under jobs.ignore"});
        }
    }

    void apply_sequence() {
        if (!sequence_.empty() && unsequenced_line_ > 0) {
            rows_.log().error({{rows_.file(), unsequenced_line_, "sequence"},
                               "the cell is empty, but other jobs have a sequence number",
                               "Give one to every job, or list the column under jobs.ignore"});
        } else if (!sequence_.empty() && rows_.log().error_count() == 0) {
            put_in_sequence(sequence_, jobs_);
        }
    }

    const JobListFormat& format_;
    const Layout& layout_;
    TableRows rows_;
    TableHeader& header_;
    LooseNames cranes_;
    LooseNames blocks_;
    TimeColumn releases_;
    bool ids_are_containers_;
    Names ids_{"job"};
    NamedVessels vessels_;
    std::set<Column> doubted_;
    Jobs jobs_;
    std::vector<double> sequence_;
    int unsequenced_line_ = 0;
};

}  // namespace

JobList read_job_rows(std::string_view text, const std::string& file, const JobListFormat& format,
                      const Layout& layout) {
    return RowReader(text, file, format, layout).read_all();
}

}  // namespace quaysim
