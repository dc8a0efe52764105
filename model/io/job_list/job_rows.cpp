#include "model/io/job_list/job_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/io/job_list/job_sequence.hpp"
#include "model/io/job_list/move_cells.hpp"
#include "model/io/table/time_column.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

class RowReader {
public:
    RowReader(const TableText& table, const JobListFormat& format, const Layout& layout)
        : layout_(layout),
          rows_(table, job_table(), format),
          cells_(rows_, format, &layout),
          releases_(rows_, Column::release),
          ids_are_containers_(!rows_.has(Column::container) && is_container_header(heading(Column::id))) {
        const bool has_bays = std::any_of(layout.yard_blocks.begin(), layout.yard_blocks.end(),
                                          [](const YardBlock& block) { return block.bays > 1; });
        if (rows_.has(Column::bay) && !has_bays) {
            warn_at_header("bay", "the column is not read, as no yard block has bays",
                           "Give the blocks their bays in the layout, or list the column under jobs.ignore");
        }
        reads_bays_ = has_bays;
        schedule_start_ = format.start.empty() ? format.schedule_start : std::nullopt;
    }

    JobList read_all() {
        cells_.for_each(limits::jobs, [this](std::optional<JobKind> kind) { read_job(kind); });
        const bool are_completions = heading(Column::release) == completion_header;
        const ColumnTimes releases =
            read_times(releases_, are_completions ? TimesAre::logged : TimesAre::planned);
        const Millis shift =
            releases.start && schedule_start_ ? *releases.start - *schedule_start_ : Millis{};
        for (std::size_t cell = 0; cell < released_.size(); ++cell) {
            jobs_[released_[cell]].release =
                std::clamp(releases.times[cell] + shift, Millis{}, to_millis(Seconds{limits::seconds}));
        }
        if (are_completions && !rows_.header().is_mapped(static_cast<std::size_t>(Column::release))) {
            warn_at_header(
                "release",
                "each job is released when it was completed, so no run can be quicker than the history",
                "Leave the times out with jobs.ignore: [Time Completed], or fit them with 'quaysim "
                "calibrate'");
        }
        if (are_completions && cells_.is_history() && sequence_.empty()) {
            std::stable_sort(jobs_.begin(), jobs_.end(),
                             [](const Job& a, const Job& b) { return a.release < b.release; });
        }
        apply_sequence();
        return {std::move(jobs_), rows_.log().findings(), vessels_.list()};
    }

private:
    std::string cell(Column column) { return rows_.cell(column); }
    std::string_view heading(Column column) const {
        return rows_.header().heading(static_cast<std::size_t>(column));
    }
    void error(std::string_view key, Problem problem) { rows_.error_at(key, std::move(problem)); }
    void warn_at_header(const char* key, const char* what, const char* remedy) {
        rows_.log().warn({{rows_.file(), rows_.header().row().line, key}, what, remedy});
    }

    void read_job(std::optional<JobKind> kind) {
        const std::size_t errors_before = rows_.log().error_count();
        Job job{.id = rows_.has(Column::id) ? cell(Column::id) : "J" + std::to_string(jobs_.size() + 1),
                .kind = kind.value_or(JobKind::discharge),
                .line = rows_.line()};
        read_box(job);
        define_id(job);
        read_crane(job);
        read_blocks(job);
        if (reads_bays_) {
            read_bay(job);
        }
        if (const auto fault = fault_in_job(job, layout_);
            fault && rows_.log().error_count() == errors_before) {
            error(fault->origin.key, *fault);
        }
        if (std::string release = cell(Column::release); !is_placeholder(release)) {
            releases_.add(std::move(release));
            released_.emplace_back(jobs_.size());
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

    void read_crane(Job& job) {
        const std::string crane = cell(Column::quay_crane);
        if (const auto index = cells_.cranes().find(crane)) {
            job.quay_crane = QuayCraneId{*index};
        } else if (crane.empty() && !job.vessel.valid()) {
            error("quay_crane", {{}, "the cell is empty", "Name the job's quay crane, or its vessel"});
        } else if (!job.vessel.valid() || !is_placeholder(crane)) {
            cells_.report_unknown(Column::quay_crane, crane);
        }
    }

    /// A list whose cranes are named runs without these columns, so a cell that is not understood only gets a
    /// warning.
    template <class Parse>
    auto extra(const char* key, const std::string& text, const char* expected, const Parse& parse) {
        auto value = is_placeholder(text) ? std::nullopt : parse(text);
        if (!value && !is_placeholder(text)) {
            rows_.log().warn_in_row(
                {{rows_.file(), rows_.line(), key},
                 fmt::format("{} is not {}, so it is not read", in_quotes(text), expected),
                 "Correct it, or list the column under jobs.ignore"});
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
        if (const auto vessel = extra("vessel", cells_.vessel(job.kind), "a name", name)) {
            job.vessel = vessels_.id_of(*vessel, job.line);
        }
        job.hatch = extra("hatch", cell(Column::hatch), "a hatch's number from 1", hatch);
        job.size =
            extra("size", cell(Column::size), "20, 40 or an ISO size code", box_size).value_or(job.size);
        job.container = ids_are_containers_
                            ? job.id
                            : extra("container", cell(Column::container), "a name", name).value_or("");
    }

    void read_blocks(Job& job) {
        std::vector<YardBlockId> blocks;
        for (const std::string& name : cells_.block_names(job.kind)) {
            if (const auto index = cells_.blocks().find(name)) {
                blocks.emplace_back(*index);
            } else {
                cells_.report_unknown(Column::yard_block, name);
            }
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
        } else if (auto place = place_in_sequence(text)) {
            sequence_.push_back(std::move(*place));
        } else {
            error("sequence",
                  {{},
                   in_quotes(text) + " is neither a whole number nor a numbered name such as QC1_0001",
                   "Give one of these, or list the column under jobs.ignore"});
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

    const Layout& layout_;
    TableRows rows_;
    MoveCells cells_;
    WholeColumn releases_;
    /// The job of each of those cells.
    std::vector<JobId> released_;
    bool reads_bays_ = false;
    std::optional<Millis> schedule_start_;
    bool ids_are_containers_;
    Names ids_{"job"};
    NamedVessels vessels_;
    Jobs jobs_;
    std::vector<PlaceInSequence> sequence_;
    int unsequenced_line_ = 0;
};

}  // namespace

JobList read_job_rows(const TableText& table, const JobListFormat& format, const Layout& layout) {
    return RowReader(table, format, layout).read_all();
}

}  // namespace quaysim
