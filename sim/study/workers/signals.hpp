#pragma once

#include <sys/types.h>

#include <csignal>
#include <string_view>

// The journal is sound at every moment, so a study that is told to stop need not finish anything first.

namespace quaysim::study {

inline constexpr int interrupted_status = 130;

/// While it lives, Ctrl-C and SIGTERM wait.
class SignalsHeldBack {
public:
    SignalsHeldBack();
    SignalsHeldBack(const SignalsHeldBack&) = delete;
    SignalsHeldBack& operator=(const SignalsHeldBack&) = delete;
    ~SignalsHeldBack();

private:
    sigset_t before_{};
};

/// From now on Ctrl-C ends the workers and exits with `interrupted_status`, and SIGTERM does the like.
/// A file that outgrows its limit gives an error, as on a full disk.
void stop_at_signals();

/// Sets what is printed on Ctrl-C or SIGTERM.
void set_interrupt_message(std::string_view message);

/// Like fork, for a child that leaves Ctrl-C to its parent and is killed when the parent is interrupted.
pid_t fork_child();

/// Kills the child if it still lives. Gives the signal that ended it, or 0.
int end_child(pid_t child);

}  // namespace quaysim::study
