#pragma once

#include "model/io/keys/keys.hpp"
#include "model/io/table/table_format.hpp"

// The keys that stand beside a table's `file`.

namespace quaysim {

Keys<TableSource> table_source_keys();
Keys<TableFormat> table_keys(const TableKind& table);

}  // namespace quaysim
