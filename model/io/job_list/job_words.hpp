#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "model/terminal/jobs.hpp"

// The words that terminals use for the columns of a job list and for the kinds of job.

namespace quaysim {

enum class Column : std::uint8_t { id, kind, quay_crane, yard_block, bay, release, sequence };
inline constexpr std::array<std::string_view, 7> column_names{"id",  "kind",    "quay_crane", "yard_block",
                                                              "bay", "release", "sequence"};

/// How well a squeezed header fits a column: the lower the better, and nothing if it does not.
std::optional<std::size_t> header_rank(Column column, const std::string& header);

/// The word for a kind in the form in which it is looked up: squeezed, unless that leaves nothing, as with +
/// and -.
std::string kind_word(std::string_view typed);
std::optional<JobKind> job_kind(std::string_view typed);

/// Gives the job its block if there is one, a choice if there are several, and any block if there is none.
void set_blocks(Job& job, const std::vector<YardBlockId>& blocks);

/// What is wrong with the job's block or bay, without an origin's file and line.
std::optional<Problem> fault_in_job(const Job& job, const Layout& layout);

}  // namespace quaysim
