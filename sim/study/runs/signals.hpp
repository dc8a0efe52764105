#pragma once

#include <sys/types.h>

#include <string_view>

// The journal is sound at every moment, so a study that is told to stop need not finish anything first.

namespace quaysim::study {

inline constexpr int interrupted_status = 130;

/// From now on Ctrl-C ends the workers and exits with `interrupted_status`, and SIGTERM does the like.
/// A file that outgrows its limit gives an error, as on a full disk.
void stop_at_signals();

/// What such a stop prints.
void set_parting_words(std::string_view words);

/// Like fork, for a child that leaves Ctrl-C to its parent and is ended by such a stop.
pid_t fork_child();

/// Kills it if it still lives. Gives the signal that ended it, or 0.
int end_child(pid_t child);

}  // namespace quaysim::study
