#pragma once

#include "model/io/document/names.hpp"
#include "model/io/job_list/job_list.hpp"
#include "model/io/table/table_rows.hpp"

namespace quaysim {

/// Whether the table is a move history as Navis N4 exports it, whose other columns then follow from its own.
bool is_move_history(const TableHeader& header);

/// Whether a header has what a column can be worked out from.
bool follows_from_others(const TableHeader& header, std::size_t column);

/// What a row of a job list or of a move log says of its move. In a history the kind, the block and the
/// vessel may stand in positions such as V-TERN_004-181086 and Y-TERM-3CA40.
class MoveCells {
public:
    /// `layout` is null if the table's names are its own. A log is read as a history whatever its headers.
    MoveCells(TableRows& rows, const JobListFormat& format, const Layout* layout, bool is_log = false);

    bool is_history() const { return is_history_; }
    const LooseNames& cranes() const { return cranes_; }
    const LooseNames& blocks() const { return blocks_; }

    /// Calls `read` at each row that is a quay crane's move, with its kind. That is nothing after an error.
    void for_each(std::size_t most, const std::function<void(std::optional<JobKind>)>& read);

    /// The names of the blocks, as they are typed.
    std::vector<std::string> block_names(JobKind kind);
    std::string vessel(JobKind kind);

    /// About a name that the layout lacks.
    void report_unknown(Column column, const std::string& name);

private:
    std::optional<JobKind> named_kind(std::string_view typed) const;
    int sign(Column column, std::string_view text) const;
    bool is_other_move(const std::string& kind);
    std::optional<JobKind> read_kind(const std::string& typed);
    /// Or else the position in the yard.
    std::string block_cell(JobKind kind);
    std::string block_at(const std::string& position) const;

    TableRows& rows_;
    const JobListFormat& format_;
    bool is_history_;
    bool is_log_;
    LooseNames cranes_;
    LooseNames blocks_;
};

}  // namespace quaysim
