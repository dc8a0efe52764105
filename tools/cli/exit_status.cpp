#include "tools/cli/exit_status.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <exception>

#include "sim/simulation/simulation.hpp"
#include "sim/study/store/file.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim {

ExitStatus run_and_explain(const std::function<void()>& command) {
    try {
        command();
        if (std::fflush(stdout) != 0) {
            throw study::StudyStopped("cannot write to standard output.");
        }
        return ExitStatus::done;
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems()) {
            fmt::print(stderr, "error: {}\n", describe(problem));
        }
        return ExitStatus::bad_input;
    } catch (const RunStuck& error) {
        fmt::print(stderr, "error: {}\n", error.what());
        return ExitStatus::run_stuck;
    } catch (const study::StudyStopped& error) {
        fmt::print(stderr, "error: {}\n", error.what());
        return ExitStatus::fault;
    } catch (const std::bad_alloc&) {
        fmt::print(stderr, "error: out of memory.\n");
        return ExitStatus::fault;
    } catch (const std::exception& error) {
        fmt::print(stderr, "internal fault: {}\n", error.what());
        return ExitStatus::fault;
    }
}

void print_warnings(const std::vector<Problem>& warnings) {
    for (const Problem& warning : warnings) {
        fmt::print(stderr, "warning: {}\n", describe(warning));
    }
}

}  // namespace quaysim
