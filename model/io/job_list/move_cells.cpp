#include "model/io/job_list/move_cells.hpp"

#include <fmt/format.h>

#include "model/io/job_list/positions.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

constexpr std::size_t at(Column column) {
    return static_cast<std::size_t>(column);
}

/// N4's other kinds of move, by name and by code.
bool is_move_elsewhere(std::string_view typed) {
    constexpr std::string_view words =
        " receival recv delivery dlvr yardmove yard yardshift shft shiftoncarrier shiftonboard shob railload "
        "rlod "
        "raildischarge rdsc other othr ";
    return words.find(" " + squeezed(typed) + " ") != std::string_view::npos;
}

bool reads_positions(const TableHeader& header, bool is_history) {
    return (header.has(at(Column::from)) || header.has(at(Column::to))) &&
           (is_history || header.is_mapped(at(Column::from)) || header.is_mapped(at(Column::to)));
}

const Layout& layout_or_none(const Layout* layout) {
    static const Layout none;
    return layout == nullptr ? none : *layout;
}

}  // namespace

bool is_move_history(const TableHeader& header) {
    // A list whose crane column is named by hand is read only as it is told.
    return header.heading(at(Column::quay_crane)) == "cranechename" &&
           !header.is_mapped(at(Column::quay_crane));
}

bool follows_from_others(const TableHeader& header, std::size_t column) {
    const bool is_history = is_move_history(header);
    if (column == at(Column::quay_crane)) {
        return header.has(at(Column::vessel));
    }
    if (column == at(Column::kind) || column == at(Column::yard_block)) {
        return reads_positions(header, is_history);
    }
    return is_history;
}

MoveCells::MoveCells(TableRows& rows, const JobListFormat& format, const Layout* layout, bool is_log)
    : rows_(rows),
      format_(format),
      is_history_(is_log || is_move_history(rows.header())),
      is_log_(is_log),
      cranes_("quay crane", layout_or_none(layout).quay_cranes),
      blocks_("yard block", layout_or_none(layout).yard_blocks) {
    TableHeader& header = rows.header();
    if (!reads_positions(header, is_history_)) {
        header.release(at(Column::from));
        header.release(at(Column::to));
    }
    if (!is_history_) {
        header.release(at(Column::inbound_visit));
        header.release(at(Column::outbound_visit));
        if (header.heading(at(Column::release)) == completion_header &&
            !header.is_mapped(at(Column::release))) {
            header.release(at(Column::release));
        }
    }
}

std::optional<JobKind> MoveCells::named_kind(std::string_view typed) const {
    const auto own = format_.kinds.empty() ? format_.kinds.end() : format_.kinds.find(kind_word(typed));
    return own == format_.kinds.end() ? job_kind(typed) : own->second;
}

int MoveCells::sign(Column column, std::string_view text) const {
    switch (column) {
        case Column::kind:
            return named_kind(text) || (is_history_ && is_move_elsewhere(text)) ? 1 : 0;
        case Column::quay_crane:
            return cranes_.find(std::string(text)) ? 1 : 0;
        case Column::yard_block:
            return blocks_.find(std::string(text)) ? 1 : 0;
        case Column::from:
        case Column::to:
            return is_position(text) ? 1 : 0;
        case Column::vessel:
            return !rows_.has(Column::quay_crane) && text.find(' ') == std::string_view::npos ? 1 : 0;
        case Column::time:
            return parse_date(text) ? 1 : 0;
        default:
            return 0;
    }
}

bool MoveCells::is_other_move(const std::string& kind) {
    const bool is_elsewhere = is_move_elsewhere(kind) && !named_kind(kind);
    if (!is_elsewhere && !is_placeholder(rows_.cell(Column::quay_crane))) {
        return false;
    }
    rows_.log().warn_in_row(
        {{rows_.file(), rows_.line()},
         is_elsewhere ? fmt::format("the move is neither a discharge nor a load but {}, so it is left out",
                                    in_quotes(kind))
                      : "the move has no quay crane, so it is left out"});
    return true;
}

std::optional<JobKind> MoveCells::read_kind(const std::string& typed) {
    const bool has_positions = rows_.has(Column::from) || rows_.has(Column::to);
    if (rows_.has(Column::kind) && !(typed.empty() && has_positions)) {
        const auto kind = named_kind(typed);
        if (!kind) {
            rows_.error(
                Column::kind,
                {{},
                 typed.empty() ? "the cell is empty" : "unknown kind " + in_quotes(typed),
                 "Use discharge or load, say what the word means under jobs.kinds, or leave such rows out "
                 "with jobs.only"},
                typed);
        }
        return kind;
    }
    const auto kind =
        kind_of_move(rows_.cell(Column::from), rows_.cell(Column::to), rows_.cell(Column::quay_crane));
    const char* remedy = "Say which it is, as in jobs.defaults: {kind: load}";
    if (!kind && is_log_) {
        rows_.log().warn_in_row(
            {{rows_.file(), rows_.line(), "kind"},
             "nothing says whether the move is a discharge or a load, so it counts as a discharge",
             remedy});
        return JobKind::discharge;
    }
    if (!kind) {
        rows_.error(Column::kind,
                    {{}, "the positions do not show whether this is a discharge or a load", remedy});
    }
    return kind;
}

void MoveCells::for_each(std::size_t most, const std::function<void(std::optional<JobKind>)>& read) {
    bool has_read = false;
    const auto signs = [this](std::size_t column, std::string_view text) {
        return sign(static_cast<Column>(column), text);
    };
    rows_.for_each(most, signs, [&] {
        if (const std::string kind = rows_.cell(Column::kind); !is_history_ || !is_other_move(kind)) {
            read(read_kind(kind));
            has_read = true;
        }
    });
    if (!has_read && rows_.log().error_count() == 0) {
        rows_.log().error({{rows_.file(), rows_.header().row().line},
                           "no row is a discharge or a load by a quay crane",
                           "Export the vessels' moves, with the name of the crane"});
    }
}

/// The longest start of the slot that is a block of the layout, or else the usual block.
std::string MoveCells::block_at(const std::string& position) const {
    const std::string_view slot = yard_slot_at(position).substr(0, limits::id_bytes);
    for (std::size_t length = blocks_.empty() ? 0 : slot.size(); length > 0; --length) {
        if (std::string start(slot.substr(0, length)); blocks_.find(start)) {
            return start;
        }
    }
    return std::string(block_of_slot(slot));
}

std::string MoveCells::block_cell(JobKind kind) {
    std::string text = rows_.cell(Column::yard_block);
    if (!rows_.header().has(at(Column::yard_block)) && (rows_.has(Column::from) || rows_.has(Column::to))) {
        const std::string position = rows_.cell(kind == JobKind::discharge ? Column::to : Column::from);
        if (rows_.has_pattern(at(Column::yard_block))) {
            text = position.empty() ? text : rows_.cut(at(Column::yard_block), position);
        } else if (!is_position(position) || (!yard_slot_at(position).empty() &&
                                              !is_at_quay(position, rows_.cell(Column::quay_crane)))) {
            text = position.empty() ? text : position;
        }
    }
    return text;
}

std::vector<std::string> MoveCells::block_names(JobKind kind) {
    const std::string text = block_cell(kind);
    if (blocks_.find(text)) {
        return {text};
    }
    if (is_placeholder(text)) {
        return {};
    }
    // Spaces part names only where they are those of blocks.
    const bool has_marks = text.find_first_of("|;,/") != std::string::npos;
    const char* separators = has_marks || !blocks_.find(text.substr(0, text.find(' '))) ? "|;,/" : " ";
    std::vector<std::string> names;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
        if (const std::string name(trimmed(std::string_view(text).substr(start, end - start)));
            !name.empty()) {
            names.push_back(yard_slot_at(name).empty() || blocks_.find(name) ? name : block_at(name));
        }
        start = end + 1;
    }
    return names;
}

std::string MoveCells::vessel(JobKind kind) {
    const bool is_discharge = kind == JobKind::discharge;
    std::string name = rows_.cell(Column::vessel);
    if (is_placeholder(name)) {
        name = vessel_at(rows_.cell(is_discharge ? Column::from : Column::to));
    }
    if (name.empty()) {
        name = rows_.cell(is_discharge ? Column::inbound_visit : Column::outbound_visit);
        name.erase(0, name.starts_with("V-") ? 2 : 0);
    }
    return is_placeholder(name) ? "" : name;
}

void MoveCells::report_unknown(Column column, const std::string& name) {
    Problem problem = (column == Column::quay_crane ? cranes_ : blocks_).unknown(name);
    problem.remedy += problem.remedy.ends_with('?') ? " " : ". ";
    problem.remedy += "Or have a generated layout take this file's names, with generate: {names: from_jobs}";
    rows_.error(column, std::move(problem), loosely(name));
}

}  // namespace quaysim
