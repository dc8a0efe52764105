#pragma once

#include <memory>

#include "sim/study/cases/cases.hpp"
#include "sim/study/workers/pool.hpp"

// Under mpirun or srun, rank 0 does the study and the other ranks are its workers. They get their scenarios
// from it, so they read no file. Without a launcher MPI is never started.

namespace quaysim::study {

/// For a command that simulates, before it reads anything. It returns on rank 0 and in a process that is
/// alone. Any other rank works until rank 0 is done, and then exits with rank 0's status.
/// Throws an InputError if the processes were given different arguments, or cannot reach each other.
void join_ranks(const std::vector<std::string>& arguments);

/// Whether `join_ranks` found any.
bool has_other_ranks();

/// On rank 0, last of all: lets the other ranks go.
void dismiss_other_ranks(int status);

/// A worker on each rank. That of rank 0 is a forked process, so that rank 0 is always free to listen.
std::unique_ptr<Pool> work_on_ranks(const Cases& cases);

}  // namespace quaysim::study
