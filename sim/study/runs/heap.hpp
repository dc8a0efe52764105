#pragma once

// What glibc's allocator does with freed memory. Its own guess suits neither half of a study.

namespace quaysim::study {

/// For runs, which free what the next one needs again. Fresh pages for each would cost more than writing it.
void keep_freed_memory();

/// For replays. On the heap, a trace's growing lists would leave holes that double the peak.
void return_freed_memory();

}  // namespace quaysim::study
