#pragma once

#include "model/io/table/table_format.hpp"
#include "model/terminal/layout.hpp"
#include "model/terminal/vessels.hpp"

namespace quaysim {

const TableKind& vessel_table();

struct VesselTable {
    Vessels rows;
    Findings findings;
    /// See ColumnTimes.
    std::optional<Millis> start;
};

/// Reads a sailing schedule as a job list is read. `usual` has what a row leaves out.
VesselTable read_vessel_table(std::string_view bytes, const std::string& file, const TableFormat& format,
                              const VesselClass& usual, const Layout& layout);

}  // namespace quaysim
