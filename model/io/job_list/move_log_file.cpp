#include "model/io/job_list/move_log_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>

#include "model/io/job_list/move_cells.hpp"
#include "model/io/job_list/station_names.hpp"
#include "model/io/table/table_file.hpp"
#include "model/io/table/time_column.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// With no move for so long, a vessel has left, and its next move is of another call. Without vessels in the
/// log, the same goes for the whole quay.
constexpr std::chrono::hours vessel_gone{72};
constexpr std::chrono::hours quay_empty{6};

TableKind declare_log_table() {
    TableKind table = job_table();
    table.name = "move log";
    table.row_name = "move";
    table.example =
        "Start it with time,quay_crane,vessel,kind, or name its headers, as in --set jobs.columns.time=Done";
    for (TableColumn& column : table.columns) {
        column.need = TableColumn::Need::extra;
    }
    const auto column = [&table](Column which) -> TableColumn& {
        return table.columns[static_cast<std::size_t>(which)];
    };
    // A log's id is most often the number on the box.
    column(Column::id).usual_headers = "";
    column(Column::quay_crane).need = TableColumn::Need::required;
    column(Column::vessel).need = TableColumn::Need::expected;
    column(Column::release).usual_headers = "";
    table.columns.push_back(
        {"time", TableColumn::Need::required,
         " timecompleted completed completedat completiontime completion completetime 完成时间 作业完成时间 "
         "作业结束时间 结束时间 endtime end finishtime finished finish done movetime eventtime timestamp "
         "datetime dateandtime 作业时间 time 时间 ",
         " "});
    table.columns.push_back({"date", TableColumn::Need::extra, " date day 日期 "});
    table.can_do_without = [](const TableHeader& header, std::size_t index) {
        const auto has = [&header](Column which) { return header.has(static_cast<std::size_t>(which)); };
        if (static_cast<Column>(index) == Column::vessel) {
            return has(Column::from) || has(Column::to) || has(Column::inbound_visit) ||
                   has(Column::outbound_visit);
        }
        return static_cast<Column>(index) == Column::time && (has(Column::release) || has(Column::date));
    };
    return table;
}

const TableKind& log_table() {
    static const TableKind table = declare_log_table();
    return table;
}

class LogReader {
public:
    LogReader(const TableText& table, const JobListFormat& format, const Layout* layout)
        : layout_(layout),
          rows_(table, log_table(), format),
          cells_(rows_, format, layout, true),
          time_column_(rows_.has(Column::time) || !rows_.has(Column::release) ? Column::time
                                                                              : Column::release),
          times_(rows_, time_column_) {}

    TableOutcome read_all(MoveLog& log) {
        cells_.for_each(limits::rows, [this](std::optional<JobKind> kind) {
            read_move(kind.value_or(JobKind::discharge));
        });
        const ColumnTimes times = read_times(times_, TimesAre::logged);
        if (rows_.log().error_count() == 0) {
            for (std::size_t row = 0; row < moves_.size(); ++row) {
                moves_[row].move.time = times.times[row] + times.start.value_or(Millis{});
            }
            log = {.file = rows_.file(), .has_sizes = has_sizes_};
            name_stations(log);
            drop_repeats();
            drop_strays();
            make_calls(log);
            part_lent_stints(log);
            check_stamps(log);
        }
        return {rows_.log().findings(), foreign_name_};
    }

private:
    struct Row {
        LoggedMove move;
        int line = 0;
        std::uint32_t crane = 0;
        std::uint32_t vessel = 0;
        /// Its position among `containers_`, and its length there.
        std::uint32_t container = 0;
        std::uint32_t container_size = 0;
    };

    std::uint32_t number_of(UsedNames& names, Column column, const std::string& name, std::size_t most) {
        if (const auto fault = name.empty() ? std::nullopt : fault_as_name(name)) {
            rows_.error(column, {{}, *fault, "Give a short name on one line"});
            return 0;
        }
        const std::size_t number = names.add(name);
        const std::string key(log_table().columns[static_cast<std::size_t>(column)].name);
        if (number >= most) {
            throw InputError(
                {{rows_.file(), rows_.line(), key},
                 fmt::format("there are more names in this column than the limit of {}", most),
                 fmt::format("Check the column, or cut the name out of it with jobs.patterns.{}", key)});
        }
        if (!foreign_name_ && !is_ascii(name)) {
            foreign_name_ = {{rows_.file(), rows_.line(), key}, name};
        }
        return static_cast<std::uint32_t>(number);
    }

    void read_move(JobKind kind) {
        Row row{{.kind = kind}, rows_.line()};
        read_time();
        std::string crane = rows_.cell(Column::quay_crane);
        if (const auto index = cells_.cranes().find(crane); layout_ != nullptr && index) {
            crane = layout_->quay_cranes.at(*index).id;
        } else if (layout_ != nullptr) {
            cells_.report_unknown(Column::quay_crane, crane);
        }
        row.crane = number_of(cranes_, Column::quay_crane, crane, limits::generated_cranes);
        row.vessel = number_of(vessels_, Column::vessel, cells_.vessel(kind), limits::vessels);
        read_block(row.move);
        if (const auto size = box_size(rows_.cell(Column::size))) {
            has_sizes_ = true;
            row.move.size = size == BoxSize::twenty_foot ? 20 : 40;
        }
        if (const std::string container = rows_.cell(Column::container); !is_placeholder(container)) {
            row.container = static_cast<std::uint32_t>(containers_.size());
            row.container_size = static_cast<std::uint32_t>(container.size());
            containers_ += container;
        }
        moves_.push_back(row);
    }

    void read_time() {
        std::string time = rows_.cell(time_column_);
        if (rows_.has(Column::date) && !(parse_date(time) && time.size() > 6)) {
            // A workbook's date has its midnight.
            const std::string date = replaced(rows_.cell(Column::date), " 00:00:00", "");
            time = is_placeholder(time) && rows_.has(time_column_) ? ""
                                                                   : std::string(trimmed(date + " " + time));
        }
        if (is_placeholder(time)) {
            rows_.error(time_column_, {{},
                                       "the cell is empty",
                                       "Give the time at which the move was completed, or remove the row"});
        } else {
            times_.add(std::move(time));
        }
    }

    void read_block(LoggedMove& move) {
        const std::vector<std::string> names = cells_.block_names(move.kind);
        if (names.empty()) {
            return;
        }
        const auto index = cells_.blocks().find(names.front());
        if (layout_ != nullptr && !index) {
            rows_.log().warn_in_row(
                {{rows_.file(), rows_.line(), "yard_block"},
                 fmt::format("the layout has no block {}, so the move gets another",
                             in_quotes(names.front())),
                 "Name the layout's blocks as the log does, or cut their names out with jobs.patterns"});
            return;
        }
        move.block = YardBlockId{
            number_of(blocks_, Column::yard_block,
                      layout_ != nullptr && index ? layout_->yard_blocks.at(*index).id : names.front(),
                      limits::generated_blocks)};
    }

    /// Stamps that are coarser than the cycle put most of a crane's moves at the time of the one before.
    void check_stamps(const MoveLog& log) {
        std::int64_t step = 0;
        std::size_t ties = 0;
        for (const LoggedCall& call : log.calls) {
            for (const Stint& stint : call.stints) {
                for (std::size_t move = 1; move < stint.moves.size(); ++move) {
                    const Millis gap = stint.moves[move].time - stint.moves[move - 1].time;
                    step = std::gcd(step, gap.count());
                    ties += gap == Millis{} ? 1 : 0;
                }
            }
        }
        if ((step == 0 || Millis{step} >= std::chrono::minutes{5}) && 2 * ties > moves_.size()) {
            times_.error(times_.cells().front(), "and the other times are too coarse to show a crane's cycle",
                         "Export them to the minute or the second");
        }
    }

    /// Numbers the cranes and blocks in the order of their names, so that the order of the rows does not
    /// matter.
    void name_stations(MoveLog& log) {
        const auto renumbered = [](const UsedNames& used, auto& names) {
            std::vector<std::uint32_t> numbers(used.list().size());
            for (const std::size_t number : used.natural_order()) {
                numbers[number] = names.add(used.list()[number]).index();
            }
            return numbers;
        };
        const std::vector<std::uint32_t> cranes = renumbered(cranes_, log.cranes);
        const std::vector<std::uint32_t> blocks = renumbered(blocks_, log.blocks);
        for (Row& row : moves_) {
            row.crane = cranes[row.crane];
            row.move.block =
                row.move.block.valid() ? YardBlockId{blocks[row.move.block.index()]} : YardBlockId{};
        }
    }

    /// Sorts the moves by vessel and time. Exports that overlap hold some twice, which would pass for twins.
    void drop_repeats() {
        const auto key = [this](const Row& row) {
            return std::tuple(row.vessel, row.move.time, row.crane, row.move.kind, row.move.size,
                              std::string_view(containers_).substr(row.container, row.container_size),
                              row.move.block);
        };
        std::stable_sort(moves_.begin(), moves_.end(),
                         [&key](const Row& a, const Row& b) { return key(a) < key(b); });
        const auto is_repeat = [&](const Row& first, const Row& again) {
            const bool is_same = again.container_size > 0 && key(first) == key(again);
            if (is_same) {
                rows_.log().warn_in_row(
                    {{rows_.file(), again.line},
                     fmt::format("the move is that of line {} again, so it is left out", first.line)});
            }
            return is_same;
        };
        moves_.erase(std::unique(moves_.begin(), moves_.end(), is_repeat), moves_.end());
    }

    /// A stamp that was corrected afterwards, or mistyped, would pass for a pause of many hours.
    void drop_strays() {
        const auto are_near = [this](std::size_t one, std::size_t next) {
            return next < moves_.size() && moves_[one].vessel == moves_[next].vessel &&
                   moves_[next].move.time - moves_[one].move.time <= quay_empty;
        };
        std::vector<std::size_t> of_vessel(vessels_.list().size());
        for (const Row& row : moves_) {
            ++of_vessel[row.vessel];
        }
        std::vector<Row> kept;
        for (std::size_t row = 0; row < moves_.size(); ++row) {
            constexpr std::size_t many = 20;
            if (of_vessel[moves_[row].vessel] < many || are_near(row, row + 1) ||
                (row > 0 && are_near(row - 1, row))) {
                kept.push_back(moves_[row]);
            } else {
                rows_.log().warn_in_row(
                    {{rows_.file(), moves_[row].line, "time"},
                     fmt::format("the move is over {} hours from any other of its vessel, so it is left out",
                                 quay_empty.count()),
                     "Correct its time"});
            }
        }
        // Moves that are all far apart are a fault of another kind.
        if (2 * kept.size() > moves_.size()) {
            moves_ = std::move(kept);
        }
    }

    static LoggedCall call_of(std::span<const Row> rows, std::string name) {
        std::map<std::uint32_t, std::vector<LoggedMove>> by_crane;
        for (const Row& row : rows) {
            by_crane[row.crane].push_back(row.move);
        }
        LoggedCall call{std::move(name), {}, rows.front().move.time, rows.back().move.time, rows.size()};
        for (auto& [crane, moves] : by_crane) {
            call.stints.push_back({QuayCraneId{crane}, std::move(moves)});
        }
        return call;
    }

    void make_calls(MoveLog& log) {
        int number = 0;
        for (auto first = moves_.begin(); first != moves_.end();) {
            const std::string& vessel = vessels_.list()[first->vessel];
            const auto is_over = [gone = vessel.empty() ? quay_empty : vessel_gone](const Row& row,
                                                                                    const Row& next) {
                return next.vessel != row.vessel || next.move.time - row.move.time > gone;
            };
            const auto end = std::min(std::adjacent_find(first, moves_.end(), is_over), moves_.end() - 1) + 1;
            number = first != moves_.begin() && first[-1].vessel == first->vessel ? number + 1 : 1;
            std::string name = vessel.empty() ? fmt::format("Call {}", number) : vessel;
            if (vessel.empty() && number == 1) {
                rows_.log().warn(
                    {{rows_.file(), first->line, "vessel"},
                     fmt::format(
                         "the move names no vessel. Such moves make one call until none is made for {} hours",
                         quay_empty.count()),
                     "If the log has a column of vessels, name it under jobs.columns.vessel"});
            } else if (!vessel.empty() && number > 1) {
                name = fmt::format("{}/{}", vessel.substr(0, limits::id_bytes - 8), number);
            }
            log.calls.push_back(call_of({first, end}, std::move(name)));
            first = end;
        }
        std::stable_sort(log.calls.begin(), log.calls.end(), [](const LoggedCall& a, const LoggedCall& b) {
            return std::tie(a.first, a.vessel) < std::tie(b.first, b.vessel);
        });
    }

    const Layout* layout_;
    TableRows rows_;
    MoveCells cells_;
    Column time_column_;
    WholeColumn times_;
    UsedNames cranes_;
    UsedNames blocks_;
    UsedNames vessels_;
    std::string containers_;
    std::vector<Row> moves_;
    bool has_sizes_ = false;
    std::optional<std::pair<Origin, std::string>> foreign_name_;
};

}  // namespace

Keys<JobListFormat> move_log_keys() {
    return job_list_keys(log_table());
}

LoadedLog read_move_log(std::string_view bytes, const std::string& file, const JobListFormat& format,
                        const Layout* layout) {
    MoveLog log;
    Findings findings = read_table(bytes, file, log_table(), format, [&](const TableText& table) {
        return LogReader(table, format, layout).read_all(log);
    });
    findings.throw_errors();
    return {std::move(log), std::move(findings.warnings)};
}

}  // namespace quaysim
