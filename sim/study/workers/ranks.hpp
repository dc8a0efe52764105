#pragma once

#include <memory>

#include "sim/study/cases/cases.hpp"
#include "sim/study/workers/pool.hpp"

// Under mpirun or srun, rank 0 is the program and the other ranks are its workers. They get their scenarios
// from it, so they read neither the command line nor any file. Without a launcher MPI is never started.

namespace quaysim::study {

/// Whether a launcher started this process as one of several ranks, and MPI is built in.
bool has_other_ranks();

/// On a rank other than 0: works until rank 0 is done, and gives true. Otherwise gives false at once.
bool serve_first_rank();

/// On rank 0, last of all: lets the other ranks go.
void dismiss_other_ranks();

/// A worker on each rank. That of rank 0 is a forked process, so that rank 0 is always free to listen.
std::unique_ptr<Pool> work_on_ranks(Worker& worker, const Cases& cases);

}  // namespace quaysim::study
