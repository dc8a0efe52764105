#include "sim/study/workers/signals.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <string>
#include <vector>

namespace quaysim::study {
namespace {

/// What the handler reads. It changes only while the signals are held back, and is never destroyed.
struct Interruption {
    std::string message = "\nInterrupted.\n";
    std::vector<pid_t> children;
};

Interruption& interruption() {
    static auto* const state = new Interruption;
    return *state;
}

sigset_t stop_signals() {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    return signals;
}

int kill_and_wait(pid_t child) {
    ::kill(child, SIGKILL);
    int status = 0;
    while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

void stop_now(int signal) {
    const Interruption& state = interruption();
    for (const pid_t child : state.children) {
        kill_and_wait(child);
    }
    [[maybe_unused]] const ssize_t written =
        ::write(STDERR_FILENO, state.message.data(), state.message.size());
    ::_exit(signal == SIGINT ? interrupted_status : 128 + signal);
}

}  // namespace

SignalsHeldBack::SignalsHeldBack() {
    const sigset_t signals = stop_signals();
    ::pthread_sigmask(SIG_BLOCK, &signals, &before_);
}

SignalsHeldBack::~SignalsHeldBack() {
    ::pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

void stop_at_signals() {
    interruption();
    struct sigaction action {};
    action.sa_handler = stop_now;
    action.sa_mask = stop_signals();
    ::sigaction(SIGINT, &action, nullptr);
    ::sigaction(SIGTERM, &action, nullptr);
    std::signal(SIGXFSZ, SIG_IGN);
}

void set_interrupt_message(std::string_view message) {
    const SignalsHeldBack held;
    interruption().message = message.empty() ? "" : "\n" + std::string(message) + "\n";
}

pid_t fork_child() {
    const SignalsHeldBack held;
    const pid_t child = ::fork();
    if (child == 0) {
        std::signal(SIGINT, SIG_IGN);
        std::signal(SIGTERM, SIG_DFL);
    } else if (child > 0) {
        interruption().children.push_back(child);
    }
    return child;
}

int end_child(pid_t child) {
    const SignalsHeldBack held;
    std::erase(interruption().children, child);
    return kill_and_wait(child);
}

}  // namespace quaysim::study
