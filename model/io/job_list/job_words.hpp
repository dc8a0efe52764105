#pragma once

#include <optional>
#include <string_view>

#include "model/io/table/table_format.hpp"
#include "model/terminal/jobs.hpp"
#include "model/terminal/vessels.hpp"

// The words that terminals use for the columns of a job list and for the kinds of job.

namespace quaysim {

enum class Column : std::uint8_t {
    id,
    kind,
    quay_crane,
    yard_block,
    bay,
    release,
    sequence,
    vessel,
    hatch,
    size,
    container,
    from,
    to,
    inbound_visit,
    outbound_visit,
    /// Only a move log has these.
    time,
    date
};
const TableKind& job_table();

/// That of a move history's times, squeezed.
inline constexpr std::string_view completion_header = "timecompleted";

/// Whether a header is one of those for the number on a box, which also serve for a job's id.
bool is_container_header(std::string_view header);

/// The word for a kind in the form in which it is looked up: squeezed, unless that leaves nothing, as with +
/// and -.
std::string kind_word(std::string_view typed);
std::optional<JobKind> job_kind(std::string_view typed);

/// From a length in feet or an ISO code, such as 20, 40HC or 22G1.
std::optional<BoxSize> box_size(std::string_view typed);

/// The vessels that a list's jobs name, in the order in which they first do.
class NamedVessels {
public:
    VesselId id_of(const std::string& name, int line);
    const Vessels& list() const { return vessels_; }

private:
    std::map<std::string, VesselId> ids_;
    Vessels vessels_;
};

/// Gives the job its block if there is one, a choice if there are several, and any block if there is none.
void set_blocks(Job& job, const std::vector<YardBlockId>& blocks);

/// What is wrong with the job's crane, block or bay, without an origin's file and line.
std::optional<Problem> fault_in_job(const Job& job, const Layout& layout);

}  // namespace quaysim
