#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "sim/study/workers/pool.hpp"

// Messages between the ranks of a launcher. No other file knows MPI.

namespace quaysim::study::mpi {

/// If not, `start` finds a world of one rank.
bool is_built_in();

struct World {
    std::size_t rank = 0;
    std::size_t size = 1;
};

/// Waits until every rank has called it. It starts threads, so fork first.
World start();
void finish();

void send(std::size_t rank, const std::string& bytes);
/// The delivery's worker is the rank that sent it.
std::optional<Delivery> look_for_message();
Delivery await_message();

/// MPI waits by spinning, which would take a core from a worker. So a rank sleeps this long between polls,
/// in a wait of about that length.
std::chrono::microseconds pause_within(std::chrono::steady_clock::duration wait);

}  // namespace quaysim::study::mpi
