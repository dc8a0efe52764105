#include "model/io/job_list/job_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/io/document/names.hpp"
#include "model/io/job_list/job_header.hpp"
#include "model/io/job_list/job_sequence.hpp"
#include "model/io/job_list/release_times.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// Finds a station as it is typed or else, if only one fits, in any letter case and spacing.
class StationNames {
public:
    template <class Stations>
    StationNames(const std::string& kind, const Stations& stations) : exact_(kind, stations) {
        for (std::size_t index = 0; index < stations.size(); ++index) {
            const auto [entry, is_new] = loose_.emplace(loosely(stations.at(index).id), index);
            entry->second = is_new ? entry->second : std::nullopt;
        }
    }

    std::optional<std::size_t> find(const std::string& id) const {
        if (const auto index = exact_.find(id)) {
            return index;
        }
        const auto entry = loose_.find(loosely(id));
        return entry == loose_.end() ? std::nullopt : entry->second;
    }
    Problem unknown(const std::string& id) const { return exact_.unknown(id); }

private:
    static std::string loosely(const std::string& id) { return replaced(lower_case(narrowed(id)), " ", ""); }

    Names exact_;
    std::unordered_map<std::string, std::optional<std::size_t>> loose_;
};

bool is_placeholder(std::string_view cell) {
    return cell.empty() || cell == "-" || cell == "\u2013" || cell == "\u2014" ||
           (cell.size() <= 4 &&
            std::string_view(" n/a na nan nat null none ").find(" " + lower_case(cell) + " ") !=
                std::string_view::npos);
}

class RowReader {
public:
    RowReader(std::string_view text, const std::string& file, const JobListFormat& format,
              const Layout& layout)
        : format_(format),
          layout_(layout),
          header_(find_job_header(text, file, format, log_)),
          cranes_("quay crane", layout.quay_cranes),
          blocks_("yard block", layout.yard_blocks),
          releases_{file, header_.delimiter, format.time_unit ? format.time_unit : header_.time_unit} {
        const bool has_bays = std::any_of(layout.yard_blocks.begin(), layout.yard_blocks.end(),
                                          [](const YardBlock& block) { return block.bays > 1; });
        if (header_.has(Column::bay) && !has_bays) {
            log_.warn({{file, header_.row.line, "bay"},
                       "the column is not read, as no yard block has bays",
                       "Give the blocks their bays in the layout, or list the column under jobs.ignore"});
            header_.positions.at(static_cast<std::size_t>(Column::bay)).reset();
        }
    }

    JobList read_all(std::string_view text) {
        check_length(text);
        CsvReader reader(text, header_.delimiter);
        while (reader.next(row_)) {
            if (row_.line < header_.row.line) {
                check_title();
            } else if (row_.cells != header_.row.cells && is_whole() && !is_note()) {
                read_job();
            }
        }
        if (jobs_.empty() && log_.error_count() == 0) {
            log_.error({{releases_.file, header_.row.line},
                        "there are no jobs below the header",
                        "Add at least one"});
        }
        set_releases(releases_, format_, jobs_, log_);
        apply_sequence();
        return {std::move(jobs_), log_.findings()};
    }

private:
    std::string cell(Column column) const { return std::string(header_.cell(row_, column)); }

    void error(std::string_view key, Problem problem) {
        problem.origin = {releases_.file, row_.line, std::string(key)};
        log_.error(std::move(problem));
    }

    std::optional<JobKind> kind_of(std::string_view typed) const {
        const auto own = format_.kinds.empty() ? format_.kinds.end() : format_.kinds.find(kind_word(typed));
        return own == format_.kinds.end() ? job_kind(typed) : own->second;
    }

    /// Rows are counted before they are read, so that too long a list is refused quickly and in little
    /// memory.
    void check_length(std::string_view text) const {
        if (std::count(text.begin(), text.end(), '\n') < limits::jobs) {
            return;
        }
        CsvReader reader(text, header_.delimiter);
        int rows = 0;
        for (CsvRow row; reader.next(row);) {
            if (row.line > header_.row.line && ++rows > limits::jobs) {
                throw InputError({{releases_.file, row.line},
                                  fmt::format("there are more jobs than the limit of {}", limits::jobs),
                                  "Split the study"});
            }
        }
    }

    /// Sorting a sheet can move its header down among the jobs.
    void check_title() {
        if (kind_of(cell(Column::kind)) && cranes_.find(cell(Column::quay_crane))) {
            error("", {{}, "a job stands above the header", "Move the header above all jobs"});
        }
    }

    /// Two stray quotes can swallow the rows between them.
    bool hides_jobs(const std::string& text) const {
        const std::size_t line_end = text.find('\n');
        CsvReader reader(std::string_view(text).substr(std::min(line_end, text.size())), header_.delimiter);
        for (CsvRow inner; reader.next(inner);) {
            if (kind_of(header_.cell(inner, Column::kind)) && inner.cells.size() > 1) {
                return true;
            }
        }
        return false;
    }

    bool is_whole() {
        if (row_.fault) {
            error("", *row_.fault);
        } else if (row_.cells.size() > header_.row.cells.size()) {
            error("", {{},
                       fmt::format("the row has {} cells, but the header has {}", row_.cells.size(),
                                   header_.row.cells.size()),
                       fmt::format("Give each column a header, and put quotes around a value with '{}' in it",
                                   header_.delimiter)});
        } else if (std::any_of(row_.cells.begin(), row_.cells.end(),
                               [this](const auto& text) { return hides_jobs(text); })) {
            error("", {{}, "a quoted cell runs over what look like other jobs", "Remove the stray quote"});
        } else {
            return true;
        }
        return false;
    }

    /// A comment, a total or a ruled line is skipped with a warning, in case it was meant as a job.
    bool is_note() {
        const std::string& first = *std::find_if(row_.cells.begin(), row_.cells.end(),
                                                 [](const auto& text) { return !text.empty(); });
        const bool is_job = kind_of(cell(Column::kind)) || cranes_.find(cell(Column::quay_crane));
        if (first.starts_with("# ") && is_job) {
            error("",
                  {{}, "a job list has no comments, so this row would be a job", "Remove the row or the #"});
            return true;
        }
        const std::string word = squeezed(first);
        const bool is_alone =
            std::count(row_.cells.begin(), row_.cells.end(), "") + 1 == std::ssize(row_.cells);
        const auto sums = {"total", "sum", "count", "subtotal", "grandtotal", "end", "合计", "总计"};
        const bool is_sum =
            std::any_of(sums.begin(), sums.end(), [&word](const char* sum) { return word.starts_with(sum); });
        if (is_job || !(is_sum || word.empty() || first.starts_with('#') ||
                        (is_alone && first.find(' ') != std::string::npos && !is_other_dialect(first)))) {
            return false;
        }
        log_.warn({{releases_.file, row_.line},
                   "the row " + in_quotes(first) + " is not a job, and is skipped",
                   "If it is one, give its kind and quay crane"});
        return true;
    }

    /// A job whose cells are parted by something else than the header's delimiter.
    bool is_other_dialect(std::string_view text) const {
        std::size_t signs = 0;
        while (!text.empty()) {
            const std::size_t end = std::min(text.find_first_of(",;\t| "), text.size());
            signs += cranes_.find(std::string(text.substr(0, end))) || kind_of(text.substr(0, end)) ? 1 : 0;
            text.remove_prefix(std::min(end + 1, text.size()));
        }
        return signs >= 2;
    }

    void read_job() {
        const std::size_t errors_before = log_.error_count();
        Job job{.id = header_.has(Column::id) ? cell(Column::id) : "J" + std::to_string(jobs_.size() + 1),
                .line = row_.line};
        if (const auto fault = fault_as_name(job.id)) {
            error("id", {{},
                         *fault,
                         "Give each job an id, or list the column under jobs.ignore to have them numbered"});
        } else if (!ids_.add(job.id, job.line)) {
            error("id", ids_.duplicate(job.id));
        }
        read_kind_and_crane(job);
        read_blocks(job);
        read_bay(job);
        if (const auto fault = fault_in_job(job, layout_); fault && log_.error_count() == errors_before) {
            error(fault->origin.key, *fault);
        }
        if (const std::string release = cell(Column::release); !is_placeholder(release)) {
            releases_.cells.push_back({JobId{jobs_.size()}, release});
        }
        read_sequence();
        jobs_.add(std::move(job));
    }

    void read_kind_and_crane(Job& job) {
        if (const auto kind = kind_of(cell(Column::kind))) {
            job.kind = *kind;
        } else {
            error("kind", {{},
                           cell(Column::kind).empty() ? "the cell is empty"
                                                      : "unknown kind " + in_quotes(cell(Column::kind)),
                           "Use discharge or load, or say what the word means under jobs.kinds"});
        }
        const std::string crane = cell(Column::quay_crane);
        if (const auto index = cranes_.find(crane)) {
            job.quay_crane = QuayCraneId{*index};
        } else {
            error("quay_crane", crane.empty() ? Problem{{}, "the cell is empty", "Name the job's quay crane"}
                                              : cranes_.unknown(crane));
        }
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
            unsequenced_line_ = unsequenced_line_ == 0 ? row_.line : unsequenced_line_;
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
            log_.error({{releases_.file, unsequenced_line_, "sequence"},
                        "the cell is empty, but other jobs have a sequence number",
                        "Give one to every job, or list the column under jobs.ignore"});
        } else if (!sequence_.empty() && log_.error_count() == 0) {
            put_in_sequence(sequence_, jobs_);
        }
    }

    const JobListFormat& format_;
    const Layout& layout_;
    ProblemLog log_;
    JobHeader header_;
    StationNames cranes_;
    StationNames blocks_;
    ReleaseColumn releases_;
    Names ids_{"job"};
    CsvRow row_;
    Jobs jobs_;
    std::vector<double> sequence_;
    int unsequenced_line_ = 0;
};

}  // namespace

JobList read_job_rows(std::string_view text, const std::string& file, const JobListFormat& format,
                      const Layout& layout) {
    return RowReader(text, file, format, layout).read_all(text);
}

}  // namespace quaysim
