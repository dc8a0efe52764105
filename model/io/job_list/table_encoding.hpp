#pragma once

#include <algorithm>

#include "model/io/job_list/table_format.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {

/// Reads a table under the code page that fits. `read_text` gives a `Table`, which has its `findings`, and
/// `rows` that each have an `id` and a `line`.
///
/// Headers, kinds and stations only fit under the right code page. So a guess can reach nothing but the ids.
template <class Table, class Reader>
Table read_in_any_encoding(std::string_view bytes, const std::string& file, const TableKind& kind,
                           const TableFormat& format, const Reader& read_text) {
    const auto read_or_refusal = [&](const Decoding& decoding) -> Table {
        try {
            return read_text(decoding.text);
        } catch (const InputError& refusal) {
            return {.findings = {refusal.problems()}};
        }
    };
    const auto first_foreign_id = [](const Table& table) {
        const auto row = std::find_if(table.rows.begin(), table.rows.end(),
                                      [](const auto& each) { return !is_ascii(each.id); });
        return row == table.rows.end() ? nullptr : &*row;
    };
    const std::vector<Decoding> candidates = decodings(bytes, file, format.encoding);
    const Decoding* chosen = &candidates.front();
    Table table = read_or_refusal(*chosen);
    if (chosen->guessed.empty()) {
        return table;
    }
    bool is_open = false;
    if (candidates.size() > 1) {
        Table other = read_or_refusal(candidates.back());
        const bool is_as_likely = candidates.back().plausible == chosen->plausible;
        is_open = is_as_likely && table.findings.errors.empty() && other.findings.errors.empty();
        // The less plausible code page is chosen only if the table then reads without an error.
        const bool fits_better = !table.findings.errors.empty() && other.findings.errors.empty() &&
                                 (is_as_likely || first_foreign_id(other) == nullptr);
        if (fits_better) {
            table = std::move(other);
            chosen = &candidates.back();
        }
    }
    const std::string remedy = "Set " + std::string(kind.key) +
                               ".encoding, such as to gbk or windows-1252, or save the file as UTF-8";
    const Problem guess{{file}, "the file is not in UTF-8, and was read as " + chosen->guessed, remedy};
    const auto* foreign = first_foreign_id(table);
    if (!table.findings.errors.empty()) {
        table.findings.errors.push_back(guess);
    } else if (foreign != nullptr && is_open) {
        table.findings.errors.push_back(
            {{file, foreign->line, "id"},
             "the encoding could be GBK or Windows-1252, which give different ids",
             remedy});
    } else if (foreign != nullptr) {
        table.findings.warnings.push_back({{file, foreign->line, "id"},
                                           guess.what + ", which makes this id " + in_quotes(foreign->id),
                                           remedy});
    }
    return table;
}

}  // namespace quaysim
