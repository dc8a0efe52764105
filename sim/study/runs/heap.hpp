#pragma once

// What glibc's allocator does with freed memory. Its own guess suits neither half of a study.

namespace quaysim::study {

/// For runs on the calendar, which free what the next one needs again. Fresh pages cost more than their use.
void keep_freed_memory();

/// For SimGrid and for traces. On the heap, SimGrid would fill each actor's whole stack with zeros, and a
/// trace's growing lists would leave holes that double the peak.
void return_freed_memory();

}  // namespace quaysim::study
