#pragma once

#include <optional>

namespace quaysim::study {

/// How this process was started, by its environment. Every descendant of a launcher inherits its variables,
/// so they count only if the launcher is still there and no ancestor has taken the rank.
struct Launch {
    enum class Kind {
        alone,
        /// It has a rank's variables, but cannot be that rank.
        left_over,
        /// MPI can reach the other processes.
        rank,
        /// One of several tasks that have no way to reach each other, as under plain srun.
        task,
    };

    Kind kind = Kind::alone;
    /// How many processes the launcher says that it started.
    std::optional<long> size;
};

Launch find_launch();

}  // namespace quaysim::study
