#include "model/io/table/table_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/table/workbook.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/file_kinds.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

class TableFile {
public:
    TableFile(const std::string& file, const TableKind& kind, const TableFormat& format,
              const std::function<TableOutcome(const TableText&)>& read)
        : file_(file), kind_(kind), format_(format), read_(read) {}

    Findings read_workbook(std::string_view bytes) const {
        Findings findings;
        std::string text;
        std::string name = file_;
        {
            const Workbook book(bytes, file_);
            const Workbook::Sheet& sheet =
                format_.sheet.empty() ? fitting_sheet(book, findings) : named_sheet(book);
            text = book.csv(sheet);
            name += book.sheets().size() > 1 ? "[" + sheet.name + "]" : "";
        }
        append(findings, attempt(TableText{text, name, ','}).findings);
        return findings;
    }

    Findings read_text(std::string_view bytes) const {
        const std::vector<Decoding> candidates = decodings(bytes, file_, format_.encoding);
        const Decoding* chosen = &candidates.front();
        TableOutcome outcome;
        bool is_open = false;
        if (candidates.size() == 1) {
            outcome = attempt(*chosen);
        } else {
            const TableOutcome other = attempt(candidates.back());
            outcome = attempt(*chosen);
            const bool is_as_likely = candidates.back().plausible == chosen->plausible;
            is_open = is_as_likely && outcome.findings.errors.empty() && other.findings.errors.empty();
            // The less plausible code page is chosen only if the table then reads without an error.
            if (!outcome.findings.errors.empty() && other.findings.errors.empty() &&
                (is_as_likely || !other.foreign_name)) {
                chosen = &candidates.back();
                outcome = attempt(*chosen);
            }
        }
        if (!chosen->guessed.empty()) {
            note_guess(chosen->guessed, is_open, outcome);
        }
        if (!format_.sheet.empty()) {
            outcome.findings.warnings.push_back({{file_},
                                                 "the file is no workbook, and has no sheets",
                                                 fmt::format("Leave out {}.sheet", kind_.section)});
        }
        return outcome.findings;
    }

private:
    TableOutcome attempt(const Decoding& decoding) const {
        return attempt(TableText{decoding.text, file_, format_.delimiter});
    }
    TableOutcome attempt(const TableText& table) const {
        try {
            return read_(table);
        } catch (const InputError& refusal) {
            return {{refusal.problems()}};
        }
    }

    void note_guess(const std::string& guessed, bool is_open, TableOutcome& outcome) const {
        const std::string remedy = fmt::format(
            "Set {}.encoding, such as to gbk or windows-1252, or save the file as UTF-8", kind_.section);
        const std::string guess = "the file is not in UTF-8, and was read as " + guessed;
        if (!outcome.findings.errors.empty()) {
            outcome.findings.errors.push_back({{file_}, guess, remedy});
        } else if (outcome.foreign_name && is_open) {
            outcome.findings.errors.push_back(
                {outcome.foreign_name->first,
                 "the encoding could be GBK or Windows-1252, which give different ids", remedy});
        } else if (outcome.foreign_name) {
            outcome.findings.warnings.push_back(
                {outcome.foreign_name->first,
                 guess + ", which makes this id " + in_quotes(outcome.foreign_name->second), remedy});
        }
    }

    const Workbook::Sheet& named_sheet(const Workbook& book) const {
        std::vector<std::string_view> names;
        for (const Workbook::Sheet& sheet : book.sheets()) {
            // Excel itself takes no heed of letter case here.
            if (lower_case(trimmed(sheet.name)) == lower_case(format_.sheet)) {
                return sheet;
            }
            names.emplace_back(sheet.name);
        }
        throw InputError(
            {{file_},
             fmt::format("no sheet is named {}, as {}.sheet says", in_quotes(format_.sheet), kind_.section),
             "The sheets are " + listed(names, "and")});
    }

    /// The first whose header fits, with hidden ones last. Failing that the nearest, whose errors will help
    /// most.
    const Workbook::Sheet& fitting_sheet(const Workbook& book, Findings& findings) const {
        const Workbook::Sheet* best = &book.sheets().front();
        std::pair<bool, std::size_t> best_score;
        std::vector<std::string_view> others;
        for (const bool hidden : {false, true}) {
            for (const Workbook::Sheet& sheet : book.sheets()) {
                if (sheet.is_hidden != hidden || book.sheets().size() == 1) {
                    continue;
                }
                const auto header =
                    TableHeader::best_in(book.csv(sheet, TableHeader::deepest_row), kind_, format_, ',');
                if (header && best_score.first && header->score().first && !hidden) {
                    others.emplace_back(sheet.name);
                } else if (header && !best_score.first && header->score() > best_score) {
                    best = &sheet;
                    best_score = header->score();
                }
            }
        }
        if (!others.empty()) {
            findings.warnings.push_back(
                {{file_},
                 fmt::format("the sheet {} is read, and not {}, though that header fits too",
                             in_quotes(best->name), listed(others)),
                 fmt::format("Name the one to read under {}.sheet", kind_.section)});
        }
        return *best;
    }

    const std::string& file_;
    const TableKind& kind_;
    const TableFormat& format_;
    const std::function<TableOutcome(const TableText&)>& read_;
};

}  // namespace

Findings read_table(std::string_view bytes, const std::string& file, const TableKind& kind,
                    const TableFormat& format, const std::function<TableOutcome(const TableText&)>& read) {
    try {
        return within_memory(file, [&] {
            const TableFile table(file, kind, format, read);
            return is_zip_archive(bytes) ? table.read_workbook(bytes) : table.read_text(bytes);
        });
    } catch (const InputError& refusal) {
        return {refusal.problems()};
    }
}

}  // namespace quaysim
