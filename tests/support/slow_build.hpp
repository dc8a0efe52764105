#pragma once

namespace quaysim {

/// Under the sanitizers a run takes over ten times as long, so the tests with most runs do less.
#ifdef NDEBUG
inline constexpr bool is_slow_build = false;
#else
inline constexpr bool is_slow_build = true;
#endif

}  // namespace quaysim
