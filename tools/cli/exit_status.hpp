#pragma once

#include <functional>

namespace quaysim {

/// Ctrl-C gives study::interrupted_status.
enum class ExitStatus { done = 0, fault = 1, bad_input = 2, run_stuck = 3 };

/// Does a command, and says on standard error why it failed, if it does.
ExitStatus run_and_explain(const std::function<void()>& command);

}  // namespace quaysim
